/* The Olivetti M24's motherboard and bus converter, with empty sockets for the CPU, the memories,
 * the 8041 and the clock chip. docs/machines/m24.md has the block diagram. It has two buses: the
 * 16-bit *bus*, for memory, and behind the converter the 8-bit I/O *channel*, for cards and for the
 * motherboard's own chips. The board adds no register to those of its parts, which it wires so:
 *
 * clock8284     res_n = power_good; rdy1 = !cpu_wait; aen1_n = waiting; aen2_n high; the rest low
 * bus8288       aen_n = !cpu_grant; cen = cpu_grant; iob low
 * arbiter       dma_hrq from the 8237; ext_hrq and alt from the slots. AEN is its dma_hlda.
 * commands      the AND of the 8288's (with advanced writes), the 8237's and, while ext_ack_n is
 *               low, the external master's
 * address_bus   page_write_n, page_a and d from the channel; dma_d is the 8237's d_o
 * converter     ch16_n   the input of that name; but low in a memory command (memr_n or memw_n low)
 *                        to 16-bit memory, as m24_decoder.h has it
 *               direct   AEN; or an I/O command (ior_n or iow_n low) to a port of the motherboard,
 *                        if A0 or bhe_n is high. So a word to such a port is split like a card's.
 *               wide_d   the AND of bus_d; {md_high_i[7:0], md_low_i[7:0]}; cpu_ad[15:0] if DEN
 *                        and DT/R are high; ext_d if ext_ack_n is low; rom_d if a >= F0000h
 *               narrow_d the AND of channel_d; the d_o of the 8237, 8259, 8253 and m24_ports; and,
 *                        if a < F0000h, the half of rom_d that ia0 names: a card's ROM is 8 bits
 * wide irdy = io_ch_rdy the channel   address {a[19:1], ia0}; data id; the converter's commands;
 * AEN; tc = !eop_n_o; dack_n is the 8237's dack; reset_drv is RESET. The 8237, 8259, 8253,
 * m24_ports and the NMI mask take their bus pins from it. m24_ports is selected at all of 60h-6Fh.
 * bus_ready     the converter's ordy AND the input ordy
 * wait_logic    load = ALE or cpu_wait; ordy = bus_ready; irdy = io_ch_rdy; dma_rise = pclk_rise
 * dma8237       runs at 4 MHz: clk_rise = pclk_rise; clk_fall = clk_fall and pclk. hlda = AEN;
 *               dreq = {drq[3:1], drq0}; eop_n_i high
 * pic8259       ir = {irq[7:1], OUT0}; sp_n_i high; cas_i 0; inta_n from the 8288
 * pit8253       all three counters on timer_rise and timer_fall; gate = {control[0], 1, 1}
 * memory        switches = sw0[3:0]; the bus's a, bhe_n, d and commands; check_n = control[4]
 * interrupts    (interrupt_logic) io_ch_ck_n = that input AND chck_n; check_n = control[5]
 * rom_cs_n      low while memr_n and AEN are low and a >= C0000h
 * kbc_cs_n, rtc_cs_n    m24_decoder.h's selects, from the channel's address and AEN alone
 *
 * An external master holds each command for 12 ticks or more, and until bus_ready is high, and its
 * address and data for a tick after. It must drop EXTHRQ now and then, or nothing is refreshed.
 *
 * The outputs follow the inputs within a tick, as buses do. So a machine alternates
 * m24_board_settle, which brings them up to date, and m24_board_clock, the crystal's edge. A part
 * is called only in a tick that can change it, so its `in` may be out of date. */
#ifndef TWINXT_M24_BOARD_H
#define TWINXT_M24_BOARD_H

#include "chips/bus8288.h"
#include "chips/clock8284.h"
#include "chips/dma8237.h"
#include "chips/pic8259.h"
#include "chips/pit8253.h"
#include "glue/bus_arbiter.h"
#include "glue/bus_converter.h"
#include "glue/interrupt_logic.h"
#include "glue/m24_address_bus.h"
#include "glue/m24_memory_control.h"
#include "glue/m24_ports.h"
#include "glue/m24_timer_logic.h"
#include "glue/m24_wait_logic.h"

typedef struct {
    uint8_t sw0, sw1; /* ports 66h and 67h */
    bool corrected;   /* the bus converter moves the even byte of a word first */
} m24_straps;

/* A processor in a slot. In Verilog: ext_hrq, ext_alt, ext_a, ext_bhe_n, ext_d, ext_ior_n, ... */
typedef struct {
    bool hrq, alt;
    uint32_t a;
    bool bhe_n;
    uint16_t d;
    m24_commands commands;
} m24_master;

typedef struct {
    bool power_good;
    m24_straps straps;

    uint8_t s_n;
    bool lock_n;
    uint32_t cpu_ad;
    bool cpu_bhe_n;

    uint16_t bus_d; /* the AND of the 16-bit boards' drivers */
    bool ordy, ch16_n;
    m24_master ext;

    uint8_t channel_d; /* the AND of the cards', the 8041's and the clock chip's */
    bool io_ch_rdy, io_ch_ck_n;
    uint8_t irq; /* bit n is IRQn, from 1 up */
    uint8_t drq; /* bit n is DRQn, from 1 up */

    uint16_t md_i[M24_LANES];
    uint16_t rom_d;
} m24_board_inputs;

/* The rest are its parts': the bus is address.out and converter.out.d; READY is clock.out.ready. */
typedef struct {
    m24_commands commands;
    bool bus_ready;
    io_channel channel;
    bool rom_cs_n, kbc_cs_n, rtc_cs_n;
} m24_board_outputs;

typedef struct {
    m24_board_inputs in;
    m24_board_outputs out;

    clock8284 clock;
    bus8288 controller;
    bus_arbiter arbiter;
    m24_address_bus address;
    bus_converter converter;
    m24_wait_logic wait;
    m24_memory_control memory;
    dma8237 dma;
    pic8259 pic;
    m24_timer_logic timer;
    pit8253 pit;
    m24_ports ports;
    interrupt_logic interrupts;

    /* To one of the board's chips, or -INTA or RESET: now, and in the last tick. */
    bool has_command, had_command;
    uint8_t awake; /* ticks until it may sleep; more does no harm */
} m24_board;

void m24_board_init(m24_board *board);
void m24_board_tick(m24_board *board);

void m24_board_settle(m24_board *board);
bool m24_board_clock(m24_board *board); /* returns false if no address or command has moved */

/* A board that *sleeps* serves only the CPU's cycles to RAM and the boot ROM, and counts time. It
 * wakes itself for all that it can see coming. A machine must wake it in each tick in which an
 * input other than the CPU's and the memories' moves, or any other driver is on a bus. */
static inline void m24_board_wake(m24_board *board)
{
    board->awake = 2 * TICKS_PER_CLOCK;
}

/* A quicker m24_board_settle, given what m24_board_clock returned, if the straps, ch16_n and the
 * external master's pins are as they were. */
void m24_board_follow(m24_board *board, bool moved);

static inline bool m24_line(unsigned lines, unsigned n)
{
    return lines >> n & 1;
}

#endif
