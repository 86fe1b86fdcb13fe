#include "lemmas.h"

#include <stdlib.h>

#include "allocate.h"
#include "induction.h"
#include "stimulus/rng.h"

enum { WORD_BITS = 64, FEWEST_WALKS = 6, JOLTS = 3, JOLT_SIZE_BITS = 4, WALK_LENGTH_BITS = 8 };
enum { WALKS_FROM_SAMPLES = 32 };

/* The simulation runs 64 states at once, one in each bit of a word. */
typedef uint64_t lane_set;
static const lane_set ALL_LANES = UINT64_MAX;
static const lane_set ODD_LANES = 0xAAAAAAAAAAAAAAAA;

typedef struct {
    const circuit *c;
    const lemma_list *known;
    const guesses *g;
    clock_t deadline;
    bool failed;

    bool *occurred;       /* for each guard */
    bool *changed;        /* for each fact */
    literal *as_at_first; /* each fact, or its inverse: whichever is high at power-on */
    lemma_list hoped;     /* without a guard, and then for each; those of facts that have changed */

    rng random;
    lane_set *values;  /* of each node */
    lane_set *example; /* the solver's last, one in each lane */
    lane_set *starts;  /* for each flip-flop: the states that walks start from */
    lane_set *spare;   /* for each flip-flop */
} search;

static inline lane_set value_of(const search *s, literal l)
{
    return s->values[node_of(l)] ^ -(lane_set)(l & 1);
}

static lane_set *latch_value(const search *s, size_t index)
{
    return &s->values[node_of(s->c->latches[index].now)];
}

static lane_set random_lanes(search *s)
{
    lane_set upper = rng_next(&s->random);
    return upper << 32 | rng_next(&s->random);
}

static void evaluate(search *s)
{
    for (uint32_t i = 1; i < s->c->g.count; i++) {
        const node *gate = &s->c->g.nodes[i];
        if (gate->kind != NODE_GATE)
            continue;
        lane_set otherwise = value_of(s, gate->otherwise);
        lane_set change = otherwise ^ s->values[node_of(gate->then)];
        s->values[i] = otherwise ^ (change & s->values[node_of(gate->select)]);
    }
}

static lane_set breaks_any(const search *s, const lemma_list *list)
{
    lane_set broken = 0;
    for (const lemma *l = list->items; l < list->items + list->count; l++) {
        lane_set guarded = value_of(s, l->guard);
        for (size_t i = 0; (guarded & ~broken) != 0 && i < l->facts.count; i++)
            broken |= guarded & ~value_of(s, l->facts.items[i]);
    }
    return broken;
}

static void list_unguarded_hopes(search *s)
{
    literal_list *list = &s->hoped.items[0].facts;
    list->count = 0;
    for (size_t i = 0; i < s->g->guards.count; i++)
        if (!s->occurred[i])
            add_literal(list, inverse(s->g->guards.items[i]));
    for (size_t i = 0; i < s->g->facts.count; i++)
        if (!s->changed[i])
            add_literal(list, s->as_at_first[i]);
}

static void hope_for(const search *s, lemma *l, literal fact)
{
    if (l->guard != fact && (value_of(s, l->guard) & ~value_of(s, fact)) == 0)
        add_literal(&l->facts, fact);
}

/* Returns the lanes that break the lemma, which loses those facts. */
static lane_set weaken(search *s, lemma *l)
{
    lane_set guarded = value_of(s, l->guard);
    lane_set telling = 0;
    for (size_t i = guarded != 0 ? l->facts.count : 0; i-- > 0;) {
        lane_set broken = guarded & ~value_of(s, l->facts.items[i]);
        if (broken == 0)
            continue;
        telling |= broken;
        l->facts.items[i] = l->facts.items[--l->facts.count];
    }
    return telling;
}

