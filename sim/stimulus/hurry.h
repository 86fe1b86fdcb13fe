/* Cutting a long wait short, by setting the counter that times it. */
#ifndef TWINXT_HURRY_H
#define TWINXT_HURRY_H

#include "lockstep/bench.h"

/* A random run of `twinxt check` is this long, and can reach only the pins. */
enum { PINS_ONLY_TICKS = 20000 };

static inline bool may_hurry(const bench *b)
{
    return bench_now(b) > PINS_ONLY_TICKS;
}

static inline void hurry(bench *b, const char *counter, uint32_t value)
{
    if (may_hurry(b))
        bench_poke(b, counter, value);
}

#endif
