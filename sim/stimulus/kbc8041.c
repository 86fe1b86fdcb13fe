/* A CPU that reads and writes at any moment, and noise for a keyboard, with steps far closer
 * together than in life. */
#include "chips/kbc8041.h"
#include "parts.h"
#include "stimulus/cycles.h"
#include "stimulus/rng.h"

typedef struct {
    rng *r;
    unsigned pace; /* ticks in a step, on average */
} surroundings;

static void wiggle_pins(bench *b, void *state)
{
    surroundings *s = state;
    kbc8041_inputs *in = &((kbc8041 *)bench_state(b))->in;
    in->step = rng_one_in(s->r, s->pace);
    in->kbd_data_i = rng_one_in(s->r, 2);
    in->hold_n = !rng_one_in(s->r, ((kbc8041 *)bench_state(b))->hold ? 3 : 60);
    in->reset_n = !rng_one_in(s->r, in->reset_n ? 2500 : 2);
}

static uint8_t near_self_test(rng *r)
{
    unsigned flipped = rng_one_in(r, 2) ? 1U << rng_below(r, 8) : 0;
    return (uint8_t)(KBC8041_SELF_TEST ^ flipped);
}

void kbc8041_fuzz(bench *b, rng *r)
{
    surroundings *s = bench_surroundings(b);
    if (!s)
        s = bench_surround(b, wiggle_pins, sizeof *s);
    *s = (surroundings){r, rng_between(r, 1, 2)};

    for (unsigned left = rng_between(r, 5, 40); left; left--) {
        unsigned strobe = rng_between(r, 1, 3);
        switch (rng_below(r, 8)) {
        case 0: scramble_bus(b, r, 0); break;
        case 1: write_port_for(b, KBC8041_DATA, rng_byte(r), strobe); break;
        case 2: write_port_for(b, KBC8041_CONTROL, near_self_test(r), strobe); break;
        case 3:
        case 4: read_port_for(b, KBC8041_CONTROL, strobe); break;
        default: read_port_for(b, KBC8041_DATA, strobe);
        }
        bench_ticks(b, rng_skewed(r, 8));
    }
}
