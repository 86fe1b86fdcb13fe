#include "registers.h"

enum { NARROWEST_COUNTER = 4, WIDEST_COUNTER = 24, WIDEST_STATE = 6 };

/* For each bit of a register, its flip-flop. Yosys has removed those that are constant. */
typedef struct {
    const latch *bits[MAX_WIDTH];
    unsigned width;
} columns;

static columns columns_named(const netlist *n, const char *name)
{
    columns found = {0};
    for (const latch *l = n->latches; name != NULL && l < n->latches + n->latch_count; l++) {
        if (strcmp(l->name, name) == 0 && l->bit < MAX_WIDTH) {
            found.bits[l->bit] = l;
            found.width = l->bit < found.width ? found.width : l->bit + 1;
        }
    }
    return found;
}

static uint64_t bit_in(const uint64_t *block, const netlist *n, const columns *of, unsigned bit)
{
    const latch *l = of->bits[bit];
    return l != NULL ? block[l - n->latches] ^ -(uint64_t)l->initial : 0;
}

bundle register_named(const miter *m, const char *name)
{
    columns found = columns_named(m->n, name);
    bundle bits = {.width = found.width};
    for (unsigned i = 0; i < found.width; i++)
        if (found.bits[i] != NULL)
            bits.bits[i] = miter_latch(m, (size_t)(found.bits[i] - m->n->latches));
    return bits;
}

bool begins_register(const netlist *n, size_t latch_index)
{
    const latch *l = &n->latches[latch_index];
    if (latch_index > 0 && strcmp(l[-1].name, l->name) == 0)
        return false;
    return strchr(l->name, '[') == NULL;
}

/* Of the samples of a block that are `among`, the highest value of the register. */
static uint32_t highest_in(const uint64_t *block, const netlist *n, const columns *of,
                           uint64_t among)
{
    uint32_t highest = 0;
    for (unsigned bit = of->width; among != 0 && bit-- > 0;) {
        uint64_t high = among & bit_in(block, n, of, bit);
        highest |= (uint32_t)(high != 0) << bit;
        among = high != 0 ? high : among;
    }
    return highest;
}

static void add_limit(limit_list *limits, const char *name, uint32_t highest)
{
    for (size_t i = 0; i < limits->count; i++)
        if (limits->items[i].name == name && limits->items[i].highest == highest)
            return;
    if ((highest & (highest + 1)) != 0)
        *(limit *)APPEND(limits->items, limits->count) = (limit){name, highest};
}

static void limit_register(limit_list *limits, const netlist *n, const samples *seen,
                           const char *name)
{
    columns counter = columns_named(n, name);
    columns state = columns_named(n, "state");
    if (counter.width < NARROWEST_COUNTER || counter.width > WIDEST_COUNTER ||
        state.width > WIDEST_STATE)
        return;
    for (uint32_t value = 0; value >> state.width == 0; value++) {
        uint32_t highest = 0;
        for (size_t i = 0; i < samples_blocks(seen); i++) {
            const uint64_t *block = samples_block(seen, i);
            uint64_t among = UINT64_MAX;
            for (unsigned bit = 0; bit < state.width; bit++)
                among &= bit_in(block, n, &state, bit) ^ ((value >> bit & 1) - UINT64_C(1));
            uint32_t here = highest_in(block, n, &counter, among);
            highest = here > highest ? here : highest;
        }
        add_limit(limits, name, highest);
    }
}

limit_list guess_limits(const netlist *n, const samples *seen)
{
    limit_list limits = {0};
    for (size_t i = 0; i < n->latch_count; i++)
        if (begins_register(n, i))
            limit_register(&limits, n, seen, n->latches[i].name);
    return limits;
}

literal is_within(miter *m, const limit *l)
{
    bundle bits = register_named(m, l->name);
    literal within = HIGH;
    for (unsigned i = 0; i < bits.width; i++)
        within = l->highest >> i & 1 ? graph_mux(&m->c.g, bits.bits[i], within, HIGH)
                                     : graph_mux(&m->c.g, bits.bits[i], LOW, within);
    return within;
}
