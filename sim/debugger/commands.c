/* The debugger's commands. Addresses and ports are hexadecimal; counts are decimal. */
#include "debugger/inside.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "debugger/views.h"

enum { MOST_ARGUMENTS = 2, DUMP_BYTES = 128, LISTED_INSTRUCTIONS = 10, MOST_SHOWN = 0x10000 };

/* Each returns false if its arguments will not do. Those that were not given are NULL. */
typedef struct {
    const char *name, *alias;
    bool (*run)(debugger *d, char *const *arguments);
    unsigned least, most;
    bool repeats; /* on an empty line, without its arguments */
    const char *usage, *help;
} debugger_verb;

static bool parse_number(const char *text, int base, uint64_t most, uint64_t *number)
{
    char *end = NULL;
    errno = 0;
    *number = strtoull(text, &end, base);
    if (base == 16 && tolower((unsigned char)*end) == 'h')
        end++;
    return isxdigit((unsigned char)text[0]) && errno == 0 && *end == '\0' && *number <= most;
}

/* Leaves `count` as it is if there is no text. Ticks are printed with commas, so those may stay. */
static bool parse_count(char *text, uint64_t most, uint64_t *count)
{
    if (text == NULL)
        return true;
    for (char *comma = strchr(text, ','); comma != NULL; comma = strchr(comma, ','))
        memmove(comma, comma + 1, strlen(comma));
    return parse_number(text, 10, most, count) && *count > 0;
}

static bool parse_word(const debugger *d, const char *text, uint16_t *word)
{
    static const char *const general[] = {"ax", "cx", "dx", "bx", "sp", "bp", "si", "di"};
    static const char *const segments[] = {"es", "cs", "ss", "ds"};
    uint64_t number = 0;
    bool known = parse_number(text, 16, UINT16_MAX, &number);
    for (size_t i = 0; i < COUNT_OF(general) && !known; i++)
        if ((known = strcasecmp(text, general[i]) == 0))
            number = d->guest.cpu->registers[i];
    for (size_t i = 0; i < COUNT_OF(segments) && !known; i++)
        if ((known = strcasecmp(text, segments[i]) == 0))
            number = d->guest.cpu->segments[i];
    if (!known && (known = strcasecmp(text, "ip") == 0))
        number = debugger_here(d).offset;
    *word = (uint16_t)number;
    return known;
}

/* SEGMENT:OFFSET, of numbers or registers, or a linear address. Leaves `at` if there is no text. */
static bool parse_address(const debugger *d, char *text, guest_address *at)
{
    if (text == NULL)
        return true;
    char *colon = strchr(text, ':');
    if (colon != NULL) {
        *colon = '\0';
        return parse_word(d, text, &at->segment) && parse_word(d, colon + 1, &at->offset);
    }
    uint64_t linear = 0;
    bool valid = parse_number(text, 16, ADDRESS_MASK, &linear);
    *at = (guest_address){(uint16_t)(linear >> 16 << 12), (uint16_t)linear};
    return valid;
}

/* ---- Running */

static bool run_for(debugger *d, goal_kind goal, char *count)
{
    d->left = 1;
    if (!parse_count(count, UINT32_MAX, &d->left))
        return false;
    d->goal = goal;
    return true;
}

static bool step(debugger *d, char *const *arguments)
{
    return run_for(d, GOAL_INSTRUCTIONS, arguments[0]);
}

static bool step_clock(debugger *d, char *const *arguments)
{
    return run_for(d, GOAL_CLOCKS, arguments[0]);
}

static bool step_over(debugger *d, char *const *arguments)
{
    static const char *const returning[] = {"call", "int", "loop", "rep", "hlt"};
    guest_instruction here = guest_instruction_at(&d->guest, debugger_here(d));
    for (size_t i = 0; i < COUNT_OF(returning) && d->guest.cpu->instruction.number != 0; i++) {
        if (strstr(here.text, returning[i]) != NULL) {
            d->goal = GOAL_RETURN;
            d->return_to = guest_after(debugger_here(d), here.length);
            d->return_sp = d->guest.cpu->registers[CPU_SP];
            return true;
        }
    }
    return step(d, arguments);
}

