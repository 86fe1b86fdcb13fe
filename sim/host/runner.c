#include "host/runner.h"

#include <signal.h>
#include <unistd.h>

#include "host/date.h"
#include "host/front_end.h"
#include "host/pace.h"

enum {
    SLICE = 2 * MILLISECOND, /* between two looks at the host */
    SCRIPT_POLL = 10 * SLICE,
    TWO_FRAMES = 2 * SCRIPT_POLL + SLICE, /* so that the picture shows the text that was found */
    UPDATES_A_SECOND = 120,

    /* With nobody there to end the run, in emulated seconds: */
    SECONDS_WITHOUT_SCRIPT = 3,
    SECONDS_AFTER_SCRIPT = 1,
    SECONDS_OF_PATIENCE = 60,
};

typedef struct {
    session *session;
    script *script;
    aids *aids;
    uint64_t first_tick;
    bool at_prompt;       /* a person is at the debugger, and will end the run */
    front_end *front_end; /* NULL if headless */
    controls controls;
    pace pace;
    double updated_at;
    const char *remark;
} runner;

static volatile sig_atomic_t interrupted;

static void note_interruption(int signal_number)
{
    interrupted = signal_number;
}

static void catch_signals(void)
{
    struct sigaction action = {.sa_handler = note_interruption};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGHUP, &action, NULL);
    signal(SIGPIPE, SIG_IGN);
}

/* The tick at which the run ends, as things stand. */
static uint64_t end_of_run(runner *r)
{
    double seconds = r->session->options->seconds;
    uint64_t limit = seconds >= 0 ? r->first_tick + session_ticks(r->session, seconds) : NEVER;
    uint64_t moved_at = script_moved_at(r->script);
    r->remark = NULL;
    if (script_finished(r->script) && script_ends_run(r->script))
        return earlier(limit, moved_at + (uint64_t)TWO_FRAMES * r->session->hz / CRYSTAL_HZ);
    if (seconds < 0 && script_finished(r->script) && aids_playback_end(r->aids) != NEVER)
        return aids_playback_end(r->aids);
    if (seconds >= 0 || r->front_end != NULL || r->at_prompt)
        return limit;
    r->remark = "stopped by itself; --seconds sets another limit";
    if (!script_finished(r->script))
        return moved_at + session_ticks(r->session, SECONDS_OF_PATIENCE);
    return moved_at + session_ticks(r->session, script_is_empty(r->script) ? SECONDS_WITHOUT_SCRIPT
                                                                           : SECONDS_AFTER_SCRIPT);
}

static void describe(const runner *r, char *text, size_t size)
{
    static const char *const engines[] = {"lockstep", "model", "rtl"};
    const bench *b = r->session->bench;
    bool slow = r->pace.speed > 0 && !pace_keeps_up(&r->pace);
    int length = snprintf(text, size, "%s %.1f s", engines[bench_engine(b)],
                          seconds_of_ticks(r->session->hz, bench_now(b)));
    if (slow || (r->front_end == NULL && r->pace.speed > 0))
        snprintf(text + length, size - (size_t)length, ", %.*f%% of real speed%s",
                 r->pace.speed < 0.1, r->pace.speed * 100,
                 slow && bench_engine(b) != ENGINE_MODEL ? " (--engine model is faster)" : "");
}

static void exchange_with_files(session *s)
{
    uint8_t bytes[BYTE_QUEUE_SIZE];
    size_t count = serial_port_read(&s->serial, bytes, byte_queue_room(&s->state.serial.waiting));
    for (size_t i = 0; i < count; i++)
        session_input(s, EVENT_SERIAL, 0, bytes[i]);
    if (s->serial.file != NULL)
        fflush(s->serial.file);
    if (s->printer != NULL)
        fflush(s->printer);
}

static void attend_to_host(runner *r)
{
    uint64_t now = bench_now(r->session->bench);
    if (r->front_end != NULL)
        pace_hold_back(&r->pace, now);
    if (host_seconds() - r->updated_at < 1.0 / UPDATES_A_SECOND)
        return;
    r->updated_at = host_seconds();
    pace_measure(&r->pace, now);
    exchange_with_files(r->session);

    char status[128];
    describe(r, status, sizeof status);
    if (r->front_end != NULL)
        r->front_end->update(r->front_end, &r->controls, status, pace_keeps_up(&r->pace));
    else
        progress("%s", status);
}

static void take_turns(bench *b, void *context)
{
    runner *r = context;
    while (!interrupted && !r->controls.quit) {
        uint64_t now = bench_now(b);
        if (now % SCRIPT_POLL == 0 || now >= end_of_run(r))
            script_poll(r->script, r->session);
        uint64_t end = end_of_run(r);
        if (now >= end)
            return;
        uint64_t until = aids_turn(r->aids, earlier(end, now - now % SLICE + SLICE));
        if (until == now)
            break;
        session_run(r->session, until);
        if (until % SLICE == 0)
            attend_to_host(r);
        if (interrupted == SIGINT && aids_interrupt(r->aids)) {
            interrupted = 0;
            catch_signals();
        }
    }
    r->remark = interrupted ? "interrupted" : NULL;
}

static front_end *open_front_end(session *s)
{
    if (s->options->headless)
        return NULL;
    bool wants_window = !s->options->terminal && !session_has_screen(s, SCREEN_CONSOLE);
    front_end *window = wants_window ? window_open(s) : NULL;
    return window != NULL || s->options->debug ? window : terminal_open();
}

/* The host's own time is no part of the command, so a report must add it to repeat the run. */
static void set_the_clock(session *s)
{
    if (s->sockets.calendar == NULL)
        return;
    uint32_t date = date_of_host();
    if (s->options->date != NULL)
        date_parse(s->options->date, &date);
    else
        remember_option("--date", date_format(date).text);
    session_input(s, EVENT_CLOCK, 0, date);
}

run_result run_to_the_end(session *s, script *sc, aids *a)
{
    if (s->serial.is_pty)
        fprintf(stderr, "COM1 is %s\n", s->serial.name);
    catch_signals();
    runner r = {.session = s, .script = sc, .aids = a, .front_end = open_front_end(s)};
    controls_init(&r.controls, s);
    if (s->serial.is_pty)
        controls_notify(&r.controls, "COM1 is %s", s->serial.name);

    r.first_tick = bench_now(s->bench);
    if (s->options->resume == NULL && s->options->playback == NULL)
        set_the_clock(s);
    r.at_prompt = s->options->debug && isatty(STDIN_FILENO);
    double start = host_seconds();
    pace_start(&r.pace, s->hz, r.first_tick);
    bench_outcome outcome = bench_run(s->bench, BENCH_UNLIMITED, take_turns, &r);
    run_result result = {outcome, bench_now(s->bench) - r.first_tick, host_seconds() - start,
                         outcome == BENCH_RETURNED ? r.remark : NULL};
    progress_end();
    if (r.front_end != NULL)
        r.front_end->close(r.front_end);
    return result;
}
