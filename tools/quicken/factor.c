/* A card that counts on every tick also asks, on every tick, whether it is addressed or reset. Such
 * parts of an expression, which change less often than the statement runs, become wires of their
 * own that can sleep:
 *
 *     if ((reset | due) | ~ior_n)         wire = reset | ~ior_n;  if (wire | due)
 *
 * The work is done on a text in which a variable is `$` and its place in a list. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "quicken.h"

enum { FEWEST_READS = 3, MOST_READS = 1024 };

typedef struct {
    design *design;
    statement **before; /* where the wires go */
    int slow;           /* the greatest pace that counts as slow */
    unsigned wires;
    variable *reads[MOST_READS];
    size_t count;
} factoring;

/* ---- Terms as text, and back */

static const char *token_for(factoring *f, variable *v)
{
    if (f->count == MOST_READS)
        refuse("too long an expression", v->name);
    f->reads[f->count] = v;
    return formatted("$%zu", f->count++);
}

static const char *text_of(factoring *f, const term *t)
{
    const char *text = "";
    for (; t != NULL; t = t->next)
        text = formatted("%s%s%s", text, t->text, t->variable ? token_for(f, t->variable) : "");
    return text;
}

static term *terms_of(const factoring *f, const char *text)
{
    term *t = allocate(sizeof *t);
    size_t length = strcspn(text, "$");
    t->text = formatted("%.*s", (int)length, text);
    if (text[length] != '\0') {
        char *rest = NULL;
        t->variable = f->reads[strtoul(text + length + 1, &rest, DECIMAL)];
        t->next = terms_of(f, rest);
    }
    return t;
}

/* How many variables it reads; or 0 unless all are slow, and it fits in 32 bits. */
static unsigned slow_reads(const factoring *f, const char *text)
{
    unsigned count = 0;
    for (const term *t = terms_of(f, text); t->variable != NULL; t = t->next, count++) {
        const variable *v = t->variable;
        if (v->pace > f->slow || v->written || v->is_array || v->size > sizeof(uint32_t) ||
            is_delayed(v))
            return 0;
    }
    return strstr(text, "ULL") != NULL || strstr(text, "Q") != NULL ? 0 : count;
}

static const char *wire_for(factoring *f, const char *text)
{
    statement *s = allocate(sizeof *s);
    *s = (statement){.kind = ASSIGNMENT, .next = *f->before, .value = terms_of(f, text)};
    s->target = add_variable(f->design, formatted("__VdfgTmp_slow%u", f->wires++), "IData");
    s->sleeps = true;
    *f->before = s;
    f->before = &s->next;
    return token_for(f, s->target);
}

/* ---- Brackets. Verilator puts them around every operation. */

/* The length of `text` up to the first of `ends` that is outside brackets. */
static size_t length_before(const char *text, const char *ends)
{
    size_t n = 0;
    for (int depth = 0; text[n] != '\0' && (depth > 0 || strchr(ends, text[n]) == NULL); n++)
        depth += (text[n] == '(' || text[n] == '[') - (text[n] == ')' || text[n] == ']');
    return n;
}

/* If the text is `(left & right)` or `(left | right)`, returns the sign and sets the operands. */
static char split(const char *text, const char *operands[2])
{
    text += strspn(text, " \n");
    if (*text++ != '(')
        return 0;
    size_t length = length_before(text, ")");
    size_t left = length_before(text, "&|?)");
    const char *after = text + length + 1;
    if (left == length || text[left] == '?' || after[strspn(after, " \n")] != '\0' ||
        left + 1 + length_before(text + left + 1, "&|?)") != length)
        return 0;
    operands[0] = formatted("%.*s", (int)left, text);
    operands[1] = formatted("%.*s", (int)(length - left - 1), text + left + 1);
    return text[left];
}

static const char *factored(factoring *f, const char *text);

/* Sorts the operands of a chain of `sign` into a slow chain and a fast one. */
static void sort_operands(factoring *f, const char *text, char sign, const char *chains[2])
{
    const char *operands[2] = {"", ""};
    if (split(text, operands) == sign) {
        sort_operands(f, operands[0], sign, chains);
        sort_operands(f, operands[1], sign, chains);
        return;
    }
    bool is_fast = slow_reads(f, text) == 0;
    text = is_fast ? factored(f, text) : text;
    chains[is_fast] = chains[is_fast] ? formatted("(%s %c %s)", chains[is_fast], sign, text) : text;
}

static const char *factored_inside(factoring *f, const char *text)
{
    size_t open = strcspn(text, "(");
    if (text[open] == '\0' || text[length_before(text, "?")] != '\0')
        return text;
    size_t end = open + 1 + length_before(text + open + 1, ")") + 1;
    const char *group = formatted("%.*s", (int)(end - open), text + open);
    bool is_call = open > 0 && (isalnum((unsigned char)text[open - 1]) || text[open - 1] == '_');
    if (!is_call && strchr(group, '$') != NULL)
        group = formatted("(%s)", factored(f, group));
    return formatted("%.*s%s%s", (int)open, text, group, factored_inside(f, text + end));
}

static const char *factored(factoring *f, const char *text)
{
    if (slow_reads(f, text) >= FEWEST_READS)
        return wire_for(f, text);
    const char *operands[2];
    char sign = split(text, operands);
    if (sign == 0) {
        text += strspn(text, " \n");
        size_t length = *text == '(' ? length_before(text + 1, ")") : 0;
        bool is_group = length > 0 && text[length + 2] == '\0';
        return is_group
                   ? formatted("(%s)", factored_inside(f, formatted("%.*s", (int)length, text + 1)))
                   : factored_inside(f, text);
    }
    const char *chains[2] = {NULL, NULL};
    sort_operands(f, text, sign, chains);
    if (chains[0] == NULL || chains[1] == NULL)
        return chains[chains[0] == NULL];
    const char *slow =
        slow_reads(f, chains[0]) >= FEWEST_READS ? wire_for(f, chains[0]) : chains[0];
    return formatted("(%s %c %s)", slow, sign, chains[1]);
}

/* ---- Statements */

static void set_written(void *context, variable *v, bool written)
{
    if (written)
        v->written = *(const bool *)context;
}

/* Only what every run works out is worth it. A wire comes before the whole statement, so it must
 * not read what that has written by then. */
static void factor(factoring *f, statement *s)
{
    unsigned wires = f->wires;
    f->count = 0;
    const char *text = s->kind != WHILE ? factored(f, text_of(f, s->value)) : NULL;
    bool is_strap = s->kind == IF && tests_a_strap(s);
    if (f->wires != wires)
        s->value = terms_of(f, text);
    if (is_strap)
        for (statement *inner = s->branches[0].first; inner != NULL; inner = inner->next)
            factor(f, inner);
    visit_uses(s, set_written, &(bool){true});
}

void factor_expressions(design *d)
{
    static factoring f;
    f.design = d;
    for (statement **link = &d->tick; *link != NULL;) {
        statement *s = *link;
        f.before = link;
        bool counts = s->kind == IF && tests_a_strap(s) && counts_ticks(s);
        f.slow = counts ? MOST_TICKS - 1 : SELDOM; /* beside a count, even a busy signal is slow */
        if (counts || (s->sleeps && !s->enabled && pace_of(s) != SELDOM)) {
            factor(&f, s);
            visit_uses(s, set_written, &(bool){false});
        }
        link = &s->next;
    }
}
