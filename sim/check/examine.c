#include "check/examine.h"

#include <string.h>

#include "check.h"
#include "check/loose.h"
#include "cli.h"
#include "stimulus/hurry.h"
#include "stimulus/rng.h"

/* Random runs are short and start at power-on, so that a failing one is quick to shrink. */
enum { LOOSE_RUN_STEPS = 100 };

/* A bench that has played the score. */
static bench *perform(const examination *e, const score *s, bench_outcome *outcome)
{
    score stretched = e->loose ? loose_stretch(s) : (score){0};
    bench *b =
        bench_open_with(e->loose ? loose_part(&stretched) : e->part, ENGINE_LOCKSTEP, e->rtl, true);
    *outcome = b != NULL ? score_play(e->loose ? &stretched : s, b) : BENCH_STOPPED;
    score_free(&stretched);
    return b;
}

/* The frames of the score up to a divergence, or 0 if there is none. */
static size_t frames_to_failure(const score *s, void *context)
{
    const examination *e = context;
    bench_outcome outcome = BENCH_RETURNED;
    bench *b = perform(e, s, &outcome);
    size_t frames = outcome != BENCH_DIVERGED ? 0 : e->loose ? s->count : bench_now(b);
    bench_close(b);
    return frames;
}

static void report(const examination *e, const score *s)
{
    bench_outcome outcome = BENCH_RETURNED;
    bench *b = perform(e, s, &outcome);
    if (outcome == BENCH_DIVERGED && e->advise != NULL)
        e->advise(b, e->context);
    if (outcome == BENCH_DIVERGED)
        bench_report(b, stdout, command_line());
    bench_close(b);
}

/* Keeps the score of the first test that fails in `first_failure`. */
static void take_directed_test(examination *e, const test_case *c, score *first_failure)
{
    score s;
    bench *recorder = score_recorder(&s, e->part);
    test_result on_the_model = test_run(recorder, *c, command_line());
    bool playable = on_the_model == TEST_PASSED && !bench_was_reached_into(recorder);
    bench_close(recorder);

    if (!playable) {
        printf("skipped  %s: it needs more than the pins\n", c->name);
        e->skipped++;
    } else if (frames_to_failure(&s, e) == 0) {
        e->passed++;
    } else {
        printf("FAILED   %s\n", c->name);
        if (e->failed++ == 0) {
            *first_failure = s;
            return;
        }
    }
    score_free(&s);
}

/* A loose run is a list of steps, each with a seed of its own. Each does what is legal in the state
 * that it finds, so the run stays legal whichever are left out. */
typedef struct {
    uint64_t seed;
    uint64_t steps[LOOSE_RUN_STEPS];
    size_t step_count;
    score score;
} random_run;

static void improvise_freely(bench *b, void *context)
{
    rng r = {((const random_run *)context)->seed};
    for (;;) {
        bench_part(b)->fuzz(b, &r);
        bench_tick(b);
    }
}

static void improvise_legally(bench *b, void *context)
{
    random_run *run = context;
    const data_sheet *sheet = data_sheet_of(bench_part(b));
    sheet->set_up(b, &(rng){run->seed});
    bench_tick(b);
    run->score.set_up = run->score.count;
    for (size_t step = 0; step < run->step_count; step++) {
        sheet->act(b, &(rng){run->steps[step]});
        bench_tick(b);
    }
}

/* Returns whether the score holds all that the run did. */
static bool record(const examination *e, random_run *run)
{
    score_free(&run->score);
    bench *recorder = score_recorder(&run->score, e->part);
    if (e->loose)
        bench_run(recorder, BENCH_UNLIMITED, improvise_legally, run);
    else
        bench_run(recorder, PINS_ONLY_TICKS, improvise_freely, run);
    bool whole = !bench_was_reached_into(recorder);
    bench_close(recorder);
    return whole;
}

static void drop_steps(examination *e, random_run *run)
{
    for (size_t before = 0; before != run->step_count;) {
        before = run->step_count;
        for (size_t step = run->step_count; step-- > 0;) {
            random_run attempt = *run;
            attempt.score = (score){0};
            attempt.step_count--;
            memmove(attempt.steps + step, attempt.steps + step + 1,
                    (attempt.step_count - step) * sizeof attempt.steps[0]);
            record(e, &attempt);
            bool fails = frames_to_failure(&attempt.score, e) != 0;
            score_free(fails ? &run->score : &attempt.score);
            if (fails)
                *run = attempt;
        }
    }
}

static void explain(examination *e, random_run *run, size_t failing)
{
    run->score.count = failing;
    if (e->loose)
        drop_steps(e, run);
    else
        score_shrink(&run->score, frames_to_failure, e);
    progress_end();
    printf("FAILED   a random run. Cut down, it is this, from power-on:\n");
    score_print(&run->score, stdout);
    report(e, &run->score);
}

/* Returns whether it has reported a failure. */
static bool take_random_runs(examination *e)
{
    rng seeds = {e->seed};
    random_run run = {.step_count = LOOSE_RUN_STEPS};
    size_t failing = 0;
    bool playable = true;
    for (uint64_t done = 0; done < e->ticks && playable && failing == 0; done += run.score.count) {
        progress("random runs: %s ticks", grouped(done).text);
        run.seed = rng_next(&seeds);
        for (size_t step = 0; step < LOOSE_RUN_STEPS; step++)
            run.steps[step] = rng_next(&seeds);
        playable = record(e, &run);
        failing = playable ? frames_to_failure(&run.score, e) : 0;
    }
    if (!playable)
        printf("skipped  the random runs: they need more than the pins\n");
    else if (failing != 0)
        explain(e, &run, failing);
    ++*(!playable ? &e->skipped : failing != 0 ? &e->failed : &e->passed);
    score_free(&run.score);
    return failing != 0;
}

void examine(examination *e)
{
    /* The directed tests pin down our own choices too, so a loose check does without them. */
    const test_suite *suite = NULL;
    for (const test_suite *const *s = part_suites; *s != NULL && !e->loose; s++)
        if ((*s)->part == e->part)
            suite = *s;
    score first_failure = {0};
    for (size_t i = 0; suite != NULL && i < suite->count; i++)
        take_directed_test(e, &suite->cases[i], &first_failure);

    /* A random run that has been cut down makes the better report. */
    if (!take_random_runs(e) && first_failure.count > 0)
        report(e, &first_failure);
    score_free(&first_failure);
}
