/* The keyboard, with the model of the board's shift register at the cable's other end. */
#include "cards/keyboard.h"
#include "check.h"
#include "glue/keyboard_port.h"

enum { MILLISECOND = 14318, TICKS_PER_PCLK = 6, NOTHING = -1 };

static void run_board(bench *b, void *state)
{
    keyboard_port *port = state;
    keyboard *kbd = bench_state(b);
    kbd->in.kbd_clk_i = port->in.kbd_clk_i = kbd->out.kbd_clk_o && port->out.kbd_clk_o;
    kbd->in.kbd_data_i = port->in.kbd_data_i = kbd->out.kbd_data_o && port->out.kbd_data_o;
    port->in.pclk_rise = bench_now(b) % TICKS_PER_PCLK == 0;
    keyboard_port_tick(port);
}

static keyboard_port *plug_in(bench *b)
{
    keyboard_port *port = bench_surround(b, run_board, sizeof *port);
    keyboard_port_init(port);
    bench_tick(b);
    return port;
}

static void press(bench *b, uint8_t code)
{
    keyboard *kbd = bench_state(b);
    CHECK(kbd->out.key_ready);
    kbd->in.key_code = code;
    kbd->in.key_valid = true;
    bench_tick(b);
    kbd->in.key_valid = false;
}

/* What an INT 9 handler does, if the interrupt comes in time. */
static int receive(bench *b, unsigned milliseconds)
{
    keyboard_port *port = bench_surroundings(b);
    for (unsigned i = 0; i < milliseconds * MILLISECOND && !port->out.irq; i++)
        bench_tick(b);
    if (!port->out.irq)
        return NOTHING;
    int code = port->out.code;
    port->in.clear = true;
    bench_ticks(b, 60);
    port->in.clear = false;
    return code;
}

static void hold_clock(bench *b, unsigned milliseconds)
{
    keyboard_port *port = bench_surroundings(b);
    port->in.clock_enable = false;
    bench_ticks(b, (uint64_t)milliseconds * MILLISECOND);
    port->in.clock_enable = true;
}

static void codes_arrive_in_order(bench *b)
{
    plug_in(b);
    press(b, 0x1E);
    press(b, 0x9E);
    CHECK_EQ(receive(b, 2), 0x1E);
    CHECK_EQ(receive(b, 2), 0x9E);
    CHECK_EQ(receive(b, 2), NOTHING);
}

static void it_waits_while_the_board_holds_a_code(bench *b)
{
    plug_in(b);
    press(b, 0x10);
    press(b, 0x11);
    bench_ticks(b, 5ULL * MILLISECOND);
    CHECK_EQ(receive(b, 0), 0x10);
    CHECK_EQ(receive(b, 2), 0x11);
}

static void the_seventeenth_code_becomes_an_overrun(bench *b)
{
    plug_in(b);
    for (uint8_t code = 1; code <= 20; code++)
        press(b, code);
    for (int code = 1; code <= 16; code++)
        CHECK_EQ(receive(b, 2), code);
    CHECK_EQ(receive(b, 2), 0xFF);
    CHECK_EQ(receive(b, 2), NOTHING);
    press(b, 0x39);
    CHECK_EQ(receive(b, 2), 0x39);
}

static void a_clock_held_20_ms_resets_it_and_aa_follows_in_6_to_8(bench *b)
{
    plug_in(b);
    press(b, 0x1E);
    hold_clock(b, 20);
    CHECK_EQ(receive(b, 6), NOTHING);
    CHECK_EQ(receive(b, 2), 0xAA);
    CHECK_EQ(receive(b, 2), NOTHING);
}

static void aa_goes_ahead_of_keys_that_are_pressed_while_it_waits(bench *b)
{
    keyboard *kbd = bench_state(b);
    plug_in(b);
    hold_clock(b, 11);
    bench_ticks(b, 85909 + 10);
    CHECK(kbd->passed);
    for (uint8_t code = 1; code <= 17; code++)
        press(b, code);
    CHECK_EQ(receive(b, 2), 0xAA);
    CHECK_EQ(kbd->out.buffered, 16);
    CHECK(kbd->overrun);
    CHECK_EQ(receive(b, 2), 1);
}

static void check_that_a_reset_takes_10_ms(bench *b)
{
    keyboard *kbd = bench_state(b);
    kbd->in.kbd_clk_i = false;
    bench_ticks(b, 143182);
    CHECK(kbd->state != KEYBOARD_TEST);
    bench_tick(b);
    CHECK_EQ(kbd->state, KEYBOARD_TEST);
}

static void unplug_briefly(bench *b)
{
    keyboard *kbd = bench_state(b);
    kbd->in.installed = false;
    bench_tick(b);
    kbd->in.installed = true;
}

static void the_10_ms_count_from_the_last_fall_of_the_clock_or_from_plugging_in(bench *b)
{
    keyboard *kbd = bench_state(b);
    bench_ticks(b, 4);
    check_that_a_reset_takes_10_ms(b);
    unplug_briefly(b);
    check_that_a_reset_takes_10_ms(b);
    unplug_briefly(b);
    bench_ticks(b, 1000);
    kbd->in.kbd_clk_i = true;
    bench_ticks(b, 5);
    check_that_a_reset_takes_10_ms(b);
}

static void a_short_hold_only_delays_it(bench *b)
{
    plug_in(b);
    press(b, 0x1E);
    bench_ticks(b, 2ULL * MILLISECOND);
    CHECK_EQ(receive(b, 0), 0x1E);
    ((keyboard_port *)bench_surroundings(b))->in.clock_enable = false;
    bench_ticks(b, 20);
    press(b, 0x9E);
    hold_clock(b, 5);
    CHECK_EQ(receive(b, 0), NOTHING);
    CHECK_EQ(receive(b, 2), 0x9E);
}

static void unplugged_it_leaves_the_lines_alone(bench *b)
{
    keyboard *kbd = bench_state(b);
    plug_in(b);
    press(b, 0x1E);
    kbd->in.installed = false;
    CHECK_EQ(receive(b, 2), NOTHING);
    CHECK(kbd->out.kbd_clk_o && kbd->out.kbd_data_o && !kbd->out.key_ready);
}

static const test_case cases[] = {
    TEST(codes_arrive_in_order),
    TEST(it_waits_while_the_board_holds_a_code),
    TEST(the_seventeenth_code_becomes_an_overrun),
    TEST(a_clock_held_20_ms_resets_it_and_aa_follows_in_6_to_8),
    TEST(aa_goes_ahead_of_keys_that_are_pressed_while_it_waits),
    TEST(the_10_ms_count_from_the_last_fall_of_the_clock_or_from_plugging_in),
    TEST(a_short_hold_only_delays_it),
    TEST(unplugged_it_leaves_the_lines_alone),
};
const test_suite keyboard_suite = SUITE(&keyboard_part, cases);
