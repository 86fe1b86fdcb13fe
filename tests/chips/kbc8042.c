/* The 8042, with the models of the keyboard and the mouse on its cables, and a step in every tick.
 */
#include "chips/kbc8042.h"
#include "cards/at_keyboard.h"
#include "cards/ps2_mouse.h"
#include "check.h"
#include "stimulus/cycles.h"

enum { MILLISECOND = 167, SOON = 4 * MILLISECOND, NOTHING = -1, FRAME_STEPS = 160 };
enum { ERRORS = KBC_PARITY_ERROR | KBC_TIMED_OUT, ORIGIN = ERRORS | KBC_AUX_FULL };
enum {
    AUX = KBC_AUX_FULL << 8,
    TIMED_OUT = KBC_TIMED_OUT << 8,
    BAD_PARITY = KBC_PARITY_ERROR << 8
};
enum { A = 0x1E, S = 0x1F, D = 0x20, UP = 0x80 }; /* keys */

typedef enum { SOUND, STUCK_LOW, STUCK_HIGH } fault;

typedef struct {
    at_keyboard keyboard;
    ps2_mouse mouse;
    fault clock[KBC_PORTS], data[KBC_PORTS];
    unsigned spoiled; /* so many of the keyboard's frames get a wrong parity bit */
} desk;

static bool wire(fault f, bool level)
{
    return f == SOUND ? level : f == STUCK_HIGH;
}

static void run_devices(bench *b, void *state)
{
    kbc8042 *kbc = bench_state(b);
    desk *d = state;
    at_keyboard *kbd = &d->keyboard;
    ps2_mouse *mouse = &d->mouse;
    bool spoil = d->spoiled > 0 && kbd->link.state == PS2_SEND && kbd->link.bits == 9;
    d->spoiled -= d->spoiled > 0 && kbd->link.out.sent;

    kbc->in.step = kbd->in.step = mouse->in.step = true;
    kbc->in.kbd_clk_i = kbd->in.kbd_clk_i =
        wire(d->clock[KBC_KEYBOARD], kbc->out.kbd_clk_o && kbd->out.kbd_clk_o);
    kbc->in.kbd_data_i = kbd->in.kbd_data_i =
        wire(d->data[KBC_KEYBOARD], kbc->out.kbd_data_o && kbd->out.kbd_data_o != spoil);
    kbc->in.aux_clk_i = mouse->in.aux_clk_i =
        wire(d->clock[KBC_AUX], kbc->out.aux_clk_o && mouse->out.aux_clk_o);
    kbc->in.aux_data_i = mouse->in.aux_data_i =
        wire(d->data[KBC_AUX], kbc->out.aux_data_o && mouse->out.aux_data_o);
    at_keyboard_tick(kbd);
    ps2_mouse_tick(mouse);
    kbd->in.key_valid = mouse->in.mouse.moved = false;
}

static uint8_t status(bench *b)
{
    return read_port(b, KBC_STATUS);
}

static bool await(bench *b, uint8_t flag, bool level, unsigned steps)
{
    for (uint64_t end = bench_now(b) + steps; bench_now(b) < end;)
        if (((status(b) & flag) != 0) == level)
            return true;
    return false;
}

static void give(bench *b, unsigned a, unsigned byte)
{
    write_port(b, a, (uint8_t)byte);
    CHECK(await(b, KBC_IBF, false, SOON));
}

static void command_with(bench *b, unsigned command, unsigned argument)
{
    give(b, KBC_COMMAND, command);
    give(b, KBC_DATA, argument);
}

/* The next byte, with the top three bits of the status above it. */
static int take_within(bench *b, unsigned steps)
{
    if (!await(b, KBC_OBF, true, steps))
        return NOTHING;
    int origin = status(b) & ORIGIN;
    return origin << 8 | read_port(b, KBC_DATA);
}

static int take(bench *b)
{
    return take_within(b, SOON);
}

static int ask(bench *b, unsigned command)
{
    give(b, KBC_COMMAND, command);
    return take(b);
}