/* Gives up what these states contradict, and returns the lanes that did so. */
static lane_set observe(search *s)
{
    const literal_list *facts = &s->g->facts;
    lemma *guarded = s->hoped.items + 1;
    lane_set telling = 0;
    for (size_t g = 0; g < s->g->guards.count; g++)
        telling |= weaken(s, &guarded[g]);
    for (size_t f = 0; f < facts->count; f++) {
        if (s->changed[f] || value_of(s, s->as_at_first[f]) == ALL_LANES)
            continue;
        s->changed[f] = true;
        telling |= ~value_of(s, s->as_at_first[f]);
        for (size_t g = 0; f < s->g->guarded_facts && g < s->g->guards.count; g++)
            if (s->occurred[g])
                hope_for(s, &guarded[g], s->as_at_first[f]);
    }
    for (size_t g = 0; g < s->g->guards.count; g++) {
        if (s->occurred[g] || value_of(s, guarded[g].guard) == 0)
            continue;
        s->occurred[g] = true;
        telling |= value_of(s, guarded[g].guard);
        for (size_t f = 0; f < s->g->guarded_facts; f++)
            for (literal flip = 0; s->changed[f] && flip <= 1; flip++)
                hope_for(s, &guarded[g], facts->items[f] ^ flip);
    }
    return telling;
}

/* An input that is not restless is high half the time in some lanes, and seldom in most. */
static void draw_inputs(search *s, lane_set like_example)
{
    const lane_set wild = 0xFFF, lively = 0xFFFFFFF;
    for (const free_input *in = s->c->inputs; in < s->c->inputs + s->c->input_count; in++) {
        lane_set high = random_lanes(s);
        for (int i = 0; !in->restless && i < 5; i++)
            high &= random_lanes(s) | (i < 2 ? wild : lively);
        uint32_t number = node_of(in->value);
        s->values[number] = (high & ~like_example) | (s->example[number] & like_example);
    }
}

/* Returns whether anything was given up. Half of the lanes will start from where that happened. */
static bool walk(search *s, unsigned steps, lane_set like_example)
{
    bool progress = false;
    for (unsigned step = 0; step <= steps && !s->failed; step++) {
        draw_inputs(s, step == 0 ? like_example : 0);
        evaluate(s);
        s->failed = value_of(s, s->c->bad) != 0;
        lane_set telling = step > 0 ? observe(s) : 0;
        progress |= telling != 0;
        for (size_t i = 0; i < s->c->latch_count; i++) {
            s->starts[i] ^= (s->starts[i] ^ *latch_value(s, i)) & telling & ODD_LANES;
            s->spare[i] = value_of(s, s->c->latches[i].next);
        }
        for (size_t i = 0; i < s->c->latch_count; i++)
            *latch_value(s, i) = s->spare[i];
    }
    return progress;
}

/* Scrambles a few neighbouring flip-flops in each lane's start, unless a lemma forbids it. */
static void jolt(search *s)
{
    size_t count = s->c->latch_count;
    for (size_t i = 0; i < count; i++)
        *latch_value(s, i) = s->starts[i];
    for (unsigned lane = 0; count > 0 && lane < WORD_BITS; lane++) {
        size_t first = rng_below(&s->random, (uint32_t)count);
        uint32_t flips = rng_skewed(&s->random, 1 << JOLT_SIZE_BITS) | 1;
        for (size_t i = first; flips != 0 && i < count; i++, flips >>= 1)
            *latch_value(s, i) ^= (lane_set)(flips & 1) << lane;
    }
    evaluate(s);
    lane_set allowed = ~(breaks_any(s, s->known) | breaks_any(s, &s->hoped));
    for (size_t i = 0; i < count; i++) {
        s->starts[i] ^= (s->starts[i] ^ *latch_value(s, i)) & allowed;
        *latch_value(s, i) = s->starts[i];
    }
}

/* From states near the starts, until that has told nothing new for a while. */
static void wander(search *s, clock_t patience)
{
    clock_t last_news = clock();
    for (int idle = 0; idle < FEWEST_WALKS || clock() - last_news < patience; idle++) {
        if (s->failed || clock() > s->deadline)
            return;
        list_unguarded_hopes(s);
        for (int i = 0; i < JOLTS; i++)
            jolt(s);
        unsigned steps = 1 + rng_skewed(&s->random, WALK_LENGTH_BITS);
        if (walk(s, steps, random_lanes(s))) {
            idle = 0;
            last_news = clock();
        }
    }
}

