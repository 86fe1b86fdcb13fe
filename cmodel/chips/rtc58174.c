#include "chips/rtc58174.h"

enum {
    DIGIT = 0x0F,
    SWALLOWED_PULSE = 15, /* of each 16, which leaves 30,720 Hz */
    LAST_OF_DIVIDER = 511,
    LAST_SIXTH = 5,
    INTERVALS = RTC58174_HALF_SECOND | RTC58174_FIVE_SECONDS | RTC58174_MINUTE,
    READS_TO_SERVE = 3,

    /* The bits that each counter has. */
    MINUTE_BITS = 0x7F,
    DAY_BITS = 0x3F,
    WEEKDAY_BITS = 0x07,
    MONTH_BITS = 0x1F,
};

typedef struct {
    bool sixtieth, tenth;
} pulses;

void rtc58174_init(rtc58174 *rtc)
{
    *rtc = (rtc58174){.in.bus = CHIP_BUS_IDLE,
                      .out = {.data = DATA_RELEASED, .int_n = true},
                      .running = true,
                      .day = 1,
                      .weekday = 1,
                      .month = 1,
                      .years = RTC58174_LEAP_YEAR};
}

static void clear_divider(rtc58174 *rtc)
{
    rtc->swallow = rtc->sixths = rtc->tenths = 0;
    rtc->divider = 0;
}

static pulses divide(rtc58174 *rtc)
{
    bool passes = rtc->swallow != SWALLOWED_PULSE;
    bool carry = passes && rtc->divider == LAST_OF_DIVIDER;
    bool last_sixth = carry && rtc->sixths == LAST_SIXTH;
    rtc->swallow = (rtc->swallow + 1) & SWALLOWED_PULSE;
    rtc->divider = (rtc->divider + passes) & LAST_OF_DIVIDER;
    rtc->sixths = last_sixth ? 0 : (uint8_t)(rtc->sixths + carry);
    return (pulses){.sixtieth = rtc->test || carry, .tenth = rtc->test || last_sixth};
}

/* Returns whether the counter has gone round. */
static bool step(uint8_t *counter, unsigned first, unsigned last, unsigned bits)
{
    unsigned tens = *counter & ~(unsigned)DIGIT, units = *counter & DIGIT;
    bool round = *counter == last;
    unsigned next = units == 9 ? tens + 0x10 : tens | ((units + 1) & DIGIT);
    *counter = (uint8_t)(round ? first : next & bits);
    return round;
}

static unsigned last_day(const rtc58174 *rtc)
{
    switch (rtc->month) {
    case 0x02: return rtc->years & RTC58174_LEAP_YEAR ? 0x29 : 0x28;
    case 0x04:
    case 0x06:
    case 0x09:
    case 0x11: return 0x30;
    default: return 0x31;
    }
}

static void count_a_tenth(rtc58174 *rtc)
{
    bool midnight = step(&rtc->tenths, 0, 9, DIGIT) && step(&rtc->second, 0, 0x59, MINUTE_BITS) &&
                    step(&rtc->minute, 0, 0x59, MINUTE_BITS) && step(&rtc->hour, 0, 0x23, DAY_BITS);
    if (!midnight)
        return;
    step(&rtc->weekday, 1, 7, WEEKDAY_BITS);
    if (step(&rtc->day, 1, last_day(rtc), DAY_BITS) && step(&rtc->month, 1, 0x12, MONTH_BITS))
        rtc->years = (rtc->years >> 1 | rtc->years << 3) & DIGIT;
}

static bool interval_is_over(const rtc58174 *rtc)
{
    unsigned sixtieths = rtc->elapsed + 1U;
    return (sixtieths == 30 && (rtc->interval & RTC58174_HALF_SECOND)) ||
           (sixtieths == 5 * 60 && (rtc->interval & RTC58174_FIVE_SECONDS)) ||
           (sixtieths == 60 * 60 && (rtc->interval & RTC58174_MINUTE));
}

static void run_timer(rtc58174 *rtc, bool sixtieth, bool served)
{
    bool counts = sixtieth && rtc->timing;
    if (counts && interval_is_over(rtc)) {
        rtc->elapsed = 0;
        rtc->timing = false;
        rtc->reads_due = READS_TO_SERVE;
    } else {
        rtc->elapsed = (uint16_t)(rtc->elapsed + counts);
        if (served && rtc->reads_due && --rtc->reads_due == 0 &&
            (rtc->interval & RTC58174_REPEAT) && (rtc->interval & INTERVALS))
            rtc->timing = true;
    }
    rtc->out.int_n = rtc->reads_due != READS_TO_SERVE;
}

