/* DRAM control, for up to ten banks of 64 KB. A memory command takes three ticks to get going:
 *
 *   1. MA is the row, A7-A0, and RAS falls in the bank that A19-A16 name, if it is fitted.
 *   2. MA is the column, A15-A8.
 *   3. CAS falls in that bank; -WE and the data, with odd parity in bit 8, stand with it.
 *
 * With DACK0, RAS falls in all banks and CAS in none: a refresh. The end of the command raises all
 * three, and checks the parity of a byte that was read. An error stays until check_n is high. */
#ifndef TWINXT_DRAM_CONTROL_H
#define TWINXT_DRAM_CONTROL_H

#include "bus.h"

#include "chips/dram4164.h"

/* The age of a command. */
enum { DRAM_ROW_TICK, DRAM_COLUMN_TICK, DRAM_STROBE_TICK, DRAM_UNDER_WAY };

typedef struct {
    uint8_t banks;
    uint32_t a;
    uint8_t d;
    bool memr_n, memw_n, dack0_n;
    uint16_t md_i;
    bool check_n;
} dram_control_inputs;

typedef struct {
    uint16_t ras_n, cas_n;
    uint8_t ma;
    bool we_n;
    uint16_t md_o;
    bool parity_error;
} dram_control_outputs;

typedef struct {
    dram_control_inputs in;
    dram_control_outputs out;
    uint8_t age; /* of the command, in ticks, up to 3 */
    bool refreshing;
} dram_control;

void dram_control_init(dram_control *control);
void dram_control_tick(dram_control *control);

/* The DRAM's pins, from the control's. */
static inline void dram_control_wire(const dram_control_outputs *control, dram4164_inputs *dram)
{
    dram->ras_n = control->ras_n;
    dram->cas_n = control->cas_n;
    dram->ma = control->ma;
    dram->we_n = control->we_n;
    dram->d = control->md_o;
}

/* A byte as it is stored, with an odd number of ones in its nine bits. */
static inline uint16_t with_parity(uint8_t byte)
{
    enum { EVEN_NIBBLES = 0x9669 }; /* bit n is set if n has an even number of ones */
    return (uint16_t)((EVEN_NIBBLES >> ((byte ^ byte >> 4) & 0xF) & 1) << 8 | byte);
}

static inline bool parity_holds(uint16_t cell)
{
    return with_parity((uint8_t)cell) == cell;
}

/* Whether a tick has nothing to do, unless check_n has risen. */
static inline bool dram_control_idle(const dram_control *control, bool commanded)
{
    return control->age == (commanded ? DRAM_UNDER_WAY : DRAM_ROW_TICK);
}

#endif
