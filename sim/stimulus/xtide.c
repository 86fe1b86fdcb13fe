/* ATA commands at the edges of the disk and of its tracks, cut short and disturbed at random. */
#include "cards/xtide.h"
#include "parts.h"
#include "stimulus/cycles.h"
#include "stimulus/edges.h"
#include "stimulus/test_disk.h"

static unsigned port_of(bench *b, unsigned offset)
{
    const xtide *card = bench_state(b);
    return card->in.base * (unsigned)XTIDE_PORTS + offset;
}

static void put(bench *b, unsigned offset, uint32_t value)
{
    write_port_for(b, port_of(b, offset), (uint8_t)value, 1);
}

static void get(bench *b, unsigned offset)
{
    read_port_for(b, port_of(b, offset), 1);
}

static void attach_disk(hard_disk_media *media, rng *r)
{
    media->present = !rng_one_in(r, 12);
    media->protect = rng_one_in(r, 10);
    media->cylinders = (uint16_t)rng_next(r);
    media->heads = (uint8_t)(rng_one_in(r, 4) ? rng_below(r, 32) : rng_between(r, 1, 16));
    media->sectors = (uint8_t)rng_below(r, 64);
    media->blocks = rng_one_in(r, 3) ? rng_next(r) >> 4 : 0x0FFFFFFF;
}

/* Mostly within `limit`, and often at its end. */
static uint32_t up_to(rng *r, uint32_t limit, unsigned bits)
{
    switch (rng_below(r, 10)) {
    case 0: return rng_one_in(r, 2) ? limit + 1 : rng_next(r);
    case 1:
    case 2:
    case 3: return limit;
    case 4: return rng_near(r, limit, bits);
    case 5: return rng_near(r, 0, bits);
    default: return rng_below(r, limit + 1);
    }
}

/* A number whose low bits are often all ones, so that adding one carries a long way. */
static uint32_t about_to_carry(rng *r, unsigned bits)
{
    uint32_t ones = (1U << rng_below(r, bits + 1)) - 1;
    return (rng_next(r) | ones) & ((1U << bits) - 1);
}

static void set_address(bench *b, rng *r, xtide *card)
{
    uint32_t heads = card->translated ? card->heads : card->in.media.heads;
    uint32_t sectors = card->translated ? card->sectors : card->in.media.sectors;
    bool lba = rng_one_in(r, 2);
    uint32_t address = about_to_carry(r, 28), block = address;
    if (!lba) {
        uint32_t cylinder = about_to_carry(r, 16), head = up_to(r, heads - 1, 4) & ATA_HEAD;
        uint32_t sector = up_to(r, sectors, 8) & 0xFF;
        address = head << 24 | cylinder << 8 | sector;
        block = (cylinder * heads + head) * sectors + sector - 1;
    }
    if (rng_one_in(r, 4))
        card->in.media.blocks = rng_near(r, block + 1, 28);

    unsigned flags = (lba ? ATA_LBA : 0U) | (rng_one_in(r, 16) ? ATA_SLAVE : 0U);
    put(b, XTIDE_SECTOR, address);
    put(b, XTIDE_CYLINDER_LOW, address >> 8);
    put(b, XTIDE_CYLINDER_HIGH, address >> 16);
    put(b, XTIDE_DRIVE_HEAD, address >> 24 | flags | (rng_byte(r) & 0xA0U));
    put(b, XTIDE_COUNT, rng_one_in(r, 8) ? rng_byte(r) : rng_between(r, 1, 3));
}

static void disturb(bench *b, rng *r, xtide *card)
{
    unsigned offset = rng_below(r, XTIDE_PORTS);
    switch (rng_below(r, 8)) {
    case 0: pulse_reset(b); break;
    case 1:
        put(b, XTIDE_CONTROL, rng_byte(r) | ATA_SRST);
        get(b, offset);
        put(b, XTIDE_CONTROL, rng_byte(r) & ~(unsigned)ATA_SRST);
        break;
    case 2: put(b, offset, rng_byte(r)); break;
    case 3: attach_disk(&card->in.media, r); break;
    case 4:
        card->in.installed = rng_one_in(r, 2);
        card->in.bus.reset_drv = rng_one_in(r, 2);
        scramble_bus(b, r, port_of(b, offset));
        card->in.installed = true;
        card->in.bus.reset_drv = false;
        break;
    case 5: scramble_slot(b, r, port_of(b, offset)); break;
    default: scramble_bus(b, r, port_of(b, offset));
    }
}

static void move_word(bench *b, rng *r, const xtide *card)
{
    bool both_halves = card->identifying || rng_one_in(r, 4);
    if (card->state == IDE_DATA_IN) {
        get(b, XTIDE_DATA);
    } else {
        if (both_halves)
            put(b, XTIDE_DATA_HIGH, rng_byte(r));
        put(b, XTIDE_DATA, rng_byte(r));
    }
    if (both_halves)
        get(b, XTIDE_DATA_HIGH);
}

