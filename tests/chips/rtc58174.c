/* The MM58174A, by its data sheet. Its crystal swings on every tick here. */
#include "chips/rtc58174.h"
#include "check.h"
#include "stimulus/cycles.h"

enum { SECOND = RTC58174_HZ };

static void run_for(bench *b, unsigned periods)
{
    rtc58174 *rtc = bench_state(b);
    rtc->in.osc = true;
    bench_ticks(b, periods);
    rtc->in.osc = false;
}

static unsigned read_digit(bench *b, unsigned address)
{
    return read_port(b, address) & 0x0FU;
}

/* As a program does: again, if the time has just moved. */
static unsigned read_pair(bench *b, unsigned units)
{
    unsigned low = read_digit(b, units);
    if (low == RTC58174_CHANGED)
        low = read_digit(b, units);
    return read_digit(b, units + 1) << 4 | low;
}

static void write_pair(bench *b, unsigned units, uint8_t bcd)
{
    write_port(b, units, bcd & 0x0F);
    write_port(b, units + 1, bcd >> 4);
}

/* Sets one minute to midnight, and lets that minute pass in test mode. Returns the date as MMDD. */
static unsigned day_after(bench *b, uint8_t month, uint8_t day)
{
    write_port(b, RTC58174_RUN, 0);
    write_pair(b, RTC58174_MONTHS, month);
    write_pair(b, RTC58174_DAYS, day);
    write_pair(b, RTC58174_HOURS, 0x23);
    write_pair(b, RTC58174_MINUTES, 0x59);
    write_port(b, RTC58174_TEST, RTC58174_TEST_MODE);
    write_port(b, RTC58174_RUN, 1);
    run_for(b, 599);
    CHECK_EQ(read_pair(b, RTC58174_DAYS), day);
    CHECK_EQ(read_pair(b, RTC58174_SECONDS), 0x59);
    run_for(b, 1);
    CHECK_EQ(read_pair(b, RTC58174_HOURS), 0);
    CHECK_EQ(read_pair(b, RTC58174_MINUTES), 0);
    unsigned new_month = read_pair(b, RTC58174_MONTHS);
    return new_month << 8 | read_pair(b, RTC58174_DAYS);
}

static void a_second_is_32768_periods_of_the_crystal(bench *b)
{
    run_for(b, 3 * SECOND - 2);
    CHECK_EQ(read_pair(b, RTC58174_SECONDS), 0x02);
    CHECK_EQ(read_digit(b, RTC58174_TENTHS), 9);
    run_for(b, 2);
    CHECK_EQ(read_pair(b, RTC58174_SECONDS), 0x03);
    CHECK_EQ(read_digit(b, RTC58174_TENTHS), 0);
}

static void the_first_read_after_a_tenth_gives_all_ones(bench *b)
{
    write_port(b, RTC58174_MINUTES, 7);
    run_for(b, SECOND / 10 - 1);
    CHECK_EQ(read_digit(b, RTC58174_MINUTES), 7);
    run_for(b, 2);
    write_port(b, RTC58174_HOURS, 3);
    CHECK_EQ(read_digit(b, RTC58174_MINUTES), 0xF);
    CHECK_EQ(read_digit(b, RTC58174_MINUTES), 7);
    CHECK_EQ(read_digit(b, RTC58174_TENTHS), 1);
}

static void stopping_holds_the_seconds_at_zero(bench *b)
{
    write_pair(b, RTC58174_MINUTES, 0x42);
    run_for(b, SECOND + SECOND / 2);
    write_port(b, RTC58174_RUN, 0);
    write_pair(b, RTC58174_SECONDS, 0x30); /* which can only be read */
    run_for(b, SECOND);
    CHECK_EQ(read_pair(b, RTC58174_SECONDS), 0);
    CHECK_EQ(read_digit(b, RTC58174_TENTHS), 0);
    CHECK_EQ(read_pair(b, RTC58174_MINUTES), 0x42);
    write_port(b, RTC58174_RUN, 1);
    run_for(b, SECOND);
    CHECK_EQ(read_pair(b, RTC58174_SECONDS), 1);
}

static void each_month_has_its_days(bench *b)
{
    static const uint8_t months[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 0x10, 0x11, 0x12, 1};
    static const uint8_t days[] = {0x31, 0x28, 0x31, 0x30, 0x31, 0x30,
                                   0x31, 0x31, 0x30, 0x31, 0x30, 0x31};
    write_port(b, RTC58174_YEARS, 4);
    for (unsigned n = 0; n < COUNT_OF(days); n++) {
        CHECK_EQ(day_after(b, months[n], 0x19), months[n] << 8 | 0x20);
        CHECK_EQ(day_after(b, months[n], days[n]), months[n + 1] << 8 | 0x01);
    }
}

