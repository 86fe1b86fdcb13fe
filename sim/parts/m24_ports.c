#include "glue/m24_ports.h"
#include "parts.h"
#include "stimulus/wiggle.h"

#define PART m24_ports

static const signal_entry signals[] = {
    CHIP_BUS(3),        INPUT(reset, 1),         INPUT(sw0, 8),          INPUT(sw1, 8),
    INPUT(out2, 1),     INPUT(channel_check, 1), INPUT(parity_error, 1), OUTPUT(control, 8),
    OUTPUT(speaker, 1),
};

PART_FUNCTIONS(m24_ports)

const part m24_ports_part = {PART_BASICS(m24_ports, signals),
                             .title = "M24 control and configuration ports", .fuzz = wiggle_inputs};
