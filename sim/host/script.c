#include "host/script.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "allocate.h"

enum { SEND_FILE_LIMIT = 16 << 20 };

/* Longer than DOS waits for F5 or F8, when it swallows any other key. */
static const double boot_quiet_seconds = 2.5;

/* A mouse reports some tens of times a second, and would not see a shorter click. */
static const double mouse_rest_seconds = 0.05;

typedef struct step step;

typedef struct {
    const char *option;
    bool (*prepare)(step *st, session *s);             /* false after a complaint */
    bool (*attempt)(script *sc, step *st, session *s); /* true when it is done */
    const char *failure;
    bool is_wait;
} step_kind;

struct step {
    const step_kind *kind;
    const char *argument;
    char *bytes; /* the text to find, or the file to send */
    size_t size, done;
    uint64_t ticks;
    uint32_t drive, disk;
    uint32_t move, buttons;
};

struct script {
    step steps[TEXT_LIST_MAX + 1];
    size_t count, current;
    uint64_t moved_at;
    uint64_t deaf_at;    /* the last poll at which the guest did not listen for keys */
    unsigned keys_ahead; /* of the typist, at the last poll */
    screen_text screen;
};

/* ---- --until-text */

static bool prepare_text(step *st, session *s)
{
    (void)s;
    char *out = st->bytes = allocate(strlen(st->argument) + 1);
    for (const char *in = st->argument; *in != '\0'; in++) {
        bool escape = in[0] == '\\' && (in[1] == 'n' || in[1] == '\\');
        in += escape;
        *out++ = (char)(escape && *in == 'n' ? '\n' : *in);
    }
    if (out == st->bytes)
        complain("--until-text needs some text");
    return out != st->bytes;
}

static bool find_text(script *sc, step *st, session *s)
{
    for (unsigned screen = 0; screen < SCREENS; screen++) {
        if (!session_has_screen(s, screen))
            continue;
        session_screen_text(s, screen, &sc->screen);
        if (screen_text_contains(&sc->screen, st->bytes))
            return true;
    }
    return false;
}

/* ---- --type */

static bool prepare_keys(step *st, session *s)
{
    for (const char *text = st->argument; *text != '\0';) {
        const char *start = text;
        stroke keys = stroke_parse(&text);
        if (keys == 0) {
            complain("--type: there is no key for the start of `%s`; docs/running.md lists them",
                     start);
            return false;
        }
        if (session_has_screen(s, SCREEN_CONSOLE) && character_of_stroke(keys) == 0) {
            complain("--type: a serial console cannot send `%.*s`", (int)(text - start), start);
            return false;
        }
    }
    return true;
}

static bool type_keys(script *sc, step *st, session *s)
{
    const typist *hands = &s->state.typist;
    if (hands->count != sc->keys_ahead)
        sc->moved_at = bench_now(s->bench);
    const char *text = st->argument + st->done;
    while (*text != '\0' && typist_room(hands) > 0)
        session_input(s, EVENT_STROKE, 0, stroke_parse(&text));
    st->done = (size_t)(text - st->argument);
    sc->keys_ahead = hands->count;
    return typist_idle(hands);
}

/* POST and the loading of a system throw keys away, and no pin says when they are over. So a --type
 * that nothing waits before is held until the disks, if any, have been read and have gone quiet. */
static bool await_boot(script *sc, step *st, session *s)
{
    (void)st;
    const host_state *host = &s->state;
    uint64_t now = bench_now(s->bench);
    typist_view view = session_typist_view(s);
    bool has_disk = host->drives[0].disk != NO_DISK || s->hard_disk != NULL;
    if (!guest_listens(&view) || (has_disk && host->disk_used_at == 0))
        sc->deaf_at = now;
    uint64_t quiet = session_ticks(s, boot_quiet_seconds);
    return now - sc->deaf_at >= quiet && now - host->disk_used_at >= quiet;
}

/* ---- --insert */

static bool prepare_disk(step *st, session *s)
{
    const char *text = st->argument;
    st->drive = (uint32_t)(toupper((unsigned char)text[0]) - 'A');
    if (st->drive >= FLOPPY_DRIVES || text[1] != ':' || text[2] == '\0') {
        complain("--insert takes A:FLOPPY or B:FLOPPY, not `%s`", text);
        return false;
    }
    if (st->drive == 1 && s->options->floppies[1].count == 0) {
        complain("--insert %s: there is no drive B:; `-b " EMPTY_DRIVE "` fits an empty one", text);
        return false;
    }
    st->disk = NO_DISK;
    if (strcmp(text + 2, EMPTY_DRIVE) == 0)
        return true;
    media_error error;
    st->disk = session_shelve(s, text + 2, &error);
    if (st->disk == NO_DISK)
        complain("%s", error.text);
    return st->disk != NO_DISK;
}

static bool insert_disk(script *sc, step *st, session *s)
{
    (void)sc;
    if (st->done++ == 0)
        session_input(s, EVENT_DISK, st->drive, st->disk);
    return bench_now(s->bench) >= s->state.drives[st->drive].closes_at;
}

/* ---- --send */

static bool prepare_file(step *st, session *s)
{
    (void)s;
    media_error error;
    st->bytes = (char *)host_file_load(st->argument, SEND_FILE_LIMIT, &st->size, &error);
    if (st->bytes == NULL)
        complain("%s", error.text);
    return st->bytes != NULL;
}

