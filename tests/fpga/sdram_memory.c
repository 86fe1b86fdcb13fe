/* The SDRAM controller, between the C twins of the DRAM's control and of the DRAM that it replaces,
 * and the model of an SDRAM. Each test runs with the XT's bytes, and with words at 24 MHz. */
#include <stdlib.h>

#include "allocate.h"
#include "fpga/support/rule_checks.h"
#include "fpga/support/sdram_cells.h"
#include "stimulus/rng.h"

enum { COMMAND_TICKS = 6, DUE_TICK = 5, REFRESH_PERIOD = 216, BUSY_ADDRESSES = 64 };
enum { MOST_LANES = 2, CELL_BITS = 9, TICK_24MHZ_PS = 41667 };

/* clang-format off */
#define PINS(X)                                                                                    \
    X(a) X(memr_n) X(memw_n) X(cas_n) X(we_n) X(md_o) X(md_i) X(ready) X(sdram_ras_n)              \
    X(sdram_cas_n) X(sdram_we_n) X(sdram_a) X(sdram_dqm) X(sdram_dq_o) X(sdram_dq_oe) X(sdram_dq_i)
#define DECLARE(name) pin name;
#define FIND(name) r->name = circuit_pin(&r->c, #name);
/* clang-format on */

typedef struct {
    circuit c;
    PINS(DECLARE)
    sdram_model sdram;
    unsigned lanes;
    dram_control control[MOST_LANES];
    dram4164 dram[MOST_LANES];
    picoseconds now, period;
    unsigned late; /* reads whose data came a tick after the DRAM's */
} rig;

static void tick(rig *r)
{
    uint32_t cas_n = 0, md_o = 0;
    for (unsigned lane = 0; lane < r->lanes; lane++) {
        cas_n |= (uint32_t)r->control[lane].out.cas_n << DRAM_BANKS * lane;
        md_o |= (uint32_t)r->control[lane].out.md_o << CELL_BITS * lane;
    }
    pin_set(r->cas_n, cas_n);
    pin_set(r->we_n, r->control[0].out.we_n);
    pin_set(r->md_o, md_o);
    circuit_settle(&r->c);

    sdram_pins pins = {.a = (uint16_t)pin_get(r->sdram_a),
                       .dq = (uint16_t)pin_get(r->sdram_dq_o),
                       .command = (uint8_t)(pin_get(r->sdram_ras_n) << 2 |
                                            pin_get(r->sdram_cas_n) << 1 | pin_get(r->sdram_we_n)),
                       .dqm = (uint8_t)pin_get(r->sdram_dqm),
                       .cke = true,
                       .dq_driven = pin_get(r->sdram_dq_oe)};
    sdram_model_pins(&r->sdram, r->now, false, pins);
    sdram_model_pins(&r->sdram, r->now + r->period / 2, true, pins);
    r->now += r->period;
    pin_set(r->sdram_dq_i, sdram_model_dq(&r->sdram, r->now));
    circuit_tick(&r->c);

    for (unsigned lane = 0; lane < r->lanes; lane++) {
        const dram_control_outputs *out = &r->control[lane].out;
        r->dram[lane].in =
            (dram4164_inputs){UINT32_MAX, out->ras_n, out->cas_n, out->ma, out->we_n, out->md_o};
        dram4164_tick(&r->dram[lane]);
        dram_control_tick(&r->control[lane]);
    }
    CHECK_KEPT(r->sdram.rules);
}

static void set_commands(rig *r, bool memr_n, bool memw_n)
{
    pin_set(r->memr_n, memr_n);
    pin_set(r->memw_n, memw_n);
    for (unsigned lane = 0; lane < r->lanes; lane++) {
        r->control[lane].in.memr_n = memr_n;
        r->control[lane].in.memw_n = memw_n;
    }
}

static rig *start_up(unsigned lanes)
{
    static rig *r;
    free(r);
    r = allocate(sizeof *r);
    r->c = open_block(lanes == 1 ? "sdram_memory" : "sdram_memory_m24");
    r->period = lanes == 1 ? TICK_PS : TICK_24MHZ_PS;
    r->lanes = lanes;
    PINS(FIND)
    for (unsigned lane = 0; lane < lanes; lane++) {
        dram4164_init(&r->dram[lane]);
        dram_control_init(&r->control[lane]);
        r->control[lane].in = (dram_control_inputs){.dack0_n = true, .check_n = true};
        for (uint32_t a = 0; a < COUNT_OF(r->dram[lane].cells); a++)
            r->dram[lane].cells[a] = sdram_cell(&r->sdram, a, lane, lanes);
    }
    set_commands(r, true, true);
    circuit_set(&r->c, "clock_good", 1);
    while (!pin_get(r->ready)) {
        CHECK(r->now < MS);
        tick(r);
    }
    return r;
}

