/* Stretches of ticks, on one thread and on two, against the same ticks taken one by one. */
#include <stdlib.h>

#include "bench/workload.h"
#include "check.h"
#include "lockstep/engine.h"
#include "pc/advance.h"
#include "pc/setup.h"

enum { TICKS = 150000, MOST_STOPS = 64, PIT_TICKS = 12, TONE_COUNT = 0x400 };

static bench *open_or_skip(const part *p, engine_kind engine, const char *threads)
{
    setenv("TWINXT_THREADS", threads, true);
    bench *b = bench_open(p, engine);
    if (b == NULL)
        test_skip("this build has no Verilog for the whole PC");
    return b;
}

/* ---- Where a stretch ends */

typedef struct {
    uint64_t at[MOST_STOPS];
    size_t count;
    monitor screen;
} record;

static void sound_a_tone(bench *b, void *context)
{
    /* clang-format off */
    static const uint8_t rom[] = {
        0xB0, 0x99, 0xE6, 0x63, 0xB0, 0xB6, 0xE6, 0x43, /* the 8255; timer 2, square wave */
        0xB0, 0x00, 0xE6, 0x42, 0xB0, TONE_COUNT >> 8, 0xE6, 0x42,
        0xB0, 0x43, 0xE6, 0x61,                         /* the speaker on */
        0xBA, 0xD9, 0x03, 0x40, 0xEE, 0xEB, 0xFC,       /* change the border, for ever */
    };
    /* clang-format on */
    static const uint8_t far_jump[] = {0xEA, 0xD0, 0xFF, 0x00, 0xF0};
    record *r = context;
    xt *pc = bench_state(b);
    pc->in.straps = pc_straps(true, 1, DISPLAY_CGA_80, 0);
    pc->in.connectors.has_cga = pc->in.power_good = true;
    pc_load_rom(b, 0xFFFD0, rom, sizeof rom);
    pc_load_rom(b, 0xFFFF0, far_jump, sizeof far_jump);
    monitor_init(&r->screen, MONITOR_RGBI);
    while (r->count < MOST_STOPS) {
        pc_advance(b, UINT32_MAX, &(pc_monitors){.cga = &r->screen});
        r->at[r->count++] = bench_now(b);
    }
}

static void do_nothing(bench *b, void *state)
{
    (void)b, (void)state;
}

static void every_engine_stops_and_draws_as_single_ticks_do(bench *unused)
{
    (void)unused;
    static record single;
    bench *b = open_or_skip(&xt_part, ENGINE_MODEL, "1");
    bench_surround(b, do_nothing, 0); /* which rules out every short cut */
    bench_run(b, TICKS, sound_a_tone, &single);
    bench_close(b);
    CHECK(single.count > 20);
    CHECK_EQ(single.at[20] - single.at[19], TONE_COUNT / 2 * PIT_TICKS);

    static const struct {
        engine_kind engine;
        const char *threads;
    } ways[] = {{ENGINE_RTL, "1"}, {ENGINE_LOCKSTEP, "1"}, {ENGINE_LOCKSTEP, "2"}};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        static record hurried;
        hurried.count = 0;
        b = open_or_skip(&xt_part, ways[i].engine, ways[i].threads);
        bench_outcome outcome = bench_run(b, TICKS, sound_a_tone, &hurried);
        uint64_t end = bench_now(b);
        bench_close(b);
        CHECK_EQ(outcome, BENCH_OUT_OF_TICKS);
        CHECK_EQ(end, TICKS);
        CHECK(memcmp(single.at, hurried.at, single.count * sizeof single.at[0]) == 0);
        CHECK(memcmp(single.screen.sweeps, hurried.screen.sweeps, sizeof single.screen.sweeps) ==
              0);
    }
}

/* ---- A divergence */

static uint64_t faulty_tick;

/* The model, with one register wrong for one tick. */
static void tick_with_a_glitch(void *model)
{
    xt *pc = model;
    pc->system.pic.imr ^= pc->slots.now == faulty_tick;
    xt_tick(pc);
    pc->system.pic.imr ^= pc->slots.now == faulty_tick;
}

static void a_glitch_of_one_tick_is_found_at_that_tick(bench *unused)
{
    (void)unused;
    part faulty = xt_part;
    faulty.tick = faulty.tick_again = tick_with_a_glitch;
    /* Before the second thread starts; at the end of its first batch; and in the midst of one. */
    static const uint64_t ticks[] = {100, 128 + 256, 128 + 257, 54321};
    for (size_t i = 0; i < 2 * COUNT_OF(ticks); i++) {
        faulty_tick = SET_UP_TICKS + ticks[i / 2];
        bench *b = open_or_skip(&faulty, ENGINE_LOCKSTEP, i % 2 ? "2" : "1");
        bench_outcome outcome = workload_time(workload_find("cpu"), b, TICKS).outcome;
        uint64_t end = bench_now(b);
        size_t differing = 0;
        for (size_t p = 0; p < b->probes.count; p++)
            differing += probe_differs(&b->probes.items[p]);
        bench_close(b);
        CHECK_EQ(outcome, BENCH_DIVERGED);
        CHECK_EQ(end, faulty_tick);
        CHECK_EQ(differing, 1);
    }
}

static const probe *glitching;
static uint64_t glitched_tick;

/* The model, with one signal wrong in the first tick from `faulty_tick` on that compares it. */
static void tick_with_any_glitch(void *model)
{
    const xt *pc = model;
    *glitching->model ^= pc->slots.now == glitched_tick;
    xt_tick(model);
    bool is_compared = glitching->gate == NULL || *glitching->gate;
    if (pc->slots.now >= faulty_tick && pc->slots.now < glitched_tick && is_compared)
        glitched_tick = pc->slots.now;
    *glitching->model ^= pc->slots.now == glitched_tick;
}

/* These reach the second thread on every tick, once in a batch, and between instructions. With
 * Verilator's own tick, all are sent on every tick. */
static void the_second_thread_compares_what_is_seldom_sent(bench *unused)
{
    (void)unused;
    static const char *const names[] = {"core.cpu.ad_o", "core.slots.serial.uart.scr",
                                        "core.cpu.core.registers.words[3]"};
    part faulty = xt_part;
    faulty.tick = faulty.tick_again = tick_with_any_glitch;
    faulty_tick = SET_UP_TICKS + 5000;
    for (size_t i = 0; i < 2 * COUNT_OF(names); i++) {
        bench *b = open_or_skip(&faulty, ENGINE_LOCKSTEP, "2");
        const rtl_class *plain = b->class->plain;
        if (i % 2 && plain != NULL) {
            bench_close(b);
            b = bench_open_with(&faulty, ENGINE_LOCKSTEP, plain, false);
        }
        glitching = probe_find(&b->probes, names[i / 2]);
        glitched_tick = UINT64_MAX;
        bench_outcome outcome = workload_time(workload_find("cpu"), b, TICKS).outcome;
        uint64_t end = bench_now(b);
        bench_close(b);
        CHECK_EQ(outcome, BENCH_DIVERGED);
        CHECK_EQ(end, glitched_tick);
    }
}

static const test_case cases[] = {
    TEST(every_engine_stops_and_draws_as_single_ticks_do),
    TEST(a_glitch_of_one_tick_is_found_at_that_tick),
    TEST(the_second_thread_compares_what_is_seldom_sent),
};
const test_suite stretch_suite = SUITE(NULL, cases);
