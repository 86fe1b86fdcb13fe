#include "induction.h"

#include <ccadical.h>
#include <stdlib.h>

enum { SATISFIABLE = 10, UNSATISFIABLE = 20, MAX_EXAMPLES = 64, FEW_LEMMAS = 2 };
enum { UNLIMITED = -1, FEW_CONFLICTS = 100, MOST_DOUBTS = 8, EXAMPLES_BETWEEN_TRIES = 16 };

/* The circuit's logic is copied twice, for this step and for the state after it. The copy folds
 * away the flip-flops that a lemma holds low, and with them all that the mutant shares. */
typedef struct {
    const circuit *c;
    graph g;
    literal *before, *after;
    CCaDiCaL *solver;
    bool *encoded; /* for each node of the copy, as far as the solver has heard */
    size_t encoded_count;
    clock_t deadline;
    literal bad, demanded;    /* the latter is assumed when some failure is asked for */
    literal_list differences; /* of the pairs, each after those that it comes from */
    lemma_list failures; /* ways to fail: a guard, and a clause that begins with the way's flag */
} query;

/* The solver's first try for each variable is `true`; the signs make that a mixture. */
static int variable(literal l)
{
    int number = (int)node_of(l) + 1;
    return ((node_of(l) * 0x9E3779B1U >> 31) ^ l) & 1 ? -number : number;
}

static void encode(query *q, literal l);

static void add_clause(query *q, const literal *literals, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (literals[i] == HIGH)
            return;
    for (size_t i = 0; i < count; i++)
        encode(q, literals[i]);
    for (size_t i = 0; i < count; i++)
        if (literals[i] != LOW)
            ccadical_add(q->solver, variable(literals[i]));
    ccadical_add(q->solver, 0);
}

#define CLAUSE(q, ...) add_clause(q, (literal[]){__VA_ARGS__}, COUNT_OF(((literal[]){__VA_ARGS__})))

static bool is_encoded(const query *q, literal l)
{
    return node_of(l) < q->encoded_count && q->encoded[node_of(l)];
}

/* The solver hears of a gate only when a clause mentions it. */
static void encode(query *q, literal l)
{
    if (is_encoded(q, l))
        return;
    while (q->encoded_count <= node_of(l))
        APPEND(q->encoded, q->encoded_count);
    q->encoded[node_of(l)] = true;
    node gate = q->g.nodes[node_of(l)];
    for (literal flip = 0; gate.kind == NODE_GATE && flip <= 1; flip++) {
        literal output = 2 * node_of(l) ^ flip;
        CLAUSE(q, inverse(gate.select), inverse(gate.then ^ flip), output);
        CLAUSE(q, gate.select, inverse(gate.otherwise ^ flip), output);
    }
}

static literal before(query *q, literal l)
{
    return graph_copy(&q->g, &q->c->g, q->before, l);
}

static literal after(query *q, literal l)
{
    return graph_copy(&q->g, &q->c->g, q->after, l);
}

static literal differ(query *q, const literal *pair)
{
    literal first = before(q, pair[0]);
    return graph_xor(&q->g, first, before(q, pair[1]));
}

static void relate_pairs(query *q)
{
    for (const gate_pair *p = q->c->pairs; p < q->c->pairs + q->c->pair_count; p++) {
        if (!is_encoded(q, q->before[node_of(p->output[1])]) || differ(q, p->output) == LOW)
            continue;
        literal same = inverse(differ(q, p->output));
        add_literal(&q->differences, inverse(same));
        literal select = differ(q, p->select);
        literal then = differ(q, p->then);
        literal otherwise = differ(q, p->otherwise);
        CLAUSE(q, same, select, then, otherwise);
        CLAUSE(q, same, select, then, inverse(before(q, p->select[0])));
        CLAUSE(q, same, select, otherwise, before(q, p->select[0]));
    }
}

/* Makes constants of the flip-flops that must have one value for `l` to be high. */
static void fold(query *q, literal l)
{
    const node *gate = &q->c->g.nodes[node_of(l)];
    if (gate->kind == NODE_LATCH && q->before[node_of(l)] == UNMAPPED)
        q->before[node_of(l)] = inverse(l & 1);
    if (gate->kind != NODE_GATE)
        return;
    literal then = gate->then ^ (l & 1);
    literal otherwise = gate->otherwise ^ (l & 1);
    if (then == LOW || otherwise == LOW) {
        fold(q, then == LOW ? inverse(gate->select) : gate->select);
        fold(q, then == LOW ? otherwise : then);
    }
}

