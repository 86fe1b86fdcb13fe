#include "snapshot/journal.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "allocate.h"
#include "snapshot/atomic_file.h"

#define MAGIC "TwinXT input"

enum { LARGEST_FILE = 1 << 30 };

/* Files hold these names and not the numbers, which may change. */
static const char *const kind_names[EVENT_KINDS] = {
    [EVENT_KEY] = "key",     [EVENT_STROKE] = "stroke", [EVENT_SERIAL] = "serial",
    [EVENT_DISK] = "disk",   [EVENT_STICK] = "stick",   [EVENT_BUTTONS] = "buttons",
    [EVENT_PEN] = "pen",     [EVENT_RESET] = "reset",   [EVENT_MOUSE] = "mouse",
    [EVENT_CLOCK] = "clock",
};

void journal_add(journal *j, const host_event *event)
{
    if (j->count == j->room) {
        j->room = 2 * j->room + 1;
        j->events = reallocate(j->events, j->room * sizeof *j->events);
    }
    j->events[j->count++] = *event;
}

void journal_free(journal *j)
{
    free(j->events);
    *j = (journal){0};
}

bool journal_check_path(const char *path, media_error *error)
{
    return atomic_file_check(path, MAGIC, error);
}

bool journal_write(const journal *j, const char *path, media_error *error)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (out == NULL)
        return media_refuse(error, path, "%s", strerror(errno));
    fprintf(out, MAGIC " %d\n%" PRIu64 " start", JOURNAL_VERSION, j->first_tick);
    for (size_t i = 0; i < SETUP_PARTS; i++)
        fprintf(out, " %08" PRIX32, j->setup[i]);
    for (const host_event *e = j->events; e != NULL && e < j->events + j->count; e++)
        fprintf(out, "\n%" PRIu64 " %s %X %02" PRIX32, e->tick, kind_names[e->kind], e->unit,
                e->value);
    fprintf(out, "\n%" PRIu64 " end %08" PRIX32 "\n", j->last_tick, j->memory);
    bool written = fclose(out) == 0 ? atomic_file_write(path, text, size, error)
                                    : media_refuse(error, path, "%s", strerror(errno));
    free(text);
    return written;
}

/* ---- Reading */

typedef struct {
    char *rest; /* of the line */
    bool started, ended;
} reader;

static const char *take_word(reader *r)
{
    r->rest += strspn(r->rest, " \t\r");
    const char *word = r->rest;
    r->rest += strcspn(r->rest, " \t\r");
    if (*r->rest != '\0')
        *r->rest++ = '\0';
    return word;
}

static bool take_number(reader *r, int base, uint64_t most, uint64_t *number)
{
    const char *word = take_word(r);
    char *end = NULL;
    *number = strtoull(word, &end, base);
    return isxdigit((unsigned char)word[0]) && *end == '\0' && *number <= most;
}

static bool take_values(reader *r, uint32_t *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint64_t number = 0;
        if (!take_number(r, 16, UINT32_MAX, &number))
            return false;
        values[i] = (uint32_t)number;
    }
    return *take_word(r) == '\0';
}

static const char *read_event(journal *j, reader *r, const char *name)
{
    uint16_t kind = 0;
    while (kind < EVENT_KINDS && (kind_names[kind] == NULL || strcmp(kind_names[kind], name) != 0))
        kind++;
    uint32_t values[2];
    if (kind == EVENT_KINDS)
        return "this release knows no such event";
    if (!take_values(r, values, 2) || values[0] > UINT16_MAX)
        return "an event has a unit and a value, in hexadecimal";
    journal_add(j, &(host_event){.tick = j->last_tick,
                                 .kind = kind,
                                 .unit = (uint16_t)values[0],
                                 .value = values[1]});
    return NULL;
}

/* Returns what is wrong with the line, or NULL. */
static const char *read_line(journal *j, reader *r)
{
    uint64_t tick = 0;
    r->rest[strcspn(r->rest, "#")] = '\0';
    if (r->rest[strspn(r->rest, " \t\r")] == '\0')
        return NULL;
    if (r->ended)
        return "nothing may follow the end";
    if (!take_number(r, 10, INT64_MAX, &tick))
        return "a line starts with a tick";
    if (tick < j->last_tick)
        return "its tick is before the last line's";
    j->last_tick = tick;

    const char *name = take_word(r);
    if (!r->started) {
        r->started = true;
        j->first_tick = tick;
        bool valid = strcmp(name, "start") == 0 && take_values(r, j->setup, SETUP_PARTS);
        return valid ? NULL : "expected `start` and three checksums";
    }
    if (strcmp(name, "end") != 0)
        return read_event(j, r, name);
    r->ended = true;
    return take_values(r, &j->memory, 1) ? NULL : "`end` has one checksum";
}

/* Cuts the next line off `*text`, which becomes NULL after the last. */
static char *take_line(char **text)
{
    char *line = *text;
    *text = strchr(line, '\n');
    if (*text != NULL)
        *(*text)++ = '\0';
    return line;
}

static bool read_text(journal *j, char *text, const char *path, media_error *error)
{
    reader r = {.rest = take_line(&text) + strlen(MAGIC)};
    uint64_t version = 0;
    if (!take_number(&r, 10, UINT32_MAX, &version) || version != JOURNAL_VERSION)
        return media_refuse(error, path, "this release reads recorded input of format %d only",
                            JOURNAL_VERSION);
    for (size_t line = 2; text != NULL; line++) {
        r.rest = take_line(&text);
        const char *fault = read_line(j, &r);
        if (fault != NULL)
            return media_refuse(error, path, "line %zu: %s", line, fault);
    }
    return r.ended || media_refuse(error, path, "the recording is cut short: it has no `end` line");
}

bool journal_read(journal *j, const char *path, media_error *error)
{
    *j = (journal){0};
    size_t size = 0;
    char *text = (char *)host_file_load(path, LARGEST_FILE, &size, error);
    if (text == NULL)
        return false;
    text = reallocate(text, size + 1);
    text[size] = '\0';
    bool ours = strncmp(text, MAGIC, strlen(MAGIC)) == 0 && strlen(text) == size;
    bool valid = ours ? read_text(j, text, path, error)
                      : media_refuse(error, path, "this is no input recorded by TwinXT");
    free(text);
    return valid;
}
