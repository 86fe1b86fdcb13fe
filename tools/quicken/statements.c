/* A statement as C++, with what its assignments must wake, and the lines that they write. */
#include <inttypes.h>

#include "quicken.h"

static void write_variable(FILE *to, const variable *v)
{
    fprintf(to, "%s%s", v->is_member ? "vlSelf->" : "", v->name);
}

static void write_expression(FILE *to, const term *t)
{
    for (; t != NULL; t = t->next) {
        fputs(t->text, to);
        if (t->variable != NULL)
            write_variable(to, t->variable);
    }
}

uint32_t bit_of(int unit)
{
    return 1U << unit % WAKE_BITS;
}

/* Whom a change of `v` wakes. A unit has to undo what another writes, but not its own work. */
static bool find_woken(place p, const variable *v, unit_set *woken)
{
    bool any = false;
    for (int i = 0; i < WAKE_WORDS; i++) {
        uint32_t own = p.unit != NO_UNIT && p.unit / WAKE_BITS == i ? bit_of(p.unit) : 0;
        woken->words[i] =
            (v->readers.words[i] | (v->writers.words[i] & ~own)) & ~(p.awake ? own : 0);
        any |= woken->words[i] != 0;
    }
    return any;
}

void write_waking(FILE *to, const unit_set *woken)
{
    for (int i = 0; i < WAKE_WORDS; i++)
        if (woken->words[i] != 0)
            fprintf(to, " vlSelf->__Vwake[%d] |= %#xU;", i, woken->words[i]);
}

/* ---- Lines. An assignment that looks for a change notes its own; a block notes the others'. */

uint64_t lines_surely_written(place p, const statement *s)
{
    unit_set woken;
    if (s->kind == ASSIGNMENT)
        return find_woken(p, s->target, &woken) ? 0 : s->target->line;
    uint64_t lines = 0;
    if (s->value == NULL)
        for (const statement *inner = s->branches[0].first; inner != NULL; inner = inner->next)
            lines |= lines_surely_written(p, inner);
    return lines;
}

void write_noting(place *p, uint64_t lines)
{
    if (lines & ~p->noted)
        fprintf(p->to, " vlSelf->__Vwritten |= %#" PRIx64 "ULL;", lines & ~p->noted);
    p->noted |= lines;
}

/* ---- Statements */

static void write_assignment(place p, const statement *s)
{
    unit_set woken;
    bool wakes = find_woken(p, s->target, &woken);
    if (!wakes)
        write_noting(&p, s->target->line);
    fputs(wakes ? "if (change(" : "", p.to);
    write_variable(p.to, s->target);
    write_expression(p.to, s->index);
    fputs(wakes ? ", " : "=", p.to);
    write_expression(p.to, s->value);
    fputs(wakes ? ")) {" : ";\n", p.to);
    if (wakes) {
        write_waking(p.to, &woken);
        write_noting(&p, s->target->line);
        fputs(" }\n", p.to);
    }
}

static void write_branch(place p, const branch *b)
{
    fputs("{\n", p.to);
    if (b->keeps_awake && p.unit != NO_UNIT && !p.awake) {
        fprintf(p.to, "vlSelf->__Vwake[%d] |= %#xU;\n", p.unit / WAKE_BITS, bit_of(p.unit));
        p.awake = true;
    }
    write_noting(&p, lines_surely_written(p, &(statement){.kind = IF, .branches = {*b}}));
    for (const statement *s = b->first; s != NULL; s = s->next)
        write_statement(p, s);
    fputs("}\n", p.to);
}

void write_statement(place p, const statement *s)
{
    if (s->kind == ASSIGNMENT) {
        write_assignment(p, s);
        return;
    }
    if (s->value != NULL) {
        fputs(s->kind == IF ? "if (" : "while (", p.to);
        write_expression(p.to, s->value);
        fputs(") ", p.to);
    }
    write_branch(p, &s->branches[0]);
    if (s->enabled || s->branches[1].first != NULL) {
        fputs("else ", p.to);
        write_branch(p, s->enabled ? &(branch){.keeps_awake = true} : &s->branches[1]);
    }
}
