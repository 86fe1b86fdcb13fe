/* Reads hints.txt. */
#include <stdlib.h>
#include <string.h>

#include "quicken.h"

static const char spaces[] = " ";

static bool ends_with(const char *text, const char *end)
{
    return strlen(text) >= strlen(end) && strcmp(text + strlen(text) - strlen(end), end) == 0;
}

/* As Verilator spells it. */
static const char *mangled(const char *path)
{
    const char *dot = strchr(path, '.');
    return dot ? formatted("%.*s__DOT__%s", (int)(dot - path), path, mangled(dot + 1)) : path;
}

static void set_pace(design *d, const char *path, int pace)
{
    const char *end = mangled(path);
    for (variable *v = d->variables; v != NULL; v = v->next)
        if (ends_with(v->name, end) && v->pace < pace)
            v->pace = pace;
}

static void take_phases(design *d, const char *path, char **rest)
{
    const char *end = mangled(path);
    for (variable *v = d->variables; v != NULL; v = v->next)
        if (ends_with(v->name, end) && starts_with(v->name, d->top) && v->was_member)
            d->clock = v;
    d->phase_count = 0;
    for (char *word; d->clock != NULL && (word = strtok_r(NULL, spaces, rest)) != NULL;) {
        if (d->phase_count == MOST_PHASES)
            refuse("too many phases", path);
        d->phases[d->phase_count++].value = strtoull(word, NULL, DECIMAL);
    }
}

void take_hints(design *d, char *hints)
{
    int often = MOST_TICKS;
    int busy = OFTEN;
    for (char *line = strtok(hints, "\n"); line != NULL; line = strtok(NULL, "\n")) {
        char *rest = NULL;
        const char *kind = strtok_r(line, spaces, &rest);
        if (kind == NULL || *kind == '#')
            continue;
        for (const char *path; (path = strtok_r(NULL, spaces, &rest)) != NULL;) {
            if (strcmp(kind, "phases") == 0)
                take_phases(d, path, &rest);
            else if (strcmp(kind, "restless") == 0)
                set_pace(d, path, MOST_TICKS);
            else if (strcmp(kind, "often") == 0)
                set_pace(d, path, --often);
            else if (strcmp(kind, "busy") == 0)
                set_pace(d, path, --busy);
            else
                refuse("not a hint", kind);
        }
    }
}
