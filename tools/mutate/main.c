/* twinxt-mutate: puts the mutants in a netlist through their part's checks, and tries to prove the
 * survivors equivalent. scripts/mutate.sh has Yosys make the netlist; see docs/mutation.md. */
#include <stdlib.h>

#include "allocate.h"
#include "cli.h"
#include "cpu_suites.h"
#include "junit.h"
#include "proof.h"
#include "stimulus/episodes.h"
#include "trial.h"

enum { TEXT_SIZE = 200, LINE_SIZE = 4096, LONG_FUZZ_SEED = 3 };

typedef struct {
    fault fault;
    char name[2 * TEXT_SIZE];
    const char *caught_by;
    proof_result proof;
    bool *strayed; /* for each latch */
} mutant;

typedef struct {
    const netlist *n;
    mutant *mutants;
    size_t count;
    const mutant *last_caught; /* by inputs alone */
    samples seen;
    prover *prover;
} campaign;

/* The value of an option in one of Yosys's lines, or "". */
static const char *field(const char *line, const char *name, char *value)
{
    const char *at = strstr(line, name);
    at = at != NULL ? at + strlen(name) : "";
    snprintf(value, TEXT_SIZE, "%.*s", (int)strcspn(at, " \n"), at);
    return value;
}

/* Of the places that Yosys gives, the one that spans the fewest lines: "rtl/x.v:12.3-12.9". */
static void narrowest_place(const char *line, char *place)
{
    long fewest = 0;
    snprintf(place, TEXT_SIZE, "(no line)");
    for (const char *at = strstr(line, "-src "); at != NULL; at = strstr(at + 1, "-src ")) {
        char text[TEXT_SIZE];
        const char *colon = strrchr(field(at, "-src ", text), ':');
        const char *dash = colon != NULL ? strchr(colon, '-') : NULL;
        long first = dash != NULL ? strtol(colon + 1, NULL, 10) : 0;
        long lines = first > 0 ? strtol(dash + 1, NULL, 10) - first + 1 : 0;
        if (lines > 0 && (fewest == 0 || lines < fewest)) {
            fewest = lines;
            snprintf(place, TEXT_SIZE, "%s", text);
        }
    }
}

/* "mutate -ctrl mutant 14 7 -mode inv -module m -cell $procmux$12 -port A -portbit 3 -src ..." */
static void describe(mutant *m, const char *line)
{
    char place[TEXT_SIZE], mode[TEXT_SIZE], cell[TEXT_SIZE], pin[TEXT_SIZE], bit[TEXT_SIZE];
    narrowest_place(line, place);
    field(line, "-cell ", cell);
    char *serial = strrchr(cell, '$');
    if (serial != NULL && serial != cell)
        *serial = '\0';
    const char *type = strrchr(cell, '$') != NULL ? strrchr(cell, '$') + 1 : cell;
    snprintf(m->name, sizeof m->name, "%s: %.9s on %.9s[%.9s] of %.40s, number %u", place,
             field(line, "-mode ", mode), field(line, "-port ", pin), field(line, "-portbit ", bit),
             type, m->fault.selection);
}

static bool read_mutations(campaign *c, const char *path)
{
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        perror(path);
        return false;
    }
    for (char line[LINE_SIZE]; fgets(line, sizeof line, file) != NULL;) {
        mutant *m = APPEND(c->mutants, c->count);
        m->fault.selection = (uint32_t)c->count;
        describe(m, line);
    }
    fclose(file);
    return true;
}

/* Every bit of every ROM is as likely as any other. */
static void draw_rom_faults(campaign *c, uint64_t count, uint64_t seed)
{
    uint32_t bits = 0;
    for (const memory *m = c->n->memories; m < c->n->memories + c->n->memory_count; m++)
        bits += is_rom(m) ? (uint32_t)m->words * m->width : 0;
    rng r = {seed};
    for (const memory *m = c->n->memories; m < c->n->memories + c->n->memory_count; m++) {
        for (size_t i = 0; is_rom(m) && i < m->words * m->width; i++) {
            if (rng_below(&r, bits--) >= count)
                continue;
            count--;
            mutant *drawn = APPEND(c->mutants, c->count);
            drawn->fault = (fault){.rom = m, .word = i / m->width, .bit = (unsigned)(i % m->width)};
            snprintf(drawn->name, sizeof drawn->name, "%s[%zu]: bit %u inverted", m->name,
                     drawn->fault.word, drawn->fault.bit);
        }
    }
}

