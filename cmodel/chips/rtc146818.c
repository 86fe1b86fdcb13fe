#include "chips/rtc146818.h"

enum {
    FLAGS_SHIFT = 4, /* from `flags` to their places in registers B and C */
    SECONDS_BITS = 0x7F,
    RATE_1024_HZ = 6,
    RESET_CLEARS = RTC_PIE | RTC_AIE | RTC_UIE | RTC_SQWE,

    /* In counts of the divider, from the rise of UIP. */
    UPDATE_SPAN = 1 << 14,
    BEFORE_UPDATE = 1024, /* 244 us */
    FAST_UPDATE = 1040,   /* 248 us */
    SLOW_UPDATE = 8320,   /* 1984 us, with a watch crystal */
};

enum { SUNDAY = 1, TUESDAY = 3, SATURDAY = 7 };
enum { FEBRUARY = 2, APRIL = 4, JUNE = 6, SEPTEMBER = 9, OCTOBER, NOVEMBER, DECEMBER };

/* The calendar */

/* A number as the data mode writes it. */
static uint8_t coded(const rtc146818 *rtc, unsigned number)
{
    return (uint8_t)(rtc->control & RTC_BINARY ? number : number / 10 << 4 | number % 10);
}

/* Counts from `first` to `last` and round again. Returns the carry. */
static bool wrap(const rtc146818 *rtc, uint8_t *byte, unsigned first, unsigned last)
{
    if (*byte >= coded(rtc, last)) {
        *byte = (uint8_t)first;
        return true;
    }
    bool digit_carries = !(rtc->control & RTC_BINARY) && (*byte & 0x0F) >= 9;
    *byte = (uint8_t)((digit_carries ? *byte | 0x0F : *byte) + 1);
    return false;
}

static bool in_month(const rtc146818 *rtc, unsigned month)
{
    return rtc->time[RTC_MONTH] == coded(rtc, month);
}

static unsigned month_length(const rtc146818 *rtc)
{
    unsigned year = rtc->time[RTC_YEAR];
    if (!(rtc->control & RTC_BINARY))
        year = (year >> 4) * 10 + (year & 0x0F);
    if (in_month(rtc, FEBRUARY))
        return year % 4 == 0 ? 29 : 28;
    bool is_short = in_month(rtc, APRIL) || in_month(rtc, JUNE) || in_month(rtc, SEPTEMBER) ||
                    in_month(rtc, NOVEMBER);
    return is_short ? 30 : 31;
}

/* Whether the hour that ends is 1 AM on the last Sunday of `month`, with daylight saving. */
static bool clocks_change(const rtc146818 *rtc, unsigned month)
{
    return rtc->control & RTC_DSE && in_month(rtc, month) && rtc->time[RTC_HOURS] == 1 &&
           rtc->time[RTC_WEEKDAY] == SUNDAY &&
           rtc->time[RTC_DATE] > coded(rtc, month_length(rtc) - SATURDAY);
}

/* Returns whether a day has ended. */
static bool next_hour(rtc146818 *rtc)
{
    uint8_t *hours = &rtc->time[RTC_HOURS];
    rtc->fell_back = clocks_change(rtc, OCTOBER) && !rtc->fell_back;
    if (rtc->fell_back)
        return false;
    if (clocks_change(rtc, APRIL)) {
        *hours = 3;
        return false;
    }
    if (rtc->control & RTC_24_HOURS)
        return wrap(rtc, hours, 0, 23);

    uint8_t pm = *hours & RTC_PM;
    uint8_t hour = *hours ^ pm;
    bool half_ends = hour == coded(rtc, 11);
    wrap(rtc, &hour, 1, 12);
    *hours = (uint8_t)(hour | (half_ends ? pm ^ RTC_PM : pm));
    return half_ends && pm;
}

static void next_second(rtc146818 *rtc)
{
    uint8_t *time = rtc->time;
    if (!wrap(rtc, &time[RTC_SECONDS], 0, 59) || !wrap(rtc, &time[RTC_MINUTES], 0, 59) ||
        !next_hour(rtc))
        return;
    wrap(rtc, &time[RTC_WEEKDAY], SUNDAY, SATURDAY);
    if (wrap(rtc, &time[RTC_DATE], 1, month_length(rtc)) &&
        wrap(rtc, &time[RTC_MONTH], 1, DECEMBER))
        wrap(rtc, &time[RTC_YEAR], 0, 99);
}

static bool alarm_rings(const rtc146818 *rtc)
{
    for (unsigned byte = RTC_SECONDS; byte <= RTC_HOURS; byte += 2) {
        uint8_t alarm = rtc->time[byte + 1];
        if (alarm < RTC_ANY && alarm != rtc->time[byte])
            return false;
    }
    return true;
}

/* The divider */

static bool tap(const rtc146818 *rtc)
{
    /* A watch crystal enters behind the two fastest taps, so those rates get slower ones. */
    unsigned stage = rtc->rs + (rtc->dv == RTC_32_KHZ && rtc->rs <= 2 ? 12U : 5U);
    return rtc->rs != 0 && rtc->divider >> stage & 1;
}

static void raise_flag(rtc146818 *rtc, uint8_t flag)
{
    rtc->flags |= flag >> FLAGS_SHIFT;
}

