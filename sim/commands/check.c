/* twinxt check: somebody else's Verilog against the golden model. */
#include "check/examine.h"
#include "check/foreign.h"
#include "check/loose.h"
#include "commands.h"

enum { DEFAULT_TICKS = 1000000, DEFAULT_LOOSE_TICKS = 100000 };

static bool has_own_stimulus(const part *p)
{
    return p != NULL && p->fuzz != NULL;
}

static int refuse_part(const char *name)
{
    complain("there is no part `%s` to check against. These are:", name);
    for (const part *const *p = all_parts; *p != NULL; p++)
        if (has_own_stimulus(*p))
            fprintf(stderr, "  %-19s %s\n", (*p)->name, (*p)->title);
    return EXIT_BAD_INPUT;
}

static int refuse_loose(const part *p)
{
    complain("%s has no loose check. These have:", p->name);
    for (const data_sheet *sheet = data_sheets; sheet->part != NULL; sheet++)
        fprintf(stderr, "  %s\n", sheet->part);
    return EXIT_BAD_INPUT;
}

static int run(int argc, char **argv)
{
    examination e = {.seed = 1};
    const char *top = NULL;
    bool template = false;
    const option options[] = {
        {"--template", NULL, OPTION_FLAG, &template, "print an empty module with the right ports"},
        {"--top", "MODULE", OPTION_TEXT, &top, "yours, or your adapter (named as the part)"},
        {"--loose", NULL, OPTION_FLAG, &e.loose,
         "allow latency, and ask only what the data sheet does"},
        {"--seed", "N", OPTION_COUNT, &e.seed, "where the random numbers start (1)"},
        {"--ticks", "N", OPTION_COUNT, &e.ticks, "of random stimulus (1M; 100k if loose)"},
    };
    int count = parse_options(&check_command, options, COUNT_OF(options), argc, argv);
    if (count < (template ? 1 : 2)) {
        complain("check takes a part and its Verilog: twinxt check pit8253 my_timer.v");
        return EXIT_BAD_INPUT;
    }
    e.part = part_find(argv[0]);
    if (!has_own_stimulus(e.part))
        return refuse_part(argv[0]);
    if (template) {
        write_template(stdout, e.part);
        return EXIT_OK;
    }
    if (e.loose && data_sheet_of(e.part) == NULL)
        return refuse_loose(e.part);
    if (e.ticks == 0)
        e.ticks = e.loose ? DEFAULT_LOOSE_TICKS : DEFAULT_TICKS;

    foreign_module module = {
        e.part, top != NULL ? top : e.part->name, argv + 1, (size_t)count - 1, false, argv[1]};
    e.rtl = foreign_build(&module);
    bench *trial = e.rtl != NULL ? bench_open_with(e.part, ENGINE_LOCKSTEP, e.rtl, true) : NULL;
    if (trial == NULL)
        return EXIT_BAD_INPUT;
    bench_close(trial);

    examine(&e);
    if (e.passed + e.failed == 0) {
        complain("%s cannot be checked at its pins alone", e.part->name);
        return EXIT_BAD_INPUT;
    }
    return verdict(e.passed, e.failed);
}

const command check_command = {"check", "PART FILE.v...",
                               "Holds the pins of your own Verilog to a part's golden model.", run};
