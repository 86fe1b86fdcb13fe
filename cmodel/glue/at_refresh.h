/* The AT's refresh logic, which frees DMA channel 0: a counter of rows, and a cycle of three clocks
 * that reads one. It moves as CLK falls.
 *
 *   state      IDLE  | SETUP  | STROBE | SAMPLE |  IDLE
 *   refresh_n  ------___________________________-------
 *   memr_n     ---------------__________________-------
 *
 * IDLE is left if `request` and `granted` are high, or if a bus master asks by pulling -REFRESH low
 * itself (master_n and refresh_n_i are low). `detect`, which port B shows, then toggles. SAMPLE
 * lasts until io_ch_rdy is high, and its end adds 1 to `row`. A fall with `reset` goes to IDLE and
 * does nothing else.
 *
 * Compared: state (2 bits). At power-on it is IDLE, and `row` and `detect` are 0. */
#ifndef TWINXT_AT_REFRESH_H
#define TWINXT_AT_REFRESH_H

#include "bus.h"

enum { REFRESH_IDLE, REFRESH_SETUP, REFRESH_STROBE, REFRESH_SAMPLE };

typedef struct {
    bool clk_fall, reset;
    bool request, granted;
    bool master_n, refresh_n_i;
    bool io_ch_rdy;
} at_refresh_inputs;

typedef struct {
    bool refresh_n, memr_n;
    uint8_t row;
    bool detect;
} at_refresh_outputs;

typedef struct {
    at_refresh_inputs in;
    at_refresh_outputs out;
    uint8_t state;
} at_refresh;

void at_refresh_init(at_refresh *refresh);
void at_refresh_tick(at_refresh *refresh);

#endif
