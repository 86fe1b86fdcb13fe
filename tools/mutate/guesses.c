#include "guesses.h"

#include "cpu_guesses.h"

enum { WIDEST_STATE = 6, WIDEST_CONTROL = 7, COUNT_BITS = 4 };

static void guess_bit(guesses *g, literal bit)
{
    if (node_of(bit) == 0)
        return;
    add_literal(&g->facts, bit);
    add_literal(&g->guards, bit);
    add_literal(&g->guards, inverse(bit));
}

/* A wider register holds data or a count, and its bits say little about what the part is doing. */
static void guess_register(miter *m, guesses *g, const char *name)
{
    bundle bits = register_named(m, name);
    for (unsigned i = 0; bits.width <= WIDEST_CONTROL && i < bits.width; i++)
        guess_bit(g, bits.bits[i]);
    if (bits.width > 1 && bits.width <= WIDEST_STATE)
        for (uint64_t value = 0; value >> bits.width == 0; value++)
            add_literal(&g->guards, has_value(&m->c.g, &bits, value));
}

/* Whether a wider register is as it was at power-on: an idle data bus, a counter at rest. */
static void guess_at_rest(miter *m, guesses *g, const char *name)
{
    bundle bits = register_named(m, name);
    literal at_rest = HIGH;
    for (unsigned i = 0; i < bits.width; i++)
        at_rest = graph_and(&m->c.g, at_rest, inverse(2 * node_of(bits.bits[i])));
    if (bits.width > WIDEST_CONTROL)
        add_literal(&g->facts, at_rest);
}

static void guess_control(miter *m, guesses *g)
{
    for (size_t i = 0; i < m->n->latch_count; i++)
        if (begins_register(m->n, i))
            guess_register(m, g, m->n->latches[i].name);
    for (size_t i = m->n->latch_count; i < m->first_difference; i++)
        guess_bit(g, m->c.latches[i].now);
}

static void guess_counters(miter *m, guesses *g, const limit_list *limits)
{
    for (size_t i = 0; i < m->n->latch_count; i++)
        if (begins_register(m->n, i))
            guess_at_rest(m, g, m->n->latches[i].name);
    for (size_t i = 0; i < limits->count; i++)
        add_literal(&g->facts, is_within(m, &limits->items[i]));
}

static void end_stage(const miter *m, guesses *g, bool with_constants)
{
    g->guarded_facts = g->facts.count;
    for (size_t i = 0; with_constants && i < m->n->latch_count; i++)
        add_literal(&g->facts, m->c.latches[i].now);
}

/* The CPU's first stage leaves the ROMs out, since they make each of the solver's answers slow. */
stage_list guess_about_design(miter *m, const limit_list *limits)
{
    stage_list list = {.count = is_cpu(m) ? MAX_STAGES : 1};
    guesses *g = list.stages;
    guess_control(m, g);
    if (!is_cpu(m)) {
        guess_counters(m, g, limits);
        end_stage(m, g, true);
        return list;
    }
    guess_couples(m, g);
    end_stage(m, g++, false);
    guess_about_roms(m, g);
    end_stage(m, g++, true);
    guess_about_microcode(m, g);
    end_stage(m, g, false);
    return list;
}

void guess_counted_states(miter *m, guesses *g)
{
    bundle state = register_named(m, "state");
    for (size_t i = 0; state.width > 0 && state.width <= COUNT_BITS && i < m->n->latch_count; i++) {
        if (!begins_register(m->n, i))
            continue;
        bundle count = register_named(m, m->n->latches[i].name);
        for (uint64_t s = 0; count.width == COUNT_BITS && s >> state.width == 0; s++) {
            literal in_state = has_value(&m->c.g, &state, s);
            for (uint64_t n = 0; n >> count.width == 0; n++)
                add_literal(&g->guards,
                            graph_and(&m->c.g, in_state, has_value(&m->c.g, &count, n)));
        }
    }
}

void guesses_free(guesses *g)
{
    free(g->guards.items);
    free(g->facts.items);
}

void stages_free(stage_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        guesses_free(&list->stages[i]);
}
