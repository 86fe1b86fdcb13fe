/* The 8041, by the manual's "Keyboard Interface", with the model of the keyboard on its cable. */
#include "cards/support/display.h"
#include "cards/support/m24_cable.h"
#include "stimulus/cycles.h"

static void run_keyboard(bench *b, void *state)
{
    join_cable(b, bench_state(b), state);
    m24_keyboard_tick(state);
}

static m24_keyboard *plug_in(bench *b)
{
    m24_keyboard *kbd = bench_surround(b, run_keyboard, sizeof *kbd);
    m24_keyboard_init(kbd);
    bench_tick(b);
    return kbd;
}

static int receive(bench *b, unsigned milliseconds)
{
    return await_byte(b, bench_state(b), milliseconds) ? read_port(b, KBC8041_DATA) : NOTHING;
}

/* The data line at each of a frame's nine falling edges, or rising ones, the first in bit 0. */
static unsigned data_at_edges(bench *b, bool rising)
{
    const kbc8041 *kbc = bench_state(b);
    unsigned bits = 0;
    for (unsigned edge = 0; edge < 9; edge++) {
        ticks_until(b, &kbc->out.kbd_clk_o, !rising);
        ticks_until(b, &kbc->out.kbd_clk_o, rising);
        bits |= (unsigned)kbc->in.kbd_data_i << edge;
    }
    return bits;
}

static void it_lowers_the_clock_every_2_ms(bench *b)
{
    const kbc8041 *kbc = bench_state(b);
    plug_in(b);
    ticks_to_rise(b, &kbc->out.kbd_clk_o);
    CHECK_EQ(ticks_to_rise(b, &kbc->out.kbd_clk_o), 2 * MILLISECOND);
    CHECK(!kbc->out.obf);
}

static void it_sends_with_data_low_at_the_first_fall_and_then_eight_clocks(bench *b)
{
    const kbc8041 *kbc = bench_state(b);
    plug_in(b);
    bench_ticks(b, MILLISECOND);
    write_port(b, KBC8041_DATA, 0x4D);
    CHECK_EQ(read_port(b, KBC8041_CONTROL), KBC8041_IBF);
    CHECK_EQ(data_at_edges(b, false), 0x4D << 1);
    CHECK_EQ(read_port(b, KBC8041_CONTROL), 0);
    CHECK(kbc->out.kbd_data_o);
    CHECK(ticks_until(b, &kbc->out.kbd_clk_o, false) > MILLISECOND);
}

static void it_reads_a_code_on_eight_rising_edges_and_interrupts(bench *b)
{
    const kbc8041 *kbc = bench_state(b);
    m24_keyboard *kbd = plug_in(b);
    bench_ticks(b, MILLISECOND);
    press_key(b, kbd, 0x1E);
    CHECK_EQ(data_at_edges(b, true), 0x1E << 1);
    CHECK_EQ(read_port(b, KBC8041_CONTROL), KBC8041_OBF);
    CHECK(kbc->out.obf);
    CHECK_EQ(read_port(b, KBC8041_DATA), 0x1E);
    CHECK(!kbc->out.obf);
    CHECK_EQ(read_port(b, KBC8041_DATA), 0x1E); /* for a second handler in the chain */
}

static void a_code_waits_in_the_keyboard_until_the_last_is_read(bench *b)
{
    m24_keyboard *kbd = plug_in(b);
    press_key(b, kbd, 0x10);
    press_key(b, kbd, 0x90);
    bench_ticks(b, 10 * MILLISECOND);
    write_port(b, KBC8041_DATA, M24_KEYBOARD_IDENTIFY); /* the other way is open meanwhile */
    bench_ticks(b, 10 * MILLISECOND);
    CHECK_EQ(receive(b, 0), 0x10);
    CHECK_EQ(receive(b, 3), M24_KEYBOARD_LAYOUT);
    CHECK_EQ(receive(b, 3), 0x90);
    CHECK_EQ(receive(b, 10), NOTHING);
}

static void p12_low_holds_the_clock_low_for_at_least_50_ms(bench *b)
{
    kbc8041 *kbc = bench_state(b);
    plug_in(b);
    bench_ticks(b, MILLISECOND);
    kbc->in.hold_n = false;
    CHECK_BETWEEN(ticks_until(b, &kbc->out.kbd_clk_o, false), 1, 2 * MILLISECOND);
    kbc->in.hold_n = true;
    CHECK_EQ(ticks_until(b, &kbc->out.kbd_clk_o, true), 50 * MILLISECOND);
    CHECK_EQ(receive(b, 3), M24_KEYBOARD_PASSED);
}

static void a_byte_with_ba2_high_is_a_command_to_the_8041_itself(bench *b)
{
    plug_in(b);
    write_port(b, KBC8041_CONTROL, M24_KEYBOARD_IDENTIFY);
    CHECK_EQ(read_port(b, KBC8041_CONTROL), KBC8041_COMMAND | KBC8041_IBF);
    CHECK_EQ(receive(b, 10), NOTHING);
    CHECK_EQ(read_port(b, KBC8041_CONTROL), KBC8041_COMMAND);
    write_port(b, KBC8041_CONTROL, KBC8041_SELF_TEST);
    CHECK_EQ(receive(b, 3), KBC8041_PASSED);
}

static const test_case cases[] = {
    TEST(it_lowers_the_clock_every_2_ms),
    TEST(it_sends_with_data_low_at_the_first_fall_and_then_eight_clocks),
    TEST(it_reads_a_code_on_eight_rising_edges_and_interrupts),
    TEST(a_code_waits_in_the_keyboard_until_the_last_is_read),
    TEST(p12_low_holds_the_clock_low_for_at_least_50_ms),
    TEST(a_byte_with_ba2_high_is_a_command_to_the_8041_itself),
};
const test_suite kbc8041_suite = SUITE(&kbc8041_part, cases);
