#include "chips/uart8250.h"
#include "parts.h"

#define PART uart8250
static const signal_entry signals[] = {
    CHIP_BUS(3),
    INPUT(mr, 1),
    INPUT(variant, 2),
    INPUT(xin, 1),
    INPUT(sin, 1),
    INPUT(cts_n, 1),
    INPUT(dsr_n, 1),
    INPUT(ri_n, 1),
    INPUT(dcd_n, 1),
    OUTPUT(intr, 1),
    OUTPUT(sout, 1),
    OUTPUT(dtr_n, 1),
    OUTPUT(rts_n, 1),
    OUTPUT(out1_n, 1),
    OUTPUT(out2_n, 1),
    REGISTER("rbr", rbr, 8),
    REGISTER("ier", ier, 4),
    REGISTER("lcr", lcr, 8),
    REGISTER("mcr", mcr, 5),
    REGISTER("msr", msr, 8),
    REGISTER("scr", scr, 8),
    REGISTER("divisor", divisor, 16),
    REGISTER("errors", errors, 4),
    REGISTER("data_ready", data_ready, 1),
    REGISTER("thre_pending", thre_pending, 1),
    REGISTER("timed_out", timed_out, 1),
    REGISTER("fifo_enabled", fifo_enabled, 1),
    REGISTER("trigger", trigger, 2),
    REGISTER("rx_count", rx_count, 5),
    REGISTER("tx_count", tx_count, 5),
    REGISTER("tx_busy", tx_busy, 1),
    REGISTER("tx_shift", tx_shift, 10),
    REGISTER("tx_time", tx_time, 8),
    REGISTER("rx_state", rx_state, 2),
    REGISTER("rx_idle", rx_idle, 10),
    REGISTER("rx_faulty", rx_faulty, 5),
};

PART_FUNCTIONS(uart8250)

const part uart8250_part = {PART_BASICS(uart8250, signals), .title = "8250, 16450 and 16550 UART",
                            .fuzz = uart8250_fuzz};