static void fold_lemmas(query *q, const lemma_list *lemmas, literal given)
{
    for (const lemma *l = lemmas->items; l < lemmas->items + lemmas->count; l++)
        for (size_t i = 0; (l->guard == HIGH || l->guard == given) && i < l->facts.count; i++)
            fold(q, l->facts.items[i]);
}

static void assume(query *q, const lemma_list *lemmas)
{
    for (const lemma *l = lemmas->items; l < lemmas->items + lemmas->count; l++) {
        for (size_t i = 0; i < l->facts.count; i++) {
            literal guard = before(q, l->guard);
            literal fact = before(q, l->facts.items[i]);
            CLAUSE(q, inverse(guard), fact);
        }
    }
}

/* Only for the flip-flops that these lemmas speak of, which a trial copy finds out. */
static void take_step(query *q, const lemma_list *lemmas)
{
    graph trial = graph_new();
    literal *needed = graph_map_new(&q->c->g);
    for (const lemma *l = lemmas->items; l < lemmas->items + lemmas->count; l++) {
        for (size_t i = 0; i < l->facts.count; i++) {
            graph_copy(&trial, &q->c->g, needed, l->guard);
            graph_copy(&trial, &q->c->g, needed, l->facts.items[i]);
        }
    }
    for (const latch *l = q->c->latches; l < q->c->latches + q->c->latch_count; l++)
        if (needed[node_of(l->now)] != UNMAPPED)
            q->after[node_of(l->now)] = before(q, l->next);
    free(needed);
    graph_free(&trial);
}

/* One way to fail: the guard is high a step later, and one of these facts is low. */
static void allow_failure(query *q, literal guard, const literal *facts, size_t count)
{
    lemma clause = {0};
    add_literal(&clause.facts, LOW);
    for (size_t i = 0; i < count; i++)
        if (after(q, facts[i]) != HIGH)
            add_literal(&clause.facts, inverse(after(q, facts[i])));
    if (clause.facts.count == 1) {
        free(clause.facts.items);
        return;
    }
    literal chosen = graph_leaf(&q->g, NODE_INPUT);
    clause.guard = after(q, guard);
    clause.facts.items[0] = inverse(chosen);
    CLAUSE(q, inverse(chosen), clause.guard);
    add_clause(q, clause.facts.items, clause.facts.count);
    *(lemma *)APPEND(q->failures.items, q->failures.count) = clause;
}

static void demand_failure(query *q, const lemma_list *hoped)
{
    for (size_t i = 0; i < hoped->items[0].facts.count; i++)
        allow_failure(q, HIGH, &hoped->items[0].facts.items[i], 1);
    for (const lemma *l = hoped->items + 1; l < hoped->items + hoped->count; l++)
        allow_failure(q, l->guard, l->facts.items, l->facts.count);
    literal_list any = {0};
    add_literal(&any, inverse(q->demanded = graph_leaf(&q->g, NODE_INPUT)));
    add_literal(&any, q->bad = before(q, q->c->bad));
    for (size_t i = 0; i < q->failures.count; i++)
        add_literal(&any, inverse(q->failures.items[i].facts.items[0]));
    add_clause(q, any.items, any.count);
    free(any.items);
}

static bool is_high(const query *q, literal l)
{
    if (node_of(l) == 0 || !is_encoded(q, l))
        return l & 1;
    return (ccadical_val(q->solver, abs(variable(l))) > 0) == (variable(l) > 0);
}

/* `conflicts` may be UNLIMITED. Returns 0 if it, or the time, is not enough. */
static int solve(query *q, literal assumed, int conflicts)
{
    ccadical_assume(q->solver, variable(assumed));
    ccadical_limit(q->solver, "conflicts", conflicts);
    return ccadical_solve(q->solver);
}

/* Returns the solver's answer to whether this pair can differ. If it can, the example may answer
 * for later pairs as well. */
static int settle_pair(query *q, size_t index)
{
    literal *open = q->differences.items;
    int answer = solve(q, open[index], FEW_CONFLICTS);
    if (answer == UNSATISFIABLE)
        CLAUSE(q, inverse(open[index]));
    for (size_t i = index; answer == SATISFIABLE && i < q->differences.count; i++)
        if (is_high(q, open[i]))
            open[i] = LOW;
    return answer;
}

/* Most faults that do no harm die out within a few gates. The solver sees that only when it is
 * asked about those gates, in their order. */
