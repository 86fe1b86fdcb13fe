/* A device's end of a PS/2 cable (ps2.h): the part that at_keyboard and ps2_mouse share. It makes
 * the clock, sends the byte that it is offered, and receives when the host asks to send.
 *
 *     phase    11| 0  1  2  3  4  5  6  7  8  9 10 11| 0     of the step; one bit takes 72 us
 *     clk_o    ------------__________________----------
 *     data_o   ===X===================================X=
 *
 * At power-on, and after a tick with `enabled` low: state IDLE, clk_o and data_o 1, all else 0.
 * Otherwise it acts only with `step`, on the values from before the tick. `sent` and `received`
 * clear unless they are said to set, so the device sees each in exactly one step. By state:
 *
 *   IDLE     If clk_i is low: phase 0. Else if data_i is low: RECEIVE, phase 0, bits 0, damaged 0.
 *            Else if phase < FREE_STEPS it counts. Else if `offered`: SEND, phase 0, bits 0, `data`
 *            takes `offer`, and data_o becomes 0.
 *   SEND and RECEIVE. phase counts, from 11 to 0. If it is
 *      2     and clk_i is low, and not (RECEIVE with bits 10), the host has broken in: IDLE, phase
 *            0, data_o 1. Otherwise clk_o becomes 0.
 *      8     clk_o becomes 1.
 *      11    with bits 10: IDLE, data_o 1, and `sent` or `received` sets. Else bits counts, and
 *            SEND     data_o becomes the next bit of the frame of `data`.
 *            RECEIVE  bits < 8: `data` moves right and takes data_i into bit 7.
 *                     bits is 8: `damaged` sets unless data_i is the odd parity of `data`.
 *                     bits is 9: if data_i is high, data_o becomes 0 (the line-control bit); if it
 *                     is low, `damaged` sets and bits stays 9.
 *
 * The lines are the device's own pins. Compared registers: state[1:0], data[7:0], sent, received,
 * damaged. */
#ifndef TWINXT_PS2_LINK_H
#define TWINXT_PS2_LINK_H

#include "ps2.h"

enum {
    PS2_BIT_STEPS = 12,
    PS2_CLOCK_FALLS = 2,
    PS2_CLOCK_RISES = 8,
    PS2_FREE_STEPS = 9,    /* 54 us of idle lines before a device sends */
    PS2_TEST_STEPS = 2048, /* 12 ms: a device's self test */
};

typedef enum { PS2_IDLE, PS2_SEND, PS2_RECEIVE } ps2_link_state;

typedef struct {
    bool enabled, step;
    bool clk_i, data_i;
    bool offered;
    uint8_t offer;
} ps2_link_inputs;

typedef struct {
    bool clk_o, data_o;
    bool sent, received;
    bool damaged; /* the frame received had a wrong parity or stop bit */
    uint8_t data; /* the byte sent or received */
} ps2_link_outputs;

typedef struct {
    ps2_link_inputs in;
    ps2_link_outputs out;
    uint8_t state; /* a ps2_link_state */
    uint8_t phase, bits;
} ps2_link;

void ps2_link_init(ps2_link *link);
void ps2_link_tick(ps2_link *link);

#endif
