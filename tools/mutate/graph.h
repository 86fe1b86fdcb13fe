/* Logic as a list of two-way multiplexers, each after those that it reads. Constants are folded,
 * and equal gates are shared, as they are added. */
#ifndef MUTATE_GRAPH_H
#define MUTATE_GRAPH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Twice a node's number, and one more for its inverse. Node 0 is the constant. */
typedef uint32_t literal;
enum { LOW = 0, HIGH = 1 };

typedef enum {
    NODE_INPUT,
    NODE_LATCH, /* a flip-flop's output */
    NODE_READ,  /* a bit of a memory's read port */
    NODE_GATE,
} node_kind;

typedef struct {
    node_kind kind;
    literal select, then, otherwise; /* of a gate; only the last may be an inverse */
} node;

typedef struct {
    node *nodes;
    uint32_t count;
    uint32_t *gates; /* a hash table of their numbers, as long as there is room for nodes */
    uint32_t room;
} graph;

graph graph_new(void);
void graph_free(graph *g);
literal graph_leaf(graph *g, node_kind kind);
literal graph_mux(graph *g, literal select, literal then, literal otherwise);

/* For each node of a graph, what stands for it in another: at first UNMAPPED, but for the constant.
 */
#define UNMAPPED UINT32_MAX
literal *graph_map_new(const graph *from);
/* Adds the logic behind `l` to `to`. A leaf that is still unmapped becomes an input. */
literal graph_copy(graph *to, const graph *from, literal *map, literal l);

static inline uint32_t node_of(literal l)
{
    return l >> 1;
}

static inline literal inverse(literal l)
{
    return l ^ 1;
}

static inline literal graph_and(graph *g, literal a, literal b)
{
    return graph_mux(g, a, b, LOW);
}

static inline literal graph_or(graph *g, literal a, literal b)
{
    return graph_mux(g, a, HIGH, b);
}

static inline literal graph_xor(graph *g, literal a, literal b)
{
    return graph_mux(g, a, inverse(b), b);
}

#endif
