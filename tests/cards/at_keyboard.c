/* The PS/2 keyboard, at its cable. */
#include "cards/at_keyboard.h"
#include "scan_codes.h"
#include "support/ps2_talk.h"

enum {
    ESC = 0x01,
    A = 0x1E,
    S = 0x1F,
    SHIFT = 0x2A,
    F7 = 0x41,
    SYS_REQ = 0x54,
    UP = 0x80
}; /* keys */

static ps2_host *plug_in(bench *b)
{
    at_keyboard *kbd = bench_state(b);
    ps2_host *host = ps2_plug_in(b, PS2_PINS(kbd, kbd));
    CHECK_EQ(ps2_receive(b, 15 * MILLISECOND), PS2_TEST_PASSED);
    return host;
}

static void key(bench *b, uint8_t code)
{
    at_keyboard *kbd = bench_state(b);
    CHECK(kbd->out.key_ready);
    kbd->in.key_code = code;
    kbd->in.key_valid = true;
    bench_tick(b);
    kbd->in.key_valid = false;
}

static void tap(bench *b, uint8_t code)
{
    key(b, code);
    key(b, code | UP);
}

static void a_frame_keeps_to_the_manuals_times(bench *b)
{
    const at_keyboard *kbd = bench_state(b);
    const bool *clock = &kbd->out.kbd_clk_o;
    plug_in(b)->clock_held = false;
    key(b, A);
    unsigned microseconds[3] = {0};
    for (unsigned i = 0; i < SOON && kbd->out.kbd_data_o; i++)
        ps2_steps(b, 1);
    for (unsigned phase = 0; phase < COUNT_OF(microseconds); phase++)
        for (; *clock == (phase != 1) && microseconds[phase] < 100; microseconds[phase] += 6)
            ps2_steps(b, 1);
    CHECK_BETWEEN(microseconds[0], 5, 25);  /* T1 */
    CHECK_BETWEEN(microseconds[1], 30, 50); /* T3 */
    CHECK_BETWEEN(microseconds[2], 30, 50); /* T4 */
}

static void each_set_has_its_codes(bench *b)
{
    plug_in(b);
    tap(b, A);
    tap(b, F7);
    HEAR(b, 0x1C, 0xF0, 0x1C, 0x83, 0xF0, 0x83, PS2_NOTHING);
    order_with(b, AT_KEYBOARD_SELECT_SET, 1);
    tap(b, A);
    HEAR(b, 0x1E, 0x9E, PS2_NOTHING);
    order_with(b, AT_KEYBOARD_SELECT_SET, 3);
    tap(b, F7);
    tap(b, SHIFT);
    HEAR(b, 0x37, 0x12, 0xF0, 0x12, PS2_NOTHING);
    order(b, AT_KEYBOARD_SELECT_SET);
    ASK(b, 0, PS2_ACK, 3);
}

/* In the order of set 1 from Esc to F12. 55h is no key. */
static void every_key_has_its_code_in_sets_2_and_3(bench *b)
{
    static const char *const sets[] = {
        "\x76\x16\x1E\x26\x25\x2E\x36\x3D\x3E\x46\x45\x4E\x55\x66\x0D\x15\x1D\x24\x2D\x2C\x35\x3C"
        "\x43\x44\x4D\x54\x5B\x5A\x14\x1C\x1B\x23\x2B\x34\x33\x3B\x42\x4B\x4C\x52\x0E\x12\x5D\x1A"
        "\x22\x21\x2A\x32\x31\x3A\x41\x49\x4A\x59\x7C\x11\x29\x58\x05\x06\x04\x0C\x03\x0B\x83\x0A"
        "\x01\x09\x77\x7E\x6C\x75\x7D\x7B\x6B\x73\x74\x79\x69\x72\x7A\x70\x71\x84\x00\x61\x78\x07",
        "\x08\x16\x1E\x26\x25\x2E\x36\x3D\x3E\x46\x45\x4E\x55\x66\x0D\x15\x1D\x24\x2D\x2C\x35\x3C"
        "\x43\x44\x4D\x54\x5B\x5A\x11\x1C\x1B\x23\x2B\x34\x33\x3B\x42\x4B\x4C\x52\x0E\x12\x5C\x1A"
        "\x22\x21\x2A\x32\x31\x3A\x41\x49\x4A\x59\x7E\x19\x29\x14\x07\x0F\x17\x1F\x27\x2F\x37\x3F"
        "\x47\x4F\x76\x5F\x6C\x75\x7D\x84\x6B\x73\x74\x7C\x69\x72\x7A\x70\x71\x57\x00\x13\x56\x5E"};
    plug_in(b);
    for (uint8_t set = 2; set <= 3; set++) {
        order_with(b, AT_KEYBOARD_SELECT_SET, set);
        for (uint8_t code = ESC; code <= 0x58; code++) {
            uint8_t expected = (uint8_t)sets[set - 2][code - ESC];
            key(b, code);
            HEAR(b, expected ? expected : PS2_NOTHING);
        }
    }
}

