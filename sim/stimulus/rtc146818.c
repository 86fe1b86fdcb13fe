/* Times just short of each kind of carry, and a program that uses the bus all through the update.
 */
#include "chips/rtc146818.h"
#include "parts.h"
#include "stimulus/cycles.h"
#include "stimulus/hurry.h"
#include "stimulus/rng.h"

enum { UPDATE_STARTS = 1024, FAST_UPDATE_ENDS = 2064, SLOW_UPDATE_ENDS = 9344 };

typedef struct {
    rng *r;
    unsigned pace; /* of the crystal; 0 stops it */
} crystal;

static void run_crystal(bench *b, void *state)
{
    const crystal *c = state;
    ((rtc146818 *)bench_state(b))->in.osc = c->pace != 0 && rng_one_in(c->r, c->pace);
}

static void put(bench *b, unsigned address, unsigned value)
{
    write_port_for(b, RTC_ADDRESS, (uint8_t)address, 1);
    write_port_for(b, RTC_DATA, (uint8_t)value, 1);
}

static void get(bench *b, rng *r, unsigned address)
{
    write_port_for(b, RTC_ADDRESS, (uint8_t)address, 1);
    read_port_for(b, RTC_DATA, rng_between(r, 1, 4));
}

static unsigned coded(bench *b, unsigned number)
{
    bool binary = ((const rtc146818 *)bench_state(b))->control & RTC_BINARY;
    return binary ? number : number / 10 << 4 | number % 10;
}

/* Mostly this number; else a neighbour, or one that is a bit away, or anything. */
static unsigned about(bench *b, rng *r, unsigned number)
{
    switch (rng_below(r, 24)) {
    case 0: return rng_byte(r);
    case 1: return coded(b, rng_below(r, number + 1));
    case 2: return coded(b, number + 1);
    case 3:
    case 4: return coded(b, number) ^ 1U << rng_below(r, 8);
    default: return coded(b, number);
    }
}

static void set_time(bench *b, rng *r)
{
    const rtc146818 *rtc = bench_state(b);
    unsigned month = rng_one_in(r, 2) ? rng_between(r, 1, 12) : rng_one_in(r, 2) ? 2 : 12;
    unsigned date = month == 2 ? rng_between(r, 27, 29) : rng_between(r, 29, 31);
    unsigned weekday = rng_between(r, 1, 7);
    unsigned hour = rtc->control & RTC_24_HOURS ? 23 : 11;
    unsigned pm = rtc->control & RTC_24_HOURS || rng_one_in(r, 4) ? 0 : RTC_PM;
    if (rng_one_in(r, 4)) { /* the clocks may change */
        month = rng_one_in(r, 2) ? 4 : 10;
        date = rng_between(r, 22, 26);
        weekday = hour = 1;
        pm = 0;
    } else if (rng_one_in(r, 6)) {
        hour = rng_between(r, 8, 12);
    }
    put(b, RTC_SECONDS, about(b, r, 59));
    put(b, RTC_MINUTES, about(b, r, 59));
    put(b, RTC_HOURS, about(b, r, hour) | pm);
    put(b, RTC_WEEKDAY, about(b, r, weekday));
    put(b, RTC_DATE, about(b, r, date));
    put(b, RTC_MONTH, about(b, r, month));
    put(b, RTC_YEAR, about(b, r, rng_one_in(r, 3) ? 99 : rng_below(r, 100)));
}

/* The time that the next update will bring, or nearly. */
static void set_alarm(bench *b, rng *r)
{
    rtc146818 later = *(const rtc146818 *)bench_state(b);
    later.in = (rtc146818_inputs){.bus = CHIP_BUS_IDLE, .reset_n = true, .osc = true};
    later.uip = true;
    later.divider = RTC_UIP_RISES + SLOW_UPDATE_ENDS;
    rtc146818_tick(&later);
    for (unsigned byte = RTC_SECONDS; byte <= RTC_HOURS; byte += 2) {
        unsigned alarm = rng_one_in(r, 4) ? rng_byte(r) | RTC_ANY : later.time[byte];
        put(b, byte + 1, rng_one_in(r, 4) ? alarm ^ 1U << rng_below(r, 8) : alarm);
    }
}

static void set_by_pins(bench *b, rng *r)
{
    clock_setting *clock = &((rtc146818 *)bench_state(b))->in.clock;
    uint8_t *const bytes[] = {&clock->month, &clock->day, &clock->hour, &clock->minute,
                              &clock->second};
    for (size_t i = 0; i < COUNT_OF(bytes); i++)
        *bytes[i] = rng_byte(r);
    clock->year = (uint16_t)rng_next(r);
    clock->weekday = (uint8_t)rng_below(r, 8);
    clock->set = true;
    if (rng_one_in(r, 2))
        write_port_for(b, RTC_DATA, rng_byte(r), 1);
    bench_tick(b);
    clock->set = false;
    get(b, r, RTC_CENTURY);
}

