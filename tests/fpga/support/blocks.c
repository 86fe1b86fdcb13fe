#include "fpga/support/blocks.h"

#include <stdlib.h>
#include <string.h>

#include "check.h"

/* The blocks that this build has, and then NULL (see cmake/Boards.cmake). */
extern const rtl_class *const fpga_blocks[];

static circuit last;

/* Closing a block writes its counts for `./xt coverage`. */
static void close_last(void)
{
    circuit_close(&last);
}

circuit open_block(const char *name)
{
    static bool closes_at_exit;
    close_last();
    for (const rtl_class *const *block = fpga_blocks; *block != NULL; block++) {
        if (strcmp((*block)->name, name) != 0)
            continue;
        last = circuit_open(*block);
        closes_at_exit = closes_at_exit || atexit(close_last) == 0;
        return last;
    }
    test_skip("TWINXT_ONLY leaves this block's Verilog out");
}
