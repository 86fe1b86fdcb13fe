#include "glue/bus_arbiter.h"
#include "parts.h"
#include "stimulus/wiggle.h"

#define PART bus_arbiter

static const signal_entry signals[] = {
    INPUT(clk_rise, 1),
    INPUT(clk_fall, 1),
    INPUT(reset, 1),
    INPUT(s_n, 2),
    INPUT(lock_n, 1),
    INPUT(dma_hrq, 1),
    INPUT(ext_hrq, 1),
    INPUT(alt, 1),
    OUTPUT(cpu_grant, 1),
    OUTPUT(cpu_wait, 1),
    OUTPUT(dma_hlda, 1),
    OUTPUT(ext_ack_n, 1),
    REGISTER("state", state, 2),
    REGISTER("cpu_halted", cpu_halted, 1),
};

PART_FUNCTIONS(bus_arbiter)

const part bus_arbiter_part = {PART_BASICS(bus_arbiter, signals), .title = "M24 bus arbiter",
                               .fuzz = wiggle_inputs};
