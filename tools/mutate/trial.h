/* One check, run on a batch of mutants. The lockstep engine takes lane 0 for the part's Verilog, so
 * it holds the unmutated netlist to the C twin on every tick. Tests and stimulus look only at the
 * C twin. A mutant that differs from lane 0 is therefore one that lockstep would have stopped at.
 */
#ifndef MUTATE_TRIAL_H
#define MUTATE_TRIAL_H

#include "check.h"
#include "samples.h"

/* A directed test, or else `ticks` of fuzzing. */
typedef struct {
    const char *name;
    const test_case *directed;
    uint64_t seed, ticks;
    bool partial;   /* the start of a longer run, which would not compare memories yet */
    samples *taken; /* if not NULL, gets lane 0's states, unless it has enough */
} check;

/* Returns the lanes as the check left them, to be freed; or NULL, after saying why, if the
 * unmutated design does not pass. */
lanes *trial_run(const netlist *n, const check *c, const fault *faults, size_t count);
/* Whether the last check set a register, and so may have been in a state that no input leads to. */
bool trial_poked(void);

#endif