static void run_command(bench *b, rng *r, xtide *card, uint32_t command)
{
    uint64_t begun = bench_now(b);
    uint64_t trouble_at = rng_one_in(r, 4) ? rng_skewed(r, 12) : UINT64_MAX;
    put(b, XTIDE_STATUS, command);
    while (card->state != IDE_READY && bench_now(b) - begun < 6000 && !card->srst) {
        if (bench_now(b) - begun >= trouble_at) {
            trouble_at = UINT64_MAX;
            disturb(b, r, card);
        } else if (rng_one_in(r, 16)) {
            get(b, rng_one_in(r, 2) ? XTIDE_STATUS : rng_below(r, XTIDE_PORTS));
        } else if (card->state == IDE_DATA_IN || card->state == IDE_DATA_OUT) {
            move_word(b, r, card);
        } else {
            bench_tick(b);
        }
    }
}

/* A value from a list, or one bit away from it. */
static uint32_t from_or_near(rng *r, const uint8_t *list, uint32_t count)
{
    uint32_t value = list[rng_below(r, count)];
    return rng_one_in(r, 3) ? value ^ 1U << rng_below(r, 8) : value;
}

static void short_command(bench *b, rng *r, xtide *card)
{
    static const uint8_t features[] = {0x02, 0x03, 0x03, 0x03, 0x55, 0x66, 0x82, 0xAA, 0xCC};
    static const uint8_t counts[] = {0, 1, 1, 8};
    static const uint8_t commands[] = {ATA_SET_FEATURES, ATA_SET_FEATURES, ATA_SET_FEATURES,
                                       ATA_SET_MULTIPLE, ATA_DIAGNOSE,     ATA_RECALIBRATE,
                                       ATA_SEEK,         ATA_SEEK,         ATA_STANDBY,
                                       ATA_FLUSH,        ATA_INITIALIZE};
    put(b, XTIDE_ERROR, from_or_near(r, features, sizeof features));
    put(b, XTIDE_COUNT, from_or_near(r, counts, sizeof counts));
    run_command(b, r, card,
                rng_one_in(r, 8) ? rng_byte(r) : from_or_near(r, commands, sizeof commands));
}

/* Many addresses in little time: with a disk that answers at once, and no data to move. */
static void survey(bench *b, rng *r, xtide *card, test_disk *disk)
{
    disk->noise = r;
    for (unsigned n = 0; n < 12; n++) {
        if (rng_one_in(r, 4)) {
            put(b, XTIDE_COUNT, rng_one_in(r, 2) ? rng_byte(r) : rng_near(r, UINT8_MAX, 8));
            put(b, XTIDE_DRIVE_HEAD, rng_byte(r) & ATA_HEAD);
            run_command(b, r, card, ATA_INITIALIZE);
        }
        card->in.media.blocks = 0x0FFFFFFF;
        set_address(b, r, card);
        put(b, XTIDE_COUNT, rng_between(r, 1, 3));
        run_command(b, r, card, rng_one_in(r, 4) ? ATA_SEEK : ATA_VERIFY);
        if (rng_one_in(r, 3))
            scramble_slot(b, r, port_of(b, rng_below(r, XTIDE_PORTS)));
    }
}

void xtide_fuzz(bench *b, rng *r)
{
    static const uint8_t transfers[] = {ATA_READ,   ATA_WRITE,         ATA_VERIFY,
                                        ATA_VERIFY, ATA_READ_MULTIPLE, ATA_WRITE_MULTIPLE,
                                        ATA_VERIFY, ATA_IDENTIFY};
    xtide *card = bench_state(b);
    test_disk *disk = test_disk_on(b, &card->out.blk, &card->in.blk);
    test_disk_shuffle(disk, r);
    card->in.installed = true;
    card->in.base = (uint8_t)rng_below(r, 64);
    attach_disk(&card->in.media, r);
    put(b, XTIDE_CONTROL, rng_one_in(r, 4) ? ATA_NIEN : 0);
    if (rng_one_in(r, 3))
        survey(b, r, card, disk);

    for (unsigned n = rng_below(r, 8); n > 0; n--) {
        set_address(b, r, card);
        short_command(b, r, card);
    }
    if (rng_one_in(r, 4)) {
        put(b, XTIDE_COUNT, rng_byte(r));
        run_command(b, r, card, ATA_INITIALIZE);
    }
    set_address(b, r, card);
    run_command(b, r, card, from_or_near(r, transfers, sizeof transfers));
    bench_ticks(b, rng_below(r, 8));
    for (unsigned offset = 0; offset < XTIDE_PORTS; offset++)
        get(b, offset);
    if (rng_one_in(r, 3))
        disturb(b, r, card);
}
