#include "debugger/aids.h"

#include <stdlib.h>
#include <string.h>

#include "allocate.h"
#include "debugger/debugger.h"
#include "snapshot/sessions.h"
#include "snapshot/snapshot.h"

struct aids {
    session *session;
    const run_options *options;
    debugger *debugger;
    journal recorded, playback;
    size_t played;
    bool ended_as_recorded;
};

static bool save_for_debugger(void *s, const char *path)
{
    return session_save(s, path);
}

static void show_screens(void *s, FILE *to)
{
    screen_text *text = allocate(sizeof *text);
    char *utf8 = allocate(SCREEN_UTF8_SIZE);
    for (unsigned screen = 0; screen < SCREENS; screen++) {
        if (session_has_screen(s, screen)) {
            session_screen_text(s, screen, text);
            fwrite(utf8, 1, screen_text_utf8(text, utf8), to);
        }
    }
    free(utf8);
    free(text);
}

static const char *fault_in_options(const session *s)
{
    const run_options *o = s->options;
    bool any = o->debug || o->resume || o->snapshot || o->record || o->playback;
    if (any && o->table != NULL)
        return "snapshots, recorded input and the debugger need the machine's own Verilog";
    if (o->debug && o->engine == ENGINE_RTL)
        return "--debug looks at the C twin, so use --engine lockstep or model";
    if (o->debug && o->terminal)
        return "--debug needs the terminal for its prompt, so leave out --terminal";
    if (o->snapshot != NULL && o->record != NULL && strcmp(o->snapshot, o->record) == 0)
        return "--save-snapshot and --record name the same file";
    return NULL;
}

static bool check_files(aids *a)
{
    const run_options *o = a->options;
    media_error error;
    bool usable = (o->snapshot == NULL || snapshot_check_path(o->snapshot, &error)) &&
                  (o->record == NULL || journal_check_path(o->record, &error)) &&
                  (o->playback == NULL || journal_read(&a->playback, o->playback, &error));
    if (!usable)
        complain("%s", error.text);
    return usable;
}

aids *aids_open(session *s)
{
    aids *a = allocate(sizeof *a);
    *a = (aids){.session = s, .options = s->options};
    const char *fault = fault_in_options(s);
    if (fault != NULL)
        complain("%s", fault);
    else if (check_files(a) &&
             (a->options->resume == NULL || session_resume(s, a->options->resume)))
        return a;
    aids_close(a);
    return NULL;
}

void aids_close(aids *a)
{
    if (a == NULL)
        return;
    debugger_close(a->debugger);
    journal_free(&a->recorded);
    journal_free(&a->playback);
    free(a);
}

static bool playback_fits(const aids *a)
{
    const journal *j = &a->playback;
    if (j->first_tick != bench_now(a->session->bench)) {
        complain("%s: it starts at tick %s and this run does not; see --resume",
                 a->options->playback, grouped(j->first_tick).text);
        return false;
    }
    for (size_t i = 0; i < j->count; i++) {
        const host_event *e = &j->events[i];
        if (e->kind == EVENT_DISK && e->value != NO_DISK && e->value >= a->session->shelved) {
            complain("%s: it inserts a floppy that this run lacks; give spares by repeating -a",
                     a->options->playback);
            return false;
        }
    }
    return true;
}

/* No refusal: trying old input on a new BIOS is a good use of a recording. */
static void compare_setups(const aids *a)
{
    static const char *const parts[SETUP_PARTS] = {
        [SETUP_HARDWARE] = "hardware options", [SETUP_ROMS] = "ROMs", [SETUP_DISKS] = "disks"};
    for (size_t i = 0; i < SETUP_PARTS; i++)
        if (a->playback.setup[i] != a->recorded.setup[i])
            complain("%s: it was recorded with other %s, so the run may differ",
                     a->options->playback, parts[i]);
}

static void record(session *s, const host_event *event)
{
    journal_add(&((aids *)s->owner)->recorded, event);
}

bool aids_start(aids *a)
{
    session *s = a->session;
    const run_options *o = a->options;
    if (o->playback != NULL && !playback_fits(a))
        return false;
    a->recorded.first_tick = bench_now(s->bench);
    if (o->playback != NULL || o->record != NULL)
        session_setup_checksums(s, a->recorded.setup);
    if (o->playback != NULL)
        compare_setups(a);
    if (o->record != NULL) {
        s->owner = a;
        s->on_event = record;
    }
    if (o->debug)
        a->debugger = debugger_open(s->bench, s->machine, stdin, stdout,
                                    (debugger_host){save_for_debugger, show_screens, s});
    return true;
}

static void judge_playback(aids *a)
{
    if (bench_now(a->session->bench) == aids_playback_end(a))
        a->ended_as_recorded = session_memory_checksum(a->session) == a->playback.memory;
}

/* Returns the tick at which there is more to do. */
static uint64_t play(aids *a, uint64_t now)
{
    const journal *j = &a->playback;
    while (a->played < j->count && j->events[a->played].tick <= now)
        session_post(a->session, j->events[a->played++]);
    judge_playback(a);
    if (a->played < j->count)
        return j->events[a->played].tick;
    return now < j->last_tick ? j->last_tick : NEVER;
}

uint64_t aids_turn(aids *a, uint64_t until)
{
    uint64_t now = bench_now(a->session->bench);
    if (a->options->playback != NULL)
        until = earlier(until, play(a, now));
    return a->debugger != NULL ? earlier(until, now + debugger_allowance(a->debugger)) : until;
}

bool aids_interrupt(aids *a)
{
    if (a->debugger != NULL)
        debugger_interrupt(a->debugger);
    return a->debugger != NULL;
}

uint64_t aids_playback_end(const aids *a)
{
    return a->options->playback != NULL ? a->playback.last_tick : NEVER;
}

static bool write_recording(aids *a)
{
    a->recorded.last_tick = bench_now(a->session->bench);
    a->recorded.memory = session_memory_checksum(a->session);
    media_error error;
    if (!journal_write(&a->recorded, a->options->record, &error)) {
        complain("%s", error.text);
        return false;
    }
    printf("recorded input: %s (%s events)\n", a->options->record, grouped(a->recorded.count).text);
    return true;
}

/* Twins that differ, in the middle of a stretch, are nothing to go on from. */
static bool write_snapshot(aids *a, bench_outcome outcome)
{
    const char *path = a->options->snapshot;
    if (outcome == BENCH_DIVERGED) {
        complain("%s: not written, since the twins differ", path);
        return true;
    }
    bool saved = session_save(a->session, path);
    if (saved)
        printf("snapshot: %s (tick %s)\n", path, grouped(bench_now(a->session->bench)).text);
    return saved;
}

int aids_finish(aids *a, bench_outcome outcome)
{
    bool written = a->options->record == NULL || write_recording(a);
    written &= a->options->snapshot == NULL || write_snapshot(a, outcome);

    if (a->options->playback != NULL && bench_now(a->session->bench) < aids_playback_end(a)) {
        puts("playback: the run ended before the recording did");
    } else if (a->options->playback != NULL) {
        judge_playback(a);
        printf("playback: at its end, memory was %s\n",
               a->ended_as_recorded ? "as recorded" : "NOT as recorded");
        if (!a->ended_as_recorded)
            return EXIT_FAILED;
    }
    return written ? EXIT_OK : EXIT_BAD_INPUT;
}
