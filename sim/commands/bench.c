/* twinxt bench: how fast each engine runs fixed workloads. docs/speed.md explains the figures. */
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "bench/mame.h"
#include "bus.h"
#include "commands.h"

enum { DEFAULT_TICKS = 500000, DEFAULT_RUNS = 3, MOST_RUNS = 99, JSON_VERSION = 1 };
enum { ENGINES = 3, EVERY_ENGINE = ENGINES, PERCENT = 100, KB_PER_MB = 1024 };

static const char *const engine_names[ENGINES] = {"lockstep", "model", "rtl"};

typedef struct {
    uint64_t ticks, runs;
    int engine;
    bool json;
    const char *mame; /* NULL if it is not to be run */
    size_t rows;      /* printed so far */
} settings;

typedef struct {
    double median, fastest; /* ticks a second */
    double spread;          /* (fastest - slowest) / median */
} speed;

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static speed speed_of(double *rates, size_t runs)
{
    qsort(rates, runs, sizeof *rates, ascending);
    double median = (rates[(runs - 1) / 2] + rates[runs / 2]) / 2;
    return (speed){median, rates[runs - 1], (rates[runs - 1] - rates[0]) / median};
}

/* One run of the workload; or, if that is NULL, of the part left alone. Returns an exit status. */
static int run_once(const workload *w, const part *p, engine_kind engine, uint64_t ticks,
                    double *rate)
{
    bench *b = bench_open(p, engine);
    if (b == NULL)
        return EXIT_BAD_INPUT;
    timing t = w != NULL ? workload_time(w, b, ticks) : idle_time(b, ticks);
    if (t.outcome == BENCH_DIVERGED)
        bench_report(b, stderr, command_line());
    bench_close(b);
    *rate = (double)ticks / t.seconds;
    return t.outcome == BENCH_OUT_OF_TICKS ? EXIT_OK : EXIT_FAILED;
}

static void print_heading(const settings *s)
{
    if (s->json)
        printf("{\"version\": %d, \"ticks\": %llu, \"runs\": %llu, \"results\": [", JSON_VERSION,
               (unsigned long long)s->ticks, (unsigned long long)s->runs);
    else
        printf("%-12s%-10s%16s%11s%8s%10s%9s\n", "workload", "engine", "ticks a second",
               "real time", "spread", "fastest", "of MAME");
}

/* `mame` is MAME's ticks a second, or 0 where it was not run. */
static void print_row(settings *s, const char *name, const char *engine, speed v, double mame)
{
    double real_time = v.median / CRYSTAL_HZ;
    bool has_spread = s->runs > 1;
    if (s->rows++ == 0)
        print_heading(s);
    if (s->json) {
        printf("%s\n  {\"workload\": \"%s\", \"engine\": \"%s\", \"ticks_per_second\": %.0f, "
               "\"real_time\": %.4f",
               s->rows > 1 ? "," : "", name, engine, v.median, real_time);
        if (has_spread)
            printf(", \"spread\": %.3f, \"fastest\": %.4f", v.spread, v.fastest / CRYSTAL_HZ);
        if (mame > 0)
            printf(", \"of_mame\": %.4f", v.median / mame);
        printf("}");
        return;
    }
    printf("%-12s%-10s%16s%10.3fx", name, engine, grouped((uint64_t)v.median).text, real_time);
    if (has_spread)
        printf("%7.0f%%%9.3fx", v.spread * PERCENT, v.fastest / CRYSTAL_HZ);
    if (mame > 0)
        printf("%*.3f", has_spread ? 9 : 27, v.median / mame);
    printf("\n");
    fflush(stdout);
}

static void print_peak_memory(const settings *s)
{
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    printf(s->json ? "\n], \"peak_memory_mb\": %.1f}\n" : "peak memory: %.1f MB\n",
           (double)usage.ru_maxrss / KB_PER_MB);
}

static bool is_wanted(const settings *s, int engine)
{
    return s->engine == EVERY_ENGINE || s->engine == engine;
}

