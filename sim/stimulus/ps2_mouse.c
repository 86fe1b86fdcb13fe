/* A hand that moves and clicks all through whatever the host does with the cable. */
#include "cards/ps2_mouse.h"
#include "parts.h"
#include "stimulus/hurry.h"
#include "stimulus/ps2_host.h"
#include "stimulus/rng.h"

enum { ACTIONS = 24, ALL_BUTTONS = MOUSE_LEFT | MOUSE_RIGHT | MOUSE_MIDDLE };

static uint8_t distance(rng *r, unsigned bits)
{
    unsigned size = rng_skewed(r, bits);
    return (uint8_t)(rng_one_in(r, 2) ? size : 0 - size);
}

/* It moves most of all just as a byte has been sent or received. */
static void move(bench *b, rng *r)
{
    ps2_mouse *mouse = bench_state(b);
    mouse_motion *hand = &mouse->in.mouse;
    unsigned pace = ((const ps2_host *)bench_surroundings(b))->pace;
    bool eventful = mouse->link.out.sent || mouse->link.out.received;
    hand->moved = pace != 0 && rng_one_in(r, eventful ? 6 : pace);
    if (hand->moved) {
        hand->dx = distance(r, 8);
        hand->dy = distance(r, 8);
    }
    if (pace != 0 && rng_one_in(r, 2 * pace))
        hand->buttons = (uint8_t)rng_below(r, ALL_BUTTONS + 1);
}

static void nudge(bench *b, rng *r)
{
    mouse_motion *hand = &((ps2_mouse *)bench_state(b))->in.mouse;
    ps2_host *host = bench_surroundings(b);
    unsigned bits = rng_one_in(r, 2) ? 3 : 8;
    host->meanwhile = NULL;
    hand->moved = true;
    hand->dx = distance(r, bits);
    hand->dy = distance(r, bits);
    bench_ticks(b, rng_between(r, 1, 2));
    host->meanwhile = move;
}

static uint8_t any_command(rng *r)
{
    if (rng_one_in(r, 8))
        return rng_one_in(r, 4) ? PS2_RESET : PS2_RESEND;
    if (rng_one_in(r, 8))
        return rng_byte(r);
    return (uint8_t)rng_between(r, PS2_MOUSE_SCALE_1_TO_1, PS2_SET_DEFAULTS);
}

static void set_something(bench *b, rng *r)
{
    bool rate = rng_one_in(r, 2);
    unsigned rates = rng_below(r, 7);
    unsigned value = !rate ? rng_below(r, 4) : rates == 0 ? 10 : rates == 6 ? 200 : 20 * rates;
    ps2_command(b, r, rate ? PS2_SET_RATE : PS2_MOUSE_SET_RESOLUTION);
    if (rng_one_in(r, 3))
        ps2_command(b, r, (uint8_t)(value ^ 1U << rng_below(r, 8)));
    ps2_command(b, r, (uint8_t)value);
}

/* Samples come too seldom for a run to see many, so the wait for each is cut short. */
static void stream(bench *b, rng *r)
{
    const ps2_mouse *mouse = bench_state(b);
    if (mouse->wrap)
        ps2_command(b, r, PS2_MOUSE_END_WRAP);
    if (mouse->remote)
        ps2_command(b, r, PS2_MOUSE_STREAM);
    if (!mouse->reporting)
        ps2_command(b, r, PS2_ENABLE);
    if (rng_one_in(r, 3))
        ps2_command(b, r, PS2_MOUSE_SCALE_2_TO_1);
    for (unsigned samples = rng_between(r, 1, 6); samples > 0 && !mouse->testing; samples--) {
        if (!rng_one_in(r, 4))
            nudge(b, r);
        unsigned early = rng_one_in(r, 8) ? rng_skewed(r, 8) : rng_between(r, 1, 8);
        hurry(b, "timer", PS2_MOUSE_SECOND_STEPS / mouse->rate - early);
        if (rng_one_in(r, 8))
            ps2_send_byte(b, any_command(r));
        ps2_steps(b, 8);
        ps2_listen(b, rng_one_in(r, 4) ? rng_below(r, 3) : PS2_MOUSE_LONGEST_MESSAGE);
    }
}

void ps2_mouse_fuzz(bench *b, rng *r)
{
    static const unsigned paces[] = {0, 0, 1000, 200, 30};
    ps2_mouse *mouse = bench_state(b);
    ps2_host *host = ps2_plug_in(b, PS2_PINS(mouse, aux));
    host->random = r;
    host->meanwhile = move;
    host->pace = paces[rng_below(r, COUNT_OF(paces))];

    for (unsigned i = 0; i < ACTIONS; i++) {
        switch (rng_below(r, 10)) {
        case 0: set_something(b, r); break;
        case 1:
        case 2: stream(b, r); break;
        case 3:
        case 4: ps2_misbehave(b, r, any_command(r)); break;
        case 5: nudge(b, r); break;
        default: ps2_command(b, r, any_command(r));
        }
    }
}