static void count_a_period(rtc146818 *rtc)
{
    static const uint8_t counts[] = {[RTC_4_MHZ] = 1, [RTC_1_MHZ] = 4, [RTC_32_KHZ] = 128};
    if (rtc->dv > RTC_32_KHZ)
        return;
    bool tap_was = tap(rtc);
    bool first_half = rtc->divider < RTC_UIP_RISES;
    rtc->divider = (rtc->divider + counts[rtc->dv]) % RTC_DIVIDER_COUNTS;
    if (!tap_was && tap(rtc))
        raise_flag(rtc, RTC_PF);

    unsigned update = rtc->dv == RTC_32_KHZ ? SLOW_UPDATE : FAST_UPDATE;
    if (rtc->uip && rtc->divider % UPDATE_SPAN >= BEFORE_UPDATE + update) {
        rtc->uip = false;
        next_second(rtc);
        raise_flag(rtc, alarm_rings(rtc) ? RTC_UF | RTC_AF : RTC_UF);
    }
    if (first_half && rtc->divider >= RTC_UIP_RISES && !(rtc->control & RTC_SET))
        rtc->uip = true;
}

/* The bus */

static bool irqf(const rtc146818 *rtc)
{
    return rtc->flags & rtc->control >> FLAGS_SHIFT;
}

/* The update cycle takes the time bytes off the bus. */
static bool out_of_reach(const rtc146818 *rtc)
{
    return rtc->address < RTC_A && rtc->uip && rtc->divider % UPDATE_SPAN >= BEFORE_UPDATE;
}

static uint8_t read_byte(const rtc146818 *rtc)
{
    switch (rtc->address) {
    case RTC_A: return (uint8_t)((rtc->uip ? RTC_UIP : 0) | rtc->dv << 4 | rtc->rs);
    case RTC_B: return rtc->control;
    case RTC_C: return (uint8_t)((irqf(rtc) ? RTC_IRQF : 0) | rtc->flags << FLAGS_SHIFT);
    case RTC_D: return rtc->vrt ? RTC_VRT : 0;
    default: return rtc->address < RTC_A ? rtc->time[rtc->address] : rtc->ram[rtc->address];
    }
}

static void serve_read(rtc146818 *rtc, bool reading)
{
    data_drivers *data = &rtc->out.data;
    if (reading && !data->d_oe) {
        *data = drive_data(out_of_reach(rtc) ? BUS_FLOATING : read_byte(rtc));
    } else if (!reading && data->d_oe) {
        /* A flag that came during the read is kept for the next one. */
        if (rtc->address == RTC_C)
            rtc->flags &= (uint8_t) ~(data->d_o >> FLAGS_SHIFT);
        rtc->vrt |= rtc->address == RTC_D;
        *data = DATA_RELEASED;
    }
}

static void write_byte(rtc146818 *rtc, uint8_t value)
{
    switch (rtc->address) {
    case RTC_SECONDS: rtc->time[RTC_SECONDS] = value & SECONDS_BITS; break;
    case RTC_A:
        rtc->dv = value >> 4 & 7;
        rtc->rs = value & 0x0F;
        rtc->uip &= rtc->dv <= RTC_32_KHZ;
        if (rtc->dv >= RTC_DIVIDER_RESET)
            rtc->divider = 0;
        break;
    case RTC_B:
        rtc->uip &= !(value & RTC_SET);
        rtc->control = value & ~rtc->control & RTC_SET ? value & (uint8_t)~RTC_UIE : value;
        break;
    case RTC_C:
    case RTC_D: break;
    default: (rtc->address < RTC_A ? rtc->time : rtc->ram)[rtc->address] = value;
    }
}

/* The chip */

static void run_from(rtc146818 *rtc, const clock_setting *now)
{
    rtc->time[RTC_SECONDS] = now->second & SECONDS_BITS;
    rtc->time[RTC_MINUTES] = now->minute;
    rtc->time[RTC_HOURS] = now->hour;
    rtc->time[RTC_WEEKDAY] = now->weekday;
    rtc->time[RTC_DATE] = now->day;
    rtc->time[RTC_MONTH] = now->month;
    rtc->time[RTC_YEAR] = (uint8_t)now->year;
    rtc->ram[RTC_CENTURY] = (uint8_t)(now->year >> 8);
    rtc->dv = RTC_32_KHZ;
    rtc->rs = RATE_1024_HZ;
    rtc->control = RTC_24_HOURS;
    rtc->divider = RTC_UIP_RISES;
    rtc->uip = rtc->fell_back = false;
}

void rtc146818_init(rtc146818 *rtc)
{
    *rtc = (rtc146818){.in = {.bus = CHIP_BUS_IDLE, .reset_n = true, .ps = true},
                       .out = {.data = DATA_RELEASED, .irq_n = true},
                       .vrt = true};
    run_from(rtc, &(clock_setting){.year = 0x80, .month = 1, .day = 1, .weekday = TUESDAY});
}

void rtc146818_tick(rtc146818 *rtc)
{
    const rtc146818_inputs *in = &rtc->in;
    bool writing = in->reset_n && chip_bus_writing(&in->bus);
    bool write_ends = rtc->writing && !writing && in->reset_n && !in->clock.set;
    bool reachable = !out_of_reach(rtc);
    rtc->writing = writing;

    if (in->reset_n)
        serve_read(rtc, chip_bus_reading(&in->bus) && in->bus.a == RTC_DATA);
    if (in->osc)
        count_a_period(rtc);
    if (write_ends && in->bus.a == RTC_ADDRESS)
        rtc->address = in->bus.d_i % RTC_BYTES;
    else if (write_ends && reachable)
        write_byte(rtc, in->bus.d_i);

    rtc->vrt &= in->ps;
    if (!in->reset_n) {
        rtc->control &= (uint8_t)~RESET_CLEARS;
        rtc->flags = 0;
        rtc->out.data = DATA_RELEASED;
    }
    if (in->clock.set)
        run_from(rtc, &in->clock);
    rtc->out.irq_n = !irqf(rtc);
    rtc->out.sqw = rtc->control & RTC_SQWE && tap(rtc);
}
