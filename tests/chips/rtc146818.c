/* The MC146818, with a period of its crystal in every tick that a test waits. */
#include "chips/rtc146818.h"
#include "check.h"
#include "stimulus/cycles.h"

enum { SECOND = RTC_CRYSTAL_HZ, A_32_KHZ = 0x20, A_RESET = 0x70, SUNDAY = 1 };

typedef struct {
    uint8_t year, month, date, weekday, hours, minutes, seconds;
} moment;

static void put(bench *b, unsigned address, unsigned value)
{
    write_port(b, RTC_ADDRESS, (uint8_t)address);
    write_port(b, RTC_DATA, (uint8_t)value);
}

static uint8_t get(bench *b, unsigned address)
{
    write_port(b, RTC_ADDRESS, (uint8_t)address);
    return read_port(b, RTC_DATA);
}

static void run(bench *b, unsigned periods)
{
    rtc146818 *rtc = bench_state(b);
    rtc->in.osc = true;
    bench_ticks(b, periods);
    rtc->in.osc = false;
}

static unsigned periods_until(bench *b, const bool *signal, bool level)
{
    unsigned periods = 0;
    for (; *signal != level && periods < 2 * SECOND; periods++)
        run(b, 1);
    return periods;
}

static void restart_divider(bench *b, unsigned a)
{
    put(b, RTC_A, A_RESET);
    put(b, RTC_A, a);
}

static void update(bench *b)
{
    restart_divider(b, A_32_KHZ);
    run(b, SECOND / 2 + 80);
}

static void set(bench *b, unsigned mode, moment m)
{
    put(b, RTC_B, RTC_SET | mode);
    put(b, RTC_YEAR, m.year);
    put(b, RTC_MONTH, m.month);
    put(b, RTC_DATE, m.date);
    put(b, RTC_WEEKDAY, m.weekday);
    put(b, RTC_HOURS, m.hours);
    put(b, RTC_MINUTES, m.minutes);
    put(b, RTC_SECONDS, m.seconds);
    put(b, RTC_B, mode);
}

static void check_time(bench *b, moment m)
{
    CHECK_EQ(get(b, RTC_SECONDS), m.seconds);
    CHECK_EQ(get(b, RTC_MINUTES), m.minutes);
    CHECK_EQ(get(b, RTC_HOURS), m.hours);
    CHECK_EQ(get(b, RTC_WEEKDAY), m.weekday);
    CHECK_EQ(get(b, RTC_DATE), m.date);
    CHECK_EQ(get(b, RTC_MONTH), m.month);
    CHECK_EQ(get(b, RTC_YEAR), m.year);
}

static void check_update(bench *b, unsigned mode, moment before, moment after)
{
    set(b, mode, before);
    update(b);
    check_time(b, after);
}

static void fifty_bytes_are_ram_and_outlast_a_reset(bench *b)
{
    rtc146818 *rtc = bench_state(b);
    for (unsigned address = RTC_FIRST_RAM; address < RTC_BYTES; address++)
        put(b, address, address * 5);
    rtc->in.reset_n = false;
    put(b, RTC_FIRST_RAM, 0);
    rtc->in.reset_n = true;
    for (unsigned address = RTC_FIRST_RAM; address < RTC_BYTES; address++)
        CHECK_EQ(get(b, address | 0xC0), address * 5 % 256);
}

static void a_host_can_load_the_ram_and_set_the_time(bench *b)
{
    rtc146818 *rtc = bench_state(b);
    bench_load(b, "ram", 0x10, (const uint8_t[]){0x44}, 1);
    rtc->in.clock = (clock_setting){true, 0x2031, 0x07, 0x19, 7, 0x23, 0x45, 0x06};
    bench_tick(b);
    rtc->in.clock.set = false;
    run(b, SECOND + 80);
    check_time(b, (moment){0x31, 0x07, 0x19, 7, 0x23, 0x45, 0x07});
    CHECK_EQ(get(b, RTC_CENTURY), 0x20);
    CHECK_EQ(get(b, 0x10), 0x44);
}

