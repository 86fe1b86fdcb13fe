#include "check/score.h"

#include <stdlib.h>

#include "allocate.h"
#include "lockstep/pin.h"

/* Shrinking stops when its attempts have played this many ticks. */
enum { SHRINK_BUDGET = 40000000, ATTEMPT_COST = 2000 };

/* A write and the clock pulse that loads it often go together or not at all. */
enum { LONGEST_TWIN_CUT = 5 };

static score *recording;
static part recorded_part;

static void record_and_tick(void *model)
{
    score_append(recording, model);
    recording->part->tick(model);
}

bench *score_recorder(score *s, const part *p)
{
    *s = (score){.part = p};
    recording = s;
    recorded_part = *p;
    recorded_part.tick = record_and_tick;
    recorded_part.quiet = NULL;
    return bench_open_with(&recorded_part, ENGINE_MODEL, NULL, false);
}

void score_append(score *s, const uint8_t *frame)
{
    if (s->count == s->capacity) {
        s->capacity = s->capacity * 2 + 1;
        s->frames = reallocate(s->frames, s->capacity * s->part->inputs_size);
    }
    memcpy(score_frame(s, s->count++), frame, s->part->inputs_size);
}

void score_free(score *s)
{
    free(s->frames);
    *s = (score){0};
}

bool is_clock_enable(const signal_entry *pin)
{
    return pin->kind == SIGNAL_INPUT &&
           (strstr(pin->name, "_rise") != NULL || strstr(pin->name, "_fall") != NULL ||
            strcmp(pin->name, "osc") == 0 || strcmp(pin->name, "step") == 0);
}

bool take_enables(const part *p, uint8_t *frame, uint8_t *to)
{
    bool any = false;
    for (const signal_entry *pin = p->signals; pin < p->signals + p->signal_count; pin++) {
        if (!is_clock_enable(pin))
            continue;
        any |= frame[pin->offset] != 0;
        if (to != NULL)
            to[pin->offset] = frame[pin->offset];
        frame[pin->offset] = 0;
    }
    return any;
}

static bool is_strobed(const score *s, size_t tick)
{
    static const char *const strobes[] = {"rd_n", "wr_n", "ior_n", "iow_n", "inta_n"};
    for (size_t n = 0; n < COUNT_OF(strobes); n++)
        if (!input_value(s->part, score_frame(s, tick), strobes[n], 1))
            return true;
    return false;
}

bool score_in_cycle(const score *s, size_t tick)
{
    /* The tick before the strobe sets the address up. */
    return is_strobed(s, tick) || (tick + 1 < s->count && is_strobed(s, tick + 1));
}

/* Whether each clock that has both enables rises and falls by turns. */
static bool clocks_alternate(const score *s)
{
    const signal_entry *rise = part_input(s->part, "clk_rise");
    const signal_entry *fall = part_input(s->part, "clk_fall");
    unsigned high = 0;
    unsigned low = 0;
    for (size_t tick = 0; tick < s->count && rise != NULL && fall != NULL; tick++) {
        unsigned rises = score_frame(s, tick)[rise->offset];
        unsigned falls = score_frame(s, tick)[fall->offset];
        if (rises & high || falls & low)
            return false;
        high = (high | rises) & ~falls;
        low = (low | falls) & ~rises;
    }
    return true;
}

static void play(bench *b, void *context)
{
    const score *s = context;
    for (size_t tick = 0; tick < s->count; tick++) {
        memcpy(bench_state(b), score_frame(s, tick), s->part->inputs_size);
        bench_tick(b);
    }
}

bench_outcome score_play(const score *s, bench *b)
{
    score copy = *s;
    return bench_run(b, BENCH_UNLIMITED, play, &copy);
}

/* The first place from `tick` on where a cut splits no bus cycle. */
static size_t boundary(const score *s, size_t tick)
{
    while (tick > 0 && tick < s->count && score_in_cycle(s, tick - 1))
        tick++;
    return tick < s->count ? tick : s->count;
}

typedef struct {
    size_t (*fails)(const score *s, void *context);
    void *context;
    score attempt;
    size_t spent;
} shrinker;

/* Takes the attempt in place of the score, if it fails too. */
static bool try_attempt(shrinker *sh, score *s)
{
    bool sound = clocks_alternate(&sh->attempt) || !clocks_alternate(s);
    size_t failing = sound ? sh->fails(&sh->attempt, sh->context) : 0;
    sh->spent += (failing != 0 ? failing : sh->attempt.count) + ATTEMPT_COST;
    if (failing == 0)
        return false;
    score longer = *s;
    *s = sh->attempt;
    s->count = failing;
    sh->attempt = longer;
    return true;
}

