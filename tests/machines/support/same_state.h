/* Comparing two machines' structs. C leaves padding undefined, so it goes field by field. */
#ifndef TWINXT_SAME_STATE_H
#define TWINXT_SAME_STATE_H

#include "machine_layouts.h"

typedef struct {
    const char *name;
    size_t from, to; /* offsets in the machine */
} span;

/* The name of the first field that lies in the span and differs, or NULL. */
const char *differing_field(const layout *machine, const void *a, const void *b, const span *s);

#endif
