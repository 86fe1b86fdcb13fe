#include "abc.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "allocate.h"
#include "check.h"
#include "cli.h"

enum { LINE_SIZE = 512, ANDS_PER_GATE = 3, EXIT_NOT_FOUND = 127 };
enum { STEP_HOLDS = 1, BASE_HOLDS = 2, REFUTED = 4 };

typedef struct {
    const char *commands;
    const char *step_holds, *base_holds; /* what ABC prints if so */
} method;

/* `ind` is only the step of an induction; its base is the search from power-on. It looks at runs in
 * which no state comes twice, and so sees past the ticks that a chip sleeps through. */
static const method methods[] = {
    {"bmc3 -F 4; ind -a -F 3 -C 10000", "Networks are equivalent.",
     "No output asserted in 4 frames."},
    {"bmc3 -F 7; ind -a -F 6 -C 10000", "Networks are equivalent.",
     "No output asserted in 7 frames."},
    {"pdr", "Property proved.", "Property proved."},
};

static void write_number(FILE *to, uint32_t number)
{
    for (; number > 0x7F; number >>= 7)
        fputc((int)(number & 0x7F) | 0x80, to);
    fputc((int)number, to);
}

static void write_and(FILE *to, literal result, literal a, literal b)
{
    write_number(to, result - (a > b ? a : b));
    write_number(to, a > b ? a - b : b - a);
}

/* Binary AIGER: the inputs, the latches and the AND gates, numbered in that order. */
static void write_aiger(const circuit *c, FILE *to)
{
    const graph *g = &c->g;
    literal *names = allocate(g->count * sizeof(literal));
#define NAME(l) (names[node_of(l)] ^ ((l)&1))
    uint32_t count = 0;
    for (uint32_t i = 1; i < g->count; i++)
        if (g->nodes[i].kind == NODE_INPUT)
            names[i] = 2 * ++count;
    uint32_t inputs = count;
    for (size_t i = 0; i < c->latch_count; i++)
        names[node_of(c->latches[i].now)] = 2 * ++count;
    uint32_t leaves = count;
    for (uint32_t i = 1; i < g->count; i++)
        if (g->nodes[i].kind == NODE_GATE)
            names[i] = inverse(2 * (count += ANDS_PER_GATE));

    fprintf(to, "aig %u %u %zu 1 %u\n", count, inputs, c->latch_count, count - leaves);
    for (size_t i = 0; i < c->latch_count; i++)
        fprintf(to, "%u\n", NAME(c->latches[i].next));
    fprintf(to, "%u\n", NAME(c->bad));
    for (uint32_t i = 1; i < g->count; i++) {
        const node *gate = &g->nodes[i];
        if (gate->kind != NODE_GATE)
            continue;
        literal neither = inverse(names[i]);
        write_and(to, neither - 4, NAME(gate->select), NAME(gate->then));
        write_and(to, neither - 2, inverse(NAME(gate->select)), NAME(gate->otherwise));
        write_and(to, neither, inverse(neither - 4), inverse(neither - 2));
    }
#undef NAME
    free(names);
}

static _Noreturn void become_abc(const char *path, const char *commands, unsigned seconds,
                                 int output)
{
    const char *abc = getenv("ABC");
    if (abc == NULL)
        abc = "berkeley-abc";
    char script[2 * LINE_SIZE];
    snprintf(script, sizeof script, "read_aiger \"%s\"; strash; dc2; %s", path, commands);
    dup2(output, STDOUT_FILENO);
    setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, seconds});
    execlp(abc, abc, "-s", "-c", script, (char *)NULL);
    perror(abc);
    _exit(EXIT_NOT_FOUND);
}

/* Returns the set of findings that ABC prints before its time is up. */
static unsigned ask_abc(const char *path, const method *m, unsigned seconds)
{
    const char *phrases[] = {m->step_holds, m->base_holds, "was asserted in frame"};
    int ends[2];
    pid_t child = pipe(ends) == 0 ? fork() : -1;
    if (child < 0) {
        perror("starting ABC");
        exit(EXIT_BAD_INPUT);
    }
    if (child == 0)
        become_abc(path, m->commands, seconds, ends[1]);
    close(ends[1]);
    unsigned said = 0;
    FILE *answer = fdopen(ends[0], "r");
    for (char line[LINE_SIZE]; fgets(line, sizeof line, answer) != NULL;)
        for (unsigned i = 0; i < COUNT_OF(phrases); i++)
            said |= (unsigned)(strstr(line, phrases[i]) != NULL) << i;
    fclose(answer);
    int status = 0;
    waitpid(child, &status, 0);
    if (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_NOT_FOUND)
        exit(EXIT_BAD_INPUT);
    return said;
}

static proof_result decide(const char *path, unsigned seconds)
{
    for (const method *m = methods; m < methods + COUNT_OF(methods); m++) {
        unsigned said = ask_abc(path, m, seconds);
        if (said & REFUTED)
            return PROOF_REFUTED;
        if (said == (STEP_HOLDS | BASE_HOLDS))
            return PROOF_HOLDS;
    }
    return PROOF_UNDECIDED;
}

proof_result abc_decide(const circuit *c, unsigned seconds)
{
    const char *path = test_scratch_path("miter.aig");
    FILE *file = fopen(path, "wb");
    if (file != NULL)
        write_aiger(c, file);
    if (file == NULL || fclose(file) != 0) {
        perror(path);
        exit(EXIT_BAD_INPUT);
    }
    proof_result result = decide(path, seconds);
    test_remove_scratch();
    return result;
}
