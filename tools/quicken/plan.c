/* Which statements sleep, and which variables must outlive a tick. */
#include <string.h>

#include "quicken.h"

/* A branch that uses variables more often than this keeps its unit awake. */
enum { SHORT_BRANCH = 8 };

bool is_delayed(const variable *v)
{
    return starts_with(v->name, "__Vdly");
}

/* ---- Resting paths */

typedef struct {
    unsigned uses;
    bool restless, busy, reads_state;
} weight;

static void weigh_use(void *context, variable *v, bool written)
{
    weight *w = context;
    w->uses++;
    w->restless |= v->pace == MOST_TICKS || (is_delayed(v) && v->always_written);
    w->busy |= v->pace != SELDOM || v->always_written;
    w->reads_state |= !written && !v->is_input;
}

static weight weigh(const statement *list)
{
    weight w = {0};
    for (; list != NULL; list = list->next)
        follow_path(list, list->next, true, weigh_use, &w);
    return w;
}

/* A condition on the design's inputs alone is a strap, like a card's `installed`. */
bool tests_a_strap(const statement *s)
{
    weight w = {0};
    visit_uses(&(statement){.kind = IF, .value = s->value}, weigh_use, &w);
    return !w.reads_state;
}

/* Of two branches, the lighter is taken for the one on which the statement rests. */
static void choose_resting_path(statement *s)
{
    if (s->kind == ASSIGNMENT)
        return;
    weight weights[2];
    for (size_t i = 0; i < 2; i++) {
        for (statement *inner = s->branches[i].first; inner != NULL; inner = inner->next)
            choose_resting_path(inner);
        weights[i] = weigh(s->branches[i].first);
    }
    size_t heavier = weights[1].uses > weights[0].uses;
    s->branches[heavier].keeps_awake = s->kind == WHILE || weights[heavier].restless ||
                                       (weights[heavier].uses > SHORT_BRANCH && !tests_a_strap(s));
}

static void note_always_written(void *context, variable *v, bool written)
{
    (void)context;
    v->always_written |= written;
}

static void find_count(void *context, variable *v, bool written)
{
    *(bool *)context |= written && v->pace == MOST_TICKS;
}

bool counts_ticks(const statement *s)
{
    bool found = false;
    visit_uses(s, find_count, &found);
    return found;
}

/* A statement never sleeps if it writes or rests on something restless; nor do those that carry out
 * its delayed assignments. Waiting for an enable pays only if all else is rare. */
void choose_sleepers(design *d)
{
    for (statement *s = d->tick; s != NULL; s = s->next) {
        if (!s->enabled)
            choose_resting_path(s);
        s->sleeps = true;
    }
    for (bool more = true; more;) {
        more = false;
        for (statement *s = d->tick; s != NULL; s = s->next) {
            weight w = {0};
            follow_path(s, s->next, true, weigh_use, &w);
            if (s->sleeps && (w.restless || counts_ticks(s) || (s->enabled && w.busy))) {
                s->sleeps = s->enabled = false;
                visit_uses(s, note_always_written, NULL);
                more = true;
            }
        }
    }
}

/* ---- Storage */

/* A tick begins with `__Vdly__x = x` and ends with `x = __Vdly__x`. If __Vdly__x is kept, and
 * nothing else writes x, the first has nothing to do. */
static void drop_idle_copies(design *d)
{
    for (statement **link = &d->tick; *link != NULL;) {
        statement *s = *link;
        variable *x = copied_by(s);
        const statement *back = s->next;
        while (x != NULL && back != NULL && (back->target != x || copied_by(back) != s->target))
            back = back->next;
        if (x != NULL && back != NULL && s->sleeps && is_delayed(s->target) && x->writes == 1 &&
            s->target->home == s) {
            x->delayed = s->target;
            *link = s->next;
        } else {
            link = &s->next;
        }
    }
}

static void note_sleeper(void *context, variable *v, bool written)
{
    (void)context, (void)written;
    v->seen_by_sleeper = true;
}

static bool must_be_member(const variable *v)
{
    if (v->in_mirror || v->is_public || v->is_input)
        return true;
    if (v->was_member && !(is_delayed(v) && v->shared))
        return v->shared || v->carried || v->outside_tick || v->is_array;
    /* A local that another statement reads would otherwise have to be cleared on every tick. */
    return v->shared && (v->seen_by_sleeper || v->home->target != v);
}

void choose_storage(design *d)
{
    survey(d);
    drop_idle_copies(d);
    survey(d);
    for (const statement *s = d->tick; s != NULL; s = s->next)
        if (s->sleeps)
            visit_uses(s, note_sleeper, NULL);
    for (variable *v = d->variables; v != NULL; v = v->next) {
        v->is_member |= must_be_member(v);
        if (v->delayed != NULL)
            v->delayed->is_member = true;
        if (v->original != NULL)
            v->original->is_member = true;
    }
}