/* Power-on, up to the devices' greetings. */
static desk *start(bench *b, unsigned command_byte)
{
    desk *d = bench_surround(b, run_devices, sizeof *d);
    at_keyboard_init(&d->keyboard);
    ps2_mouse_init(&d->mouse);
    CHECK_EQ(take_within(b, PS2_TEST_STEPS + SOON), NOTHING);
    give(b, KBC_COMMAND, KBC_ENABLE_KEYBOARD);
    CHECK_EQ(take(b), PS2_TEST_PASSED);
    give(b, KBC_COMMAND, KBC_ENABLE_AUX);
    CHECK_EQ(take(b), AUX | PS2_TEST_PASSED);
    CHECK_EQ(take(b), AUX | 0x00);
    command_with(b, KBC_WRITE_RAM, command_byte);
    return d;
}

static void key(bench *b, uint8_t code)
{
    desk *d = bench_surroundings(b);
    d->keyboard.in.key_code = code;
    d->keyboard.in.key_valid = true;
    bench_tick(b);
}

static void tap(bench *b, uint8_t code)
{
    key(b, code);
    key(b, code | UP);
}

static void the_status_tells_of_both_buffers_and_the_last_write(bench *b)
{
    write_port(b, KBC_COMMAND, KBC_SELF_TEST);
    CHECK_EQ(status(b), KBC_UNLOCKED | KBC_WAS_COMMAND | KBC_IBF);
    ((kbc8042 *)bench_state(b))->in.step = true;
    CHECK_EQ(status(b), KBC_UNLOCKED | KBC_WAS_COMMAND | KBC_OBF);
    CHECK_EQ(read_port(b, KBC_DATA), 0x55);
    command_with(b, KBC_WRITE_RAM, KBC_SYSTEM);
    CHECK_EQ(status(b), KBC_UNLOCKED | KBC_SYSTEM);
}

static void the_ram_has_32_bytes_and_the_first_is_the_command_byte(bench *b)
{
    start(b, KBC_TRANSLATE);
    for (unsigned address = 1; address < KBC_RAM_BYTES; address++)
        command_with(b, KBC_WRITE_RAM + address, 7 * address);
    for (unsigned address = 1; address < KBC_RAM_BYTES; address++)
        CHECK_EQ(ask(b, KBC_READ_RAM + address), 7 * address);
    give(b, KBC_COMMAND, KBC_DISABLE_AUX);
    CHECK_EQ(ask(b, KBC_READ_RAM), KBC_TRANSLATE | KBC_AUX_OFF);
    give(b, KBC_COMMAND, KBC_DISABLE_KEYBOARD);
    CHECK_EQ(ask(b, KBC_READ_RAM), KBC_TRANSLATE | KBC_AUX_OFF | KBC_KEYBOARD_OFF);
}

static void translation_gives_every_key_its_xt_code(bench *b)
{
    start(b, KBC_TRANSLATE);
    for (uint8_t code = 1; code <= 0x54; code++) {
        tap(b, code);
        CHECK_EQ(take(b), code);
        CHECK_EQ(take(b), code | UP);
    }
    give(b, KBC_DATA, PS2_READ_ID);
    CHECK_EQ(take(b), PS2_ACK);
    CHECK_EQ(take(b), 0xAB);
    CHECK_EQ(take(b), 0x41); /* which is why programs know the keyboard as AB41h */
}

static void translation_keeps_codes_apart_and_leaves_replies_alone(bench *b)
{
    desk *d = start(b, KBC_TRANSLATE);
    bool seen[256] = {false};
    for (unsigned byte = 0; byte < 0xF0; byte++) {
        d->keyboard.reply = byte;
        d->keyboard.replies = 1;
        int code = take(b);
        if (byte < 0x80) {
            CHECK_BETWEEN(code, byte == 0 ? 0xFF : 0x01, byte == 0 ? 0xFF : 0x7F);
            CHECK(!seen[code]);
            seen[code] = true;
        } else {
            CHECK_EQ(code, byte == 0x83 ? 0x41 : byte == 0x84 ? 0x54 : byte);
        }
    }
}

static void without_translation_set_2_comes_through(bench *b)
{
    start(b, 0);
    tap(b, A);
    CHECK_EQ(take(b), 0x1C);
    CHECK_EQ(take(b), 0xF0);
    CHECK_EQ(take(b), 0x1C);
}

