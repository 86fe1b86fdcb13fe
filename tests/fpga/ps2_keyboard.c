/* The PS/2 translator, fed by the model of a keyboard. */
#include "fpga/support/ps2_model.h"
#include "fpga/support/rule_checks.h"

enum { MOST_CODES = 256, PARITY_BIT = 1 << 9, STOP_BIT = 1 << 10 };

typedef struct {
    uint8_t codes[MOST_CODES];
    size_t count;
} code_list;

/* With `ringing`, each edge of the clock bounces back for a few ticks. */
static code_list translate(ps2_model *keyboard, bool ringing)
{
    circuit c = open_block("ps2_keyboard");
    pin clk = circuit_pin(&c, "ps2_clk"), data = circuit_pin(&c, "ps2_data");
    pin valid = circuit_pin(&c, "key_valid"), code = circuit_pin(&c, "key_code");
    pin ready = circuit_pin(&c, "key_ready");
    code_list list = {0};
    unsigned history = ~0U;
    for (uint64_t tick = 0; !ps2_idle(keyboard); tick++) {
        ps2_wires wires = ps2_model_pins(keyboard, tick * TICK_PS, (ps2_wires){true, true});
        history = history << 1 | wires.clk;
        pin_set(clk, (ringing && tick % 8 < 4 ? history >> 24 : history) & 1);
        pin_set(data, wires.data);
        pin_set(ready, tick % 100 == 0);
        if (pin_get(valid) && pin_get(ready) && list.count < MOST_CODES)
            list.codes[list.count++] = (uint8_t)pin_get(code);
        circuit_tick(&c);
    }
    CHECK_KEPT(keyboard->rules);
    return list;
}

static void check_codes(code_list list, const char *expected)
{
    for (size_t i = 0; i < list.count && expected[i] != '\0'; i++)
        CHECK_EQ(list.codes[i], (uint8_t)expected[i]);
    CHECK_EQ(list.count, strlen(expected));
}

static void check_translation(const char *sent, const char *expected)
{
    ps2_model keyboard = {0};
    for (; *sent != '\0'; sent++)
        ps2_send(&keyboard, (uint8_t)*sent);
    check_codes(translate(&keyboard, false), expected);
}

static void a_release_sets_bit_7(bench *b)
{
    (void)b;
    check_translation("\x1C\xF0\x1C", "\x1E\x9E");
}

/* Set 1 numbers the keys row by row. */
static void the_typewriter_keys_come_in_the_order_of_set_1(bench *b)
{
    (void)b;
    static const struct {
        const char *keys;
        unsigned first;
    } rows[] = {{"\0331234567890-=\b\tqwertyuiop[]\n", 0x01},
                {"asdfghjkl;'`", 0x1E},
                {"\\zxcvbnm,./", 0x2B},
                {" ", 0x39}};
    for (size_t row = 0; row < COUNT_OF(rows); row++) {
        ps2_model keyboard = {.bit_time = 60 * US};
        CHECK(ps2_type(&keyboard, rows[row].keys));
        code_list list = translate(&keyboard, false);
        CHECK_EQ(list.count, 2 * strlen(rows[row].keys));
        for (size_t i = 0; i < list.count; i++)
            CHECK_EQ(list.codes[i], rows[row].first + i / 2 + i % 2 * 0x80);
    }
}

static void function_keys_keypad_and_shifts(bench *b)
{
    (void)b;
    check_translation("\x05\x06\x04\x0C\x03\x0B\x83\x0A\x01\x09", ";<=>?@ABCD");
    check_translation("\x77\x7E\x6C\x75\x7D\x7B\x6B\x73\x74\x79\x69\x72\x7A\x70\x71",
                      "EFGHIJKLMNOPQRS");
    check_translation("\x14\x12\x59\x7C\x11\x58", "\x1D\x2A\x36\x37\x38\x3A");
}

static void newer_keys_become_their_twins_or_nothing(bench *b)
{
    (void)b;
    check_translation("\xE0\x12\xE0\x75\xE0\xF0\x75\xE0\xF0\x12", "\x48\xC8"); /* grey Up */
    check_translation("\xE1\x14\x77\xE1\xF0\x14\xF0\x77", "\x1D\x45\x9D\xC5"); /* Pause */
    check_translation("\xE0\x32\xE0\xF0\x32\x32", "\x30");                     /* Volume Up, B */
    check_translation("\x61\x78\x07\x84", "\x2B"); /* the 102nd key, F11, F12, SysRq */
    check_translation("\xAA\xFA\xEE\xFE\xFF\x29", "\x39");
}

static void damaged_frames_are_dropped(bench *b)
{
    (void)b;
    ps2_model keyboard = {.bit_time = 100 * US, .pause = 300 * US};
    ps2_send_damaged(&keyboard, 0x1C, PARITY_BIT, PS2_FRAME_BITS);
    ps2_send_damaged(&keyboard, 0x1C, STOP_BIT, PS2_FRAME_BITS);
    ps2_send_damaged(&keyboard, 0x1C, 0, 5);
    ps2_send(&keyboard, 0x29);
    check_codes(translate(&keyboard, false), "\x39");
}

static void a_ringing_clock_counts_once(bench *b)
{
    (void)b;
    ps2_model keyboard = {0};
    CHECK(ps2_type(&keyboard, "A"));
    check_codes(translate(&keyboard, true), "\x2A\x1E\x9E\xAA");
}

static void the_model_objects_to_a_host_that_pulls_a_wire(bench *b)
{
    (void)b;
    ps2_model keyboard = {0};
    ps2_model_pins(&keyboard, 0, (ps2_wires){false, true});
    CHECK_BROKE(keyboard.rules, "leaves both wires");
}

static const test_case cases[] = {
    TEST(a_release_sets_bit_7),
    TEST(the_typewriter_keys_come_in_the_order_of_set_1),
    TEST(function_keys_keypad_and_shifts),
    TEST(newer_keys_become_their_twins_or_nothing),
    TEST(damaged_frames_are_dropped),
    TEST(a_ringing_clock_counts_once),
    TEST(the_model_objects_to_a_host_that_pulls_a_wire),
};
const test_suite ps2_keyboard_suite = SUITE(NULL, cases);
