/* Running a whole PC for a stretch of ticks, on any engine. The host's devices are event driven:
 * they set the machine's inputs, and let it run until it needs them or their next event is due. */
#ifndef TWINXT_ADVANCE_H
#define TWINXT_ADVANCE_H

#include "lockstep/stretch.h"
#include "machines/slots.h"
#include "video/monitor.h"

/* Where the cards' pictures go. Either may be NULL. */
typedef struct {
    monitor *cga, *mda;
} pc_monitors;

/* For a machine's stretch_rules: the outputs of its `slots` that the host must answer or record. */
#define SLOTS_ATTENTION(type)                                                                      \
    FIELD_SPAN(type, slots.floppy.out.blk.read), FIELD_SPAN(type, slots.floppy.out.blk.write),     \
        FIELD_SPAN(type, slots.xtide.out.blk.read), FIELD_SPAN(type, slots.xtide.out.blk.write),   \
        FIELD_SPAN(type, slots.serial.out.sout), FIELD_SPAN(type, slots.serial.out.dtr_n),         \
        FIELD_SPAN(type, slots.serial.out.rts_n), FIELD_SPAN(type, slots.printer.out.strobe_n),    \
        FIELD_SPAN(type, slots.printer.out.init_n)

/* Shows the monitors this tick of the video cards. */
static inline void pc_draw_cards(const slots *cards, const pc_monitors *monitors)
{
    if (monitors->cga != NULL)
        monitor_cga_pins(monitors->cga, &cards->cga.out);
    if (monitors->mda != NULL)
        monitor_mda_pins(monitors->mda, &cards->mda.out);
}

/* Runs an `xt` for `ticks` ticks with the inputs as they stand, or fewer: it stops after a tick
 * that changes an output that the host must answer or record. Those are the block ports' read and
 * write, the keyboard's key_ready and `buffered`, the serial port's sout, DTR and RTS, the
 * printer's strobe and init, the speaker, and the cassette's output and motor. Returns the ticks
 * that it ran, after which bench_state is up to date. Call it inside bench_run. */
uint32_t pc_advance(bench *b, uint32_t ticks, const pc_monitors *monitors);

#endif
