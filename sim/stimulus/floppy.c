/* A careless BIOS at the diskette adapter, and a user who changes disks at any moment. */
#include "parts.h"
#include "stimulus/cycles.h"
#include "stimulus/edges.h"
#include "stimulus/fdc_host.h"
#include "stimulus/hurry.h"
#include "stimulus/test_disk.h"

enum {
    DOR_READY = DOR_RUN | DOR_ENABLE,
    DOR_MOTORS = 0x30,
    SIZE_CODE_512 = 2,
    DATA_MARK = 44,
    LAST_DATA_BYTE = 556,
    SECTOR_END = 657,
};

static void insert_disk(floppy_media *media, rng *r)
{
    static const uint8_t sectors[] = {8, 9, 15, 18, 1, 2, 11, 12};
    media->present = !rng_one_in(r, 12);
    media->protect = rng_one_in(r, 8);
    media->two_sided = !rng_one_in(r, 4);
    media->cylinders = (uint8_t)(rng_one_in(r, 4) ? rng_below(r, 128) : 84);
    media->sectors = (uint8_t)(rng_one_in(r, 4) ? rng_below(r, 32) : sectors[rng_below(r, 8)]);
}

static void select_drive(bench *b, rng *r)
{
    unsigned drive = rng_below(r, FLOPPY_DRIVES);
    unsigned motors = (unsigned)DOR_MOTOR_A << drive | (rng_byte(r) & 0xF0U);
    write_port(b, FLOPPY_DOR,
               rng_one_in(r, 10) ? rng_byte(r) : (uint8_t)(motors | DOR_READY | drive));
    bench_tick(b);
}

static void reset_controller(bench *b, rng *r)
{
    if (rng_one_in(r, 2))
        pulse_reset(b);
    else
        write_port(b, FLOPPY_DOR, DOR_ENABLE);
    select_drive(b, r);
}

static void seek(bench *b, rng *r, floppy *card, bool far)
{
    uint8_t unit = rng_byte(r);
    uint8_t cylinder = (uint8_t)rng_below(r, far ? 100 : 4);
    FDC_SEND(b, FDC_SPECIFY, 0xFF, 0);
    if (far && rng_one_in(r, 3))
        FDC_SEND(b, FDC_RECALIBRATE, unit);
    else
        FDC_SEND(b, FDC_SEEK, unit, cylinder);
    for (unsigned ticks = rng_between(r, 4000, 16000); ticks > 0 && card->fdc.out.scanning; ticks--)
        bench_tick(b);
    read_port(b, FLOPPY_RATE);
    FDC_SEND(b, FDC_SENSE_INTERRUPT);
}

static const floppy_media *selected_disk(const floppy *card)
{
    return &card->in.media[card->dor & 1];
}

/* Format's IDs mostly name a sector that the image has. */
static uint8_t host_byte(rng *r, const floppy *card)
{
    if (card->fdc.state != FDC_ID || rng_one_in(r, 6))
        return rng_byte(r);
    if (card->offset == 2)
        return (uint8_t)rng_below(r, selected_disk(card)->sectors + 2U);
    return rng_one_in(r, 8) ? (uint8_t)(SIZE_CODE_512 ^ 1U << rng_below(r, 8)) : SIZE_CODE_512;
}

static void move_byte(bench *b, rng *r, const floppy *card, bool last)
{
    bool write = card->fdc.command & 1; /* the odd codes take their bytes from the host */
    if (card->fdc.non_dma && write)
        write_port_for(b, FLOPPY_DATA, host_byte(r, card), 1);
    else if (card->fdc.non_dma)
        read_port_for(b, FLOPPY_DATA, 1);
    else if (write)
        dma_to_card(b, FLOPPY_DMA, host_byte(r, card), last);
    else
        dma_from_card(b, FLOPPY_DMA, last);
}

