#include "lockstep/engine.h"

#include <stdlib.h>

#include "allocate.h"
#include "bus.h"
#include "cli.h"

const part *part_find(const char *name)
{
    for (const part *const *p = all_parts; *p != NULL; p++)
        if (strcmp((*p)->name, name) == 0 && (*p)->init != NULL)
            return *p;
    return NULL;
}

uint32_t part_hz(const part *p)
{
    return p->crystal_hz != 0 ? p->crystal_hz : CRYSTAL_HZ;
}

static void copy_inputs_to_rtl(bench *b)
{
    for (size_t i = 0; i < b->input_count; i++)
        probe_set_rtl(b->inputs[i], probe_model_value(b->inputs[i]));
    b->class->inputs_changed(b->rtl);
}

static void copy_rtl_to_view(bench *b)
{
    for (size_t i = 0; i < b->probes.count; i++) {
        const probe *p = &b->probes.items[i];
        if (probe_is_compared(p))
            store_field(p->model, p->size, probe_rtl_value(p));
    }
}

static void list_inputs(bench *b)
{
    static const char *const strobes[] = {"rd_n", "wr_n", "ior_n", "iow_n", "memr_n", "memw_n"};
    b->inputs = allocate(b->probes.count * sizeof(const probe *));
    for (size_t i = 0; i < b->probes.count; i++) {
        const probe *p = &b->probes.items[i];
        if (p->kind != SIGNAL_INPUT)
            continue;
        b->inputs[b->input_count++] = p;
        for (size_t s = 0; s < COUNT_OF(strobes); s++)
            if (strcmp(p->name, strobes[s]) == 0)
                b->strobes[b->strobe_count++] = p->model;
    }
}

bench *bench_open_with(const part *p, engine_kind engine, const rtl_class *rtl, bool pins_only)
{
    bench *b = allocate(sizeof *b);
    *b = (bench){.part = p, .engine = engine, .class = rtl};
    b->model = allocate(p->size + WINDOW_BYTES);
    p->init(b->model);
    b->probes = probes_of(p, b->model);
    list_inputs(b);
    b->applied_inputs = allocate(p->inputs_size);
    b->spare_inputs = allocate(p->inputs_size);
    memcpy(b->applied_inputs, b->model, p->inputs_size);
    if (engine == ENGINE_MODEL)
        return b;

    b->compares_early = engine == ENGINE_LOCKSTEP && !pins_only && p->follow_inputs != NULL;
    b->rtl = rtl->create();
    if (!probes_attach(&b->probes, rtl, b->rtl, pins_only)) {
        bench_close(b);
        return NULL;
    }
    copy_inputs_to_rtl(b);
    b->comparison = comparison_new(&b->probes);
    if (engine == ENGINE_RTL)
        copy_rtl_to_view(b);
    else
        b->history = history_new(b);
    return b;
}

bench *bench_open(const part *p, engine_kind engine)
{
    const rtl_class *const *rtl = all_rtl;
    while (*rtl != NULL && strcmp((*rtl)->name, p->name) != 0)
        rtl++;
    if (*rtl == NULL && engine != ENGINE_MODEL) {
        complain("this build has no Verilog for %s, so only --engine model can run it", p->name);
        return NULL;
    }
    return bench_open_with(p, engine, *rtl, false);
}

void bench_close(bench *b)
{
    if (b == NULL)
        return;
    stretcher_free(b->stretcher);
    trace_close(b->trace);
    history_free(b->history);
    comparison_free(b->comparison);
    if (b->rtl != NULL)
        b->class->destroy(b->rtl);
    probes_free(&b->probes);
    free(b->inputs);
    free(b->applied_inputs);
    free(b->spare_inputs);
    free(b->surroundings);
    free(b->model);
    free(b);
}

void *bench_state(bench *b)
{
    return b->model;
}

const part *bench_part(const bench *b)
{
    return b->part;
}

engine_kind bench_engine(const bench *b)
{
    return b->engine;
}

uint64_t bench_now(const bench *b)
{
    return b->now;
}

void engine_wake(bench *b)
{
    b->quiet_left = 0;
    if (b->slept == 0)
        return;
    /* Those ticks passed under the old inputs. */
    size_t size = b->part->inputs_size;
    memcpy(b->spare_inputs, b->model, size);
    memcpy(b->model, b->applied_inputs, size);
    b->part->skip(b->model, b->slept);
    memcpy(b->model, b->spare_inputs, size);
    b->slept = 0;
}

