/* The M24's keyboard and mouse, with the model of the 8041 at the cable's other end. */
#include "cards/support/m24_cable.h"

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})

static void run_8041(bench *b, void *state)
{
    join_cable(b, state, bench_state(b));
    kbc8041_tick(state);
}

static m24_keyboard *plug_in(bench *b)
{
    kbc8041_init(bench_surround(b, run_8041, sizeof(kbc8041)));
    bench_tick(b);
    return bench_state(b);
}

static int receive(bench *b, unsigned milliseconds)
{
    kbc8041 *kbc = bench_surroundings(b);
    if (!await_byte(b, kbc, milliseconds))
        return NOTHING;
    kbc->out.obf = false;
    return kbc->out_byte;
}

/* These, and then nothing. */
static void expect(bench *b, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        CHECK_EQ(receive(b, 5), bytes[i]);
    CHECK_EQ(receive(b, 5), NOTHING);
}

static void send(bench *b, const uint8_t *bytes, size_t count)
{
    kbc8041 *kbc = bench_surroundings(b);
    for (size_t i = 0; i < count; i++) {
        kbc->in_byte = bytes[i];
        kbc->ibf = true;
        bench_ticks(b, 3 * MILLISECOND);
    }
}

static void move(bench *b, int right, int towards_the_user)
{
    mouse_motion *mouse = &((m24_keyboard *)bench_state(b))->in.mouse;
    *mouse = (mouse_motion){true, (uint8_t)right, (uint8_t)towards_the_user, mouse->buttons};
    bench_tick(b);
    mouse->moved = false;
}

static void click(bench *b, uint8_t button, uint8_t code)
{
    mouse_motion *mouse = &((m24_keyboard *)bench_state(b))->in.mouse;
    mouse->buttons = button;
    expect(b, BYTES(code));
    mouse->buttons = 0;
    expect(b, BYTES(code | 0x80));
}

static void sixteen_codes_wait_and_arrive_in_order(bench *b)
{
    m24_keyboard *kbd = plug_in(b);
    bench_ticks(b, MILLISECOND);
    for (uint8_t code = 1; code <= 16; code++)
        press_key(b, kbd, code);
    CHECK(!kbd->out.key_ready);
    expect(b, BYTES(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16));
}

static void the_last_key_held_for_half_a_second_repeats_at_15_hz(bench *b)
{
    m24_keyboard *kbd = plug_in(b);
    press_key(b, kbd, 0x2A);
    press_key(b, kbd, 0x1E);
    uint64_t pressed = bench_now(b);
    press_key(b, kbd, 0x1E); /* the host's own repeat */
    press_key(b, kbd, 0xAA);
    expect(b, BYTES(0x2A, 0x1E, 0xAA));
    CHECK_EQ(receive(b, 600), 0x1E);
    CHECK_BETWEEN((bench_now(b) - pressed) / MILLISECOND, 500, 502);
    for (unsigned n = 0; n < 15; n++)
        CHECK_EQ(receive(b, 70), 0x1E);
    CHECK_BETWEEN((bench_now(b) - pressed) / MILLISECOND, 1500, 1502);
    press_key(b, kbd, 0x9E);
    CHECK_EQ(receive(b, 3), 0x9E);
    CHECK_EQ(receive(b, 600), NOTHING);
}

static void it_tests_and_names_itself(bench *b)
{
    plug_in(b);
    send(b, BYTES(0x01));
    expect(b, BYTES(0xAA));
    send(b, BYTES(0x05));
    expect(b, BYTES(0x01));
}

static void its_two_lamps_are_switched_apart(bench *b)
{
    const m24_keyboard *kbd = plug_in(b);
    send(b, BYTES(0x13, 0x81));
    CHECK_EQ(kbd->out.leds, 1);
    send(b, BYTES(0x13, 0x82));
    CHECK_EQ(kbd->out.leds, 3);
    send(b, BYTES(0x13, 0x01));
    CHECK_EQ(kbd->out.leds, 2);
    CHECK_EQ(receive(b, 5), NOTHING); /* that 01h was no command */
}