/* A disk that ends at about the head's cylinder, or whose track ends at about this sector. */
static void resize_disk(rng *r, floppy *card)
{
    floppy_media *media = &card->in.media[card->dor & 1];
    if (rng_one_in(r, card->fdc.out.we ? 2 : 8))
        media->sectors = (uint8_t)rng_near(r, rng_one_in(r, 2) ? card->sector : card->record, 5);
    else if (rng_one_in(r, 8))
        media->cylinders = (uint8_t)rng_below(r, 128);
    else
        media->cylinders = (uint8_t)rng_near(r, card->cylinder[card->dor & 1] + 1U, 7);
}

/* Makes the disk skip to a byte that is like one at which something happens. */
static void skip_on_track(bench *b, rng *r, const floppy *card)
{
    static const uint16_t marks[] = {0, 4, 6, 7, DATA_MARK, 557, 558, 559, SECTOR_END};
    uint32_t position = rng_near(r, marks[rng_below(r, COUNT_OF(marks))], 10);
    /* The card itself never passes the data mark while the block port has the buffer. */
    bool overtakes =
        block_port_busy(&card->out.blk) && (position > DATA_MARK || card->position > DATA_MARK);
    if (position <= SECTOR_END && !overtakes)
        hurry(b, "position", position);
}

static void mishap(bench *b, rng *r, floppy *card)
{
    switch (rng_below(r, 7)) {
    case 0: insert_disk(&card->in.media[card->dor & 1], r); break;
    case 1: select_drive(b, r); break;
    case 2: card->in.instant = !card->in.instant; break;
    case 3: card->in.media[card->dor & 1].protect = true; break;
    case 4: dma_from_card(b, rng_below(r, 4), true); break;
    case 5: scramble_slot(b, r, FLOPPY_MSR); break;
    default: scramble_bus(b, r, FLOPPY_MSR);
    }
}

static void serve_transfer(bench *b, rng *r, floppy *card)
{
    uint64_t begun = bench_now(b);
    uint64_t patience = rng_one_in(r, 6) ? rng_below(r, 3000) : 25000;
    uint64_t mishap_at = rng_one_in(r, 4) ? rng_skewed(r, 13) : UINT64_MAX;
    unsigned bytes = rng_one_in(r, 4) ? rng_between(r, 500, 1100) : rng_between(r, 1, 12);
    /* A whole sector at the real speed would outlast any patience, but its end does not. */
    bool ends_slowly = rng_one_in(r, 4);
    bool resizing = rng_one_in(r, 3);
    bool skipping = rng_one_in(r, 3);
    if (resizing || skipping)
        patience /= 8;
    while (card->fdc.out.vco && bench_now(b) - begun < patience) {
        if (resizing && rng_one_in(r, 8))
            resize_disk(r, card);
        if (skipping && rng_one_in(r, card->fdc.out.transfer ? 8 : 200))
            skip_on_track(b, r, card);
        if (ends_slowly && card->position == LAST_DATA_BYTE)
            card->in.instant = false;
        if (bench_now(b) - begun >= mishap_at) {
            mishap_at = UINT64_MAX;
            mishap(b, r, card);
        } else if (card->fdc.out.waiting) {
            move_byte(b, r, card, --bytes == 0);
        } else {
            bench_tick(b);
        }
    }
}

static void transfer(bench *b, rng *r, floppy *card)
{
    static const uint8_t codes[] = {FDC_READ,    FDC_READ,       FDC_WRITE,
                                    FDC_WRITE,   FDC_FORMAT,     FDC_FORMAT,
                                    FDC_READ_ID, FDC_READ_TRACK, FDC_SCAN_LOW};
    unsigned code = codes[rng_below(r, sizeof codes)];
    unsigned options = (rng_one_in(r, 12) ? 0 : FDC_MF) | (rng_byte(r) & (FDC_MT | FDC_SK));
    uint8_t command = (uint8_t)(code | options), head = rng_one_in(r, 2);
    uint8_t unit = (uint8_t)(head << 2), c = card->cylinder[card->dor & 1];
    uint8_t record = (uint8_t)(1 + rng_below(r, selected_disk(card)->sectors + 1U));
    uint8_t eot = (uint8_t)(record + rng_below(r, 2));

    if (code == FDC_READ_ID)
        FDC_SEND(b, command, unit);
    else if (code == FDC_FORMAT)
        FDC_SEND(b, command, unit, SIZE_CODE_512, (uint8_t)(eot % 3 + 1), 0x50, record);
    else
        FDC_SEND(b, command, unit, c, head, record, SIZE_CODE_512, eot, 0x2A, 0xFF);
    serve_transfer(b, r, card);
}

