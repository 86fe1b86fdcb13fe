/* The PS/2 mouse, at its cable. */
#include "cards/ps2_mouse.h"
#include "bus.h"
#include "support/ps2_talk.h"

enum { SAMPLE = 10 * MILLISECOND + SOON }; /* at the default rate */

static void hear_self_test(bench *b)
{
    CHECK_EQ(ps2_receive(b, 15 * MILLISECOND), PS2_TEST_PASSED);
    HEAR(b, 0x00, PS2_NOTHING);
}

static void plug_in(bench *b)
{
    ps2_mouse *mouse = bench_state(b);
    ps2_plug_in(b, PS2_PINS(mouse, aux));
    hear_self_test(b);
}

static mouse_motion *hand(bench *b)
{
    return &((ps2_mouse *)bench_state(b))->in.mouse;
}

static void move(bench *b, int right, int away)
{
    *hand(b) = (mouse_motion){true, (uint8_t)right, (uint8_t)-away, hand(b)->buttons};
    bench_tick(b);
    hand(b)->moved = false;
}

static void hear_packet(bench *b, int first, int x, int y)
{
    CHECK_EQ(ps2_receive(b, SAMPLE), first);
    HEAR(b, x & 0xFF, y & 0xFF);
}

static void it_starts_in_stream_mode_with_reporting_off(bench *b)
{
    plug_in(b);
    ASK(b, PS2_READ_ID, PS2_ACK, 0x00);
    ASK(b, PS2_MOUSE_STATUS, PS2_ACK, 0x00, 2, 100);
    move(b, 5, 5);
    CHECK_EQ(ps2_receive(b, 2 * SAMPLE), PS2_NOTHING);
}

static void a_packet_has_buttons_signs_and_counts(bench *b)
{
    plug_in(b);
    order(b, PS2_ENABLE);
    move(b, 3, -2);
    move(b, 4, 0);
    hear_packet(b, 0x28, 7, -2);
    hand(b)->buttons = MOUSE_LEFT | MOUSE_MIDDLE;
    move(b, -1, 100);
    hear_packet(b, 0x1D, -1, 100);
    hand(b)->buttons = MOUSE_RIGHT;
    hear_packet(b, 0x0A, 0, 0);
    CHECK_EQ(ps2_receive(b, 2 * SAMPLE), PS2_NOTHING);
}

static void any_movement_of_one_axis_is_news(bench *b)
{
    plug_in(b);
    order(b, PS2_ENABLE);
    for (int size = 1; size <= 256; size *= 2) {
        for (int i = 0; i < size; i++)
            move(b, size < 256 ? 1 : -1, 0);
        hear_packet(b, size < 256 ? 0x08 : 0x18, size, 0);
        for (int i = 0; i < size; i++)
            move(b, 0, size < 256 ? 1 : -1);
        hear_packet(b, size < 256 ? 0x08 : 0x28, 0, size);
    }
}

static void a_click_between_two_samples_is_reported(bench *b)
{
    plug_in(b);
    order(b, PS2_ENABLE);
    hand(b)->buttons = MOUSE_LEFT;
    ps2_steps(b, 2);
    hand(b)->buttons = 0;
    hear_packet(b, 0x09, 0, 0);
    hear_packet(b, 0x08, 0, 0);
}

static void packets_come_within_1_percent_of_the_sample_rate(bench *b)
{
    static const uint8_t rates[] = {10, 20, 40, 60, 80, 100, 200};
    plug_in(b);
    order(b, PS2_ENABLE);
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        uint64_t times[2];
        order_with(b, PS2_SET_RATE, rates[i]);
        for (size_t n = 0; n < COUNT_OF(times); n++) {
            move(b, 1, 0);
            CHECK_EQ(ps2_receive(b, 10 * SAMPLE), 0x08);
            times[n] = steps_now(b);
            HEAR(b, 1, 0);
        }
        unsigned ticks = (unsigned)(times[1] - times[0]) * PS2_STEP_TICKS;
        CHECK_BETWEEN(100 * CRYSTAL_HZ / ticks, 99 * rates[i], 101 * rates[i]);
    }
}

static void in_remote_mode_it_waits_to_be_read(bench *b)
{
    plug_in(b);
    order(b, PS2_ENABLE);
    order(b, PS2_MOUSE_REMOTE);
    move(b, 9, 8);
    CHECK_EQ(ps2_receive(b, 2 * SAMPLE), PS2_NOTHING);
    ASK(b, PS2_MOUSE_READ_DATA, PS2_ACK, 0x08, 9, 8);
    ASK(b, PS2_MOUSE_READ_DATA, PS2_ACK, 0x08, 0, 0);
    order(b, PS2_MOUSE_STREAM);
    move(b, 1, 2);
    hear_packet(b, 0x08, 1, 2);
}

static void resolution_is_1_2_4_or_8_counts_a_millimetre(bench *b)
{
    const int millimetre = 4;
    plug_in(b);
    for (uint8_t code = 0; code < 4; code++) {
        order_with(b, PS2_MOUSE_SET_RESOLUTION, code);
        for (int i = 0; i < millimetre; i++)
            move(b, 1, 10);
        ASK(b, PS2_MOUSE_READ_DATA, PS2_ACK, 0x08, 1 << code, 10 << code);
    }
}

