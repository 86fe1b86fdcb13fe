/* The report of a divergence: where, when, what, and what to do next. */
#include <stdlib.h>

#include "allocate.h"
#include "cli.h"
#include "lockstep/engine.h"
#include "output.h"

enum { EVENTS_SHOWN = 8, SIGNALS_SHOWN = 12, LINE_SIZE = 120, MILLI = 1000 };

typedef struct {
    uint64_t tick;
    char text[LINE_SIZE];
} event;

typedef struct {
    trace *trace;
    uint8_t *before; /* the table's signals as they stood a tick ago */
    bool has_before;
    event events[EVENTS_SHOWN];
    size_t event_count;
} recollection;

/* The pin's value a tick ago; `absent` if the part has no such pin. */
static uint32_t earlier(const bench *b, const uint8_t *before, const char *name, uint32_t absent)
{
    const probe *p = probe_find(&b->probes, name);
    return p != NULL ? load_field(before + (p->model - b->model), p->size) & p->mask : absent;
}

/* For a part with no narrator of its own: the cycles on its chip bus or its I/O channel. */
static bool narrate_bus(const bench *b, const uint8_t *before, char *line, size_t size)
{
    static const struct {
        const char *strobe, *verb, *data;
    } cycles[] = {
        {"wr_n", "write register", "d_i"}, {"rd_n", "read register", "d_o"},
        {"iow_n", "write port", "d_i"},    {"ior_n", "read port", "d_o"},
        {"memw_n", "write memory", "d_i"}, {"memr_n", "read memory", "d_o"},
    };
    for (size_t i = 0; i < COUNT_OF(cycles); i++) {
        const probe *strobe = probe_find(&b->probes, cycles[i].strobe);
        if (strobe == NULL || strobe->kind != SIGNAL_INPUT || probe_model_value(strobe) == 0 ||
            earlier(b, before, cycles[i].strobe, 1) != 0 || earlier(b, before, "cs_n", 0) != 0)
            continue;
        snprintf(line, size, "%s %Xh = %02Xh", cycles[i].verb, earlier(b, before, "a", 0),
                 earlier(b, before, cycles[i].data, 0));
        return true;
    }
    return false;
}

static void recollect(bench *b, void *context)
{
    recollection *r = context;
    if (r->trace != NULL)
        trace_tick(r->trace, b->now);

    event e = {.tick = b->now};
    if (r->has_before &&
        (b->part->narrate != NULL ? b->part->narrate(r->before, b->model, e.text, sizeof e.text)
                                  : narrate_bus(b, r->before, e.text, sizeof e.text)))
        r->events[r->event_count++ % EVENTS_SHOWN] = e;

    for (size_t i = 0; i < b->probes.count; i++) {
        const probe *p = &b->probes.items[i];
        if (p->kind != SIGNAL_MEMORY)
            memcpy(r->before + (p->model - b->model), p->model, p->size);
    }
    r->has_before = true;
}

static void print_pair(FILE *to, const char *name, unsigned bits, uint32_t model, uint32_t rtl)
{
    int digits = (int)(bits + 3) / 4;
    const char *radix = bits > 3 ? "h" : "";
    fprintf(to, "  %-36s  model %0*X%s    rtl %0*X%s\n", name, digits, model, radix, digits, rtl,
            radix);
}

static void print_differences(const bench *b, FILE *to)
{
    char name[2 * PROBE_NAME_SIZE];
    size_t count = 0;
    for (size_t i = 0; i < b->probes.count; i++) {
        const probe *p = &b->probes.items[i];
        if (!probe_differs(p) || count++ >= SIGNALS_SHOWN)
            continue;
        snprintf(name, sizeof name, "%s.%s", b->part->name, p->name);
        print_pair(to, name, p->bits, probe_model_value(p), probe_rtl_value(p));
    }
    if (count > SIGNALS_SHOWN)
        fprintf(to, "  and %zu more signals\n", count - SIGNALS_SHOWN);

    size_t word = 0;
    const probe *memory = differing_memory(&b->probes, &word);
    if (memory != NULL) {
        size_t size = probe_word_size(memory);
        snprintf(name, sizeof name, "%s.%s[%zXh]", b->part->name, memory->name, word);
        print_pair(to, name, memory->bits, load_field(memory->model + word * size, size),
                   load_field(memory->rtl + word * size, size));
    }
}

void bench_report(bench *b, FILE *to, const char *again)
{
    progress_end();
    char place[LINE_SIZE] = "";
    if (b->part->locate != NULL)
        b->part->locate(b->model, place, sizeof place);
    fprintf(to, "DIVERGENCE at tick %s (%.3f ms)%s%s\n", grouped(b->now).text,
            (double)b->now * MILLI / part_hz(b->part), place[0] != '\0' ? ", " : "", place);
    print_differences(b, to);

    char name[PROBE_NAME_SIZE];
    snprintf(name, sizeof name, "divergence-%s.fst", b->part->name);
    output_path waveform = output_file(name);
    recollection r = {.trace = trace_open(waveform.text, b->part, &b->probes, b->engine),
                      .before = allocate(b->part->size)};
    if (r.trace != NULL)
        trace_mark(r.trace, b->now, "divergence");
    history_relive(b->history, HISTORY_TICKS, recollect, &r);

    if (r.event_count > 0)
        fprintf(to, "  last bus cycles:\n");
    size_t first = r.event_count > EVENTS_SHOWN ? r.event_count - EVENTS_SHOWN : 0;
    for (size_t i = first; i < r.event_count; i++) {
        const event *e = &r.events[i % EVENTS_SHOWN];
        fprintf(to, "    %13s  %s\n", grouped(e->tick).text, e->text);
    }
    if (r.trace != NULL)
        fprintf(to, "  waveform:  ./xt waves %s\n", waveform.text);
    fprintf(to, "  again:     %s\n", again);
    trace_close(r.trace);
    free(r.before);
}
