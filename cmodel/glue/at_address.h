/* The AT's address bus: 24 lines and -SBHE, from whoever has the bus. The first row that applies:
 *
 *                      A23-A16            A15-A8      A7-A0             -SBHE
 *   `held` is low      cpu_address, with A0 set if second_half          cpu_bhe_n
 *   refresh_n is low   page               0           row               high
 *   master_n is low    master_a                                         master_sbhe_n
 *   dma2_aen           {page[7:1], dma2_upper, dma2_a, 0}               low
 *   otherwise          page               dma1_upper  dma1_a            !A0
 *
 * So the second 8237 counts words, and reaches 128 KB from a page. Both outputs follow the inputs
 * at once. A tick with `ale` sets cpu_address (21 bits) to {cpu_a20 && a20_gate, cpu_ad}, and
 * cpu_bhe_n to bhe_n. A tick with dma1_adstb sets dma1_upper to dma1_d, and likewise for the second
 * 8237. Those four registers are compared, and are 0 at power-on. */
#ifndef TWINXT_AT_ADDRESS_H
#define TWINXT_AT_ADDRESS_H

#include "isa.h"

typedef struct {
    bool ale;
    uint32_t cpu_ad;
    bool bhe_n, cpu_a20, a20_gate, second_half;
    bool held;
    uint8_t page;
    bool refresh_n;
    uint8_t row;
    bool master_n;
    uint32_t master_a;
    bool master_sbhe_n;
    bool dma1_adstb;
    uint8_t dma1_d, dma1_a;
    bool dma2_aen, dma2_adstb;
    uint8_t dma2_d, dma2_a;
} at_address_inputs;

typedef struct {
    uint32_t a;
    bool sbhe_n;
} at_address_outputs;

typedef struct {
    at_address_inputs in;
    at_address_outputs out;
    uint32_t cpu_address;
    bool cpu_bhe_n;
    uint8_t dma1_upper, dma2_upper;
} at_address;

void at_address_init(at_address *bus);
void at_address_tick(at_address *bus);

/* The pieces of a tick: the CPU's latches, the 8237s' latches, and the outputs. */
void at_address_latch_cpu(at_address *bus);
void at_address_latch_dma(at_address *bus);
void at_address_settle(at_address *bus);

#endif
