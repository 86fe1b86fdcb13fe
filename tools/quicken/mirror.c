/* Where the probes find their signals: copies that only a probe reads, and the mirror. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "quicken.h"

enum { WIDEST_SIGNAL = 4 }; /* bytes */

/* ---- Verilator keeps a port's value in the net outside, and copies it in if the port is public.
 */

static bool settles_as_copy(const statement *on_settling, const statement *copy)
{
    for (const statement *s = on_settling; s != NULL; s = s->next)
        if (s->target == copy->target && copied_by(s) == copied_by(copy))
            return true;
    return false;
}

static bool unlink_dropped(statement **link)
{
    bool any = false;
    while (*link != NULL) {
        bool dropped = (*link)->kind == ASSIGNMENT && (*link)->target->original != NULL;
        any |= dropped;
        if (dropped)
            *link = (*link)->next;
        else
            link = &(*link)->next;
    }
    return any;
}

static void find_copies(const statement *list, unsigned writes, const statement *on_settling)
{
    for (const statement *s = list; s != NULL; s = s->next) {
        variable *from = copied_by(s);
        if (from != NULL && from->was_member && s->target->reads == 0 &&
            s->target->writes == writes && settles_as_copy(on_settling, s))
            s->target->original = from;
    }
}

static bool is_written_in(const statement *list, const variable *v)
{
    while (list != NULL && !uses(list, v, true))
        list = list->next;
    return list != NULL;
}

static void unlink_idle_copies(statement **link)
{
    while (*link != NULL) {
        if ((*link)->kind == ASSIGNMENT && copied_by(*link) == (*link)->target)
            *link = (*link)->next;
        else
            link = &(*link)->next;
    }
}

/* If the net outside is only a local, it is the net that goes: the port takes its place. */
static void drop_local_nets(design *d)
{
    survey(d);
    for (const statement *s = d->tick; s != NULL; s = s->next) {
        const variable *net = copied_by(s);
        variable *port = s->target;
        if (net != NULL && !net->was_member && port->was_member && port->reads == 0 &&
            port->writes == 1 && settles_as_copy(d->on_settling, s) &&
            !is_written_in(s->next, net)) {
            replace_variable(d->tick, net, port);
            replace_variable(d->on_inputs, net, port);
            replace_variable(d->on_settling, net, port);
        }
    }
    unlink_idle_copies(&d->tick);
    unlink_idle_copies(&d->on_inputs);
}

/* Dropping a copy may leave its original, in turn, with no reader. */
void drop_copies(design *d)
{
    drop_local_nets(d);
    for (bool more = true; more;) {
        survey(d);
        find_copies(d->tick, 1, d->on_settling);
        find_copies(d->on_inputs, 0, d->on_settling);
        more = unlink_dropped(&d->tick);
        more |= unlink_dropped(&d->on_inputs);
    }
    for (variable *v = d->variables; v != NULL; v = v->next)
        while (v->original != NULL && v->original->original != NULL)
            v->original = v->original->original;
}

/* ---- The mirror */

/* The variable of "cpu.words[3]", as Verilator names it. */
static variable *variable_of(const design *d, const char *signal)
{
    size_t length = strcspn(signal, "[");
    variable *port = find_variable(d, signal, length);
    if (port != NULL)
        return port;
    char *name = formatted("%s", d->top);
    for (const char *at = signal; at < signal + length; at += strcspn(at, ".[") + 1)
        name = formatted("%s__DOT__%.*s", name, (int)strcspn(at, ".["), at);
    return find_variable(d, name, strlen(name));
}

/* The expression for an element or slice of `v`, or NULL if the selectors do not suit it. */
static term *selection(variable *v, const char *selectors, unsigned bits)
{
    const char *element = "";
    if (v->is_array) {
        if (*selectors != '[')
            return NULL;
        char *end = NULL;
        element = formatted("[%ld]", strtol(selectors + 1, &end, DECIMAL) - v->first_index);
        selectors = end + 1;
    }
    const char *colon = strchr(selectors, ':');
    long low = *selectors != '[' ? 0 : strtol((colon ? colon : selectors) + 1, NULL, DECIMAL);
    term *t = allocate(2 * sizeof *t);
    t[0] = (term){"(", v, &t[1]};
    t[1].text = formatted("%s >> %ld) & %#llxU", element, low, (1ULL << bits) - 1);
    return t;
}

/* A new wire, assigned at the end of the tick. */
static variable *add_wire(design *d, term *value, size_t offset, size_t size)
{
    const char *type = size == 1 ? "CData" : size == 2 ? "SData" : "IData";
    statement **link = &d->tick;
    while (*link != NULL)
        link = &(*link)->next;
    *link = allocate(sizeof **link);
    **link = (statement){.kind = ASSIGNMENT, .value = value};
    return (*link)->target = add_variable(d, formatted("__Vmirror%zu", offset), type);
}

/* A variable moves into the mirror if it can. A slice of one, or a second use, needs a wire. */
static variable *occupant(design *d, const char *signal, size_t offset, size_t size, unsigned bits)
{
    variable *v = variable_of(d, signal);
    if (v == NULL || v->size == 0)
        return NULL;
    v = v->original != NULL ? v->original : v;
    const char *selectors = signal + strcspn(signal, "[");
    if (*selectors == '\0' && !v->is_array && !v->in_mirror && v->size == size)
        return v;
    term *value = selection(v, selectors, bits);
    return value != NULL ? add_wire(d, value, offset, size) : NULL;
}

/* `layout` has a row "OFFSET SIZE BITS SIGNAL" for each signal, by rising offset in the C twin.
 * Within a line the mirror keeps their distances; a signal that does not fit begins the next. */
void build_mirror(design *d, char *layout)
{
    slot **link = &d->mirror;
    size_t lines = 0;
    size_t start = 0; /* of the last line, in the C twin */
    size_t end = 0;   /* of the last signal */
    for (char *row = strtok(layout, "\n"); row != NULL; row = strtok(NULL, "\n")) {
        size_t at = strtoul(row, &row, DECIMAL);
        size_t size = strtoul(row, &row, DECIMAL);
        unsigned bits = (unsigned)strtoul(row, &row, DECIMAL);
        if (at < end || at % size != 0 || bits > size * CHAR_BIT)
            continue;
        if (lines == 0 || at + size > start + LINE_BYTES) {
            start = at - at % WIDEST_SIGNAL;
            lines++;
        }
        size_t offset = (lines - 1) * LINE_BYTES + at - start;
        variable *v = occupant(d, row + 1, offset, size, bits);
        if (v == NULL)
            continue;
        v->in_mirror = true;
        v->line = lines <= NOTED_LINES ? UINT64_C(1) << (lines - 1) : 0;
        *link = allocate(sizeof **link);
        **link = (slot){.signal = row + 1, .offset = offset, .variable = v};
        link = &(*link)->next;
        end = at + size;
    }
}