static void at_first_the_mouse_works_the_cursor_keys(bench *b)
{
    plug_in(b);
    move(b, 17, 7);
    expect(b, BYTES(0x4D, 0xCD, 0x4D, 0xCD));
    move(b, -9, 1);
    expect(b, BYTES(0x4B, 0xCB, 0x50, 0xD0));
    move(b, 0, -8);
    expect(b, BYTES(0x48, 0xC8));
    click(b, MOUSE_LEFT, 0x1C);
    click(b, MOUSE_MIDDLE, 0x53);
    click(b, MOUSE_RIGHT, 0x01);
}

static void a_program_chooses_those_keys_and_their_distance(bench *b)
{
    plug_in(b);
    send(b, BYTES(0x11, 0x3B, 0x3C, 0x3D, 0x1E, 0x20, 0x11, 0x1F, 100, 0));
    move(b, 99, 120);
    CHECK_EQ(receive(b, 5), NOTHING);
    move(b, 1, 0);
    expect(b, BYTES(0x20, 0xA0));
    click(b, MOUSE_RIGHT, 0x3D);
}

static void reports_lose_no_motion_and_no_key_splits_one(bench *b)
{
    m24_keyboard *kbd = plug_in(b);
    send(b, BYTES(0x12, 0x77, 0x78, 0x79, 0x00));
    move(b, 100, 100);
    move(b, 100, 100);
    CHECK_EQ(receive(b, 3), 0xFE);
    press_key(b, kbd, 0x9C);
    expect(b, BYTES(127, (uint8_t)-128, 0x9C, 0xFE, 73, (uint8_t)-72));
    click(b, MOUSE_LEFT, 0x77);
    click(b, MOUSE_MIDDLE, 0x78);
    click(b, MOUSE_RIGHT, 0x79);
}

static void a_clock_that_is_low_for_50_ms_resets_it(bench *b)
{
    m24_keyboard *kbd = plug_in(b);
    kbc8041 *kbc = bench_surroundings(b);
    send(b, BYTES(0x13, 0x83, 0x12, 0x77, 0x78, 0x79, 0x00));
    kbc->in.hold_n = false;
    bench_ticks(b, 3 * MILLISECOND);
    kbc->in.hold_n = true;
    press_key(b, kbd, 0x1E);
    CHECK_EQ(receive(b, 55), 0xAA);
    CHECK_EQ(kbd->out.leds, 0);
    click(b, MOUSE_LEFT, 0x1C);
}

static void it_gives_up_a_frame_whose_clock_stops(bench *b)
{
    m24_keyboard *kbd = plug_in(b);
    kbc8041 *kbc = bench_surroundings(b);
    press_key(b, kbd, 0x80);
    press_key(b, kbd, 0x9E);
    while (kbd->bits != 3)
        bench_tick(b);
    kbc->in.reset_n = false;
    bench_ticks(b, MILLISECOND);
    kbc->in.reset_n = true;
    expect(b, BYTES(0x9E));
}

static const test_case cases[] = {
    TEST(sixteen_codes_wait_and_arrive_in_order),
    TEST(the_last_key_held_for_half_a_second_repeats_at_15_hz),
    TEST(it_tests_and_names_itself),
    TEST(its_two_lamps_are_switched_apart),
    TEST(at_first_the_mouse_works_the_cursor_keys),
    TEST(a_program_chooses_those_keys_and_their_distance),
    TEST(reports_lose_no_motion_and_no_key_splits_one),
    TEST(a_clock_that_is_low_for_50_ms_resets_it),
    TEST(it_gives_up_a_frame_whose_clock_stops),
};
const test_suite m24_keyboard_suite = SUITE(&m24_keyboard_part, cases);
