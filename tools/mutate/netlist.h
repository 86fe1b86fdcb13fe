/* A part as Yosys wrote it in BLIF: gates, flip-flops on one clock, and memories that are read at
 * once and written on that clock. Its input `mutant` picks a mutation, or none if it is 0. */
#ifndef MUTATE_NETLIST_H
#define MUTATE_NETLIST_H

#include "graph.h"
#include "lockstep/probe.h"

enum { MAX_WIDTH = 64, MAX_PORTS = 8, MAX_MEMORIES = 8, SELECTOR_BITS = 14 };

/* Adds a zeroed item to an array that has a count, and gives its address. */
#define APPEND(items, count) (append_item((void **)&(items), (count)++, sizeof *(items)))
void *append_item(void **items, size_t count, size_t size);

typedef struct {
    literal bits[MAX_WIDTH];
    unsigned width;
} bundle;

typedef struct {
    literal now, next;
    bool initial;
    const char *name; /* of its register */
    unsigned bit;
} latch;

typedef struct {
    bundle address, data, enable; /* a write has an enable for each bit */
} port;

typedef struct {
    const char *name;
    size_t words;
    unsigned width;
    uint64_t *initial;
    port reads[MAX_PORTS], writes[MAX_PORTS]; /* of two writes to one word, the later wins */
    unsigned read_count, write_count;
    bool in_table;
} memory;

/* An entry of the part's table. */
typedef struct {
    bundle value;
    literal compared; /* whether lockstep looks at it on this tick */
} table_signal;

typedef struct {
    graph logic;
    latch *latches;
    size_t latch_count;
    memory memories[MAX_MEMORIES];
    size_t memory_count;
    bundle selector;

    const part *part;
    probe_list table;      /* of a C twin that stays at power-on */
    table_signal *signals; /* in the same order */
    uint32_t table_nodes;  /* they depend on no node from this one on */
} netlist;

/* Ends the program, after saying why, if the file is not such a netlist of this part. */
netlist *netlist_read(const char *path, const part *p);

/* Whether its contents are part of the design, as the microcode is. */
static inline bool is_rom(const memory *m)
{
    return m->write_count == 0 && !m->in_table;
}

/* One fault: a value of the selector, or else one bit of a ROM inverted. */
typedef struct {
    const memory *rom;
    size_t word;
    uint32_t selection;
    unsigned bit;
} fault;

#endif
