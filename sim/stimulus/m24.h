/* The pieces of the M24's random stimulus, for a test that does its own ticking. */
#ifndef TWINXT_STIMULUS_M24_H
#define TWINXT_STIMULUS_M24_H

#include "lockstep/bench.h"
#include "machines/m24.h"
#include "stimulus/rng.h"

/* Starts the machine afresh, with a random program, straps and cards. */
void m24_restart_at_random(bench *b, rng *r);

/* Serves the block ports, and now and then moves a key, the mouse or another connector. */
void m24_stir(m24 *pc, rng *r);

#endif