static int find_failure(query *q)
{
    int answer = solve(q, q->demanded, FEW_CONFLICTS);
    unsigned doubts = 0, examples = 0;
    for (size_t i = 0; answer == 0 && i < q->differences.count && doubts < MOST_DOUBTS; i++) {
        literal pair = q->differences.items[i];
        if (node_of(pair) == 0 || ccadical_fixed(q->solver, variable(pair)) != 0)
            continue;
        int settled = settle_pair(q, i);
        doubts += settled == 0;
        if (settled == SATISFIABLE && ++examples % EXAMPLES_BETWEEN_TRIES == 0)
            answer = solve(q, q->demanded, FEW_CONFLICTS);
        if (clock() > q->deadline)
            return answer;
    }
    return answer != 0 ? answer : solve(q, q->demanded, UNLIMITED);
}

/* It fills the bits from `number` up, so that none is left without an example. */
static void read_example(const query *q, uint64_t *examples, unsigned number)
{
    uint64_t bits = UINT64_MAX << number;
    for (uint32_t i = 1; i < q->c->g.count; i++)
        if (q->c->g.nodes[i].kind != NODE_GATE && q->before[i] != UNMAPPED)
            examples[i] = is_high(q, q->before[i]) ? examples[i] | bits : examples[i] & ~bits;
}

/* The next example must fail in a way that this one does not. */
static void rule_out_like_example(query *q)
{
    literal_list seen = {0};
    for (const lemma *l = q->failures.items; l < q->failures.items + q->failures.count; l++) {
        bool fails = false;
        for (size_t i = is_high(q, l->guard) ? 1 : l->facts.count; i < l->facts.count; i++)
            fails |= is_high(q, l->facts.items[i]);
        if (fails)
            add_literal(&seen, l->facts.items[0]);
    }
    for (size_t i = 0; i < seen.count; i++)
        CLAUSE(q, seen.items[i]);
    free(seen.items);
}

/* Further examples cost little, once the solver has the clauses. */
static void collect_examples(query *q, uint64_t *examples)
{
    unsigned count = 0;
    do {
        read_example(q, examples, count++);
        if (is_high(q, q->bad))
            return;
        rule_out_like_example(q);
    } while (count < MAX_EXAMPLES && clock() < q->deadline &&
             solve(q, q->demanded, UNLIMITED) == SATISFIABLE);
}

static int time_is_up(void *deadline)
{
    return clock() > *(clock_t *)deadline;
}

static proof_result decide_case(const circuit *c, const lemma_list *known, const lemma_list *hoped,
                                const literal given[2], clock_t deadline, uint64_t *examples)
{
    if (given[0] == LOW || given[1] == LOW)
        return PROOF_HOLDS;
    clock_t began = clock();
    query q = {c,
               graph_new(),
               graph_map_new(&c->g),
               graph_map_new(&c->g),
               ccadical_init(),
               .deadline = deadline};
    ccadical_set_option(q.solver, "lucky", 0);
    ccadical_set_option(q.solver, "quiet", 1);
    ccadical_set_terminate(q.solver, &q.deadline, time_is_up);
    for (size_t i = 0; i < c->blurs.count; i++)
        q.before[node_of(c->blurs.items[i])] = graph_leaf(&q.g, NODE_INPUT);
    fold(&q, given[0]);
    fold(&q, given[1]);
    fold_lemmas(&q, known, given[0]);
    fold_lemmas(&q, hoped, given[0]);
    take_step(&q, hoped);
    CLAUSE(&q, before(&q, given[0]));
    CLAUSE(&q, before(&q, given[1]));
    assume(&q, known);
    assume(&q, hoped);
    demand_failure(&q, hoped);
    relate_pairs(&q);

    int answer = find_failure(&q);
    q.deadline = clock() + (hoped->count > FEW_LEMMAS ? clock() - began : 0);
    if (answer == SATISFIABLE)
        collect_examples(&q, examples);
    lemmas_free(&q.failures);
    ccadical_release(q.solver);
    graph_free(&q.g);
    free(q.differences.items);
    free(q.encoded);
    free(q.before);
    free(q.after);
    return answer == UNSATISFIABLE ? PROOF_HOLDS
           : answer == SATISFIABLE ? PROOF_REFUTED
                                   : PROOF_UNDECIDED;
}

proof_result induction_step(const circuit *c, const lemma_list *known, const lemma_list *hoped,
                            clock_t deadline, uint64_t *examples)
{
    const literal *s = c->splits;
    const literal cases[][2] = {{s[0], s[1]}, {inverse(s[0]), HIGH}, {s[0], inverse(s[1])}};
    proof_result result = PROOF_HOLDS;
    for (size_t i = 0; i < COUNT_OF(cases) && result == PROOF_HOLDS; i++)
        result = decide_case(c, known, hoped, cases[i], deadline, examples);
    return result;
}
