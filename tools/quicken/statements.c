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

/* ---- Statements. One branch that the host guesses wrongly costs it as much as sixty instructions,
 * so where a signal changes often, masks take the place of the shortest branches. */

static void write_marks(place p, const unit_set *woken, uint64_t lines, const char *mask)
{
    for (int i = 0; i < WAKE_WORDS; i++)
        if (woken->words[i] != 0)
            fprintf(p.to, " vlSelf->__Vwake[%d] |= %#xU%s;", i, woken->words[i], mask);
    if (lines & ~p.noted)
        fprintf(p.to, " vlSelf->__Vwritten |= %#" PRIx64 "ULL%s;", lines & ~p.noted, mask);
}

void write_waking(FILE *to, const unit_set *woken)
{
    write_marks((place){.to = to}, woken, 0, "");
}

void write_noting(place *p, uint64_t lines)
{
    write_marks(*p, &(unit_set){0}, lines, "");
    p->noted |= lines;
}

/* With a `condition`, the target keeps its value unless that holds. */
static void write_value(FILE *to, const statement *s, const term *condition)
{
    if (condition != NULL) {
        fputs("pick(", to);
        write_expression(to, condition);
        fputs(", ", to);
        write_variable(to, s->target);
        fputs(", ", to);
    }
    write_expression(to, s->value);
    fputs(condition != NULL ? ")" : "", to);
}

static void write_assignment(place p, const statement *s, const term *condition)
{
    unit_set woken;
    bool wakes = find_woken(p, s->target, &woken);
    bool by_mask = p.is_hot && s->target->pace != SELDOM && !s->target->is_array;
    if (!wakes)
        write_noting(&p, s->target->line);
    else
        fputs(by_mask ? "{ const QData changed = replace(" : "if (change(", p.to);
    write_variable(p.to, s->target);
    write_expression(p.to, s->index);
    fputs(wakes ? ", " : "=", p.to);
    write_value(p.to, s, condition);
    fputs(!wakes ? ";\n" : by_mask ? ");" : ")) {", p.to);
    if (wakes) {
        write_marks(p, &woken, s->target->line, by_mask ? " & changed" : "");
        fputs(" }\n", p.to);
    }
}

/* Whether it is `if (condition) x = value;`, where the condition turns often. */
static bool is_fickle_assignment(const statement *s)
{
    const statement *only = s->branches[0].first;
    if (s->kind != IF || s->enabled || s->branches[0].keeps_awake || s->branches[1].first != NULL ||
        only == NULL || only->next != NULL || only->kind != ASSIGNMENT || only->target->is_array)
        return false;
    bool fickle = false;
    for (const term *t = s->value; t != NULL && t->variable != NULL; t = t->next)
        fickle |= t->variable->pace > OFTEN;
    for (const term *t = only->value; t->variable != NULL; t = t->next)
        fickle &= !t->variable->is_array; /* the condition may be what keeps its index in bounds */
    return fickle;
}

void write_branch(place p, const branch *b)
{
    if (b->function != 0) {
        fprintf(p.to, "{ branch%d(vlSelf); }\n", b->function);
        return;
    }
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
        write_assignment(p, s, NULL);
        return;
    }
    if (p.is_hot && is_fickle_assignment(s)) {
        write_assignment(p, s->branches[0].first, s->value);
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
