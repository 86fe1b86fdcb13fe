/* The inside of a bench, for the files of the engine. */
#ifndef TWINXT_ENGINE_H
#define TWINXT_ENGINE_H

#include <setjmp.h>

#include "lockstep/bench.h"
#include "lockstep/compare.h"
#include "lockstep/history.h"
#include "lockstep/trace.h"

enum { MAX_STROBES = 8 };

typedef struct stretcher stretcher; /* what stretch.c keeps from call to call */
void stretcher_free(stretcher *s);

struct bench {
    const part *part;
    engine_kind engine;
    bool compares_early; /* before the clock's edge too */
    uint64_t now, limit;

    uint8_t *model;
    const rtl_class *class;
    void *rtl; /* NULL with the model engine */
    probe_list probes;
    const probe **inputs;
    size_t input_count;
    uint8_t *applied_inputs; /* what the twins saw on the last tick */

    /* A part that sleeps: see NAME_quiet in docs/twins.md. */
    uint32_t quiet_left, slept;
    const uint8_t *strobes[MAX_STROBES]; /* active low; while one is, the part stays awake */
    size_t strobe_count;
    uint8_t *spare_inputs;

    comparison *comparison;
    history *history;
    trace *trace;
    stretcher *stretcher;

    void (*before_tick)(bench *b, void *state);
    void *surroundings;
    jmp_buf *session;
    bench_outcome outcome;
    bool reached_into;
};

/* One tick of both twins, with the inputs that stand in the model, and nothing else. */
void engine_step(bench *b);

/* Lets the model catch up on the ticks that it has slept through. */
void engine_wake(bench *b);

/* Ends the session, as bench_run describes. */
_Noreturn void engine_leave(bench *b, bench_outcome outcome);

#endif
