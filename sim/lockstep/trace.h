/* Waveforms in GTKWave's FST format, or as VCD if the file's name ends so. Below the part's name a
 * trace has:
 *
 *     clk                 the crystal
 *     model.*, rtl.*      every signal of the tables, for each twin that runs
 *     words.*             what the pins mean (waves/words.h)
 *     marks               the names of moments
 *     differs, differing  in lockstep: whether the twins differ, and in which signals
 *
 * A view or a diagram needs nothing but the file. */
#ifndef TWINXT_TRACE_H
#define TWINXT_TRACE_H

#include "lockstep/bench.h"
#include "lockstep/probe.h"

#define TRACE_VERSION "TwinXT trace 1"

typedef struct trace trace;

/* NULL, after saying why, if the file cannot be made. */
trace *trace_open(const char *path, const part *top, const probe_list *probes, engine_kind engine);

/* Records the tick that has just ended, which made the count `now`. */
void trace_tick(trace *t, uint64_t now);

/* Names a moment: the end of the last recorded tick, or a later one. Only one name can wait. */
void trace_mark(trace *t, uint64_t tick, const char *name);
void trace_close(trace *t);

/* Closes it, and removes the file. */
void trace_discard(trace *t);

/* So many ticks of a PC as a time in a trace, in picoseconds: for margins. */
uint64_t trace_time(uint64_t ticks);

#endif
