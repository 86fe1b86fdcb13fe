/* `if (clk_rise) q <= d` would run on every edge. But once it has run, it has no more to do until d
 * or q changes, whatever the enable does. So it sleeps then; and when woken, it stays awake until
 * the enable comes. Verilator gathers the registers of many modules under one `if`, which is split
 * up here. */
#include "quicken.h"

typedef struct {
    bool restless, other;
} findings;

static void find_restless(void *context, variable *v, bool written)
{
    (void)written;
    findings *f = context;
    *(v->pace == MOST_TICKS ? &f->restless : &f->other) = true;
}

/* A variable of a function, a task or a block; or a piece of an assignment to an array. */
static void find_temporary(void *context, variable *v, bool written)
{
    bool is_local = !v->was_member && !starts_with(v->name, "__Vdly__");
    if (is_local || starts_with(v->name, "__Vfunc") || starts_with(v->name, "__Vtask"))
        ((bool *)context)[written] = true;
}

static bool uses_a_temporary(const statement *s, bool written)
{
    bool found[2] = {false, false};
    visit_uses(s, find_temporary, found);
    return found[written];
}

static bool is_enabled_block(const statement *s)
{
    if (s->kind != IF || s->branches[0].first == NULL)
        return false;
    findings f = {0};
    visit_uses(&(statement){.kind = IF, .value = s->value}, find_restless, &f);
    for (const term *t = s->value; t->variable != NULL; t = t->next)
        f.other |= uses(s, t->variable, true);
    return f.restless && !f.other;
}

/* All from the writing of a temporary to the last reading of any stays together. */
static statement *last_of_piece(statement *first)
{
    statement *last = first;
    if (uses_a_temporary(first, true))
        for (statement *s = first; s != NULL; s = s->next)
            last = uses_a_temporary(s, false) ? s : last;
    return last;
}

static term *copy_of(const term *t)
{
    if (t == NULL)
        return NULL;
    term *copy = allocate(sizeof *copy);
    *copy = (term){t->text, t->variable, copy_of(t->next)};
    return copy;
}

/* Makes the statements from `*first` on an `if` of their own, after `s`. */
static void split_off(statement *s, statement **first, term *condition)
{
    statement *rest = allocate(sizeof *rest);
    *rest = (statement){.kind = IF, .next = s->next, .value = condition, .branches = {{*first}}};
    *first = NULL;
    s->next = rest;
}

static term *opposite_of(const term *condition)
{
    term *first = copy_of(condition);
    first->text = formatted("(0U == (%s", first->text);
    term *last = first;
    while (last->next != NULL)
        last = last->next;
    last->text = formatted("%s))", last->text);
    return first;
}

void split_enabled_blocks(design *d)
{
    for (statement *s = d->tick; s != NULL; s = s->next) {
        if (!is_enabled_block(s))
            continue;
        if (s->branches[1].first != NULL)
            split_off(s, &s->branches[1].first, opposite_of(s->value));
        statement *last = last_of_piece(s->branches[0].first);
        if (last->next != NULL)
            split_off(s, &last->next, copy_of(s->value));
        s->enabled = true;
    }
}
