#include "glue/m24_wait_logic.h"
#include "parts.h"
#include "stimulus/wiggle.h"

#define PART m24_wait_logic

static const signal_entry signals[] = {
    INPUT(clk_rise, 1),
    INPUT(load, 1),
    INPUT(s_n, 3),
    INPUT(a, 20),
    INPUT(dma_rise, 1),
    INPUT(adstb, 1),
    INPUT(ordy, 1),
    INPUT(irdy, 1),
    OUTPUT(waiting, 1),
    OUTPUT(dma_ready, 1),
    REGISTER("count", count, 4),
};

PART_FUNCTIONS(m24_wait_logic)

const part m24_wait_logic_part = {PART_BASICS(m24_wait_logic, signals),
                                  .title = "M24 programmable wait logic", .fuzz = wiggle_inputs};
