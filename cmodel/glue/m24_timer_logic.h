/* What surrounds the M24's 8253: its 1.2 MHz clock, a twentieth of the crystal's, and the request
 * for a refresh. Two slower enables hang on that clock: `step`, at 40 kHz, for the 8041 and the
 * keyboard, and `osc`, the clock chip's 32,768 Hz. From the values before each tick:
 *
 *   phase counts from 0 to 19, and again; timer_rise = (phase is 9); timer_fall = (phase is 19).
 *   At phase 19, `pulses` counts from 0 to 29, and again; step = (pulses is 29). `fraction` gains
 *   256, modulo 9375; osc = (it wraps). In other ticks step and osc become 0.
 *   clk_rise: DACK0 clears drq0. Without it, OUT1 high sets drq0 if it was low at the last
 *     clk_rise.
 *
 * Everything is 0 at power-on. Compared registers: phase[4:0], pulses[4:0], fraction[13:0]. */
#ifndef TWINXT_M24_TIMER_LOGIC_H
#define TWINXT_M24_TIMER_LOGIC_H

#include "bus.h"

enum { M24_TICKS_PER_TIMER_CLOCK = 20 };

typedef struct {
    bool clk_rise;
    bool out1, dack0_n;
} m24_timer_logic_inputs;

typedef struct {
    bool timer_rise, timer_fall;
    bool step, osc;
    bool drq0;
} m24_timer_logic_outputs;

typedef struct {
    m24_timer_logic_inputs in;
    m24_timer_logic_outputs out;
    uint8_t phase, pulses;
    uint16_t fraction;
    bool out1_before;
} m24_timer_logic;

void m24_timer_logic_init(m24_timer_logic *timer);
void m24_timer_logic_tick(m24_timer_logic *timer);

/* The pieces of a tick. */

void m24_timer_logic_divide_further(m24_timer_logic *timer);

static inline void m24_timer_logic_divide(m24_timer_logic *timer)
{
    m24_timer_logic_outputs *out = &timer->out;
    timer->phase++;
    out->timer_rise = timer->phase == M24_TICKS_PER_TIMER_CLOCK / 2;
    out->timer_fall = out->step = out->osc = false;
    if (timer->phase == M24_TICKS_PER_TIMER_CLOCK)
        m24_timer_logic_divide_further(timer);
}

static inline void m24_timer_logic_clk_rise(m24_timer_logic *timer)
{
    bool out1_rose = timer->in.out1 && !timer->out1_before;
    timer->out.drq0 = timer->in.dack0_n && (timer->out.drq0 || out1_rose);
    timer->out1_before = timer->in.out1;
}

#endif
