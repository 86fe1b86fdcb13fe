/* The design's variables, from Verilator's declarations and its table of public signals. */
#include <stdlib.h>
#include <string.h>

#include "quicken.h"

static const struct {
    const char *type, *input, *output;
    size_t size;
} scalars[] = {
    {"CData", "VL_IN8(", "VL_OUT8(", 1},
    {"SData", "VL_IN16(", "VL_OUT16(", 2},
    {"IData", "VL_IN(", "VL_OUT(", 4},
    {"QData", "VL_IN64(", "VL_OUT64(", 8},
};
enum { SCALARS = sizeof scalars / sizeof scalars[0] };

variable *find_variable(const design *d, const char *name, size_t length)
{
    variable *v = d->variables;
    while (v != NULL && (strncmp(v->name, name, length) != 0 || v->name[length] != '\0'))
        v = v->next;
    return v;
}

variable *add_variable(design *d, const char *name, const char *type)
{
    variable *v = find_variable(d, name, strlen(name));
    if (v != NULL)
        return v;
    v = allocate(sizeof *v);
    *v = (variable){.next = d->variables, .name = name, .type = type};
    v->is_array = starts_with(type, "Vl");
    const char *element = starts_with(type, "VlUnpacked<") ? strchr(type, '<') + 1 : type;
    for (size_t i = 0; i < SCALARS; i++)
        if (starts_with(element, scalars[i].type))
            v->size = scalars[i].size;
    return d->variables = v;
}

/* "VL_IN8(name,0,0);" */
static variable *port_declared_by(design *d, const char *line)
{
    for (size_t i = 0; i < SCALARS; i++) {
        bool is_input = starts_with(line, scalars[i].input);
        if (!is_input && !starts_with(line, scalars[i].output))
            continue;
        const char *name = strchr(line, '(') + 1;
        variable *v =
            add_variable(d, formatted("%.*s", (int)strcspn(name, ","), name), scalars[i].type);
        v->is_input = is_input;
        return v;
    }
    return NULL;
}

/* The variable that this line declares, or NULL. */
variable *declared_by(design *d, const char *line)
{
    line += strspn(line, " ");
    if (!starts_with(line, "VlUnpacked<") && !starts_with(line, "VlWide<") &&
        (*line == '\0' || !starts_with(line + 1, "Data/*")))
        return port_declared_by(d, line);
    char *type = formatted("%.*s", (int)strcspn(line, ";"), line);
    char *space = strrchr(type, ' ');
    if (space == NULL)
        refuse("not a declaration", line);
    *space = '\0';
    return add_variable(d, space + 1, type);
}

/* An entry ends in an array's bounds: "&(TOP.name), ... ,15,0 ,0,63);" */
static void note_public(design *d, const char *name)
{
    variable *v = find_variable(d, name, strcspn(name, ")"));
    if (v == NULL)
        return;
    v->is_public = true;
    const char *bounds = name + strcspn(name, ";");
    while (!starts_with(bounds, " ,") && bounds > name)
        bounds--;
    char *comma = NULL;
    long left = strtol(bounds + 2, &comma, DECIMAL);
    long right = strtol(comma + 1, NULL, DECIMAL);
    v->first_index = left < right ? left : right;
}

void read_members(design *d, const char *symbols)
{
    for (const char *end = strchr(d->header, '\n'); end != NULL; end = strchr(end + 1, '\n')) {
        variable *v = declared_by(d, end + 1);
        if (v != NULL)
            v->was_member = true;
    }
    static const char entry[] = "&(TOP.";
    for (const char *at = strstr(symbols, entry); at != NULL; at = strstr(at + 1, entry))
        note_public(d, at + strlen(entry));
}
