#include "proof.h"

#include <limits.h>
#include <stdlib.h>

#include "abc.h"
#include "allocate.h"
#include "cpu_guesses.h"
#include "guesses.h"

enum { DESIGN_TIME_FACTOR = 10, MOST_GATES_FOR_ABC = 30000 };

struct prover {
    const netlist *n;
    unsigned seconds;
    const samples *seen;
    bool has_studied;
    limit_list limits;
    lemma_list known;    /* of the design */
    literal_list guards; /* those that can be high */
    size_t first_guards; /* how many of them the first stage has */
};

prover *prover_new(const netlist *n, const samples *seen, unsigned seconds)
{
    prover *p = allocate(sizeof *p);
    *p = (prover){.n = n, .seen = seen, .seconds = seconds};
    return p;
}

static bool is_never_high(const prover *p, literal guard)
{
    for (size_t i = 0; p->known.count > 0 && i < p->known.items[0].facts.count; i++)
        if (p->known.items[0].facts.items[i] == inverse(guard))
            return true;
    return false;
}

static void study_design(prover *p)
{
    if (p->has_studied)
        return;
    p->has_studied = true;
    miter m = miter_new(p->n, p->seen);
    p->limits = guess_limits(p->n, p->seen);
    stage_list list = guess_about_design(&m, &p->limits);
    for (guesses *g = list.stages; g < list.stages + list.count; g++) {
        g->seen = p->seen;
        find_lemmas(&m.c, &p->known, g, DESIGN_TIME_FACTOR * p->seconds, &p->known);
        for (size_t i = 0; i < g->guards.count; i++)
            if (!is_never_high(p, g->guards.items[i]))
                add_literal(&p->guards, g->guards.items[i]);
        if (g == list.stages)
            p->first_guards = p->guards.count;
    }
    stages_free(&list);
    miter_free(&m);
}

/* The guesses are made again only for their logic, which the lemmas speak of. */
static miter miter_with(const prover *p, const fault *f)
{
    miter m = miter_new(p->n, p->seen);
    stage_list again = guess_about_design(&m, &p->limits);
    stages_free(&again);
    miter_add_mutant(&m, f);
    return m;
}

static bool in_one_byte(const latch *a, const latch *b)
{
    return strcmp(a->name, b->name) == 0 && a->bit / CHAR_BIT == b->bit / CHAR_BIT;
}

/* Whether each flip-flop differs. In the CPU that would be too many hopes to give up one by one, so
 * under a guard a whole byte of a register is the same or it is not. */
static void guess_differences(miter *m, guesses *g)
{
    const latch *latches = m->n->latches;
    const latch *differences = m->c.latches + m->first_difference;
    for (size_t first = 0, i = 0; is_cpu(m) && first < m->n->latch_count; first = i) {
        literal differs = LOW;
        for (; i < m->n->latch_count && in_one_byte(&latches[first], &latches[i]); i++)
            differs = graph_or(&m->c.g, differs, differences[i].now);
        add_literal(&g->facts, differs);
    }
    g->guarded_facts = is_cpu(m) ? g->facts.count : m->n->latch_count;
    for (size_t i = 0; i < m->n->latch_count; i++)
        add_literal(&g->facts, differences[i].now);
}

/* With these lemmas of the design, and so many of its guards. */
static bool find_likenesses(const prover *p, const fault *f, const lemma_list *known, size_t guards)
{
    miter m = miter_with(p, f);
    guesses g = {.guards_occur = true};
    split_at_fault(&m, f);
    add_literal(&g.guards, inverse(m.c.splits[0]));
    for (size_t i = 0; i < guards; i++)
        add_literal(&g.guards, p->guards.items[i]);
    if (guards > 0 && !is_cpu(&m))
        guess_counted_states(&m, &g);
    guess_differences(&m, &g);
    bool holds = find_lemmas(&m.c, known, &g, p->seconds, NULL);
    guesses_free(&g);
    miter_free(&m);
    return holds;
}

bool prove_quickly(prover *p, const fault *f)
{
    if (f->rom == NULL && find_likenesses(p, f, &(lemma_list){0}, 0))
        return true;
    study_design(p);
    return find_likenesses(p, f, &p->known, 0);
}

/* A run counts only for as long as the lemmas have held in it, as they do in every real one. */
static void assume_lemmas(circuit *c, const graph *from, literal *map, const lemma_list *known)
{
    literal broken = graph_leaf(&c->g, NODE_LATCH);
    latch *memory_of_it = APPEND(c->latches, c->latch_count);
    memory_of_it->now = broken;
    for (const lemma *l = known->items; l < known->items + known->count; l++) {
        literal all = HIGH;
        for (size_t i = 0; i < l->facts.count && c->g.count < MOST_GATES_FOR_ABC; i++)
            all = graph_and(&c->g, all, graph_copy(&c->g, from, map, l->facts.items[i]));
        literal guard = graph_copy(&c->g, from, map, l->guard);
        broken = graph_or(&c->g, broken, graph_and(&c->g, guard, inverse(all)));
    }
    memory_of_it->next = broken;
    c->bad = graph_and(&c->g, c->bad, inverse(broken));
}

static proof_result ask_abc(const prover *p, const fault *f, const bool *strayed)
{
    miter m = miter_with(p, f);
    circuit c = {.g = graph_new()};
    literal *map = graph_map_new(&m.c.g);
    for (size_t i = 0; i < m.c.latch_count; i++) {
        bool shared = i >= m.first_difference && !strayed[i - m.first_difference];
        map[node_of(m.c.latches[i].now)] = shared ? LOW : graph_leaf(&c.g, NODE_LATCH);
    }
    c.bad = graph_copy(&c.g, &m.c.g, map, m.c.bad);
    for (const latch *l = m.c.latches; l < m.c.latches + m.c.latch_count; l++) {
        latch copy = {.now = map[node_of(l->now)], .next = graph_copy(&c.g, &m.c.g, map, l->next)};
        if (copy.now == LOW)
            c.bad = graph_or(&c.g, c.bad, copy.next);
        else
            *(latch *)APPEND(c.latches, c.latch_count) = copy;
    }
    assume_lemmas(&c, &m.c.g, map, &p->known);

    proof_result result = abc_decide(&c, p->seconds);
    free(map);
    free(c.latches);
    graph_free(&c.g);
    miter_free(&m);
    return result;
}

/* A fault in a ROM needs lemmas about each word of the microcode, which are too many for ABC. */
proof_result prove_patiently(prover *p, const fault *f, const bool *strayed)
{
    study_design(p);
    if (find_likenesses(p, f, &p->known, f->rom != NULL ? p->guards.count : p->first_guards))
        return PROOF_HOLDS;
    return f->rom != NULL ? PROOF_UNDECIDED : ask_abc(p, f, strayed);
}
