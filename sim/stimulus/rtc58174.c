/* The clock is set to just before a carry, or to nonsense, and then read and written while its
 * crystal runs absurdly fast. */
#include "chips/rtc58174.h"
#include "parts.h"
#include "stimulus/cycles.h"
#include "stimulus/rng.h"

typedef struct {
    rng *r;
    unsigned pace; /* ticks in a period of the crystal, on average */
} crystal;

static void swing(bench *b, void *state)
{
    crystal *c = state;
    ((rtc58174 *)bench_state(b))->in.osc = rng_one_in(c->r, c->pace);
}

/* Mostly `last`; now and then a bit away from it, or anything. */
static uint8_t around(rng *r, unsigned last)
{
    switch (rng_below(r, 12)) {
    case 0: return rng_byte(r);
    case 1: return (uint8_t)(last ^ 1U << rng_below(r, 8));
    case 2: return (rng_byte(r) & 0xF0) | 9;
    default: return (uint8_t)last;
    }
}

static void set_clock(bench *b, rng *r)
{
    static const uint8_t last_days[] = {0x28, 0x29, 0x30, 0x31}, special_months[] = {0x02, 0x12};
    clock_setting *time = &((rtc58174 *)bench_state(b))->in.clock;
    time->year = (uint16_t)rng_next(r);
    time->month = rng_one_in(r, 2) ? rng_byte(r) : special_months[rng_below(r, 2)];
    time->day = around(r, last_days[rng_below(r, 4)]);
    time->weekday = rng_byte(r) & 7;
    time->hour = around(r, 0x23);
    time->minute = around(r, 0x59);
    time->second = around(r, 0x59);
    time->set = true;
    bench_tick(b);
    time->set = false;
}

static void act(bench *b, rng *r)
{
    unsigned port = rng_below(r, 16), strobe = rng_between(r, 1, 3);
    uint8_t byte = rng_byte(r);
    switch (rng_below(r, 8)) {
    case 0: scramble_bus(b, r, 0); break;
    case 1:
    case 2: write_port_for(b, port, byte, strobe); break;
    case 3: read_port_for(b, RTC58174_INTERVAL, strobe); break;
    default: read_port_for(b, port, strobe);
    }
}

/* In test mode, where the longest interval is 3,600 periods. */
static void time_intervals(bench *b, rng *r, crystal *c)
{
    const rtc58174 *rtc = bench_state(b);
    write_port_for(b, RTC58174_TEST, RTC58174_TEST_MODE, 1);
    write_port_for(b, RTC58174_INTERVAL, rng_byte(r), 1);
    c->pace = 1;
    for (unsigned rounds = 0; rounds < 3; rounds++) {
        while (rtc->timing) {
            if (rng_one_in(r, 4))
                read_port_for(b, RTC58174_INTERVAL, 1);
            bench_tick(b);
        }
        if (rng_one_in(r, 3))
            write_port_for(b, RTC58174_INTERVAL, rng_byte(r) & (rng_one_in(r, 2) ? 0xF8 : 0xFF), 1);
        for (unsigned n = rng_below(r, 5); n > 0; n--)
            read_port_for(b, RTC58174_INTERVAL, 1);
    }
}

void rtc58174_fuzz(bench *b, rng *r)
{
    crystal *c = bench_surroundings(b);
    if (!c)
        c = bench_surround(b, swing, sizeof *c);
    *c = (crystal){r, 1U << rng_below(r, 5)};

    for (unsigned n = rng_below(r, 20); n > 0; n--)
        act(b, r);
    set_clock(b, r);
    if (rng_one_in(r, 200)) { /* through the divider, as in life */
        c->pace = 1;
        bench_ticks(b, rng_below(r, RTC58174_HZ / 4));
    } else if (rng_one_in(r, 100)) {
        time_intervals(b, r, c);
    } else {
        if (rng_one_in(r, 3))
            write_port_for(b, RTC58174_YEARS, rng_byte(r), 1);
        write_port_for(b, RTC58174_TEST, RTC58174_TEST_MODE, 1);
        if (rng_one_in(r, 2))
            bench_ticks(b, 10 * c->pace);
    }
}
