#include "glue/m24_timer_logic.h"

enum { PULSES_PER_STEP = 30, OSC_STEP = 256, OSC_MODULUS = 9375 }; /* 32,768 of 1,200,000 */

void m24_timer_logic_divide_further(m24_timer_logic *timer)
{
    timer->phase = 0;
    timer->out.timer_fall = true;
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
    m24_timer_logic_divide(timer);
    if (timer->in.clk_rise)
        m24_timer_logic_clk_rise(timer);
}