static void each_port_has_its_interrupt_which_lasts_until_the_read(bench *b)
{
    const kbc8042_outputs *out = &((kbc8042 *)bench_state(b))->out;
    start(b, 0);
    for (unsigned enables = 0; enables <= (KBC_IRQ1_ON | KBC_IRQ12_ON); enables++) {
        command_with(b, KBC_WRITE_RAM, KBC_TRANSLATE | enables);
        command_with(b, KBC_WRITE_KEYBOARD_BUFFER, 0x1C);
        CHECK(out->irq1 == (enables & KBC_IRQ1_ON) && !out->irq12);
        CHECK_EQ(take(b), 0x1C);
        command_with(b, KBC_WRITE_AUX_BUFFER, 0x5A);
        CHECK(out->irq12 == (enables >= KBC_IRQ12_ON) && !out->irq1);
        CHECK_EQ(take(b), AUX | 0x5A);
        CHECK(!out->irq1 && !out->irq12);
    }
}

static void a_disabled_keyboard_keeps_its_keys(bench *b)
{
    start(b, KBC_TRANSLATE | KBC_KEYBOARD_OFF);
    key(b, A);
    CHECK_EQ(take(b), NOTHING);
    CHECK(!((kbc8042 *)bench_state(b))->out.kbd_clk_o);
    CHECK_EQ(ask(b, KBC_ENABLE_KEYBOARD), A);
}

static void bytes_for_the_devices_reach_them_even_if_they_are_off(bench *b)
{
    desk *d = start(b, KBC_KEYBOARD_OFF | KBC_AUX_OFF);
    give(b, KBC_DATA, AT_KEYBOARD_SET_LEDS);
    CHECK_EQ(take(b), PS2_ACK);
    give(b, KBC_DATA, 6);
    CHECK_EQ(take(b), PS2_ACK);
    CHECK_EQ(d->keyboard.out.leds, 6);
    command_with(b, KBC_WRITE_AUX, PS2_READ_ID);
    CHECK_EQ(take(b), AUX | PS2_ACK);
    CHECK_EQ(take(b), AUX | 0x00);
}

/* The key starts at every phase of the mouse's first frame, and a command breaks in as well. */
static void nothing_is_lost_when_keyboard_mouse_and_cpu_talk_at_once(bench *b)
{
    desk *d = start(b, KBC_TRANSLATE);
    command_with(b, KBC_WRITE_AUX, PS2_ENABLE);
    CHECK_EQ(take(b), AUX | PS2_ACK);
    for (unsigned phase = 0; phase < FRAME_STEPS; phase++) {
        d->mouse.in.mouse = (mouse_motion){.moved = true, .dx = 0x1C, .dy = (uint8_t)-3};
        d->mouse.timer = PS2_MOUSE_SECOND_STEPS / 100 - 4;
        bench_ticks(b, phase % 8);
        tap(b, A);
        bench_ticks(b, phase);
        give(b, KBC_COMMAND, KBC_ENABLE_KEYBOARD);

        uint32_t heard[KBC_PORTS] = {0};
        for (unsigned i = 0; i < 5; i++) {
            int byte = take(b);
            CHECK_EQ(byte & ~(AUX | 0xFF), 0);
            heard[byte >= AUX] = heard[byte >= AUX] << 8 | (uint8_t)byte;
        }
        CHECK_EQ(heard[KBC_KEYBOARD], 0x1E9E);
        CHECK_EQ(heard[KBC_AUX], 0x081C03);
    }
}

static void the_interface_tests_name_the_line_that_is_stuck(bench *b)
{
    desk *d = start(b, KBC_KEYBOARD_OFF | KBC_AUX_OFF);
    for (unsigned port = 0; port < KBC_PORTS; port++) {
        unsigned test = port == KBC_AUX ? KBC_TEST_AUX : KBC_TEST_KEYBOARD;
        CHECK_EQ(ask(b, test), 0);
        for (unsigned result = 1; result <= 4; result++) {
            fault *line = result <= 2 ? &d->clock[port] : &d->data[port];
            *line = result % 2 ? STUCK_LOW : STUCK_HIGH;
            CHECK_EQ(ask(b, test), result);
            *line = SOUND;
        }
    }
}

