/* Who reads and writes what. */
#include <string.h>

#include "quicken.h"

static void visit_reads(const term *t, use_visitor *visit, void *context)
{
    for (; t != NULL && t->variable != NULL; t = t->next)
        visit(context, t->variable, false);
}

/* Every use of a variable in one statement. */
void visit_uses(const statement *s, use_visitor *visit, void *context)
{
    visit_reads(s->index, visit, context);
    visit_reads(s->value, visit, context);
    if (s->kind == ASSIGNMENT)
        visit(context, s->target, true);
    for (size_t i = 0; i < 2; i++)
        for (const statement *inner = s->branches[i].first; inner != NULL; inner = inner->next)
            visit_uses(inner, visit, context);
}

/* ---- Following the paths through a statement, with a stack of what has surely been assigned. */

enum { MOST_ASSIGNED = 4096 }; /* any more count as unassigned, which is safe */

typedef struct {
    bool resting;
    use_visitor *visit;
    void *context;
    variable *assigned[MOST_ASSIGNED];
    size_t count;
} walk;

static void note_use(void *context, variable *v, bool written)
{
    walk *w = context;
    if (written || !v->assigned)
        w->visit(w->context, v, written);
    if (written && !v->assigned && !v->is_array && w->count < MOST_ASSIGNED) {
        w->assigned[w->count++] = v;
        v->assigned = true;
    }
}

static void set_assigned(walk *w, size_t from, size_t to, bool assigned)
{
    for (size_t i = from; i < to; i++)
        w->assigned[i]->assigned = assigned;
}

static void follow(walk *w, const statement *s);

static void follow_branch(walk *w, const branch *b)
{
    if (w->resting && b->keeps_awake)
        return;
    for (const statement *s = b->first; s != NULL; s = s->next)
        follow(w, s);
}

static void follow(walk *w, const statement *s)
{
    if (s->kind == ASSIGNMENT) {
        visit_uses(s, note_use, w);
        return;
    }
    if (!(w->resting && s->enabled))
        visit_reads(s->value, note_use, w);
    size_t before = w->count;
    follow_branch(w, &s->branches[0]);
    size_t after_then = w->count;
    set_assigned(w, before, after_then, false);
    follow_branch(w, &s->branches[1]);

    /* What both branches have assigned stays. */
    size_t kept = before;
    for (size_t i = before; i < after_then; i++)
        if (w->assigned[i]->assigned)
            w->assigned[kept++] = w->assigned[i];
    set_assigned(w, after_then, w->count, false);
    set_assigned(w, before, kept, true);
    w->count = kept;
}

/* Every write from `s` up to `end`, and every read that may see a value from before `s`; with
 * `resting`, only those on the resting path. */
void follow_path(const statement *s, const statement *end, bool resting, use_visitor *visit,
                 void *context)
{
    walk w = {.resting = resting, .visit = visit, .context = context};
    for (; s != end; s = s->next)
        follow(&w, s);
    set_assigned(&w, 0, w.count, false);
}

/* ---- The whole design */

static void count_use(void *context, variable *v, bool written)
{
    const statement *s = context;
    v->reads += !written;
    v->writes += written;
    v->shared |= v->home != NULL && v->home != s;
    if (v->home == NULL)
        v->home = s;
}

static void note_carried(void *context, variable *v, bool written)
{
    v->carried |= !written && v->home == context;
}

static void note_outside(void *context, variable *v, bool written)
{
    (void)context;
    v->reads += !written;
    v->outside_tick = true;
}

void survey(design *d)
{
    for (variable *v = d->variables; v != NULL; v = v->next) {
        v->reads = v->writes = 0;
        v->home = NULL;
        v->shared = v->carried = v->outside_tick = false;
    }
    for (statement *s = d->tick; s != NULL; s = s->next) {
        visit_uses(s, count_use, s);
        follow_path(s, s->next, false, note_carried, s);
    }
    for (const statement *s = d->on_inputs; s != NULL; s = s->next)
        visit_uses(s, note_outside, NULL);
}

static bool is_blank(const term *t)
{
    return t->text[strspn(t->text, " \n")] == '\0';
}

/* If the statement is just `a = b;`, then b. */
variable *copied_by(const statement *s)
{
    if (s->kind != ASSIGNMENT || s->target->is_array || s->value->variable == NULL)
        return NULL;
    const term *rest = s->value->next;
    bool bare = is_blank(s->value) && is_blank(rest) && rest->variable == NULL;
    return bare && s->value->variable->size == s->target->size ? s->value->variable : NULL;
}

typedef struct {
    const variable *variable;
    bool written, found;
} search;

static void match_use(void *context, variable *v, bool written)
{
    search *wanted = context;
    wanted->found |= v == wanted->variable && written == wanted->written;
}

bool uses(const statement *s, const variable *v, bool written)
{
    search wanted = {v, written, false};
    visit_uses(s, match_use, &wanted);
    return wanted.found;
}

static void replace_in(term *t, const variable *old, variable *new)
{
    for (; t != NULL; t = t->next)
        if (t->variable == old)
            t->variable = new;
}

void replace_variable(statement *list, const variable *old, variable *new)
{
    for (statement *s = list; s != NULL; s = s->next) {
        if (s->target == old)
            s->target = new;
        replace_in(s->index, old, new);
        replace_in(s->value, old, new);
        for (size_t i = 0; i < 2; i++)
            replace_variable(s->branches[i].first, old, new);
    }
}
