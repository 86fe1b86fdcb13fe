#include "chips/clock8284.h"

void clock8284_announce_edges(clock8284 *clock)
{
    const clock8284_inputs *in = &clock->in;
    clock8284_outputs *out = &clock->out;
    bool source = !in->f_c || in->efi;
    bool next_clk = in->csync || clock->phase == CLK_HIGH_PHASE - 1;
    out->clk_rise = source && next_clk && !out->cpu_clk;
    out->clk_fall = source && !next_clk && out->cpu_clk;
    out->pclk_rise = source && !out->pclk && (in->csync || out->clk_fall);
}

void clock8284_init(clock8284 *clock)
{
    *clock = (clock8284){.out.reset = true};
}

void clock8284_tick(clock8284 *clock)
{
    const clock8284_inputs *in = &clock->in;
    clock8284_outputs *out = &clock->out;
    clock8284_announce_edges(clock);

    if (out->clk_rise)
        clock->was_ready = clock8284_somebody_ready(in);
    if (out->clk_fall)
        clock8284_take_ready_and_reset(clock);

    if (!in->f_c || in->efi) {
        out->pclk = in->csync || out->pclk != out->clk_fall;
        clock->phase = (uint8_t)(in->csync ? CLK_HIGH_PHASE : out->clk_fall ? 0 : clock->phase + 1);
        out->cpu_clk = clock->phase == CLK_HIGH_PHASE;
    }
    clock8284_announce_edges(clock);
}
