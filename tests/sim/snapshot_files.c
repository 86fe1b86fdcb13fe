/* The readers of snapshots and recorded input, against good files and against damaged ones. */
#include <string.h>
#include <zlib.h>

#include "check.h"
#include "machine_layouts.h"
#include "snapshot/archive.h"
#include "snapshot/journal.h"
#include "snapshot/snapshot.h"
#include "stimulus/rng.h"

enum { ROOM = 1024, ROUNDS = 2000, AT_VERSION = 16, AT_SIZE = 20, AT_BODY = 24 };

typedef struct {
    uint8_t bytes[ROOM];
    size_t size;
} small_file;

static const char *path(void)
{
    return test_scratch_path("file");
}

static small_file load(void)
{
    small_file f;
    FILE *file = fopen(path(), "rb");
    CHECK(file != NULL);
    f.size = fread(f.bytes, 1, sizeof f.bytes, file);
    fclose(file);
    return f;
}

static void store(const small_file *f)
{
    remove(path());
    FILE *file = fopen(path(), "wb");
    CHECK(file != NULL);
    fwrite(f->bytes, 1, f->size, file);
    fclose(file);
}

static void damage(small_file *f, rng *r)
{
    size_t place = rng_below(r, (uint32_t)f->size);
    if (rng_one_in(r, 5))
        f->size = place;
    else
        f->bytes[place] ^= (uint8_t)(rng_one_in(r, 2) ? 1 : rng_between(r, 1, UINT8_MAX));
}

static void set_word(uint8_t *bytes, uLong word)
{
    for (unsigned i = 0; i < 4; i++)
        bytes[i] = (uint8_t)(word >> 8 * i);
}

/* A snapshot around any body, made as docs/formats.md says, with a right checksum. */
static small_file sealed(const small_file *body, unsigned version)
{
    small_file f = {"TwinXT snapshot\n", 0};
    uLongf packed = ROOM - AT_BODY - 4;
    set_word(f.bytes + AT_VERSION, version);
    set_word(f.bytes + AT_SIZE, body->size);
    CHECK_EQ(compress(f.bytes + AT_BODY, &packed, body->bytes, body->size), Z_OK);
    set_word(f.bytes + AT_BODY + packed, crc32_z(0, f.bytes, AT_BODY + packed));
    f.size = AT_BODY + packed + 4;
    return f;
}

/* In another order than the struct, one field narrower, one gone and most of them missing. */
#define OLDER_BODY                                                                                 \
    "in.retention\0\2\1\0\0\0\x34\x12"                                                             \
    "in.turbo\0\1\2\0\0\0\1\1"                                                                     \
    "in.key_valid\0\1\1\0\0\0\1"
static const small_file older_body = {OLDER_BODY, sizeof OLDER_BODY - 1};

static void inputs(snapshot *s, void *in)
{
    snapshot_struct(s, "in", &xt_inputs_layout, in);
}

static void every_field_of_a_struct_comes_back(bench *b)
{
    (void)b;
    static xt_inputs saved, restored;
    media_error error;
    saved.straps.sw2 = 0xA5;
    saved.connectors.floppies[1].sectors = 18;
    saved.connectors.stick_position = 0x89ABCDEF;
    remove(path());
    CHECK(snapshot_save(path(), inputs, &saved, &error));
    restored.power_good = true;
    CHECK(snapshot_restore(path(), inputs, &restored, &error));
    CHECK(memcmp((const uint8_t *)&saved, (const uint8_t *)&restored, sizeof saved) == 0);
}

static void another_releases_fields_are_matched_by_name(bench *b)
{
    (void)b;
    xt_inputs in = {.key_code = 0x1E};
    media_error error;
    small_file f = sealed(&older_body, 1);
    store(&f);
    CHECK(snapshot_restore(path(), inputs, &in, &error));
    CHECK_EQ(in.retention, 0x1234);
    CHECK(in.key_valid);
    CHECK_EQ(in.key_code, 0x1E);
}