static bool go_on(debugger *d, char *const *arguments)
{
    if (!parse_count(arguments[0], INT64_MAX, &d->left))
        return false;
    if (arguments[0] != NULL && d->left <= bench_now(d->bench))
        fputs("that tick has passed\n", d->to);
    else
        d->goal = arguments[0] != NULL ? GOAL_TICK : GOAL_BREAKPOINT;
    return true;
}

static bool quit(debugger *d, char *const *arguments)
{
    (void)arguments;
    d->goal = GOAL_QUIT;
    return true;
}

/* ---- Breakpoints */

static void show_breakpoint(const debugger *d, unsigned i)
{
    static const char *const kinds[] = {
        [BREAK_CODE] = "instruction at", [BREAK_PORT] = "port", [BREAK_WRITE] = "write to"};
    const breakpoint *b = &d->breakpoints[i];
    if (b->kind != BREAK_NONE)
        fprintf(d->to, "%u: %s %0*Xh\n", i + 1, kinds[b->kind], b->kind == BREAK_PORT ? 3 : 5,
                b->address);
}

static bool add_breakpoint(debugger *d, breakpoint_kind kind, uint32_t address)
{
    for (unsigned i = 0; i < MOST_BREAKPOINTS; i++) {
        if (d->breakpoints[i].kind == BREAK_NONE) {
            d->breakpoints[i] = (breakpoint){kind, address};
            show_breakpoint(d, i);
            return true;
        }
    }
    fprintf(d->to, "all %d breakpoints are in use\n", MOST_BREAKPOINTS);
    return true;
}

static bool break_at(debugger *d, char *const *arguments)
{
    guest_address at = {0};
    if (arguments[0] != NULL)
        return parse_address(d, arguments[0], &at) &&
               add_breakpoint(d, BREAK_CODE, guest_linear(at));
    for (unsigned i = 0; i < MOST_BREAKPOINTS; i++)
        show_breakpoint(d, i);
    return true;
}

static bool break_on_port(debugger *d, char *const *arguments)
{
    uint16_t port = 0;
    return parse_word(d, arguments[0], &port) && add_breakpoint(d, BREAK_PORT, port & PORT_MASK);
}

static bool watch(debugger *d, char *const *arguments)
{
    guest_address at = {0};
    return parse_address(d, arguments[0], &at) && add_breakpoint(d, BREAK_WRITE, guest_linear(at));
}

static bool delete_breakpoint(debugger *d, char *const *arguments)
{
    uint64_t number = 0;
    if (!parse_count(arguments[0], MOST_BREAKPOINTS, &number))
        return false;
    for (unsigned i = 0; i < MOST_BREAKPOINTS; i++)
        if (number == 0 || number == i + 1)
            d->breakpoints[i].kind = BREAK_NONE;
    return true;
}

/* ---- Looking */

static bool show_registers(debugger *d, char *const *arguments)
{
    (void)arguments;
    view_registers(d->to, &d->guest);
    return true;
}

static bool show_memory(debugger *d, char *const *arguments)
{
    guest_address at = d->next_memory;
    uint64_t count = DUMP_BYTES;
    if (!parse_address(d, arguments[0], &at) || !parse_count(arguments[1], MOST_SHOWN, &count))
        return false;
    d->next_memory = view_memory(d->to, &d->guest, at, (unsigned)count);
    return true;
}

static bool show_code(debugger *d, char *const *arguments)
{
    guest_address at = d->next_code;
    uint64_t count = LISTED_INSTRUCTIONS;
    if (!parse_address(d, arguments[0], &at) || !parse_count(arguments[1], MOST_SHOWN, &count))
        return false;
    d->next_code = view_code(d->to, &d->guest, at, (unsigned)count);
    return true;
}

static bool show_part(debugger *d, char *const *arguments)
{
    if (arguments[0] == NULL)
        view_part_names(d->to, d->bench);
    else if (!view_part(d->to, d->bench, arguments[0]))
        fprintf(d->to, "there is no part `%s`; `show` lists them\n", arguments[0]);
    return true;
}

static bool show_screen(debugger *d, char *const *arguments)
{
    (void)arguments;
    d->host.show_screen(d->host.context, d->to);
    return true;
}

