/* A copy of the tick for each value of the clock's state. In it the enables are constants, so most
 * tests of them are gone, and with them most of the need to delay an assignment. A copy does just
 * what the tick would do with that value; for any other there is the tick itself. */
#include <inttypes.h>
#include <limits.h>

#include "quicken.h"

/* ---- Constants */

static term *with_constants(const term *t)
{
    if (t == NULL)
        return NULL;
    term *rest = with_constants(t->next);
    const variable *v = t->variable;
    if (v != NULL && v->is_known) {
        rest->text = formatted("%s%" PRIu64 "%s%s", t->text, v->known_value,
                               v->size == sizeof(uint64_t) ? "ULL" : "U", rest->text);
        return rest;
    }
    term *copy = allocate(sizeof *copy);
    *copy = (term){t->text, t->variable, rest};
    return copy;
}

static void forget(void *context, variable *v, bool written)
{
    (void)context;
    v->is_known &= !written;
}

static void learn(variable *v, known_bits value)
{
    if (v->is_array || v->size == 0)
        return;
    uint64_t bits = UINT64_MAX >> (sizeof bits - v->size) * CHAR_BIT;
    v->is_known = ((value.ones | value.zeros) & bits) == bits;
    v->known_value = value.ones & bits;
}

static statement *fold_list(const statement *list, bool surely_runs);

/* Only an assignment that surely runs teaches anything. One that sleeps is as good as run. */
static void fold(statement *s, bool surely_runs)
{
    if (s->kind == WHILE)
        visit_uses(s, forget, NULL);
    known_bits value = evaluate(s->value);
    s->index = with_constants(s->index);
    s->value = with_constants(s->value);
    if (s->kind == ASSIGNMENT) {
        learn(s->target, surely_runs ? value : (known_bits){0});
        return;
    }
    bool decided = s->kind == IF && (value.ones != 0 || value.zeros == UINT64_MAX);
    if (decided) {
        s->branches[0] = s->branches[value.ones == 0];
        s->branches[1] = (branch){0};
        s->value = NULL;
    }
    for (size_t i = 0; i < 2; i++)
        s->branches[i].first = fold_list(s->branches[i].first, surely_runs && decided);
}

static statement *fold_list(const statement *list, bool surely_runs)
{
    statement *first = NULL;
    for (statement **link = &first; list != NULL; list = list->next, link = &(*link)->next) {
        statement *s = *link = allocate(sizeof *s);
        *s = *list;
        s->original = list;
        if (s->out_of_line || is_rare(s) || s->branches[0].function || s->branches[1].function)
            visit_uses(s, forget, NULL); /* the phases share it as it is */
        else
            fold(s, surely_runs);
    }
    return first;
}

/* Between ticks the wires are what Verilator's settling would make of them. */
static void begin_phase(design *d, uint64_t value)
{
    for (variable *v = d->variables; v != NULL; v = v->next)
        v->is_known = false;
    learn(d->clock, (known_bits){value, ~value});
    fold_list(d->on_settling, true);
    for (variable *v = d->variables; v != NULL; v = v->next)
        v->is_known &= v->was_member && v->is_member;
}

/* ---- Delays. `__Vdly__x = x; ... x = __Vdly__x;` lets x be read after it has been assigned. */

typedef struct {
    const variable *x, *delayed;
    bool assigned; /* on some path to here */
    bool needed;
} delay;

static void follow_delay(delay *y, const statement *s)
{
    statement head = {.kind = IF, .index = s->index, .value = s->value};
    y->assigned |= s->kind == WHILE && uses(s, y->delayed, true);
    y->needed |= s->target == y->x || (y->assigned && uses(&head, y->x, false));
    y->assigned |= s->target == y->delayed;

    bool before = y->assigned;
    bool after = before;
    for (size_t i = 0; i < 2; i++) {
        y->assigned = before;
        for (const statement *inner = s->branches[i].first; inner != NULL; inner = inner->next)
            follow_delay(y, inner);
        after |= y->assigned;
    }
    y->assigned = after;
}

/* If `*link` begins a delay that is not needed, drops both its ends. */
static bool drop_delay(statement **link)
{
    statement *begin = *link;
    variable *x = copied_by(begin);
    variable *delayed = begin->target;
    if (x == NULL || begin->sleeps || delayed->is_member || !starts_with(delayed->name, "__Vdly__"))
        return false;

    delay y = {x, delayed, false, false};
    statement **end = &begin->next;
    for (; *end != NULL && ((*end)->target != x || copied_by(*end) != delayed); end = &(*end)->next)
        follow_delay(&y, *end);
    if (*end == NULL || y.needed)
        return false;
    for (const statement *s = (*end)->next; s != NULL; s = s->next)
        if (uses(s, delayed, false) || uses(s, delayed, true))
            return false;

    *end = (*end)->next;
    *link = begin->next;
    replace_variable(*link, delayed, x);
    return true;
}

void split_into_phases(design *d)
{
    for (phase *p = d->phases; p < d->phases + d->phase_count; p++) {
        begin_phase(d, p->value);
        p->tick = fold_list(d->tick, true);
        for (statement **link = &p->tick; *link != NULL;)
            if (!drop_delay(link))
                link = &(*link)->next;
    }
}
