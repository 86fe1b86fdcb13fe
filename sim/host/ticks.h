/* The machine's time, as the host's devices count it. `hz` is the frequency of its crystal. */
#ifndef TWINXT_TICKS_H
#define TWINXT_TICKS_H

#include "bus.h"

#define NEVER UINT64_MAX

/* On a PC. It sets how often a device looks at the machine, which suits a faster crystal too. */
enum { MILLISECOND = CRYSTAL_HZ / 1000 };

static inline uint64_t earlier(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* Anything beyond some thousand years is NEVER. */
static inline uint64_t ticks_of_seconds(uint32_t hz, double seconds)
{
    return seconds < 1e11 ? (uint64_t)(seconds * hz) : NEVER;
}

static inline double seconds_of_ticks(uint32_t hz, uint64_t ticks)
{
    return (double)ticks / hz;
}

#endif
