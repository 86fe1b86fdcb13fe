/* Cycles of the AT's I/O channel, played on a `prototype16` bench. */
#ifndef TWINXT_PROTOTYPE16_CYCLES_H
#define TWINXT_PROTOTYPE16_CYCLES_H

#include "cards/prototype16.h"
#include "stimulus/cycles.h"

static inline prototype16 *card16(bench *b)
{
    return bench_state(b);
}

/* A tick of address, the strobe, and a tick of hold. Returns what the card drove. */
static inline uint16_t strobe16(bench *b, bool *strobe_n, uint32_t a, bool sbhe_n, uint16_t d)
{
    isa_channel *bus = &card16(b)->in.bus;
    bus->a = a;
    bus->sbhe_n = sbhe_n;
    bus->d_i = d;
    bench_tick(b);
    *strobe_n = false;
    bench_ticks(b, STROBE_TICKS);
    uint16_t driven = card16(b)->out.d_o;
    *strobe_n = true;
    bus->tc = false;
    bench_tick(b);
    return driven;
}

static inline void write_register16(bench *b, unsigned port, unsigned value)
{
    strobe16(b, &card16(b)->in.bus.iow_n, port, false, (uint16_t)value);
}

static inline uint16_t read_register16(bench *b, unsigned port)
{
    return strobe16(b, &card16(b)->in.bus.ior_n, port, false, WORD_FLOATING);
}

static inline void acknowledge16(bench *b, bool active)
{
    card16(b)->in.bus.dack_n = (uint8_t) ~((unsigned)active << PROTOTYPE16_DMA);
    card16(b)->in.bus.aen = active;
}

/* One DMA cycle of channel 5. `last` raises T/C. */
static inline uint16_t dma16(bench *b, bool *strobe_n, uint16_t d, bool last)
{
    acknowledge16(b, true);
    card16(b)->in.bus.tc = last;
    uint16_t driven = strobe16(b, strobe_n, 0, false, d);
    acknowledge16(b, false);
    bench_tick(b);
    return driven;
}

#endif
