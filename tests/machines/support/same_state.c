#include "machines/support/same_state.h"

#include <string.h>

typedef struct {
    const uint8_t *a, *b;
    const span *span;
} search;

static bool bytes_differ(const search *s, size_t from, size_t size)
{
    size_t to = from + size < s->span->to ? from + size : s->span->to;
    from = from > s->span->from ? from : s->span->from;
    return from < to && memcmp(s->a + from, s->b + from, to - from) != 0;
}

static const char *search_struct(const search *s, const layout *fields, size_t offset)
{
    for (const layout_field *f = fields->fields; f->name != NULL; f++) {
        if (!bytes_differ(s, offset + f->offset, f->width * f->count))
            continue;
        if (f->inner == NULL)
            return f->name;
        for (size_t i = 0; i < f->count; i++) {
            const char *name = search_struct(s, f->inner, offset + f->offset + i * f->width);
            if (name != NULL)
                return name;
        }
    }
    return NULL;
}

const char *differing_field(const layout *machine, const void *a, const void *b, const span *s)
{
    search within = {a, b, s};
    return bytes_differ(&within, s->from, s->to - s->from) ? search_struct(&within, machine, 0)
                                                           : NULL;
}
