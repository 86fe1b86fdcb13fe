#include "cards/m24_display.h"

#include "cards/painting.h"

#include <string.h>

enum {
    REGISTER_MASK = 0x3F,
    STATUS_IDENTITY = 0xE0, /* no option board, and a 12-inch monitor */
    NO_WORD = 0xFFFF,

    BANK_WORDS = 0x1000, /* graphics keep each fourth line, or second, in a bank of its own */
    PAGE_WORDS = 0x2000,
    RULE_LINE = 14,
    SECOND_HALF_OF_VS = 8, /* a bit of RA */
    COLOUR_BITS = DOT_RED | DOT_GREEN | DOT_BLUE,

    /* The sixteen dots of the card's cycle, in two halves. */
    HALF = 8,
    FETCH_DOT = 4, /* of a half */
    CPU_GRANT_DOT = 13,
    CPU_TURN_DOT = 0,
    CPU_DONE_DOT = 2,
    LAST_DOT = 15,
};

void m24_display_init(m24_display *card)
{
    memset(card, 0, sizeof *card);
    card->in.bus = IO_CHANNEL_IDLE;
    card->in.mem = (m24_display_bus){.bhe_n = true, .rd_n = true, .wr_n = true};
    card->out = (m24_display_outputs){.data = DATA_RELEASED, .mem_d_o = NO_WORD, .ready = true};
    crtc6845_init(&card->crtc);
}

/* The picture, eight dots at a time: the half of the cycle in which `dot` lies. */

uint8_t m24_palette_colour(const m24_display *card, unsigned pixel)
{
    if (pixel == 0)
        return card->colour & DOT_RGBI;
    return (uint8_t)(pixel * DOT_GREEN | (card->colour & CGA_BLUE_PALETTE ? DOT_BLUE : 0) |
                     (card->colour & CGA_BRIGHT_PALETTE ? DOT_INTENSITY : 0));
}

static eight_dots palette_dots(const m24_display *card, unsigned pixel)
{
    return eight_times(m24_palette_colour(card, pixel));
}

static eight_dots graphics_dots(const m24_display *card)
{
    uint8_t bits = card->dot < HALF ? card->cell.even : card->cell.odd;
    if (card->mode & CGA_ONE_BIT)
        return dots_where(bits) & eight_times(card->colour & DOT_RGBI);
    return choose_pixels(bits, palette_dots(card, 0), palette_dots(card, 1), palette_dots(card, 2),
                         palette_dots(card, 3));
}

static eight_dots text_dots(const m24_display *card)
{
    unsigned attribute = card->cell.odd;
    uint8_t ink = card->cell.glyph;
    if ((card->mode2 & M24_UNDERLINE) && (attribute & COLOUR_BITS) == DOT_BLUE) {
        attribute |= COLOUR_BITS;
        ink = card->cell.rule ? 0xFF : ink;
    }
    if ((card->mode & CGA_BLINK) && (attribute & ATTRIBUTE_BLINK)) {
        attribute -= ATTRIBUTE_BLINK;
        ink = card->frames & BLINK_VISIBLE ? ink : 0;
    }
    if (card->cell.cursor && (card->frames & CURSOR_VISIBLE))
        ink = 0xFF;
    if (!card->fast)
        ink = doubled_bits(card->dot < HALF ? ink >> 4 : ink);
    return choose_dots(ink, eight_times(attribute & DOT_RGBI), eight_times(attribute >> 4));
}

static eight_dots draw(const m24_display *card)
{
    const m24_cell *cell = &card->cell;
    if (!cell->shown || cell->hs || cell->vs)
        return eight_times((cell->hs ? DOT_HSYNC : 0U) | (cell->vs ? DOT_VSYNC : 0U));
    return card->mode & CGA_GRAPHICS ? graphics_dots(card) : text_dots(card);
}

static void set_picture_pins(m24_display_outputs *out, uint8_t dot)
{
    out->rgbi = dot & DOT_RGBI;
    out->hsync = dot & DOT_HSYNC;
    out->vsync = dot & DOT_VSYNC;
}

/* From memory to the cell. */

unsigned m24_display_address(const m24_display *card, unsigned ma, unsigned ra)
{
    bool graphics = card->mode & CGA_GRAPHICS;
    if (card->mode2 & M24_400_LINES)
        return graphics ? ra % 4 * BANK_WORDS + ma % BANK_WORDS : ma % M24_VRAM_WORDS;
    unsigned page = card->mode2 & M24_SECOND_PAGE ? PAGE_WORDS : 0;
    return page + (graphics ? ra / 2 % 2 * BANK_WORDS + ma % BANK_WORDS : ma % PAGE_WORDS);
}