static void the_first_update_comes_half_a_second_after_a_divider_reset(bench *b)
{
    const rtc146818 *rtc = bench_state(b);
    restart_divider(b, A_32_KHZ);
    CHECK_EQ(periods_until(b, &rtc->uip, true), SECOND / 2);
    unsigned high = periods_until(b, &rtc->uip, false);
    CHECK_EQ(high + periods_until(b, &rtc->uip, true), SECOND);
}

static void uip_lasts_244_us_and_the_update_cycle(bench *b)
{
    static const struct {
        unsigned a, hz, microseconds;
    } bases[] = {{0x00, 4194304, 244 + 248}, {0x10, 1048576, 244 + 248}, {0x20, 32768, 244 + 1984}};
    const rtc146818 *rtc = bench_state(b);
    for (size_t i = 0; i < COUNT_OF(bases); i++) {
        restart_divider(b, A_32_KHZ);
        run(b, SECOND / 2 - 1); /* which takes the fewest periods this way */
        put(b, RTC_A, bases[i].a);
        periods_until(b, &rtc->uip, true);
        CHECK_EQ(get(b, RTC_A), RTC_UIP | bases[i].a);
        unsigned periods = periods_until(b, &rtc->uip, false);
        CHECK_EQ((periods * 1000000ULL + bases[i].hz / 2) / bases[i].hz, bases[i].microseconds);
    }
}

static void the_time_can_be_read_for_244_us_after_uip_rises(bench *b)
{
    const rtc146818 *rtc = bench_state(b);
    put(b, RTC_SECONDS, 0x41);
    put(b, RTC_FIRST_RAM, 0x5A);
    periods_until(b, &rtc->uip, true);
    run(b, 7);
    CHECK_EQ(get(b, RTC_SECONDS), 0x41);
    run(b, 1);
    CHECK_EQ(get(b, RTC_SECONDS), BUS_FLOATING);
    CHECK_EQ(get(b, RTC_FIRST_RAM), 0x5A);
    put(b, RTC_SECONDS, 0x10);
    periods_until(b, &rtc->uip, false);
    CHECK_EQ(get(b, RTC_SECONDS), 0x42);
}

static void set_aborts_an_update_stops_more_and_clears_uie(bench *b)
{
    const rtc146818 *rtc = bench_state(b);
    periods_until(b, &rtc->uip, true);
    put(b, RTC_B, RTC_SET | RTC_UIE | RTC_24_HOURS);
    CHECK_EQ(get(b, RTC_A) & RTC_UIP, 0);
    CHECK_EQ(get(b, RTC_B), RTC_SET | RTC_24_HOURS);
    run(b, SECOND + 80);
    CHECK_EQ(get(b, RTC_SECONDS), 0);
    CHECK_EQ(get(b, RTC_C) & RTC_UF, 0);
}

static void the_century_ends_in_bcd_and_in_binary(bench *b)
{
    const moment new_year = {0, 1, 1, SUNDAY, 0, 0, 0};
    check_update(b, RTC_24_HOURS, (moment){0x99, 0x12, 0x31, 7, 0x23, 0x59, 0x59}, new_year);
    check_update(b, RTC_24_HOURS | RTC_BINARY, (moment){99, 12, 31, 7, 23, 59, 59}, new_year);
    check_update(b, RTC_24_HOURS, (moment){0x89, 0x12, 0x31, 1, 0x23, 0x59, 0x59},
                 (moment){0x90, 1, 1, 2, 0, 0, 0});
}

static void each_month_has_its_length(bench *b)
{
    static const uint8_t lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30};
    const unsigned mode = RTC_24_HOURS | RTC_BINARY;
    for (uint8_t month = 1; month <= (uint8_t)sizeof lengths; month++) {
        uint8_t last = lengths[month - 1];
        check_update(b, mode, (moment){85, month, last - 1, 2, 23, 59, 59},
                     (moment){85, month, last, 3, 0, 0, 0});
        check_update(b, mode, (moment){85, month, last, 3, 23, 59, 59},
                     (moment){85, month + 1, 1, 4, 0, 0, 0});
    }
}

