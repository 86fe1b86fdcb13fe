/* The tick that tools/quicken writes, and the comparison that reads its mirror. */
#include <string.h>

#include "bench/workload.h"
#include "check.h"
#include "lockstep/engine.h"
#include "lockstep/lines.h"
#include "machines/xt.h"
#include "stimulus/rng.h"

enum { FUZZ_TICKS = 100000, BROKEN_TICKS = 1000, SEED = 5 };

static const rtl_class *quick_class(const part *p)
{
    for (const rtl_class *const *rtl = all_rtl; *rtl != NULL; rtl++)
        if (strcmp((*rtl)->name, p->name) == 0 && (*rtl)->plain != NULL)
            return *rtl;
    test_skip("this build has no rewritten tick for the part");
}

static void fuzz(bench *b, void *context)
{
    for (;;) {
        bench_part(b)->fuzz(b, context);
        bench_tick(b);
    }
}

/* Both equal the C twin on every tick of the same stimulus, and so each other. */
static void check_both_ticks(const part *p)
{
    const rtl_class *classes[] = {quick_class(p), quick_class(p)->plain};
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        bench *b = bench_open_with(p, ENGINE_LOCKSTEP, classes[i], false);
        rng r = {SEED};
        bench_outcome outcome = bench_run(b, FUZZ_TICKS, fuzz, &r);
        bench_close(b);
        CHECK_EQ(outcome, BENCH_OUT_OF_TICKS);
    }
}

static void the_board_is_the_same_with_either_tick(bench *unused)
{
    (void)unused;
    check_both_ticks(&board_part);
}

static void the_pc_is_the_same_with_either_tick(bench *unused)
{
    (void)unused;
    check_both_ticks(&xt_part);
}

static void the_at_is_the_same_with_either_tick(bench *unused)
{
    (void)unused;
    check_both_ticks(&at_part);
}

static void the_m24_is_the_same_with_either_tick(bench *unused)
{
    (void)unused;
    check_both_ticks(&m24_part);
}

/* ---- The lines that a tick says it has written */

static const rtl_class *audited;
static size_t lines_changed, lines_passed_over, lines_changed_unnoted;

static void tick_and_audit(void *rtl)
{
    static uint8_t before[NOTED_LINES][LINE_BYTES];
    rtl_mirror mirror = audited->mirror(rtl);
    size_t lines = mirror.lines < NOTED_LINES ? mirror.lines : NOTED_LINES;
    memcpy(before, mirror.start, lines * LINE_BYTES);
    audited->tick(rtl);
    for (size_t i = 0; i < lines; i++) {
        bool changed = memcmp(before[i], mirror.start + i * LINE_BYTES, LINE_BYTES) != 0;
        bool noted = *mirror.written >> i & 1;
        lines_changed += changed;
        lines_passed_over += !noted;
        lines_changed_unnoted += changed && !noted;
    }
}

static void a_tick_notes_every_line_that_it_changes(bench *unused)
{
    (void)unused;
    audited = quick_class(&xt_part);
    rtl_class auditor = *audited;
    auditor.tick = tick_and_audit;
    bench *b = bench_open_with(&xt_part, ENGINE_RTL, &auditor, false);
    rng r = {SEED};
    bench_run(b, 5 * FUZZ_TICKS, fuzz, &r);
    bench_close(b);
    CHECK_EQ(lines_changed_unnoted, 0);
    CHECK(lines_changed > FUZZ_TICKS);
    CHECK(lines_passed_over > lines_changed);
}

/* ---- A state of the clock that no phase was made for */

static void break_the_ring(void *context, const char *path, const rtl_variable *variable)
{
    if (strstr(path, "clock8284.ring") != NULL) {
        *(uint8_t *)variable->data = 3;
        *(bool *)context = true;
    }
}

static void go_on(bench *b, void *context)
{
    (void)context;
    for (;;)
        bench_tick(b);
}

static void both_ticks_agree_when_the_clock_is_broken(bench *unused)
{
    (void)unused;
    const rtl_class *classes[] = {quick_class(&xt_part), quick_class(&xt_part)->plain};
    bench *b[2];
    for (size_t i = 0; i < 2; i++) {
        b[i] = bench_open_with(&xt_part, ENGINE_RTL, classes[i], false);
        workload_time(workload_find("cpu"), b[i], 1);
        bool broken = false;
        classes[i]->each_variable(b[i]->rtl, break_the_ring, &broken);
        classes[i]->registers_changed(b[i]->rtl);
        CHECK(broken);
    }
    size_t differing = 0;
    for (int tick = 0; tick < BROKEN_TICKS; tick++) {
        for (size_t i = 0; i < 2; i++)
            bench_run(b[i], bench_now(b[i]) + 1, go_on, NULL);
        differing += memcmp(b[0]->model, b[1]->model, offsetof(xt, rom)) != 0;
    }
    bench_close(b[0]);
    bench_close(b[1]);
    CHECK_EQ(differing, 0);
}

/* ---- The comparison */

static size_t unnoticed_bits(bench *b, const probe *p)
{
    size_t unnoticed = 0;
    uint32_t value = probe_model_value(p);
    for (unsigned bit = 0; bit < p->bits; bit++) {
        store_field(p->model, p->size, value ^ 1U << bit);
        unnoticed += twins_agree(b->comparison);
    }
    store_field(p->model, p->size, value);
    return unnoticed;
}

static void reach_an_instruction(bench *b, void *context)
{
    do
        bench_tick(b);
    while (!*(const bool *)context);
}

static void every_bit_of_every_signal_is_compared(bench *unused)
{
    (void)unused;
    bench *b = bench_open_with(&xt_part, ENGINE_LOCKSTEP, quick_class(&xt_part), false);
    workload_time(workload_find("cpu"), b, 1);
    bench_run(b, 2 * bench_now(b), reach_an_instruction,
              probe_find(&b->probes, "core.cpu.core.queue.boundary")->model);
    bool agreed = twins_agree(b->comparison);
    size_t unnoticed = 0;
    for (const probe *p = b->probes.items; p < b->probes.items + b->probes.count; p++)
        if (p->kind == SIGNAL_OUTPUT || p->kind == SIGNAL_REGISTER)
            unnoticed += unnoticed_bits(b, p);
    bench_close(b);
    CHECK(agreed);
    CHECK_EQ(unnoticed, 0);
}

static const test_case cases[] = {
    TEST(the_board_is_the_same_with_either_tick),  TEST(the_pc_is_the_same_with_either_tick),
    TEST(the_at_is_the_same_with_either_tick),     TEST(the_m24_is_the_same_with_either_tick),
    TEST(a_tick_notes_every_line_that_it_changes), TEST(both_ticks_agree_when_the_clock_is_broken),
    TEST(every_bit_of_every_signal_is_compared),
};
const test_suite quicken_suite = SUITE(NULL, cases);
