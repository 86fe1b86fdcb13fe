/* The system board of the IBM 5150 and 5160, with empty sockets for the CPU, the DRAM and the ROM.
 * docs/system-board.md has the block diagram.
 *
 * Some of its outputs follow its inputs within a tick, as buses do. So a machine alternates two
 * steps: system_board_settle brings the outputs up to date with the inputs and the registers, and
 * system_board_clock is the crystal's edge. A part is wired up and called only in a tick that can
 * change it, so its `in` may be out of date; its outputs and registers never are. */
#ifndef TWINXT_SYSTEM_BOARD_H
#define TWINXT_SYSTEM_BOARD_H

#include "chips/bus8288.h"
#include "chips/clock8284.h"
#include "chips/dma8237.h"
#include "chips/pic8259.h"
#include "chips/pit8253.h"
#include "chips/ppi8255.h"
#include "glue/address_bus.h"
#include "glue/decoder.h"
#include "glue/dma_hold.h"
#include "glue/dram_control.h"
#include "glue/interrupt_logic.h"
#include "glue/keyboard_port.h"
#include "glue/ppi_wiring.h"
#include "glue/timer_logic.h"
#include "glue/wait_logic.h"

/* Where each chip's registers begin. */
enum {
    PORT_DMA = SELECT_DMA * PORTS_PER_SELECT,
    PORT_PIC = SELECT_PIC * PORTS_PER_SELECT,
    PORT_PIT = SELECT_PIT * PORTS_PER_SELECT,
    PORT_PPI = SELECT_PPI * PORTS_PER_SELECT,
    PORT_PAGES = SELECT_PAGES * PORTS_PER_SELECT,
    PORT_NMI_MASK = SELECT_NMI_MASK * PORTS_PER_SELECT,
};

enum { TICKS_PER_TIMER_CLOCK = 12 };

typedef struct {
    bool is_5160;
    uint8_t ram_banks; /* of 64 KB */
    uint8_t sw1, sw2;  /* a switch that is ON reads 0, and switch 1 is bit 0 */
} system_board_straps;

typedef struct {
    bool power_good;
    system_board_straps straps;

    uint8_t s_n;
    bool lock_n;
    uint32_t cpu_ad;

    uint8_t channel_d; /* the AND of the cards' drivers */
    bool io_ch_rdy, io_ch_ck_n;
    uint8_t irq; /* bit n is IRQn, from 2 up */
    uint8_t drq; /* bit n is DRQn, from 1 up */

    uint16_t md_i;
    uint8_t rom_d;

    bool kbd_clk_i, kbd_data_i, cassette_in;
} system_board_inputs;

/* The board's other outputs are those of its parts: READY is clock.out.ready. */
typedef struct {
    io_channel channel; /* its d_i is the data bus, which the CPU reads too */
    bool rom_cs_n;
} system_board_outputs;

typedef struct {
    system_board_inputs in;
    system_board_outputs out;

    clock8284 clock;
    bus8288 controller;
    wait_logic wait;
    dma_hold hold;
    address_bus address;
    dma8237 dma;
    pic8259 pic;
    timer_logic timer;
    pit8253 pit;
    ppi8255 ppi;
    ppi_wiring wiring;
    keyboard_port keyboard;
    dram_control dram;
    interrupt_logic interrupts;

    bool had_command; /* to one of the board's ports, or -INTA or RESET, in the last tick */
    uint8_t stirred;  /* ticks for which the interrupt and 8255 side has yet to be clocked */
    uint8_t awake;    /* and all else that plain memory cycles do not need; more does no harm */
} system_board;

void system_board_init(system_board *board);
void system_board_settle(system_board *board);
void system_board_clock(system_board *board);

/* Goes on from registers that a short cut has set. */
void system_board_resume(system_board *board);

/* All that system_board_settle has to do if only the CPU, the DRAM and the ROM have moved.
 * Every driver rests at all ones. AEN parts the board's own chips from the bus. */
static inline void system_board_settle_data(system_board *board)
{
    const bus8288_outputs *controller = &board->controller.out;
    unsigned d = board->in.channel_d & board->in.md_i;
    if (controller->den && controller->dt_r)
        d &= board->in.cpu_ad;
    if (!board->hold.out.aen)
        d &= board->dma.out.data.d_o & board->pic.out.data.d_o & board->pit.out.data.d_o &
             board->ppi.out.data.d_o & board->in.rom_d;
    board->out.channel.d_i = (uint8_t)d;
}

/* The DRAM's pins, from the board's. */
static inline void system_board_wire_dram(const system_board *board, dram4164_inputs *dram)
{
    dram_control_wire(&board->dram.out, dram);
}

#endif
