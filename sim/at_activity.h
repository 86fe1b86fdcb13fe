/* What the AT's bus is doing, for reports, traces and the debugger. */
#ifndef TWINXT_AT_ACTIVITY_H
#define TWINXT_AT_ACTIVITY_H

#include "machines/at_board.h"
#include "narration.h"

bus_activity at_board_activity(const at_board *board);

#endif
