/* Runs many copies of a netlist at once, one in each bit of a wide word. Lane 0 is the design as it
 * was written, and each other lane has a fault. Only gates whose inputs have changed are computed.
 * A lane is dropped on the tick on which a compared signal differs from lane 0's. */
#ifndef MUTATE_LANES_H
#define MUTATE_LANES_H

#include "netlist.h"

enum { LANES = 128 };

typedef struct lanes lanes;

/* Called after a tick with lane 0's value of each entry of the table that may have changed. */
typedef void lanes_listener(void *context, size_t signal, uint32_t value);

/* At power-on, with faults[i] in lane i + 1. */
lanes *lanes_new(const netlist *n, const fault *faults, size_t count, lanes_listener *listener,
                 void *context);
void lanes_free(lanes *s);

/* Sets inputs, or flip-flops, in every lane. */
void lanes_set(lanes *s, const bundle *bits, uint32_t value);
/* Lane 0's value of an input or a flip-flop. */
bool lanes_bit(const lanes *s, literal l);
/* Lane 0's words of a memory, and a way to set one of them in every lane. */
uint64_t lanes_word(const lanes *s, size_t memory_index, size_t word);
void lanes_set_word(lanes *s, size_t memory_index, size_t word, uint64_t value);

/* The logic settles, and the lanes are compared. */
void lanes_compare(lanes *s);
/* The clock rises, the logic settles, and the lanes are compared. */
void lanes_tick(lanes *s);
/* Drops the lanes in which one of the table's memories differs from lane 0's. */
void lanes_compare_memories(lanes *s);

bool lanes_alive(const lanes *s, size_t lane);
bool lanes_all_dropped(const lanes *s);
/* Whether a flip-flop has ever differed from lane 0's while the lane was alive. */
bool lanes_strayed(const lanes *s, size_t lane, size_t latch_index);

#endif
