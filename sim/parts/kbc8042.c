#include "chips/kbc8042.h"
#include "parts.h"

#define PART kbc8042
static const signal_entry signals[] = {
    CHIP_BUS(1),
    INPUT(reset_n, 1),
    INPUT(step, 1),
    INPUT(switches, 6),
    INPUT(kbd_clk_i, 1),
    INPUT(kbd_data_i, 1),
    INPUT(aux_clk_i, 1),
    INPUT(aux_data_i, 1),
    OUTPUT(irq1, 1),
    OUTPUT(irq12, 1),
    OUTPUT(a20, 1),
    OUTPUT(cpu_reset_n, 1),
    OUTPUT(kbd_clk_o, 1),
    OUTPUT(kbd_data_o, 1),
    OUTPUT(aux_clk_o, 1),
    OUTPUT(aux_data_o, 1),
    REGISTER("state", state, 3),
    REGISTER("port", port, 1),
    REGISTER("bits", bits, 4),
    REGISTER("retried", retried, 1),
    REGISTER("timer", timer, 12),
    REGISTER("command", command, 8),
    REGISTER("input_buffer", input_buffer, 8),
    REGISTER("output_buffer", output_buffer, 8),
    REGISTER("pending", pending, 8),
    REGISTER("ibf", ibf, 1),
    REGISTER("obf", obf, 1),
    REGISTER("was_command", was_command, 1),
    REGISTER("aux_full", aux_full, 1),
    REGISTER("timed_out", timed_out, 1),
    REGISTER("parity_error", parity_error, 1),
    REGISTER("poll", poll, 2),
    REGISTER("gates", gates, 2),
    REGISTER("breaking", breaking, 1),
    REGISTER("secure", secure, 1),
    REGISTER("password_length", password_length, 4),
    REGISTER("matched", matched, 4),
    MEMORY("ram", ram, 8),
};

PART_FUNCTIONS(kbc8042)

const part kbc8042_part = {PART_BASICS(kbc8042, signals), .title = "8042 keyboard controller",
                           .fuzz = kbc8042_fuzz};
