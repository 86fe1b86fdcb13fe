/* The system board of the AT, made for an 8086, with empty sockets for the CPU, the DRAM and the
 * ROM. docs/machines/at.md has the block diagram. Everything is wired within the tick; the only
 * registers are those of the parts. Instances are named as in sim/parts/at_board.c.
 *
 * THE NETS
 *   reset      the 8284's; it is RESET DRV      cpu_reset  reset || !kbc.cpu_reset_n
 *   held       dma_hold.aen                     bale       8288's ale || held
 *   refresh_n  at_refresh's                     aen        held && (master_n || !refresh_n)
 *   a, sbhe_n  at_address's                     d, cpu_d   at_steering's
 *   dack_n     {dma2.dack, dma1.dack}           tc         either 8237's eop_n_o is low
 *   memory     !memr_n || !memw_n               smemr_n    memr_n || a[23:20] != 0; so smemw_n
 *   ior_n      (8288's iorc_n || at_steering.pause) AND both 8237s' AND the master's; likewise
 *              iow_n from aiowc_n, memw_n from amwc_n, and memr_n from mrdc_n AND at_refresh's
 *   board_memory   memory && `a` is in the RAM or the ROM (at_decoder.h)
 *   wide       memory ? board_memory || !memcs16_n : (!ior_n || !iow_n) && !iocs16_n
 *   rom_cs_n   low if memr_n is low, refresh_n is high and `a` is in the ROM
 *   drivers    channel_d AND {md_high_i[7:0], md_low_i[7:0]} AND rom_d; AND cpu_ad[15:0] if the
 *              8288's den and dt_r are high; and unless aen, in D7-D0, AND every chip's d_o
 *
 * THE PARTS. Each chip has ior_n, iow_n, d[7:0], its select (at_decoder.h) and the low bits of
 * `a`, but dma2 has A4-A1 and the 8042 A2. Pins not named here take the net, the board's input
 * or the 8284's output of their own name.
 *   clock8284    res_n = power_good; rdy1 = at_steering.cpu_ready; aen1_n = held; async_n and
 *                aen2_n are high, the rest low
 *   bus8288      aen_n = held; cen = !held; iob is low
 *   dma_hold     hrq = at_arbiter.hold; s_n[1:0]. Its dma_wait is not used.
 *   at_arbiter   dma_hrq = dma2.hrq; refresh_request = timer_logic.drq0; held = held && holda
 *   at_refresh   request = timer_logic.drq0; granted = held && holda && !at_arbiter.dma_hlda;
 *                master_n = master_n || !held; refresh_n_i = master_refresh_n
 *   at_address   a20_gate = kbc.a20; page is at_pages's, row at_refresh's, second_half
 *                at_steering's; dmaN_d and dmaN_a are that chip's d_o and a_o
 *   at_waits     command = memory || !ior_n || !iow_n || !inta_n
 *   at_steering  cpu_command: the 8288's iorc_n, aiowc_n, mrdc_n or amwc_n is low; ready is
 *                at_waits's
 *   both 8237s   run on PCLK: clk_rise = pclk_rise; clk_fall = clk_fall && !pclk_rise.
 *                ready = at_waits.dma_ready; eop_n_i is high
 *   dma1         dreq = drq[3:0]; hlda = !dma2.dack[0]
 *   dma2         dreq = {drq[7:5], dma1.hrq}; hlda = at_arbiter.dma_hlda. drq[4] is no line.
 *   pic1         ir = {irq[7:3], pic2.intr, kbc.irq1, OUT0}; sp_n_i is high; cas_i = 0
 *   pic2         ir = {irq[15:14], 0, irq[12] || kbc.irq12, irq[11:10], irq[9] || irq[2],
 *                !rtc.irq_n}; sp_n_i is low; cas_i = pic1.cas_o. irq[2] and irq[9] are the XT's
 *                and the AT's names for one contact; irq[0], [1], [8] and [13] are no lines.
 *   timer_logic  out1 = OUT1; dack0_n = refresh_n
 *   pit8254      every clock is timer_rise and timer_fall; gate = {at_port_b.control[0], 1, 1}
 *   at_port_b    refresh_detect = at_refresh.detect; channel_check is interrupt_logic's;
 *                parity_error is either lane's
 *   interrupt_logic  mask_write_n is low while the clock chip is selected with A0 and iow_n low;
 *                d7 = !d[7]; check_n = control[3]; pic_int = pic1.intr; parity_error as above
 *   dram_low, dram_high  two dram_controls, one for each lane. banks = 5; dack0_n = refresh_n;
 *                a = refresh_n ? a[20:1] : a[19:0]; check_n = control[2]; d is the lane's. memr_n
 *                and memw_n reach one only if refresh_n is low, or `a` is in the RAM and A0 (for
 *                the high lane, -SBHE) is low.
 *   at_crystals  gives the 8042 its step and the clock chip its osc
 *   kbc8042      reset_n = !reset; switches = {1, colour, 1111}
 *   rtc146818    reset_n = !reset; ps is high
 *
 * IN C, a machine alternates at_board_settle, which brings the outputs up to date with the inputs
 * and the registers, and at_board_clock, the crystal's edge. A part is wired up and called only
 * in a tick that can change it, so its `in` may be out of date; its outputs and registers never
 * are. */
