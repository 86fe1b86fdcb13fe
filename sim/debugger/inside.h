/* The inside of the debugger: commands.c sets a goal, and debugger.c watches for it. */
#ifndef TWINXT_DEBUGGER_INSIDE_H
#define TWINXT_DEBUGGER_INSIDE_H

#include "debugger/debugger.h"
#include "debugger/guest.h"

enum { MOST_BREAKPOINTS = 32 };

typedef enum { BREAK_NONE, BREAK_CODE, BREAK_PORT, BREAK_WRITE } breakpoint_kind;

typedef struct {
    breakpoint_kind kind;
    uint32_t address; /* linear, or a port */
} breakpoint;

typedef enum {
    GOAL_PROMPT,
    GOAL_QUIT,
    GOAL_BREAKPOINT,   /* and no other stop */
    GOAL_INSTRUCTIONS, /* `left` of them */
    GOAL_CLOCKS,       /* `left` of them */
    GOAL_RETURN,       /* to `return_to`, with the stack no deeper than `return_sp` */
    GOAL_TICK,         /* `left` is the tick */
} goal_kind;

struct debugger {
    bench *bench;
    const machine_type *machine;
    guest guest;
    FILE *from, *to;
    debugger_host host;

    goal_kind goal;
    uint64_t left;
    guest_address return_to;
    uint16_t return_sp;
    breakpoint breakpoints[MOST_BREAKPOINTS];
    bool interrupted;

    /* The machine as it was last seen. */
    uint64_t tick;
    uint32_t instruction;
    bus_activity bus;
    guest_address cycle_by; /* the instruction in which the last bus cycle began */

    guest_address next_memory, next_code;
    const char *repeated; /* the command that an empty line stands for, or NULL */
};

static inline guest_address debugger_here(const debugger *d)
{
    return (guest_address){d->guest.cpu->instruction.cs, d->guest.cpu->instruction.ip};
}

/* Reads one command and does it. */
void debugger_command(debugger *d);

#endif
