#include "chips/clock8284.h"
#include "parts.h"
#include "stimulus/wiggle.h"

#define PART clock8284

static const signal_entry signals[] = {
    INPUT(f_c, 1),     INPUT(efi, 1),        INPUT(csync, 1),     INPUT(res_n, 1),
    INPUT(async_n, 1), INPUT(rdy1, 1),       INPUT(aen1_n, 1),    INPUT(rdy2, 1),
    INPUT(aen2_n, 1),  OUTPUT(cpu_clk, 1),   OUTPUT(clk_rise, 1), OUTPUT(clk_fall, 1),
    OUTPUT(pclk, 1),   OUTPUT(pclk_rise, 1), OUTPUT(ready, 1),    OUTPUT(reset, 1),
};

PART_FUNCTIONS(clock8284)

static void follow_inputs(void *model)
{
    clock8284_announce_edges(model);
}

const part clock8284_part = {PART_BASICS(clock8284, signals), .title = "8284A clock generator",
                             .follow_inputs = follow_inputs, .fuzz = wiggle_inputs};
