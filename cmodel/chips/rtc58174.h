/* National MM58174A clock and calendar: a chain of BCD counters behind sixteen 4-bit registers,
 * and an interval timer. It counts no years, only where it stands among four of them.
 *
 *    0 w   test mode (bit 3)     4, 5 rw  minutes: units, tens     11, 12 rw  month
 *    1 r   tenths of a second    6, 7 rw  hours, 0 to 23           13 w   years: 8 in a leap year,
 *    2 r   seconds, units        8, 9 rw  day of the month                4, 2, 1 in the next three
 *    3 r   seconds, tens         10 rw    day of the week, 1 to 7  14 w   run (bit 0)
 *   15 rw  interval: 1 is 0.5 s, 2 is 5 s, 4 is 60 s; 8 repeats
 *
 * It runs on a battery and has no reset. At power-on `running` and int_n are 1; day, weekday and
 * month are 1; years is 8; all else is 0. Below, x is a value before the tick and x' the one
 * after. Each register is as wide as the struct says. Where two paragraphs set one register, the
 * later wins; every condition is on the values before the tick.
 *
 * THE DIVIDER. `osc` is high for one tick in each period of the 32,768 Hz crystal. In a tick with
 * `osc` and `running`, fifteen pulses of sixteen pass, and are divided by 512 and then by 6:
 *   swallow'  = swallow + 1;        passes   = swallow != 15
 *   divider'  = divider + passes;   carry    = passes && divider == 511
 *   sixths'   = carry ? (sixths == 5 ? 0 : sixths + 1) : sixths
 *   sixtieth  = test || carry;      tenth    = test || (carry && sixths == 5)
 * In any other tick `sixtieth` and `tenth` are false.
 *
 * THE COUNTERS. A counter that steps at its last value goes to its first and steps the next one.
 * At any other value, a low digit of 9 becomes 0 and the high digit counts; any other low digit
 * counts alone, modulo 16. `tenth` steps the first of
 *   tenths 0-9, second 00-59h, minute 00-59h, hour 00-23h, day 01-last, month 01-12h.
 * `last` is 30h if month is 04, 06, 09 or 11h; if it is 02, 29h with years[3] and else 28h; and
 * otherwise 31h. When day steps, weekday' = weekday == 7 ? 1 : weekday + 1. When month steps at
 * 12h, `years` rotates right.
 *
 * READS follow docs/twins.md. d_o is {1111, digit}; the digit is Fh while `changed` is set, and
 * at addresses 0, 13 and 14. A tens digit or weekday has zeros in the bits that it lacks.
 *   changed' = tenth || (changed && no read ends in this tick)
 *
 * THE TIMER. With `sixtieth` and `timing`, `elapsed` counts, unless it is 29 and interval[0], 299
 * and interval[1], or 3599 and interval[2]: that is a time-out, and makes elapsed and timing 0 and
 * reads_due 3. If there is no time-out, reads_due is not 0, and a read ends with a = 15 in this
 * tick, then reads_due drops; and if it was 1, and interval[3], and interval[2:0] is not 0, timing
 * becomes 1.    int_n' = reads_due' != 3
 *
 * A WRITE replaces just the digit or register addressed by the low bits of d_i, whatever the
 * counters did to it in this tick (the other digit of the pair keeps what they did). Addresses 1
 * to 3 take nothing. Address 15 also makes elapsed 0 and timing (d_i[2:0] != 0). Address 14 with
 * bit 0 low also makes swallow, divider, sixths, tenths and second 0.
 *
 * SETTING (calendar.h). With set_clock, second, minute, hour, day, weekday and month take the low
 * bits of their pins; swallow, divider, sixths, tenths, test, timing and elapsed become 0, and
 * running 1. `interval` takes the year modulo 16, as an M24's BIOS keeps the year there:
 *   n = 12 * set_year[8] + 10 * set_year[7:4] + set_year[3:0], modulo 16
 *   interval' = n;    years' = 8 >> n[1:0]
 *
 * The table has the pins and every register of the struct but `reading` and `writing`. */
#ifndef TWINXT_RTC58174_H
#define TWINXT_RTC58174_H

#include "bus.h"
#include "calendar.h"

typedef enum {
    RTC58174_TEST,
    RTC58174_TENTHS,
    RTC58174_SECONDS,
    RTC58174_TEN_SECONDS,
    RTC58174_MINUTES,
    RTC58174_TEN_MINUTES,
    RTC58174_HOURS,
    RTC58174_TEN_HOURS,
    RTC58174_DAYS,
    RTC58174_TEN_DAYS,
    RTC58174_WEEKDAY,
    RTC58174_MONTHS,
    RTC58174_TEN_MONTHS,
    RTC58174_YEARS,
    RTC58174_RUN,
    RTC58174_INTERVAL,
} rtc58174_register;

enum {
    RTC58174_HZ = 32768,
    RTC58174_CHANGED = 0xF, /* what a read gives after the time has moved */
    RTC58174_TEST_MODE = 8,
    RTC58174_LEAP_YEAR = 8,

    RTC58174_HALF_SECOND = 1, /* RTC58174_INTERVAL */
    RTC58174_FIVE_SECONDS = 2,
    RTC58174_MINUTE = 4,
    RTC58174_REPEAT = 8,
};

typedef struct {
    chip_bus bus; /* a has 4 bits; d_i has 8, of which the chip sees the low 4 */
    bool osc;
    clock_setting clock;
} rtc58174_inputs;

typedef struct {
    data_drivers data;
    bool int_n;
} rtc58174_outputs;

typedef struct {
    rtc58174_inputs in;
    rtc58174_outputs out;
    bool running, test, changed;
    uint8_t swallow;  /* 4 bits */
    uint16_t divider; /* 9 */
    uint8_t sixths;   /* 3 */

    uint8_t tenths;         /* 4 */
    uint8_t second, minute; /* 7 */
    uint8_t hour, day;      /* 6 */
    uint8_t weekday;        /* 3 */
    uint8_t month;          /* 5 */
    uint8_t years;          /* 4 */

    uint8_t interval; /* 4 */
    bool timing;
    uint16_t elapsed;  /* 12: sixtieths of a second */
    uint8_t reads_due; /* 2: of address 15, to serve an interrupt */

    bool reading, writing;
} rtc58174;

void rtc58174_init(rtc58174 *rtc);
void rtc58174_tick(rtc58174 *rtc);

#endif