/* A seek takes long, so the head is put on a cylinder; but not on or off the track 0 sensor. */
static void nudge_head(bench *b, rng *r, floppy *card)
{
    unsigned drive = card->dor & 1;
    if (card->cylinder[drive] == 0 && card->in.instant && rng_one_in(r, 2))
        seek(b, r, card, false);
    if (card->cylinder[drive] != 0)
        hurry(b, drive ? "cylinder1" : "cylinder0", rng_between(r, 1, FLOPPY_LAST_CYLINDER));
}

/* Real mechanics are slow, so the spindle is put where a gap is about to end. */
static void turn_past_a_gap(bench *b, rng *r, floppy *card)
{
    static const uint16_t gap_ends[] = {985, 327, 545, 655};
    static const uint8_t formats[] = {8, 9, 15, 18};
    if (card->fdc.out.vco || block_port_busy(&card->out.blk))
        return;
    unsigned format = rng_below(r, sizeof formats);
    bool after_index = !rng_one_in(r, 4);
    card->in.instant = false;
    card->in.media[card->dor & 1].sectors =
        rng_one_in(r, 4) ? (uint8_t)rng_below(r, 32) : formats[format];
    bench_poke(b, "sector", after_index ? 0 : rng_between(r, 1, 31));
    bench_poke(b, "position", (after_index ? gap_ends[format] : SECTOR_END + 0U) - rng_below(r, 3));
    bench_ticks(b, 2000);
}

/* The drives' sensors, as the controller reports them. */
static void sense_drives(bench *b, rng *r, floppy *card)
{
    for (unsigned n = 0; n < 8; n++) {
        insert_disk(&card->in.media[rng_below(r, FLOPPY_DRIVES)], r);
        select_drive(b, r);
        FDC_SEND(b, FDC_SENSE_DRIVE, rng_byte(r));
        fdc_result(b);
    }
}

static void take_card_out(bench *b, rng *r, floppy *card)
{
    card->in.installed = false;
    scramble_bus(b, r, FLOPPY_DOR);
    pulse_reset(b);
    card->in.installed = true;
}

void floppy_fuzz(bench *b, rng *r)
{
    floppy *card = bench_state(b);
    test_disk_shuffle(test_disk_on(b, &card->out.blk, &card->in.blk), r);
    card->in.installed = true;
    card->in.instant = !rng_one_in(r, 8);
    for (unsigned d = 0; d < FLOPPY_DRIVES; d++)
        if (!card->in.media[d].present || rng_one_in(r, 3))
            insert_disk(&card->in.media[d], r);
    if (card->fdc.state != FDC_IDLE || rng_one_in(r, 12))
        reset_controller(b, r);
    else
        select_drive(b, r);
    read_port(b, FLOPPY_RATE);

    if (rng_one_in(r, 2))
        nudge_head(b, r, card);
    uint8_t byte = rng_byte(r);
    switch (rng_below(r, 24)) {
    case 0: FDC_SEND(b, FDC_SPECIFY, byte | 0xE0, (byte & 3) == 0); break;
    case 1: sense_drives(b, r, card); break;
    case 2: write_port(b, FLOPPY_RATE, byte); break;
    case 3: take_card_out(b, r, card); break;
    case 4:
    case 5:
    case 6:
        for (unsigned n = 0; n < 20; n++)
            (rng_one_in(r, 4) ? scramble_slot : scramble_bus)(b, r, FLOPPY_DOR);
        break;
    case 7:
    case 8:
    case 9: turn_past_a_gap(b, r, card); break;
    case 10:
    case 11: seek(b, r, card, rng_one_in(r, 2)); break;
    default: transfer(b, r, card);
    }
    fdc_result(b);
}