static void every_fourth_year_is_a_leap_year(bench *b)
{
    for (uint8_t year = 80; year < 100; year++) {
        uint8_t bcd = (uint8_t)(year / 10 << 4 | year % 10);
        set(b, RTC_24_HOURS, (moment){bcd, 2, 0x28, 1, 0x23, 0x59, 0x59});
        update(b);
        CHECK_EQ(get(b, RTC_DATE), year % 4 == 0 ? 0x29 : 1);
    }
}

static void twelve_hours_run_from_12_to_11_and_bit_7_is_pm(bench *b)
{
    static const uint8_t hours[][3] = {
        {0x11, 0x92, 5}, {0x92, 0x81, 5}, {0x89, 0x90, 5}, {0x91, 0x12, 6}, {0x12, 0x01, 5}};
    for (size_t i = 0; i < COUNT_OF(hours); i++)
        check_update(b, 0, (moment){0x84, 8, 5, 5, hours[i][0], 0x59, 0x59},
                     (moment){0x84, 8, hours[i][2], hours[i][2], hours[i][1], 0, 0});
    check_update(b, RTC_BINARY, (moment){84, 8, 5, 5, RTC_PM | 11, 59, 59},
                 (moment){84, 8, 6, 6, 12, 0, 0});
}

static void on_aprils_last_sunday_1_59_59_becomes_3(bench *b)
{
    const unsigned mode = RTC_24_HOURS | RTC_DSE;
    check_update(b, mode, (moment){0x83, 4, 0x24, SUNDAY, 1, 0x59, 0x59},
                 (moment){0x83, 4, 0x24, SUNDAY, 3, 0, 0});
    check_update(b, mode, (moment){0x89, 4, 0x23, SUNDAY, 1, 0x59, 0x59},
                 (moment){0x89, 4, 0x23, SUNDAY, 2, 0, 0});
    check_update(b, RTC_24_HOURS, (moment){0x83, 4, 0x24, SUNDAY, 1, 0x59, 0x59},
                 (moment){0x83, 4, 0x24, SUNDAY, 2, 0, 0});
}

static void on_octobers_last_sunday_the_hour_from_1_comes_twice(bench *b)
{
    const moment before = {0x87, 0x10, 0x25, SUNDAY, 1, 0x59, 0x59};
    check_update(b, RTC_DSE, before, (moment){0x87, 0x10, 0x25, SUNDAY, 1, 0, 0});
    check_update(b, RTC_DSE, before, (moment){0x87, 0x10, 0x25, SUNDAY, 2, 0, 0});
}

static void the_alarm_rings_when_all_three_bytes_match_or_do_not_care(bench *b)
{
    const rtc146818 *rtc = bench_state(b);
    put(b, RTC_ALARM_HOURS, 0x06);
    put(b, RTC_ALARM_MINUTES, RTC_ANY);
    put(b, RTC_ALARM_SECONDS, 0x02);
    set(b, RTC_24_HOURS | RTC_AIE, (moment){0x85, 1, 1, 3, 0x06, 0x30, 0x00});
    for (unsigned second = 1; second <= 3; second++) {
        update(b);
        CHECK_EQ(rtc->out.irq_n, second != 2);
        CHECK_EQ(get(b, RTC_C), second == 2 ? RTC_IRQF | RTC_AF | RTC_UF : RTC_UF);
    }
}

static void rs_selects_the_rate_of_the_interrupt_and_the_square_wave(bench *b)
{
    static const unsigned hz[] = {256, 128, 8192, 4096, 2048, 1024, 512, 256,
                                  128, 64,  32,   16,   8,    4,    2};
    const rtc146818 *rtc = bench_state(b);
    put(b, RTC_B, RTC_PIE | RTC_SQWE);
    for (unsigned rs = 1; rs <= COUNT_OF(hz); rs++) {
        unsigned half = SECOND / hz[rs - 1] / 2;
        restart_divider(b, A_32_KHZ | rs);
        get(b, RTC_C);
        CHECK_EQ(periods_until(b, &rtc->out.irq_n, false), half);
        CHECK_EQ(get(b, RTC_C), RTC_IRQF | RTC_PF);
        CHECK_EQ(periods_until(b, &rtc->out.sqw, false), half);
        CHECK_EQ(periods_until(b, &rtc->out.irq_n, false), half);
    }
}

