#include "miter.h"

#include <stdlib.h>

static const fault no_fault;

static literal add_input(miter *m, bool restless)
{
    literal value = graph_leaf(&m->c.g, NODE_INPUT);
    *(free_input *)APPEND(m->c.inputs, m->c.input_count) = (free_input){value, restless};
    return value;
}

/* Its `next` is for the caller to set. */
static literal add_latch(miter *m)
{
    literal now = graph_leaf(&m->c.g, NODE_LATCH);
    *(latch *)APPEND(m->c.latches, m->c.latch_count) = (latch){.now = now};
    return now;
}

literal has_value(graph *g, const bundle *bits, uint64_t value)
{
    literal equal = HIGH;
    for (unsigned i = 0; i < bits->width; i++)
        equal = graph_and(g, bits->bits[i] ^ (~value >> i & 1), equal);
    return equal;
}

static literal value_of(miter *m, int copy, unsigned tick, literal l);

/* One bit of the words from `word` on, chosen by the lowest `open` bits of the address. */
static literal rom_bit(graph *g, const memory *rom, const bundle *address, unsigned open,
                       size_t word, unsigned bit)
{
    if (word >= rom->words)
        return LOW;
    if (open-- == 0)
        return rom->initial[word] >> bit & 1;
    literal upper = rom_bit(g, rom, address, open, word + ((size_t)1 << open), bit);
    literal lower = rom_bit(g, rom, address, open, word, bit);
    return graph_mux(g, address->bits[open], upper, lower);
}

literal miter_rom_bit(miter *m, const memory *rom, const bundle *address, unsigned bit)
{
    return rom_bit(&m->c.g, rom, address, address->width, 0, bit);
}

static literal copies_differ(miter *m, unsigned tick, const literal *bits, unsigned count)
{
    literal differ = LOW;
    for (unsigned i = 0; i < count; i++) {
        literal design = value_of(m, DESIGN, tick, bits[i]);
        literal bit = graph_xor(&m->c.g, design, value_of(m, MUTANT, tick, bits[i]));
        differ = graph_or(&m->c.g, differ, bit);
    }
    return differ;
}

static bundle address_of(miter *m, int copy, unsigned tick, const port *p)
{
    bundle address = {.width = p->address.width};
    for (unsigned i = 0; i < address.width; i++)
        address.bits[i] = value_of(m, copy, tick, p->address.bits[i]);
    return address;
}

static literal read_as_design(miter *m, unsigned tick, const memory *from, const port *p,
                              unsigned bit)
{
    if (!is_rom(from))
        return add_input(m, true);
    bundle address = address_of(m, DESIGN, tick, p);
    return miter_rom_bit(m, from, &address, bit);
}

/* What the mutant reads at the design's address is what the design reads, or the fault in it. At
 * another address it may be anything. */
static literal read_as_mutant(miter *m, unsigned tick, const memory *from, const port *p,
                              unsigned bit)
{
    graph *g = &m->c.g;
    const fault *f = m->faults[MUTANT];
    literal shared = value_of(m, DESIGN, tick, p->data.bits[bit]);
    if (is_rom(from) && g->nodes[node_of(shared)].kind == NODE_GATE)
        add_literal(&m->c.blurs, shared);
    if (f->rom == from && f->bit == bit) {
        bundle address = address_of(m, DESIGN, tick, p);
        shared = graph_xor(g, shared, has_value(g, &address, f->word));
    }
    literal anything = add_input(m, true);
    literal elsewhere = copies_differ(m, tick, p->address.bits, p->address.width);
    return graph_mux(g, elsewhere, anything, shared);
}

static literal read_node(miter *m, int copy, unsigned tick, uint32_t number)
{
    for (const memory *from = m->n->memories;; from++)
        for (const port *p = from->reads; p < from->reads + from->read_count; p++)
            if (number - node_of(p->data.bits[0]) < p->data.width)
                return (copy == DESIGN ? read_as_design : read_as_mutant)(
                    m, tick, from, p, number - node_of(p->data.bits[0]));
}

