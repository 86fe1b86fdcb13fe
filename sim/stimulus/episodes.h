/* What `twinxt fuzz` plays: a session for bench_run, whose context is an rng. */
#ifndef TWINXT_EPISODES_H
#define TWINXT_EPISODES_H

#include "lockstep/bench.h"
#include "stimulus/rng.h"

/* A run is cut into rounds, each from power-on with a seed of its own. */
enum { ROUND_TICKS = 2000000 };

typedef struct {
    uint64_t seed; /* of this round */
    rng later;
} round_seeds;

static inline round_seeds first_round(uint64_t seed_of_run)
{
    return (round_seeds){seed_of_run, {seed_of_run}};
}

static inline void next_round(round_seeds *round)
{
    round->seed = rng_next(&round->later);
}

static inline void play_episodes(bench *b, void *random)
{
    for (;;) {
        bench_part(b)->fuzz(b, random);
        bench_tick(b); /* so that even an empty episode brings the end nearer */
    }
}

#endif
