/* Opening a session and closing it: cards, ROMs, disks and cables, as the options ask. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "allocate.h"
#include "embedded.h"
#include "host/out_file.h"
#include "host/session.h"
#include "machines.h"
#include "media/rom_file.h"

enum { MOST_RAM_KB = DRAM_BANKS * DRAM_BANK_SIZE / 1024, XTIDE_ASIDE = 0x320 };

static bool refused(const media_error *error)
{
    complain("%s", error->text);
    return false;
}

static bool fit_board(session *s)
{
    static const switched_display displays[] = {
        [VIDEO_CGA] = DISPLAY_CGA_80,  [VIDEO_MDA] = DISPLAY_MDA,   [VIDEO_HERCULES] = DISPLAY_MDA,
        [VIDEO_BOTH] = DISPLAY_CGA_80, [VIDEO_NONE] = DISPLAY_NONE,
    };
    const run_options *o = s->options;
    uint64_t retention =
        o->retention == RETENTION_TYPICAL ? DRAM_TYPICAL_RETENTION : DRAM_DATA_SHEET_RETENTION;
    if (o->ram_kb == 0 || o->ram_kb % s->machine->bank_kb != 0 || o->ram_kb > MOST_RAM_KB) {
        complain("--ram takes kilobytes, a multiple of %u up to %d, not %" PRIu64,
                 s->machine->bank_kb, MOST_RAM_KB, o->ram_kb);
        return false;
    }
    const board_fitting fitting = {
        .ram_kb = (unsigned)o->ram_kb,
        .floppy_drives = o->floppies[1].count > 0 ? 2 : 1,
        .display = displays[o->video],
        .has_hard_disk = o->hard_disk != NULL,
        .retention = (uint32_t)(retention * s->hz / CRYSTAL_HZ),
    };
    s->sockets = s->machine->fit(s->bench, &fitting);
    return true;
}

static bool options_suit_machine(const session *s)
{
    const run_options *o = s->options;
    const machine_display *own = s->machine->display;
    const char *title = s->machine->title;
    if (s->sockets.cassette_motor == NULL && (o->tape_in != NULL || o->tape_out != NULL))
        complain("the %s has no cassette port; use --machine pc", title);
    else if (s->sockets.calendar == NULL && o->date != NULL)
        complain("the %s has no clock chip for --date to set", title);
    else if (own != NULL && o->video != VIDEO_CGA && !(o->video == VIDEO_BOTH && own->beside_mda))
        complain("the %s has a display of its own, so leave out --video", title);
    else if (own != NULL && o->monitor != MONITOR_RGBI)
        complain("the %s has a monitor of its own, so leave out --monitor", title);
    else
        return true;
    return false;
}

static void fit_cards(session *s)
{
    const run_options *o = s->options;
    slot_connectors *c = s->sockets.connectors;
    c->has_cga = s->machine->display == NULL && (o->video == VIDEO_CGA || o->video == VIDEO_BOTH);
    c->has_mda = o->video != VIDEO_CGA && o->video != VIDEO_NONE;
    c->hercules = o->video == VIDEO_HERCULES;
    c->has_floppy = c->has_serial = c->has_printer = c->has_game_port = true;
    c->instant_floppy = o->instant_floppy;
    c->has_xtide = o->hard_disk != NULL;
    if (o->prototype_switches != NO_PROTOTYPE) {
        c->has_prototype = true;
        c->prototype_switches = (uint8_t)o->prototype_switches;
        c->xtide_base = XTIDE_ASIDE / XTIDE_PORTS;
        if (s->sockets.has_prototype16 != NULL)
            *s->sockets.has_prototype16 = true;
    }
    c->uart_variant = (uint8_t)(o->uart != USUAL_UART ? (uart_variant)o->uart : s->machine->uart);
    c->cts_n = c->dsr_n = c->dcd_n = false;

    monitor *monitors = s->state.monitors;
    const machine_display *own = s->machine->display;
    monitor_init(&monitors[SCREEN_CGA], own != NULL ? own->monitor : o->monitor);
    monitor_init(&monitors[SCREEN_MDA], MONITOR_MONO);
    session_connect_monitors(s);
}

/* roms[0] is the BIOS, and the others follow. */
static bool read_roms(const session *s, rom_file *roms, media_error *error)
{
    const run_options *o = s->options;
    roms->size = (uint32_t)*s->machine->bios_size;
    roms->address = ADDRESS_MASK + 1 - roms->size;
    memcpy(roms->bytes, s->machine->bios, roms->size);
    if (o->bios != NULL && !rom_file_load_bios(roms, o->bios, error))
        return false;
    for (size_t i = 1; i <= o->roms.count; i++) {
        const char *placement = o->roms.items[i - 1];
        if (!rom_file_load_placed(&roms[i], placement, error))
            return false;
        for (size_t other = 0; other < i; other++)
            if (rom_files_overlap(&roms[i], &roms[other]))
                return media_refuse(error, placement, "overlaps %s, which begins at %05Xh",
                                    other == 0 ? "the BIOS" : o->roms.items[other - 1],
                                    roms[other].address);
    }
    return true;
}

