/* Finds the lemmas that a proof by induction needs, by hoping for all and giving up those that
 * fail.
 *
 * The hope is that no guard is ever high and no fact ever changes; or else that each guard, while
 * it is high, fixes each fact. A state that meets every remaining hope and leads to one that does
 * not is a reason to give that one up. Random simulation finds most such states, and the SAT solver
 * the rest. When it finds none, what remains is true at power-on and after every step: a proof. */
#ifndef MUTATE_LEMMAS_H
#define MUTATE_LEMMAS_H

#include "circuit.h"
#include "samples.h"

/* Functions of the flip-flops. A poor choice costs a proof, but cannot make a false one. */
typedef struct {
    literal_list guards, facts;
    size_t guarded_facts; /* the facts after so many are tried only without a guard */
    const samples *seen;  /* states of the circuit to begin with, or NULL */
    bool guards_occur;    /* so there is no hope that they are never high */
} guesses;

/* `known` must be true of every state that can be reached. Returns whether `bad` is never high.
 * Then the lemmas are added to `found`, which may be `known`, or NULL. */
bool find_lemmas(const circuit *c, const lemma_list *known, const guesses *g, double seconds,
                 lemma_list *found);

#endif