/* Fills in the outputs, as far as this copy's, and returns that. */
static literal join(miter *m, int copy, gate_pair *p)
{
    for (int i = DESIGN; i <= copy; i++)
        p->output[i] = graph_mux(&m->c.g, p->select[i], p->then[i], p->otherwise[i]);
    if (copy == MUTANT && node_of(p->select[DESIGN]) != 0 && p->output[DESIGN] != p->output[MUTANT])
        *(gate_pair *)APPEND(m->c.pairs, m->c.pair_count) = *p;
    return p->output[copy];
}

static literal gate_node(miter *m, int copy, unsigned tick, const node *gate)
{
    gate_pair p = {0};
    for (int i = DESIGN; i <= copy; i++) {
        p.select[i] = value_of(m, i, tick, gate->select);
        p.then[i] = p.select[i] == LOW ? LOW : value_of(m, i, tick, gate->then);
        p.otherwise[i] = p.select[i] == HIGH ? LOW : value_of(m, i, tick, gate->otherwise);
    }
    return join(m, copy, &p);
}

/* Makes only the logic that is asked for, and so none of the other mutants'. */
static literal value_of(miter *m, int copy, unsigned tick, literal l)
{
    uint32_t number = node_of(l);
    literal *value = &m->values[copy][tick][number];
    const node *original = &m->n->logic.nodes[number];
    if (*value != UNMAPPED)
        return *value ^ (l & 1);
    switch (original->kind) {
    case NODE_GATE: *value = gate_node(m, copy, tick, original); break;
    case NODE_READ: *value = read_node(m, copy, tick, number); break;
    case NODE_LATCH: *value = value_of(m, copy, tick - 1, m->next[number]); break;
    case NODE_INPUT:
        *value = copy == DESIGN ? add_input(m, true) : value_of(m, DESIGN, tick, 2 * number);
    }
    return *value ^ (l & 1);
}

static literal after_step(miter *m, int copy, const latch *l)
{
    gate_pair p = {.select = {m->pause, m->pause}};
    for (int i = DESIGN; i <= copy; i++) {
        p.then[i] = value_of(m, i, 0, l->next);
        p.otherwise[i] = value_of(m, i, m->ticks - 1, l->next);
    }
    return join(m, copy, &p);
}

static void begin_copy(miter *m, int copy, const fault *f)
{
    m->faults[copy] = f;
    for (unsigned tick = 0; tick < m->ticks; tick++) {
        m->values[copy][tick] = graph_map_new(&m->n->logic);
        for (unsigned i = 0; i < SELECTOR_BITS; i++)
            m->values[copy][tick][node_of(m->n->selector.bits[i])] = f->selection >> i & 1;
    }
}

/* Each pin is a free input, inverted if it was mostly high in the samples. */
static void add_pins(miter *m, const samples *seen)
{
    enum { WIDEST_CONTROL = 4 };
    const netlist *n = m->n;
    for (size_t i = 0; i < n->table.count; i++) {
        const bundle *pin = &n->signals[i].value;
        for (unsigned bit = 0; n->table.items[i].kind == SIGNAL_INPUT && bit < pin->width; bit++) {
            uint32_t number = node_of(pin->bits[bit]);
            size_t quarter =
                seen->count > 0 ? 4 * (size_t)seen->times_high[number] / seen->count : 0;
            bool restless = pin->width > WIDEST_CONTROL || quarter == 1 || quarter == 2;
            for (unsigned tick = 0; tick < m->ticks; tick++)
                m->values[DESIGN][tick][number] = add_input(m, restless) ^ (quarter > 2);
        }
    }
}

static void alternate(miter *m, uint32_t rise_pin, uint32_t fall_pin)
{
    graph *g = &m->c.g;
    literal risen = add_latch(m);
    literal fallen = add_latch(m);
    literal rise = graph_and(g, add_input(m, true), inverse(risen));
    literal may_fall = inverse(graph_or(g, fallen, rise));
    literal fall = graph_and(g, add_input(m, true), may_fall);
    latch *added = &m->c.latches[m->c.latch_count - 2];
    added[0].next = graph_mux(g, fall, LOW, graph_or(g, risen, rise));
    added[1].next = graph_mux(g, rise, LOW, graph_or(g, fallen, fall));
    m->values[DESIGN][0][rise_pin] = rise;
    m->values[DESIGN][0][fall_pin] = fall;
}

static void never_fall(miter *m, uint32_t pin)
{
    literal has_risen = add_latch(m);
    literal level = graph_or(&m->c.g, has_risen, m->values[DESIGN][0][pin]);
    m->c.latches[m->c.latch_count - 1].next = m->values[DESIGN][0][pin] = level;
}

