#include "host/sampler.h"

enum {
    SWING = 16000,
    STEADY_SAMPLES = 256, /* the time constant: tones from 27 Hz up get through */
    BATCH = 256,
};

static int16_t finish_sample(sampler *s, uint32_t hz)
{
    int32_t mean = (int32_t)((int64_t)s->high * SWING / hz);
    int32_t sample = mean - s->steady / STEADY_SAMPLES;
    *s = (sampler){.steady = s->steady + sample};
    return (int16_t)sample;
}

void sampler_hold(sampler *s, uint32_t hz, bool level, uint64_t ticks, const sound_sink *sink)
{
    int16_t samples[BATCH];
    size_t count = 0;
    for (uint64_t left = ticks * SAMPLE_RATE; left > 0;) {
        uint32_t share = (uint32_t)earlier(left, hz - s->elapsed);
        left -= share;
        s->elapsed += share;
        s->high += level ? share : 0;
        if (s->elapsed == hz)
            samples[count++] = finish_sample(s, hz);
        if (count == BATCH || (left == 0 && count > 0)) {
            sink->take(sink->context, samples, count);
            count = 0;
        }
    }
}
