/* A PS/2 mouse with three buttons, from the hand (mouse.h) to the cable.
 *
 * What it has to say is its *message*, of `length` (0 to 4) bytes, of which `position` have gone.
 * To SAY bytes is to replace the message with them, with position 0. The cable is the instance
 * `link` of ps2_link, wired within the tick. Its lines are this part's without delay; it is enabled
 * by installed && !(testing && step); it is offered message[position] while position < length.
 *
 * `x` and `y` are 11 bits, signed, in quarters of a count: to the right, and away from the user.
 * At the default resolution a count of the host's is one of the mouse's.
 *
 * A PACKET is {y overflow, x overflow, Y[8], X[8], 1, B[2:0]}, X[7:0], Y[7:0], where X = x >> 2 and
 * Y = y >> 2 (signed), and B = mouse_buttons | clicked. In a *scaled* one, magnitudes of 0 to 5
 * become 0, 1, 1, 3, 6, 9 and greater ones double; a result beyond -256 or 255 becomes that limit
 * and sets its overflow bit. Making a packet sets `reported` to B, clears clicked and both
 * overflows, and leaves x and y only their low two bits.
 *
 * To CLEAR: x, y, both overflows and clicked become 0. The DEFAULTS: rate 100, resolution 2;
 * scaling, reporting and remote 0. To RESTART: CLEAR, the DEFAULTS, testing 1; timer, wrap,
 * pending, refused, resetting, reported, length and position 0. Power-on, and each tick with
 * `installed` low, is a RESTART, and nothing else happens.
 *
 * THE TICK. Every condition and value is from before the tick, except where x, y and the overflows
 * are said to be moved. With `step`, the first of these that holds:
 *
 * 1. `testing`: timer counts, unless it is PS2_TEST_STEPS - 1: then timer and testing become 0, and
 *    SAY AAh 00h.
 * 2. The link has `sent`: RESTART if `resetting`; else position counts.
 * 3. The link has `received` a byte. `resetting` and timer become 0, and the first that holds:
 *    - It is damaged: REFUSE.
 *    - FFh: SAY FAh; `resetting` sets; pending, wrap and refused clear.
 *    - `wrap`, and it is not ECh: SAY the byte; refused clears.
 *    - FEh: position becomes 1 if length > 1 and message[0] is FAh, and else 0. `resetting` stays.
 *    - pending is E8h: 0 to 3 is ACCEPTed as resolution. pending is F3h: 10, 20, 40, 60, 80, 100 or
 *      200 is ACCEPTed as rate. With either pending, any other byte is REFUSEd.
 *    - These commands are ACCEPTed, and other bytes REFUSEd:
 *        E6, E7  scaling 0, 1        E8, F3  pending takes it      EA, F0  remote 0, 1
 *        EC, EE  wrap 0, 1           F4  reporting 1               F5  reporting 0
 *        F6  the DEFAULTS            F2  SAY FAh 00h               EB  SAY FAh and a PACKET
 *        E9  SAY FAh, {0, remote, reporting, scaling, 0, left, middle, right}, resolution, rate
 *    To ACCEPT: SAY FAh unless more is named; refused and (but for E8, F3) pending clear; CLEAR
 *    (but for EB). To REFUSE: if `refused`, SAY FCh, and refused and pending clear; otherwise SAY
 *    FEh, and refused sets.
 * 4. reporting && !remote && !wrap && !resetting && pending is 0: `clicked` gains the buttons that
 *    are down and not in `reported`, so that none is missed. timer counts, unless it is at least
 *    SECOND_STEPS / rate - 1 (rounded down). Then it becomes 0, and if position is length, the link
 *    is IDLE, and X or Y is not 0 or B is not `reported`: SAY a PACKET, scaled if `scaling`.
 *
 * Then, with mouse_moved, unless `testing` or the tick RESTARTs, x and y are moved from where the
 * step has left them: x by mouse_dx << resolution, and y by -(mouse_dy << resolution). A sum beyond
 * -1024 or 1023 becomes that limit, and sets the overflow.
 *
 * Compared registers: testing, resetting, reporting, remote, wrap, scaling, refused, x_overflow,
 * y_overflow, resolution[1:0], rate[7:0], pending[7:0], x[10:0], y[10:0], clicked[2:0],
 * reported[2:0], length[2:0], position[2:0], the link's, and timer[14:0], which a bench may set. */
#ifndef TWINXT_PS2_MOUSE_H
#define TWINXT_PS2_MOUSE_H

#include "cards/ps2_link.h"
#include "mouse.h"

enum { PS2_MOUSE_SECOND_STEPS = 166490, PS2_MOUSE_LONGEST_MESSAGE = 4 };

/* Its commands and replies, beside those of ps2.h */
enum {
    PS2_MOUSE_SCALE_1_TO_1 = 0xE6,
    PS2_MOUSE_SCALE_2_TO_1 = 0xE7,
    PS2_MOUSE_SET_RESOLUTION = 0xE8,
    PS2_MOUSE_STATUS = 0xE9,
    PS2_MOUSE_STREAM = 0xEA,
    PS2_MOUSE_READ_DATA = 0xEB,
    PS2_MOUSE_END_WRAP = 0xEC,
    PS2_MOUSE_WRAP = 0xEE,
    PS2_MOUSE_REMOTE = 0xF0,
    PS2_MOUSE_ERROR = 0xFC,
};

typedef struct {
    bool installed, step;
    bool aux_clk_i, aux_data_i;
    mouse_motion mouse;
} ps2_mouse_inputs;

typedef struct {
    bool aux_clk_o, aux_data_o;
} ps2_mouse_outputs;

typedef struct {
    uint16_t quarters; /* `x` or `y` */
    bool overflow;
} ps2_mouse_axis;

typedef struct {
    ps2_mouse_inputs in;
    ps2_mouse_outputs out;
    ps2_link link;
    bool testing;
    bool resetting; /* the self test starts once its acknowledgement has gone */
    bool reporting, remote, wrap, scaling;
    bool refused; /* the last byte was */
    uint8_t resolution, rate;
    uint8_t pending; /* the command that awaits an argument, or 0 */
    ps2_mouse_axis x, y;
    uint8_t clicked, reported;
    uint16_t timer;
    uint8_t length, position;
    uint8_t message[PS2_MOUSE_LONGEST_MESSAGE];
} ps2_mouse;

void ps2_mouse_init(ps2_mouse *mouse);
void ps2_mouse_tick(ps2_mouse *mouse);

#endif
