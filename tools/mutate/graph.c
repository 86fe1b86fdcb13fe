#include "graph.h"

#include <stdlib.h>
#include <string.h>

#include "allocate.h"

enum { FIRST_ROOM = 1024 }; /* a power of two */

static uint32_t *slot_of(const graph *g, const node *gate)
{
    uint32_t at = gate->select * 0x9E3779B1U + gate->then * 0x85EBCA6BU + gate->otherwise * 7919U;
    for (at ^= at >> 15;; at++) {
        uint32_t *slot = &g->gates[at & (g->room - 1)];
        if (*slot == 0 || memcmp(&g->nodes[*slot], gate, sizeof *gate) == 0)
            return slot;
    }
}

static void make_room(graph *g, uint32_t room)
{
    g->room = room;
    g->nodes = reallocate(g->nodes, room * sizeof(node));
    free(g->gates);
    g->gates = allocate(room * sizeof(uint32_t));
    for (uint32_t i = 0; i < g->count; i++)
        if (g->nodes[i].kind == NODE_GATE)
            *slot_of(g, &g->nodes[i]) = i;
}

static literal append(graph *g, node n)
{
    if (2 * g->count >= g->room)
        make_room(g, g->room > 0 ? 2 * g->room : FIRST_ROOM);
    g->nodes[g->count] = n;
    if (n.kind == NODE_GATE)
        *slot_of(g, &n) = g->count;
    return 2 * g->count++;
}

graph graph_new(void)
{
    graph g = {0};
    graph_leaf(&g, NODE_INPUT); /* the constant: an input that nobody raises */
    return g;
}

void graph_free(graph *g)
{
    free(g->nodes);
    free(g->gates);
}

literal graph_leaf(graph *g, node_kind kind)
{
    return append(g, (node){.kind = kind});
}

literal graph_mux(graph *g, literal select, literal then, literal otherwise)
{
    if (select & 1)
        return graph_mux(g, inverse(select), otherwise, then);
    if (select == LOW)
        return otherwise;
    if (node_of(then) == node_of(select))
        then = then == select ? HIGH : LOW;
    if (node_of(otherwise) == node_of(select))
        otherwise = otherwise == select ? LOW : HIGH;
    if (then == otherwise)
        return then;
    if (then & 1)
        return inverse(graph_mux(g, select, inverse(then), inverse(otherwise)));
    if (then == LOW && otherwise == HIGH)
        return inverse(select);

    node gate = {NODE_GATE, select, then, otherwise};
    uint32_t known = *slot_of(g, &gate);
    return known != 0 ? 2 * known : append(g, gate);
}

literal *graph_map_new(const graph *from)
{
    literal *map = allocate(from->count * sizeof(literal));
    for (uint32_t i = 1; i < from->count; i++)
        map[i] = UNMAPPED;
    return map;
}

literal graph_copy(graph *to, const graph *from, literal *map, literal l)
{
    literal *copy = &map[node_of(l)];
    const node *gate = &from->nodes[node_of(l)];
    if (*copy == UNMAPPED && gate->kind != NODE_GATE) {
        *copy = graph_leaf(to, NODE_INPUT);
    } else if (*copy == UNMAPPED) {
        literal select = graph_copy(to, from, map, gate->select);
        literal then = select == LOW ? LOW : graph_copy(to, from, map, gate->then);
        literal otherwise = select == HIGH ? LOW : graph_copy(to, from, map, gate->otherwise);
        *copy = graph_mux(to, select, then, otherwise);
    }
    return *copy ^ (l & 1);
}