/* The longer the solver took, the more it is worth to spare it the next time. */
static void follow_examples(search *s, clock_t took)
{
    for (size_t i = 0; i < s->c->latch_count; i++)
        *latch_value(s, i) = s->starts[i] = s->example[node_of(s->c->latches[i].now)];
    s->failed |= !walk(s, 1, ALL_LANES); /* as it may, if they rest on a blurred gate */
    wander(s, took / 4);
}

static void load_samples(search *s, size_t block)
{
    for (size_t i = 0; i < s->c->latch_count; i++)
        *latch_value(s, i) = s->starts[i] = samples_block(s->g->seen, block)[i];
}

/* All of them are looked at. Then, from some, the inputs do what no check would. */
static void follow_samples(search *s)
{
    size_t blocks = s->g->seen != NULL ? samples_blocks(s->g->seen) : 0;
    for (size_t block = 0; block < blocks; block++) {
        load_samples(s, block);
        evaluate(s);
        observe(s);
    }
    for (size_t i = 0; blocks > 0 && i < WALKS_FROM_SAMPLES; i++) {
        load_samples(s, i * blocks / WALKS_FROM_SAMPLES);
        wander(s, 0);
    }
}

static void begin_at_power_on(search *s)
{
    evaluate(s);
    for (size_t i = 0; i < s->g->facts.count; i++) {
        literal fact = s->g->facts.items[i];
        s->as_at_first[i] = value_of(s, fact) != 0 ? fact : inverse(fact);
    }
    ((lemma *)APPEND(s->hoped.items, s->hoped.count))->guard = HIGH;
    for (size_t i = 0; i < s->g->guards.count; i++)
        ((lemma *)APPEND(s->hoped.items, s->hoped.count))->guard = s->g->guards.items[i];
    memset(s->occurred, s->g->guards_occur, s->g->guards.count);
    observe(s);
}

static void add_lemmas(lemma_list *to, const lemma_list *from)
{
    for (const lemma *l = from->items; l < from->items + from->count; l++) {
        bool unguarded = l == from->items;
        if (unguarded ? to->count == 0 : l->facts.count > 0)
            ((lemma *)APPEND(to->items, to->count))->guard = l->guard;
        for (size_t i = 0; i < l->facts.count; i++)
            add_literal(&to->items[unguarded ? 0 : to->count - 1].facts, l->facts.items[i]);
    }
}

bool find_lemmas(const circuit *c, const lemma_list *known, const guesses *g, double seconds,
                 lemma_list *found)
{
    clock_t allowed = (clock_t)(seconds * CLOCKS_PER_SEC);
    search s = {c, known, g, .deadline = clock() + allowed};
    s.occurred = allocate(g->guards.count + 1);
    s.changed = allocate(g->facts.count + 1);
    s.as_at_first = allocate((g->facts.count + 1) * sizeof(literal));
    s.values = allocate(c->g.count * sizeof(lane_set));
    s.example = allocate(c->g.count * sizeof(lane_set));
    s.starts = allocate((c->latch_count + 1) * sizeof(lane_set));
    s.spare = allocate((c->latch_count + 1) * sizeof(lane_set));
    begin_at_power_on(&s);
    follow_samples(&s);

    proof_result step = PROOF_REFUTED;
    while (step == PROOF_REFUTED && !s.failed && clock() < s.deadline) {
        list_unguarded_hopes(&s);
        clock_t began = clock();
        step = induction_step(c, known, &s.hoped, s.deadline, s.example);
        if (step == PROOF_REFUTED)
            follow_examples(&s, clock() - began);
    }
    if (step == PROOF_HOLDS && found != NULL)
        add_lemmas(found, &s.hoped);
    lemmas_free(&s.hoped);

    void *arrays[] = {s.occurred, s.changed, s.as_at_first, s.values, s.example, s.starts, s.spare};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        free(arrays[i]);
    return step == PROOF_HOLDS;
}