/* Pulls a pin low, at times in the middle of a strobe. */
static void drop(bench *b, rng *r, bool *pin)
{
    chip_bus *bus = &((rtc146818 *)bench_state(b))->in.bus;
    bool *strobe_n = rng_one_in(r, 2) ? &bus->rd_n : &bus->wr_n;
    bus->cs_n = *strobe_n = false;
    bench_ticks(b, rng_below(r, 2));
    *pin = false;
    *strobe_n = rng_one_in(r, 2);
    bench_tick(b);
    *pin = bus->cs_n = *strobe_n = true;
}

static void meddle(bench *b, rng *r)
{
    rtc146818_inputs *in = &((rtc146818 *)bench_state(b))->in;
    unsigned address = rng_one_in(r, 2) ? rng_below(r, RTC_FIRST_RAM) : rng_byte(r);
    switch (rng_below(r, 24)) {
    case 0: scramble_bus(b, r, 0); break;
    case 1: drop(b, r, rng_one_in(r, 2) ? &in->reset_n : &in->ps); break;
    case 2: put(b, rng_between(r, RTC_A, RTC_D), rng_byte(r)); break;
    case 3:
    case 4:
    case 5: put(b, address, rng_byte(r)); break;
    case 6:
    case 7:
    case 8:
    case 9: get(b, r, RTC_C); break;
    default: get(b, r, address);
    }
}

/* A second is too long to wait, so the divider is put just short of each count that matters. */
static void approach(bench *b, rng *r, uint32_t count)
{
    const rtc146818 *rtc = bench_state(b);
    uint32_t period = rtc->dv == RTC_32_KHZ ? 128 : rtc->dv == RTC_1_MHZ ? 4 : 1;
    uint32_t odd = rng_one_in(r, 4) ? rng_below(r, period) : 0;
    hurry(b, "divider", (count + odd - period * rng_between(r, 1, 6)) % RTC_DIVIDER_COUNTS);
    if (rng_one_in(r, 2))
        meddle(b, r);
    bench_ticks(b, 8);
}

static void update(bench *b, rng *r)
{
    const rtc146818 *rtc = bench_state(b);
    if (!may_hurry(b) && rng_one_in(r, 8)) {
        put(b, RTC_A, RTC_DIVIDER_RESET << 4);
        put(b, RTC_A, RTC_32_KHZ << 4 | rng_below(r, 16));
        bench_ticks(b, RTC_CRYSTAL_HZ / 2 - 4);
        for (unsigned i = 0; i < 16; i++)
            meddle(b, r);
    }
    approach(b, r, RTC_UIP_RISES);
    approach(b, r, RTC_UIP_RISES + UPDATE_STARTS);
    if (rng_one_in(r, 4))
        approach(b, r, RTC_UIP_RISES + rng_below(r, SLOW_UPDATE_ENDS));
    approach(b, r, RTC_UIP_RISES + (rtc->dv == RTC_32_KHZ ? SLOW_UPDATE_ENDS : FAST_UPDATE_ENDS));
}

void rtc146818_fuzz(bench *b, rng *r)
{
    crystal *c = bench_surroundings(b);
    if (c == NULL)
        c = bench_surround(b, run_crystal, sizeof *c);
    *c = (crystal){r, rng_one_in(r, 4) ? 2 : 1};

    unsigned dv = rng_one_in(r, 16) ? rng_below(r, 8) : rng_below(r, RTC_32_KHZ + 1);
    put(b, RTC_A, (rng_byte(r) & 0x8FU) | dv << 4);
    put(b, RTC_B, rng_one_in(r, 16) ? rng_byte(r) : rng_below(r, RTC_SET));
    set_time(b, r);
    if (rng_one_in(r, 3))
        set_alarm(b, r);
    update(b, r);
    get(b, r, RTC_C);

    for (unsigned i = 0; i < 2; i++) {
        unsigned stage = rng_between(r, 5, 22);
        approach(b, r, rng_next(r) << stage);
    }
    if (rng_one_in(r, 4)) { /* another hour ends */
        put(b, RTC_SECONDS, coded(b, 59));
        put(b, RTC_MINUTES, coded(b, 59));
        update(b, r);
    }
    if (rng_one_in(r, 16))
        set_by_pins(b, r);
}
