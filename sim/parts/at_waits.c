#include "glue/at_waits.h"
#include "parts.h"
#include "stimulus/wiggle.h"

#define PART at_waits

static const signal_entry signals[] = {
    INPUT(command, 1), INPUT(memory, 1),     INPUT(board_memory, 1),
    INPUT(wide, 1),    INPUT(zero_ws_n, 1),  INPUT(io_ch_rdy, 1),
    OUTPUT(ready, 1),  OUTPUT(dma_ready, 1), REGISTER("age", age, 4),
};

PART_FUNCTIONS(at_waits)

const part at_waits_part = {PART_BASICS(at_waits, signals), .title = "AT wait states",
                            .fuzz = wiggle_inputs};
