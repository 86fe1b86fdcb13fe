/* The debugger's prompt (docs/debugging.md). It never runs the machine itself, so the host's
 * devices go on being served. Whoever does asks it before each stretch:
 *
 *     while ((ticks = debugger_allowance(d)) > 0)
 *         run that many ticks, or fewer;
 *
 * It only looks, and at the C twin: a run takes the same ticks with it as without. */
#ifndef TWINXT_DEBUGGER_H
#define TWINXT_DEBUGGER_H

#include "host/machine.h"

typedef struct debugger debugger;

/* What the prompt can ask of the host. */
typedef struct {
    bool (*save_snapshot)(void *context, const char *path); /* says why, if it cannot */
    void (*show_screen)(void *context, FILE *to);
    void *context;
} debugger_host;

/* For a bench of this machine that runs the C twin. The first call of debugger_allowance prompts.
 */
debugger *debugger_open(bench *b, const machine_type *machine, FILE *from, FILE *to,
                        debugger_host host);
void debugger_close(debugger *d);

/* Prompts if a stop is due, and returns how many ticks may pass before the next call. 0 is quit. */
uint32_t debugger_allowance(debugger *d);

/* Makes a stop due, as for Ctrl-C. */
void debugger_interrupt(debugger *d);

#endif
