#include "cards/floppy.h"

#include <string.h>

/* How often a byte passes the head, and the controller's scan clock pulses: in a second or, if the
 * drives are instant, once in so many ticks. */
enum { BYTE_250K_HZ = 31250, BYTE_500K_HZ = 62500, BYTE_INSTANT = 4 };
enum { SCAN_250K_HZ = 4000, SCAN_500K_HZ = 8000, SCAN_INSTANT = 16 };

/* A sector in IBM's System 34 format, in bytes from its ID address mark. */
enum {
    ID_MARK = 0,
    ID_CRC = 5,
    ID_VERDICT,
    FETCH,
    DATA_MARK = 44,
    DATA_CRC = DATA_MARK + 1 + BLOCK_BYTES,
    STORE,
    DATA_VERDICT,
    SECTOR_END = 657,
};

enum { DENSE_SECTORS = 12, SIZE_CODE_512 = 2, LAST_RECORD = 31, BLOCK_MASK = 0x1FFF };
enum { ID_RECORD = 2, ID_SIZE = 3 }; /* places in an ID field */
enum { DISK_CHANGED = 0x80 };

/* ---- The drive that the DOR selects */

static unsigned drive(const floppy *card)
{
    return card->dor & 1U;
}

static bool selected(const floppy *card)
{
    unsigned wanted = card->dor & DOR_DRIVE;
    return wanted < FLOPPY_DRIVES && (card->dor & DOR_MOTOR_A << wanted);
}

static const floppy_media *disk(const floppy *card)
{
    return &card->in.media[drive(card)];
}

static bool dense(const floppy *card)
{
    return disk(card)->sectors >= DENSE_SECTORS;
}

static bool legible(const floppy *card)
{
    const upd765_outputs *fdc = &card->fdc.out;
    bool on_disk =
        card->cylinder[drive(card)] < disk(card)->cylinders && (!fdc->hd || disk(card)->two_sided);
    bool right_rate = !card->rate_written || card->rate == (dense(card) ? RATE_500K : RATE_250K);
    return fdc->mfm && on_disk && right_rate;
}

static uint8_t empty_drives(const floppy *card)
{
    return (uint8_t)((card->in.media[0].present ? 0 : 1) | (card->in.media[1].present ? 0 : 2));
}

static void move_heads(floppy *card)
{
    if (card->fdc.out.step && selected(card)) {
        uint8_t *cylinder = &card->cylinder[drive(card)];
        if (card->fdc.out.direction && *cylinder < FLOPPY_LAST_CYLINDER)
            ++*cylinder;
        else if (!card->fdc.out.direction && *cylinder > 0)
            --*cylinder;
        card->changed &= (uint8_t) ~(1U << drive(card));
    }
    card->changed |= empty_drives(card);
}

/* ---- The track, made up from the image as it passes the head */

static void request_block(floppy *card, bool write)
{
    unsigned sides = disk(card)->two_sided ? 2 : 1;
    unsigned track = card->cylinder[drive(card)] * sides + card->fdc.out.hd;
    card->out.blk.block = (track * disk(card)->sectors + card->record - 1) & BLOCK_MASK;
    card->out.blk.unit = (uint8_t)drive(card);
    card->out.blk.read = !write;
    card->out.blk.write = write;
}

static void advance_offset(floppy *card)
{
    card->offset = (card->offset + 1U) % BLOCK_BYTES;
}

static uint8_t pass_id_field(floppy *card, unsigned position)
{
    if (position == ID_MARK) {
        card->offset = 0;
        card->record = card->sector;
        card->from_buffer = false;
        card->header = MARK_ID;
        return FIELD_MARK;
    }
    if (position < ID_CRC) {
        const uint8_t id[] = {card->cylinder[drive(card)], card->fdc.out.hd, card->sector,
                              SIZE_CODE_512};
        card->header = id[position - 1];
        return FIELD_BYTE;
    }
    return position == ID_CRC ? FIELD_CRC : FIELD_GOOD;
}

static void fetch(floppy *card)
{
    const upd765_outputs *fdc = &card->fdc.out;
    card->failed = false;
    if (fdc->transfer && !fdc->we)
        request_block(card, false);
    if (card->in.instant)
        card->position = fdc->transfer ? DATA_MARK : SECTOR_END;
}

/* A raw image has room only for the sectors that it already has. */
static void store(floppy *card)
{
    bool has_room = legible(card) && card->record >= 1 && card->record <= disk(card)->sectors;
    if (card->fdc.out.transfer && card->fdc.out.we && has_room && !disk(card)->protect)
        request_block(card, true);
}

