#include "snapshot/sessions.h"

#include <stdlib.h>
#include <zlib.h>

#include "allocate.h"
#include "snapshot/snapshot.h"

static void contents(snapshot *file, void *context)
{
    session *s = context;
    snapshot_machine(file, s->machine, s->bench);
    snapshot_struct(file, "host", &host_state_layout, &s->state);
    snapshot_disk(file, "hard", s->hard_disk);
    for (unsigned place = 0; place < SHELF_SIZE; place++) {
        char name[sizeof "floppy4294967295"];
        snprintf(name, sizeof name, "floppy%u", place);
        snapshot_disk(file, name, place < s->shelved ? s->shelf[place] : NULL);
    }
}

bool session_save(session *s, const char *path)
{
    media_error error;
    bool saved = snapshot_save(path, contents, s, &error);
    if (!saved)
        complain("%s", error.text);
    return saved;
}

bool session_resume(session *s, const char *path)
{
    media_error error;
    bool resumed = snapshot_restore(path, contents, s, &error);
    if (resumed && s->hard_disk != NULL && !s->sockets.connectors->hard_disk.present)
        resumed = media_refuse(&error, path, "its machine has no hard disk, so leave out -c");
    if (!resumed) {
        complain("%s", error.text);
        return false;
    }
    session_connect_monitors(s); /* the cards are the snapshot's, but these are on this desk */
    return true;
}

/* Lowest byte first, so that every host gets the same sum. */
static uint32_t with_word(uint32_t crc, uint32_t word)
{
    const uint8_t bytes[] = {(uint8_t)word, (uint8_t)(word >> 8), (uint8_t)(word >> 16),
                             (uint8_t)(word >> 24)};
    return (uint32_t)crc32(crc, bytes, sizeof bytes);
}

static uint32_t hardware_checksum(session *s)
{
    const slot_connectors *c = s->sockets.connectors;
    const board_choices board = s->machine->choices(bench_state(s->bench));
    const uint32_t cards[] = {c->has_cga,   c->has_mda,        c->hercules,
                              c->has_xtide, c->instant_floppy, c->uart_variant};
    uint32_t crc = 0;
    for (size_t i = 0; i < COUNT_OF(board.words); i++)
        crc = with_word(crc, board.words[i]);
    for (size_t i = 0; i < COUNT_OF(cards); i++)
        crc = with_word(crc, cards[i]);
    return crc;
}

static uint32_t disks_checksum(session *s)
{
    uint32_t crc = s->hard_disk != NULL ? disk_fingerprint(s->hard_disk) : 0;
    for (unsigned unit = 0; unit < FLOPPY_DRIVES; unit++) {
        uint32_t place = s->state.drives[unit].disk;
        crc = with_word(crc, place < s->shelved ? disk_fingerprint(s->shelf[place]) : 0);
    }
    return crc;
}

void session_setup_checksums(session *s, uint32_t checksums[SETUP_PARTS])
{
    uint8_t *rom = allocate(EPROM_SIZE);
    pc_read_rom(s->bench, EPROM_BASE, rom, EPROM_SIZE);
    checksums[SETUP_HARDWARE] = hardware_checksum(s);
    checksums[SETUP_ROMS] = (uint32_t)crc32(0, rom, EPROM_SIZE);
    checksums[SETUP_DISKS] = disks_checksum(s);
    free(rom);
}

uint32_t session_memory_checksum(session *s)
{
    enum { SIZE = DRAM_BANKS * DRAM_BANK_SIZE };
    uint8_t *bytes = allocate(SIZE);
    pc_read_ram(s->bench, 0, bytes, SIZE);
    uint32_t crc = (uint32_t)crc32(0, bytes, SIZE);
    free(bytes);
    return crc;
}