static unsigned read_digit(const rtc58174 *rtc)
{
    if (rtc->changed)
        return RTC58174_CHANGED;
    switch (rtc->in.bus.a) {
    case RTC58174_TENTHS: return rtc->tenths;
    case RTC58174_SECONDS: return rtc->second & DIGIT;
    case RTC58174_TEN_SECONDS: return rtc->second >> 4;
    case RTC58174_MINUTES: return rtc->minute & DIGIT;
    case RTC58174_TEN_MINUTES: return rtc->minute >> 4;
    case RTC58174_HOURS: return rtc->hour & DIGIT;
    case RTC58174_TEN_HOURS: return rtc->hour >> 4;
    case RTC58174_DAYS: return rtc->day & DIGIT;
    case RTC58174_TEN_DAYS: return rtc->day >> 4;
    case RTC58174_WEEKDAY: return rtc->weekday;
    case RTC58174_MONTHS: return rtc->month & DIGIT;
    case RTC58174_TEN_MONTHS: return rtc->month >> 4;
    case RTC58174_INTERVAL: return rtc->interval;
    default: return DIGIT;
    }
}

static void set_units(uint8_t *counter, unsigned digit)
{
    *counter = (uint8_t)((*counter & ~(unsigned)DIGIT) | digit);
}

static void set_tens(uint8_t *counter, unsigned digit, unsigned bits)
{
    *counter = (uint8_t)((digit << 4 | (*counter & DIGIT)) & bits);
}

static void write_digit(rtc58174 *rtc, uint8_t digit)
{
    switch (rtc->in.bus.a) {
    case RTC58174_TEST: rtc->test = digit & RTC58174_TEST_MODE; break;
    case RTC58174_MINUTES: set_units(&rtc->minute, digit); break;
    case RTC58174_TEN_MINUTES: set_tens(&rtc->minute, digit, MINUTE_BITS); break;
    case RTC58174_HOURS: set_units(&rtc->hour, digit); break;
    case RTC58174_TEN_HOURS: set_tens(&rtc->hour, digit, DAY_BITS); break;
    case RTC58174_DAYS: set_units(&rtc->day, digit); break;
    case RTC58174_TEN_DAYS: set_tens(&rtc->day, digit, DAY_BITS); break;
    case RTC58174_WEEKDAY: rtc->weekday = digit & WEEKDAY_BITS; break;
    case RTC58174_MONTHS: set_units(&rtc->month, digit); break;
    case RTC58174_TEN_MONTHS: set_tens(&rtc->month, digit, MONTH_BITS); break;
    case RTC58174_YEARS: rtc->years = digit; break;
    case RTC58174_RUN:
        rtc->running = digit & 1;
        if (!rtc->running) {
            clear_divider(rtc);
            rtc->second = 0;
        }
        break;
    case RTC58174_INTERVAL:
        rtc->interval = digit;
        rtc->timing = digit & INTERVALS;
        rtc->elapsed = 0;
        break;
    default: break;
    }
}

static void take_setting(rtc58174 *rtc, const clock_setting *time)
{
    unsigned century = time->year & 0x100 ? 1900 : 2000;
    unsigned year = century + (time->year >> 4 & DIGIT) * 10U + (time->year & DIGIT);
    rtc->second = time->second & MINUTE_BITS;
    rtc->minute = time->minute & MINUTE_BITS;
    rtc->hour = time->hour & DAY_BITS;
    rtc->day = time->day & DAY_BITS;
    rtc->weekday = time->weekday & WEEKDAY_BITS;
    rtc->month = time->month & MONTH_BITS;
    rtc->years = (uint8_t)(RTC58174_LEAP_YEAR >> year % 4);
    rtc->interval = year & DIGIT;

    clear_divider(rtc);
    rtc->test = rtc->timing = false;
    rtc->elapsed = 0;
    rtc->running = true;
}

void rtc58174_tick(rtc58174 *rtc)
{
    const chip_bus *bus = &rtc->in.bus;
    bool read_ends = rtc->reading && !chip_bus_reading(bus);
    bool write_ends = rtc->writing && !chip_bus_writing(bus);
    rtc->reading = chip_bus_reading(bus);
    rtc->writing = chip_bus_writing(bus);
    rtc->out.data = rtc->reading ? drive_data((uint8_t)(0xF0 | read_digit(rtc))) : DATA_RELEASED;

    pulses pulse = rtc->in.osc && rtc->running ? divide(rtc) : (pulses){false, false};
    if (pulse.tenth)
        count_a_tenth(rtc);
    rtc->changed = pulse.tenth || (rtc->changed && !read_ends);
    run_timer(rtc, pulse.sixtieth, read_ends && bus->a == RTC58174_INTERVAL);

    if (write_ends)
        write_digit(rtc, bus->d_i & DIGIT);
    if (rtc->in.clock.set)
        take_setting(rtc, &rtc->in.clock);
}
