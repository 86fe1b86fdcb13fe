/* The AT's other crystals, as enables: `step`, which paces the 8042 and what is plugged into it,
 * and `osc`, the clock chip's 32.768 kHz.
 *
 * `count` goes from 0 to 85 and round. `step` is high in the tick after each in which it is 85. In
 * a tick at 85 `phase` (22 bits) grows by STEP, less MODULUS if it reaches that; and if it does,
 * `osc` is high together with the coming `step`. So `osc` keeps exact time, and is up to 6 us late.
 *
 * Compared: phase, which a bench may set. All is 0 at power-on, and nothing resets it. */
#ifndef TWINXT_AT_CRYSTALS_H
#define TWINXT_AT_CRYSTALS_H

#include "ps2.h"

/* 32,768 Hz is 8192 / 3579545 of the tick rate. */
enum { AT_OSC_STEP = 8192 * PS2_STEP_TICKS, AT_OSC_MODULUS = 3579545 };

typedef struct {
    bool step, osc;
} at_crystals_outputs;

typedef struct {
    struct {
        bool none;
    } in;
    at_crystals_outputs out;
    uint8_t count;
    uint32_t phase;
} at_crystals;

static inline void at_crystals_init(at_crystals *crystals)
{
    *crystals = (at_crystals){0};
}

static inline void at_crystals_tick(at_crystals *crystals)
{
    crystals->out = (at_crystals_outputs){0};
    if (++crystals->count < PS2_STEP_TICKS)
        return;
    crystals->count = 0;
    crystals->phase += AT_OSC_STEP;
    crystals->out = (at_crystals_outputs){true, crystals->phase >= AT_OSC_MODULUS};
    if (crystals->out.osc)
        crystals->phase -= AT_OSC_MODULUS;
}

#endif
