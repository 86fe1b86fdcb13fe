#include "cards/prototype16.h"

#include <string.h>

typedef enum { USER_NONE, USER_MASTER, USER_DMA, USER_PORT, USER_WINDOW } user;

/* A master's steps: two ticks of address, nine of strobe, and one in which both still stand. */
enum { STEP_FIRST = 1, STEP_STROBE = 3, STEP_SAMPLE = 11, STEP_LAST = 12 };

enum { LOW_LANE = 0x00FF, HIGH_LANE = 0xFF00, ONE_IN_COUNT = 0x100 };

static bool has(const prototype16 *card, unsigned bits)
{
    return (card->control & bits) == bits;
}

/* ---- Decoding */

static bool port_matches(const isa_channel *bus)
{
    return !bus->aen && (bus->a & PORT_MASK) - PROTOTYPE16_CONTROL < PROTOTYPE16_PORTS;
}

static bool window_matches(const prototype16 *card, const isa_channel *bus)
{
    return has(card, PROTOTYPE16_WINDOW) && bus->refresh_n && bus->a >> 16 == card->pages >> 8U;
}

static bool acknowledged(const isa_channel *bus)
{
    return !(bus->dack_n >> PROTOTYPE16_DMA & 1);
}

static user present_user(const prototype16 *card)
{
    const isa_channel *bus = &card->in.bus;
    if (!card->in.installed)
        return USER_NONE;
    if (card->step != 0)
        return USER_MASTER;
    if (acknowledged(bus) && !has(card, PROTOTYPE16_MASTER))
        return USER_DMA;
    if (port_matches(bus) && !(bus->ior_n && bus->iow_n))
        return USER_PORT;
    return window_matches(card, bus) ? USER_WINDOW : USER_NONE;
}

/* ---- Data */

static uint16_t *word_of(prototype16 *card, user who)
{
    uint16_t *const registers[] = {&card->control, &card->pages, &card->address, &card->pointer};
    uint32_t word = card->in.bus.a / 2;
    if (who == USER_PORT)
        return registers[word % (PROTOTYPE16_PORTS / 2)];
    return &card->buffer[(who == USER_WINDOW ? word : card->pointer) % PROTOTYPE16_WORDS];
}

static unsigned lanes_of(const isa_channel *bus, user who)
{
    if (who == USER_DMA || who == USER_MASTER)
        return LOW_LANE | HIGH_LANE;
    return (bus->a & 1 ? 0U : LOW_LANE) | (bus->sbhe_n ? 0U : HIGH_LANE);
}

static void take_data(prototype16 *card, user who)
{
    uint16_t *word = word_of(card, who);
    unsigned lanes = lanes_of(&card->in.bus, who);
    *word = (uint16_t)((*word & ~lanes) | (card->in.bus.d_i & lanes));
    card->control &= PROTOTYPE16_CONTROL_BITS;
}

/* ---- Transfers */

static void next_word(prototype16 *card)
{
    card->pointer = (uint16_t)((card->pointer & HIGH_LANE) | ((card->pointer + 1) & LOW_LANE));
}

static void finish(prototype16 *card)
{
    card->control = (uint16_t)((card->control & ~PROTOTYPE16_GO) | PROTOTYPE16_DONE);
}

/* Returns whether one has ended. */
static bool end_strobe(prototype16 *card, user who, bool reading, bool writing)
{
    user last = card->last_user;
    bool goes_on = who == last && (writing || (last == USER_DMA && reading));
    if (goes_on || !(card->was_writing || (last == USER_DMA && card->was_reading)))
        return false;
    if (card->was_writing)
        take_data(card, last);
    if (last == USER_DMA) {
        next_word(card);
        if (card->was_terminal)
            finish(card);
    }
    return true;
}

static void step_master(prototype16 *card)
{
    if (card->step != STEP_LAST) {
        if (card->step != STEP_SAMPLE || card->in.io_ch_rdy)
            card->step++;
        return;
    }
    if (!has(card, PROTOTYPE16_STORE))
        take_data(card, USER_MASTER);
    next_word(card);
    card->address = (uint16_t)(card->address + 2);
    if (card->pointer < ONE_IN_COUNT) {
        finish(card);
        card->step = 0;
    } else {
        card->pointer = (uint16_t)(card->pointer - ONE_IN_COUNT);
        card->step = STEP_FIRST;
    }
}

