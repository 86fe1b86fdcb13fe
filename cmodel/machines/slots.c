#include "machines/slots_run.h"

#include <string.h>

enum { XTIDE_IRQ = 5, FLOPPY_IRQ = 6 };
enum { FLOPPY_PORTS = FLOPPY_RATE + 1 - FLOPPY_DOR };
enum { SLEEPING_CARDS = (1 << SLOT_CGA) - 1, ALL_CARDS = (2 << SLOT_MDA) - 1 };

slot_connectors slot_connectors_empty(void)
{
    return (slot_connectors){
        .xtide_base = XTIDE_DEFAULT_BASE,
        .sin = true,
        .cts_n = true,
        .dsr_n = true,
        .ri_n = true,
        .dcd_n = true,
        .lpt_busy = true,
        .lpt_ack_n = true,
        .lpt_paper_end = true,
        .lpt_select = true,
        .lpt_error_n = true,
    };
}

static void join_outputs(slots *s)
{
    s->out = (slots_outputs){
        .channel_d = s->cga.out.data.d_o & s->mda.out.data.d_o & s->floppy.out.data.d_o &
                     s->xtide.out.data.d_o & s->serial.out.data.d_o & s->printer.out.data.d_o &
                     s->game_port.out.data.d_o & s->prototype.out.data.d_o,
        .io_ch_rdy = s->cga.out.io_ch_rdy && s->mda.out.io_ch_rdy,
        .irq = (uint8_t)(s->serial.out.irq << SERIAL_IRQ | s->xtide.out.irq << XTIDE_IRQ |
                         s->floppy.out.irq6 << FLOPPY_IRQ | s->printer.out.irq << PRINTER_IRQ),
        .drq = (uint8_t)(s->floppy.out.drq2 << FLOPPY_DMA),
    };
}

/* Every card takes the coming tick in full. */
static void rouse(slots *s)
{
    s->addressed = SLEEPING_CARDS;
    s->cga_settling = s->mda_settling = VIDEO_SETTLING_TICKS;
}

void slots_init(slots *s)
{
    memset(s, 0, sizeof *s);
    cga_init(&s->cga);
    mda_init(&s->mda);
    floppy_init(&s->floppy);
    xtide_init(&s->xtide);
    serial_init(&s->serial);
    printer_init(&s->printer);
    game_port_init(&s->game_port);
    prototype_init(&s->prototype);
    join_outputs(s);
    rouse(s);
}

void slots_init_at(slots *s, uint32_t tick_hz)
{
    slots_init(s);
    s->floppy.tick_hz = s->serial.tick_hz = s->game_port.tick_hz = tick_hz;
    mda_set_tick_rate(&s->mda, tick_hz);
}

void slots_connect(slots *s, const slot_connectors *connectors)
{
    /* Padding can at worst wake the cards for nothing. */
    if (memcmp(&s->connectors, connectors, sizeof *connectors) != 0) { /* NOLINT */
        memcpy(&s->connectors, connectors, sizeof *connectors);
        rouse(s);
    }
}

/* ---- Who is addressed */

static unsigned decode_port(const slots *s, const io_channel *bus)
{
    const slot_connectors *c = &s->connectors;
    unsigned xtide_base = c->xtide_base * (unsigned)XTIDE_PORTS;
    return (unsigned)channel_selects(bus, FLOPPY_DOR, FLOPPY_PORTS) << SLOT_FLOPPY |
           (unsigned)channel_selects(bus, xtide_base, XTIDE_PORTS) << SLOT_XTIDE |
           (unsigned)channel_selects(bus, SERIAL_BASE, SERIAL_PORTS) << SLOT_SERIAL |
           (unsigned)channel_selects(bus, PRINTER_BASE, PRINTER_PORTS) << SLOT_PRINTER |
           (unsigned)channel_selects(bus, GAME_PORT_ADDRESS, 1) << SLOT_GAME |
           (unsigned)channel_selects(bus, PROTOTYPE_BASE, PROTOTYPE_PORTS) << SLOT_PROTOTYPE;
}

