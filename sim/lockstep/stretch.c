#include "lockstep/stretch.h"

#include <stdlib.h>

#include "allocate.h"
#include "lockstep/engine.h"
#include "lockstep/relay.h"

/* A stretch begins tick by tick, since many end at once; a thread is worth starting for more. */
enum { SINGLE_TICKS = 128, SHORTEST_RELAY = 1024 };

struct stretcher {
    uint8_t *before;  /* laid out as the model, but holds only the stops */
    probe_list stops; /* between `before` and the Verilog */
    watch watch;      /* the same */
    comparison *shown;
    relay *relay; /* NULL if there is to be one thread */
};

static probe_list probes_in(const bench *b, const field_span *spans, size_t count, uint8_t *model)
{
    probe_list list = {.items = allocate(b->probes.count * sizeof(probe))};
    for (const probe *p = b->probes.items; p < b->probes.items + b->probes.count; p++) {
        size_t offset = (size_t)(p->model - b->model);
        for (const field_span *span = spans; span < spans + count; span++) {
            if (offset - span->offset < span->size) {
                list.items[list.count] = *p;
                list.items[list.count++].model = model + offset;
                break;
            }
        }
    }
    return list;
}

static stretcher *stretcher_new(bench *b, const stretch_rules *rules)
{
    stretcher *s = allocate(sizeof *s);
    s->before = allocate(b->part->size + WINDOW_BYTES);
    s->stops = probes_in(b, rules->stops, rules->stop_count, s->before);
    s->watch = watch_new(b, &s->stops);
    probe_list shown = probes_in(b, rules->shown, rules->shown_count, b->model);
    s->shown = comparison_new(&shown);
    probes_free(&shown);
    if (b->engine == ENGINE_LOCKSTEP && b->part->quiet == NULL)
        s->relay = relay_new(b);
    return s;
}

void stretcher_free(stretcher *s)
{
    if (s == NULL)
        return;
    relay_free(s->relay);
    comparison_free(s->shown);
    comparison_free(s->watch.still);
    probes_free(&s->stops);
    free(s->before);
    free(s);
}

static uint32_t value_in_model(const bench *b, const probe *stop)
{
    return load_field(b->model + (stop->model - b->stretcher->before), stop->size);
}

static bool has_stopped(const bench *b)
{
    const stretcher *s = b->stretcher;
    if (b->rtl != NULL)
        return !twins_agree(s->watch.still);
    for (const probe *p = s->stops.items; p < s->stops.items + s->stops.count; p++)
        if (value_in_model(b, p) != probe_model_value(p))
            return true;
    return false;
}

static void run_rtl(bench *b, uint64_t end, const stretch_rules *rules, const void *context)
{
    const stretcher *s = b->stretcher;
    do {
        b->class->tick(b->rtl);
        copy_rtl_to_model(s->shown);
        rules->observe(b->model, context);
    } while (++b->now < end && !watch_has_seen_a_change(&s->watch));
    copy_rtl_to_model(b->comparison);
}

/* Runs on towards `end` by a short cut. False if there is none. */
static bool hurry(bench *b, uint64_t end, const stretch_rules *rules, const void *context)
{
    const stretcher *s = b->stretcher;
    if (b->before_tick != NULL || b->trace != NULL)
        return false;
    end = end < b->limit ? end : b->limit;
    if (b->engine == ENGINE_RTL && b->now < end) {
        run_rtl(b, end, rules, context);
        return true;
    }
    if (s->relay == NULL)
        return false;
    end = end < history_next_checkpoint(b->history) ? end : history_next_checkpoint(b->history);
    if (b->now + SHORTEST_RELAY > end)
        return false;
    return relay_run(s->relay, end, &s->watch, rules, context);
}

uint32_t bench_stretch(bench *b, uint32_t ticks, const stretch_rules *rules, const void *context)
{
    if (b->stretcher == NULL)
        b->stretcher = stretcher_new(b, rules);
    const probe_list *stops = &b->stretcher->stops;
    for (const probe *p = stops->items; p < stops->items + stops->count; p++)
        store_field(p->model, p->size, value_in_model(b, p));

    uint64_t start = b->now;
    uint64_t single_until = start + (b->engine == ENGINE_RTL ? 1 : SINGLE_TICKS);
    for (uint64_t end = start + ticks; b->now < end;) {
        if (b->now < single_until || !hurry(b, end, rules, context)) {
            bench_tick(b);
            rules->observe(b->model, context);
        }
        if (has_stopped(b))
            break;
    }
    return (uint32_t)(b->now - start);
}
