#include "trial.h"

#include <stdlib.h>

#include "allocate.h"
#include "cli.h"
#include "stimulus/episodes.h"

enum { MAX_VARIABLES = 256, MAX_ELEMENTS = 64 };

/* What the engine takes for a variable of the Verilog: lane 0's value, stored as Verilator would.
 */
typedef struct {
    char path[PROBE_NAME_SIZE];
    rtl_variable storage;
} variable;

/* An rtl_class and a test case get no context, so there is one trial at a time. */
static struct {
    const netlist *n;
    const check *check;
    lanes *lanes;
    bench *bench;
    samples *taken;
    pin_rules rules;
    probe_list probes; /* in the order of the netlist's table */
    uint32_t *inputs;  /* as the lanes have them, in that order too */
    variable variables[MAX_VARIABLES];
    size_t variable_count;
    bool inputs_changed, passed, poked;
} trial;

static size_t memory_named(const char *name)
{
    size_t index = 0;
    while (strcmp(trial.n->memories[index].name, name) != 0)
        index++;
    return index;
}

/* The smallest variable that holds every entry of the table with this path. */
static rtl_variable shape_of(const char *path)
{
    rtl_variable shape = {.elements = 1, .element_size = sizeof(uint32_t)};
    for (const probe *p = trial.n->table.items; p < trial.n->table.items + trial.n->table.count;
         p++) {
        if (probe_path_length(p) != strlen(path) || strncmp(p->name, path, strlen(path)) != 0)
            continue;
        const char *selectors = p->name + strlen(path);
        const char *last = strrchr(selectors, '[');
        unsigned bits = p->bits;
        bool indexed = last != NULL && strchr(last, ':') == NULL;
        if (p->kind == SIGNAL_MEMORY) {
            shape.element_size = probe_word_size(p);
            shape.elements = p->size / shape.element_size;
        } else if (last != NULL && indexed && p->bits > 1) {
            shape.elements = MAX_ELEMENTS;
        } else if (last != NULL) {
            bits = 1 + (unsigned)strtoul(last + 1, NULL, 10);
            shape.elements = last == selectors ? shape.elements : MAX_ELEMENTS;
        }
        shape.bits = bits > shape.bits ? bits : shape.bits;
    }
    if (shape.elements == 1 || shape.elements == MAX_ELEMENTS)
        shape.element_size = shape.bits <= 8    ? 1
                             : shape.bits <= 16 ? 2
                                                : (shape.bits + 31) / 32 * 4;
    return shape;
}

static bool find(void *rtl, const char *path, rtl_variable *found)
{
    (void)rtl;
    variable *v = trial.variables;
    while (v < trial.variables + trial.variable_count && strcmp(v->path, path) != 0)
        v++;
    if (v == trial.variables + MAX_VARIABLES)
        return false;
    if (v == trial.variables + trial.variable_count) {
        snprintf(v->path, sizeof v->path, "%s", path);
        v->storage = shape_of(path);
        v->storage.data = allocate((v->storage.elements + 1) * v->storage.element_size);
        trial.variable_count++;
    }
    *found = v->storage;
    return true;
}

static void show_signal(void *context, size_t signal, uint32_t value)
{
    (void)context;
    probe_set_rtl(&trial.probes.items[signal], value);
}

static void show_memories(void)
{
    for (const probe *p = trial.probes.items; p < trial.probes.items + trial.probes.count; p++) {
        size_t size = probe_word_size(p);
        size_t index = p->kind == SIGNAL_MEMORY ? memory_named(p->name) : 0;
        for (size_t word = 0; p->kind == SIGNAL_MEMORY && word < p->size / size; word++)
            store_field(p->rtl + word * size, size, (uint32_t)lanes_word(trial.lanes, index, word));
    }
}

static void apply_inputs(void)
{
    for (size_t i = 0; trial.inputs_changed && i < trial.probes.count; i++) {
        const probe *p = &trial.probes.items[i];
        if (p->kind == SIGNAL_INPUT && probe_rtl_value(p) != trial.inputs[i]) {
            trial.inputs[i] = probe_rtl_value(p);
            lanes_set(trial.lanes, &trial.n->signals[i].value, trial.inputs[i]);
        }
    }
    trial.inputs_changed = false;
}

static void tick(void *rtl)
{
    (void)rtl;
    if (lanes_all_dropped(trial.lanes)) {
        trial.passed = true; /* up to the last tick, which is as far as it matters */
        bench_stop(trial.bench);
    }
    apply_inputs();
    lanes_tick(trial.lanes);
    if (trial.taken != NULL)
        samples_take(trial.taken, trial.n, &trial.rules, trial.lanes);
}

