/* Hands a circuit to ABC: for induction over three steps, and then for PDR, a search that makes up
 * the lemmas that it needs. */
#ifndef MUTATE_ABC_H
#define MUTATE_ABC_H

#include "circuit.h"

/* Is `bad` never high? Each of the two gets `seconds` of processor time. */
proof_result abc_decide(const circuit *c, unsigned seconds);

#endif
