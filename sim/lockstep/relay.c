#include "lockstep/relay.h"

#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "allocate.h"
#include "lockstep/engine.h"

/* The threads meet once for each batch of ticks. The first is short, since the stretch may be. */
enum { FIRST_BATCH_TICKS = 256, BATCH_TICKS = 1024, BATCHES = 4 };

/* Waking a thread can take as long as a batch does, so one that must wait first stays awake. */
enum { TRIES_BEFORE_SLEEP = 2000 };

/* So many lines are sent for every tick, with the last one to fill up. It costs less than a loop
 * whose end the host cannot foresee. */
enum { FEWEST_SENT = 8 };

/* The ring was last in the other core's cache, so each tick fetches what a later one will need. */
enum { LINES_AHEAD = 32, LINES_FETCHED = 10, LINES_IN_A_CACHE_LINE = 2, FOR_WRITING = 1 };

typedef struct {
    size_t ticks;
    bool is_last;
    uint64_t sent[BATCH_TICKS]; /* a set of lines for each tick */
    whole_line *lines;          /* those lines, one after another */
} batch;

struct relay {
    bench *bench;
    rtl_mirror mirror;
    uint64_t filler; /* its last line, as a set */

    /* Lines that are not noted, and hold compared signals. They are sent together: on every tick;
     * or, if all their signals have one gate, while the Verilog has that open. */
    const uint8_t **others;
    size_t other_count;
    const uint8_t *gate;

    whole_line *copy;      /* the second thread's: the noted lines, and then the others */
    comparison *with_copy; /* between the model and that */
    batch batches[BATCHES];

    const stretch_rules *rules;
    const void *context;
    sem_t filled, emptied;
    atomic_bool diverged;
    uint64_t followed; /* the ticks that the model has taken */
};

/* ---- The second thread's copy of the Verilog's signals */

static const uint8_t *source_of(const probe *p)
{
    return p->mirror != NULL ? p->mirror : p->rtl;
}

static int source_order(const void *a, const void *b)
{
    return (source_of(a) > source_of(b)) - (source_of(a) < source_of(b));
}

/* Where the probe's bytes lie in the copy. The probes come by rising address. */
static size_t place_in_copy(relay *r, const probe *p)
{
    const uint8_t *from = source_of(p);
    if (line_of(&r->mirror, p) != OTHER_LINES)
        return (size_t)(from - r->mirror.start);
    size_t size = p->mirror != NULL || p->whole ? p->size : p->rtl_size;
    const uint8_t *first = from - (uintptr_t)from % LINE_BYTES;
    for (const uint8_t *line = first; line < from + size; line += LINE_BYTES)
        if (r->other_count == 0 || line > r->others[r->other_count - 1])
            r->others[r->other_count++] = line;
    size_t lines_back = (size_t)(r->others[r->other_count - 1] - first) / LINE_BYTES + 1;
    return (r->mirror.lines + r->other_count - lines_back) * LINE_BYTES + (size_t)(from - first);
}

/* The gate is compared too, so where the Verilog's is wrong, the twins diverge anyway. */
static const uint8_t *gate_of_others(const relay *r, const probe_list *list)
{
    static const uint8_t open = true;
    const bool *gate = NULL;
    for (const probe *p = list->items; p < list->items + list->count; p++) {
        if (line_of(&r->mirror, p) != OTHER_LINES)
            continue;
        if (p->gate == NULL || (gate != NULL && gate != p->gate))
            return &open;
        gate = p->gate;
    }
    for (const probe *p = list->items; p < list->items + list->count; p++)
        if ((const bool *)p->model == gate && p->mirror != NULL)
            return p->mirror;
    return &open;
}

static void make_room(relay *r)
{
    size_t lines = r->mirror.lines + r->other_count;
    r->copy = memset(allocate_aligned(LINE_BYTES, lines), 0, lines * LINE_BYTES);
    size_t most_sent = (FEWEST_SENT + lines) * BATCH_TICKS;
    for (size_t i = 0; i < BATCHES; i++)
        r->batches[i].lines = allocate_aligned(LINE_BYTES, most_sent + LINES_AHEAD + LINES_FETCHED);
}

static void lay_out_copy(relay *r, const probe_list *all)
{
    probe_list moved = {.items = allocate(all->count * sizeof(probe))};
    for (size_t i = 0; i < all->count; i++)
        if (probe_is_compared(&all->items[i]))
            moved.items[moved.count++] = all->items[i];
    qsort(moved.items, moved.count, sizeof(probe), source_order);
    r->gate = gate_of_others(r, &moved);

    r->others = allocate(2 * moved.count * sizeof r->others[0]);
    size_t *places = allocate(moved.count * sizeof(size_t));
    for (size_t i = 0; i < moved.count; i++)
        places[i] = place_in_copy(r, &moved.items[i]);
    make_room(r);
    for (size_t i = 0; i < moved.count; i++) {
        probe *p = &moved.items[i];
        p->rtl = (uint8_t *)r->copy + places[i];
        p->mirror = p->mirror != NULL ? p->rtl : NULL;
    }
    r->with_copy = comparison_new(&moved);
    free(places);
    probes_free(&moved);
}

relay *relay_new(bench *b)
{
    const char *wanted = getenv("TWINXT_THREADS");
    if (wanted != NULL ? strcmp(wanted, "1") == 0 : sysconf(_SC_NPROCESSORS_ONLN) < 2)
        return NULL;
    relay *r = allocate(sizeof *r);
    r->bench = b;
    r->mirror = noted_lines(b);
    r->filler = UINT64_C(1) << (r->mirror.lines - 1);
    lay_out_copy(r, &b->probes);
    return r;
}

