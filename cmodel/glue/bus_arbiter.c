#include "glue/bus_arbiter.h"

enum { STATUS_PASSIVE_OR_HALT = 3 };

static arbiter_state next_state(const bus_arbiter *arbiter)
{
    arbiter_state home = arbiter->cpu_halted ? ARBITER_CHOOSING : ARBITER_CPU;
    bool bus_is_free = arbiter->in.s_n == STATUS_PASSIVE_OR_HALT && arbiter->in.lock_n;
    bool wanted = arbiter->dma_request || arbiter->ext_request;
    switch (arbiter->state) {
    case ARBITER_CPU: return wanted && bus_is_free ? ARBITER_CHOOSING : ARBITER_CPU;
    case ARBITER_CHOOSING:
        if (!wanted)
            return home;
        return arbiter->dma_request ? ARBITER_DMA : ARBITER_EXTERNAL;
    case ARBITER_DMA: return arbiter->dma_request ? ARBITER_DMA : home;
    default: return arbiter->ext_request ? ARBITER_EXTERNAL : home;
    }
}

static void give_bus_to_cpu(bus_arbiter *arbiter)
{
    arbiter->state = ARBITER_CPU;
    arbiter->cpu_halted = false;
    arbiter->out = (bus_arbiter_outputs){.cpu_grant = true, .ext_ack_n = true};
}

static void step(bus_arbiter *arbiter)
{
    arbiter_state next = next_state(arbiter);
    if (arbiter->state == ARBITER_CHOOSING && next == ARBITER_EXTERNAL && arbiter->in.alt)
        arbiter->cpu_halted = true;
    arbiter->out = (bus_arbiter_outputs){.cpu_grant = arbiter->state == ARBITER_CPU,
                                         .cpu_wait = !arbiter->out.cpu_grant,
                                         .dma_hlda = next == ARBITER_DMA,
                                         .ext_ack_n = next != ARBITER_EXTERNAL};
    arbiter->state = (uint8_t)next;
}

void bus_arbiter_init(bus_arbiter *arbiter)
{
    *arbiter = (bus_arbiter){.in = {.s_n = STATUS_PASSIVE_OR_HALT, .lock_n = true}};
    give_bus_to_cpu(arbiter);
}

void bus_arbiter_tick(bus_arbiter *arbiter)
{
    const bus_arbiter_inputs *in = &arbiter->in;
    if (in->clk_rise && in->reset)
        give_bus_to_cpu(arbiter);
    else if (in->clk_rise)
        step(arbiter);
    if (in->clk_fall) {
        arbiter->dma_request = in->dma_hrq;
        arbiter->ext_request = in->ext_hrq;
    }
}
