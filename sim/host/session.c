/* A session while it runs. assembly.c opens and closes it. */
#include "host/session.h"

#include "host/date.h"

enum {
    RESET_TICKS = MILLISECOND,
    DISK_CHANGE_TICKS = CRYSTAL_HZ / 10,
    LONGEST_STRETCH = CRYSTAL_HZ,
    NIBBLE = 0x0F,
};

static void apply(session *s, const host_event *event)
{
    host_state *host = &s->state;
    slot_connectors *connectors = s->sockets.connectors;
    uint32_t value = event->value;
    switch (event->kind) {
    case EVENT_KEY: byte_queue_put(&host->typist.codes, (uint8_t)value); break;
    case EVENT_STROKE: typist_add(&host->typist, (stroke)value); break;
    case EVENT_SERIAL: byte_queue_put(&host->serial.waiting, (uint8_t)value); break;
    case EVENT_DISK:
        host->drives[event->unit % FLOPPY_DRIVES] =
            (floppy_drive){value, event->tick + DISK_CHANGE_TICKS};
        break;
    case EVENT_STICK:
        connectors->stick_connected = event->unit & NIBBLE;
        connectors->stick_position = value;
        break;
    case EVENT_BUTTONS: connectors->stick_buttons = value & NIBBLE; break;
    case EVENT_PEN:
        host->pen =
            (light_pen){0, (uint16_t)value, (uint16_t)(value >> PEN_LINE_SHIFT), event->unit != 0};
        break;
    case EVENT_RESET:
        host->reset_until = event->tick + RESET_TICKS;
        host->typist = (typist){0};
        break;
    case EVENT_MOUSE: mouse_hand_take(&host->mouse, value, event->unit); break;
    case EVENT_CLOCK:
        if (s->sockets.calendar != NULL)
            *s->sockets.calendar = date_setting(value);
        host->clock_set_until = event->tick + 1;
        break;
    default: break;
    }
    if (s->on_event != NULL)
        s->on_event(s, event);
}

static void apply_due_events(session *s)
{
    while (event_queue_due(&s->state.events) <= bench_now(s->bench)) {
        host_event event = event_queue_take(&s->state.events);
        apply(s, &event);
    }
}

bool session_post(session *s, host_event event)
{
    if (event.tick > bench_now(s->bench))
        return event_queue_put(&s->state.events, event);
    apply_due_events(s);
    event.tick = bench_now(s->bench);
    apply(s, &event);
    return true;
}

void session_input(session *s, event_kind kind, unsigned unit, uint32_t value)
{
    session_post(s, (host_event){.kind = (uint16_t)kind, .unit = (uint16_t)unit, .value = value});
}

/* ---- The devices. Each sets its inputs for the coming tick, and returns when it is next needed.
 */

static uint64_t drive_power(session *s, uint64_t now)
{
    *s->sockets.power_good = now >= s->state.reset_until;
    return *s->sockets.power_good ? NEVER : s->state.reset_until;
}

static disk *floppy_in(const session *s, unsigned unit, uint64_t now)
{
    const floppy_drive *drive = &s->state.drives[unit];
    return now >= drive->closes_at && drive->disk < s->shelved ? s->shelf[drive->disk] : NULL;
}

static uint64_t drive_doors(session *s, uint64_t now)
{
    uint64_t due = NEVER;
    for (unsigned unit = 0; unit < FLOPPY_DRIVES; unit++) {
        s->sockets.connectors->floppies[unit] = disk_floppy_media(floppy_in(s, unit, now));
        if (now < s->state.drives[unit].closes_at)
            due = earlier(due, s->state.drives[unit].closes_at);
    }
    return due;
}

static uint64_t drive_block_ports(session *s, uint64_t now)
{
    host_state *host = &s->state;
    const block_request *floppy_request = &s->sockets.cards->floppy.out.blk;
    const block_request *hard_request = &s->sockets.cards->xtide.out.blk;
    if (block_server_idle(&host->floppy_server, floppy_request) &&
        block_server_idle(&host->hard_disk_server, hard_request))
        return NEVER;

    slot_connectors *connectors = s->sockets.connectors;
    const block_device floppies[BLOCK_UNITS] = {disk_device(floppy_in(s, 0, now)),
                                                disk_device(floppy_in(s, 1, now))};
    const block_device hard_disks[BLOCK_UNITS] = {disk_device(s->hard_disk)};
    block_server_tick(&host->floppy_server, floppies, floppy_request, &connectors->floppy_blk);
    block_server_tick(&host->hard_disk_server, hard_disks, hard_request,
                      &connectors->hard_disk_blk);
    host->disk_used_at = now;
    return now + 1;
}

typist_view session_typist_view(session *s)
{
    serial_line *line = session_has_screen(s, SCREEN_CONSOLE) ? &s->state.serial : NULL;
    return (typist_view){s->bench, s->machine, &s->sockets, line};
}

static uint64_t drive_keyboard(session *s, uint64_t now)
{
    typist_view view = session_typist_view(s);
    return typist_drive(&s->state.typist, &view, now);
}

static uint64_t drive_serial(session *s, uint64_t now)
{
    serial_line *line = &s->state.serial;
    const serial *card = &s->sockets.cards->serial;
    int byte = -1;
    uint64_t due = serial_line_receive(line, card, s->hz, &byte, now);
    if (byte >= 0) {
        console_put(&s->state.console, (uint8_t)byte);
        serial_port_write(&s->serial, (uint8_t)byte);
    }
    return earlier(due, serial_line_send(line, card, s->hz, &s->sockets.connectors->sin, now));
}

