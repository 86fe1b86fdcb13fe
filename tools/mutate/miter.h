/* A part and one mutant of it, side by side on the same inputs, as a circuit. The claim is that
 * they are the same in everything that lockstep compares.
 *
 * The circuit's flip-flops are the netlist's, in their order; then any that the assumptions need;
 * and then, once there is a mutant, one for each of the netlist's that is high while the mutant's
 * differs. The two share each RAM: its writes are claimed to be the same, and its words may read
 * as anything.
 *
 * Assumed of the inputs: a clock's rises and falls take turns; a video card's strap never falls;
 * and for the 8088 and 8086, that the fall comes on the tick after the rise, and that a tick with
 * neither comes before the next. A step of theirs is such a tick, or a whole clock. A step of any
 * other part is a tick. */
#ifndef MUTATE_MITER_H
#define MUTATE_MITER_H

#include "circuit.h"
#include "samples.h"

enum { DESIGN, MUTANT, COPIES, MAX_STEP_TICKS = 3 };

typedef struct {
    circuit c;
    size_t first_difference;

    const netlist *n;
    const fault *faults[COPIES];
    unsigned ticks;
    literal pause;                           /* the step ends after its first tick */
    literal *values[COPIES][MAX_STEP_TICKS]; /* of each of the netlist's nodes */
    literal *next;                           /* for each node that is a flip-flop, its input */
} miter;

/* The design alone. Its literals are the same in every miter of this netlist and these samples. */
miter miter_new(const netlist *n, const samples *seen);
void miter_add_mutant(miter *m, const fault *f);
void miter_free(miter *m);

/* One of the netlist's flip-flops, as the design has it when a step begins. */
literal miter_latch(const miter *m, size_t index);
/* One bit of the ROM's word at this address, as the design has it. */
literal miter_rom_bit(miter *m, const memory *rom, const bundle *address, unsigned bit);
literal has_value(graph *g, const bundle *bits, uint64_t value);

#endif