static bool save(debugger *d, char *const *arguments)
{
    if (d->host.save_snapshot(d->host.context, arguments[0]))
        fprintf(d->to, "saved %s\n", arguments[0]);
    return true;
}

static bool help(debugger *d, char *const *arguments);

static const debugger_verb verbs[] = {
    {"step", "s", step, 0, 1, true, "[N]", "run N instructions"},
    {"next", "n", step_over, 0, 0, true, "", "the same, over a call, interrupt, loop or repeat"},
    {"clock", "t", step_clock, 0, 1, true, "[N]", "run N clocks, and show the bus in each"},
    {"continue", "c", go_on, 0, 1, false, "[TICK]", "run to a breakpoint, Ctrl-C or that tick"},
    {"break", "b", break_at, 0, 1, false, "[ADDRESS]", "stop at an instruction; alone, list stops"},
    {"port", "p", break_on_port, 1, 1, false, "PORT", "stop after an IN or OUT there"},
    {"watch", "w", watch, 1, 1, false, "ADDRESS", "stop after a write there, by the CPU or DMA"},
    {"delete", "d", delete_breakpoint, 0, 1, false, "[N]", "remove one stop, or all"},
    {"registers", "r", show_registers, 0, 0, false, "", "show the CPU"},
    {"memory", "m", show_memory, 0, 2, true, "[ADDRESS [N]]", "show N bytes"},
    {"list", "u", show_code, 0, 2, true, "[ADDRESS [N]]", "disassemble N instructions"},
    {"show", "i", show_part, 0, 1, false, "[PART]", "show a chip's state; alone, list the chips"},
    {"screen", "v", show_screen, 0, 0, false, "", "show the screen's text"},
    {"save", "", save, 1, 1, false, "FILE", "write a snapshot"},
    {"quit", "q", quit, 0, 0, false, "", "end the run"},
    {"help", "?", help, 0, 0, false, "", "show this"},
};

static bool help(debugger *d, char *const *arguments)
{
    (void)arguments;
    for (const debugger_verb *v = verbs; v < verbs + COUNT_OF(verbs); v++)
        fprintf(d->to, "%2s  %-10s%-15s%s\n", v->alias, v->name, v->usage, v->help);
    fputs("An ADDRESS is F000:E05B, ds:si or B8000. N and TICK are decimal.\n"
          "An empty line steps or lists on.\n",
          d->to);
    return true;
}

static const debugger_verb *find_verb(const char *word)
{
    for (const debugger_verb *v = verbs; v < verbs + COUNT_OF(verbs); v++)
        if (strcasecmp(word, v->name) == 0 || strcasecmp(word, v->alias) == 0)
            return v;
    return NULL;
}

static void obey(debugger *d, char *line)
{
    static const char blanks[] = " \t\r\n";
    char *rest = NULL, *arguments[MOST_ARGUMENTS + 1] = {NULL};
    const char *word = strtok_r(line, blanks, &rest);
    unsigned count = 0;
    while (word != NULL && count <= MOST_ARGUMENTS &&
           (arguments[count] = strtok_r(NULL, blanks, &rest)) != NULL)
        count++;
    if (word == NULL && (word = d->repeated) == NULL)
        return;

    const debugger_verb *v = find_verb(word);
    d->repeated = v != NULL && v->repeats ? v->name : NULL;
    if (v == NULL)
        fprintf(d->to, "there is no command `%s`; try `help`\n", word);
    else if (count < v->least || count > v->most || !v->run(d, arguments))
        fprintf(d->to, "usage: %s %s\n", v->name, v->usage);
}

void debugger_command(debugger *d)
{
    char *line = NULL;
    size_t room = 0;
    fputs("(xt) ", d->to);
    fflush(d->to);
    if (getline(&line, &room, d->from) >= 0) {
        /* A script's commands are echoed, so that its output reads like a conversation. */
        if (!isatty(fileno(d->from)))
            fprintf(d->to, "%.*s\n", (int)strcspn(line, "\n"), line);
        obey(d, line);
    } else {
        fputc('\n', d->to);
        d->goal = GOAL_QUIT;
    }
    free(line);
}
