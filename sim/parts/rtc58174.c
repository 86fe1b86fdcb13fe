#include "chips/rtc58174.h"
#include "parts.h"
#include "parts/host_signals.h"

#define PART rtc58174
#define KEPT(name, bits) REGISTER(#name, name, bits)

static const signal_entry signals[] = {
    CHIP_BUS(4),       INPUT(osc, 1),    CLOCK_SETTING,     OUTPUT(int_n, 1),

    KEPT(running, 1),  KEPT(test, 1),    KEPT(changed, 1),  KEPT(swallow, 4),
    KEPT(divider, 9),  KEPT(sixths, 3),

    KEPT(tenths, 4),   KEPT(second, 7),  KEPT(minute, 7),   KEPT(hour, 6),
    KEPT(day, 6),      KEPT(weekday, 3), KEPT(month, 5),    KEPT(years, 4),

    KEPT(interval, 4), KEPT(timing, 1),  KEPT(elapsed, 12), KEPT(reads_due, 2),
};

PART_FUNCTIONS(rtc58174)

const part rtc58174_part = {PART_BASICS(rtc58174, signals), .title = "MM58174 clock and calendar",
                            .fuzz = rtc58174_fuzz};
