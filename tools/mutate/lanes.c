#include "lanes.h"

#include <stdlib.h>

#include "allocate.h"

enum { WORD_BITS = 64, HALVES = LANES / WORD_BITS };

/* One bit for each lane. */
typedef uint64_t slice __attribute__((vector_size(LANES / 8)));

/* A word of a memory is `plain`, and the same in all lanes, until it has a row of slices. */
typedef struct {
    uint64_t *plain;
    slice **rows;
} contents;

/* Work is a set of numbered jobs, done in order: the nodes, then the write ports, the flip-flops
 * and the table's entries. Each node lists the jobs that are due when it changes. */
struct lanes {
    const netlist *n;
    slice alive;
    slice *values, *next, *strayed;
    uint32_t *moved; /* the flip-flops that have a value in `next` */
    contents memories[MAX_MEMORIES];

    uint64_t *due;
    uint32_t first_write, first_latch, first_signal, jobs; /* multiples of WORD_BITS */
    uint32_t *first_reader, *readers;

    lanes_listener *listener;
    void *context;
};

static inline slice spread(uint64_t bit)
{
    return (slice){0} - (bit & 1);
}

static inline bool any(slice v)
{
    uint64_t bits = 0;
    for (int i = 0; i < HALVES; i++)
        bits |= v[i];
    return bits != 0;
}

static bool lane_of(slice v, size_t lane)
{
    return v[lane / WORD_BITS] >> lane % WORD_BITS & 1;
}

static slice only(size_t lane)
{
    slice v = {0};
    v[lane / WORD_BITS] = UINT64_C(1) << lane % WORD_BITS;
    return v;
}

static inline slice unlike_lane_0(slice v)
{
    return v ^ spread(v[0]);
}

static inline slice value_of(const lanes *s, literal l)
{
    return s->values[node_of(l)] ^ spread(l);
}

static inline void make_due(lanes *s, uint32_t job)
{
    s->due[job / WORD_BITS] |= UINT64_C(1) << job % WORD_BITS;
}

static inline void assign(lanes *s, uint32_t number, slice value)
{
    if (!any((s->values[number] ^ value) & s->alive))
        return;
    s->values[number] = value;
    for (uint32_t i = s->first_reader[number]; i < s->first_reader[number + 1]; i++)
        make_due(s, s->readers[i]);
}

/* Does, in order, the jobs from `first` to `end` that are due or that become so. */
static inline void work(lanes *s, uint32_t first, uint32_t end, void (*job)(lanes *, uint32_t))
{
    for (uint32_t at = first / WORD_BITS; at < end / WORD_BITS; at++) {
        for (uint64_t *due = &s->due[at]; *due != 0;) {
            uint32_t number = at * WORD_BITS + (uint32_t)__builtin_ctzll(*due);
            *due &= *due - 1;
            job(s, number - first);
        }
    }
}

/* Takes from `waiting` the lanes that have the same address as its first. */
static slice take_address(const lanes *s, const bundle *address, slice *waiting, size_t *word)
{
    size_t half = 0;
    while ((*waiting)[half] == 0)
        half++;
    size_t lane = half * WORD_BITS + (size_t)__builtin_ctzll((*waiting)[half]);
    slice same = *waiting;
    *word = 0;
    for (unsigned i = 0; i < address->width; i++) {
        slice bit = value_of(s, address->bits[i]);
        *word |= (size_t)lane_of(bit, lane) << i;
        same &= ~(bit ^ spread(lane_of(bit, lane)));
    }
    *waiting &= ~same;
    return same;
}

static slice *row_of(lanes *s, size_t index, size_t word)
{
    contents *c = &s->memories[index];
    if (c->rows[word] == NULL) {
        c->rows[word] = allocate(s->n->memories[index].width * sizeof(slice));
        for (unsigned i = 0; i < s->n->memories[index].width; i++)
            c->rows[word][i] = spread(c->plain[word] >> i);
    }
    return c->rows[word];
}

static void read_port(lanes *s, size_t index, const port *p)
{
    slice data[MAX_WIDTH];
    memset(data, 0, p->data.width * sizeof(slice));
    for (slice waiting = s->alive; any(waiting);) {
        size_t word = 0;
        slice these = take_address(s, &p->address, &waiting, &word);
        const slice *row = word < s->n->memories[index].words ? row_of(s, index, word) : NULL;
        for (unsigned i = 0; row != NULL && i < p->data.width; i++)
            data[i] |= these & row[i];
    }
    for (unsigned i = 0; i < p->data.width; i++)
        assign(s, node_of(p->data.bits[i]), data[i]);
}

static void read_port_at(lanes *s, uint32_t number)
{
    for (size_t index = 0; index < s->n->memory_count; index++) {
        const memory *m = &s->n->memories[index];
        for (const port *p = m->reads; p < m->reads + m->read_count; p++)
            if (node_of(p->data.bits[0]) == number)
                read_port(s, index, p);
    }
}

static void read_again(lanes *s, size_t index)
{
    const memory *m = &s->n->memories[index];
    for (unsigned i = 0; i < m->read_count; i++)
        make_due(s, node_of(m->reads[i].data.bits[0]));
}