static bool fit_roms(session *s)
{
    size_t count = 1 + s->options->roms.count;
    rom_file *roms = allocate(count * sizeof *roms);
    media_error error;
    bool usable = read_roms(s, roms, &error);
    for (size_t i = 0; usable && i < count; i++)
        pc_load_rom(s->bench, roms[i].address, roms[i].bytes, roms[i].size);
    free(roms);
    return usable || refused(&error);
}

/* A whole character ROM, just the CGA's 256 glyphs, or those of the machine's own display. */
static bool fit_font(session *s)
{
    const machine_display *own = s->machine->display;
    const char *path = s->options->font;
    pc_load_font(s->bench, embedded_font);
    if (own != NULL)
        bench_load(s->bench, own->font_memory, 0, own->font, *own->font_size);
    if (path == NULL)
        return true;

    media_error error;
    size_t size = 0;
    uint8_t *file = host_file_load(path, ROM_FILE_LIMIT, &size, &error);
    bool usable = file != NULL;
    if (usable && own != NULL && size != *own->font_size)
        usable = media_refuse(&error, path, "%zu bytes; the font of the %s has %zu", size,
                              s->machine->title, *own->font_size);
    else if (usable && own != NULL)
        bench_load(s->bench, own->font_memory, 0, file, size);
    else if (usable && size == embedded_font_size)
        pc_load_font(s->bench, file);
    else if (usable && size == CGA_FONT_SIZE)
        bench_load(s->bench, "core.slots.cga.font", 0, file, size);
    else if (usable)
        usable = media_refuse(&error, path, "%zu bytes; a character ROM has %zu, an 8x8 font %d",
                              size, embedded_font_size, CGA_FONT_SIZE);
    free(file);
    return usable || refused(&error);
}

static disk_mode mode_of(const run_options *o)
{
    return o->write_through ? DISK_WRITE_THROUGH : DISK_COPY_ON_WRITE;
}

static uint32_t shelve(session *s, disk *d)
{
    if (d == NULL)
        return NO_DISK;
    s->shelf[s->shelved] = d;
    return s->shelved++;
}

static disk *open_demo(media_error *error)
{
    return disk_from_memory(DEMO_DISK, embedded_demo_disk, embedded_demo_disk_size, DISK_FLOPPY,
                            error);
}

static disk *open_floppy(const session *s, const char *path, media_error *error)
{
    if (s->shelved == SHELF_SIZE) {
        media_refuse(error, path, "a run can use only %d floppies", SHELF_SIZE);
        return NULL;
    }
    bool is_demo = strcmp(path, DEMO_DISK) == 0 && access(path, F_OK) != 0;
    return is_demo ? open_demo(error) : disk_open(path, DISK_FLOPPY, mode_of(s->options), error);
}

