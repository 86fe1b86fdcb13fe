/* Motorola's MC146818: a clock, a calendar, an alarm, a periodic interrupt and 50 bytes of RAM.
 *
 * A write with `a` low stands for the address strobe AS: `address` takes d[5:0]. With `a` high the
 * bus reaches the byte at that address. A read with `a` low is no read strobe.
 *
 *     0 seconds (bit 7 is 0)   1 alarm_seconds   6 weekday   Ah {uip, dv[2:0], rs[3:0]}
 *     2 minutes                3 alarm_minutes   7 date      Bh control
 *     4 hours                  5 alarm_hours     8 month     Ch {IRQF, flags[2:0], 0000b}
 *                                                9 year      Dh {vrt, 0000000b}
 *     0Eh to 3Fh  ram[address]. The array has 64 bytes, of which the first 14 are not used.
 *
 * control = {SET, PIE, AIE, UIE, SQWE, DM (binary), 24/12, DSE}, and flags = {PF, AF, UF}.
 * uip, Ch and Dh cannot be written. While BUSY = uip && divider[13:0] >= 1024, bytes 0 to 9 read
 * FFh and ignore writes.
 *
 * `divider` has 22 bits, and goes round once a second. dv says where the crystal enters it: 0
 * (4.19 MHz) adds 1 for each period, 1 (1.05 MHz) adds 4, and 2 (32.768 kHz) adds 128. With any
 * other dv it is *stopped*. TAP is 0 if rs is 0; divider[rs + 12] if dv is 2 and rs is 1 or 2; and
 * otherwise divider[rs + 5].
 *
 * The outputs follow the registers without delay: IRQF = (flags & control[6:4]) != 0,
 * irq_n = !IRQF, sqw = SQWE && TAP.
 *
 * THE TICK. Every condition and value is from before the tick, and a later item wins.
 *
 * 1. The first tick of a read strobe (d_oe is still low) puts the byte on d_o, where it stands
 *    until the strobe ends. When it ends (d_oe is high and there is no read strobe): if `address`
 *    is Ch, those flags clear that are set in d_o[6:4]; if it is Dh, vrt sets.
 * 2. With `osc`, unless stopped, the divider counts, to NEXT.
 *    - PF sets if TAP goes from 0 to 1 with that count.
 *    - If uip and NEXT[13:0] >= 1024 + (dv is 2 ? 8320 : 1040), the update cycle ends: uip clears,
 *      UF sets, and the time advances, as below. AF sets if each of the three alarm bytes equals
 *      its new time byte or is C0h or more.
 *    - uip sets if divider[21] goes from 0 to 1 and SET is 0.
 * 3. A write ends. To Ah: uip clears if the new dv is a stopped one, and the divider too if that
 *    is 6 or 7. To Bh with d[7]: uip clears, and if SET was 0, UIE becomes 0 whatever d[4] is.
 * 4. `ps` low clears vrt.
 * 5. `reset_n` low clears PIE, AIE, UIE, SQWE and the flags. No strobe is seen in such a tick, and
 *    one in progress is forgotten: items 1 and 3 do not happen, and d_oe falls.
 * 6. set_clock: the seven time bytes take the pins (year: set_year[7:0]; seconds: set_second[6:0]),
 *    and ram[32h], where an AT keeps the century, set_year[15:8]. dv becomes 2, rs 6, control 02h,
 *    the divider 200000h, uip and fell_back 0. Item 3 does not happen in such a tick.
 *
 * THE TIME ADVANCES. Numbers are BCD unless DM, and are compared as plain bytes. To *count* a byte
 * is to add 1, except in BCD when its low digit is 9 or more: then that digit becomes 0 and 10h is
 * added. To *wrap* it at LAST to FIRST: if it is LAST or more it becomes FIRST and carries; else it
 * counts. seconds wraps at 59 to 0; on its carry minutes does; and on that carry, the first of:
 *    - DSE, weekday 1, hours 01h, month 4, date >= 24: hours becomes 3.
 *    - DSE, weekday 1, hours 01h, month 10, date >= 25, !fell_back: hours stays.
 *    - 24/12 set: hours wraps at 23 to 0.
 *    - hours[6:0] is 11: it becomes 12 and hours[7] (PM) flips; it carries if it was PM.
 *    - Else hours[6:0] wraps at 12 to 1, with no carry, and hours[7] stays.
 * fell_back then becomes whether it was the second of these. On the carry of hours, weekday wraps
 * at 7 to 1, and date at the month's length to 1; on date's carry month wraps at 12 to 1; on its
 * carry year at 99 to 0. Months 4, 6, 9 and 11 have 30 days, month 2 has 28 or 29, and all other
 * bytes 31. A year is a leap year if its low two bits, plus twice bit 4 in BCD, are 0 modulo 4.
 *
 * At power-on it is Tuesday, 1 January 1980 (weekday 3, date 1, month 1, year 80h), dv is 2, rs 6,
 * control 02h, vrt 1 and the divider 200000h. All else is 0, the RAM too.
 *
 * Compared registers, each a `reg` that a bench may set: address[5:0], seconds[6:0], minutes,
 * hours, weekday, date, month, year, alarm_seconds, alarm_minutes, alarm_hours, control (8 bits
 * each), uip, dv[2:0], rs[3:0], flags[2:0], vrt, fell_back, divider[21:0], and the memory `ram`. */
