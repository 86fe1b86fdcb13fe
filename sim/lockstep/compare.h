/* The comparison that runs after every tick. */
#ifndef TWINXT_COMPARE_H
#define TWINXT_COMPARE_H

#include "lockstep/probe.h"

/* So many bytes from a signal on may be touched, so the model needs as many to spare at its end. */
enum { WINDOW_BYTES = LINE_BYTES };

typedef struct comparison comparison;

comparison *comparison_new(const probe_list *probes);
void comparison_free(comparison *c);

/* After a tick: whether every output and register is the same in both twins. */
bool twins_agree(const comparison *c);

/* After a tick: makes them the same, for a bench that runs only the Verilog. */
void copy_rtl_to_model(const comparison *c);

/* The first memory that differs, or NULL; `*word` is where. */
const probe *differing_memory(const probe_list *probes, size_t *word);

#endif
