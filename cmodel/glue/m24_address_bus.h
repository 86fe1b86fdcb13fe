/* The M24's address bus, with -BHE. It follows these at once:
 *
 *   aen high         {page, dma_upper, dma_a}, and -BHE is low if A0 is high: DMA moves bytes
 *   ext_ack_n low    ext_a and ext_bhe_n
 *   otherwise        what the last tick with ALE found on cpu_ad and cpu_bhe_n
 *
 * dma_upper is dma_d of the last tick with ADSTB. `page` is one of the four segment registers,
 * number {dack2_n, dack3_n}: port 81h for channel 2, 82h for channel 3, 83h for channels 0 and 1.
 * In the first tick in which page_write_n is high again, register page_a takes `d`.
 * At power-on every register is 0.
 *
 * Compared register: pages[15:0], with number n in bits 4n+3 to 4n. */
#ifndef TWINXT_M24_ADDRESS_BUS_H
#define TWINXT_M24_ADDRESS_BUS_H

#include "bus.h"

typedef struct {
    bool ale;
    uint32_t cpu_ad;
    bool cpu_bhe_n;

    bool aen, adstb;
    uint8_t dma_d, dma_a;
    bool dack2_n, dack3_n;

    bool ext_ack_n;
    uint32_t ext_a;
    bool ext_bhe_n;

    bool page_write_n;
    uint8_t page_a, d; /* 2 and 4 bits */
} m24_address_bus_inputs;

typedef struct {
    uint32_t a;
    bool bhe_n;
} m24_address_bus_outputs;

typedef struct {
    m24_address_bus_inputs in;
    m24_address_bus_outputs out;
    m24_address_bus_outputs cpu; /* the latches */
    uint8_t dma_upper;
    uint16_t pages;
    bool was_writing;
} m24_address_bus;

void m24_address_bus_init(m24_address_bus *bus);
void m24_address_bus_tick(m24_address_bus *bus);
void m24_address_bus_settle(m24_address_bus *bus);

/* A tick with ALE and nothing else, while the CPU has the bus. Returns false if nothing moved. */
static inline bool m24_address_bus_latch(m24_address_bus *bus, uint32_t cpu_ad, bool cpu_bhe_n)
{
    bool moved = bus->cpu.a != cpu_ad || bus->cpu.bhe_n != cpu_bhe_n;
    bus->out = bus->cpu = (m24_address_bus_outputs){cpu_ad, cpu_bhe_n};
    return moved;
}

#endif
