/* The AT's wait states. The board is not ready until a command has lasted long enough:
 *
 *   wait states                      usually   with -0WS low
 *   board_memory                     0         0
 *   else `wide` and `memory`         1         0
 *   else `wide` (a 16-bit port)      1         1
 *   else (8 bits, or -INTA)          4         2
 *
 * `age` counts the ticks that the command has had, and READY is asked for a tick before the fall of
 * CLK that takes it. In every tick, with x the value before and x' the one after:
 *
 *   age'       = !command ? 0 : age == 13 ? 13 : age + 1
 *   ready'     = command && io_ch_rdy && age >= 1 + 3 * wait states
 *   dma_ready' = command && io_ch_rdy && age == 13
 *
 * An 8237, at half the CPU's clock, so gets one wait state. Compared: age (4 bits). All three are 0
 * at power-on. */
#ifndef TWINXT_AT_WAITS_H
#define TWINXT_AT_WAITS_H

#include "bus.h"

typedef struct {
    bool command; /* any of the channel's four, or -INTA */
    bool memory;  /* -MEMR or -MEMW */
    bool board_memory, wide;
    bool zero_ws_n, io_ch_rdy;
} at_waits_inputs;

typedef struct {
    bool ready, dma_ready;
} at_waits_outputs;

typedef struct {
    at_waits_inputs in;
    at_waits_outputs out;
    uint8_t age;
} at_waits;

void at_waits_init(at_waits *waits);
void at_waits_tick(at_waits *waits);

#endif
