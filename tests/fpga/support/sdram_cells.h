/* The PC's memory, as rtl/fpga/sdram_memory.v lays it out in the SDRAM. */
#ifndef TWINXT_SDRAM_CELLS_H
#define TWINXT_SDRAM_CELLS_H

#include "fpga/support/sdram_model.h"
#include "glue/dram_control.h"

/* What the dram4164 of one of `lanes` byte lanes would hold at `address`. */
static inline uint16_t sdram_cell(const sdram_model *m, uint32_t address, unsigned lane,
                                  unsigned lanes)
{
    uint16_t word = sdram_model_peek(m, address);
    return lanes == 1 ? word & DRAM_FLOATING : with_parity((uint8_t)(word >> 8 * lane));
}

#endif
