/* Cycles on the 16-bit bus of the M24's display, for its tests and its random stimulus. */
#ifndef TWINXT_M24_DISPLAY_CYCLES_H
#define TWINXT_M24_DISPLAY_CYCLES_H

#include "cards/m24_display.h"
#include "lockstep/bench.h"

typedef struct {
    uint16_t word;
    unsigned ticks; /* until `ready` rose, or `patience` ran out */
} m24_display_cycle;

static inline m24_display_cycle play_display_cycle(bench *b, m24_display_bus bus, unsigned patience)
{
    m24_display *card = bench_state(b);
    m24_display_cycle cycle = {0};
    card->in.mem = bus;
    do
        bench_tick(b);
    while (++cycle.ticks < patience && !card->out.ready);
    cycle.word = card->out.mem_d_o;
    card->in.mem.rd_n = card->in.mem.wr_n = true;
    bench_tick(b);
    return cycle;
}

#endif