uint32_t session_shelve(session *s, const char *path, media_error *error)
{
    for (uint32_t place = 0; place < s->shelved; place++)
        if (strcmp(disk_name(s->shelf[place]), path) == 0)
            return place;
    return shelve(s, open_floppy(s, path, error));
}

static bool fit_disks(session *s)
{
    const run_options *o = s->options;
    media_error error;
    for (unsigned unit = 0; unit < FLOPPY_DRIVES; unit++) {
        const text_list *paths = &o->floppies[unit];
        s->state.drives[unit].disk = NO_DISK;
        for (size_t i = 0; i < paths->count; i++) {
            if (strcmp(paths->items[i], EMPTY_DRIVE) == 0)
                continue;
            uint32_t place = shelve(s, open_floppy(s, paths->items[i], &error));
            if (place == NO_DISK)
                return refused(&error);
            if (i == 0)
                s->state.drives[unit].disk = place;
        }
    }
    if (o->hard_disk != NULL) {
        s->hard_disk = disk_open(o->hard_disk, DISK_HARD, mode_of(o), &error);
        s->sockets.connectors->hard_disk = disk_hard_media(s->hard_disk);
        return s->hard_disk != NULL || refused(&error);
    }
    if (o->floppies[0].count == 0)
        s->state.drives[0].disk = shelve(s, open_demo(&error));
    return true;
}

static bool fit_tape(session *s)
{
    media_error error;
    const char *path = s->options->tape_in;
    return path == NULL || tape_load(&s->tape, path, &error) || refused(&error);
}

session *session_open(const run_options *options)
{
    session *s = allocate(sizeof *s);
    s->options = options;
    s->machine = all_machines[options->machine];
    s->hz = part_hz(s->machine->part);
    s->bench = options->rtl != NULL
                   ? bench_open_with(options->table, options->engine, options->rtl, false)
                   : bench_open(s->machine->part, options->engine);
    if (s->bench != NULL && fit_board(s) && options_suit_machine(s) && fit_roms(s) && fit_font(s) &&
        fit_disks(s) && fit_tape(s)) {
        fit_cards(s);
        return s;
    }
    session_close(s);
    return NULL;
}

static bool open_wav(FILE **file, const char *path)
{
    bool opened = out_file_open(file, path);
    if (*file != NULL)
        wav_begin(*file, SAMPLE_RATE);
    return opened;
}

static bool close_wav(FILE *file, const char *path)
{
    if (file != NULL)
        wav_finish(file, SAMPLE_RATE);
    return out_file_close(file, path);
}

bool session_open_outputs(session *s)
{
    const run_options *o = s->options;
    bool pty = o->serial != NULL && strcmp(o->serial, "pty") == 0;
    return out_files_usable(o) &&
           (pty ? serial_port_open_pty(&s->serial) : out_file_open(&s->serial.file, o->serial)) &&
           out_file_open(&s->printer, o->printer) && open_wav(&s->sound, o->sound) &&
           open_wav(&s->recording, o->tape_out) &&
           (o->trace.path == NULL || trigger_arm(s->bench, s->machine->bus, &o->trace));
}

static bool close_disk(disk *d)
{
    const char *failure = d != NULL ? disk_failure(d) : NULL;
    if (failure != NULL)
        complain("%s", failure);
    bool sound = failure == NULL;
    disk_close(d);
    return sound;
}

bool session_close(session *s)
{
    const run_options *o = s->options;
    bool sound = close_disk(s->hard_disk);
    for (unsigned place = 0; place < s->shelved; place++)
        sound &= close_disk(s->shelf[place]);
    sound &= out_file_close(s->serial.file, o->serial);
    sound &= out_file_close(s->printer, o->printer);
    sound &= close_wav(s->sound, o->sound);
    sound &= close_wav(s->recording, o->tape_out);
    serial_port_close_pty(&s->serial);
    tape_free(&s->tape);
    bench_close(s->bench);
    free(s);
    return sound;
}
