#include "glue/at_arbiter.h"

void at_arbiter_init(at_arbiter *arbiter)
{
    *arbiter = (at_arbiter){.in.refresh_n = true};
}

void at_arbiter_tick(at_arbiter *arbiter)
{
    const at_arbiter_inputs *in = &arbiter->in;
    at_arbiter_outputs *out = &arbiter->out;
    if (!in->clk_fall)
        return;
    bool refresh_wants = in->refresh_request || !in->refresh_n;
    bool dma_may = out->dma_hlda || (in->held && !refresh_wants);
    out->hold = !in->reset && (in->dma_hrq || refresh_wants);
    out->dma_hlda = !in->reset && in->dma_hrq && dma_may;
}