static void *create(void)
{
    return &trial;
}

static void note_inputs(void *rtl)
{
    (void)rtl;
    trial.inputs_changed = true;
    if (trial.lanes != NULL && trial.n->part->follow_inputs != NULL) {
        apply_inputs();
        lanes_compare(trial.lanes);
    }
}

static void ignore(void *rtl)
{
    (void)rtl;
}

/* No report is written of a trial, so its past need not be kept. */
static void *state(void *rtl, size_t *size)
{
    *size = 0;
    return rtl;
}

/* What a test stores must reach every lane, even where lane 0 held that value already, and an
 * rtl_class is not told what was stored. The linker (--wrap) sends these two calls through here.
 * NOLINTBEGIN(bugprone-reserved-identifier) */
void __real_bench_poke(bench *b, const char *name, uint32_t value);
void __real_bench_load(bench *b, const char *name, size_t offset, const void *bytes, size_t size);

void __wrap_bench_poke(bench *b, const char *name, uint32_t value)
{
    __real_bench_poke(b, name, value);
    trial.poked = true;
    const probe *p = probe_find(&trial.probes, name);
    lanes_set(trial.lanes, &trial.n->signals[p - trial.probes.items].value, value);
}

void __wrap_bench_load(bench *b, const char *name, size_t offset, const void *bytes, size_t size)
{
    __real_bench_load(b, name, offset, bytes, size);
    const probe *p = probe_find(&trial.probes, name);
    size_t index = memory_named(name);
    size_t step = probe_word_size(p);
    for (size_t at = offset; at < offset + size; at += step)
        lanes_set_word(trial.lanes, index, at / step, load_field(p->rtl + at, step));
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void play_directed(bench *b, void *context)
{
    (void)context;
    trial.check->directed->run(b);
}

static bool twins_are_equal(void)
{
    bool equal = true;
    for (const probe *p = trial.probes.items; p < trial.probes.items + trial.probes.count; p++) {
        if (p->kind == SIGNAL_MEMORY ? memcmp(p->model, p->rtl, p->size) != 0 : probe_differs(p)) {
            complain("`%s` differs at tick %s", p->name, grouped(bench_now(trial.bench)).text);
            equal = false;
        }
    }
    return equal;
}

static void play(bench *none)
{
    (void)none;
    const check *c = trial.check;
    rng r = {c->seed};
    if (c->directed != NULL)
        bench_run(trial.bench, BENCH_UNLIMITED, play_directed, NULL);
    else
        bench_run(trial.bench, c->ticks, play_episodes, &r);
    if (trial.passed)
        return;
    /* The engine has compared memories that were not yet shown to it, so its verdict is no use. */
    show_memories();
    trial.passed = bench_now(trial.bench) == 0 || twins_are_equal();
    if (!c->partial)
        lanes_compare_memories(trial.lanes);
}

bool trial_poked(void)
{
    return trial.poked;
}

lanes *trial_run(const netlist *n, const check *c, const fault *faults, size_t count)
{
    const rtl_class class = {.name = n->part->name,
                             .create = create,
                             .destroy = ignore,
                             .find = find,
                             .inputs_changed = note_inputs,
                             .registers_changed = ignore,
                             .tick = tick,
                             .state = state};
    memset(&trial, 0, sizeof trial);
    trial.n = n;
    trial.check = c;
    trial.taken = c->taken != NULL && c->taken->count < c->ticks / 2 ? c->taken : NULL;
    trial.rules = pin_rules_of(n);
    trial.bench = bench_open_with(n->part, ENGINE_LOCKSTEP, &class, false);
    if (trial.bench == NULL)
        return NULL;
    trial.probes = probes_of(n->part, bench_state(trial.bench));
    probes_attach(&trial.probes, &class, &trial, false);
    trial.inputs = allocate(trial.probes.count * sizeof(uint32_t));
    trial.lanes = lanes_new(n, faults, count, show_signal, NULL);

    if (n->part->follow_inputs != NULL)
        note_inputs(NULL);

    test_result result = test_run(NULL, (test_case){c->name, play}, "");
    test_remove_scratch();
    bench_close(trial.bench);
    probes_free(&trial.probes);
    free(trial.inputs);
    for (size_t i = 0; i < trial.variable_count; i++)
        free(trial.variables[i].storage.data);
    if (trial.passed || result == TEST_SKIPPED)
        return trial.lanes;
    lanes_free(trial.lanes);
    return NULL;
}