static bool is_addressed(const bench *b)
{
    for (size_t i = 0; i < b->strobe_count; i++)
        if (*b->strobes[i] == 0)
            return true;
    return false;
}

static void tick_model(bench *b)
{
    if (b->quiet_left > 0) {
        b->quiet_left--;
        b->slept++;
        return;
    }
    if (b->part->quiet == NULL) {
        b->part->tick(b->model);
        return;
    }
    engine_wake(b);
    b->part->tick(b->model);
    b->quiet_left = is_addressed(b) ? 0 : b->part->quiet(b->model);
}

static inline void apply_inputs(bench *b)
{
    if (memcmp(b->model, b->applied_inputs, b->part->inputs_size) == 0)
        return;
    engine_wake(b);
    memcpy(b->applied_inputs, b->model, b->part->inputs_size);
    if (b->rtl != NULL)
        copy_inputs_to_rtl(b);
    if (b->history != NULL)
        history_note_inputs(b->history);
}

void engine_step(bench *b)
{
    apply_inputs(b);
    if (b->engine != ENGINE_RTL)
        tick_model(b);
    if (b->rtl != NULL)
        b->class->tick(b->rtl);
    if (b->engine == ENGINE_RTL)
        copy_rtl_to_model(b->comparison);
    b->now++;
}

void engine_leave(bench *b, bench_outcome outcome)
{
    if (b->session == NULL) {
        complain("%s was ticked outside bench_run", b->part->name);
        abort();
    }
    b->outcome = outcome;
    longjmp(*b->session, 1);
}

void bench_stop(bench *b)
{
    engine_leave(b, BENCH_STOPPED);
}

static void compare_before_edge(bench *b)
{
    apply_inputs(b);
    b->part->follow_inputs(b->model);
    if (!twins_agree(b->comparison))
        engine_leave(b, BENCH_DIVERGED);
}

void bench_tick(bench *b)
{
    if (b->now >= b->limit)
        engine_leave(b, BENCH_OUT_OF_TICKS);
    if (b->before_tick != NULL)
        b->before_tick(b, b->surroundings);
    if (b->compares_early)
        compare_before_edge(b);
    engine_step(b);
    if (b->trace != NULL)
        trace_tick(b->trace, b->now);
    if (b->engine != ENGINE_LOCKSTEP)
        return;
    if (!twins_agree(b->comparison))
        engine_leave(b, BENCH_DIVERGED);
    history_keep_up(b->history, b->now);
}

void bench_ticks(bench *b, uint64_t count)
{
    while (count-- > 0)
        bench_tick(b);
}

bench_outcome bench_run(bench *b, uint64_t limit, void (*session)(bench *b, void *context),
                        void *context)
{
    jmp_buf here;
    jmp_buf *outer = b->session;
    uint64_t outer_limit = b->limit;
    b->session = &here;
    b->limit = limit;
    if (setjmp(here) == 0) {
        session(b, context);
        b->outcome = BENCH_RETURNED;
    }
    b->session = outer;
    b->limit = outer_limit;

    size_t word = 0;
    if (b->engine == ENGINE_LOCKSTEP && differing_memory(&b->probes, &word) != NULL)
        b->outcome = BENCH_DIVERGED;
    return b->outcome;
}

void *bench_surround(bench *b, void (*before_tick)(bench *b, void *state), size_t size)
{
    free(b->surroundings);
    b->before_tick = before_tick;
    b->surroundings = allocate(size);
    return b->surroundings;
}

void *bench_surroundings(bench *b)
{
    return b->surroundings;
}

bool bench_trace(bench *b, const char *path)
{
    trace_close(b->trace);
    b->trace = trace_open(path, b->part, &b->probes, b->engine);
    return b->trace != NULL;
}

void bench_compared(const bench *b, size_t *signals, size_t *bits)
{
    *signals = *bits = 0;
    for (size_t i = 0; i < b->probes.count; i++) {
        if (probe_is_compared(&b->probes.items[i])) {
            ++*signals;
            *bits += b->probes.items[i].bits;
        }
    }
}