/* The engines and MAME take turns, so that a busy spell of the host slows them alike. */
static int measure(settings *s, const workload *w, const part *p)
{
    double rates[ENGINES][MOST_RUNS], mame_rates[MOST_RUNS];
    bool with_mame = s->mame != NULL && w != NULL && w->rom != NULL;
    for (size_t run = 0; run < s->runs; run++) {
        for (int e = 0; e < ENGINES; e++) {
            int status = is_wanted(s, e) ? run_once(w, p, e, s->ticks, &rates[e][run]) : EXIT_OK;
            if (status != EXIT_OK)
                return status;
        }
        mame_rates[run] = with_mame ? mame_speed(s->mame, w) * CRYSTAL_HZ : 0;
        with_mame = mame_rates[run] > 0;
    }
    const char *name = w != NULL ? w->name : p->name;
    speed mame = with_mame ? speed_of(mame_rates, s->runs) : (speed){0};
    for (int e = 0; e < ENGINES; e++)
        if (is_wanted(s, e))
            print_row(s, name, engine_names[e], speed_of(rates[e], s->runs), mame.median);
    if (with_mame)
        print_row(s, name, "mame", mame, 0);
    return EXIT_OK;
}

static bool check_request(const settings *s, const char *idle, int count, char **names)
{
    if (s->ticks == 0 || s->runs == 0 || s->runs > MOST_RUNS) {
        complain("--ticks must be at least 1, and --runs from 1 to %d", MOST_RUNS);
        return false;
    }
    if (idle != NULL && (count > 0 || part_find(idle) == NULL)) {
        complain(count > 0 ? "--idle %s goes with no workload" : "there is no part `%s`", idle);
        return false;
    }
    for (int i = 0; i < count; i++) {
        if (workload_find(names[i]) != NULL)
            continue;
        complain("there is no workload `%s`. These are:", names[i]);
        for (size_t w = 0; w < workload_count; w++)
            fprintf(stderr, "  %-9s %s\n", workloads[w].name, workloads[w].title);
        return false;
    }
    return true;
}

static int run(int argc, char **argv)
{
    settings s = {.ticks = DEFAULT_TICKS, .runs = DEFAULT_RUNS, .engine = EVERY_ENGINE};
    const char *idle = NULL;
    bool no_mame = false;
    const option options[] = {
        {"--engine", "lockstep|model|rtl", OPTION_CHOICE, &s.engine, "just this one, and no MAME"},
        {"--ticks", "N", OPTION_COUNT, &s.ticks, "the length of a run (500,000)"},
        {"--runs", "N", OPTION_COUNT, &s.runs, "of which the median is shown (3)"},
        {"--json", NULL, OPTION_FLAG, &s.json, "print JSON in place of the table"},
        {"--no-mame", NULL, OPTION_FLAG, &no_mame, "leave MAME out, though it is installed"},
        {"--idle", "PART", OPTION_TEXT, &idle, "time one part, left alone after power-on"},
    };
    int count = parse_options(&bench_command, options, COUNT_OF(options), argc, argv);
    if (!check_request(&s, idle, count, argv))
        return EXIT_BAD_INPUT;
    s.mame = no_mame || s.engine != EVERY_ENGINE ? NULL : mame_find();

    int status = idle != NULL ? measure(&s, NULL, part_find(idle)) : EXIT_OK;
    size_t total = idle != NULL ? 0 : count > 0 ? (size_t)count : workload_count;
    for (size_t i = 0; i < total && status == EXIT_OK; i++) {
        const workload *w = count > 0 ? workload_find(argv[i]) : &workloads[i];
        status = measure(&s, w, workload_part(w));
    }
    if (s.rows > 0)
        print_peak_memory(&s);
    return status;
}

const command bench_command = {"bench", "[post|cpu|text|graphics|floppy|prompt|board]...",
                               "Times each engine on fixed workloads, and MAME beside them.", run};
