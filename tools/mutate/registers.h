/* A netlist's flip-flops, gathered by name into the registers of the Verilog. */
#ifndef MUTATE_REGISTERS_H
#define MUTATE_REGISTERS_H

#include "miter.h"
#include "samples.h"

/* Whether no earlier flip-flop has this one's name. A word of a memory does not count. */
bool begins_register(const netlist *n, size_t latch_index);
/* As the design has it when a step begins; no bits, if there is no such register. */
bundle register_named(const miter *m, const char *name);

/* A register, and a value that it may never pass. */
typedef struct {
    const char *name;
    uint32_t highest;
} limit;

typedef struct {
    limit *items;
    size_t count;
} limit_list;

/* The highest value seen in each register that may be a counter; for each value of the register
 * `state`, if there is one. */
limit_list guess_limits(const netlist *n, const samples *seen);
literal is_within(miter *m, const limit *l);

#endif
