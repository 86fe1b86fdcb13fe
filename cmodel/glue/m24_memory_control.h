/* DRAM control and parity, of the M24's motherboard and of its memory expansion board. A bank is
 * 128 KB: nine chips for the even bytes (the low lane) and nine for the odd ones. Bit n of a strobe
 * is bank n, which A19-A17 name. m24_decoder.h says which banks `switches` put on which board.
 *
 * A cycle *wants* the low lane if A0 is 0, and the high one if -BHE is. A memory command takes
 * three ticks, 40 ns apart, to get going, each with the inputs that it finds:
 *
 *   1. MA is the row, A8-A1. If the bank is fitted, RAS falls: on the motherboard, in the wanted
 *      lanes of all its fitted banks; on the expansion board, in both lanes of all its fitted
 *      banks. With DACK0 it is a refresh instead: RAS falls in both lanes of every fitted bank,
 *      and A0 takes A7's place in MA6, so that 128 addresses in a row reach all 128 rows.
 *   2. MA is the column, A16-A9.
 *   3. we_n = memw_n, and each md_o is its half of `d` with odd parity in bit 8. Unless it is a
 *      refresh, CAS falls in the wanted lanes of the addressed bank, where RAS is low.
 *
 * The first tick without a command, after one with, raises RAS, CAS and we_n. If we_n was high, it
 * checks the md_i of each lane in which a CAS was low. Bad parity sets parity_error if that bank is
 * on the motherboard; on the expansion board it pulls chck_n low for one tick. check_n high clears
 * parity_error, and wins. At power-on the strobes, we_n and chck_n are high, and the rest is 0. */
#ifndef TWINXT_M24_MEMORY_CONTROL_H
#define TWINXT_M24_MEMORY_CONTROL_H

#include "glue/dram_control.h"
#include "glue/m24_decoder.h"

enum { M24_LOW, M24_HIGH, M24_LANES };
enum { M24_NO_BANK = (1 << M24_BANKS) - 1 };

typedef struct {
    uint8_t switches; /* 4 bits */
    uint32_t a;
    bool bhe_n;
    uint16_t d;
    bool memr_n, memw_n, dack0_n;
    uint16_t md_i[M24_LANES]; /* md_low_i, md_high_i */
    bool check_n;
} m24_memory_control_inputs;

typedef struct {
    uint8_t ras_n[M24_LANES], cas_n[M24_LANES]; /* ras_low_n, ras_high_n, ...: 5 bits */
    uint8_t ma;
    bool we_n;
    uint16_t md_o[M24_LANES];
    bool parity_error, chck_n;
} m24_memory_control_outputs;

typedef struct {
    m24_memory_control_inputs in;
    m24_memory_control_outputs out;
    uint8_t age; /* of the command, in ticks, up to 3 */
    bool refreshing;
} m24_memory_control;

void m24_memory_control_init(m24_memory_control *control);
void m24_memory_control_tick(m24_memory_control *control);

/* Whether a tick has nothing to do, unless check_n has risen. */
static inline bool m24_memory_control_idle(const m24_memory_control *control, bool commanded)
{
    return control->age == (commanded ? DRAM_UNDER_WAY : DRAM_ROW_TICK) && control->out.chck_n;
}

/* The pins of one lane's DRAM, whose other five banks are never strobed. */
static inline void m24_wire_dram(const m24_memory_control_outputs *control, unsigned lane,
                                 dram4164_inputs *dram)
{
    const unsigned absent = DRAM_NO_BANK & ~(unsigned)M24_NO_BANK;
    dram->ras_n = (uint16_t)(control->ras_n[lane] | absent);
    dram->cas_n = (uint16_t)(control->cas_n[lane] | absent);
    dram->ma = control->ma;
    dram->we_n = control->we_n;
    dram->d = control->md_o[lane];
}

#endif
