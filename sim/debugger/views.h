/* What the debugger prints. */
#ifndef TWINXT_VIEWS_H
#define TWINXT_VIEWS_H

#include "debugger/guest.h"
#include "lockstep/bench.h"
#include "narration.h"

/* Two lines of registers, and the instruction that has begun. */
void view_registers(FILE *to, const guest *g);

/* Both return the address after the last that they showed. */
guest_address view_memory(FILE *to, const guest *g, guest_address from, unsigned bytes);
guest_address view_code(FILE *to, const guest *g, guest_address from, unsigned instructions);

/* One line: the tick, the bus cycle, and the CPU's pins. */
void view_clock(FILE *to, uint64_t tick, const guest *g, bus_activity bus);

/* The names of the machine's parts; and the pins and registers of those that `name` picks, by their
 * place ("system.pit") or their kind ("pit8253"). Returns whether there was one. */
void view_part_names(FILE *to, bench *b);
bool view_part(FILE *to, bench *b, const char *name);

#endif
