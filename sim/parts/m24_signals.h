/* What the tables of the M24 and of its board share. */
#ifndef TWINXT_M24_SIGNALS_H
#define TWINXT_M24_SIGNALS_H

#include "machines/m24_board.h"
#include "narration.h"

/* `m24_straps straps` among the inputs. */
#define M24_STRAPS                                                                                 \
    INPUT_AS("sw0", straps.sw0, 8), INPUT_AS("sw1", straps.sw1, 8),                                \
        INPUT_AS("corrected", straps.corrected, 1)

bus_activity m24_board_activity(const m24_board *board);

#endif
