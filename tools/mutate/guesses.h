/* What the lemmas about a design may be made of: its flip-flops, the values of its small registers,
 * and the limits of its counters. */
#ifndef MUTATE_GUESSES_H
#define MUTATE_GUESSES_H

#include "lemmas.h"
#include "registers.h"

enum { MAX_STAGES = 3 };

/* Each stage is proven with the lemmas of those before it. */
typedef struct {
    guesses stages[MAX_STAGES];
    size_t count;
} stage_list;

/* For a miter that has no mutant yet. The literals are the same each time. */
stage_list guess_about_design(miter *m, const limit_list *limits);
/* Guards for what depends on a count as well as a state: how much of a shift register is in use. */
void guess_counted_states(miter *m, guesses *g);

void stages_free(stage_list *list);
void guesses_free(guesses *g);

#endif
