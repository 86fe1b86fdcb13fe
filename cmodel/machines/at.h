/* The AT's chipset around an 8086: system board, memory, PS/2 keyboard and mouse, and cards. There
 * is no 80286.
 *
 *     at_init(pc);
 *     share a BIOS out between the ends of the first 128 KB of pc->rom[AT_LOW] and [AT_HIGH];
 *     set pc->in: the straps, the cards that are fitted, and power_good;
 *     for (;;) at_tick(pc);
 *
 * Everything is wired within the tick. In the Verilog, `core` (at_core) holds the first four:
 *   cpu          a cpu8086. reset = cpu_reset; ad_i = cpu_d; test_n is low; rq_gt_n_i is high
 *   system       the at_board. cpu_a20 is low; master_ior_n, _iow_n and _refresh_n are high
 *   slots        the XT's cards, on a[19:0], d[7:0], smemr_n, smemw_n and dack_n[3:0]. Their data
 *                goes on D7-D0, and their irq and drq on the lines of the same number.
 *   prototype16  `installed` is has_prototype16; io_ch_rdy is the slots'
 *   keyboard, mouse      always installed, on the board's `step`. Each wire is the AND of its ends.
 *   dram_low, dram_high  two dram4164s, each on the pins of the dram_control of its name
 *   rom_low, rom_high    two eproms: oe_n = rom_cs_n; a = {0, a[17:1]}
 *
 * Its outputs are those of its parts. The struct is plain data of about 3.5 MB. */
#ifndef TWINXT_AT_H
#define TWINXT_AT_H

#include "cards/at_keyboard.h"
#include "cards/prototype16.h"
#include "cards/ps2_mouse.h"
#include "machines/at_board.h"
#include "machines/slots_run.h"

typedef struct {
    bool power_good;
    at_straps straps;
    uint32_t retention; /* of the DRAM, in ticks */

    bool key_valid;
    uint8_t key_code;
    mouse_motion mouse;
    clock_setting clock;

    bool has_prototype16;
    slot_connectors connectors;
} at_inputs;

typedef struct {
    at_inputs in;
    at_inputs taken; /* `in`, as the last tick found it */
    cpu8088 cpu;
    at_board system;
    at_keyboard keyboard;
    ps2_mouse mouse;
    prototype16 prototype16;
    slots slots;
    eprom rom[AT_LANES];
    dram4164 dram[AT_LANES];
} at;

void at_init(at *pc);
void at_tick(at *pc);

/* As xt_attention and xt_run, but with no cassette, and with no short cut but the video cards'. */
uint32_t at_attention(const at *pc);
uint32_t at_run(at *pc, uint32_t ticks, video_stretch *video);

#endif
