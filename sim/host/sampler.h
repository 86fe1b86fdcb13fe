/* Turns a one-bit signal into sound. A sample is the signal's mean over the sample's time, so that
 * pulse-width modulation is heard as it is on a real speaker; then the steady part is taken off. */
#ifndef TWINXT_SAMPLER_H
#define TWINXT_SAMPLER_H

#include <stddef.h>

#include "host/ticks.h"

enum { SAMPLE_RATE = 44100 };

typedef struct {
    void (*take)(void *context, const int16_t *samples, size_t count);
    void *context;
} sound_sink;

/* Plain data; all zeros is silence. */
typedef struct {
    uint32_t elapsed, high; /* of the sample under way, in which `hz` is the whole */
    int32_t steady;
} sampler;

/* The signal stands at `level` for `ticks`. Whole samples go to the sink. */
void sampler_hold(sampler *s, uint32_t hz, bool level, uint64_t ticks, const sound_sink *sink);

#endif
