/* What the lemmas about the 8088 and the 8086 need beyond those of any part: the word of microcode
 * that is running. They go by the names of registers. */
#ifndef MUTATE_CPU_GUESSES_H
#define MUTATE_CPU_GUESSES_H

#include "lemmas.h"
#include "miter.h"

static inline bool is_cpu(const miter *m)
{
    return m->ticks > 1;
}

/* The values of registers that mean something only together. */
void guess_couples(miter *m, guesses *g);
/* That a word read from a ROM is the one at its address. */
void guess_about_roms(miter *m, guesses *g);
/* What each word of the microcode may take for granted about its instruction. */
void guess_about_microcode(miter *m, guesses *g);

/* For a fault in a ROM, splits the circuit's cases: whether the word last read is the faulty one.
 */
void split_at_fault(miter *m, const fault *f);

#endif
