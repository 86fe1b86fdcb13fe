/* at_run against plain ticks: a stretch of any length has the same dots, stops at the same tick,
 * and leaves the same state. */
#include "check.h"
#include "machines/support/same_state.h"
#include "stimulus/at.h"

#include <string.h>

enum { EPISODES = 12, EPISODE_TICKS = 300000 };

static bool same(const at *a, const at *b, size_t from, size_t to)
{
    const char *field = differing_field(&at_layout, a, b, &(span){.from = from, .to = to});
    if (field != NULL)
        printf("`%s` differs\n", field);
    return field == NULL;
}

static void play_episode(bench *b, void *r)
{
    static at quick;
    static video_stretch video;
    at *plain = bench_state(b);
    at_restart_at_random(b, r);
    plain->in.connectors.has_cga = true;
    memcpy(&quick, plain, sizeof quick);

    while (plain->slots.now < EPISODE_TICKS) {
        at_stir_inputs(plain, r);
        memcpy(&quick.in, &plain->in, sizeof quick.in);
        uint32_t allowed = 1 + rng_skewed(r, 10), attention = at_attention(plain);
        uint32_t ran = at_run(&quick, allowed, &video);
        for (uint32_t tick = 0; tick < ran; tick++) {
            CHECK_EQ(at_attention(plain), attention);
            at_tick(plain);
            CHECK_EQ(video.dots[tick], cga_dot(&plain->slots.cga.out));
        }
        CHECK(ran == allowed || at_attention(plain) != attention);
        CHECK(same(plain, &quick, offsetof(at, cpu), offsetof(at, slots.floppy)));
    }
    CHECK(same(plain, &quick, offsetof(at, rom), sizeof quick));
}

static void a_stretch_is_the_same_as_its_ticks(bench *none)
{
    (void)none;
    for (rng seed = {0}; seed.state < EPISODES; seed.state++) {
        rng r = seed;
        bench *b = bench_open(&at_part, ENGINE_MODEL);
        CHECK(b != NULL && bench_run(b, BENCH_UNLIMITED, play_episode, &r) == BENCH_RETURNED);
        bench_close(b);
    }
}

static const test_case cases[] = {TEST(a_stretch_is_the_same_as_its_ticks)};
const test_suite at_run_suite = SUITE(NULL, cases);
