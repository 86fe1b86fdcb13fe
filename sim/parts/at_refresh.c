#include "glue/at_refresh.h"
#include "parts.h"
#include "stimulus/wiggle.h"

#define PART at_refresh

static const signal_entry signals[] = {
    INPUT(clk_fall, 1), INPUT(reset, 1),       INPUT(request, 1),   INPUT(granted, 1),
    INPUT(master_n, 1), INPUT(refresh_n_i, 1), INPUT(io_ch_rdy, 1), OUTPUT(refresh_n, 1),
    OUTPUT(memr_n, 1),  OUTPUT(row, 8),        OUTPUT(detect, 1),   REGISTER("state", state, 2),
};

PART_FUNCTIONS(at_refresh)

const part at_refresh_part = {PART_BASICS(at_refresh, signals), .title = "AT refresh logic",
                              .fuzz = wiggle_inputs};
