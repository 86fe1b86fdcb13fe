/* A machine on a bench, with everything that is plugged into it.
 *
 *     front ends, script --events--> host_state --inputs--> machine --outputs--> files, sound
 *
 * The machine runs in stretches. Between two, each device sets its inputs and names the tick at
 * which it is next needed. A device acts only at that tick, or when an output has changed, so where
 * else the stretches are cut makes no difference. */
#ifndef TWINXT_SESSION_H
#define TWINXT_SESSION_H

#include "host/console.h"
#include "host/events.h"
#include "host/light_pen.h"
#include "host/mouse_hand.h"
#include "host/printer_line.h"
#include "host/run_options.h"
#include "host/sampler.h"
#include "host/serial_port.h"
#include "host/tape.h"
#include "host/typist.h"
#include "media/disk.h"

enum { SHELF_SIZE = 128, NO_DISK = SHELF_SIZE };
enum { SCREEN_CGA, SCREEN_MDA, SCREEN_CONSOLE, SCREENS };

typedef struct {
    uint32_t disk;      /* a place on the shelf, or NO_DISK */
    uint64_t closes_at; /* until then the door is open */
} floppy_drive;

/* All of the host's state that can affect the machine, but for what is on the disks. It is plain
 * data, so a snapshot is a copy. */
typedef struct {
    event_queue events;
    uint64_t reset_until;
    typist typist;
    serial_line serial;
    console console;
    printer_line printer;
    light_pen pen;
    mouse_hand mouse;
    uint64_t clock_set_until;
    floppy_drive drives[FLOPPY_DRIVES];
    block_server floppy_server, hard_disk_server;
    uint64_t disk_used_at; /* the end of the last block, or 0 */
    tape_counter tape;
    sampler speaker, recorder;
    monitor monitors[SCREEN_MDA + 1];
} host_state;

typedef struct session session;
struct session {
    const run_options *options;
    const machine_type *machine;
    uint32_t hz; /* of its crystal */
    bench *bench;
    machine_sockets sockets;
    pc_monitors monitors;
    host_state state;

    disk *shelf[SHELF_SIZE]; /* every floppy so far: one that is taken out keeps its changes */
    unsigned shelved;
    disk *hard_disk;
    tape tape;
    serial_port serial;
    FILE *printer, *sound, *recording;

    /* Optional, for whoever owns the session. */
    sound_sink loudspeaker;
    void (*on_event)(session *s, const host_event *event); /* told of each as it takes effect */
    uint32_t (*advance)(session *s, uint32_t ticks);       /* in place of the machine's; >= 1 */
    void *owner;
    bool stopping; /* set it to make session_run return after the stretch under way */
};

/* The machine at power-on. NULL, after saying why, if an option or a file will not do. */
session *session_open(const run_options *options);

/* Makes the files that the options name. It comes last, so that a run that is refused for another
 * reason overwrites nothing. False, after saying why, if one cannot be made. */
bool session_open_outputs(session *s);

/* False, after saying why, if a disk or an output file failed at any time. */
bool session_close(session *s);

/* Puts a floppy on the shelf, unless it is there, and returns its place. NO_DISK on failure. */
uint32_t session_shelve(session *s, const char *path, media_error *error);

/* An event that takes effect before the coming tick. */
void session_input(session *s, event_kind kind, unsigned unit, uint32_t value);

/* One for that or a later tick. False if the queue is full. */
bool session_post(session *s, host_event event);

/* Runs to the tick `until`. Call it inside bench_run. */
void session_run(session *s, uint64_t until);

static inline uint64_t session_ticks(const session *s, double seconds)
{
    return ticks_of_seconds(s->hz, seconds);
}

/* Gives the monitors their kinds, and plugs in those for which the machine has a picture. */
void session_connect_monitors(session *s);

typist_view session_typist_view(session *s);

/* `screen` is one of SCREENS. */
bool session_has_screen(const session *s, unsigned screen);
void session_screen_text(session *s, unsigned screen, screen_text *text);

#endif