/* Returns whether any lane writes. */
static bool write_port(lanes *s, size_t index, const port *p)
{
    slice waiting = {0};
    for (unsigned i = 0; i < p->enable.width; i++)
        waiting |= value_of(s, p->enable.bits[i]) & s->alive;
    if (!any(waiting))
        return false;
    while (any(waiting)) {
        size_t word = 0;
        slice these = take_address(s, &p->address, &waiting, &word);
        slice *row = word < s->n->memories[index].words ? row_of(s, index, word) : NULL;
        for (unsigned i = 0; row != NULL && i < p->data.width; i++)
            row[i] ^=
                (row[i] ^ value_of(s, p->data.bits[i])) & these & value_of(s, p->enable.bits[i]);
    }
    read_again(s, index);
    return true;
}

/* A port stays due for as long as it is enabled. */
static void write_ports(lanes *s)
{
    uint64_t *due = &s->due[s->first_write / WORD_BITS];
    for (uint64_t left = *due; left != 0; left &= left - 1) {
        unsigned job = (unsigned)__builtin_ctzll(left);
        size_t index = job / MAX_PORTS;
        if (!write_port(s, index, &s->n->memories[index].writes[job % MAX_PORTS]))
            *due &= ~(UINT64_C(1) << job);
    }
}

static inline void compute_node(lanes *s, uint32_t number)
{
    const node *gate = &s->n->logic.nodes[number];
    if (gate->kind != NODE_GATE) {
        read_port_at(s, number);
        return;
    }
    slice otherwise = value_of(s, gate->otherwise);
    slice change = otherwise ^ s->values[node_of(gate->then)];
    assign(s, number, otherwise ^ (change & s->values[node_of(gate->select)]));
}

static inline void sample_latch(lanes *s, uint32_t index)
{
    s->next[index] = value_of(s, s->n->latches[index].next);
    s->strayed[index] |= unlike_lane_0(s->next[index]) & s->alive;
    s->moved[++s->moved[0]] = index;
}

static inline void compare_signal(lanes *s, uint32_t index)
{
    const table_signal *signal = &s->n->signals[index];
    slice differing = {0};
    uint32_t value = 0;
    for (unsigned i = 0; i < signal->value.width; i++) {
        slice bit = value_of(s, signal->value.bits[i]);
        differing |= unlike_lane_0(bit);
        value |= (uint32_t)(bit[0] & 1) << i;
    }
    if (value_of(s, signal->compared)[0] & 1)
        s->alive &= ~differing;
    s->listener(s->context, index, value);
}

static void settle(lanes *s, uint32_t nodes)
{
    work(s, 0, nodes, compute_node);
}

void lanes_compare(lanes *s)
{
    /* The rest of the logic can wait for the next tick's inputs. */
    settle(s, s->n->table_nodes + WORD_BITS - 1);
    work(s, s->first_signal, s->jobs, compare_signal);
}

void lanes_tick(lanes *s)
{
    settle(s, s->first_write);
    write_ports(s);
    s->moved[0] = 0; /* how many follow */
    work(s, s->first_latch, s->first_signal, sample_latch);
    for (uint32_t i = 1; i <= s->moved[0]; i++)
        assign(s, node_of(s->n->latches[s->moved[i]].now), s->next[s->moved[i]]);
    lanes_compare(s);
}

void lanes_set(lanes *s, const bundle *bits, uint32_t value)
{
    for (unsigned i = 0; i < bits->width; i++) {
        uint32_t number = node_of(bits->bits[i]);
        assign(s, number, spread(value >> i ^ bits->bits[i]));
        if (s->n->logic.nodes[number].kind != NODE_LATCH)
            continue;
        for (uint32_t index = 0; index < s->n->latch_count; index++)
            if (node_of(s->n->latches[index].now) == number)
                make_due(s, s->first_latch + index);
    }
}

bool lanes_bit(const lanes *s, literal l)
{
    return (s->values[node_of(l)][0] ^ l) & 1;
}

uint64_t lanes_word(const lanes *s, size_t index, size_t word)
{
    const slice *row = s->memories[index].rows[word];
    uint64_t value = row != NULL ? 0 : s->memories[index].plain[word];
    for (unsigned i = 0; row != NULL && i < s->n->memories[index].width; i++)
        value |= (row[i][0] & 1) << i;
    return value;
}

void lanes_set_word(lanes *s, size_t index, size_t word, uint64_t value)
{
    contents *c = &s->memories[index];
    free(c->rows[word]);
    c->rows[word] = NULL;
    c->plain[word] = value;
    read_again(s, index);
}

void lanes_compare_memories(lanes *s)
{
    for (size_t index = 0; index < s->n->memory_count; index++) {
        const memory *m = &s->n->memories[index];
        for (size_t word = 0; m->in_table && word < m->words; word++) {
            const slice *row = s->memories[index].rows[word];
            for (unsigned i = 0; row != NULL && i < m->width; i++)
                s->alive &= ~unlike_lane_0(row[i]);
        }
    }
}

bool lanes_alive(const lanes *s, size_t lane)
{
    return lane_of(s->alive, lane);
}