static void an_interface_test_loses_no_key(bench *b)
{
    start(b, KBC_TRANSLATE);
    key(b, A);
    bench_ticks(b, FRAME_STEPS / 2);
    CHECK_EQ(ask(b, KBC_TEST_KEYBOARD), 0);
    CHECK_EQ(take(b), A);
}

static void the_input_port_and_the_test_inputs_can_be_read_and_polled(bench *b)
{
    desk *d = start(b, 0);
    ((kbc8042 *)bench_state(b))->in.switches = 0x19;
    CHECK_EQ(ask(b, KBC_READ_INPUT_PORT), 0x67);
    CHECK_EQ(status(b) & KBC_UNLOCKED, 0);
    give(b, KBC_COMMAND, KBC_POLL_LOW);
    CHECK_EQ(status(b) >> 4, 0x7);
    give(b, KBC_COMMAND, KBC_POLL_HIGH);
    CHECK_EQ(status(b) >> 4, 0x6);
    d->clock[KBC_KEYBOARD] = STUCK_LOW;
    bench_ticks(b, MILLISECOND);
    CHECK_EQ(ask(b, KBC_READ_TEST_INPUTS), 2);
}

static void the_output_port_gates_a20_and_resets_the_cpu(bench *b)
{
    const kbc8042_outputs *out = &((kbc8042 *)bench_state(b))->out;
    start(b, 0);
    command_with(b, KBC_WRITE_OUTPUT_PORT, 0xDD);
    CHECK(!out->a20 && out->cpu_reset_n);
    bench_ticks(b, MILLISECOND);
    CHECK_EQ(ask(b, KBC_READ_OUTPUT_PORT), 0xCD);
    command_with(b, KBC_WRITE_OUTPUT_PORT, 0xDE);
    CHECK(out->a20 && !out->cpu_reset_n);
}

static void a_pulse_lasts_6_us(bench *b)
{
    const kbc8042_outputs *out = &((kbc8042 *)bench_state(b))->out;
    start(b, 0);
    write_port(b, KBC_COMMAND, 0xFE);
    unsigned steps = 0;
    for (unsigned i = 0; i < MILLISECOND; i++) {
        bench_tick(b);
        steps += !out->cpu_reset_n;
        CHECK(out->a20);
    }
    CHECK_EQ(steps * PS2_STEP_TICKS * 1000000ULL / CRYSTAL_HZ, 6);
}

static void security_passes_nothing_until_the_password_is_typed(bench *b)
{
    desk *d = start(b, KBC_TRANSLATE);
    give(b, KBC_COMMAND, KBC_ENABLE_SECURITY); /* not valid yet */
    CHECK_EQ(ask(b, KBC_TEST_PASSWORD), 0xF1);
    command_with(b, KBC_LOAD_SECURITY, S);
    give(b, KBC_DATA, A);
    give(b, KBC_DATA, D);
    give(b, KBC_DATA, 0);
    CHECK_EQ(ask(b, KBC_TEST_PASSWORD), 0xFA);
    command_with(b, KBC_WRITE_AUX, PS2_ENABLE);
    CHECK_EQ(take(b), AUX | PS2_ACK);

    give(b, KBC_COMMAND, KBC_ENABLE_SECURITY);
    CHECK_EQ(ask(b, KBC_SELF_TEST), NOTHING);
    d->mouse.in.mouse.buttons = MOUSE_LEFT;
    CHECK_EQ(take_within(b, 15 * MILLISECOND), NOTHING);
    static const uint8_t typed[] = {S, A, A, D, S, S, A};
    for (size_t i = 0; i < COUNT_OF(typed); i++) {
        tap(b, typed[i]);
        CHECK_EQ(take(b), NOTHING);
        CHECK_EQ(status(b) & KBC_UNLOCKED, 0);
    }
    key(b, D);
    CHECK_EQ(take(b), NOTHING);
    key(b, A);
    CHECK_EQ(take(b), A);
    CHECK_EQ(status(b) & KBC_UNLOCKED, KBC_UNLOCKED);
}

