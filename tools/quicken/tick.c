/* The tick as C++: a function for each phase, and functions that they share for the long units and
 * for each run of rare ones. */
#include <inttypes.h>

#include "quicken.h"

/* In a run of rare units, this many are passed over with one test. */
enum { RARE_GROUP = 6 };

/* The locals of one statement; or, for NULL, those that several share. */
static void write_locals(const design *d, FILE *to, const statement *home)
{
    for (const variable *v = d->variables; v != NULL; v = v->next)
        if (!v->is_member && v->home != NULL && (v->shared ? NULL : v->home) == home)
            fprintf(to, "%s %s{};\n", v->type, v->name);
}

static void write_top_statement(const design *d, place p, const statement *s)
{
    fputs("{ // statement\n", p.to);
    write_locals(d, p.to, s->original != NULL ? s->original : s);
    p.is_hot = !is_rare(s);
    write_statement(p, s);
    fputs("}\n", p.to);
}

/* ---- Units. Those functions that return a statement return the one after what they wrote. */

static void write_unit_body(const design *d, place p, const statement *s)
{
    p.unit = s->unit;
    fprintf(p.to, "vlSelf->__Vwake[%d] &= ~%#xU;\n", s->unit / WAKE_BITS, bit_of(s->unit));
    uint64_t lines = 0;
    for (const statement *member = s; member && member->unit == p.unit; member = member->next)
        lines |= lines_surely_written(p, member);
    write_noting(&p, lines);
    for (; s != NULL && s->unit == p.unit; s = s->next)
        write_top_statement(d, p, s);
}

static void write_test(FILE *to, const statement *s, uint32_t bits, const char *what)
{
    fprintf(to, "if (%s(vlSelf->__Vwake[%d] & %#xU)) { // %s\n",
            s->pace == MOST_TICKS ? "" : "VL_UNLIKELY", s->unit / WAKE_BITS, bits, what);
}

static const statement *write_unit(const design *d, place p, const statement *s)
{
    write_test(p.to, s, bit_of(s->unit), "unit");
    if (s->out_of_line)
        fprintf(p.to, "unit%d(vlSelf);\n", s->unit);
    else
        write_unit_body(d, p, s);
    fputs("}\n", p.to);
    return end_of_unit(s);
}

/* Busy units wake in bursts, at a few points of a bus cycle. */
static bool is_in_group(const statement *s, const statement *first)
{
    if (s == NULL || !s->sleeps || s->unit / WAKE_BITS != first->unit / WAKE_BITS)
        return false;
    if (is_rare(first))
        return is_rare(s) && s->unit < first->unit + RARE_GROUP;
    return is_busy(first) ? is_busy(s) : s->unit == first->unit;
}

static const statement *write_group(const design *d, place p, const statement *s)
{
    const statement *end = s;
    uint32_t bits = 0;
    for (; is_in_group(end, s); end = end->next)
        bits |= bit_of(end->unit);
    if (bits == bit_of(s->unit))
        return write_unit(d, p, s);
    write_test(p.to, s, bits, "group");
    while (s != end)
        s = write_unit(d, p, s);
    fputs("}\n", p.to);
    return end;
}

/* ---- What the phases share */

static void write_head(FILE *to, const char *name, uint64_t number)
{
    fprintf(to, "VL_ATTR_NOINLINE void %s%" PRIu64 "(root *vlSelf) {\n", name, number);
}

static void write_shared(const design *d, FILE *to)
{
    const place p = {.to = to, .unit = NO_UNIT};
    for (const statement *s = d->tick; s != NULL; s = end_of_unit(s)) {
        if (s->out_of_line) {
            write_head(to, "unit", (uint64_t)s->unit);
            write_unit_body(d, p, s);
            fputs("}\n", to);
        }
    }
    for (const statement *s = d->tick; s != NULL; s = s->next) {
        for (const branch *b = s->branches; b < s->branches + 2; b++) {
            if (b->function != 0) {
                write_head(to, "branch", (uint64_t)b->function);
                write_locals(d, to, s);
                write_branch(p, &(branch){.first = b->first});
                fputs("}\n", to);
            }
        }
    }
    for (const statement *s = d->tick; s != NULL;) {
        if (!is_rare(s)) {
            s = s->next;
            continue;
        }
        write_head(to, "rare", (uint64_t)s->unit);
        while (is_rare(s))
            s = write_group(d, p, s);
        fputs("}\n", to);
    }
}

/* Calls the run of rare units that begins with `s`. In a phase two runs may have become
 * neighbours, so its end is that of the original. */
static const statement *write_rare_call(FILE *to, const statement *s)
{
    int first = s->unit;
    int last = first;
    const statement *original = s->original != NULL ? s->original : s;
    for (; s != NULL && original != NULL && is_rare(original);
         original = original->next, s = s->next)
        last = original->unit;
    fputs("if (VL_UNLIKELY(0", to);
    for (int word = first / WAKE_BITS; word <= last / WAKE_BITS; word++)
        fprintf(to, " | vlSelf->__Vwake[%d]", word);
    fprintf(to, ")) rare%d(vlSelf); // group\n", first);
    return s;
}

/* ---- The phases */

static void write_phase(const design *d, FILE *to, const statement *tick)
{
    place p = {.to = to, .unit = NO_UNIT};
    for (const statement *s = tick; s != NULL; s = s->next)
        if (!s->sleeps || is_polled(s))
            p.noted |= lines_surely_written(p, s);
    fprintf(to, "vlSelf->__Vwritten = %#" PRIx64 "ULL;\n", p.noted);
    write_locals(d, to, NULL);
    for (const statement *s = tick; s != NULL;) {
        if (is_rare(s)) {
            s = write_rare_call(to, s);
        } else if (s->sleeps && !is_polled(s)) {
            s = write_group(d, p, s);
        } else {
            write_top_statement(d, p, s);
            s = s->next;
        }
    }
    fputs("}\n", to);
}

void write_tick(const design *d, FILE *to)
{
    write_shared(d, to);
    for (const phase *p = d->phases; p < d->phases + d->phase_count; p++) {
        write_head(to, "phase", p->value);
        write_phase(d, to, p->tick);
    }
    /* Beside them the tick itself hardly ever runs, and is not worth the compiler's time. */
    fprintf(to, "#pragma GCC push_options\n%s\nVL_ATTR_NOINLINE void any_phase(root *vlSelf) {\n",
            d->phase_count > 0 ? "#pragma GCC optimize 0" : "");
    write_phase(d, to, d->tick);
    fputs("#pragma GCC pop_options\n", to);

    fputs("void run_tick(root *vlSelf) {\n", to);
    for (const phase *p = d->phases; p < d->phases + d->phase_count; p++)
        fprintf(to, "if (vlSelf->%s == %" PRIu64 "U) return phase%" PRIu64 "(vlSelf);\n",
                d->clock->name, p->value, p->value);
    fputs("any_phase(vlSelf);\n}\n", to);
}
