/* States that the design has been in during a check. They show the prover at once much that it
 * would take long to find out: which lemmas are false, and how far the counters count. */
#ifndef MUTATE_SAMPLES_H
#define MUTATE_SAMPLES_H

#include "lanes.h"

enum { SAMPLES_IN_BLOCK = 64, MAX_CLOCKS = 8 };

/* A block has a word for each of a miter's flip-flops but the differences, and a state in each bit.
 */
typedef struct {
    uint64_t *words;
    size_t columns, count;
    uint32_t *times_high; /* for each of the netlist's nodes that is an input */
    bool risen[MAX_CLOCKS], fallen[MAX_CLOCKS];
} samples;

/* The inputs that cannot do as they like: `clk_rise` and `clk_fall`, if there are such, and a
 * strap. */
typedef struct {
    bundle rise, fall;
    bool whole;    /* for the provers a step is a whole clock, not a tick */
    literal strap; /* an input that may rise but never falls, or LOW */
} pin_rules;

pin_rules pin_rules_of(const netlist *n);

/* Adds lane 0's state after a tick. */
void samples_take(samples *taken, const netlist *n, const pin_rules *rules, const lanes *s);

static inline size_t samples_blocks(const samples *taken)
{
    return taken->count / SAMPLES_IN_BLOCK;
}

static inline const uint64_t *samples_block(const samples *taken, size_t block)
{
    return taken->words + block * taken->columns;
}

#endif
