/* Short cuts for the slots. In a *stretch* of ticks, a video card that is alone falls behind. It
 * catches up when it is next addressed, or at the stretch's end: nobody can tell, since until then
 * it drives nothing but its monitor. */
#ifndef TWINXT_SLOTS_RUN_H
#define TWINXT_SLOTS_RUN_H

#include "machines/slots.h"

#include <stddef.h>

enum { STRETCH_TICKS = 0x4000 };

/* What the video cards put out in a stretch of up to STRETCH_TICKS ticks. */
typedef struct {
    uint64_t start;
    uint32_t dot_count, mda_ticks; /* how far each card has come */
    uint32_t word_count;
    uint8_t dots[STRETCH_TICKS];                     /* of the CGA, one for each tick */
    mda_word words[MDA_WORDS_IN(STRETCH_TICKS) + 1]; /* of the MDA */
} video_stretch;

/* Between these two, call only the functions below, and add to `now` the ticks before `due` in
 * which no card is addressed. */
void slots_begin_stretch(const slots *s, video_stretch *video);
void slots_end_stretch(slots *s, video_stretch *video);

/* Runs a video card up to tick `to`, which it does not take. */
void slots_catch_up_cga(slots *s, video_stretch *video, uint64_t to);
void slots_catch_up_mda(slots *s, video_stretch *video, uint64_t to);

/* The cards' outputs that a host must answer or record, packed in nine bits: the block ports' read
 * and write, the serial port's sout, DTR and RTS, and the printer's strobe and init. */
static inline uint32_t slots_attention(const slots *s)
{
    uint32_t lines = s->floppy.out.blk.read * 2U + s->floppy.out.blk.write;
    lines = (lines * 2 + s->xtide.out.blk.read) * 2 + s->xtide.out.blk.write;
    lines = ((lines * 2 + s->serial.out.sout) * 2 + s->serial.out.dtr_n) * 2 + s->serial.out.rts_n;
    return (lines * 2 + s->printer.out.strobe_n) * 2 + s->printer.out.init_n;
}

/* Whether no card has the last bus cycle still to deal with. */
static inline bool slots_at_rest(const slots *s)
{
    return !(s->addressed | s->cga_settling | s->mda_settling);
}

static inline bool spares_the_sleepers(const io_channel *bus)
{
    return bus->ior_n && bus->iow_n && !bus->reset_drv && bus->dack_n & 1U << FLOPPY_DMA;
}

/* Most ticks: no port, no DMA for a card, and no cycle to video memory. */
static inline bool concerns_no_card(const io_channel *bus)
{
    return spares_the_sleepers(bus) &&
           !channel_touches_memory(bus, MDA_MEMORY, CGA_MEMORY + CGA_MEMORY_WINDOW - MDA_MEMORY);
}

static inline void slots_tick_video_alone(slots *s, bool cga_is_alone, bool mda_is_alone)
{
    if (cga_is_alone && s->cga.in.installed)
        cga_tick_alone(&s->cga);
    if (mda_is_alone && s->mda.in.installed)
        mda_tick_alone(&s->mda);
}

bool slots_clock_busy(slots *s, const io_channel *bus, video_stretch *video);

/* A tick, within a stretch or, if `video` is NULL, outside one. Returns false if the cards did no
 * more than draw. */
static inline bool slots_clock(slots *s, const io_channel *bus, video_stretch *video)
{
    bool busy = !concerns_no_card(bus) || !slots_at_rest(s) || s->now >= s->due;
    if (busy)
        busy = slots_clock_busy(s, bus, video);
    else if (video == NULL)
        slots_tick_video_alone(s, true, true);
    s->now++;
    return busy;
}

/* For slots at rest, and the video card in `slot`: a memory cycle whose command is first seen in
 * tick `at`. Returns the first tick that finds I/O CH RDY high again. */
uint64_t slots_video_cycle(slots *s, video_stretch *video, unsigned slot, uint64_t at,
                           const io_channel *bus);

/* The card, as a set, that has at `port` a status register that a read does not change; or none. */
unsigned slots_with_status_at(unsigned port);

/* For slots at rest: a read of that register, which the card sees for the last time but one in tick
 * `at`. The CPU takes what it finds then. The cycle must be over before `due`. */
uint8_t slots_read_status(slots *s, video_stretch *video, unsigned card, uint64_t at);

#endif
