/* Many ticks in one call, with the inputs as they stand. Knowing that, the engine can do less:
 * with the Verilog alone it copies only what is looked at, and in lockstep the twins run on two
 * threads. The first ticks the Verilog and leaves what it wrote in a ring; the second ticks the
 * model and compares. Every signal is still compared on every tick, and a divergence leaves the
 * bench at the tick that diverged. TWINXT_THREADS=1 in the environment keeps to one thread. */
#ifndef TWINXT_STRETCH_H
#define TWINXT_STRETCH_H

#include "lockstep/bench.h"

/* Some bytes of the part's C struct, standing for the signals of its table that lie in them. */
typedef struct {
    size_t offset, size;
} field_span;

/* clang-format off */
#define FIELD_SPAN(type, field) {offsetof(type, field), sizeof(((type *)NULL)->field)}
/* clang-format on */

typedef struct {
    const field_span *stops; /* a stretch ends with the tick that changes one of these */
    size_t stop_count;
    const field_span *shown; /* what `observe` reads */
    size_t shown_count;
    void (*observe)(const void *model, const void *context); /* after each tick, on either thread */
} stretch_rules;

/* Runs `ticks` ticks or fewer, as bench_tick would, and returns how many. A bench keeps the rules
 * of its first call. */
uint32_t bench_stretch(bench *b, uint32_t ticks, const stretch_rules *rules, const void *context);

#endif