#ifndef TWINXT_RTC146818_H
#define TWINXT_RTC146818_H

#include "bus.h"
#include "calendar.h"

enum { RTC_ADDRESS, RTC_DATA }; /* the pin `a` */

enum {
    RTC_SECONDS,
    RTC_ALARM_SECONDS,
    RTC_MINUTES,
    RTC_ALARM_MINUTES,
    RTC_HOURS,
    RTC_ALARM_HOURS,
    RTC_WEEKDAY,
    RTC_DATE,
    RTC_MONTH,
    RTC_YEAR,
    RTC_A,
    RTC_B,
    RTC_C,
    RTC_D,
    RTC_FIRST_RAM,
    RTC_CENTURY = 0x32,
    RTC_BYTES = 64,
};

enum { RTC_4_MHZ, RTC_1_MHZ, RTC_32_KHZ, RTC_DIVIDER_RESET = 6 }; /* dv */
enum { RTC_UIP = 0x80, RTC_VRT = 0x80, RTC_PM = 0x80, RTC_ANY = 0xC0 };
enum { RTC_UF = 0x10, RTC_AF = 0x20, RTC_PF = 0x40, RTC_IRQF = 0x80 }; /* as Ch shows them */

enum {
    RTC_DSE = 0x01,
    RTC_24_HOURS = 0x02,
    RTC_BINARY = 0x04,
    RTC_SQWE = 0x08,
    RTC_UIE = 0x10,
    RTC_AIE = 0x20,
    RTC_PIE = 0x40,
    RTC_SET = 0x80,
};

enum { RTC_CRYSTAL_HZ = 32768, RTC_DIVIDER_COUNTS = 1 << 22, RTC_UIP_RISES = 1 << 21 };

typedef struct {
    chip_bus bus; /* CHIP_BUS(1) */
    bool reset_n;
    bool ps;  /* power sense: the battery is good */
    bool osc; /* an enable: one period of the crystal */
    clock_setting clock;
} rtc146818_inputs;

typedef struct {
    data_drivers data;
    bool irq_n, sqw;
} rtc146818_outputs;

typedef struct {
    rtc146818_inputs in;
    rtc146818_outputs out;
    uint8_t address;
    uint8_t time[RTC_A]; /* bytes 0 to 9 */
    bool uip;
    uint8_t dv, rs, control, flags;
    bool vrt;
    bool fell_back; /* this is October's second hour from one to two */
    bool writing;
    uint32_t divider;
    uint8_t ram[RTC_BYTES];
} rtc146818;

void rtc146818_init(rtc146818 *rtc);
void rtc146818_tick(rtc146818 *rtc);

#endif