static void every_fourth_february_has_29_days(bench *b)
{
    write_port(b, RTC58174_YEARS, RTC58174_LEAP_YEAR);
    for (unsigned year = 1984; year <= 1992; year++) {
        CHECK_EQ(day_after(b, 2, 0x28), year % 4 == 0 ? 0x0229 : 0x0301);
        if (year % 4 == 0)
            CHECK_EQ(day_after(b, 2, 0x29), 0x0301);
        CHECK_EQ(day_after(b, 0x12, 0x31), 0x0101);
    }
}

static void the_weekday_runs_from_1_to_7(bench *b)
{
    write_port(b, RTC58174_WEEKDAY, 6);
    day_after(b, 5, 5);
    CHECK_EQ(read_digit(b, RTC58174_WEEKDAY), 7);
    day_after(b, 5, 6);
    CHECK_EQ(read_digit(b, RTC58174_WEEKDAY), 1);
}

static unsigned periods_to_interrupt(bench *b, unsigned patience)
{
    const rtc58174 *rtc = bench_state(b);
    unsigned periods = 0;
    for (; rtc->out.int_n && periods < patience; periods++)
        run_for(b, 1);
    return periods;
}

static void serve(bench *b, unsigned reads)
{
    while (reads-- > 0)
        read_port(b, RTC58174_INTERVAL);
    CHECK(((rtc58174 *)bench_state(b))->out.int_n);
}

/* The data sheet allows a sixtieth of a second either way. */
static void check_interval(bench *b, uint8_t interval, unsigned periods)
{
    write_port(b, RTC58174_INTERVAL, interval);
    CHECK_BETWEEN(periods_to_interrupt(b, 2 * periods), periods - SECOND / 60,
                  periods + SECOND / 60);
    serve(b, 3);
}

static void the_timer_interrupts_once_after_half_a_second_five_or_sixty(bench *b)
{
    run_for(b, 100);
    check_interval(b, RTC58174_HALF_SECOND, SECOND / 2);
    CHECK_EQ(periods_to_interrupt(b, SECOND), SECOND);
    check_interval(b, RTC58174_FIVE_SECONDS, 5 * SECOND);
    check_interval(b, RTC58174_MINUTE, 60 * SECOND);
}

static void a_repeated_interval_starts_again_with_the_third_read(bench *b)
{
    check_interval(b, RTC58174_REPEAT | RTC58174_HALF_SECOND, SECOND / 2);
    CHECK_EQ(periods_to_interrupt(b, SECOND), SECOND / 2);
    serve(b, 2);
    CHECK_EQ(periods_to_interrupt(b, SECOND), SECOND);
    serve(b, 1);
    CHECK_EQ(periods_to_interrupt(b, SECOND), SECOND / 2);
    serve(b, 3);
    write_port(b, RTC58174_INTERVAL, 0);
    CHECK_EQ(periods_to_interrupt(b, SECOND), SECOND);
}

static void set_to(bench *b, clock_setting time)
{
    rtc58174 *rtc = bench_state(b);
    rtc->in.clock = time;
    bench_tick(b);
    rtc->in.clock.set = false;
}

static void a_host_sets_the_time_and_the_year_modulo_16(bench *b)
{
    set_to(b, (clock_setting){true, 0x1999, 0x12, 0x31, 6, 0x23, 0x59, 0x58});
    CHECK_EQ(read_digit(b, RTC58174_INTERVAL), 1999 % 16);
    run_for(b, 2 * SECOND);
    CHECK_EQ(read_pair(b, RTC58174_MONTHS), 1);
    CHECK_EQ(read_digit(b, RTC58174_WEEKDAY), 7);
    CHECK_EQ(day_after(b, 2, 0x28), 0x0229);

    set_to(b, (clock_setting){true, 0x2026, 0x02, 0x28, 7, 0x12, 0x34, 0x56});
    CHECK_EQ(read_digit(b, RTC58174_INTERVAL), 2026 % 16);
    CHECK_EQ(read_pair(b, RTC58174_HOURS), 0x12);
    CHECK_EQ(read_pair(b, RTC58174_MINUTES), 0x34);
    CHECK_EQ(read_pair(b, RTC58174_SECONDS), 0x56);
    CHECK_EQ(day_after(b, 2, 0x28), 0x0301);
}

static const test_case cases[] = {
    TEST(a_second_is_32768_periods_of_the_crystal),
    TEST(the_first_read_after_a_tenth_gives_all_ones),
    TEST(stopping_holds_the_seconds_at_zero),
    TEST(each_month_has_its_days),
    TEST(every_fourth_february_has_29_days),
    TEST(the_weekday_runs_from_1_to_7),
    TEST(the_timer_interrupts_once_after_half_a_second_five_or_sixty),
    TEST(a_repeated_interval_starts_again_with_the_third_read),
    TEST(a_host_sets_the_time_and_the_year_modulo_16),
};
const test_suite rtc58174_suite = SUITE(&rtc58174_part, cases);