static uint64_t drive_printer(session *s, uint64_t now)
{
    int byte = -1;
    uint64_t due = printer_line_drive(&s->state.printer, &s->sockets.cards->printer,
                                      s->sockets.connectors, &byte, now);
    if (byte >= 0 && s->printer != NULL)
        putc(byte, s->printer);
    return due;
}

static uint64_t drive_pen(session *s, uint64_t now)
{
    return light_pen_drive(&s->state.pen, &s->state.monitors[SCREEN_CGA], s->sockets.connectors,
                           now);
}

static uint64_t drive_mouse(session *s, uint64_t now)
{
    mouse_motion *pins = s->sockets.mouse;
    return pins != NULL ? mouse_hand_drive(&s->state.mouse, pins, now) : NEVER;
}

static uint64_t drive_calendar(session *s, uint64_t now)
{
    if (now < s->state.clock_set_until)
        return s->state.clock_set_until;
    if (s->sockets.calendar != NULL)
        s->sockets.calendar->set = false;
    return NEVER;
}

static bool tape_moves(const session *s)
{
    return s->sockets.cassette_motor != NULL && *s->sockets.cassette_motor;
}

static uint64_t drive_tape(session *s, uint64_t now)
{
    if (!tape_moves(s))
        return NEVER;
    uint64_t ticks = tape_play(&s->tape, &s->state.tape, s->sockets.cassette_in);
    return ticks == NEVER ? NEVER : now + ticks;
}

/* The keyboard comes before the serial line, to which it may give a byte. */
static uint64_t (*const devices[])(session *s, uint64_t now) = {
    drive_power,   drive_doors, drive_block_ports, drive_keyboard, drive_serial,
    drive_printer, drive_pen,   drive_mouse,       drive_calendar, drive_tape,
};

/* ---- Running. */

static void hear(void *context, const int16_t *samples, size_t count)
{
    session *s = context;
    if (s->sound != NULL)
        wav_append(s->sound, samples, count);
    if (s->loudspeaker.take != NULL)
        s->loudspeaker.take(s->loudspeaker.context, samples, count);
}

static void record(void *file, const int16_t *samples, size_t count)
{
    wav_append(file, samples, count);
}

/* A stretch ends when the speaker or the cassette changes, so each holds one level throughout. */
static void run_stretch(session *s, uint32_t ticks)
{
    bool speaker = *s->sockets.speaker;
    bool moving = tape_moves(s);
    bool written = moving && *s->sockets.cassette_out;
    ticks = s->advance != NULL ? s->advance(s, ticks)
                               : s->machine->advance(s->bench, ticks, &s->monitors);
    if (s->sound != NULL || s->loudspeaker.take != NULL)
        sampler_hold(&s->state.speaker, s->hz, speaker, ticks, &(sound_sink){hear, s});
    if (moving)
        s->state.tape.position += ticks;
    if (moving && s->recording != NULL)
        sampler_hold(&s->state.recorder, s->hz, written, ticks,
                     &(sound_sink){record, s->recording});
}

void session_run(session *s, uint64_t until)
{
    s->stopping = false;
    for (uint64_t now = bench_now(s->bench); now < until && !s->stopping;
         now = bench_now(s->bench)) {
        apply_due_events(s);
        uint64_t due = earlier(until, event_queue_due(&s->state.events));
        for (size_t i = 0; i < COUNT_OF(devices); i++)
            due = earlier(due, devices[i](s, now));
        run_stretch(s, (uint32_t)earlier(due - now, LONGEST_STRETCH));
    }
}

bool session_has_screen(const session *s, unsigned screen)
{
    const slot_connectors *connectors = s->sockets.connectors;
    bool has_colour = connectors->has_cga || s->machine->display != NULL;
    if (screen == SCREEN_CONSOLE)
        return !has_colour && !connectors->has_mda;
    return screen == SCREEN_CGA ? has_colour : connectors->has_mda;
}

void session_connect_monitors(session *s)
{
    const machine_display *own = s->machine->display;
    monitor *colour = &s->state.monitors[SCREEN_CGA], *mono = &s->state.monitors[SCREEN_MDA];
    colour->kind = own != NULL ? own->monitor : s->options->monitor;
    mono->kind = MONITOR_MONO;
    s->monitors = (pc_monitors){session_has_screen(s, SCREEN_CGA) ? colour : NULL,
                                session_has_screen(s, SCREEN_MDA) ? mono : NULL};
}

void session_screen_text(session *s, unsigned screen, screen_text *text)
{
    slots *cards = s->sockets.cards;
    bool only_in_rtl = bench_engine(s->bench) == ENGINE_RTL;
    if (screen == SCREEN_CGA && s->machine->display != NULL) {
        s->machine->display->text(s->bench, text);
    } else if (screen == SCREEN_CGA) {
        if (only_in_rtl)
            bench_read(s->bench, "core.slots.cga.vram", 0, cards->cga.vram, sizeof cards->cga.vram);
        screen_text_of_cga(text, &cards->cga);
    } else if (screen == SCREEN_MDA) {
        if (only_in_rtl)
            bench_read(s->bench, "core.slots.mda.vram", 0, cards->mda.vram, sizeof cards->mda.vram);
        screen_text_of_mda(text, &cards->mda);
    } else {
        screen_text_of_console(text, &s->state.console);
    }
}
