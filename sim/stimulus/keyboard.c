/* A typist in bursts, and a board that is slow to listen and holds the clock for all lengths. */
#include "cards/keyboard.h"
#include "parts.h"
#include "stimulus/rng.h"

enum { ACTIONS = 12, FIDGETS = 200, FRAME_TICKS = KEYBOARD_WAIT_TICKS + 9 * KEYBOARD_BIT_TICKS };

typedef struct {
    bool clock_held, data_held;
} board;

static void join_lines(bench *b, void *state)
{
    const board *other_end = state;
    keyboard *kbd = bench_state(b);
    kbd->in.kbd_clk_i = kbd->out.kbd_clk_o && !other_end->clock_held;
    kbd->in.kbd_data_i = kbd->out.kbd_data_o && !other_end->data_held;
}

static void type(bench *b, rng *r, unsigned ticks)
{
    keyboard *kbd = bench_state(b);
    for (; ticks; ticks--) {
        kbd->in.key_valid = !rng_one_in(r, 4);
        kbd->in.key_code = rng_byte(r);
        bench_tick(b);
    }
    kbd->in.key_valid = false;
}

/* Offers a code in just the tick in which another leaves the buffer, or close to it. */
static void type_as_a_frame_starts(bench *b, rng *r)
{
    keyboard *kbd = bench_state(b);
    for (unsigned i = 0; i < FRAME_TICKS && kbd->state == KEYBOARD_SEND; i++)
        bench_tick(b);
    bench_ticks(b, KEYBOARD_WAIT_TICKS - rng_below(r, 2));
    type(b, r, rng_between(r, 1, 2));
}

static void hold(bench *b, bool *line, uint32_t ticks)
{
    *line = true;
    bench_ticks(b, ticks);
    *line = false;
}

static void reset(bench *b, rng *r, board *other_end)
{
    other_end->clock_held = true;
    type(b, r, rng_below(r, 30));
    other_end->clock_held = false;
    bench_tick(b);
    hold(b, &other_end->clock_held, KEYBOARD_RESET_TICKS - 1 + rng_skewed(r, 4));
    type(b, r, rng_below(r, 3));
    bench_ticks(b, KEYBOARD_TEST_TICKS - 4);
    type(b, r, rng_below(r, 40));
}

/* Mostly overfills the buffer, and then lets it run out, the overrun code included. */
static void drain(bench *b, rng *r)
{
    keyboard *kbd = bench_state(b);
    type(b, r, rng_between(r, KEYBOARD_BUFFER_SIZE, 2 * KEYBOARD_BUFFER_SIZE));
    for (unsigned i = 0; i < 2 * KEYBOARD_BUFFER_SIZE && (kbd->out.buffered || kbd->overrun); i++) {
        if (rng_one_in(r, 3))
            type_as_a_frame_starts(b, r);
        bench_ticks(b, FRAME_TICKS);
    }
}

static void unplug(bench *b, rng *r)
{
    keyboard *kbd = bench_state(b);
    kbd->in.installed = false;
    type(b, r, rng_between(r, 1, 3));
    kbd->in.installed = true;
}

/* Each input by itself for a moment, after a rest in which the Verilog falls asleep. A frame takes
 * so long that these would otherwise be rare. */
static void fidget(bench *b, rng *r, board *other_end)
{
    for (unsigned i = 0; i < FIDGETS; i++) {
        bench_ticks(b, rng_below(r, 5));
        switch (rng_below(r, 6)) {
        case 0: type(b, r, rng_skewed(r, 5)); break;
        case 1: type(b, r, 1); break;
        case 2: hold(b, &other_end->data_held, rng_between(r, 1, 3)); break;
        case 3: hold(b, &other_end->clock_held, rng_between(r, 1, 3)); break;
        default: unplug(b, r);
        }
    }
}

void keyboard_fuzz(bench *b, rng *r)
{
    board *other_end = bench_surroundings(b);
    if (!other_end)
        other_end = bench_surround(b, join_lines, sizeof *other_end);

    fidget(b, r, other_end);
    for (unsigned i = 0; i < ACTIONS; i++) {
        switch (rng_below(r, 8)) {
        case 0: type(b, r, rng_skewed(r, 5)); break;
        case 1: type(b, r, 1); break;
        case 2: type_as_a_frame_starts(b, r); break;
        case 3: hold(b, &other_end->data_held, rng_skewed(r, 13)); break;
        case 4: hold(b, &other_end->clock_held, rng_skewed(r, 13)); break;
        default: bench_ticks(b, rng_skewed(r, 15));
        }
    }
    switch (rng_below(r, 6)) {
    case 0: reset(b, r, other_end); break;
    case 1: drain(b, r); break;
    default: unplug(b, r);
    }
}