void relay_free(relay *r)
{
    if (r == NULL)
        return;
    comparison_free(r->with_copy);
    for (size_t i = 0; i < BATCHES; i++)
        free(r->batches[i].lines);
    free(r->copy);
    free(r->others);
    free(r);
}

/* ---- The two threads */

static void wait_for(sem_t *semaphore)
{
    for (unsigned i = 0; i < TRIES_BEFORE_SLEEP; i++) {
        if (sem_trywait(semaphore) == 0)
            return;
        sched_yield();
    }
    while (sem_wait(semaphore) != 0)
        continue; /* a signal came */
}

static inline const whole_line *receive(const relay *r, uint64_t sent, const whole_line *from)
{
    whole_line *copy = r->copy;
    uint64_t filler = r->filler;
    for (size_t i = 0; i < LINES_FETCHED; i += LINES_IN_A_CACHE_LINE)
        __builtin_prefetch(from + LINES_AHEAD + i);
    if (sent & OTHER_LINES) {
        for (size_t i = 0; i < r->other_count; i++)
            copy[r->mirror.lines + i] = *from++;
        sent ^= OTHER_LINES;
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < FEWEST_SENT; i++, sent &= sent - 1)
        copy[first_line(sent | filler)] = *from++;
    for (; sent != 0; sent &= sent - 1)
        copy[first_line(sent)] = *from++;
    return from;
}

WIDEST_VECTORS static bool follow_batch(relay *r, const batch *work)
{
    void *model = r->bench->model;
    const part *p = r->bench->part;
    void (*tick)(void *model) = p->tick_again != NULL ? p->tick_again : p->tick;
    const whole_line *from = work->lines;
    for (size_t i = 0; i < work->ticks; i++) {
        from = receive(r, work->sent[i], from);
        tick(model);
        if (!twins_agree(r->with_copy)) {
            r->followed += i + 1;
            return false;
        }
        r->rules->observe(model, r->context);
    }
    r->followed += work->ticks;
    return true;
}

/* scripts/lib/callgrind.sh counts the instructions inside this function, by name. */
static void *follow_rtl(void *context)
{
    relay *r = context;
    for (size_t i = 0, more = true; more; i++) {
        const batch *work = &r->batches[i % BATCHES];
        wait_for(&r->filled);
        more = !work->is_last;
        if (!r->diverged && !follow_batch(r, work))
            r->diverged = true;
        sem_post(&r->emptied);
    }
    return NULL;
}

/* Sends those lines, and the others if they are due; `*sent` tells which. */
static inline whole_line *send(const relay *r, uint64_t lines, uint64_t *sent, whole_line *to)
{
    const whole_line *mirror = (const whole_line *)r->mirror.start;
    uint64_t filler = r->filler;
    *sent = lines;
    for (size_t i = 0; i < LINES_FETCHED; i += LINES_IN_A_CACHE_LINE)
        __builtin_prefetch(to + LINES_AHEAD + i, FOR_WRITING);
    if (*r->gate) {
        for (size_t i = 0; i < r->other_count; i++)
            *to++ = *(const whole_line *)r->others[i];
        *sent |= OTHER_LINES;
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < FEWEST_SENT; i++, lines &= lines - 1)
        *to++ = mirror[first_line(lines | filler)];
    for (; lines != 0; lines &= lines - 1)
        *to++ = mirror[first_line(lines)];
    return to;
}

/* Takes the batch's ticks, unless a stop ends it. The first sends every line. */
WIDEST_VECTORS static void lead_batch(const relay *r, batch *work, const watch *stops)
{
    void *rtl = r->bench->rtl;
    void (*tick)(void *rtl) = r->bench->class->tick;
    whole_line *to = work->lines;
    uint64_t due = (UINT64_C(1) << r->mirror.lines) - 1;
    for (uint64_t *sent = work->sent, *end = sent + work->ticks; sent < end; due = 0) {
        tick(rtl);
        to = send(r, due | *r->mirror.written, sent++, to);
        if (watch_has_seen_a_change(stops)) {
            work->ticks = (size_t)(sent - work->sent);
            work->is_last = true;
            return;
        }
    }
}

static void lead(relay *r, uint64_t left, const watch *stops)
{
    for (size_t i = 0, more = true; more; i++) {
        batch *work = &r->batches[i % BATCHES];
        size_t most = i == 0 ? FIRST_BATCH_TICKS : BATCH_TICKS;
        wait_for(&r->emptied);
        left = r->diverged ? 0 : left;
        work->ticks = left < most ? (size_t)left : most;
        left -= work->ticks;
        work->is_last = left == 0;
        lead_batch(r, work, stops);
        more = !work->is_last;
        sem_post(&r->filled);
    }
}

static void look_away(bench *b, void *context)
{
    (void)b, (void)context;
}

bool relay_run(relay *r, uint64_t end, const watch *stops, const stretch_rules *rules,
               const void *context)
{
    bench *b = r->bench;
    r->rules = rules;
    r->context = context;
    r->followed = 0;
    r->diverged = false;
    pthread_t follower;
    bool started = sem_init(&r->filled, false, 0) == 0 &&
                   sem_init(&r->emptied, false, BATCHES) == 0 &&
                   pthread_create(&follower, NULL, follow_rtl, r) == 0;
    if (started) {
        lead(r, end - b->now, stops);
        pthread_join(follower, NULL);
    }
    sem_destroy(&r->filled);
    sem_destroy(&r->emptied);

    b->now += r->followed;
    if (r->diverged) {
        /* The Verilog is some ticks too far. Both twins come to this one again. */
        history_relive(b->history, 0, look_away, NULL);
        engine_leave(b, BENCH_DIVERGED);
    }
    history_keep_up(b->history, b->now);
    return started;
}
