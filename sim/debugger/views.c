#include "debugger/views.h"

#include <string.h>

#include "cli.h"
#include "lockstep/probe.h"

enum { BYTES_ON_A_LINE = 16, CODE_COLUMN = 14, LINE_WIDTH = 100, PLACE_SIZE = 64 };

void view_registers(FILE *to, const guest *g)
{
    const cpu8088 *cpu = g->cpu;
    const uint16_t *r = cpu->registers, *s = cpu->segments;
    char flags[] = "ODITSZ-A-P-C"; /* from bit 11 down */
    for (size_t i = 0, bit = FLAG_OF; flags[i] != '\0'; i++, bit >>= 1)
        if (!(cpu->flags & bit))
            flags[i] = '-';

    fprintf(to, "AX=%04X BX=%04X CX=%04X DX=%04X SP=%04X BP=%04X SI=%04X DI=%04X\n", r[CPU_AX],
            r[CPU_BX], r[CPU_CX], r[CPU_DX], r[CPU_SP], r[CPU_BP], r[CPU_SI], r[CPU_DI]);
    fprintf(to, "DS=%04X ES=%04X SS=%04X CS=%04X IP=%04X FLAGS=%04X %s\n", s[CPU_DS], s[CPU_ES],
            s[CPU_SS], s[CPU_CS], cpu->instruction.ip, cpu->flags | FLAGS_ALWAYS_SET, flags);
    if (cpu->instruction.number == 0)
        fputs("no instruction has begun since the reset\n", to);
    else
        view_code(to, g, (guest_address){cpu->instruction.cs, cpu->instruction.ip}, 1);
}

guest_address view_memory(FILE *to, const guest *g, guest_address from, unsigned bytes)
{
    while (bytes > 0) {
        unsigned count = bytes < BYTES_ON_A_LINE ? bytes : BYTES_ON_A_LINE;
        char text[BYTES_ON_A_LINE + 1] = "";
        fprintf(to, "%04X:%04X ", from.segment, from.offset);
        for (unsigned i = 0; i < count; i++) {
            uint8_t byte = guest_byte(g, guest_after(from, i));
            fprintf(to, " %02X", byte);
            text[i] = (char)(byte >= ' ' && byte <= '~' ? byte : '.');
        }
        fprintf(to, "%*s  %s\n", (int)(3 * (BYTES_ON_A_LINE - count)), "", text);
        from = guest_after(from, count);
        bytes -= count;
    }
    return from;
}

guest_address view_code(FILE *to, const guest *g, guest_address from, unsigned instructions)
{
    while (instructions-- > 0) {
        guest_instruction found = guest_instruction_at(g, from);
        char hex[2 * GUEST_LONGEST_INSTRUCTION + 1] = "";
        for (size_t i = 0; i < found.length; i++)
            snprintf(hex + 2 * i, sizeof hex - 2 * i, "%02X", found.bytes[i]);
        fprintf(to, "%04X:%04X  %-*s %s\n", from.segment, from.offset, CODE_COLUMN, hex,
                found.text);
        from = guest_after(from, found.length);
    }
    return from;
}

void view_clock(FILE *to, uint64_t tick, const guest *g, bus_activity bus)
{
    static const char *const queue[] = {"-", "first", "emptied", "next"};
    char place[PLACE_SIZE];
    locate_bus_cycle(bus, place, sizeof place);
    fprintf(to, "tick %-11s %-24s data %0*X  ready %d  queue %s\n", grouped(tick).text, place,
            bus.word ? 4 : 2, bus.word ? bus.data : (uint8_t)bus.data, bus.clock->ready,
            queue[g->cpu->out.qs & 3]);
}

/* Words run on, and break before the margin. */
static void put_word(FILE *to, size_t *column, const char *word)
{
    if (*column + strlen(word) + 2 > LINE_WIDTH) {
        fputc('\n', to);
        *column = 0;
    }
    *column += (size_t)fprintf(to, "  %s", word);
}

static void view_signals(FILE *to, const part *p, const uint8_t *model)
{
    static const char *const headings[] = {
        [SIGNAL_OUTPUT] = "outputs", [SIGNAL_REGISTER] = "registers"};
    for (signal_kind kind = SIGNAL_OUTPUT; kind <= SIGNAL_REGISTER; kind++) {
        size_t column = 0;
        for (const signal_entry *e = p->signals; e < p->signals + p->signal_count; e++) {
            if (e->kind != kind)
                continue;
            if (column == 0)
                column = (size_t)fprintf(to, " %s:", headings[kind]);
            char word[PROBE_NAME_SIZE];
            snprintf(word, sizeof word, "%s=%0*X", e->name, (int)(e->bits + 3) / 4,
                     load_field(model + e->offset, e->size));
            put_word(to, &column, word);
        }
        if (column > 0)
            fputc('\n', to);
    }
}

static bool ends_with_word(const char *place, const char *name)
{
    size_t length = strlen(place), wanted = strlen(name);
    return wanted < length && place[length - wanted - 1] == '.' &&
           strcmp(place + length - wanted, name) == 0;
}

/* Without a `name` it lists all. Returns how many it showed.
 * NOLINTNEXTLINE(misc-no-recursion): as deep as the parts nest */
static unsigned view_children(FILE *to, const part *p, const uint8_t *model, const char *owner,
                              const char *name)
{
    unsigned shown = 0;
    for (const signal_entry *e = p->signals; e < p->signals + p->signal_count; e++) {
        if (e->kind != SIGNAL_CHILD)
            continue;
        char place[PROBE_NAME_SIZE];
        snprintf(place, sizeof place, "%s.%s", owner, e->name);
        if (name == NULL || ends_with_word(place, name) || strcmp(e->child->name, name) == 0) {
            fprintf(to, "%-32s %s\n", place + 1, e->child->title ? e->child->title : "");
            if (name != NULL)
                view_signals(to, e->child, model + e->offset);
            shown++;
        }
        shown += view_children(to, e->child, model + e->offset, place, name);
    }
    return shown;
}

void view_part_names(FILE *to, bench *b)
{
    view_children(to, bench_part(b), bench_state(b), "", NULL);
}

bool view_part(FILE *to, bench *b, const char *name)
{
    return view_children(to, bench_part(b), bench_state(b), "", name) > 0;
}
