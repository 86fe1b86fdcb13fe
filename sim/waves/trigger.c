#include "waves/trigger.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

#include "bus.h"
#include "cli.h"
#include "cpu/cpu8088.h"
#include "lockstep/engine.h"
#include "waves/pins.h"

/* A machine's history reaches further back than this. */
#define MOST_SECONDS_BEFORE 0.01
#define MOST_SECONDS 1e6

enum { HEX = 16, MILLI = 1000, VECTOR_BYTES = 4, PORT_ADDRESS_MASK = 0xFFFF };

/* S4-S3, on the pins of A17-A16, say "code or none" while a vector is read. */
enum { SEGMENT_SHIFT = 16, SEGMENT_BITS = 3, CODE_OR_NONE = 2 };

typedef enum { AT_TIME, AT_ADDRESS, AT_PORT, AT_INTERRUPT, EVENT_KINDS } event_kind;

typedef struct {
    event_kind kind;
    uint64_t value;
} event;

typedef struct {
    trace_request request;
    event awaited;
    bus_activity (*bus)(const void *model);
    const probe *s_n, *ad;
    trace *waiting; /* until the event */
    uint64_t fired_at, ends_at;
    bool has_own_history;
    uint8_t next_inputs[];
} trigger;

static uint64_t ticks_in(uint32_t hz, double seconds)
{
    return (uint64_t)llround(fmin(seconds, MOST_SECONDS) * hz);
}

static bool parse_value(const char *text, uint32_t hz, event *e)
{
    static const uint64_t highest[] = {0, ADDRESS_MASK, PORT_ADDRESS_MASK, UINT8_MAX};
    char *end = NULL;
    if (e->kind == AT_TIME) {
        e->value = ticks_in(hz, fabs(strtod(text, &end)));
        return (isdigit((unsigned char)text[0]) || text[0] == '.') && *end == '\0';
    }
    e->value = strtoull(text, &end, HEX);
    return isxdigit((unsigned char)text[0]) && e->value <= highest[e->kind] &&
           (*end == '\0' || strcmp(end, "h") == 0);
}

static bool parse_event(const char *text, uint32_t hz, event *e)
{
    static const char *const names[] = {"time=", "address=", "port=", "interrupt="};
    *e = (event){AT_TIME, 0};
    for (; text != NULL && e->kind < EVENT_KINDS; e->kind++)
        if (strncmp(text, names[e->kind], strlen(names[e->kind])) == 0)
            return parse_value(text + strlen(names[e->kind]), hz, e);
    return text == NULL;
}

bool trace_request_valid(const trace_request *request)
{
    event e;
    if (!parse_event(request->at, CRYSTAL_HZ, &e))
        complain("--trace-at takes time=SECONDS, or address=, port= or interrupt= and a number in "
                 "hex, not `%s`",
                 request->at);
    else if (request->at != NULL && request->path == NULL)
        complain("--trace-at needs --trace, which names the file");
    else if (request->before > MOST_SECONDS_BEFORE)
        complain("--trace-before can be %g at most", MOST_SECONDS_BEFORE);
    else
        return true;
    return false;
}

static bool has_come(const trigger *t, const bench *b)
{
    uint64_t value = t->awaited.value;
    bus_activity bus = t->bus(b->model);
    bool memory = bus.command == CPU_MEMORY_READ || bus.command == CPU_MEMORY_WRITE;
    bool port = bus.command == CPU_IO_READ || bus.command == CPU_IO_WRITE;
    uint32_t address = port ? bus.address & PORT_ADDRESS_MASK : bus.address;
    bool addressed = address == value || (bus.word && address + 1 == value);
    switch (t->awaited.kind) {
    case AT_ADDRESS: return addressed && memory && bus.master != MASTER_REFRESH;
    case AT_PORT: return addressed && port && bus.master == MASTER_CPU;
    case AT_INTERRUPT:
        return address == value * VECTOR_BYTES && bus.master == MASTER_CPU &&
               bus.command == CPU_MEMORY_READ && probe_model_value(t->s_n) == CPU_MEMORY_READ &&
               (probe_model_value(t->ad) >> SEGMENT_SHIFT & SEGMENT_BITS) == CODE_OR_NONE;
    default: return b->now >= value;
    }
}

static void record(bench *b, void *context)
{
    trace_tick(context, b->now);
}

static void fire(bench *b, trigger *t)
{
    t->fired_at = b->now;
    t->ends_at = b->now + ticks_in(part_hz(b->part), t->request.after);
    trace_mark(t->waiting, b->now, t->request.at != NULL ? t->request.at : "start");
    history_relive(b->history, ticks_in(part_hz(b->part), t->request.before), record, t->waiting);
    b->trace = t->waiting;
    t->waiting = NULL;
    if (t->has_own_history) {
        history_free(b->history);
        b->history = NULL;
    }
}

static void watch(bench *b, void *state)
{
    trigger *t = state;
    if (t->waiting != NULL) {
        /* The history must see the bench as the last tick left it. */
        size_t size = b->part->inputs_size;
        memcpy(t->next_inputs, b->model, size);
        memcpy(b->model, b->applied_inputs, size);
        history_keep_up(b->history, b->now);
        if (has_come(t, b))
            fire(b, t);
        memcpy(b->model, t->next_inputs, size);
    }
    if (t->waiting == NULL && b->now >= t->ends_at) {
        trace_close(b->trace);
        b->trace = NULL;
        b->before_tick = NULL; /* so that the run takes its short cuts again */
    }
}

bool trigger_arm(bench *b, bus_activity (*bus)(const void *model), const trace_request *request)
{
    trace *file = trace_open(request->path, b->part, &b->probes, b->engine);
    if (file == NULL)
        return false;
    trigger *t = bench_surround(b, watch, sizeof *t + b->part->inputs_size);
    const probe_list *pins = &b->probes;
    *t = (trigger){.request = *request,
                   .bus = bus,
                   .s_n = probe_ending(pins, "cpu.s_n"),
                   .ad = probe_ending(pins, "cpu.ad_o"),
                   .waiting = file,
                   .has_own_history = b->history == NULL};
    parse_event(request->at, part_hz(b->part), &t->awaited);
    if (t->has_own_history)
        b->history = history_new(b);
    return true;
}

bool trigger_tell(bench *b)
{
    trigger *t = bench_surroundings(b);
    const trace_request *request = &t->request;
    if (t->waiting != NULL) {
        trace_discard(t->waiting);
        complain("%s was not written: the run ended before %s", request->path,
                 request->at != NULL ? request->at : "its first tick");
        return false;
    }
    uint64_t end = t->ends_at < b->now ? t->ends_at : b->now;
    printf("traced %s at tick %s (%.3f ms) and %.3f ms after it: ./xt waves %s\n",
           request->at != NULL ? request->at : "the start", grouped(t->fired_at).text,
           (double)t->fired_at * MILLI / part_hz(b->part),
           (double)(end - t->fired_at) * MILLI / part_hz(b->part), request->path);
    return true;
}
