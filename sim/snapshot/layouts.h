/* The structs that a snapshot holds, field by field. The build writes these tables from the
 * headers (tools/layouts.c), so a new field is saved without anybody listing it. */
#ifndef TWINXT_LAYOUTS_H
#define TWINXT_LAYOUTS_H

#include <stddef.h>

#include "host/session.h"

typedef struct {
    const char *name; /* NULL ends the list */
    size_t offset;
    size_t width, count; /* an array of any shape is `count` elements of `width` bytes */
    bool is_flag;
    const layout *inner; /* if the elements are structs */
} layout_field;

struct layout {
    const layout_field *fields;
};

/* NOLINTBEGIN(bugprone-macro-parentheses): these are names of members */
#define FIELD_SIZE(type, path) sizeof(((type *)NULL)->path)
#define FIELD(type, path, element, flag, inner)                                                    \
    {                                                                                              \
#path, offsetof(type, path), FIELD_SIZE(type, element),                                    \
            FIELD_SIZE(type, path) / (FIELD_SIZE(type, element)), flag, inner                      \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

/* "machine_layouts.h", which the build writes, adds NAME_layout and NAME_inputs_layout for each
 * file in sim/machines/. */
extern const layout host_state_layout;

#endif