static void it_echoes_tells_its_id_and_refuses_what_it_does_not_know(bench *b)
{
    plug_in(b);
    ASK(b, AT_KEYBOARD_ECHO, AT_KEYBOARD_ECHO);
    ASK(b, PS2_READ_ID, PS2_ACK, 0xAB, 0x83);
    ASK(b, 0xEF, PS2_RESEND);
    ASK(b, 0xF1, PS2_RESEND);
    ASK(b, 0x12, PS2_RESEND);
}

static void the_leds_are_set_and_keys_wait_for_the_argument(bench *b)
{
    const at_keyboard *kbd = bench_state(b);
    plug_in(b);
    key(b, A);
    order(b, AT_KEYBOARD_SET_LEDS);
    ASK(b, 0x05, PS2_ACK, 0x1C);
    CHECK_EQ(kbd->out.leds, 5);
    order(b, AT_KEYBOARD_SET_LEDS);
    ASK(b, AT_KEYBOARD_ECHO, AT_KEYBOARD_ECHO); /* a command instead of the argument */
    CHECK_EQ(kbd->out.leds, 5);
}

static void reset_is_acknowledged_lights_the_leds_and_restores_set_2(bench *b)
{
    const at_keyboard *kbd = bench_state(b);
    plug_in(b);
    order_with(b, AT_KEYBOARD_SELECT_SET, 1);
    key(b, S);
    order(b, PS2_RESET);
    CHECK(kbd->out.leds == 7 && !kbd->out.key_ready);
    CHECK_EQ(ps2_receive(b, 15 * MILLISECOND), PS2_TEST_PASSED);
    CHECK_EQ(kbd->out.leds, 0);
    key(b, A);
    HEAR(b, 0x1C, PS2_NOTHING);
}

static void disabled_it_does_not_scan(bench *b)
{
    plug_in(b);
    key(b, A);
    order(b, PS2_DISABLE);
    tap(b, S);
    HEAR(b, PS2_NOTHING);
    order(b, PS2_ENABLE);
    key(b, ESC);
    HEAR(b, 0x76);
}

static void check_typematic(bench *b, unsigned delay_ms, unsigned tenths_a_second)
{
    const unsigned second = 1000 * MILLISECOND;
    key(b, A);
    HEAR(b, 0x1C);
    uint64_t start = steps_now(b);
    key(b, A); /* the host's own repeat */
    CHECK_EQ(ps2_receive(b, 2 * second), 0x1C);
    CHECK_BETWEEN((steps_now(b) - start) / MILLISECOND, delay_ms * 99 / 100, delay_ms);
    start = steps_now(b);
    CHECK_EQ(ps2_receive(b, second), 0x1C);
    CHECK_BETWEEN(10 * second / (steps_now(b) - start), tenths_a_second - 1, tenths_a_second + 1);
    key(b, A | UP);
    HEAR(b, 0xF0, 0x1C);
    CHECK_EQ(ps2_receive(b, 40 * MILLISECOND), PS2_NOTHING);
}

static void a_held_key_repeats_after_the_delay_and_at_the_rate(bench *b)
{
    plug_in(b);
    check_typematic(b, 500, 109);
    order_with(b, PS2_SET_RATE, 0x00);
    check_typematic(b, 250, 300);
}

static void repeats_do_not_pile_up_while_it_is_inhibited(bench *b)
{
    plug_in(b);
    order_with(b, PS2_SET_RATE, 0x00);
    key(b, A);
    ps2_steps(b, 330 * MILLISECOND);
    HEAR(b, 0x1C, PS2_NOTHING);
}

static void in_set_3_keys_have_types(bench *b)
{
    const at_keyboard *kbd = bench_state(b);
    plug_in(b);
    order_with(b, AT_KEYBOARD_SELECT_SET, 3);
    order_with(b, AT_KEYBOARD_KEY_MAKE_BREAK, 0x1C);
    tap(b, A);
    tap(b, S);
    HEAR(b, 0x1C, 0xF0, 0x1C, 0x1B, PS2_NOTHING);
    order(b, AT_KEYBOARD_ALL_MAKE);
    tap(b, SHIFT);
    key(b, A);
    HEAR(b, 0x12, 0x1C, PS2_NOTHING);
    CHECK_EQ(kbd->held, 0);
    order(b, AT_KEYBOARD_ALL_TYPEMATIC_MAKE_BREAK);
    key(b, ESC);
    CHECK_EQ(kbd->held, ESC);
    key(b, ESC | UP);
    HEAR(b, 0x08, 0xF0, 0x08, PS2_NOTHING);
    order(b, PS2_SET_DEFAULTS);
    tap(b, ESC);
    HEAR(b, 0x08, PS2_NOTHING);
}

/* Bit 1 if the key sends its release, and bit 0 if it repeats. */
static unsigned type_of(bench *b, uint8_t code)
{
    const at_keyboard *kbd = bench_state(b);
    if (kbd->out.buffered > AT_KEYBOARD_BUFFER_SIZE - 2)
        CHECK(ps2_send_byte(b, PS2_ENABLE)); /* to empty the buffer */
    key(b, code);
    unsigned repeats = kbd->held == code;
    unsigned before = kbd->out.buffered;
    key(b, code | UP);
    return (kbd->out.buffered - before) << 1 | repeats;
}

