/* The displays' runs against plain ticks: the same picture, and the same state to the byte, from
 * wherever the fuzzer leaves a card and whatever the bus does next. */
#include "cards/cga.h"
#include "cards/m24_display.h"
#include "cards/mda.h"
#include "check.h"
#include "stimulus/rng.h"

#include <string.h>

enum { EPISODES = 60, RUNS = 400, RUN_BITS = 8, LONGEST_RUN = 1 << RUN_BITS };

static bool same_bytes(const void *a, const void *b, size_t size)
{
    return memcmp(a, b, size) == 0;
}

/* Starts a cycle with the card, or ends one, or leaves the bus idle. */
static void move_bus(rng *r, io_channel *bus, unsigned ports, uint32_t memory)
{
    bool idle = bus->ior_n && bus->iow_n && bus->memr_n && bus->memw_n;
    bus->ior_n = bus->iow_n = bus->memr_n = bus->memw_n = true;
    bus->reset_drv = rng_one_in(r, 1000);
    if (!idle || rng_one_in(r, 2))
        return;
    bool *const strobes[] = {&bus->ior_n, &bus->iow_n, &bus->memr_n, &bus->memw_n};
    unsigned kind = rng_below(r, COUNT_OF(strobes));
    *strobes[kind] = false;
    bus->a = kind < 2 ? ports + rng_below(r, 16) : memory + rng_below(r, 0x10000);
    bus->d_i = (uint8_t)rng_skewed(r, 8);
}

static void compare_cga_runs(bench *b, void *context)
{
    static cga plain, quick;
    rng *r = context;
    cga_fuzz(b, r);
    memcpy(&plain, bench_state(b), sizeof plain);
    memcpy(&quick, &plain, sizeof plain);

    for (unsigned run = 0; run < RUNS; run++) {
        move_bus(r, &plain.in.bus, CGA_CRTC, CGA_MEMORY);
        plain.in.pen_strobe = rng_one_in(r, 30);
        memcpy(&quick.in, &plain.in, sizeof plain.in);
        uint8_t dots[LONGEST_RUN];
        uint32_t ticks = rng_skewed(r, RUN_BITS);
        cga_run(&quick, ticks, dots);
        for (uint32_t i = 0; i < ticks; i++) {
            cga_tick(&plain);
            CHECK_EQ(dots[i], cga_dot(&plain.out));
        }
        CHECK(same_bytes(&quick, &plain, sizeof plain));
    }
}

static void compare_mda_runs(bench *b, void *context)
{
    static mda plain, quick;
    rng *r = context;
    mda_fuzz(b, r);
    memcpy(&plain, bench_state(b), sizeof plain);
    memcpy(&quick, &plain, sizeof plain);

    for (unsigned run = 0; run < RUNS; run++) {
        move_bus(r, &plain.in.bus, MDA_CRTC, MDA_MEMORY);
        memcpy(&quick.in, &plain.in, sizeof plain.in);
        mda_word words[MDA_WORDS_IN(LONGEST_RUN)];
        uint32_t ticks = rng_skewed(r, RUN_BITS);
        uint32_t count = mda_run(&quick, ticks, words);
        CHECK(count <= MDA_WORDS_IN(ticks));
        uint32_t strobes = 0;
        for (uint32_t i = 0; i < ticks; i++) {
            mda_tick(&plain);
            if (plain.out.strobe)
                CHECK(same_bytes(&words[strobes++], &plain.out.word, sizeof *words));
        }
        CHECK_EQ(count, strobes);
        CHECK(same_bytes(&quick, &plain, sizeof plain));
    }
}

static void compare_m24_runs(bench *b, void *context)
{
    static m24_display plain, quick;
    rng *r = context;
    m24_display_fuzz(b, r);
    memcpy(&plain, bench_state(b), sizeof plain);
    memcpy(&quick, &plain, sizeof plain);

    for (unsigned run = 0; run < RUNS; run++) {
        io_channel *bus = &plain.in.bus;
        move_bus(r, bus, CGA_CRTC, CGA_MEMORY);
        plain.in.mem = (m24_display_bus){bus->a, false, bus->memr_n, bus->memw_n, bus->d_i};
        plain.in.pen_strobe = rng_one_in(r, 30);
        memcpy(&quick.in, &plain.in, sizeof plain.in);
        uint8_t dots[LONGEST_RUN];
        uint32_t ticks = rng_skewed(r, RUN_BITS);
        m24_display_run(&quick, ticks, dots);
        for (uint32_t i = 0; i < ticks; i++) {
            m24_display_tick(&plain);
            CHECK_EQ(dots[i], m24_display_dot(&plain.out));
        }
        CHECK(same_bytes(&quick, &plain, sizeof plain));
    }
}

static void play_episodes(const part *card, void (*episode)(bench *b, void *context))
{
    rng r = {1};
    bench *b = bench_open(card, ENGINE_MODEL);
    CHECK(b != NULL);
    for (unsigned i = 0; i < EPISODES; i++)
        CHECK_EQ(bench_run(b, BENCH_UNLIMITED, episode, &r), BENCH_RETURNED);
    bench_close(b);
}

static void cga_run_is_so_many_ticks(bench *none)
{
    (void)none;
    play_episodes(&cga_part, compare_cga_runs);
}

static void mda_run_is_so_many_ticks(bench *none)
{
    (void)none;
    play_episodes(&mda_part, compare_mda_runs);
}

static void m24_display_run_is_so_many_ticks(bench *none)
{
    (void)none;
    play_episodes(&m24_display_part, compare_m24_runs);
}

static const test_case cases[] = {TEST(cga_run_is_so_many_ticks), TEST(mda_run_is_so_many_ticks),
                                  TEST(m24_display_run_is_so_many_ticks)};
const test_suite video_runs_suite = SUITE(NULL, cases);
