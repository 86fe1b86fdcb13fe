/* The expansion slots, with every card in them. A card whose `has_` strap is low does nothing.
 *
 *   CGA 3D0h    MDA 3B0h    floppy 3F0h, IRQ6, DMA 2    XT-IDE 300h, IRQ5
 *   COM1 3F8h, IRQ4         LPT1 378h, IRQ7             game port 201h       prototype 300h
 *
 * A card takes a whole tick only if the channel addresses it or did so a tick ago, if a connector
 * has changed, or if it has said that something is due. Otherwise a video card takes its short cut
 * and any other sleeps: all that a card's table lists is still right after every tick. */
#ifndef TWINXT_SLOTS_H
#define TWINXT_SLOTS_H

#include "cards/cga.h"
#include "cards/floppy.h"
#include "cards/game_port.h"
#include "cards/mda.h"
#include "cards/printer.h"
#include "cards/prototype.h"
#include "cards/serial.h"
#include "cards/xtide.h"
#include "machines/sleep.h"

/* The cards' straps, and what comes in at their connectors. What goes out is in each card's `out`.
 */
typedef struct {
    bool has_cga, pen_strobe, pen_switch;
    bool has_mda, hercules;

    bool has_floppy, instant_floppy;
    floppy_media floppies[FLOPPY_DRIVES];
    block_reply floppy_blk;

    bool has_xtide;
    uint8_t xtide_base;
    hard_disk_media hard_disk;
    block_reply hard_disk_blk;

    bool has_serial;
    uint8_t uart_variant;
    bool sin, cts_n, dsr_n, ri_n, dcd_n;

    bool has_printer;
    bool lpt_busy, lpt_ack_n, lpt_paper_end, lpt_select, lpt_error_n;

    bool has_game_port;
    uint8_t stick_connected, stick_buttons;
    uint32_t stick_position;

    bool has_prototype;
    uint8_t prototype_switches;
} slot_connectors;

/* What the cards, between them, put on the I/O channel. */
typedef struct {
    uint8_t channel_d;
    bool io_ch_rdy;
    uint8_t irq, drq; /* bit n is IRQn, DRQn */
} slots_outputs;

/* In a set of cards, each has the bit of its slot. Those before SLOT_CGA can sleep. */
enum {
    SLOT_FLOPPY,
    SLOT_XTIDE,
    SLOT_SERIAL,
    SLOT_PRINTER,
    SLOT_GAME,
    SLOT_PROTOTYPE,
    SLOT_CGA,
    SLOT_MDA
};

typedef struct {
    slots_outputs out;
    slot_connectors connectors;
    uint64_t now; /* ticks so far */
    uint64_t due; /* the earliest of the sleepers' */
    sleeper sleepers[SLOT_CGA];
    uint8_t addressed;                  /* the set of cards, in the last tick */
    uint8_t cga_settling, mda_settling; /* whole ticks that they need before they are alone */

    floppy floppy;
    xtide xtide;
    serial serial;
    printer printer;
    game_port game_port;
    prototype prototype;
    cga cga;
    mda mda;
} slots;

/* No card is fitted, and nothing is plugged in. */
slot_connectors slot_connectors_empty(void);

void slots_init(slots *s);

/* For a machine with another crystal, so that the cards keep real time; the Verilog's TICK_HZ. It
 * must be a multiple of 20 Hz, and 24 MHz at most. The CGA works from the PC's crystal only. */
void slots_init_at(slots *s, uint32_t tick_hz);

void slots_tick(slots *s, const io_channel *bus, const slot_connectors *connectors);

/* The first half of that, for a machine that knows when its connectors change. The second half is
 * slots_clock, in slots_run.h. */
void slots_connect(slots *s, const slot_connectors *connectors);

/* The set of cards that can tell this state of the channel from an idle one. */
unsigned slots_decode(const slots *s, const io_channel *bus);

#endif
