/* Lockstep on two threads, for stretch.c. The Verilog, which is the slower twin, runs ahead and
 * puts into a ring the lines that each tick has written. The model follows, and is compared with a
 * whole copy of the Verilog's signals that those lines keep up to date. */
#ifndef TWINXT_RELAY_H
#define TWINXT_RELAY_H

#include "lockstep/stretch.h"
#include "lockstep/watch.h"

typedef struct relay relay;

/* NULL if the host has one core, or the user has asked for one thread. */
relay *relay_new(bench *b);
void relay_free(relay *r);

/* Ticks until `end`, which is no later than the next checkpoint, or until `stops` sees a change.
 * False, with nothing done, if no thread can be had. It does not return from a divergence. */
bool relay_run(relay *r, uint64_t end, const watch *stops, const stretch_rules *rules,
               const void *context);

#endif
