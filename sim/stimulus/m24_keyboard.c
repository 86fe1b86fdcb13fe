/* A typist and a hand on the mouse, and an 8041 that is far quicker than in life and now and then
 * breaks off a frame. */
#include "cards/m24_keyboard.h"
#include "parts.h"
#include "stimulus/rng.h"

enum { DATA_BITS = 8, RELEASED = 0x80 };

typedef struct {
    rng *r;
    bool data_held;
    /* Ticks between events, on average; 0 for never. */
    unsigned step_pace, key_pace, motion_pace, button_pace;
    unsigned reach;  /* of a motion, in bits */
    uint8_t heading; /* signs that the motions tend to have */
} surroundings;

static bool now_and_then(rng *r, unsigned pace)
{
    return pace != 0 && rng_one_in(r, pace);
}

static uint8_t random_counts(const surroundings *s, bool backwards)
{
    unsigned counts = rng_below(s->r, 1U << s->reach);
    return (uint8_t)(backwards ? -counts : counts);
}

/* The held key, pressed or released; one that is a bit away from it; or any. */
static uint8_t random_key(rng *r, unsigned held)
{
    if (rng_one_in(r, 3))
        return rng_byte(r);
    unsigned flipped = rng_one_in(r, 2) ? 1U << rng_below(r, 7) : 0;
    return (uint8_t)((held ^ flipped) | (rng_byte(r) & RELEASED));
}

static void wiggle_pins(bench *b, void *state)
{
    surroundings *s = state;
    m24_keyboard *kbd = bench_state(b);
    m24_keyboard_inputs *in = &kbd->in;
    in->kbd_data_i = kbd->out.kbd_data_o && !s->data_held;
    in->step = now_and_then(s->r, s->step_pace);
    in->key_valid = now_and_then(s->r, s->key_pace);
    in->key_code = random_key(s->r, kbd->held);
    in->mouse.moved = now_and_then(s->r, s->motion_pace);
    in->mouse.dx = random_counts(s, s->heading & 1);
    in->mouse.dy = random_counts(s, s->heading & 2);
    if (now_and_then(s->r, s->button_pace))
        in->mouse.buttons = rng_byte(s->r) & 7;
}

static void clock_for(bench *b, bool level, uint32_t ticks)
{
    ((m24_keyboard *)bench_state(b))->in.kbd_clk_i = level;
    bench_ticks(b, ticks);
}

static void pulse(bench *b, surroundings *s, bool data)
{
    s->data_held = !data;
    clock_for(b, false, rng_one_in(s->r, 4) ? 2 : 1);
    s->data_held = false;
    clock_for(b, true, rng_one_in(s->r, 300) ? rng_below(s->r, 4 * M24_KEYBOARD_GIVE_UP_STEPS) : 1);
}

static void send(bench *b, surroundings *s, unsigned byte)
{
    pulse(b, s, false);
    for (unsigned bit = 0; bit < DATA_BITS; bit++)
        pulse(b, s, byte >> bit & 1);
}

static void poll(bench *b, surroundings *s)
{
    const m24_keyboard *kbd = bench_state(b);
    do
        pulse(b, s, true);
    while (kbd->state != M24_KEYBOARD_IDLE);
}

static void command(bench *b, surroundings *s)
{
    static const uint8_t commands[] = {M24_KEYBOARD_SELF_TEST, M24_KEYBOARD_IDENTIFY,
                                       M24_KEYBOARD_MOUSE_KEYS, M24_KEYBOARD_MOUSE_REPORTS,
                                       M24_KEYBOARD_LAMPS};
    const m24_keyboard *kbd = bench_state(b);
    unsigned flipped = rng_one_in(s->r, 3) ? 1U << rng_below(s->r, 8) : 0;
    send(b, s, commands[rng_below(s->r, COUNT_OF(commands))] ^ flipped);
    while (kbd->command)
        send(b, s, kbd->argument < M24_COUNTS_ACROSS ? rng_byte(s->r) : rng_skewed(s->r, 8));
}

/* Leaves the keys alone until the held one has repeated. */
static void await_a_repeat(bench *b, surroundings *s)
{
    const m24_keyboard *kbd = bench_state(b);
    unsigned key_pace = s->key_pace;
    s->step_pace = 1;
    s->key_pace = 0;
    bench_ticks(b, kbd->held ? kbd->repeat_in : 0);
    for (unsigned n = rng_below(s->r, 40); n > 0; n--)
        poll(b, s);
    bench_ticks(b, kbd->held ? kbd->repeat_in - rng_below(s->r, 2) : 0);
    s->key_pace = key_pace;
}

static unsigned random_pace(rng *r, unsigned bits)
{
    return rng_one_in(r, 2) ? 0 : 1U << rng_below(r, bits);
}

void m24_keyboard_fuzz(bench *b, rng *r)
{
    surroundings *s = bench_surroundings(b);
    if (!s)
        s = bench_surround(b, wiggle_pins, sizeof *s);
    *s = (surroundings){.r = r};
    s->step_pace = rng_between(r, 1, 2);
    s->key_pace = random_pace(r, 9);
    s->motion_pace = random_pace(r, 8);
    s->button_pace = random_pace(r, 9);
    s->reach = rng_below(r, 9);
    s->heading = rng_byte(r);

    if (rng_one_in(r, 40)) {
        s->step_pace = 1;
        clock_for(b, false, M24_KEYBOARD_RESET_STEPS - 1 + rng_skewed(r, 3));
        clock_for(b, true, 1);
    }
    if (rng_one_in(r, 60))
        await_a_repeat(b, s);
    for (unsigned left = rng_between(r, 5, 60); left; left--)
        (rng_one_in(r, 16) ? command : poll)(b, s);
}
