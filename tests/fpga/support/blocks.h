/* The blocks of rtl/fpga/, for the suites in tests/fpga/. */
#ifndef TWINXT_BLOCKS_H
#define TWINXT_BLOCKS_H

#include "fpga/support/circuit.h"

/* A block at power-on. It lasts until the next is opened. */
circuit open_block(const char *name);

#endif
