#include "glue/at_arbiter.h"
#include "parts.h"
#include "stimulus/wiggle.h"

#define PART at_arbiter

static const signal_entry signals[] = {
    INPUT(clk_fall, 1),  INPUT(reset, 1), INPUT(dma_hrq, 1), INPUT(refresh_request, 1),
    INPUT(refresh_n, 1), INPUT(held, 1),  OUTPUT(hold, 1),   OUTPUT(dma_hlda, 1),
};

PART_FUNCTIONS(at_arbiter)

const part at_arbiter_part = {PART_BASICS(at_arbiter, signals), .title = "AT hold arbiter",
                              .fuzz = wiggle_inputs};