bool lanes_all_dropped(const lanes *s)
{
    return !any(s->alive ^ only(0));
}

bool lanes_strayed(const lanes *s, size_t lane, size_t index)
{
    return lane_of(s->strayed[index], lane);
}

/* Counts the readers of each node; once there is a list for them, enters them from the back. */
static void note_reads(lanes *s, const literal *inputs, unsigned count, uint32_t job)
{
    make_due(s, job);
    for (unsigned i = 0; i < count; i++) {
        uint32_t *first = &s->first_reader[node_of(inputs[i])];
        if (s->readers == NULL)
            ++*first;
        else
            s->readers[--*first] = job;
    }
}

static void note_all_reads(lanes *s)
{
    const netlist *n = s->n;
    for (uint32_t i = 0; i < n->logic.count; i++) {
        const node *gate = &n->logic.nodes[i];
        if (gate->kind == NODE_GATE)
            note_reads(s, (literal[]){gate->select, gate->then, gate->otherwise}, 3, i);
    }
    for (uint32_t index = 0; index < n->memory_count; index++) {
        const memory *m = &n->memories[index];
        for (const port *p = m->reads; p < m->reads + m->read_count; p++)
            note_reads(s, p->address.bits, p->address.width, node_of(p->data.bits[0]));
        for (uint32_t i = 0; i < m->write_count; i++)
            note_reads(s, m->writes[i].enable.bits, m->width,
                       s->first_write + index * MAX_PORTS + i);
    }
    for (uint32_t i = 0; i < n->latch_count; i++)
        note_reads(s, &n->latches[i].next, 1, s->first_latch + i);
    for (uint32_t i = 0; i < n->table.count; i++) {
        const table_signal *signal = &n->signals[i];
        if (signal->compared == LOW || signal->value.width == 0)
            continue;
        note_reads(s, signal->value.bits, signal->value.width, s->first_signal + i);
        note_reads(s, &signal->compared, 1, s->first_signal + i);
    }
}

static uint32_t whole_words(size_t bits)
{
    return (uint32_t)((bits + WORD_BITS - 1) / WORD_BITS * WORD_BITS);
}

static void plan_jobs(lanes *s)
{
    _Static_assert(MAX_MEMORIES * MAX_PORTS <= WORD_BITS, "the write ports' jobs share a word");
    uint32_t nodes = s->n->logic.count;
    s->first_write = whole_words(nodes);
    s->first_latch = s->first_write + WORD_BITS;
    s->first_signal = s->first_latch + whole_words(s->n->latch_count);
    s->jobs = s->first_signal + whole_words(s->n->table.count);
    s->due = allocate(s->jobs / WORD_BITS * sizeof(uint64_t));
    s->first_reader = allocate((nodes + 1) * sizeof(uint32_t));
    note_all_reads(s);
    for (uint32_t i = 0; i < nodes; i++)
        s->first_reader[i + 1] += s->first_reader[i];
    s->readers = allocate(s->first_reader[nodes] * sizeof(uint32_t));
    note_all_reads(s);
}

static void plant(lanes *s, const fault *f, size_t lane)
{
    s->alive |= only(lane);
    for (unsigned i = 0; i < SELECTOR_BITS; i++)
        s->values[node_of(s->n->selector.bits[i])] |= only(lane) & spread(f->selection >> i);
    if (f->rom != NULL)
        row_of(s, (size_t)(f->rom - s->n->memories), f->word)[f->bit] ^= only(lane);
}

lanes *lanes_new(const netlist *n, const fault *faults, size_t count, lanes_listener *listener,
                 void *context)
{
    lanes *s = allocate(sizeof *s);
    *s = (lanes){.n = n, .alive = only(0), .listener = listener, .context = context};
    s->values = allocate(n->logic.count * sizeof(slice));
    s->next = allocate((n->latch_count + 1) * sizeof(slice));
    s->strayed = allocate((n->latch_count + 1) * sizeof(slice));
    s->moved = allocate((n->latch_count + 1) * sizeof(uint32_t));
    for (size_t i = 0; i < n->latch_count; i++)
        s->values[node_of(n->latches[i].now)] = spread(n->latches[i].initial);
    for (size_t i = 0; i < n->memory_count; i++) {
        size_t words = n->memories[i].words;
        s->memories[i].rows = allocate(words * sizeof(slice *));
        s->memories[i].plain = allocate(words * sizeof(uint64_t));
        memcpy(s->memories[i].plain, n->memories[i].initial, words * sizeof(uint64_t));
    }
    for (size_t i = 0; i < count; i++)
        plant(s, &faults[i], i + 1);
    plan_jobs(s);
    return s;
}

void lanes_free(lanes *s)
{
    for (size_t i = 0; i < s->n->memory_count; i++) {
        for (size_t word = 0; word < s->n->memories[i].words; word++)
            free(s->memories[i].rows[word]);
        free(s->memories[i].rows);
        free(s->memories[i].plain);
    }
    void *arrays[] = {s->values, s->next,         s->strayed, s->moved,
                      s->due,    s->first_reader, s->readers};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        free(arrays[i]);
    free(s);
}
