/* The DMA page registers: a 74LS612, with sixteen bytes that the CPU can write and read back. Eight
 * of them give A23-A16 to a DMA channel or to refresh; the rest are spare.
 *
 *   port      87h  83h  81h  82h  8Bh  89h  8Ah  8Fh
 *   channel   0    1    2    3    5    6    7    refresh
 *
 * That odd order is what four gates make of the acknowledges. In every tick `page` takes register
 *
 *   {-DACK4, !(-DACK0 && -REFRESH), -DACK2 && -DACK6, -DACK3 && -DACK7}
 *
 * since channels 0 to 3 get the bus through channel 4. Reads and writes are as in docs/twins.md.
 * `page` and a read see a register as the tick found it. Nothing resets them. Compared:
 * registers[0] to registers[15], which like `page` are 0 at power-on. */
#ifndef TWINXT_AT_PAGES_H
#define TWINXT_AT_PAGES_H

#include "bus.h"

enum { AT_PAGE_REGISTERS = 16 };

typedef struct {
    chip_bus bus;
    uint8_t dack_n;
    bool refresh_n;
} at_pages_inputs;

typedef struct {
    data_drivers data;
    uint8_t page;
} at_pages_outputs;

typedef struct {
    at_pages_inputs in;
    at_pages_outputs out;
    uint8_t registers[AT_PAGE_REGISTERS];
    bool was_writing;
} at_pages;

void at_pages_init(at_pages *pages);
void at_pages_tick(at_pages *pages);

#endif
