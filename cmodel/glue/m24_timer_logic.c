#include "glue/m24_timer_logic.h"

enum { PULSES_PER_STEP = 30, OSC_STEP = 256, OSC_MODULUS = 9375 }; /* 32,768 of 1,200,000 */

static void divide_further(m24_timer_logic *timer)
{
    timer->pulses = (uint8_t)((timer->pulses + 1) % PULSES_PER_STEP);
    timer->out.step = timer->pulses == 0;
    timer->fraction = (uint16_t)((timer->fraction + OSC_STEP) % OSC_MODULUS);
    timer->out.osc = timer->fraction < OSC_STEP;
}

void m24_timer_logic_init(m24_timer_logic *timer)
{
    *timer = (m24_timer_logic){.in.dack0_n = true};
}

void m24_timer_logic_tick(m24_timer_logic *timer)
{
    const m24_timer_logic_inputs *in = &timer->in;
    m24_timer_logic_outputs *out = &timer->out;
    timer->phase++;
    out->timer_rise = timer->phase == M24_TICKS_PER_TIMER_CLOCK / 2;
    out->timer_fall = timer->phase == M24_TICKS_PER_TIMER_CLOCK;
    out->step = out->osc = false;
    if (out->timer_fall) {
        timer->phase = 0;
        divide_further(timer);
    }

    if (in->clk_rise) {
        out->drq0 = in->dack0_n && (out->drq0 || (in->out1 && !timer->out1_before));
        timer->out1_before = in->out1;
    }
}