static void security_passes_no_error_either(bench *b)
{
    desk *d = start(b, KBC_TRANSLATE);
    command_with(b, KBC_LOAD_SECURITY, S);
    give(b, KBC_DATA, 0);
    give(b, KBC_COMMAND, KBC_ENABLE_SECURITY);
    d->spoiled = 2;
    key(b, S);
    CHECK_EQ(take_within(b, 2 * SOON), NOTHING);
    key(b, A);
    bench_ticks(b, FRAME_STEPS / 2);
    d->keyboard.in.installed = false;
    CHECK_EQ(take(b), NOTHING);
    CHECK_EQ(status(b) & (ERRORS | KBC_UNLOCKED), 0);
}

static void check_time_out(bench *b, unsigned milliseconds, int expected)
{
    CHECK_EQ(take_within(b, (milliseconds - 1) * MILLISECOND), NOTHING);
    CHECK_EQ(take_within(b, 2 * MILLISECOND), TIMED_OUT | expected);
}

static void a_device_that_does_not_clock_times_out_in_15_ms(bench *b)
{
    desk *d = start(b, 0);
    d->keyboard.in.installed = d->mouse.in.installed = false;
    give(b, KBC_DATA, PS2_RESET);
    check_time_out(b, 15, 0xFE);
    command_with(b, KBC_WRITE_AUX, PS2_RESET);
    check_time_out(b, 15, AUX | 0xFE);
    CHECK_EQ(ask(b, KBC_SELF_TEST), 0x55);
}

static void one_that_does_not_answer_times_out_in_20_ms(bench *b)
{
    const kbc8042 *kbc = bench_state(b);
    desk *d = start(b, 0);
    give(b, KBC_DATA, AT_KEYBOARD_ECHO);
    for (unsigned i = 0; i < SOON && kbc->state != KBC_AWAIT; i++)
        bench_tick(b);
    d->keyboard.in.installed = false;
    check_time_out(b, 20, 0xFE);
}

static void a_frame_that_stops_short_times_out_in_2_ms(bench *b)
{
    desk *d = start(b, 0);
    key(b, A);
    bench_ticks(b, FRAME_STEPS / 2);
    d->keyboard.in.installed = false;
    check_time_out(b, 2, 0xFF);
}

static void a_parity_error_is_asked_for_again_and_a_second_is_reported(bench *b)
{
    desk *d = start(b, KBC_TRANSLATE);
    d->spoiled = 1;
    key(b, A | UP);
    CHECK_EQ(take_within(b, 2 * SOON), A | UP);
    d->spoiled = 2;
    key(b, S);
    CHECK_EQ(take(b), BAD_PARITY | 0xFF);
    key(b, D);
    CHECK_EQ(take(b), D);
}

static const test_case cases[] = {
    TEST(the_status_tells_of_both_buffers_and_the_last_write),
    TEST(the_ram_has_32_bytes_and_the_first_is_the_command_byte),
    TEST(translation_gives_every_key_its_xt_code),
    TEST(translation_keeps_codes_apart_and_leaves_replies_alone),
    TEST(without_translation_set_2_comes_through),
    TEST(each_port_has_its_interrupt_which_lasts_until_the_read),
    TEST(a_disabled_keyboard_keeps_its_keys),
    TEST(bytes_for_the_devices_reach_them_even_if_they_are_off),
    TEST(nothing_is_lost_when_keyboard_mouse_and_cpu_talk_at_once),
    TEST(the_interface_tests_name_the_line_that_is_stuck),
    TEST(an_interface_test_loses_no_key),
    TEST(the_input_port_and_the_test_inputs_can_be_read_and_polled),
    TEST(the_output_port_gates_a20_and_resets_the_cpu),
    TEST(a_pulse_lasts_6_us),
    TEST(security_passes_nothing_until_the_password_is_typed),
    TEST(security_passes_no_error_either),
    TEST(a_device_that_does_not_clock_times_out_in_15_ms),
    TEST(one_that_does_not_answer_times_out_in_20_ms),
    TEST(a_frame_that_stops_short_times_out_in_2_ms),
    TEST(a_parity_error_is_asked_for_again_and_a_second_is_reported),
};
const test_suite kbc8042_suite = SUITE(&kbc8042_part, cases);
