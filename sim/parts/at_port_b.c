#include "glue/at_port_b.h"
#include "parts.h"
#include "stimulus/wiggle.h"

#define PART at_port_b

static const signal_entry signals[] = {
    INPUT_AS("cs_n", bus.cs_n, 1),
    INPUT_AS("rd_n", bus.rd_n, 1),
    INPUT_AS("wr_n", bus.wr_n, 1),
    INPUT_AS("d_i", bus.d_i, 4),
    INPUT(reset, 1),
    INPUT(refresh_detect, 1),
    INPUT(out2, 1),
    INPUT(channel_check, 1),
    INPUT(parity_error, 1),
    DATA_DRIVERS,
    OUTPUT(control, 4),
    OUTPUT(speaker, 1),
};

PART_FUNCTIONS(at_port_b)

const part at_port_b_part = {PART_BASICS(at_port_b, signals), .title = "AT port B",
                             .fuzz = wiggle_inputs};
