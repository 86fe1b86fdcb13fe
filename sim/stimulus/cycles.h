/* Bus cycles, played on a bench for tests and for random stimulus. */
#ifndef TWINXT_CYCLES_H
#define TWINXT_CYCLES_H

#include "bus.h"
#include "lockstep/bench.h"

/* A cycle has one tick of address, the strobe, and one tick of hold, in which it takes effect. */
enum { STROBE_TICKS = 6 };

/* These four find the part's pins by the names of CHIP_BUS or CHANNEL_PORTS in its table. `port`
 * is a chip's register number or a card's port address. */
void write_port(bench *b, unsigned port, uint8_t value);
uint8_t read_port(bench *b, unsigned port);
void write_port_for(bench *b, unsigned port, uint8_t value, unsigned strobe_ticks);
uint8_t read_port_for(bench *b, unsigned port, unsigned strobe_ticks);

/* A card's memory. The strobe is stretched while its `io_ch_rdy` output, if it has one, is low. */
void write_memory(bench *b, uint32_t address, uint8_t value);
uint8_t read_memory(bench *b, uint32_t address);

/* One DMA cycle with a card: a byte to it, or from it. `last` raises T/C. */
void dma_to_card(bench *b, unsigned channel, uint8_t value, bool last);
uint8_t dma_from_card(bench *b, unsigned channel, bool last);

/* Raises the part's `reset` or `reset_drv` pin for a few ticks. */
void pulse_reset(bench *b);

/* Sets the bus pins at random for a few ticks, breaking every rule of timing, and leaves the bus
 * idle. Both twins must still agree. */
void scramble_bus(bench *b, rng *r, unsigned near_address);
/* The same for a card, which is also pulled out and put back on any tick. */
void scramble_slot(bench *b, rng *r, unsigned near_address);

#endif
