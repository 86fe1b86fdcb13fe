/* Is a mutant the same as the design, in everything that lockstep compares, on every tick from
 * power-on and whatever the inputs do? miter.h states the claim and what it assumes. */
#ifndef MUTATE_PROOF_H
#define MUTATE_PROOF_H

#include "circuit.h"
#include "samples.h"

typedef struct prover prover;

/* An attempt at a proof gets `seconds` of processor time. `seen` is read when it is first needed.
 */
prover *prover_new(const netlist *n, const samples *seen, unsigned seconds);

/* By induction, with lemmas of two kinds: which states the design can be in, found once for all
 * mutants; and which of the mutant's flip-flops are always the same as the design's. */
bool prove_quickly(prover *p, const fault *f);

/* With lemmas of when they are the same; failing that, by ABC. For that, `strayed` has a flag for
 * each flip-flop, and it is part of the claim that the others never differ. */
proof_result prove_patiently(prover *p, const fault *f, const bool *strayed);

#endif
