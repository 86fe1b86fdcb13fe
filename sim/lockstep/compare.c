#include "lockstep/compare.h"

#include <stdlib.h>

#include "allocate.h"
#include "lockstep/lines.h"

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
    /* Lines of the Verilog's mirror, one after another. Each has a window, which is the piece of
     * the model that is laid out as it is, and a mask of the bytes that hold signals. */
    const whole_line *lines;
    uint8_t **windows;
    whole_line *masks;
    size_t line_count;

    pair_list bytes, halves, words;
    size_t pair_count;

    probe *others; /* slices; then those with a gate */
    size_t slice_count, other_count;
    const bool *only_gate; /* if they all have the same */
};

/* A macro, since a function cannot return a vector that the host may not have. */
#define DIFFERENCES(c, i) ((*(const whole_line *)(c)->windows[i] ^ (c)->lines[i]) & (c)->masks[i])

static const whole_line *line_holding(const probe *p)
{
    return (const whole_line *)(p->mirror - (uintptr_t)p->mirror % LINE_BYTES);
}

/* From the first line that one of the probes is in to the last. */
static void find_lines(comparison *c, const probe *sorted, size_t count)
{
    for (const probe *p = sorted; p < sorted + count; p++) {
        if (probe_is_compared(p) && p->gate == NULL && p->mirror != NULL) {
            c->lines = c->lines != NULL ? c->lines : line_holding(p);
            c->line_count = (size_t)(line_holding(p) - c->lines) + 1;
        }
    }
    c->windows = allocate(c->line_count * sizeof c->windows[0]);
    c->masks = allocate_aligned(LINE_BYTES, c->line_count);
    memset(c->masks, 0, c->line_count * LINE_BYTES);
}

static void add_to_window(comparison *c, const probe *p)
{
    size_t place = (uintptr_t)p->mirror % LINE_BYTES;
    size_t line = (size_t)(line_holding(p) - c->lines);
    memset((uint8_t *)&c->masks[line] + place, UINT8_MAX, p->size);
    for (size_t i = line; i < c->line_count; i++) /* a line that none is in needs a window too */
        c->windows[i] = p->model - place;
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
    find_lines(c, sorted, count);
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
    free(c->masks);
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
    size_t line = 0;
    for (; line + AT_ONCE <= c->line_count; line += AT_ONCE) {
#pragma GCC unroll 8
        for (size_t i = 0; i < AT_ONCE; i++)
            bits |= DIFFERENCES(c, line + i);
    }
    for (; line < c->line_count; line++)
        bits |= DIFFERENCES(c, line);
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
    for (size_t line = 0; line < c->line_count; line++)
        *(whole_line *)c->windows[line] ^= DIFFERENCES(c, line);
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
