/* Finding one of a part's own pins by its name, for code that serves any part. */
#ifndef TWINXT_PIN_H
#define TWINXT_PIN_H

#include "lockstep/probe.h"

/* NULL if it has no such input or output. */
static inline const signal_entry *part_pin(const part *p, const char *name)
{
    for (const signal_entry *pin = p->signals; pin < p->signals + p->signal_count; pin++)
        if (pin->kind <= SIGNAL_OUTPUT && pin->name[0] == name[0] && strcmp(pin->name, name) == 0)
            return pin;
    return NULL;
}

static inline const signal_entry *part_input(const part *p, const char *name)
{
    const signal_entry *pin = part_pin(p, name);
    return pin != NULL && pin->kind == SIGNAL_INPUT ? pin : NULL;
}

/* The value of an input in `model`, or `absent` if the part has no such input. */
static inline uint32_t input_value(const part *p, const uint8_t *model, const char *name,
                                   uint32_t absent)
{
    const signal_entry *pin = part_input(p, name);
    return pin != NULL ? load_field(model + pin->offset, pin->size) : absent;
}

#endif
