#include "glue/at_address.h"
#include "parts.h"
#include "stimulus/wiggle.h"

#define PART at_address

static const signal_entry signals[] = {
    INPUT(ale, 1),
    INPUT(cpu_ad, 20),
    INPUT(bhe_n, 1),
    INPUT(cpu_a20, 1),
    INPUT(a20_gate, 1),
    INPUT(second_half, 1),
    INPUT(held, 1),
    INPUT(page, 8),
    INPUT(refresh_n, 1),
    INPUT(row, 8),
    INPUT(master_n, 1),
    INPUT(master_a, 24),
    INPUT(master_sbhe_n, 1),
    INPUT(dma1_adstb, 1),
    INPUT(dma1_d, 8),
    INPUT(dma1_a, 8),
    INPUT(dma2_aen, 1),
    INPUT(dma2_adstb, 1),
    INPUT(dma2_d, 8),
    INPUT(dma2_a, 8),
    OUTPUT(a, 24),
    OUTPUT(sbhe_n, 1),
    REGISTER("cpu_address", cpu_address, 21),
    REGISTER("cpu_bhe_n", cpu_bhe_n, 1),
    REGISTER("dma1_upper", dma1_upper, 8),
    REGISTER("dma2_upper", dma2_upper, 8),
};

PART_FUNCTIONS(at_address)

const part at_address_part = {PART_BASICS(at_address, signals), .title = "AT address bus",
                              .fuzz = wiggle_inputs};
