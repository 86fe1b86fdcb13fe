/* twinxt fuzz: seeded random stimulus for a part, with its twins in lockstep. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "junit.h"
#include "stimulus/episodes.h"

enum { DEFAULT_TICKS = 10000000, AGAIN_SIZE = 160 };

typedef struct {
    engine_kind engine;
    uint64_t seed, ticks;
    uint64_t shard, shards;
    uint64_t rounds_seen;
    const char *trace;
    junit *results;
} campaign;

static int fuzz_round(const campaign *c, const part *p, uint64_t seed, uint64_t ticks)
{
    bench *b = bench_open(p, c->engine);
    if (b == NULL || (c->trace != NULL && !bench_trace(b, c->trace))) {
        bench_close(b);
        return EXIT_BAD_INPUT;
    }
    rng r = {seed};
    bench_outcome outcome = bench_run(b, ticks, play_episodes, &r);
    char again[AGAIN_SIZE];
    snprintf(again, sizeof again, "./xt fuzz %s --seed %" PRIu64 " --ticks %" PRIu64, p->name, seed,
             bench_now(b) + (bench_now(b) < ticks));
    if (outcome == BENCH_DIVERGED)
        bench_report(b, stdout, again);
    else if (outcome == BENCH_STOPPED)
        printf("%s: the stimulus gave up at tick %s\n  again:     %s\n", p->name,
               grouped(bench_now(b)).text, again);
    char name[AGAIN_SIZE];
    snprintf(name, sizeof name, "seed %" PRIu64 ", %" PRIu64 " ticks", seed, ticks);
    junit_add(c->results, p->name, name,
              outcome == BENCH_OUT_OF_TICKS ? JUNIT_PASSED : JUNIT_FAILED, again);
    bench_close(b);
    return outcome == BENCH_OUT_OF_TICKS ? EXIT_OK : EXIT_FAILED;
}

/* Rounds are what shards share out. Sets `*done` to the ticks that were this shard's. */
static int fuzz_part(campaign *c, const part *p, uint64_t *done)
{
    round_seeds round = first_round(c->seed);
    *done = 0;
    for (uint64_t left = c->ticks; left > 0; next_round(&round)) {
        uint64_t ticks = left < ROUND_TICKS ? left : ROUND_TICKS;
        left -= ticks;
        if (c->rounds_seen++ % c->shards != c->shard - 1)
            continue;
        progress("%s: %s ticks", p->name, grouped(*done).text);
        int status = fuzz_round(c, p, round.seed, ticks);
        if (status != EXIT_OK)
            return status;
        *done += ticks;
    }
    return EXIT_OK;
}

static bool is_named(const part *p, int count, char **names)
{
    for (int i = 0; i < count; i++)
        if (strcmp(names[i], p->name) == 0 || strcmp(names[i], "all") == 0)
            return p->fuzz != NULL;
    return false;
}

static bool check_names(int count, char **names)
{
    bool known = count > 0;
    for (int i = 0; i < count; i++) {
        const part *p = part_find(names[i]);
        if (strcmp(names[i], "all") != 0 && (p == NULL || p->fuzz == NULL)) {
            complain("there is no part `%s` to fuzz", names[i]);
            known = false;
        }
    }
    if (known)
        return true;
    fputs("Name `all`, or any of:\n", stderr);
    for (const part *const *p = all_parts; *p != NULL; p++)
        if ((*p)->fuzz != NULL)
            fprintf(stderr, "  %-19s %s\n", (*p)->name, (*p)->title);
    return false;
}

static bool parse_shard(const char *text, campaign *c)
{
    char *end = NULL;
    c->shard = strtoull(text, &end, 10);
    c->shards = *end == '/' && end[1] != '-' ? strtoull(end + 1, &end, 10) : 0;
    if (*end == '\0' && c->shard >= 1 && c->shard <= c->shards)
        return true;
    complain("--shard takes K/N with K from 1 to N, not `%s`", text);
    return false;
}

static int run(int argc, char **argv)
{
    campaign c = {.engine = ENGINE_LOCKSTEP, .seed = 1, .ticks = DEFAULT_TICKS};
    const char *shard = "1/1";
    const char *results = NULL;
    const option options[] = {
        {"--seed", "N", OPTION_COUNT, &c.seed, "where the random numbers start (1)"},
        {"--ticks", "N", OPTION_COUNT, &c.ticks, "for each part (10M)"},
        {"--shard", "K/N", OPTION_TEXT, &shard, "do the Kth of N shares of the work"},
        {"--trace", "FST", OPTION_TEXT, &c.trace, "write a waveform of the last round"},
        {"--junit", "FILE", OPTION_TEXT, &results, "write each round's result as JUnit XML"},
        ENGINE_OPTION(c.engine),
    };
    int count = parse_options(&fuzz_command, options, COUNT_OF(options), argc, argv);
    if (!check_names(count, argv) || !parse_shard(shard, &c))
        return EXIT_BAD_INPUT;
    if (c.ticks == 0) {
        complain("--ticks 0 would check nothing");
        return EXIT_BAD_INPUT;
    }
    c.results = results != NULL ? junit_open(results, "fuzz") : NULL;
    if (results != NULL && c.results == NULL)
        return EXIT_BAD_INPUT;

    uint64_t passed = 0;
    uint64_t failed = 0;
    for (const part *const *p = all_parts; *p != NULL; p++) {
        if (!is_named(*p, count, argv))
            continue;
        uint64_t done = 0;
        int status = fuzz_part(&c, *p, &done);
        if (status == EXIT_BAD_INPUT)
            return status;
        progress_end();
        failed += status != EXIT_OK;
        if (status == EXIT_OK && done > 0) {
            printf("%-16s%13s ticks, %s\n", (*p)->name, grouped(done).text,
                   c.engine == ENGINE_LOCKSTEP ? "no divergence" : "one twin: nothing compared");
            passed++;
        }
    }
    return junit_close(c.results) ? verdict(passed, failed) : EXIT_BAD_INPUT;
}

const command fuzz_command = {"fuzz", "PART...|all",
                              "Drives both twins of a part with random stimulus.", run};
