#include "glue/at_steering.h"
#include "parts.h"
#include "stimulus/wiggle.h"

#define PART at_steering

static const signal_entry signals[] = {
    INPUT(clk_rise, 1),
    INPUT(clk_fall, 1),
    INPUT(cpu_command, 1),
    INPUT(a0, 1),
    INPUT(sbhe_n, 1),
    INPUT(aen, 1),
    INPUT(ior_n, 1),
    INPUT(iow_n, 1),
    INPUT(memr_n, 1),
    INPUT(memw_n, 1),
    INPUT(wide, 1),
    INPUT(ready, 1),
    INPUT(drivers, 16),
    OUTPUT(d, 16),
    OUTPUT(cpu_d, 16),
    OUTPUT(cpu_ready, 1),
    OUTPUT(pause, 1),
    OUTPUT(second_half, 1),
    REGISTER("state", state, 3),
    REGISTER("low_byte", low_byte, 8),
    REGISTER("copy_up", copy_up, 1),
    REGISTER("copy_down", copy_down, 1),
};

PART_FUNCTIONS(at_steering)

const part at_steering_part = {PART_BASICS(at_steering, signals), .title = "AT byte steering",
                               .fuzz = wiggle_inputs};