/* Each lane that has its bit set in `enabled` takes its own byte of `written`, or is read. */
typedef struct {
    uint32_t a;
    unsigned enabled;
    int written; /* or READ */
} access;
enum { READ = -1, ALL_LANES = 3 };

/* One command and the gap after it. In every tick but the fifth, md_i is what the DRAM gives. */
static void cycle(rig *r, access what, unsigned length, unsigned gap)
{
    pin_set(r->a, what.a);
    for (unsigned lane = 0; lane < r->lanes; lane++) {
        dram_control_inputs *in = &r->control[lane].in;
        in->banks = (uint8_t)(what.enabled >> lane & 1 ? DRAM_BANKS / r->lanes : 0);
        in->a = what.a / r->lanes;
        in->d = (uint8_t)((unsigned)what.written >> 8 * lane);
    }
    for (unsigned n = 0; n < length + gap; n++) {
        set_commands(r, n >= length || what.written != READ, n >= length || what.written == READ);
        uint32_t q = 0;
        for (unsigned lane = 0; lane < r->lanes; lane++)
            q |= (uint32_t)r->dram[lane].out.q << CELL_BITS * lane;
        if (n == DUE_TICK - 1)
            r->late += pin_get(r->md_i) != q;
        else
            CHECK_EQ(pin_get(r->md_i), q);
        tick(r);
    }
}

/* Most cycles go to a few addresses, all over the megabyte, so that what is written is read. */
static void random_cycle(rig *r, rng *random, unsigned gap)
{
    rng place = {rng_one_in(random, 8) ? rng_next(random) : rng_below(random, BUSY_ADDRESSES)};
    access what = {rng_next(&place) & ADDRESS_MASK, ALL_LANES, READ};
    if (r->lanes > 1)
        what.enabled = rng_between(random, 1, ALL_LANES);
    if (rng_one_in(random, 2))
        what.written = (int)rng_below(random, 0x10000);
    unsigned waits = rng_one_in(random, 4) ? rng_below(random, 8) : 0;
    cycle(r, what, COMMAND_TICKS + waits * TICKS_PER_CLOCK, gap);
}

static void a_busy_bus_is_answered_as_by_the_dram(bench *b)
{
    (void)b;
    for (unsigned lanes = 1; lanes <= MOST_LANES; lanes++) {
        rig *r = start_up(lanes);
        rng random = {1};
        while (r->now < 70 * MS)
            random_cycle(r, &random, COMMAND_TICKS + rng_skewed(&random, 3) * TICKS_PER_CLOCK);
        CHECK_EQ(r->late, 0);
        for (unsigned lane = 0; lane < lanes; lane++)
            for (uint32_t a = 0; a < COUNT_OF(r->dram[lane].cells); a++)
                CHECK_EQ(sdram_cell(&r->sdram, a, lane, lanes), r->dram[lane].cells[a]);
    }
}

/* As while the CPU is halted, when only the PC's own refresh makes commands. */
static void one_command_in_15_us_leaves_gaps_enough(bench *b)
{
    (void)b;
    for (unsigned lanes = 1; lanes <= MOST_LANES; lanes++) {
        rig *r = start_up(lanes);
        unsigned period = (unsigned)(REFRESH_PERIOD * TICK_PS / r->period);
        for (uint32_t a = 0; r->now < 70 * MS; a++)
            cycle(r, (access){a, ALL_LANES, READ}, COMMAND_TICKS, period - COMMAND_TICKS);
        CHECK_EQ(r->late, 0);
    }
}

static void a_forced_refresh_leaves_the_data_in_time(bench *b)
{
    (void)b;
    for (unsigned lanes = 1; lanes <= MOST_LANES; lanes++) {
        rig *r = start_up(lanes);
        rng random = {2};
        while (r->now < 140 * MS)
            random_cycle(r, &random,
                         (unsigned)(rng_between(&random, 21000, 42000) * NS / r->period));
        CHECK(r->late > 0);
    }
}

static void an_idle_bus_loses_nothing(bench *b)
{
    (void)b;
    for (unsigned lanes = 1; lanes <= MOST_LANES; lanes++) {
        rig *r = start_up(lanes);
        cycle(r, (access){0x9FFFF, ALL_LANES, 0xC35A}, COMMAND_TICKS,
              (unsigned)(130 * MS / r->period));
        cycle(r, (access){0x9FFFF, ALL_LANES, READ}, COMMAND_TICKS, COMMAND_TICKS);
    }
}

static const test_case cases[] = {
    TEST(a_busy_bus_is_answered_as_by_the_dram),
    TEST(one_command_in_15_us_leaves_gaps_enough),
    TEST(a_forced_refresh_leaves_the_data_in_time),
    TEST(an_idle_bus_loses_nothing),
};
const test_suite sdram_memory_suite = SUITE(NULL, cases);
