/* m24_run against plain ticks: after stretches of any length the same pictures, the same stop, and
 * the same state. */
#include "check.h"
#include "stimulus/m24.h"

#include <string.h>

static m24 quick;
static m24_stretch video;

/* All that lockstep would compare: the memories, or else the outputs and registers. */
static void compare(const part *p, const uint8_t *by_ticks, const uint8_t *by_run, bool memories)
{
    for (const signal_entry *s = p->signals; s < p->signals + p->signal_count; s++) {
        if (s->kind == SIGNAL_CHILD)
            compare(s->child, by_ticks + s->offset, by_run + s->offset, memories);
        else if (s->kind != SIGNAL_INPUT && (s->kind == SIGNAL_MEMORY) == memories &&
                 memcmp(by_ticks + s->offset, by_run + s->offset, s->size) != 0)
            test_fail(__FILE__, __LINE__, s->name);
    }
}

static void run_both(m24 *plain, uint32_t ticks)
{
    memcpy(&quick.in, &plain->in, sizeof quick.in);
    uint32_t ran = m24_run(&quick, ticks, &video);

    uint32_t attention = m24_attention(plain), done = 0, words = 0;
    for (; done < ticks && m24_attention(plain) == attention; done++) {
        m24_tick(plain);
        CHECK(done < ran && video.dots[done] == m24_display_dot(&plain->display.out));
        if (plain->slots.mda.out.strobe)
            CHECK_EQ(video.cards.words[words++].video, plain->slots.mda.out.word.video);
    }
    CHECK_EQ(ran, done);
    CHECK_EQ(video.cards.word_count, words);
    compare(&m24_part, (const uint8_t *)plain, (const uint8_t *)&quick, false);
}

static void play_episode(bench *b, void *context)
{
    enum { EPISODE_TICKS = 100000 };
    m24 *plain = bench_state(b);
    m24_restart_at_random(b, context);
    memcpy(&quick, plain, sizeof quick);
    while (plain->slots.now < EPISODE_TICKS) {
        m24_stir(plain, context);
        run_both(plain, 1 + rng_skewed(context, 10));
    }
    compare(&m24_part, (const uint8_t *)plain, (const uint8_t *)&quick, true);
}

static void random_programs_run_as_by_ticks(bench *b)
{
    enum { EPISODES = 20 };
    for (unsigned seed = 0; seed < EPISODES; seed++) {
        b = bench_open(&m24_part, ENGINE_MODEL);
        CHECK(b != NULL);
        CHECK_EQ(bench_run(b, BENCH_UNLIMITED, play_episode, &(rng){seed}), BENCH_RETURNED);
        bench_close(b);
    }
}

static const test_case cases[] = {TEST(random_programs_run_as_by_ticks)};
const test_suite m24_run_suite = SUITE(NULL, cases);
