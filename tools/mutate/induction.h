/* The step of a proof by induction, which the SAT solver CaDiCaL decides. */
#ifndef MUTATE_INDUCTION_H
#define MUTATE_INDUCTION_H

#include <time.h>

#include "circuit.h"

/* In a state of which `known` and `hoped` are true, whatever the inputs: is `bad` low, and is
 * `hoped` true again a step later? If not, sets the flip-flops and inputs that show it in
 * `examples`. That has a word for each node, and an example in each bit of the words. */
proof_result induction_step(const circuit *c, const lemma_list *known, const lemma_list *hoped,
                            clock_t deadline, uint64_t *examples);

#endif