/* At 16 dots a character, it is the second half of the cycle that fetches and ends one. */
static bool half_has_character(const m24_display *card)
{
    return card->fast || card->dot >= HALF;
}

static void fetch(m24_display *card)
{
    unsigned word = m24_display_address(card, card->crtc.out.ma, card->crtc.out.ra);
    card->even = card->vram_even[word];
    card->odd = card->vram_odd[word];
}

static void load_cell(m24_display *card)
{
    const crtc6845_outputs *crtc = &card->crtc.out;
    unsigned line = crtc->ra % M24_GLYPH_LINES;
    if (crtc->vs && !card->cell.vs)
        card->frames = (card->frames + 1) & BLINK_COUNT_MASK;
    card->cell = (m24_cell){.even = card->even,
                            .odd = card->odd,
                            .glyph = card->font[card->even * M24_GLYPH_LINES + line],
                            .shown = crtc->de && (card->mode & CGA_VIDEO_ON),
                            .rule = line == RULE_LINE,
                            .cursor = crtc->cursor,
                            .hs = crtc->hs,
                            .vs = crtc->vs};
}

static void next_dot(m24_display *card, unsigned mode)
{
    if (card->dot == LAST_DOT)
        card->fast = mode & CGA_80_COLUMNS;
    card->dot = (card->dot + 1) & LAST_DOT;
}

/* The buses. */

static void cpu_turn(m24_display *card)
{
    const m24_display_bus *mem = &card->in.mem;
    unsigned word = mem->a / 2 % M24_VRAM_WORDS;
    if (mem->wr_n) {
        card->cpu_word = (uint16_t)(card->vram_odd[word] << 8 | card->vram_even[word]);
        return;
    }
    if (mem->a % 2 == 0)
        card->vram_even[word] = (uint8_t)mem->d_i;
    if (!mem->bhe_n)
        card->vram_odd[word] = (uint8_t)(mem->d_i >> 8);
}

static void share_memory(m24_display *card)
{
    bool selected = m24_display_memory_selected(&card->in.mem);
    card->out.mem_d_o = selected && !card->in.mem.rd_n ? card->cpu_data : NO_WORD;
    card->cpu_data = card->cpu_word;
    if (selected && card->access == ACCESS_GRANTED && card->dot == CPU_TURN_DOT)
        cpu_turn(card);

    bool display_is_busy = card->fast && (card->mode & CGA_VIDEO_ON) && card->crtc.out.de;
    card->access =
        next_access(card->access, selected, card->dot == CPU_GRANT_DOT && !display_is_busy,
                    card->dot == CPU_DONE_DOT);
    card->out.ready = !selected || card->access == ACCESS_DONE;
}

/* The PROM cannot see the mode. But a CGA's frame has more than 64 rows only if they are of two
 * lines, and those become rows of four; others are of eight, and become rows of sixteen. */
static unsigned fewer_rows(unsigned rows, unsigned by)
{
    return rows & 0x40 ? rows - 4 * by : rows & 0x30 ? rows - by : rows;
}

static unsigned doubled_line(unsigned value, unsigned half)
{
    unsigned line = (value & CRTC_SCAN_MASK) * 2 + half;
    return (value & ~(unsigned)CRTC_SCAN_MASK) | (line < CRTC_SCAN_MASK ? line : CRTC_SCAN_MASK);
}

static unsigned scramble(unsigned index, unsigned value)
{
    switch (index) {
    case CRTC_V_TOTAL: return fewer_rows(value, 5);
    case CRTC_VS_POSITION: return fewer_rows(value, 2);
    case CRTC_CURSOR_START: return doubled_line(value, 0);
    case CRTC_MAX_SCAN:
    case CRTC_CURSOR_END: return doubled_line(value, 1);
    default: return value;
    }
}

static void tick_crtc(m24_display *card, bool character)
{
    crtc6845_inputs *in = &card->crtc.in;
    in->bus = crtc_bus(&card->in.bus, CGA_CRTC);
    if (in->bus.a == CRTC_DATA)
        in->bus.d_i = (uint8_t)scramble(card->scrambled, in->bus.d_i);
    in->clk_fall = character;
    in->reset_n = !card->in.bus.reset_drv;
    in->lpstb = card->pen_latch;
    crtc6845_tick(&card->crtc);
}

