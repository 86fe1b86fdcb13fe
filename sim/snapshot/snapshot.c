#include "snapshot/snapshot.h"

#include <stdlib.h>
#include <string.h>

#include "allocate.h"
#include "cli.h"
#include "lockstep/resume.h"
#include "snapshot/archive.h"
#include "snapshot/atomic_file.h"

enum { ASCII_BITS = 7 };

struct snapshot {
    archive *archive;
    const char *path;
    media_error *error;
    bool restoring, refused;
    size_t absent; /* fields of this release that the file lacks */
};

typedef struct {
    char text[ARCHIVE_NAME_SIZE];
} field_name;

/* The first refusal is the one that is told. */
#define REFUSE(s, ...)                                                                             \
    ((s)->refused = (s)->refused || !media_refuse((s)->error, (s)->path, __VA_ARGS__))

static field_name joined(const char *owner, const char *field)
{
    field_name name;
    if ((size_t)snprintf(name.text, sizeof name.text, "%s.%s", owner, field) >= sizeof name.text)
        abort(); /* names come from our own source */
    return name;
}

static void exchange(snapshot *s, const char *name, void *numbers, size_t width, size_t count,
                     unsigned bits)
{
    if (!s->restoring) {
        archive_put(s->archive, name, numbers, width, count);
        return;
    }
    archive_result result = archive_take(s->archive, name, numbers, width, count, bits);
    s->absent += result == ARCHIVE_ABSENT;
    if (result == ARCHIVE_MISFIT)
        REFUSE(s, "its field %s does not fit this release's", name);
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the structs nest */
void snapshot_struct(snapshot *s, const char *name, const layout *fields, void *state)
{
    for (const layout_field *f = fields->fields; f->name != NULL; f++) {
        uint8_t *place = (uint8_t *)state + f->offset;
        field_name full = joined(name, f->name);
        if (f->inner == NULL) {
            exchange(s, full.text, place, f->width, f->count,
                     f->is_flag ? 1 : 8 * (unsigned)f->width);
        } else if (f->count == 1) {
            snapshot_struct(s, full.text, f->inner, place);
        } else {
            for (size_t i = 0; i < f->count; i++) {
                char index[sizeof "18446744073709551615"];
                snprintf(index, sizeof index, "%zu", i);
                snapshot_struct(s, joined(full.text, index).text, f->inner, place + i * f->width);
            }
        }
    }
}

static void exchange_rtl(void *context, const char *name, const rtl_variable *variable)
{
    exchange(context, joined("rtl", name).text, variable->data, variable->element_size,
             variable->elements, variable->bits);
}

/* Neither twin's state can be made from the other's. */
static void require_twins(snapshot *s, engine_kind engine)
{
    bool has_model = archive_left(s->archive, "model.") > 0;
    bool has_rtl = archive_left(s->archive, "rtl.") > 0;
    if (!has_model && !has_rtl)
        REFUSE(s, "it holds no machine");
    else if ((engine != ENGINE_RTL && !has_model) || (engine != ENGINE_MODEL && !has_rtl))
        REFUSE(s,
               "it holds one twin only, so resume it with --engine %s; "
               "a snapshot made in lockstep suits every engine",
               has_model ? "model" : "rtl");
}

/* A file that names no machine holds an XT or a PC, and one of its straps says which. */
static void require_machine(snapshot *s, const char *wanted)
{
    char name[ARCHIVE_NAME_SIZE] = "";
    size_t length = archive_count(s->archive, "machine");
    uint64_t is_5160 = 0;
    if (length > 0 && length < sizeof name)
        archive_take(s->archive, "machine", name, 1, length, ASCII_BITS);
    else if (archive_take_number(s->archive, "inputs.straps.is_5160", &is_5160))
        snprintf(name, sizeof name, "%s", is_5160 ? "xt" : "pc");
    if (name[0] == '\0')
        REFUSE(s, "it holds no machine");
    else if (strcmp(name, wanted) != 0)
        REFUSE(s, "resume it with --machine %s", name);
}

void snapshot_machine(snapshot *s, const machine_type *machine, bench *b)
{
    void *model = bench_state(b); /* its inputs come first */
    engine_kind engine = bench_engine(b);
    uint64_t tick = bench_now(b);
    if (s->restoring) {
        require_machine(s, machine->name);
        require_twins(s, engine);
    } else {
        archive_put(s->archive, "machine", machine->name, 1, strlen(machine->name));
    }
    if (s->refused)
        return;

    bench_catch_up(b);
    exchange(s, "tick", &tick, sizeof tick, 1, 8 * sizeof tick - 1);
    snapshot_struct(s, "inputs", machine->inputs_layout, model);
    if (engine != ENGINE_RTL)
        snapshot_struct(s, "model", machine->layout, model);
    bench_each_rtl_variable(b, exchange_rtl, s);
    if (s->restoring && !s->refused)
        bench_resume(b, tick);
}

static void save_sectors(snapshot *s, const char *name, disk *d)
{
    size_t count = disk_changed_count(d);
    uint32_t *blocks = allocate((count + 1) * sizeof *blocks);
    uint8_t *bytes = allocate((count + 1) * BLOCK_BYTES);
    for (size_t i = 0; i < count; i++) {
        blocks[i] = disk_changed_block(d, i);
        disk_read(d, blocks[i], bytes + i * BLOCK_BYTES); /* from memory, so it cannot fail */
    }
    archive_put(s->archive, joined(name, "name").text, disk_name(d), 1, strlen(disk_name(d)));
    archive_put_number(s->archive, joined(name, "fingerprint").text, disk_fingerprint(d));
    archive_put(s->archive, joined(name, "blocks").text, blocks, sizeof *blocks, count);
    archive_put(s->archive, joined(name, "bytes").text, bytes, 1, count * BLOCK_BYTES);
    free(blocks);
    free(bytes);
}

static bool restore_sectors(snapshot *s, const char *name, disk *d)
{
    field_name blocks_name = joined(name, "blocks"), bytes_name = joined(name, "bytes");
    size_t count = archive_count(s->archive, blocks_name.text), size = count * BLOCK_BYTES;
    if (archive_count(s->archive, bytes_name.text) != size)
        return false;
    uint32_t *blocks = allocate((count + 1) * sizeof *blocks);
    uint8_t *bytes = allocate(size + 1);
    bool fit = archive_take(s->archive, blocks_name.text, blocks, sizeof *blocks, count, 32) ==
                   ARCHIVE_TAKEN &&
               archive_take(s->archive, bytes_name.text, bytes, 1, size, 8) == ARCHIVE_TAKEN;
    disk_forget_changes(d);
    for (size_t i = 0; fit && i < count; i++)
        fit = disk_write(d, blocks[i], bytes + i * BLOCK_BYTES);
    free(blocks);
    free(bytes);
    return fit;
}

void snapshot_disk(snapshot *s, const char *place, disk *d)
{
    field_name name = joined("disk", place);
    if (!s->restoring) {
        if (d != NULL)
            save_sectors(s, name.text, d);
        return;
    }
    if (s->refused)
        return;

    uint64_t fingerprint = 0;
    bool had_disk =
        archive_take_number(s->archive, joined(name.text, "fingerprint").text, &fingerprint);
    char saved_as[ARCHIVE_NAME_SIZE] = "";
    field_name label = joined(name.text, "name");
    size_t length = archive_count(s->archive, label.text);
    if (length < sizeof saved_as)
        archive_take(s->archive, label.text, saved_as, 1, length, 8);

    if (had_disk && d == NULL)
        REFUSE(s, "it needs the disk `%s` again; give -a, -b and -c as when it was made", saved_as);
    else if (had_disk && fingerprint != disk_fingerprint(d))
        REFUSE(s, "`%s` differs from the disk `%s` that it was made with", disk_name(d), saved_as);
    else if (had_disk && !restore_sectors(s, name.text, d))
        REFUSE(s, "its changed sectors cannot be put on %s", disk_name(d));
}

bool snapshot_check_path(const char *path, media_error *error)
{
    return atomic_file_check(path, "TwinXT snapshot", error);
}

bool snapshot_save(const char *path, snapshot_contents *contents, void *context, media_error *error)
{
    if (!snapshot_check_path(path, error))
        return false;
    snapshot s = {.archive = archive_new(), .path = path, .error = error};
    contents(&s, context);
    bool saved = archive_write(s.archive, path, error);
    archive_free(s.archive);
    return saved;
}

bool snapshot_restore(const char *path, snapshot_contents *contents, void *context,
                      media_error *error)
{
    snapshot s = {
        .archive = archive_read(path, error), .path = path, .error = error, .restoring = true};
    if (s.archive == NULL)
        return false;
    contents(&s, context);
    if (!s.refused && s.absent > 0)
        complain("%s: it comes from another release. %zu fields that it lacks start as at power-on",
                 path, s.absent);
    archive_free(s.archive);
    return !s.refused;
}
