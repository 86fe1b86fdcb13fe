/* An Olivetti M24: an 8086 at 8 MHz, the motherboard and bus converter, memory, the display
 * controller, keyboard and mouse, the clock chip, and the XT's cards. A tick is 1/24 us.
 *
 *     m24_init(pc);
 *     put a BIOS at the end of rom[], and a font in pc->display.font;
 *     set pc->in: the straps, the cards that are fitted, and power_good;
 *     for (;;) m24_tick(pc);
 *
 * Nothing here adds a register. The parts are wired to `system` so:
 *
 * cpu       ad_i is the 16-bit bus's data; nobody asks for the bus, and -TEST is low
 * system    bus_d and ordy are the display's mem_d_o and ready; channel_d is the AND of the
 *           drivers of the slots, the display, the 8041 and the clock chip; IRQ1 is the 8041's obf.
 *           ch16_n and io_ch_ck_n are high, and there is no external master.
 * slots     on the channel, at TICK_HZ = 24 MHz. The motherboard's floppy, printer and 8250 are
 *           those cards. has_cga is taken as low, since that card would clash with the display.
 * display   its ports on the channel and its memory on the bus; the light pen is the connectors';
 *           mono_monitor is low
 * kbc       on the channel, with kbc_cs_n and A2; reset_n = !RESET; hold_n = control[6]
 * keyboard  kbd_clk_i is the 8041's kbd_clk_o; both kbd_data_i are the AND of both kbd_data_o
 * rtc       on the channel, with rtc_cs_n and A3-A0. `osc`, and the others' `step`, are the
 * board's. dram      one for each lane; banks 5 to 9 are never strobed. The byte at A is in cell A
 * >> 1. rom       one for each lane; oe_n = rom_cs_n; the address is {0, a[17:1]} of the bus
 *
 * The struct is plain data of about 4 MB. */
#ifndef TWINXT_M24_H
#define TWINXT_M24_H

#include "cards/m24_display.h"
#include "cards/m24_keyboard.h"
#include "chips/eprom.h"
#include "chips/kbc8041.h"
#include "chips/rtc58174.h"
#include "machines/m24_board.h"
#include "machines/slots_run.h"

typedef struct {
    bool power_good;
    m24_straps straps;
    uint32_t retention; /* of the DRAM, in ticks */

    bool key_valid;
    uint8_t key_code;
    mouse_motion mouse;
    clock_setting clock;

    slot_connectors connectors;
} m24_inputs;

typedef struct {
    m24_inputs in;
    m24_inputs taken; /* `in`, as the last tick found it */
    cpu8088 cpu;
    m24_board system;
    kbc8041 kbc;
    m24_keyboard keyboard;
    rtc58174 rtc;
    uint8_t devices_stirred; /* ticks for which those three have yet to be clocked */
    slots slots;
    m24_display display;
    eprom rom[M24_LANES];
    dram4164 dram[M24_LANES];
} m24;

void m24_init(m24 *pc);
void m24_tick(m24 *pc);

/* What the displays put out in a stretch of ticks. */
typedef struct {
    uint8_t dots[STRETCH_TICKS]; /* of the display controller, one for each tick */
    video_stretch cards;
} m24_stretch;

/* The outputs that a host must answer or record, packed in one word: those of slots_attention, the
 * keyboard's key_ready and `buffered`, and the speaker. */
uint32_t m24_attention(const m24 *pc);

/* The same as `ticks` calls of m24_tick, and quicker. It runs STRETCH_TICKS at most, and stops
 * after a tick that changes m24_attention. Returns how many it ran. */
uint32_t m24_run(m24 *pc, uint32_t ticks, m24_stretch *video);

#endif
