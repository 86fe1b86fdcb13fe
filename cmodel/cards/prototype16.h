/* A 16-bit prototype card, with something for every line of the AT's second connector: a buffer of
 * 256 words that the CPU reaches through a window in memory, and that the card moves to or from
 * the PC's memory by DMA channel 5, or by itself as a bus master.
 *
 *   310h CONTROL  0 WINDOW   the window is open       4 STORE  a master writes memory, else reads
 *                 1 QUICK    it asks for 0WS          5 CHECK  pull -I/O CH CK low
 *                 2 GO       DRQ5                     6 -      (kept, and read back)
 *                 3 MASTER   take the bus at DACK5    7 DONE   raise IRQn, where n is bits 11-8
 *   312h PAGES    low byte: A23-A16 of a master's address; high byte: those of the window
 *   314h ADDRESS  A15-A1 of a master's address; bit 0 is kept but not used
 *   316h POINTER  low byte: `index`, in the buffer; high byte: `count`, a master's words less one
 *
 * Below, x is a value before the tick and x' the one after. All outputs change only with a tick.
 *
 * WHO USES THE CARD. The first of these that holds, if any; none while `installed` is low:
 *   master   step is not 0
 *   DMA      -DACK5 is low and MASTER is clear: -IOR reads and -IOW writes buffer[index]
 *   port     aen is low, A9-A3 match, and -IOR or -IOW is low: those read and write register A2-A1
 *   window   WINDOW, refresh_n high, A23-A16 match: -MEMR reads and -MEMW writes buffer[A8-A1]
 * DMA moves both lanes. A port and the window move D7-D0 if A0 is low, and D15-D8 if -SBHE is.
 *
 *   d_o'       the lanes that are read, or buffer[index] for a master with STORE; else ones
 *   iocs16_n'  low if installed, aen is low and A9-A3 match
 *   memcs16_n' low if installed, WINDOW, refresh_n is high and A23-A16 match
 *   zero_ws_n' low if memcs16_n' is, with QUICK, and -MEMR or -MEMW is low
 *
 * THE END OF A STROBE is a tick in which the last tick's user is no longer writing, or for DMA no
 * longer doing either. It uses its own tick's address, -SBHE and data.
 *   port     the lanes go into the register
 *   window   the lanes go into the buffer
 *   DMA      if it wrote in the last tick, buffer[index] = d_i. index + 1. If T/C was high in the
 *            last tick, the card *finishes*: it clears GO and sets DONE.
 *
 * A MASTER needs channel 5 in cascade mode. `step` (4 bits) leaves 0 for 1 in a tick with
 * `installed`, GO, MASTER and -DACK5 low in which no strobe ends. It adds 1 in each tick, but stays
 * at 11 while io_ch_rdy is low. In a tick at 12: without STORE, buffer[index] = d_i; index + 1;
 * ADDRESS + 2; then if count is 0 the card finishes and step is 0, else count - 1 and step is 1.
 *   master_n, master_sbhe_n   low while step is not 0
 *   master_a                  {PAGES[7:0], ADDRESS[15:1], 0} while step is not 0, else ones
 *   master_memw_n, _memr_n    the one that STORE picks is low while step is 3 to 11
 * No strobe ends while step is not 0: one that is under way when the master starts is forgotten.
 * `installed` does not stop a master's steps, only its data drivers.
 *
 * drq5 is GO; io_ch_ck_n is !CHECK; bit n of irq is DONE. A tick with reset_drv has no user and
 * forgets the last tick's; it clears the four registers and `step`, and leaves -IOCS16, -MEMCS16
 * and -0WS high. The buffer is zero at power-on, which is otherwise as after such a tick.
 *
 * Compared: control (12 bits; the rest read 0), pages, address, pointer, step, the memory `buffer`.
 */
#ifndef TWINXT_PROTOTYPE16_H
#define TWINXT_PROTOTYPE16_H

#include "isa.h"

enum {
    PROTOTYPE16_CONTROL = 0x310,
    PROTOTYPE16_PAGES = 0x312,
    PROTOTYPE16_ADDRESS = 0x314,
    PROTOTYPE16_POINTER = 0x316,
    PROTOTYPE16_PORTS = 8,
    PROTOTYPE16_WORDS = 256,
    PROTOTYPE16_DMA = 5,
};

enum { /* PROTOTYPE16_CONTROL */
       PROTOTYPE16_WINDOW = 0x01,
       PROTOTYPE16_QUICK = 0x02,
       PROTOTYPE16_GO = 0x04,
       PROTOTYPE16_MASTER = 0x08,
       PROTOTYPE16_STORE = 0x10,
       PROTOTYPE16_CHECK = 0x20,
       PROTOTYPE16_DONE = 0x80,
       PROTOTYPE16_IRQ_SHIFT = 8,
       PROTOTYPE16_CONTROL_BITS = 0xFFF,
};

typedef struct {
    isa_channel bus;
    bool io_ch_rdy;
    bool installed;
} prototype16_inputs;

typedef struct {
    uint16_t d_o, irq;
    bool iocs16_n, memcs16_n, zero_ws_n, io_ch_ck_n, drq5;
    isa_master master;
} prototype16_outputs;

typedef struct {
    prototype16_inputs in;
    prototype16_outputs out;
    uint16_t control, pages, address, pointer;
    uint8_t step;
    uint16_t buffer[PROTOTYPE16_WORDS];

    /* Not compared: the last tick. */
    uint8_t last_user;
    bool was_reading, was_writing, was_terminal;
} prototype16;

void prototype16_init(prototype16 *card);
void prototype16_tick(prototype16 *card);

/* The channel's lines with this card alone on them. */
isa_cards prototype16_lines(const prototype16 *card);

/* Whether a tick with this channel would change nothing. */
bool prototype16_idle(const prototype16 *card, const isa_channel *bus);

#endif
