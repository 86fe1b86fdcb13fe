#include "cards/prototype16.h"
#include "parts.h"

#define PART prototype16
#define CONTACT(pin, bits) INPUT_AS(#pin, bus.pin, bits)

static const signal_entry signals[] = {
    CONTACT(reset_drv, 1),
    CONTACT(a, 24),
    CONTACT(sbhe_n, 1),
    CONTACT(aen, 1),
    CONTACT(ior_n, 1),
    CONTACT(iow_n, 1),
    CONTACT(memr_n, 1),
    CONTACT(memw_n, 1),
    CONTACT(refresh_n, 1),
    CONTACT(dack_n, 8),
    CONTACT(tc, 1),
    CONTACT(d_i, 16),
    INPUT(io_ch_rdy, 1),
    INPUT(installed, 1),
    OUTPUT(d_o, 16),
    OUTPUT(irq, 16),
    OUTPUT(iocs16_n, 1),
    OUTPUT(memcs16_n, 1),
    OUTPUT(zero_ws_n, 1),
    OUTPUT(io_ch_ck_n, 1),
    OUTPUT(drq5, 1),
    OUTPUT_AS("master_n", master.master_n, 1),
    OUTPUT_AS("master_a", master.a, 24),
    OUTPUT_AS("master_sbhe_n", master.sbhe_n, 1),
    OUTPUT_AS("master_memr_n", master.memr_n, 1),
    OUTPUT_AS("master_memw_n", master.memw_n, 1),
    REGISTER("control", control, 12),
    REGISTER("pages", pages, 16),
    REGISTER("address", address, 16),
    REGISTER("pointer", pointer, 16),
    REGISTER("step", step, 4),
    MEMORY("buffer", buffer, 16),
};

PART_FUNCTIONS(prototype16)

const part prototype16_part = {PART_BASICS(prototype16, signals), .title = "16-bit prototype card",
                               .fuzz = prototype16_fuzz};
