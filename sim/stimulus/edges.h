/* Random numbers for testing a comparison. Uniform ones are seldom equal, and when they are not,
 * they differ in so many bits that a comparator may ignore any one of them and still be right. */
#ifndef TWINXT_EDGES_H
#define TWINXT_EDGES_H

#include "stimulus/rng.h"

/* `value` itself, the number below or above it, or the same with one of its `bits` inverted. */
static inline uint32_t rng_near(rng *r, uint32_t value, unsigned bits)
{
    uint32_t near =
        rng_one_in(r, 2) ? value + rng_below(r, 3) - 1 : value ^ 1U << rng_below(r, bits);
    return (uint32_t)(near & ((UINT64_C(1) << bits) - 1));
}

#endif
