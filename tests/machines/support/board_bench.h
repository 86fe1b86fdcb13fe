/* What the suites of the board share. */
#ifndef TWINXT_BOARD_BENCH_H
#define TWINXT_BOARD_BENCH_H

#include "check.h"
#include "stimulus/driver.h"

/* Out of reset, and set up as by a BIOS, but with no refresh yet. */
static inline board *started(bench *b)
{
    drive_reset(b);
    drive_set_up_chips(b);
    return bench_state(b);
}

#endif