static void a_value_that_does_not_fit_and_a_later_format_are_refused(bench *b)
{
    (void)b;
    xt_inputs in = {0};
    media_error error;
    small_file body = older_body;
    body.bytes[body.size - 1] = 2;
    small_file f = sealed(&body, 1);
    store(&f);
    CHECK(!snapshot_restore(path(), inputs, &in, &error));
    CHECK(strstr(error.text, "in.key_valid") != NULL);

    f = sealed(&older_body, 2);
    store(&f);
    CHECK(!snapshot_restore(path(), inputs, &in, &error));
    CHECK(strstr(error.text, "format 2") != NULL);
}

static void any_damage_to_a_snapshot_is_found(bench *b)
{
    (void)b;
    rng r = {1};
    for (unsigned round = 0; round < ROUNDS; round++) {
        small_file f = sealed(&older_body, 1);
        damage(&f, &r);
        store(&f);
        media_error error;
        CHECK(archive_read(path(), &error) == NULL);
        CHECK(strstr(error.text, path()) != NULL);
    }
}

static void malformed_bodies_with_right_checksums_are_survived(bench *b)
{
    (void)b;
    rng r = {2};
    unsigned refused = 0;
    for (unsigned round = 0; round < ROUNDS; round++) {
        small_file body = older_body;
        damage(&body, &r);
        small_file f = sealed(&body, 1);
        store(&f);
        media_error error;
        archive *a = archive_read(path(), &error);
        uint8_t flag = 0;
        if (a != NULL && archive_take(a, "in.key_valid", &flag, 1, 1, 1) == ARCHIVE_TAKEN)
            CHECK(flag <= 1);
        refused += a == NULL;
        archive_free(a);
    }
    CHECK_BETWEEN(refused, ROUNDS / 10, ROUNDS - ROUNDS / 10);
}

static void write_one_event_of_each_kind(void)
{
    journal j = {.first_tick = 7, .last_tick = UINT64_C(1) << 40, .memory = 0xFEDCBA98};
    for (unsigned kind = 0; kind < EVENT_KINDS; kind++)
        journal_add(&j, &(host_event){10 + kind, UINT32_MAX - kind, (uint16_t)kind, 0x0F});
    media_error error;
    bool written = journal_write(&j, path(), &error);
    journal_free(&j);
    CHECK(written);
}

static void every_kind_of_event_comes_back(bench *b)
{
    (void)b;
    write_one_event_of_each_kind();
    journal j;
    media_error error;
    CHECK(journal_read(&j, path(), &error));
    CHECK(j.first_tick == 7 && j.last_tick == UINT64_C(1) << 40 && j.memory == 0xFEDCBA98);
    CHECK_EQ(j.count, EVENT_KINDS);
    for (unsigned kind = 0; kind < EVENT_KINDS; kind++) {
        const host_event *e = &j.events[kind];
        CHECK(e->tick == 10 + kind && e->value == UINT32_MAX - kind);
        CHECK(e->kind == kind && e->unit == 0x0F);
    }
    journal_free(&j);
}

static void damaged_input_is_refused_or_still_in_order(bench *b)
{
    (void)b;
    write_one_event_of_each_kind();
    const small_file good = load();
    rng r = {3};
    unsigned refused = 0;
    for (unsigned round = 0; round < ROUNDS; round++) {
        small_file f = good;
        damage(&f, &r);
        store(&f);
        journal j;
        media_error error;
        bool taken = journal_read(&j, path(), &error);
        for (size_t i = 0; taken && i < j.count; i++) {
            CHECK(j.events[i].kind < EVENT_KINDS && j.events[i].tick <= j.last_tick);
            CHECK(j.events[i].tick >= (i > 0 ? j.events[i - 1].tick : j.first_tick));
        }
        refused += !taken;
        journal_free(&j);
    }
    CHECK_BETWEEN(refused, ROUNDS / 2, ROUNDS - 1);
}

static const test_case cases[] = {
    TEST(every_field_of_a_struct_comes_back),
    TEST(another_releases_fields_are_matched_by_name),
    TEST(a_value_that_does_not_fit_and_a_later_format_are_refused),
    TEST(any_damage_to_a_snapshot_is_found),
    TEST(malformed_bodies_with_right_checksums_are_survived),
    TEST(every_kind_of_event_comes_back),
    TEST(damaged_input_is_refused_or_still_in_order),
};
const test_suite snapshot_files_suite = SUITE(NULL, cases);
