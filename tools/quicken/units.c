/* Which statements share a wake bit, and what sets it. */
#include "quicken.h"

/* A unit that uses variables more often than this is not copied into each phase. */
enum { LONGEST_COPIED = 150 };

bool is_rare(const statement *s)
{
    return s != NULL && s->sleeps && s->pace == SELDOM;
}

/* It would be woken so often, and so unforeseeably, that it is cheaper to run on every tick. */
bool is_polled(const statement *s)
{
    return s->sleeps && s->pace > OFTEN && s->pace < MOST_TICKS;
}

bool is_busy(const statement *s)
{
    return s != NULL && s->sleeps && s->pace > SELDOM && s->pace < OFTEN;
}

const statement *end_of_unit(const statement *s)
{
    const statement *end = s;
    while (end != NULL && end->unit == s->unit)
        end = end->next;
    return end;
}

static bool may_stay_awake(const statement *s)
{
    for (size_t i = 0; i < 2; i++) {
        if (s->enabled || s->branches[i].keeps_awake)
            return true;
        for (const statement *inner = s->branches[i].first; inner != NULL; inner = inner->next)
            if (may_stay_awake(inner))
                return true;
    }
    return false;
}

typedef struct {
    const statement *before;
    bool covered;
} coverage;

static void check_covered(void *context, variable *v, bool written)
{
    coverage *c = context;
    c->covered &= written || uses(c->before, v, false) || uses(c->before, v, true);
}

/* Short statements that a busy signal wakes would run together anyway. A rare assignment joins the
 * one before it if that uses all that it reads. */
static bool joins(const statement *s, const statement *before)
{
    if (before == NULL || s->is_follower)
        return before != NULL;
    if (!before->sleeps || before->is_follower || before->pace != s->pace ||
        s->pace == MOST_TICKS || may_stay_awake(s) || may_stay_awake(before))
        return false;
    if (s->pace != SELDOM)
        return true;
    coverage c = {before, s->kind == ASSIGNMENT && s->value->variable != NULL};
    visit_uses(s, check_covered, &c);
    return c.covered;
}

static int word_after(int unit)
{
    return (unit + WAKE_BITS - 1) / WAKE_BITS * WAKE_BITS;
}

/* Numbers the rare units, or the others, from `unit` on. Each run of rare ones has words of its
 * own, so that it is passed over if they are 0. Returns the first unit of the next free word. */
static int number_units(design *d, bool rare, int unit)
{
    const statement *before = NULL;
    for (statement *s = d->tick; s != NULL; before = s, s = s->next) {
        bool in_run = s->sleeps && is_rare(s) == rare;
        if (in_run)
            s->unit = joins(s, before) ? before->unit : unit++;
        else if (rare)
            unit = word_after(unit);
        if (unit > MOST_UNITS)
            refuse("too many statements", d->top);
    }
    return word_after(unit);
}

static void subscribe(void *context, variable *v, bool written)
{
    const statement *s = context;
    unit_set *set = written ? &v->writers : &v->readers;
    if (v->is_member)
        set->words[s->unit / WAKE_BITS] |= bit_of(s->unit);
}

static void count_use(void *context, variable *v, bool written)
{
    (void)v, (void)written;
    ++*(unsigned *)context;
}

static bool is_long(const statement *first, const statement *end)
{
    unsigned length = 0;
    for (const statement *s = first; s != end; s = s->next)
        visit_uses(s, count_use, &length);
    return length > LONGEST_COPIED;
}

void form_units(design *d)
{
    for (statement *s = d->tick; s != NULL; s = s->next)
        s->unit = NO_UNIT;
    d->wake_words = number_units(d, true, number_units(d, false, 0)) / WAKE_BITS;

    int functions = 0;
    const statement *before = NULL;
    for (statement *s = d->tick; s != NULL; before = s, s = s->next) {
        if (is_polled(s)) {
            for (size_t i = 0; i < 2; i++)
                if (s->kind == IF && is_long(s->branches[i].first, NULL))
                    s->branches[i].function = ++functions;
        } else if (s->sleeps && before != NULL && before->unit == s->unit) {
            s->out_of_line = before->out_of_line;
        } else if (s->sleeps) {
            follow_path(s, end_of_unit(s), true, subscribe, s);
            s->out_of_line = is_long(s, end_of_unit(s));
        }
    }
}
