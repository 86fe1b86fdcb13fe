#include "glue/m24_timer_logic.h"
#include "parts.h"
#include "stimulus/wiggle.h"

#define PART m24_timer_logic

static const signal_entry signals[] = {
    INPUT(clk_rise, 1),
    INPUT(out1, 1),
    INPUT(dack0_n, 1),
    OUTPUT(timer_rise, 1),
    OUTPUT(timer_fall, 1),
    OUTPUT(step, 1),
    OUTPUT(osc, 1),
    OUTPUT(drq0, 1),
    REGISTER("phase", phase, 5),
    REGISTER("pulses", pulses, 5),
    REGISTER("fraction", fraction, 14),
};

PART_FUNCTIONS(m24_timer_logic)

const part m24_timer_logic_part = {PART_BASICS(m24_timer_logic, signals),
                                   .title = "M24 timer clock and refresh request",
                                   .fuzz = wiggle_inputs};