static uint8_t status(const m24_display *card)
{
    const crtc6845_outputs *crtc = &card->crtc.out;
    return (uint8_t)(STATUS_IDENTITY | (crtc->de ? 0 : CGA_NOT_DISPLAYING) |
                     (card->pen_latch ? CGA_PEN_LATCHED : 0) |
                     (card->in.pen_switch ? 0 : CGA_PEN_SWITCH_OPEN) |
                     (crtc->vs && !(crtc->ra & SECOND_HALF_OF_VS) ? CGA_IN_VSYNC : 0) |
                     (card->in.mono_monitor ? M24_MONO_MONITOR : 0));
}

static void write_port(m24_display *card, unsigned port, uint8_t value)
{
    if (port == CGA_MODE)
        card->mode = value & REGISTER_MASK;
    else if (port == CGA_COLOUR)
        card->colour = value & REGISTER_MASK;
    else if (port == M24_MODE2)
        card->mode2 = value;
    else if (port < CGA_MODE && port % 2 == CRTC_INDEX)
        card->scrambled = value % CRTC_WRITABLE;
}

static void run_ports(m24_display *card)
{
    const io_channel *bus = &card->in.bus;
    bool writing = !bus->iow_n && channel_selects(bus, CGA_CRTC, CGA_PORTS);
    if (card->writing && !writing)
        write_port(card, CGA_CRTC + bus->a % CGA_PORTS, bus->d_i);
    card->writing = writing;

    bool set = card->in.pen_strobe || channel_touches_ports(bus, CGA_PEN_SET, 1);
    bool cleared = bus->reset_drv || channel_touches_ports(bus, CGA_PEN_CLEAR, 1);
    card->pen_latch = (card->pen_latch || set) && !cleared;
    if (bus->reset_drv)
        card->mode = card->mode2 = card->colour = 0;
}

static bool disturbed(const m24_display *card)
{
    return m24_display_addressed(&card->in.bus, &card->in.mem) ||
           (card->in.pen_strobe && !card->pen_latch);
}

static void tick_with_buses(m24_display *card, bool character)
{
    const io_channel *bus = &card->in.bus;
    bool reading_status = !bus->ior_n && channel_selects(bus, CGA_STATUS, 1);
    uint8_t status_before = status(card);
    share_memory(card);
    tick_crtc(card, character);
    run_ports(card);
    card->out.data = card->crtc.out.data;
    if (reading_status)
        also_drive(&card->out.data, status_before);
}

void m24_display_tick(m24_display *card)
{
    set_picture_pins(&card->out, (uint8_t)(draw(card) >> card->dot % HALF * 8));
    bool character = card->dot % HALF == HALF - 1 && half_has_character(card);
    if (card->dot % HALF == FETCH_DOT && half_has_character(card))
        fetch(card);
    if (character)
        load_cell(card);

    unsigned mode_before = card->mode;
    if (disturbed(card))
        card->unsettled = VIDEO_SETTLING_TICKS + 1;
    if (card->unsettled) {
        card->unsettled--;
        tick_with_buses(card, character);
    } else if (character || card->crtc.in.clk_fall) {
        card->crtc.in.clk_fall = character;
        crtc6845_count(&card->crtc);
    }
    next_dot(card, mode_before);
}

/* Eight ticks, from the start of a half, of a card that nothing disturbs. */
static void run_half(m24_display *card, uint8_t *dots)
{
    store_eight_dots(dots, draw(card));
    if (card->crtc.in.clk_fall)
        crtc6845_settle(&card->crtc);
    card->crtc.in.clk_fall = half_has_character(card);
    if (card->crtc.in.clk_fall) {
        fetch(card);
        load_cell(card);
        crtc6845_count(&card->crtc);
    }
    card->dot += HALF - 1;
    next_dot(card, card->mode);
}

void m24_display_run(m24_display *card, uint32_t ticks, uint8_t *dots)
{
    for (const uint8_t *end = dots + ticks; dots < end;) {
        if (card->dot % HALF || end - dots < HALF || card->unsettled || disturbed(card)) {
            m24_display_tick(card);
            *dots++ = m24_display_dot(&card->out);
            continue;
        }
        for (; end - dots >= HALF; dots += HALF)
            run_half(card, dots);
        set_picture_pins(&card->out, dots[-1]);
    }
}
