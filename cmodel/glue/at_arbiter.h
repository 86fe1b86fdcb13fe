/* The AT's hold arbiter. Refresh and the 8237s both want the bus. The arbiter asks the CPU for it
 * on behalf of either, and once it is `held` lets refresh go first. It never takes the bus back
 * from an 8237, so a long burst holds refresh up.
 *
 * As CLK falls, with x the value before and x' the one after, and both cleared instead by `reset`:
 *
 *   refresh_wants = refresh_request || !refresh_n
 *   hold'         = dma_hrq || refresh_wants
 *   dma_hlda'     = dma_hrq && (dma_hlda || (held && !refresh_wants))
 *
 * Both are low at power-on. */
#ifndef TWINXT_AT_ARBITER_H
#define TWINXT_AT_ARBITER_H

#include "bus.h"

typedef struct {
    bool clk_fall, reset;
    bool dma_hrq, refresh_request, refresh_n;
    bool held;
} at_arbiter_inputs;

typedef struct {
    bool hold, dma_hlda;
} at_arbiter_outputs;

typedef struct {
    at_arbiter_inputs in;
    at_arbiter_outputs out;
} at_arbiter;

void at_arbiter_init(at_arbiter *arbiter);
void at_arbiter_tick(at_arbiter *arbiter);

#endif
