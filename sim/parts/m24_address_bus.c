#include "glue/m24_address_bus.h"
#include "parts.h"
#include "stimulus/wiggle.h"

#define PART m24_address_bus

static const signal_entry signals[] = {
    INPUT(ale, 1),          INPUT(cpu_ad, 20), INPUT(cpu_bhe_n, 1),
    INPUT(aen, 1),          INPUT(adstb, 1),   INPUT(dma_d, 8),
    INPUT(dma_a, 8),        INPUT(dack2_n, 1), INPUT(dack3_n, 1),
    INPUT(ext_ack_n, 1),    INPUT(ext_a, 20),  INPUT(ext_bhe_n, 1),
    INPUT(page_write_n, 1), INPUT(page_a, 2),  INPUT(d, 4),
    OUTPUT(a, 20),          OUTPUT(bhe_n, 1),  REGISTER("pages", pages, 16),
};

PART_FUNCTIONS(m24_address_bus)

const part m24_address_bus_part = {PART_BASICS(m24_address_bus, signals),
                                   .title = "M24 address latches and DMA segments",
                                   .fuzz = wiggle_inputs};