static void copy_without(score *to, const score *s, size_t first, size_t end)
{
    to->count = 0;
    for (size_t tick = 0; tick < s->count; tick++)
        if (tick < first || tick >= end)
            score_append(to, score_frame(s, tick));
}

static bool cut_spans(shrinker *sh, score *s, size_t span)
{
    bool shorter = false;
    for (size_t first = boundary(s, s->set_up); first < s->count && sh->spent < SHRINK_BUDGET;) {
        size_t end = boundary(s, first + span);
        copy_without(&sh->attempt, s, first, end);
        if (try_attempt(sh, s))
            shorter = true;
        else
            first = end;
    }
    return shorter;
}

static void set_bit(uint8_t *frame, const signal_entry *pin, unsigned bit, uint32_t from)
{
    uint32_t value = load_field(frame + pin->offset, pin->size);
    store_field(frame + pin->offset, pin->size, value ^ ((value ^ from) & 1U << bit));
}

/* Leaves each input at rest, or each of its bits, if the failure does not need it to move. */
static void still_pins(shrinker *sh, score *s)
{
    uint8_t *rest = allocate(s->part->size);
    s->part->init(rest);
    if (s->set_up > 0)
        memcpy(rest, score_frame(s, s->set_up - 1), s->part->inputs_size);
    const signal_entry *last = s->part->signals + s->part->signal_count;
    for (const signal_entry *pin = s->part->signals; pin < last; pin++) {
        bool is_byte = strcmp(pin->name, "a") == 0 || strcmp(pin->name, "d_i") == 0;
        if (pin->kind != SIGNAL_INPUT || is_byte)
            continue;
        uint32_t resting = is_clock_enable(pin) ? 0 : load_field(rest + pin->offset, pin->size);
        for (unsigned bit = 0; bit < pin->bits && sh->spent < SHRINK_BUDGET; bit++) {
            copy_without(&sh->attempt, s, 0, 0);
            for (size_t tick = s->set_up; tick < s->count; tick++) {
                uint8_t *frame = score_frame(&sh->attempt, tick);
                set_bit(frame, pin, bit, resting);
                /* A clock stops with both of its edges. */
                if (is_clock_enable(pin) && pin + 1 < last && is_clock_enable(pin + 1) &&
                    bit < pin[1].bits)
                    set_bit(frame, pin + 1, bit, 0);
            }
            try_attempt(sh, s);
        }
    }
    free(rest);
}

/* Moves the clock edges that fall within a bus cycle to just after it, so that either can be cut
 * without the other. */
static void untangle_cycle(shrinker *sh, score *s, size_t first, size_t end)
{
    score *attempt = &sh->attempt;
    copy_without(attempt, s, end, s->count);
    for (size_t tick = first; tick < end; tick++) {
        score_append(attempt, score_frame(s, end - 1));
        if (!take_enables(s->part, score_frame(attempt, tick),
                          score_frame(attempt, attempt->count - 1)))
            attempt->count--;
    }
    if (attempt->count == end)
        return;
    for (size_t tick = end; tick < s->count; tick++)
        score_append(attempt, score_frame(s, tick));
    try_attempt(sh, s);
}

static void untangle(shrinker *sh, score *s)
{
    for (size_t first = boundary(s, s->set_up); first < s->count && sh->spent < SHRINK_BUDGET;) {
        size_t end = boundary(s, first + 1);
        if (score_in_cycle(s, first) && !score_in_cycle(s, end - 1))
            untangle_cycle(sh, s, first, end);
        first = end;
    }
}

void score_shrink(score *s, size_t (*fails)(const score *s, void *context), void *context)
{
    shrinker sh = {fails, context, {.part = s->part, .set_up = s->set_up}, 0};
    for (bool shorter = true; shorter;) {
        shorter = false;
        for (size_t span = s->count; span > 0; span /= 2)
            shorter |= cut_spans(&sh, s, span);
        still_pins(&sh, s);
        size_t tangled = s->count;
        untangle(&sh, s);
        shorter |= s->count != tangled;
        for (size_t span = LONGEST_TWIN_CUT; span > 1; span--)
            shorter |= cut_spans(&sh, s, span);
    }
    score_free(&sh.attempt);
}