#ifndef TWINXT_AT_BOARD_H
#define TWINXT_AT_BOARD_H

#include "chips/bus8288.h"
#include "chips/clock8284.h"
#include "chips/dma8237.h"
#include "chips/kbc8042.h"
#include "chips/pic8259.h"
#include "chips/pit8253.h"
#include "chips/rtc146818.h"
#include "glue/at_address.h"
#include "glue/at_arbiter.h"
#include "glue/at_crystals.h"
#include "glue/at_decoder.h"
#include "glue/at_pages.h"
#include "glue/at_port_b.h"
#include "glue/at_refresh.h"
#include "glue/at_steering.h"
#include "glue/at_waits.h"
#include "glue/dma_hold.h"
#include "glue/dram_control.h"
#include "glue/interrupt_logic.h"
#include "glue/timer_logic.h"

enum { AT_LOW, AT_HIGH, AT_LANES };
enum { AT_CASCADE_IRQ = 2, AT_CASCADE_CHANNEL = 4 };

typedef struct {
    uint8_t ram_banks; /* of 64 KB */
    bool colour;       /* the jumper that tells the BIOS which display to start on */
} at_straps;

typedef struct {
    bool power_good;
    at_straps straps;

    uint8_t s_n;
    bool lock_n, bhe_n;
    uint32_t cpu_ad;
    bool cpu_a20; /* an 8086 has no such pin */

    isa_cards cards;
    uint16_t md_i[AT_LANES];
    uint16_t rom_d;

    bool kbd_clk_i, kbd_data_i, aux_clk_i, aux_data_i;
    clock_setting clock;
} at_board_inputs;

/* The board's other outputs are those of its parts: READY is clock.out.ready, and the CPU reads
 * steering.out.cpu_d. */
typedef struct {
    isa_channel channel;
    io_channel narrow; /* the XT's connector, whose memory commands are -SMEMR and -SMEMW */
    bool bale, rom_cs_n, cpu_reset;
} at_board_outputs;

typedef struct {
    at_board_inputs in;
    at_board_outputs out;

    clock8284 clock;
    bus8288 controller;
    at_waits waits;
    at_steering steering;
    at_address address;
    dram_control dram[AT_LANES];

    dma_hold hold;
    at_arbiter arbiter;
    at_refresh refresh;
    at_pages pages;
    dma8237 dma1, dma2;

    pic8259 pic1, pic2;
    timer_logic timer;
    pit8253 pit;
    at_port_b port_b;
    interrupt_logic interrupts;
    at_crystals crystals;
    kbc8042 kbc;
    rtc146818 rtc;

    /* Not compared. More of either count does no harm. */
    uint8_t stirred;                /* ticks for which the interrupt side has yet to be clocked */
    uint8_t awake;                  /* and all else that cycles of 16-bit memory do not need */
    uint8_t selected, was_selected; /* an at_select, under a command; and in the last tick */
    bool borrowed;                  /* the bus was wanted or held in the last tick */
    uint16_t irq_before;
    bool lane_selected[AT_LANES];
} at_board;

void at_board_init(at_board *board);
void at_board_tick(at_board *board); /* settle, clock, settle */
void at_board_settle(at_board *board);
void at_board_clock(at_board *board);

/* Adds the board's own chips to the bus, and passes it through the byte steering. */
void at_board_steer(at_board *board);

/* All that at_board_settle has to do after at_board_clock, if of the inputs only the CPU's, the
 * DRAM's and the ROM's have moved. Every driver rests at all ones. */
static inline void at_board_settle_data(at_board *board)
{
    const at_board_inputs *in = &board->in;
    const bus8288_outputs *controller = &board->controller.out;
    at_steering *steering = &board->steering;
    unsigned d = in->cards.d & in->rom_d & (in->md_i[AT_HIGH] << 8 | (in->md_i[AT_LOW] & 0xFF));
    if (controller->den && controller->dt_r)
        d &= in->cpu_ad;
    if (board->awake > 0) {
        steering->in.drivers = (uint16_t)d;
        at_board_steer(board);
    } else {
        steering->out.d = steering->out.cpu_d = (uint16_t)d;
        steering->out.cpu_ready = board->waits.out.ready;
    }
    board->out.channel.d_i = steering->out.d;
    board->out.narrow.d_i = (uint8_t)steering->out.d;
}

#endif
