#include "samples.h"

#include "allocate.h"

static bundle input_named(const netlist *n, const char *name)
{
    const probe *pin = probe_find(&n->table, name);
    bool found = pin != NULL && pin->kind == SIGNAL_INPUT && pin->bits <= MAX_CLOCKS;
    return found ? n->signals[pin - n->table.items].value : (bundle){0};
}

/* Each rule is in the contract of the part, its C twin's header. */
pin_rules pin_rules_of(const netlist *n)
{
    const char *name = n->part->name;
    pin_rules rules = {input_named(n, "clk_rise"), input_named(n, "clk_fall"), .strap = LOW};
    if (rules.fall.width != rules.rise.width)
        rules.rise.width = 0;
    rules.whole = strcmp(name, "cpu8088") == 0 || strcmp(name, "cpu8086") == 0;
    if (strcmp(name, "cga") == 0 || strcmp(name, "mda") == 0)
        rules.strap = input_named(n, "installed").bits[0];
    return rules;
}

static void count_high_inputs(samples *taken, const netlist *n, const lanes *s)
{
    if (taken->times_high == NULL)
        taken->times_high = allocate(n->logic.count * sizeof(uint32_t));
    for (size_t i = 0; i < n->table.count; i++) {
        const bundle *pin = &n->signals[i].value;
        for (unsigned bit = 0; n->table.items[i].kind == SIGNAL_INPUT && bit < pin->width; bit++)
            taken->times_high[node_of(pin->bits[bit])] += lanes_bit(s, pin->bits[bit]);
    }
}

void samples_take(samples *taken, const netlist *n, const pin_rules *rules, const lanes *s)
{
    if (n->latch_count == 0 || (rules->whole && lanes_bit(s, rules->rise.bits[0])))
        return;
    count_high_inputs(taken, n, s);
    unsigned followed = rules->whole ? 0 : rules->rise.width;
    size_t block = samples_blocks(taken);
    unsigned place = taken->count++ % SAMPLES_IN_BLOCK;
    taken->columns = n->latch_count + 2 * (size_t)followed + (rules->strap != LOW);
    if (place == 0)
        append_item((void **)&taken->words, block, taken->columns * sizeof(uint64_t));
    uint64_t *column = taken->words + block * taken->columns;
    for (const latch *l = n->latches; l < n->latches + n->latch_count; l++)
        *column++ |= (uint64_t)(lanes_bit(s, l->now) != l->initial) << place;
    for (unsigned i = 0; i < followed; i++) {
        bool rises = lanes_bit(s, rules->rise.bits[i]);
        if (rises || lanes_bit(s, rules->fall.bits[i])) {
            taken->risen[i] = rises;
            taken->fallen[i] = !rises;
        }
        *column++ |= (uint64_t)taken->risen[i] << place;
        *column++ |= (uint64_t)taken->fallen[i] << place;
    }
    if (rules->strap != LOW)
        *column |= (uint64_t)lanes_bit(s, rules->strap) << place;
}
