/* The two halves of the AT's random stimulus, for a test that runs the machine in its own way. */
#ifndef TWINXT_STIMULUS_AT_H
#define TWINXT_STIMULUS_AT_H

#include "lockstep/bench.h"
#include "machines/at.h"
#include "stimulus/rng.h"

/* Starts it afresh, with more cards and a new random program. */
void at_restart_at_random(bench *b, rng *r);

/* Sets its inputs for the coming tick. */
void at_stir_inputs(at *pc, rng *r);

#endif
