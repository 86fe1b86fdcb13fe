/* The new root class, and the functions that sim/lockstep/shim.cpp calls. */
#include <string.h>

#include "quicken.h"

static bool is_watched(const variable *v)
{
    return memcmp(&v->readers, &(unit_set){0}, sizeof v->readers) != 0;
}

/* ---- The root class */

static void write_new_members(const design *d, FILE *to)
{
    /* What a tick uses most comes first, where the host's instructions for it are shortest. */
    fprintf(to, "    QData __Vwritten{};\n    IData __Vwake[%d]{};\n", d->wake_words);
    fputs("    alignas(VL_CACHE_LINE_BYTES) CData __Vmirror[0];\n", to);
    size_t end = 0;
    for (const slot *s = d->mirror; s != NULL; s = s->next) {
        if (s->offset > end)
            fprintf(to, "    CData __Vgap%zu[%zu]{};\n", end, s->offset - end);
        fprintf(to, "    %s %s{};\n", s->variable->type, s->variable->name);
        end = s->offset + s->variable->size;
    }
    fprintf(to, "    CData __Vmirror_end[%d]{};\n", LINE_BYTES);
    for (const variable *v = d->variables; v != NULL; v = v->next) {
        if (v->is_member && !v->was_member && !v->in_mirror)
            fprintf(to, "    %s %s{};\n", v->type, v->name);
        if (v->is_input && is_watched(v))
            fprintf(to, "    %s __Vbefore__%s{};\n", v->type, v->name);
    }
}

void write_header(design *d, FILE *to)
{
    for (const char *line = d->header; *line != '\0'; line += strcspn(line, "\n") + 1) {
        const variable *v = declared_by(d, line);
        if (v == NULL || !v->in_mirror)
            fprintf(to, "%.*s\n", (int)strcspn(line, "\n"), line);
        if (starts_with(line, "    // DESIGN SPECIFIC STATE"))
            write_new_members(d, to);
    }
}

/* ---- Changes from outside */

static void write_inputs_changed(const design *d, FILE *to)
{
    const place outside = {.to = to, .unit = NO_UNIT, .noted = UINT64_MAX};
    fputs("void follow_inputs(root *vlSelf) {\n", to);
    for (const variable *v = d->variables; v != NULL; v = v->next) {
        if (!v->is_member && v->outside_tick)
            fprintf(to, "%s %s{};\n", v->type, v->name);
        if (v->is_input && is_watched(v)) {
            fprintf(to, "if (change(vlSelf->__Vbefore__%s, vlSelf->%s)) {", v->name, v->name);
            write_waking(to, &v->readers);
            fputs("}\n", to);
        }
    }
    for (const statement *s = d->on_inputs; s != NULL; s = s->next)
        write_statement(outside, s);
    fputs("}\n", to);
}

static void write_wake_all(const design *d, FILE *to)
{
    unit_set all = {0};
    for (const statement *s = d->tick; s != NULL; s = s->next)
        if (s->sleeps && !is_polled(s))
            all.words[s->unit / WAKE_BITS] |= bit_of(s->unit);
    fputs("void wake_all(root *vlSelf) {\n", to);
    write_waking(to, &all);
    for (const variable *v = d->variables; v != NULL; v = v->next) {
        if (v->delayed != NULL)
            fprintf(to, "vlSelf->%s = vlSelf->%s;\n", v->delayed->name, v->name);
        if (v->is_input && is_watched(v))
            fprintf(to, "vlSelf->__Vbefore__%s = vlSelf->%s;\n", v->name, v->name);
    }
    fputs("}\n", to);
}

static void write_tables(const design *d, FILE *to)
{
    fputs("const struct { size_t copy, original; } dropped[] = {\n", to);
    for (const variable *v = d->variables; v != NULL; v = v->next)
        if (v->original != NULL)
            fprintf(to, "{offsetof(root, %s), offsetof(root, %s)},\n", v->name, v->original->name);
    fputs("{}};\nconst struct { const char *signal; size_t offset; } mirror[] = {\n", to);
    for (const slot *s = d->mirror; s != NULL; s = s->next)
        fprintf(to, "{\"%s\", offsetof(root, %s)},\n", s->signal, s->variable->name);
    fputs("{\"\", 0}};\n", to);
}

void write_code(const design *d, FILE *to)
{
    fprintf(to,
            "// Written by twinxt-quicken.\n#include \"lockstep/assign.cpp\"\n"
            "namespace { namespace quick {\nusing root = V%s___024root;\n",
            d->top);
    write_tick(d, to);
    write_inputs_changed(d, to);
    write_wake_all(d, to);
    write_tables(d, to);
    fputs("} }\n", to);
}