static bool try_batch(campaign *c, const check *k, mutant **batch, size_t count)
{
    fault faults[LANES];
    for (size_t i = 0; i < count; i++)
        faults[i] = batch[i]->fault;
    lanes *after = trial_run(c->n, k, faults, count);
    if (after == NULL) {
        complain("%s: the run is void, since the unmutated design fails: %s", c->n->part->name,
                 k->name);
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t l = 0; l < c->n->latch_count; l++)
            batch[i]->strayed[l] |= lanes_strayed(after, i + 1, l);
        if (!lanes_alive(after, i + 1)) {
            batch[i]->caught_by = k->name;
            c->last_caught = trial_poked() ? c->last_caught : batch[i];
        }
    }
    lanes_free(after);
    return true;
}

static bool is_open(const mutant *m)
{
    return m->caught_by == NULL && m->proof != PROOF_HOLDS;
}

static bool try_survivors(campaign *c, const check *k)
{
    mutant *batch[LANES];
    size_t count = 0;
    for (size_t i = 0; i < c->count; i++) {
        if (is_open(&c->mutants[i]))
            batch[count++] = &c->mutants[i];
        if (count == LANES - 1 || (count > 0 && i == c->count - 1)) {
            progress("%s: %zu mutants face %s", c->n->part->name, count, k->name);
            if (!try_batch(c, k, batch, count))
                return false;
            count = 0;
        }
    }
    return true;
}

static bool try_suites(campaign *c, const test_suite *const *suites)
{
    for (const test_suite *s = *suites; s != NULL; s = *++suites)
        for (size_t i = 0; s->part == c->n->part && i < s->count; i++)
            if (!try_survivors(c, &(check){s->cases[i].name, .directed = &s->cases[i]}))
                return false;
    return true;
}

/* Most survivors of the build's fuzz are equivalent. Without them, a longer check can end as soon
 * as it has caught the others. */
static void prove_survivors(campaign *c, bool patiently)
{
    for (mutant *m = c->mutants; m < c->mutants + c->count; m++) {
        if (!is_open(m))
            continue;
        progress("%s: proving %zu of %zu", c->n->part->name, (size_t)(m - c->mutants), c->count);
        if (patiently)
            m->proof = prove_patiently(c->prover, &m->fault, m->strayed);
        else
            m->proof = prove_quickly(c->prover, &m->fault) ? PROOF_HOLDS : PROOF_UNDECIDED;
    }
}

/* As in tests/cli/fuzz_long.sh. */
static bool try_rounds(campaign *c, uint64_t rounds)
{
    for (round_seeds round = first_round(LONG_FUZZ_SEED); rounds > 0;
         rounds--, next_round(&round)) {
        check k = {"the tests' long fuzz", .seed = round.seed, .ticks = ROUND_TICKS};
        if (!try_survivors(c, &k))
            return false;
    }
    return true;
}

static bool run_checks(campaign *c)
{
    /* Those of cmake/Lockstep.cmake and tests/cli/fuzz.sh. Most mutants fall in the first ticks,
     * which are run by themselves so that the rest fill fewer batches. */
    const check fuzzing[] = {
        {"the build's fuzz", .seed = 1, .ticks = TWINXT_BUILD_TICKS / 100, .partial = true},
        {"the build's fuzz", .seed = 1, .ticks = TWINXT_BUILD_TICKS / 10, .partial = true},
        {"the build's fuzz", .seed = 1, .ticks = TWINXT_BUILD_TICKS, .taken = &c->seen},
    };
    static const check more_fuzzing = {"the tests' fuzz", .seed = 2, .ticks = 1000000};
    for (size_t i = 0; i < COUNT_OF(fuzzing); i++)
        if (!try_survivors(c, &fuzzing[i]))
            return false;
    prove_survivors(c, false);
    return try_suites(c, part_suites) && try_suites(c, cpu_suites) &&
           try_survivors(c, &more_fuzzing);
}

