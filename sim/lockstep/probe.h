/* A probe is one entry of a table, found in both twins. A bench has one for every pin, register
 * and memory of its part and of the parts inside it. */
#ifndef TWINXT_PROBE_H
#define TWINXT_PROBE_H

#include <string.h>

#include "lockstep/part.h"
#include "lockstep/rtl.h"

enum { PROBE_NAME_SIZE = 96 };

typedef struct {
    char name[PROBE_NAME_SIZE]; /* from the top part down: "pit8253.counter0.count" */
    const part *owner;
    signal_kind kind;
    unsigned bits;
    uint32_t mask;
    uint8_t *model;
    size_t size;      /* in the model, in bytes */
    const bool *gate; /* NULL, or the model's flag that says when to compare */
    uint8_t *rtl;     /* NULL if there is no Verilog, or nothing is known of its inside */
    size_t rtl_size;  /* bytes that hold the value, from `rtl` on */
    unsigned shift;   /* of the value within them */
    bool whole;       /* the bytes hold nothing but the value, and as many as in the model */

    /* NULL, or where every tick leaves the value, whole, among those of its neighbours in the
     * model. See `mirrored` in rtl.h. */
    const uint8_t *mirror;
} probe;

typedef struct {
    probe *items;
    size_t count;
} probe_list;

/* The probes of `p`, whose C twin is at `model`. The inputs of inner parts are left out: each is
 * some other part's output. */
probe_list probes_of(const part *p, void *model);
void probes_free(probe_list *list);

/* Finds them in the Verilog. Returns false after naming each that is missing or misshapen. */
bool probes_attach(probe_list *list, const rtl_class *class, void *rtl, bool pins_only);

const probe *probe_find(const probe_list *list, const char *name);

/* For qsort: by their places in the model. */
int probe_order(const void *a, const void *b);

/* Whether it is a pin of the top part. */
bool probe_is_port(const probe *p);

/* The length of its Verilog variable's path: the name without any index or slice. */
size_t probe_path_length(const probe *p);

/* The bytes in one word of a memory. */
static inline size_t probe_word_size(const probe *p)
{
    return p->mask <= UINT8_MAX ? 1 : p->mask <= UINT16_MAX ? 2 : 4;
}

static inline uint32_t load_field(const uint8_t *field, size_t size)
{
    uint16_t half = 0;
    uint32_t word = 0;
    if (size == 1)
        return *field;
    if (size == sizeof half) {
        memcpy(&half, field, sizeof half);
        return half;
    }
    memcpy(&word, field, sizeof word);
    return word;
}

static inline void store_field(uint8_t *field, size_t size, uint32_t value)
{
    uint16_t half = (uint16_t)value;
    if (size == 1)
        *field = (uint8_t)value;
    else if (size == sizeof half)
        memcpy(field, &half, sizeof half);
    else
        memcpy(field, &value, sizeof value);
}

static inline uint32_t probe_model_value(const probe *p)
{
    return load_field(p->model, p->size);
}

uint32_t probe_slice_at(const probe *p, const uint8_t *rtl);
void probe_set_rtl_slice(const probe *p, uint32_t value);

static inline uint32_t probe_rtl_value(const probe *p)
{
    return p->whole ? load_field(p->rtl, p->size) : probe_slice_at(p, p->rtl);
}

static inline void probe_set_rtl(const probe *p, uint32_t value)
{
    if (p->whole)
        store_field(p->rtl, p->size, value & p->mask);
    else
        probe_set_rtl_slice(p, value);
}

/* Whether the engine compares it on every tick. */
static inline bool probe_is_compared(const probe *p)
{
    return p->rtl != NULL && (p->kind == SIGNAL_OUTPUT || p->kind == SIGNAL_REGISTER);
}

static inline bool probe_differs(const probe *p)
{
    return probe_is_compared(p) && (p->gate == NULL || *p->gate) &&
           probe_model_value(p) != probe_rtl_value(p);
}

#endif
