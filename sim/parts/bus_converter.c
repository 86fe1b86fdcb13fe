#include "glue/bus_converter.h"
#include "parts.h"
#include "stimulus/wiggle.h"

#define PART bus_converter

static const signal_entry signals[] = {
    INPUT(clk_fall, 1),
    INPUT(corrected, 1),
    INPUT(a0, 1),
    INPUT(bhe_n, 1),
    INPUT_AS("ior_n", commands.ior_n, 1),
    INPUT_AS("iow_n", commands.iow_n, 1),
    INPUT_AS("memr_n", commands.memr_n, 1),
    INPUT_AS("memw_n", commands.memw_n, 1),
    INPUT(ch16_n, 1),
    INPUT(direct, 1),
    INPUT(irdy, 1),
    INPUT(wide_d, 16),
    INPUT(narrow_d, 8),
    OUTPUT(ordy, 1),
    OUTPUT_AS("iior_n", commands.ior_n, 1),
    OUTPUT_AS("iiow_n", commands.iow_n, 1),
    OUTPUT_AS("imrd_n", commands.memr_n, 1),
    OUTPUT_AS("imwr_n", commands.memw_n, 1),
    OUTPUT(ia0, 1),
    OUTPUT(id, 8),
    OUTPUT(d, 16),
    REGISTER("count", count, 4),
};

PART_FUNCTIONS(bus_converter)

const part bus_converter_part = {PART_BASICS(bus_converter, signals), .title = "M24 bus converter",
                                 .fuzz = wiggle_inputs};