static void judge(const campaign *c, const mutant *m, junit *results)
{
    char group[TEXT_SIZE];
    snprintf(group, sizeof group, "%s%s", c->n->part->name, m->fault.rom ? " microcode" : "");
    if (m->caught_by != NULL) {
        junit_add(results, group, m->name, JUNIT_PASSED, m->caught_by);
        return;
    }
    proof_result proof = m->proof;
    junit_add(results, group, m->name, proof == PROOF_HOLDS ? JUNIT_SKIPPED : JUNIT_FAILED,
              proof == PROOF_HOLDS     ? "proven equivalent"
              : proof == PROOF_REFUTED ? "missed"
                                       : "missed, and the prover ran out of time");
}

/* A prover that calls a caught mutant equivalent is wrong, or has assumed too much. */
static bool prover_is_sane(const campaign *c)
{
    const mutant *m = c->last_caught;
    if (m == NULL || (!prove_quickly(c->prover, &m->fault) &&
                      prove_patiently(c->prover, &m->fault, m->strayed) != PROOF_HOLDS))
        return true;
    complain("the run is void, since a mutant is both caught and proven equivalent: %s", m->name);
    return false;
}

static int list_registers(const part *p)
{
    void *model = allocate(p->size);
    probe_list table = probes_of(p, model);
    for (const probe *entry = table.items; entry < table.items + table.count; entry++)
        printf("%.*s%s\n", (int)probe_path_length(entry), entry->name,
               entry->kind == SIGNAL_MEMORY ? " memory" : "");
    probes_free(&table);
    free(model);
    return EXIT_OK;
}

int main(int argc, char **argv)
{
    static const command mutate = {"mutate", "PART [NETLIST MUTATIONS JUNIT]",
                                   "Scores mutants; given only a part, lists its table.", NULL};
    uint64_t seed = 1;
    uint64_t rom_faults = 0;
    uint64_t seconds = 1;
    uint64_t rounds = 0;
    const option options[] = {
        {"--seed", "N", OPTION_COUNT, &seed, "for the faults in ROMs"},
        {"--rom-faults", "N", OPTION_COUNT, &rom_faults, "how many of those"},
        {"--proof-seconds", "N", OPTION_COUNT, &seconds, "processor time for each attempt"},
        {"--rounds", "N", OPTION_COUNT, &rounds, "of the tests' long fuzz, if the part has it"},
    };
    int count = parse_options(&mutate, options, COUNT_OF(options), argc, argv);
    const part *p = count == 1 || count == 4 ? part_find(argv[0]) : NULL;
    if (p == NULL || p->fuzz == NULL) {
        complain("usage: twinxt-mutate %s, for a part that can be fuzzed", mutate.operands);
        return EXIT_BAD_INPUT;
    }
    if (count == 1)
        return list_registers(p);

    static campaign c;
    c.n = netlist_read(argv[1], p);
    junit *results = read_mutations(&c, argv[2]) ? junit_open(argv[3], "mutate") : NULL;
    if (results == NULL)
        return EXIT_BAD_INPUT;
    draw_rom_faults(&c, rom_faults, seed);
    for (size_t i = 0; i < c.count; i++) {
        c.mutants[i].strayed = allocate(c.n->latch_count + 1);
        c.mutants[i].proof = PROOF_UNDECIDED;
    }
    c.prover = prover_new(c.n, &c.seen, (unsigned)seconds);
    if (!run_checks(&c) || !prover_is_sane(&c))
        return EXIT_FAILED;
    prove_survivors(&c, true);
    if (!try_rounds(&c, rounds))
        return EXIT_FAILED;
    for (size_t i = 0; i < c.count; i++)
        judge(&c, &c.mutants[i], results);
    progress_end();
    return junit_close(results) ? EXIT_OK : EXIT_BAD_INPUT;
}