static uint8_t pass_data_field(floppy *card, unsigned position)
{
    switch (position) {
    case DATA_MARK:
        card->offset = 0;
        card->header = MARK_DATA;
        return FIELD_MARK;
    case DATA_CRC: return FIELD_CRC;
    case STORE: store(card); return FIELD_NONE;
    case DATA_VERDICT:
        if (card->in.instant)
            card->position = SECTOR_END;
        return card->failed ? FIELD_BAD : FIELD_GOOD;
    default:
        if (card->fdc.out.transfer && !card->fdc.out.we) {
            card->from_buffer = true;
            card->out.blk.wdata = card->buffer[card->offset];
            advance_offset(card);
        }
        return FIELD_BYTE;
    }
}

/* What is left of a turn after the sectors: a turn is 6,250 bytes at 250 kbit/s, 12,500 at 500, and
 * 10,416 in a 1.2 MB drive, which turns at 360 rpm. */
static unsigned index_gap(unsigned sectors)
{
    switch (sectors) {
    case 8: return 986;
    case 15: return 546;
    case 18: return 656;
    default: return 328;
    }
}

static void next_sector(floppy *card)
{
    card->position = 0;
    if (card->sector != 0 && card->sector >= disk(card)->sectors) {
        card->sector = 0;
        if (card->fdc.out.vco)
            card->field = FIELD_INDEX;
    } else {
        card->sector++;
    }
}

static void pass_byte(floppy *card)
{
    const upd765_outputs *fdc = &card->fdc.out;
    unsigned position = card->position++;

    if (card->sector == 0) {
        if (card->in.instant || card->position >= index_gap(disk(card)->sectors))
            next_sector(card);
    } else if (position <= ID_VERDICT) {
        uint8_t event = pass_id_field(card, position);
        if (fdc->vco && (legible(card) || fdc->we))
            card->field = event;
    } else if (position == FETCH) {
        fetch(card);
    } else if (position >= DATA_MARK && position <= DATA_VERDICT) {
        uint8_t event = pass_data_field(card, position);
        if (fdc->transfer)
            card->field = event;
    } else if (position >= SECTOR_END) {
        next_sector(card);
    }
}

static bool spindle_runs(const floppy *card)
{
    const upd765_outputs *fdc = &card->fdc.out;
    return selected(card) && disk(card)->present &&
           (!card->in.instant || (fdc->vco && !fdc->waiting));
}

/* The disk stands still for a server that is slower than the gaps allow. */
static bool held_for_server(const floppy *card)
{
    unsigned at = card->position;
    return block_port_busy(&card->out.blk) && card->sector != 0 &&
           (at == FETCH || at == DATA_MARK || at == DATA_VERDICT);
}

/* Counts a tick, and says whether it is the one in `period`. */
static unsigned period_of(const floppy *card, unsigned hz)
{
    return (card->tick_hz + hz / 2) / hz;
}

static bool elapses(uint16_t *timer, unsigned period)
{
    bool due = *timer == 0;
    *timer = (uint16_t)((due ? period : *timer) - 1U);
    return due;
}

static void turn_spindle(floppy *card)
{
    unsigned period = card->in.instant ? BYTE_INSTANT
                      : dense(card)    ? period_of(card, BYTE_500K_HZ)
                                       : period_of(card, BYTE_250K_HZ);
    card->field = FIELD_NONE;
    if (spindle_runs(card) && elapses(&card->byte_timer, period) && !held_for_server(card))
        pass_byte(card);
}

static void clock_scan(floppy *card)
{
    unsigned period = card->in.instant          ? SCAN_INSTANT
                      : card->rate == RATE_500K ? period_of(card, SCAN_500K_HZ)
                                                : period_of(card, SCAN_250K_HZ);
    card->scan_clock = card->fdc.out.scanning && elapses(&card->scan_timer, period);
}

static void take_written_byte(floppy *card, uint8_t byte)
{
    if (card->position > DATA_MARK)
        card->buffer[card->offset] = byte;
    else if (card->offset == ID_RECORD)
        card->record = byte <= LAST_RECORD ? byte : 0;
    else if (card->offset == ID_SIZE && byte != SIZE_CODE_512)
        card->record = 0;
    advance_offset(card);
}

/* `asked` is the request that the server saw in this tick. */
static void serve_block_port(floppy *card, const block_request *asked)
{
    const block_reply *reply = &card->in.blk;
    if (asked->write)
        card->out.blk.wdata = card->buffer[reply->index];
    if (asked->read && reply->strobe)
        card->buffer[reply->index] = reply->rdata;
    if (block_port_busy(asked) && reply->done) {
        card->out.blk.read = card->out.blk.write = false;
        card->failed = reply->error;
    }
}

/* ---- The bus */