static void scaling_2_to_1_changes_only_the_stream(bench *b)
{
    static const int reported[] = {0, 1, 1, 3, 6, 9, 12, 14};
    plug_in(b);
    order(b, PS2_MOUSE_SCALE_2_TO_1);
    order(b, PS2_ENABLE);
    for (int count = 1; count < (int)COUNT_OF(reported); count++) {
        move(b, count, -count);
        hear_packet(b, 0x28, reported[count], -reported[count]);
    }
    move(b, 5, 0);
    ASK(b, PS2_MOUSE_READ_DATA, PS2_ACK, 0x08, 5, 0);
    move(b, 100, -100);
    move(b, 28, -28);
    hear_packet(b, 0x68, 255, -256);
}

static void a_counter_that_overflows_stays_at_its_limit(bench *b)
{
    plug_in(b);
    for (unsigned i = 0; i < 3; i++)
        move(b, 100, -100);
    ASK(b, PS2_MOUSE_READ_DATA, PS2_ACK, 0xE8, 0xFF, 0x00);
    ASK(b, PS2_MOUSE_READ_DATA, PS2_ACK, 0x08, 0, 0);
}

static void status_shows_the_modes_until_the_defaults_are_set(bench *b)
{
    plug_in(b);
    order(b, PS2_MOUSE_REMOTE);
    order(b, PS2_ENABLE);
    order(b, PS2_MOUSE_SCALE_2_TO_1);
    order_with(b, PS2_SET_RATE, 40);
    order_with(b, PS2_MOUSE_SET_RESOLUTION, 1);
    hand(b)->buttons = MOUSE_LEFT;
    ASK(b, PS2_MOUSE_STATUS, PS2_ACK, 0x74, 1, 40);
    order(b, PS2_SET_DEFAULTS);
    hand(b)->buttons = MOUSE_RIGHT;
    ASK(b, PS2_MOUSE_STATUS, PS2_ACK, 0x01, 2, 100);
}

static void wrap_mode_echoes_all_but_its_end_and_reset(bench *b)
{
    plug_in(b);
    order(b, PS2_MOUSE_WRAP);
    ASK(b, 0x5A, 0x5A);
    ASK(b, PS2_ENABLE, PS2_ENABLE);
    ASK(b, PS2_RESEND, PS2_RESEND);
    order(b, PS2_MOUSE_END_WRAP);
    ASK(b, PS2_MOUSE_STATUS, PS2_ACK, 0x00, 2, 100);
    order(b, PS2_MOUSE_WRAP);
    order(b, PS2_RESET);
    hear_self_test(b);
    ASK(b, PS2_READ_ID, PS2_ACK, 0x00);
}

static void one_invalid_byte_gets_resend_and_a_second_gets_error(bench *b)
{
    plug_in(b);
    ASK(b, 0x01, PS2_RESEND);
    ASK(b, 0x01, PS2_MOUSE_ERROR);
    order(b, PS2_SET_RATE);
    ASK(b, 30, PS2_RESEND);
    order(b, 20);
    order(b, PS2_MOUSE_SET_RESOLUTION);
    ASK(b, 4, PS2_RESEND);
    order(b, 2);
    CHECK(ps2_send_frame(b, ps2_frame(PS2_ENABLE) ^ PS2_PARITY_BIT));
    HEAR(b, PS2_RESEND);
    ASK(b, PS2_MOUSE_STATUS, PS2_ACK, 0x00, 2, 20);
}

static void resend_repeats_the_whole_packet(bench *b)
{
    plug_in(b);
    move(b, 6, 7);
    ASK(b, PS2_MOUSE_READ_DATA, PS2_ACK, 0x08, 6, 7);
    ASK(b, PS2_RESEND, 0x08, 6, 7);
}

static void movement_adds_up_while_it_is_inhibited(bench *b)
{
    plug_in(b);
    order(b, PS2_ENABLE);
    for (unsigned i = 0; i < 3; i++) {
        move(b, 10, 0);
        ps2_steps(b, SAMPLE);
    }
    hear_packet(b, 0x08, 10, 0);
    hear_packet(b, 0x08, 20, 0);
}

static const test_case cases[] = {
    TEST(it_starts_in_stream_mode_with_reporting_off),
    TEST(a_packet_has_buttons_signs_and_counts),
    TEST(any_movement_of_one_axis_is_news),
    TEST(a_click_between_two_samples_is_reported),
    TEST(packets_come_within_1_percent_of_the_sample_rate),
    TEST(in_remote_mode_it_waits_to_be_read),
    TEST(resolution_is_1_2_4_or_8_counts_a_millimetre),
    TEST(scaling_2_to_1_changes_only_the_stream),
    TEST(a_counter_that_overflows_stays_at_its_limit),
    TEST(status_shows_the_modes_until_the_defaults_are_set),
    TEST(wrap_mode_echoes_all_but_its_end_and_reset),
    TEST(one_invalid_byte_gets_resend_and_a_second_gets_error),
    TEST(resend_repeats_the_whole_packet),
    TEST(movement_adds_up_while_it_is_inhibited),
};
const test_suite ps2_mouse_suite = SUITE(&ps2_mouse_part, cases);
