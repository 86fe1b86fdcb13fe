/* Puts statements of the same pace side by side. Two of them change places only if neither writes
 * what the other uses, so the tick's result stays the same. */
#include "quicken.h"

/* ---- Paces */

static void take_fastest(void *context, variable *v, bool written)
{
    int *pace = context;
    if (!written && v->pace > *pace)
        *pace = v->pace;
}

/* A sleeper goes at the pace of its busiest input; or of the clock, if it uses that when awake. */
int pace_of(const statement *s)
{
    int at_rest = SELDOM;
    int when_awake = SELDOM;
    follow_path(s, s->next, true, take_fastest, &at_rest);
    visit_uses(s, take_fastest, &when_awake);
    return when_awake == MOST_TICKS && at_rest < OFTEN && !s->enabled ? MOST_TICKS : at_rest;
}

/* What has been factored out of expressions has no name for a hint to give. */
static void find_pace(statement *s)
{
    s->pace = pace_of(s);
    if (s->sleeps && s->kind == ASSIGNMENT && starts_with(s->target->name, "__VdfgTmp"))
        s->target->pace = s->pace;
}

/* ---- Who must wait for whom */

typedef struct {
    statement *statement; /* NULL once it has its place */
    size_t waits_for;     /* so many others */
    bool *holds_up;       /* for each statement */
} node;

static void set_use(void *context, variable *v, bool written)
{
    *(written ? &v->written : &v->read) = *(const bool *)context;
}

static void find_conflict(void *context, variable *v, bool written)
{
    *(bool *)context |= v->written || (written && v->read);
}

static node *graph_of(statement *list, size_t count)
{
    node *nodes = allocate((count + 1) * sizeof *nodes);
    for (size_t i = 0; list != NULL; i++, list = list->next) {
        nodes[i].statement = list;
        nodes[i].holds_up = allocate(count * sizeof(bool));
        visit_uses(list, set_use, &(bool){true});
        size_t j = i + 1;
        for (const statement *later = list->next; later != NULL; j++, later = later->next) {
            visit_uses(later, find_conflict, &nodes[i].holds_up[j]);
            nodes[j].waits_for += nodes[i].holds_up[j];
        }
        visit_uses(list, set_use, &(bool){false});
    }
    return nodes;
}

/* ---- The new order. Rare statements wait as long as they can, to come in a few long runs. */

/* Whether `s` is `x = __Vdly__x` for a sleeper that assigns to x. The two had best be one unit. */
static bool ends_delay_of(const statement *s, const statement *sleeper)
{
    const variable *delayed = copied_by(s);
    return s->sleeps && sleeper != NULL && sleeper->sleeps && delayed != NULL &&
           s->target->delayed == delayed && uses(sleeper, delayed, true);
}

static int urgency(const statement *s, const statement *last)
{
    if (ends_delay_of(s, last))
        return 5;
    if (last != NULL && s->sleeps == last->sleeps && (!s->sleeps || s->pace == last->pace))
        return 4;
    if (is_busy(s) && is_busy(last))
        return 3;
    return !s->sleeps ? 2 : s->pace != SELDOM;
}

static node *most_urgent(node *nodes, size_t count, const statement *last)
{
    node *best = NULL;
    for (node *n = nodes; n < nodes + count; n++)
        if (n->statement != NULL && n->waits_for == 0 &&
            (best == NULL || urgency(n->statement, last) > urgency(best->statement, last)))
            best = n;
    return best;
}

void order_statements(design *d)
{
    size_t count = 0;
    for (statement *s = d->tick; s != NULL; s = s->next, count++)
        find_pace(s);
    node *nodes = graph_of(d->tick, count);

    statement *last = NULL;
    statement **link = &d->tick;
    for (node *n; (n = most_urgent(nodes, count, last)) != NULL;) {
        statement *s = *link = n->statement;
        link = &s->next;
        s->is_follower = ends_delay_of(s, last);
        if (s->is_follower)
            s->pace = last->pace;
        else
            last = s;
        n->statement = NULL;
        for (size_t j = 0; j < count; j++)
            nodes[j].waits_for -= n->holds_up[j];
    }
    *link = NULL;
}
