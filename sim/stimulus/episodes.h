/* What `twinxt fuzz` plays: a session for bench_run, whose context is an rng. */
#ifndef TWINXT_EPISODES_H
#define TWINXT_EPISODES_H

#include "lockstep/bench.h"
#include "stimulus/rng.h"

/* A run is cut into rounds, each from power-on. The first has the run's seed, and the others the
 * numbers that an rng draws from that seed. */
enum { ROUND_TICKS = 2000000 };

static inline void play_episodes(bench *b, void *random)
{
    for (;;) {
        bench_part(b)->fuzz(b, random);
        bench_tick(b); /* so that even an empty episode brings the end nearer */
    }
}

#endif