static void a_fast_crystal_has_two_faster_rates(bench *b)
{
    const rtc146818 *rtc = bench_state(b);
    put(b, RTC_B, RTC_SQWE);
    for (unsigned rs = 1; rs <= 2; rs++) {
        restart_divider(b, rs);
        CHECK_EQ(2 * periods_until(b, &rtc->out.sqw, true), 4194304 / (65536 >> rs));
    }
}

static void a_flag_sets_unasked_and_interrupts_once_it_is_enabled(bench *b)
{
    const rtc146818 *rtc = bench_state(b);
    update(b);
    CHECK(rtc->out.irq_n);
    put(b, RTC_B, RTC_UIE);
    CHECK(!rtc->out.irq_n);
    CHECK_EQ(get(b, RTC_C), RTC_IRQF | RTC_UF);
    CHECK(rtc->out.irq_n);
    CHECK_EQ(get(b, RTC_C), 0);
}

static void a_flag_that_comes_during_the_read_is_not_lost(bench *b)
{
    rtc146818 *rtc = bench_state(b);
    write_port(b, RTC_ADDRESS, RTC_C);
    rtc->in.osc = true;
    CHECK_EQ(read_port_for(b, RTC_DATA, 20), 0);
    CHECK_EQ(read_port(b, RTC_DATA), RTC_PF);
}

static void reset_clears_the_enables_and_flags_but_not_the_modes(bench *b)
{
    rtc146818 *rtc = bench_state(b);
    put(b, RTC_B, 0x7F);
    update(b);
    rtc->in.reset_n = false;
    bench_tick(b);
    rtc->in.reset_n = true;
    CHECK(rtc->out.irq_n);
    CHECK_EQ(get(b, RTC_B), RTC_BINARY | RTC_24_HOURS | RTC_DSE);
    CHECK_EQ(get(b, RTC_C), 0);
    CHECK_EQ(get(b, RTC_SECONDS), 1);
}

static void vrt_tells_once_that_the_battery_has_failed(bench *b)
{
    rtc146818 *rtc = bench_state(b);
    CHECK_EQ(get(b, RTC_D), RTC_VRT);
    rtc->in.ps = false;
    bench_tick(b);
    rtc->in.ps = true;
    CHECK_EQ(get(b, RTC_D), 0);
    CHECK_EQ(get(b, RTC_D), RTC_VRT);
}

static const test_case cases[] = {
    TEST(fifty_bytes_are_ram_and_outlast_a_reset),
    TEST(a_host_can_load_the_ram_and_set_the_time),
    TEST(the_first_update_comes_half_a_second_after_a_divider_reset),
    TEST(uip_lasts_244_us_and_the_update_cycle),
    TEST(the_time_can_be_read_for_244_us_after_uip_rises),
    TEST(set_aborts_an_update_stops_more_and_clears_uie),
    TEST(the_century_ends_in_bcd_and_in_binary),
    TEST(each_month_has_its_length),
    TEST(every_fourth_year_is_a_leap_year),
    TEST(twelve_hours_run_from_12_to_11_and_bit_7_is_pm),
    TEST(on_aprils_last_sunday_1_59_59_becomes_3),
    TEST(on_octobers_last_sunday_the_hour_from_1_comes_twice),
    TEST(the_alarm_rings_when_all_three_bytes_match_or_do_not_care),
    TEST(rs_selects_the_rate_of_the_interrupt_and_the_square_wave),
    TEST(a_fast_crystal_has_two_faster_rates),
    TEST(a_flag_sets_unasked_and_interrupts_once_it_is_enabled),
    TEST(a_flag_that_comes_during_the_read_is_not_lost),
    TEST(reset_clears_the_enables_and_flags_but_not_the_modes),
    TEST(vrt_tells_once_that_the_battery_has_failed),
};
const test_suite rtc146818_suite = SUITE(&rtc146818_part, cases);
