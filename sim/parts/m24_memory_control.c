#include "glue/m24_memory_control.h"
#include "parts.h"
#include "stimulus/wiggle.h"

#define PART m24_memory_control

static const signal_entry signals[] = {
    INPUT(switches, 4),
    INPUT(a, 20),
    INPUT(bhe_n, 1),
    INPUT(d, 16),
    INPUT(memr_n, 1),
    INPUT(memw_n, 1),
    INPUT(dack0_n, 1),
    INPUT_AS("md_low_i", md_i[M24_LOW], 9),
    INPUT_AS("md_high_i", md_i[M24_HIGH], 9),
    INPUT(check_n, 1),
    OUTPUT_AS("ras_low_n", ras_n[M24_LOW], 5),
    OUTPUT_AS("ras_high_n", ras_n[M24_HIGH], 5),
    OUTPUT_AS("cas_low_n", cas_n[M24_LOW], 5),
    OUTPUT_AS("cas_high_n", cas_n[M24_HIGH], 5),
    OUTPUT(ma, 8),
    OUTPUT(we_n, 1),
    OUTPUT_AS("md_low_o", md_o[M24_LOW], 9),
    OUTPUT_AS("md_high_o", md_o[M24_HIGH], 9),
    OUTPUT(parity_error, 1),
    OUTPUT(chck_n, 1),
};

PART_FUNCTIONS(m24_memory_control)

const part m24_memory_control_part = {PART_BASICS(m24_memory_control, signals),
                                      .title = "M24 DRAM control and parity",
                                      .fuzz = wiggle_inputs};
