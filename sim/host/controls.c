#include "host/controls.h"

#include <inttypes.h>
#include <stdarg.h>

#include "output.h"
#include "video/screenshot.h"

enum { NOTICE_SECONDS = 4, UTF8_KIND = 0xC0, UTF8_FOLLOWER = 0x80 };

void controls_init(controls *c, session *s)
{
    *c = (controls){.session = s};
    while (!session_has_screen(s, c->screen))
        c->screen++;
}

void controls_notify(controls *c, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(c->notice, sizeof c->notice, format, arguments);
    va_end(arguments);
    c->noticed_at = host_seconds();
}

const char *controls_notice(const controls *c, const char *otherwise)
{
    bool fresh = c->notice[0] != '\0' && host_seconds() - c->noticed_at < NOTICE_SECONDS;
    return fresh ? c->notice : otherwise;
}

static void put_in_drive(controls *c, unsigned drive, uint32_t place)
{
    session *s = c->session;
    if (drive == 1 && s->options->floppies[1].count == 0) {
        controls_notify(c, "there is no drive B:; `-b " EMPTY_DRIVE "` fits an empty one");
        return;
    }
    session_input(s, EVENT_DISK, drive, place);
    controls_notify(c, "%c: %s", 'A' + drive,
                    place == NO_DISK ? "is empty" : disk_name(s->shelf[place]));
}

/* Through the shelf, past the disk that is in the other drive, and then none. */
static void next_disk(controls *c, unsigned drive)
{
    const floppy_drive *drives = c->session->state.drives;
    uint32_t place = drives[drive].disk == NO_DISK ? 0 : drives[drive].disk + 1;
    if (place == drives[1 - drive].disk)
        place++;
    put_in_drive(c, drive, place < c->session->shelved ? place : NO_DISK);
}

void controls_insert(controls *c, unsigned drive, const char *path)
{
    media_error error;
    uint32_t place = session_shelve(c->session, path, &error);
    if (place == NO_DISK)
        controls_notify(c, "%s", error.text);
    else
        put_in_drive(c, drive, place);
}

/* RGBI, composite, and the MDA's, as far as the machine has the cards. */
static void next_monitor(controls *c)
{
    session *s = c->session;
    monitor *colour = &s->state.monitors[SCREEN_CGA];
    bool has_cga = s->sockets.connectors->has_cga;
    if (c->screen == SCREEN_CONSOLE)
        return;
    if (c->screen == SCREEN_CGA && colour->kind == MONITOR_RGBI) {
        colour->kind = MONITOR_COMPOSITE;
    } else if (c->screen == SCREEN_CGA && session_has_screen(s, SCREEN_MDA)) {
        c->screen = SCREEN_MDA;
    } else if (session_has_screen(s, SCREEN_CGA)) {
        c->screen = SCREEN_CGA;
        colour->kind = has_cga ? MONITOR_RGBI : colour->kind;
    }
    controls_notify(c, "%s monitor",
                    c->screen == SCREEN_MDA             ? "monochrome"
                    : colour->kind == MONITOR_COMPOSITE ? "composite"
                                                        : "RGBI");
}

static void take_screenshot(controls *c)
{
    char name[sizeof "screen-18446744073709551615.png"];
    snprintf(name, sizeof name, "screen-%" PRIu64 ".png", bench_now(c->session->bench));
    output_path path = output_file(name);
    bool saved = c->screen != SCREEN_CONSOLE &&
                 screenshot_save(&c->session->state.monitors[c->screen], path.text);
    controls_notify(c, "%s", saved ? path.text : "no screenshot was saved");
}

void controls_command(controls *c, int letter, const char *help)
{
    switch (letter) {
    case 'a': next_disk(c, 0); break;
    case 'b': next_disk(c, 1); break;
    case 'm': next_monitor(c); break;
    case 's': take_screenshot(c); break;
    case 'q': c->quit = true; break;
    case 'r':
        session_input(c->session, EVENT_RESET, 0, 0);
        controls_notify(c, "reset");
        break;
    default: controls_notify(c, "%s", help);
    }
}

void controls_paste(controls *c, const char *text)
{
    unsigned left_out = 0;
    for (; *text != '\0'; text++) {
        if ((text[0] == '\r' && text[1] == '\n') || (*text & UTF8_KIND) == UTF8_FOLLOWER)
            continue;
        stroke keys = stroke_of_character((unsigned char)*text);
        if (keys != 0 && typist_room(&c->session->state.typist) > 0)
            session_input(c->session, EVENT_STROKE, 0, keys);
        else
            left_out++;
    }
    if (left_out > 0)
        controls_notify(c, "characters left out of the paste: %u (no such key, or more than %d)",
                        left_out, TYPIST_STROKES);
}
