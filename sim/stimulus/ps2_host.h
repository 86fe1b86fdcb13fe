/* The host's end of a PS/2 cable, for tests and random stimulus of the device on a bench. It is
 * written from the manual's timing, and shares nothing with the 8042. Time is counted in steps. */
#ifndef TWINXT_PS2_HOST_H
#define TWINXT_PS2_HOST_H

#include "lockstep/bench.h"
#include "ps2.h"

enum { PS2_NOTHING = -1, PS2_BAD_FRAME = -2 };
enum { PS2_PARITY_BIT = 1 << 9, PS2_STOP_BIT = 1 << 10 }; /* of a frame */

typedef struct {
    bool *installed, *step, *clk_i, *data_i;
    const bool *clk_o, *data_o;

    /* Optional: with `random`, there are ticks between the steps, and `meanwhile` may move the
     * device's other inputs before any tick. */
    rng *random;
    void (*meanwhile)(bench *b, rng *r);
    unsigned pace; /* for `meanwhile` to keep to */

    bool clock_held, data_held;
    uint64_t steps;
} ps2_host;

/* The pins of a device whose lines are named `cable`_clk_i and so on. */
#define PS2_PINS(device, cable)                                                                    \
    ((ps2_host){.installed = &(device)->in.installed,                                              \
                .step = &(device)->in.step,                                                        \
                .clk_i = &(device)->in.cable##_clk_i,                                              \
                .data_i = &(device)->in.cable##_data_i,                                            \
                .clk_o = &(device)->out.cable##_clk_o,                                             \
                .data_o = &(device)->out.cable##_data_o})

/* Makes a host with these pins the bench's surroundings, unless it has one. */
ps2_host *ps2_plug_in(bench *b, ps2_host pins);

void ps2_steps(bench *b, unsigned steps);

/* The next byte, if its frame starts within `patience` steps. Afterwards the clock is held low. */
int ps2_receive(bench *b, unsigned patience);

/* Sends a frame, right or wrong, or a byte. Returns whether the line-control bit came. */
bool ps2_send_frame(bench *b, unsigned frame);
bool ps2_send_byte(bench *b, uint8_t byte);

/* Takes up to so many bytes, whatever they are; sends one, and takes some of its answer. */
void ps2_listen(bench *b, unsigned bytes);
void ps2_command(bench *b, rng *r, uint8_t byte);

/* One of the things that a device must live through: a damaged frame, one that is cut off, noise on
 * the lines, or, seldom, losing power. */
void ps2_misbehave(bench *b, rng *r, uint8_t byte);

#endif
