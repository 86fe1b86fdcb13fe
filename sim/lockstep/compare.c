#include "lockstep/compare.h"

#include <stdlib.h>

#include "allocate.h"
#include "lockstep/lines.h"

/* The piece of the model that is laid out as a line of the Verilog's mirror is. */
typedef struct {
    uint8_t mask[LINE_BYTES];
    uint8_t *model;
} window;

/* A macro, since a function cannot return a vector that the host may not have. */
#define DIFFERENCES(w, line)                                                                       \
    ((*(const whole_line *)(w)->model ^ *(line)) & *(const whole_line *)(w)->mask)

/* Without a mirror, most are still stored alike, and are plain bytes in a list for each size. */
typedef struct {
    uint8_t *model;
    const uint8_t *rtl;
} pair;

typedef struct {
    pair *items;
    size_t count;
} pair_list;

struct comparison {
    const whole_line *lines; /* one after another, each with its window */
    window *windows;
    size_t window_count;
    pair_list bytes, halves, words;
    size_t pair_count;

    probe *others; /* slices; then those with a gate */
    size_t slice_count, other_count;
    const bool *only_gate; /* if they all have the same */
};

/* The probes come in the order of the mirror. A line that none of them is in has an empty mask. */
static void add_to_window(comparison *c, const probe *p)
{
    size_t place = (uintptr_t)p->mirror % LINE_BYTES;
    const whole_line *line = (const whole_line *)(p->mirror - place);
    if (c->lines == NULL)
        c->lines = line;
    size_t count = (size_t)(line - c->lines) + 1;
    c->windows = reallocate(c->windows, count * sizeof(window));
    while (c->window_count < count)
        c->windows[c->window_count++] = (window){.model = p->model - place};
    memset(c->windows[count - 1].mask + place, UINT8_MAX, p->size);
}

static void add_ungated(comparison *c, const probe *p)
{
    pair_list *list = p->size == 1 ? &c->bytes : p->size == 2 ? &c->halves : &c->words;
    if (p->mirror != NULL) {
        add_to_window(c, p);
    } else if (p->whole) {
        list->items[list->count++] = (pair){p->model, p->rtl};
        c->pair_count++;
    } else {
        c->others[c->other_count++] = *p;
    }
}

static void add_gated(comparison *c, const probe *p)
{
    bool first = c->other_count == c->slice_count;
    c->only_gate = first || c->only_gate == p->gate ? p->gate : NULL;
    c->others[c->other_count++] = *p;
}

comparison *comparison_new(const probe_list *probes)
{
    size_t count = probes->count;
    comparison *c = allocate(sizeof *c);
    c->bytes.items = allocate(count * sizeof(pair));
    c->halves.items = allocate(count * sizeof(pair));
    c->words.items = allocate(count * sizeof(pair));
    c->others = allocate(count * sizeof(probe));

    probe *sorted = allocate(count * sizeof(probe));
    memcpy(sorted, probes->items, count * sizeof(probe));
    qsort(sorted, count, sizeof(probe), probe_order);
    for (size_t i = 0; i < count; i++)
        if (probe_is_compared(&sorted[i]) && sorted[i].gate == NULL)
            add_ungated(c, &sorted[i]);
    c->slice_count = c->other_count;
    for (size_t i = 0; i < count; i++)
        if (probe_is_compared(&sorted[i]) && sorted[i].gate != NULL)
            add_gated(c, &sorted[i]);
    free(sorted);
    return c;
}

void comparison_free(comparison *c)
{
    if (c == NULL)
        return;
    free(c->windows);
    free(c->bytes.items);
    free(c->halves.items);
    free(c->words.items);
    free(c->others);
    free(c);
}

static inline uint32_t differences(const pair_list *list, size_t size)
{
    uint32_t bits = 0;
#pragma GCC unroll 8
    for (const pair *p = list->items; p < list->items + list->count; p++)
        bits |= load_field(p->model, size) ^ load_field(p->rtl, size);
    return bits;
}

/* The pairs, and so many of the others. */
__attribute__((noinline)) static bool the_rest_agree(const comparison *c, size_t count)
{
    if (c->pair_count > 0 &&
        (differences(&c->bytes, 1) | differences(&c->halves, 2) | differences(&c->words, 4)))
        return false;
    for (const probe *p = c->others; p < c->others + count; p++)
        if ((p->gate == NULL || *p->gate) && probe_model_value(p) != probe_rtl_value(p))
            return false;
    return true;
}

WIDEST_VECTORS bool twins_agree(const comparison *c)
{
    enum { AT_ONCE = 8 };
    whole_line bits = {0};
    const window *w = c->windows;
    const whole_line *line = c->lines;
    for (size_t rounds = c->window_count / AT_ONCE; rounds > 0; rounds--) {
#pragma GCC unroll 8
        for (size_t i = 0; i < AT_ONCE; i++, w++, line++)
            bits |= DIFFERENCES(w, line);
    }
    for (; w < c->windows + c->window_count; w++, line++)
        bits |= DIFFERENCES(w, line);
    if (bits[0] | bits[1] | bits[2] | bits[3])
        return false;
    size_t due = c->only_gate == NULL || *c->only_gate ? c->other_count : c->slice_count;
    return c->pair_count + due == 0 || the_rest_agree(c, due);
}

static inline void copy_pairs(const pair_list *list, size_t size)
{
    for (const pair *p = list->items; p < list->items + list->count; p++)
        memcpy(p->model, p->rtl, size);
}

WIDEST_VECTORS void copy_rtl_to_model(const comparison *c)
{
    const whole_line *line = c->lines;
    for (const window *w = c->windows; w < c->windows + c->window_count; w++, line++)
        *(whole_line *)w->model ^= DIFFERENCES(w, line);
    if (c->pair_count > 0) {
        copy_pairs(&c->bytes, 1);
        copy_pairs(&c->halves, 2);
        copy_pairs(&c->words, 4);
    }
    for (const probe *p = c->others; p < c->others + c->other_count; p++)
        store_field(p->model, p->size, probe_rtl_value(p));
}

const probe *differing_memory(const probe_list *probes, size_t *word)
{
    for (size_t i = 0; i < probes->count; i++) {
        const probe *p = &probes->items[i];
        if (p->kind != SIGNAL_MEMORY || p->rtl == NULL || memcmp(p->model, p->rtl, p->size) == 0)
            continue;
        size_t byte = 0;
        while (p->model[byte] == p->rtl[byte])
            byte++;
        *word = byte / probe_word_size(p);
        return p;
    }
    return NULL;
}
