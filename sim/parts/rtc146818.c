#include "chips/rtc146818.h"
#include "parts.h"
#include "parts/host_signals.h"

#define PART rtc146818
static const signal_entry signals[] = {
    CHIP_BUS(1),
    INPUT(reset_n, 1),
    INPUT(ps, 1),
    INPUT(osc, 1),
    CLOCK_SETTING,
    OUTPUT(irq_n, 1),
    OUTPUT(sqw, 1),
    REGISTER("address", address, 6),
    REGISTER("seconds", time[RTC_SECONDS], 7),
    REGISTER("minutes", time[RTC_MINUTES], 8),
    REGISTER("hours", time[RTC_HOURS], 8),
    REGISTER("weekday", time[RTC_WEEKDAY], 8),
    REGISTER("date", time[RTC_DATE], 8),
    REGISTER("month", time[RTC_MONTH], 8),
    REGISTER("year", time[RTC_YEAR], 8),
    REGISTER("alarm_seconds", time[RTC_ALARM_SECONDS], 8),
    REGISTER("alarm_minutes", time[RTC_ALARM_MINUTES], 8),
    REGISTER("alarm_hours", time[RTC_ALARM_HOURS], 8),
    REGISTER("uip", uip, 1),
    REGISTER("dv", dv, 3),
    REGISTER("rs", rs, 4),
    REGISTER("control", control, 8),
    REGISTER("flags", flags, 3),
    REGISTER("vrt", vrt, 1),
    REGISTER("fell_back", fell_back, 1),
    REGISTER("divider", divider, 22),
    MEMORY("ram", ram, 8),
};

PART_FUNCTIONS(rtc146818)

const part rtc146818_part = {PART_BASICS(rtc146818, signals), .title = "MC146818 clock and RAM",
                             .fuzz = rtc146818_fuzz};