static bool send_file(script *sc, step *st, session *s)
{
    const serial_line *line = &s->state.serial;
    while (st->done < st->size && byte_queue_room(&line->waiting) > 0) {
        session_input(s, EVENT_SERIAL, 0, (uint8_t)st->bytes[st->done++]);
        sc->moved_at = bench_now(s->bench);
    }
    return serial_line_idle(line);
}

/* ---- --wait */

static bool prepare_wait(step *st, session *s)
{
    char *end = NULL;
    double seconds = strtod(st->argument, &end);
    if (end == st->argument || *end != '\0' || !(seconds >= 0)) {
        complain("--wait takes a number of seconds, not `%s`", st->argument);
        return false;
    }
    st->ticks = session_ticks(s, seconds);
    return true;
}

static bool let_time_pass(script *sc, step *st, session *s)
{
    uint64_t passed = bench_now(s->bench) - sc->moved_at;
    st->ticks -= earlier(passed, st->ticks);
    sc->moved_at += passed;
    return st->ticks == 0;
}

/* ---- --mouse */

static bool read_distance(const char **text, long *distance)
{
    char *end = NULL;
    *distance = strtol(*text, &end, 10);
    bool valid =
        end != *text && *distance >= -MOUSE_LONGEST_MOVE && *distance <= MOUSE_LONGEST_MOVE;
    *text = end;
    return valid;
}

static bool prepare_mouse(step *st, session *s)
{
    static const char letters[] = "lrm"; /* in the order of the buttons' bits */
    const char *text = st->argument;
    long dx = 0, dy = 0;
    bool valid = read_distance(&text, &dx) && *text++ == ',' && read_distance(&text, &dy);
    if (valid && *text == ',')
        for (text++; *text != '\0' && strchr(letters, *text) != NULL; text++)
            st->buttons |= 1U << (strchr(letters, *text) - letters);
    st->move = mouse_move(dx, dy);
    st->ticks = session_ticks(s, mouse_rest_seconds);
    if (s->sockets.mouse == NULL)
        complain("--mouse: the %s has no mouse", s->machine->title);
    else if (!valid || *text != '\0')
        complain("--mouse takes RIGHT,DOWN and any buttons of l, r and m, as in 10,-5,l; not `%s`",
                 st->argument);
    else
        return true;
    return false;
}

static bool move_mouse(script *sc, step *st, session *s)
{
    if (st->done++ == 0) {
        session_input(s, EVENT_MOUSE, st->buttons, st->move);
        sc->moved_at = bench_now(s->bench);
    }
    return let_time_pass(sc, st, s);
}

/* ---- The steps in turn. */

static const step_kind kinds[] = {
    {"--until-text", prepare_text, find_text, "the text did not show", true},
    {"--type", prepare_keys, type_keys, "the guest did not take every key", false},
    {"--insert", prepare_disk, insert_disk, "the disk was not yet in", false},
    {"--send", prepare_file, send_file, "the guest did not take every byte", false},
    {"--mouse", prepare_mouse, move_mouse, "the mouse had not yet moved", false},
    {"--wait", prepare_wait, let_time_pass, "the time was not over", true},
};

static const step_kind boot_wait = {
    "--type", NULL, await_boot,
    "nothing was typed, as the boot did not seem over (put --until-text or --wait before it)",
    true};

script *script_open(session *s, const text_list *steps)
{
    script *sc = allocate(sizeof *sc);
    bool has_waited = false;
    for (size_t i = 0; i < steps->count; i++) {
        const step_kind *kind = kinds;
        while (strcmp(kind->option, steps->given_by[i]) != 0)
            kind++;
        if (kind->attempt == type_keys && !has_waited)
            sc->steps[sc->count++] = (step){.kind = &boot_wait, .argument = steps->items[i]};
        has_waited |= kind->is_wait || kind->attempt == type_keys;
        step *st = &sc->steps[sc->count++];
        *st = (step){.kind = kind, .argument = steps->items[i]};
        if (!kind->prepare(st, s)) {
            script_close(sc);
            return NULL;
        }
    }
    sc->moved_at = sc->deaf_at = bench_now(s->bench);
    return sc;
}

void script_close(script *sc)
{
    for (size_t i = 0; sc != NULL && i < sc->count; i++)
        free(sc->steps[i].bytes);
    free(sc);
}

void script_poll(script *sc, session *s)
{
    for (; !script_finished(sc); sc->current++) {
        step *st = &sc->steps[sc->current];
        if (!st->kind->attempt(sc, st, s))
            return;
        sc->moved_at = bench_now(s->bench);
    }
}

bool script_finished(const script *sc)
{
    return sc->current == sc->count;
}

bool script_is_empty(const script *sc)
{
    return sc->count == 0;
}

bool script_ends_run(const script *sc)
{
    return sc->count > 0 && sc->steps[sc->count - 1].kind->is_wait;
}

uint64_t script_moved_at(const script *sc)
{
    return sc->moved_at;
}

void script_complain(const script *sc, const session *s)
{
    const step *st = &sc->steps[sc->current];
    complain("%s '%s': %s after %.2f emulated seconds", st->kind->option, st->argument,
             st->kind->failure, seconds_of_ticks(s->hz, bench_now(s->bench)));
}