unsigned slots_decode(const slots *s, const io_channel *bus)
{
    if (bus->reset_drv)
        return ALL_CARDS;
    unsigned cards = bus->ior_n && bus->iow_n ? 0 : decode_port(s, bus);
    if (!(bus->dack_n & 1U << FLOPPY_DMA))
        cards |= 1U << SLOT_FLOPPY;
    if (s->connectors.has_cga && cga_addressed(bus))
        cards |= 1U << SLOT_CGA;
    if (s->connectors.has_mda && mda_addressed(&s->mda, bus))
        cards |= 1U << SLOT_MDA;
    return cards;
}

/* ---- The cards that sleep. Each function takes a tick, after so many that were slept through, and
 * returns how long the card may sleep now. */

static uint32_t wake_floppy(slots *s, const io_channel *bus, uint32_t slept, bool addressed)
{
    const slot_connectors *c = &s->connectors;
    floppy_skip(&s->floppy, slept);
    s->floppy.in = (floppy_inputs){
        *bus, c->has_floppy, c->instant_floppy, {c->floppies[0], c->floppies[1]}, c->floppy_blk};
    floppy_tick(&s->floppy);
    return addressed ? 0 : floppy_quiet(&s->floppy);
}

static uint32_t wake_xtide(slots *s, const io_channel *bus, uint32_t slept, bool addressed)
{
    const slot_connectors *c = &s->connectors;
    xtide_skip(&s->xtide, slept);
    s->xtide.in = (xtide_inputs){*bus, c->has_xtide, c->xtide_base, c->hard_disk, c->hard_disk_blk};
    xtide_tick(&s->xtide);
    return addressed ? 0 : xtide_quiet(&s->xtide);
}

static uint32_t wake_serial(slots *s, const io_channel *bus, uint32_t slept, bool addressed)
{
    const slot_connectors *c = &s->connectors;
    if (slept > 0)
        serial_skip(&s->serial, slept);
    s->serial.in = (serial_inputs){*bus,     c->has_serial, c->uart_variant, c->sin,
                                   c->cts_n, c->dsr_n,      c->ri_n,         c->dcd_n};
    serial_tick(&s->serial);
    return addressed ? 0 : serial_quiet(&s->serial);
}

static uint32_t wake_printer(slots *s, const io_channel *bus, uint32_t slept, bool addressed)
{
    const slot_connectors *c = &s->connectors;
    printer_skip(&s->printer, slept);
    s->printer.in =
        (printer_inputs){*bus,          c->has_printer, c->lpt_busy, c->lpt_ack_n, c->lpt_paper_end,
                         c->lpt_select, c->lpt_error_n};
    printer_tick(&s->printer);
    return addressed ? 0 : printer_quiet(&s->printer);
}

static uint32_t wake_game_port(slots *s, const io_channel *bus, uint32_t slept, bool addressed)
{
    const slot_connectors *c = &s->connectors;
    game_port_skip(&s->game_port, slept);
    s->game_port.in = (game_port_inputs){*bus, c->has_game_port, c->stick_connected,
                                         c->stick_buttons, c->stick_position};
    game_port_tick(&s->game_port);
    return addressed ? 0 : game_port_quiet(&s->game_port);
}

static uint32_t wake_prototype(slots *s, const io_channel *bus, uint32_t slept, bool addressed)
{
    (void)slept;
    const slot_connectors *c = &s->connectors;
    s->prototype.in = (prototype_inputs){*bus, c->has_prototype, c->prototype_switches};
    prototype_tick(&s->prototype);
    return addressed ? 0 : prototype_quiet(&s->prototype);
}

