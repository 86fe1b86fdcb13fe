/* Watches that some signals of the Verilog stay as their probes have them. */
#ifndef TWINXT_WATCH_H
#define TWINXT_WATCH_H

#include "lockstep/compare.h"
#include "lockstep/lines.h"

typedef struct {
    comparison *still;
    uint64_t lines;
    const uint64_t *written;
} watch;

watch watch_new(const bench *b, const probe_list *probes);

/* To be asked after every tick, of signals that were as they should be before it. */
static inline bool watch_has_seen_a_change(const watch *w)
{
    return (*w->written & w->lines || w->lines >= OTHER_LINES) && !twins_agree(w->still);
}

#endif