static upd765_inputs controller_inputs(const floppy *card)
{
    const io_channel *bus = &card->in.bus;
    bool installed = card->in.installed;
    bool acknowledged = installed && !(bus->dack_n & 1U << FLOPPY_DMA) && (card->dor & DOR_ENABLE);
    return (upd765_inputs){
        .bus = {.cs_n = !installed || !channel_selects(bus, FLOPPY_MSR, 2),
                .rd_n = bus->ior_n,
                .wr_n = bus->iow_n,
                .a = bus->a & 1,
                .d_i = bus->d_i},
        .reset = !installed || !(card->dor & DOR_RUN),
        .dack_n = !acknowledged,
        .tc = acknowledged && bus->tc,
        .scan_clock = card->scan_clock,
        .track0 = selected(card) && card->cylinder[drive(card)] == 0,
        .write_protect = selected(card) && disk(card)->protect,
        .two_side = selected(card) && disk(card)->two_sided,
        .field = card->field,
        .read_data = card->from_buffer ? card->out.blk.wdata : card->header,
    };
}

static data_drivers read_change_port(const floppy *card)
{
    if (card->in.bus.ior_n || !channel_selects(&card->in.bus, FLOPPY_RATE, 1))
        return DATA_RELEASED;
    bool changed = selected(card) && (card->changed >> drive(card) & 1);
    return drive_data(changed ? BUS_FLOATING : BUS_FLOATING & ~DISK_CHANGED);
}

static void write_ports(floppy *card)
{
    const io_channel *bus = &card->in.bus;
    bool was_writing = card->writing;
    card->writing = !bus->iow_n &&
                    (channel_selects(bus, FLOPPY_DOR, 1) || channel_selects(bus, FLOPPY_RATE, 1));

    if (bus->reset_drv) {
        card->dor = 0;
        card->rate = RATE_250K;
        card->rate_written = false;
    } else if (was_writing && !card->writing && (bus->a & 4)) {
        card->rate = bus->d_i & 3;
        card->rate_written = true;
    } else if (was_writing && !card->writing) {
        card->dor = bus->d_i;
    }
}

static void drive_channel(floppy *card)
{
    const upd765_outputs *fdc = &card->fdc.out;
    bool enabled = card->dor & DOR_ENABLE;
    card->out.irq6 = enabled && fdc->intr;
    card->out.drq2 = enabled && fdc->drq;
    card->out.data.d_o = fdc->data.d_o & card->change_port.d_o;
    card->out.data.d_oe = fdc->data.d_oe || card->change_port.d_oe;
}

void floppy_init(floppy *card)
{
    memset(card, 0, sizeof *card);
    card->in.bus = IO_CHANNEL_IDLE;
    card->tick_hz = CRYSTAL_HZ;
    upd765_init(&card->fdc);
    card->rate = RATE_250K;
    card->changed = (1 << FLOPPY_DRIVES) - 1;
    card->change_port = DATA_RELEASED;
    drive_channel(card);
}

/* Each step reads only what the later ones change. */
static void tick_around_controller(floppy *card)
{
    block_request asked = card->out.blk;
    card->change_port = read_change_port(card);
    turn_spindle(card);
    if (card->fdc.out.write_strobe)
        take_written_byte(card, card->fdc.out.write_data);
    serve_block_port(card, &asked);
    clock_scan(card);
    move_heads(card);
    write_ports(card);
}

void floppy_tick(floppy *card)
{
    card->fdc.in = controller_inputs(card);
    if (card->in.installed)
        tick_around_controller(card);
    upd765_tick(&card->fdc);
    drive_channel(card);
}

static bool controller_settled(const floppy *card)
{
    upd765 fdc = card->fdc;
    fdc.in = controller_inputs(card);
    return upd765_quiet(&fdc) != 0;
}

static bool settled(const floppy *card)
{
    bool being_reset = card->in.bus.reset_drv && (card->dor || card->rate_written);
    return controller_settled(card) && !card->writing && !card->change_port.d_oe && !being_reset &&
           !(empty_drives(card) & ~card->changed) && !block_port_busy(&card->out.blk);
}

uint32_t floppy_quiet(const floppy *card)
{
    if (!card->in.installed)
        return controller_settled(card) ? UINT32_MAX : 0;
    if (!settled(card))
        return 0;
    uint32_t ticks = spindle_runs(card) ? card->byte_timer : UINT32_MAX;
    return card->fdc.out.scanning && card->scan_timer < ticks ? card->scan_timer : ticks;
}

void floppy_skip(floppy *card, uint32_t ticks)
{
    if (!card->in.installed)
        return;
    if (spindle_runs(card))
        card->byte_timer = (uint16_t)(card->byte_timer - ticks);
    if (card->fdc.out.scanning)
        card->scan_timer = (uint16_t)(card->scan_timer - ticks);
}