/* ---- A tick */

static void drive_requests(prototype16 *card)
{
    prototype16_outputs *out = &card->out;
    out->drq5 = has(card, PROTOTYPE16_GO);
    out->io_ch_ck_n = !has(card, PROTOTYPE16_CHECK);
    out->irq = (uint16_t)(has(card, PROTOTYPE16_DONE) << (card->control >> PROTOTYPE16_IRQ_SHIFT));
    out->master = ISA_MASTER_IDLE;
    if (card->step == 0)
        return;
    bool strobe = card->step >= STEP_STROBE && card->step <= STEP_SAMPLE;
    out->master.master_n = out->master.sbhe_n = false;
    out->master.a = (uint32_t)(card->pages & LOW_LANE) << 16 | (card->address & ~1U);
    out->master.memw_n = !(strobe && has(card, PROTOTYPE16_STORE));
    out->master.memr_n = !(strobe && !has(card, PROTOTYPE16_STORE));
}

static void claim_sixteen_bits(prototype16 *card)
{
    const isa_channel *bus = &card->in.bus;
    bool window = card->in.installed && window_matches(card, bus);
    card->out.iocs16_n = !(card->in.installed && port_matches(bus));
    card->out.memcs16_n = !window;
    card->out.zero_ws_n = !(window && has(card, PROTOTYPE16_QUICK)) || (bus->memr_n && bus->memw_n);
}

static void reset(prototype16 *card)
{
    card->control = card->pages = card->address = card->pointer = card->step = 0;
    card->last_user = USER_NONE;
    card->was_reading = card->was_writing = false;
    card->out.d_o = WORD_FLOATING;
    card->out.iocs16_n = card->out.memcs16_n = card->out.zero_ws_n = true;
    drive_requests(card);
}

void prototype16_init(prototype16 *card)
{
    memset(card, 0, sizeof *card);
    card->in = (prototype16_inputs){.bus = ISA_CHANNEL_IDLE, .io_ch_rdy = true, .installed = true};
    reset(card);
}

void prototype16_tick(prototype16 *card)
{
    const isa_channel *bus = &card->in.bus;
    if (bus->reset_drv) {
        reset(card);
        return;
    }
    user who = present_user(card);
    bool by_port = who == USER_DMA || who == USER_PORT;
    bool reading = by_port ? !bus->ior_n : who == USER_WINDOW && !bus->memr_n;
    bool writing = by_port ? !bus->iow_n : who == USER_WINDOW && !bus->memw_n;
    bool gets_bus =
        card->in.installed && acknowledged(bus) && has(card, PROTOTYPE16_GO | PROTOTYPE16_MASTER);

    claim_sixteen_bits(card);
    card->out.d_o = WORD_FLOATING;
    if (reading || (who == USER_MASTER && has(card, PROTOTYPE16_STORE)))
        card->out.d_o = (uint16_t)(*word_of(card, who) | ~lanes_of(bus, who));

    bool ended = end_strobe(card, who, reading, writing);
    if (card->step != 0)
        step_master(card);
    else if (gets_bus && !ended)
        card->step = STEP_FIRST;
    /* A master's first tick has no strobe of another user to end. */
    card->last_user = (uint8_t)who;
    card->was_reading = reading && card->step == 0;
    card->was_writing = writing && card->step == 0;
    card->was_terminal = bus->tc;
    drive_requests(card);
}

isa_cards prototype16_lines(const prototype16 *card)
{
    const prototype16_outputs *out = &card->out;
    return (isa_cards){
        .d = out->d_o,
        .irq = out->irq,
        .drq = (uint8_t)(out->drq5 << PROTOTYPE16_DMA),
        .io_ch_rdy = true,
        .io_ch_ck_n = out->io_ch_ck_n,
        .memcs16_n = out->memcs16_n,
        .iocs16_n = out->iocs16_n,
        .zero_ws_n = out->zero_ws_n,
        .master = out->master,
    };
}

bool prototype16_idle(const prototype16 *card, const isa_channel *bus)
{
    bool at_rest = card->last_user == USER_NONE && card->step == 0 && card->out.iocs16_n &&
                   card->out.memcs16_n;
    return at_rest && !bus->reset_drv && !acknowledged(bus) && !port_matches(bus) &&
           !window_matches(card, bus);
}
