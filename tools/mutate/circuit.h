/* What the provers reason about: flip-flops that all start low, free inputs, and the logic of one
 * step. Nothing here knows of Verilog, or of mutants. */
#ifndef MUTATE_CIRCUIT_H
#define MUTATE_CIRCUIT_H

#include <stdlib.h>

#include "netlist.h"

typedef struct {
    literal value;
    bool restless; /* data or a clock; any other input is mostly low when the part is at work */
} free_input;

typedef struct {
    literal *items;
    size_t count;
} literal_list;

/* Two multiplexers that do the same job. Their outputs differ only if their inputs do, which is
 * obvious, but which a SAT solver is slow to find out for itself. */
typedef struct {
    literal select[2], then[2], otherwise[2], output[2];
} gate_pair;

typedef struct {
    graph g;
    latch *latches;
    size_t latch_count;
    free_input *inputs;
    size_t input_count;
    gate_pair *pairs;
    size_t pair_count;
    literal splits[2];  /* it is much simpler in the cases that these tell apart; may be LOW */
    literal_list blurs; /* gates that are costly, and that a proof may take for free inputs */
    literal bad;        /* high if, in this step, the claim is false */
} circuit;

static inline void add_literal(literal_list *list, literal l)
{
    *(literal *)APPEND(list->items, list->count) = l;
}

/* Of the flip-flops: whenever `guard` is high, so are all the facts. */
typedef struct {
    literal guard;
    literal_list facts;
} lemma;

/* The first, if there is any, has the guard HIGH. */
typedef struct {
    lemma *items;
    size_t count;
} lemma_list;

static inline void lemmas_free(lemma_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i].facts.items);
    free(list->items);
}

typedef enum { PROOF_HOLDS, PROOF_REFUTED, PROOF_UNDECIDED } proof_result;

#endif
