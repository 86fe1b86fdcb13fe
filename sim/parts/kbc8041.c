#include "chips/kbc8041.h"
#include "parts.h"

#define PART kbc8041
static const signal_entry signals[] = {
    CHIP_BUS(1),
    INPUT(reset_n, 1),
    INPUT(hold_n, 1),
    INPUT(kbd_data_i, 1),
    INPUT(step, 1),

    OUTPUT(obf, 1),
    OUTPUT(kbd_clk_o, 1),
    OUTPUT(kbd_data_o, 1),

    REGISTER("in_byte", in_byte, 8),
    REGISTER("out_byte", out_byte, 8),
    REGISTER("ibf", ibf, 1),
    REGISTER("command", command, 1),
    REGISTER("state", state, 2),
    REGISTER("slot", slot, 7),
    REGISTER("hold", hold, 5),
    REGISTER("shift", shift, 8),
};

PART_FUNCTIONS(kbc8041)

const part kbc8041_part = {PART_BASICS(kbc8041, signals),
                           .title = "8041 keyboard controller of the M24", .fuzz = kbc8041_fuzz};