static void each_key_keeps_its_own_type_until_all_are_given_one(bench *b)
{
    static const unsigned types[] = {1, 2, 0, 3}; /* of FBh to FDh, and of F7h to FAh */
    static const uint8_t harmless[] = {AT_KEYBOARD_ECHO, PS2_READ_ID, 0x00};
    plug_in(b);
    order_with(b, AT_KEYBOARD_SELECT_SET, 3);
    for (unsigned round = 0; round < COUNT_OF(types); round++) {
        for (unsigned which = 0; which < 3; which++) {
            order(b, (uint8_t)(AT_KEYBOARD_KEY_TYPEMATIC + which));
            for (uint8_t code = ESC; code <= (uint8_t)SYS_REQ; code++)
                if ((code + round) % 3 == which)
                    CHECK(ps2_send_byte(b, scan_set3(code)));
        }
        for (size_t i = 0; i < COUNT_OF(harmless); i++) {
            CHECK(ps2_send_byte(b, harmless[i]));
            for (uint8_t code = ESC; code <= (uint8_t)SYS_REQ; code++)
                CHECK_EQ(type_of(b, code), types[(code + round) % 3]);
        }
        order(b, (uint8_t)(AT_KEYBOARD_ALL_TYPEMATIC + round));
        for (uint8_t code = ESC; code <= (uint8_t)SYS_REQ; code++)
            CHECK_EQ(type_of(b, code), types[round]);
    }
}

static void the_seventeenth_key_becomes_an_overrun(bench *b)
{
    plug_in(b);
    for (uint8_t set = 1; set <= 2; set++) {
        order_with(b, AT_KEYBOARD_SELECT_SET, set);
        for (unsigned i = 0; i < 10; i++) {
            key(b, A);
            key(b, S);
        }
        for (unsigned i = 0; i < 8; i++)
            HEAR(b, set == 1 ? A : 0x1C, set == 1 ? S : 0x1B);
        HEAR(b, set == 1 ? 0xFF : 0x00, PS2_NOTHING);
    }
}

static void a_frame_cut_off_by_its_tenth_clock_is_sent_again(bench *b)
{
    ps2_host *host = plug_in(b);
    for (unsigned clocks = 1; clocks <= PS2_FRAME_BITS; clocks++) {
        key(b, clocks % 2 ? A : S);
        host->clock_held = false;
        ps2_steps(b, PS2_FREE_STEPS + clocks * PS2_BIT_STEPS - 2);
        host->clock_held = true;
        ps2_steps(b, SOON);
        HEAR(b, clocks == PS2_FRAME_BITS ? PS2_NOTHING : clocks % 2 ? 0x1C : 0x1B);
    }
}

static void a_damaged_frame_is_asked_for_again_and_resend_repeats_a_byte(bench *b)
{
    plug_in(b);
    key(b, A);
    HEAR(b, 0x1C);
    ASK(b, PS2_RESEND, 0x1C);
    CHECK(ps2_send_frame(b, ps2_frame(AT_KEYBOARD_ECHO) ^ PS2_PARITY_BIT));
    HEAR(b, PS2_RESEND);
    CHECK(ps2_send_frame(b, ps2_frame(AT_KEYBOARD_ECHO) ^ PS2_STOP_BIT));
    HEAR(b, PS2_RESEND);
    ASK(b, PS2_RESEND, 0x1C); /* the last byte that was not itself a Resend */
}

static void a_reply_does_not_part_a_release_from_its_prefix(bench *b)
{
    plug_in(b);
    key(b, A | UP);
    HEAR(b, 0xF0);
    ASK(b, AT_KEYBOARD_ECHO, AT_KEYBOARD_ECHO, 0xF0, 0x1C);
}

static const test_case cases[] = {
    TEST(a_frame_keeps_to_the_manuals_times),
    TEST(each_set_has_its_codes),
    TEST(every_key_has_its_code_in_sets_2_and_3),
    TEST(it_echoes_tells_its_id_and_refuses_what_it_does_not_know),
    TEST(the_leds_are_set_and_keys_wait_for_the_argument),
    TEST(reset_is_acknowledged_lights_the_leds_and_restores_set_2),
    TEST(disabled_it_does_not_scan),
    TEST(a_held_key_repeats_after_the_delay_and_at_the_rate),
    TEST(repeats_do_not_pile_up_while_it_is_inhibited),
    TEST(in_set_3_keys_have_types),
    TEST(each_key_keeps_its_own_type_until_all_are_given_one),
    TEST(the_seventeenth_key_becomes_an_overrun),
    TEST(a_frame_cut_off_by_its_tenth_clock_is_sent_again),
    TEST(a_damaged_frame_is_asked_for_again_and_resend_repeats_a_byte),
    TEST(a_reply_does_not_part_a_release_from_its_prefix),
};
const test_suite at_keyboard_suite = SUITE(&at_keyboard_part, cases);