static void wake_cards(slots *s, const io_channel *bus, unsigned stirred)
{
    static uint32_t (*const wake[])(slots *, const io_channel *, uint32_t, bool) = {
        [SLOT_FLOPPY] = wake_floppy,  [SLOT_XTIDE] = wake_xtide,
        [SLOT_SERIAL] = wake_serial,  [SLOT_PRINTER] = wake_printer,
        [SLOT_GAME] = wake_game_port, [SLOT_PROTOTYPE] = wake_prototype,
    };
    s->due = UINT64_MAX;
    for (unsigned slot = 0; slot < SLOT_CGA; slot++) {
        sleeper *card = &s->sleepers[slot];
        if (stirred >> slot & 1 || s->now >= card->due) {
            uint32_t slept = ticks_slept(card, s->now);
            fall_asleep(card, s->now, wake[slot](s, bus, slept, s->addressed >> slot & 1));
        }
        if (card->due < s->due)
            s->due = card->due;
    }
}

/* ---- The video cards. With a stretch, one that is alone is left behind. */

static void tick_cga(slots *s, const io_channel *bus, video_stretch *video)
{
    const slot_connectors *c = &s->connectors;
    if (video != NULL && video->start + video->dot_count != s->now)
        slots_catch_up_cga(s, video, s->now);
    s->cga.in = (cga_inputs){*bus, c->has_cga, c->pen_strobe, c->pen_switch};
    cga_tick(&s->cga);
    s->cga_settling--;
    if (video != NULL)
        video->dots[video->dot_count++] = cga_dot(&s->cga.out);
}

static void tick_mda(slots *s, const io_channel *bus, video_stretch *video)
{
    if (video != NULL && video->start + video->mda_ticks != s->now)
        slots_catch_up_mda(s, video, s->now);
    s->mda.in = (mda_inputs){*bus, s->connectors.has_mda, s->connectors.hercules};
    mda_tick(&s->mda);
    s->mda_settling--;
    if (video == NULL)
        return;
    video->mda_ticks++;
    if (s->mda.out.strobe)
        video->words[video->word_count++] = s->mda.out.word;
}

/* ---- A tick */

/* In most ticks of a cycle to its memory, the CGA does no more than keep the CPU waiting. */
static inline bool only_cga_waits(const slots *s, const io_channel *bus)
{
    return s->addressed == 1U << SLOT_CGA && (s->cga_settling | s->mda_settling) == 0 &&
           s->now < s->due && !s->connectors.has_mda && spares_the_sleepers(bus) &&
           channel_touches_memory(bus, CGA_MEMORY, CGA_MEMORY_WINDOW) &&
           cga_only_waits(&s->cga, bus);
}

/* Such a cycle leaves nothing to settle until it ends. */
static void stir_cga(slots *s, const io_channel *bus)
{
    unsigned ticks = VIDEO_SETTLING_TICKS;
    if (s->addressed >> SLOT_CGA & 1)
        ticks = spares_the_sleepers(bus) ? 1 : 1 + VIDEO_SETTLING_TICKS;
    if (s->cga_settling < ticks)
        s->cga_settling = (uint8_t)ticks;
}

static void clock_cards(slots *s, const io_channel *bus, video_stretch *video)
{
    unsigned before = s->addressed;
    s->addressed = (uint8_t)slots_decode(s, bus);
    unsigned stirred = before | s->addressed;
    if (stirred & SLEEPING_CARDS || s->now >= s->due)
        wake_cards(s, bus, stirred);

    if (stirred >> SLOT_CGA & 1)
        stir_cga(s, bus);
    if (s->addressed >> SLOT_MDA & 1)
        s->mda_settling = 1 + VIDEO_SETTLING_TICKS;
    if (video == NULL)
        slots_tick_video_alone(s, s->cga_settling == 0, s->mda_settling == 0);
    if (s->cga_settling > 0)
        tick_cga(s, bus, video);
    if (s->mda_settling > 0)
        tick_mda(s, bus, video);
    join_outputs(s);
}

bool slots_clock_busy(slots *s, const io_channel *bus, video_stretch *video)
{
    if (video == NULL && only_cga_waits(s, bus)) {
        cga_tick_alone(&s->cga);
        return false;
    }
    clock_cards(s, bus, video);
    return true;
}

void slots_tick(slots *s, const io_channel *bus, const slot_connectors *connectors)
{
    slots_connect(s, connectors);
    slots_clock(s, bus, NULL);
}