static void count_three_ticks(miter *m, uint32_t rise_pin, uint32_t fall_pin)
{
    m->pause = add_input(m, false);
    for (unsigned tick = 0; tick < m->ticks; tick++) {
        m->values[DESIGN][tick][rise_pin] = tick == 1;
        m->values[DESIGN][tick][fall_pin] = tick == 2;
    }
}

literal miter_latch(const miter *m, size_t index)
{
    return m->c.latches[index].now ^ m->n->latches[index].initial;
}

miter miter_new(const netlist *n, const samples *seen)
{
    pin_rules rules = pin_rules_of(n);
    miter m = {.c.g = graph_new(), .n = n, .ticks = rules.whole ? MAX_STEP_TICKS : 1};
    m.next = graph_map_new(&n->logic);
    begin_copy(&m, DESIGN, &no_fault);
    for (size_t i = 0; i < n->latch_count; i++) {
        const latch *l = &n->latches[i];
        m.values[DESIGN][0][node_of(l->now)] = add_latch(&m) ^ l->initial;
        m.next[node_of(l->now)] = l->next;
    }
    add_pins(&m, seen);
    for (unsigned i = 0; i < rules.rise.width; i++)
        (rules.whole ? count_three_ticks : alternate)(&m, node_of(rules.rise.bits[i]),
                                                      node_of(rules.fall.bits[i]));
    if (rules.strap != LOW)
        never_fall(&m, node_of(rules.strap));
    for (size_t i = 0; i < n->latch_count; i++)
        m.c.latches[i].next = after_step(&m, DESIGN, &n->latches[i]) ^ n->latches[i].initial;
    m.first_difference = m.c.latch_count;
    return m;
}

/* Claims that these bits are the same in both copies whenever the design's `when` is high. */
static void claim_equal(miter *m, unsigned tick, literal when, const literal *bits, unsigned count)
{
    graph *g = &m->c.g;
    literal happens = tick == 0 ? HIGH : inverse(m->pause);
    literal matters = graph_and(g, happens, value_of(m, DESIGN, tick, when));
    if (matters != LOW)
        m->c.bad =
            graph_or(g, m->c.bad, graph_and(g, matters, copies_differ(m, tick, bits, count)));
}

static void state_claims(miter *m, unsigned tick)
{
    const netlist *n = m->n;
    for (const memory *ram = n->memories; ram < n->memories + n->memory_count; ram++) {
        for (const port *p = ram->writes; p < ram->writes + ram->write_count; p++) {
            claim_equal(m, tick, HIGH, p->enable.bits, ram->width);
            for (unsigned i = 0; i < ram->width; i++) {
                claim_equal(m, tick, p->enable.bits[i], &p->data.bits[i], 1);
                claim_equal(m, tick, p->enable.bits[i], p->address.bits, p->address.width);
            }
        }
    }
    for (const table_signal *s = n->signals; s < n->signals + n->table.count; s++)
        claim_equal(m, tick, s->compared, s->value.bits, s->value.width);
}

void miter_add_mutant(miter *m, const fault *f)
{
    const netlist *n = m->n;
    begin_copy(m, MUTANT, f);
    for (size_t i = 0; i < n->latch_count; i++) {
        literal difference = add_latch(m);
        m->values[MUTANT][0][node_of(n->latches[i].now)] =
            graph_xor(&m->c.g, miter_latch(m, i), difference);
    }
    for (size_t i = 0; i < n->latch_count; i++) {
        literal next = after_step(m, MUTANT, &n->latches[i]) ^ n->latches[i].initial;
        m->c.latches[m->first_difference + i].next = graph_xor(&m->c.g, m->c.latches[i].next, next);
    }
    for (unsigned tick = 0; tick < m->ticks; tick++)
        state_claims(m, tick);
}

void miter_free(miter *m)
{
    for (int copy = 0; copy < COPIES; copy++)
        for (unsigned tick = 0; tick < m->ticks; tick++)
            free(m->values[copy][tick]);
    free(m->next);
    free(m->c.latches);
    free(m->c.inputs);
    free(m->c.pairs);
    free(m->c.blurs.items);
    graph_free(&m->c.g);
}
