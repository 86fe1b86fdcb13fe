/* Intel 8284A clock generator.
 *
 *   tick       0     1     2     0     1     2
 *   CLK        ____________------____________------     the source divided by three
 *   PCLK       __________________------------------     toggles as CLK falls
 *
 * The source is the crystal, or with F/C high the ticks in which `efi` is high. While CSYNC is
 * high, each period of the source sets CLK and PCLK high. RESET takes -RES, inverted, as CLK falls.
 *
 * Somebody is ready if RDY1 and -AEN1, or RDY2 and -AEN2, are both active. READY takes that as CLK
 * falls. With -ASYNC low it goes high only if somebody was ready at the rise before, too.
 *
 * clk_rise, clk_fall and pclk_rise announce the edges at the end of this tick, and so follow f_c,
 * efi and csync at once. At power-on CLK has just fallen, PCLK and READY are low, RESET is high. */
#ifndef TWINXT_CLOCK8284_H
#define TWINXT_CLOCK8284_H

#include "bus.h"

enum { CLK_HIGH_PHASE = 2 };

typedef struct {
    bool f_c, efi, csync;
    bool res_n;
    bool async_n, rdy1, aen1_n, rdy2, aen2_n;
} clock8284_inputs;

typedef struct {
    bool cpu_clk, clk_rise, clk_fall;
    bool pclk, pclk_rise;
    bool ready, reset;
} clock8284_outputs;

typedef struct {
    clock8284_inputs in;
    clock8284_outputs out;
    uint8_t phase; /* periods of the source since CLK fell */
    bool was_ready;
} clock8284;

void clock8284_init(clock8284 *clock);
void clock8284_tick(clock8284 *clock);
/* Brings the three edges up to date with the inputs; a tick does that by itself. */
void clock8284_announce_edges(clock8284 *clock);

static inline bool clock8284_somebody_ready(const clock8284_inputs *in)
{
    return (in->rdy1 && !in->aen1_n) || (in->rdy2 && !in->aen2_n);
}

static inline void clock8284_take_ready_and_reset(clock8284 *clock)
{
    const clock8284_inputs *in = &clock->in;
    clock->out.ready = clock8284_somebody_ready(in) && (in->async_n || clock->was_ready);
    clock->out.reset = !in->res_n;
}

/* The three ticks of a clock, in their order, for a chip whose F/C and CSYNC are tied low. */

static inline void clock8284_stay_low(clock8284 *clock)
{
    clock->phase = CLK_HIGH_PHASE - 1;
    clock->out.clk_rise = true;
}

static inline void clock8284_rise(clock8284 *clock)
{
    clock8284_outputs *out = &clock->out;
    clock->was_ready = clock8284_somebody_ready(&clock->in);
    clock->phase = CLK_HIGH_PHASE;
    out->cpu_clk = out->clk_fall = true;
    out->clk_rise = false;
    out->pclk_rise = !out->pclk;
}

static inline void clock8284_fall(clock8284 *clock)
{
    clock8284_outputs *out = &clock->out;
    clock8284_take_ready_and_reset(clock);
    clock->phase = 0;
    out->cpu_clk = out->clk_fall = out->pclk_rise = false;
    out->pclk = !out->pclk;
}

#endif
