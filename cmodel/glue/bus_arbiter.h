/* The M24's bus arbiter, a PAL16R8 and its latch. It lends the CPU's bus to the 8237 or, if that
 * is not asking, to a processor in a slot. The CPU is not told: its buffers are turned off, and
 * READY stalls any cycle that it starts meanwhile. A processor that is acknowledged with ALT high
 * is an *alternate* one, and the CPU never has the bus again until a reset.
 *
 * Everything is worked out from the values before the tick.
 *
 * clk_fall: dma_request = dma_hrq; ext_request = ext_hrq.
 * clk_rise: cpu_grant = (state is CPU); cpu_wait = !cpu_grant; and `state` goes
 *
 *   from       to
 *   CPU        CHOOSING, if there is either request, S1 and S0 are high and -LOCK is high
 *   CHOOSING   DMA, if dma_request. Else EXTERNAL, if ext_request: then `alt` sets cpu_halted.
 *              Else home.
 *   DMA        home, when dma_request is low
 *   EXTERNAL   home, when ext_request is low
 *
 * where home is CHOOSING if cpu_halted is set, and otherwise CPU. A clk_rise with `reset` gives
 * state = CPU, cpu_grant = 1, cpu_wait = cpu_halted = 0 instead; so does power-on, when both
 * requests are 0. dma_hlda is high in state DMA, and ext_ack_n low in state EXTERNAL.
 *
 * Compared registers: state[1:0], cpu_halted. */
#ifndef TWINXT_BUS_ARBITER_H
#define TWINXT_BUS_ARBITER_H

#include "bus.h"

typedef enum { ARBITER_CPU, ARBITER_CHOOSING, ARBITER_DMA, ARBITER_EXTERNAL } arbiter_state;

typedef struct {
    bool clk_rise, clk_fall, reset;
    uint8_t s_n; /* S1 and S0 */
    bool lock_n;
    bool dma_hrq, ext_hrq, alt;
} bus_arbiter_inputs;

typedef struct {
    bool cpu_grant; /* -86GT is low */
    bool cpu_wait;  /* -86WAIT is low */
    bool dma_hlda, ext_ack_n;
} bus_arbiter_outputs;

typedef struct {
    bus_arbiter_inputs in;
    bus_arbiter_outputs out;
    uint8_t state; /* an arbiter_state */
    bool cpu_halted;
    bool dma_request, ext_request;
} bus_arbiter;

void bus_arbiter_init(bus_arbiter *arbiter);
void bus_arbiter_tick(bus_arbiter *arbiter);

/* Whether it stays as it is until somebody asks for the bus. */
static inline bool bus_arbiter_idle(const bus_arbiter *arbiter)
{
    return arbiter->state == ARBITER_CPU && arbiter->out.cpu_grant &&
           !(arbiter->out.cpu_wait | arbiter->dma_request | arbiter->ext_request);
}

#endif
