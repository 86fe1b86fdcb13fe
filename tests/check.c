#include "check.h"

#include <setjmp.h>
#include <stdlib.h>

#include "cli.h"
#include "scratch.h"

enum { SCRATCH_PATHS = 32 };

/* No directed test is meant to run for longer: this ends one that waits in vain. */
static const uint64_t tick_limit = 2000000000;

static jmp_buf case_exit;
static output_path scratch;

void test_fail(const char *file, int line, const char *what)
{
    printf("%s:%d: not so: %s\n", file, line, what);
    longjmp(case_exit, TEST_FAILED);
}

void test_skip(const char *why)
{
    printf("skipped: %s\n", why);
    longjmp(case_exit, TEST_SKIPPED);
}

void check_between(const char *file, int line, const char *what, long long actual, long long low,
                   long long high)
{
    if (actual >= low && actual <= high)
        return;
    printf("%s:%d: %s is %lld (%llXh), ", file, line, what, actual, (unsigned long long)actual);
    if (low == high)
        printf("not %lld (%llXh)\n", low, (unsigned long long)low);
    else
        printf("not from %lld to %lld\n", low, high);
    longjmp(case_exit, TEST_FAILED);
}

const char *test_scratch_path(const char *name)
{
    static output_path paths[SCRATCH_PATHS];
    static size_t next;
    CHECK(scratch.text[0] != '\0' || scratch_make(&scratch));
    output_path *path = &paths[next++ % SCRATCH_PATHS];
    *path = scratch_file(&scratch, name);
    return path->text;
}

void test_remove_scratch(void)
{
    if (scratch.text[0] != '\0')
        scratch_remove(&scratch);
    scratch.text[0] = '\0';
}

static void play_case(bench *b, void *context)
{
    const test_case *c = context;
    c->run(b);
}

test_result test_run(bench *b, test_case c, const char *again)
{
    switch (setjmp(case_exit)) {
    case 0: break;
    case TEST_SKIPPED: return TEST_SKIPPED;
    default: return TEST_FAILED;
    }
    if (b == NULL) {
        c.run(NULL);
        return TEST_PASSED;
    }
    bench_outcome outcome = bench_run(b, tick_limit, play_case, &c);
    if (outcome == BENCH_DIVERGED)
        bench_report(b, stdout, again);
    else if (outcome != BENCH_RETURNED)
        printf("it was stopped at tick %s\n", grouped(bench_now(b)).text);
    return outcome == BENCH_RETURNED ? TEST_PASSED : TEST_FAILED;
}
