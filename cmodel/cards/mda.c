#include "cards/mda.h"

#include <string.h>

enum {
    MDA_DOT_HZ = 16257000,
    HERCULES_DOT_HZ = 16000000,
    DOT_FRACTION = 16, /* bits, in `phase` */

    /* The ticks of a character. */
    EVEN_STAGE = 0,
    ODD_STAGE = 1,
    CPU_TURN_STAGE = 3,
    CPU_DONE_STAGE = 4,
    IDLE_STAGE = 5,

    BANK_SIZE = 0x2000, /* graphics keep every fourth line together */
    BANKS = 4,
    FONT_HALF_LINES = 8, /* the ROM has the top of every glyph, and then the bottom */
    STATUS_UNDRIVEN = 0xF0,

    NINE_DOTS = 0x1FF,
    FIRST_DOT = 0x8000,
    LINE_DRAWING = 0xC0, /* the 32 characters that reach into the ninth column */
    LINE_DRAWING_MASK = 0xE0,
    UNDERLINE_SCAN = 12,
};

void mda_set_tick_rate(mda *card, uint32_t hz)
{
    card->steps[false] = (uint32_t)((((uint64_t)MDA_DOT_HZ << DOT_FRACTION) + hz / 2) / hz);
    card->steps[true] = (uint32_t)((((uint64_t)HERCULES_DOT_HZ << DOT_FRACTION) + hz / 2) / hz);
}

void mda_init(mda *card)
{
    memset(card, 0, sizeof *card);
    card->in.bus = IO_CHANNEL_IDLE;
    card->out.data = DATA_RELEASED;
    card->out.io_ch_rdy = true;
    crtc6845_init(&card->crtc);
    mda_set_tick_rate(card, CRYSTAL_HZ);
}

static uint32_t step(const mda *card)
{
    return card->steps[card->in.hercules];
}

static uint32_t character_length(const mda *card)
{
    return (card->out.word.wide ? HERCULES_GRAPHICS_DOTS : MDA_TEXT_DOTS) << DOT_FRACTION;
}

unsigned mda_display_address(const mda *card, unsigned ma, unsigned ra)
{
    if (!(card->mode & HERCULES_GRAPHICS))
        return ma * 2 % MDA_VRAM_SIZE;
    unsigned page = card->mode & HERCULES_SECOND_PAGE ? HERCULES_PAGE_SIZE : 0;
    return page + ra % BANKS * BANK_SIZE + ma * 2 % BANK_SIZE;
}

unsigned mda_font_address(unsigned character, unsigned ra)
{
    unsigned half = ra & FONT_HALF_LINES ? MDA_FONT_SIZE / 2 : 0;
    return half + character * FONT_HALF_LINES + ra % FONT_HALF_LINES;
}

static const uint8_t *addressed_bytes(const mda *card)
{
    return &card->vram[mda_display_address(card, card->crtc.out.ma, card->crtc.out.ra)];
}

/* The nine dots of a cell's foreground. */
static unsigned ink(const mda *card)
{
    const crtc6845_outputs *crtc = &card->crtc.out;
    unsigned attribute = card->odd;
    bool blinks = (attribute & ATTRIBUTE_BLINK) && (card->mode & MDA_BLINK);

    if (crtc->cursor && (card->frames & CURSOR_VISIBLE))
        return NINE_DOTS;
    if ((attribute & MDA_COLOURS) == MDA_INVISIBLE || (blinks && !(card->frames & BLINK_VISIBLE)))
        return 0;
    if (crtc->ra == UNDERLINE_SCAN && (attribute & MDA_FOREGROUND) == MDA_UNDERLINE)
        return NINE_DOTS;

    unsigned glyph = card->font[mda_font_address(card->even, crtc->ra)];
    return glyph << 1 | ((card->even & LINE_DRAWING_MASK) == LINE_DRAWING ? glyph & 1 : 0);
}

static void draw_text(const mda *card, mda_word *word)
{
    unsigned attribute = card->odd;
    unsigned dots = ink(card);
    if ((attribute & MDA_COLOURS) == MDA_REVERSE) {
        dots ^= NINE_DOTS;
        word->bright = (attribute & ATTRIBUTE_BLINK) && !(card->mode & MDA_BLINK);
    } else {
        word->bright = attribute & ATTRIBUTE_BRIGHT;
    }
    word->video = (uint16_t)(dots << (HERCULES_GRAPHICS_DOTS - MDA_TEXT_DOTS));
}

static inline void draw(mda *card)
{
    const crtc6845_outputs *crtc = &card->crtc.out;
    mda_word word = {.wide = card->mode & HERCULES_GRAPHICS, .hsync = crtc->hs, .vsync = crtc->vs};
    if (crtc->de && (card->mode & MDA_VIDEO_ON)) {
        if (word.wide)
            word.video = (uint16_t)(card->even << 8 | card->odd);
        else
            draw_text(card, &word);
    }
    if (word.vsync && !card->out.word.vsync)
        card->frames = (card->frames + 1) & BLINK_COUNT_MASK;
    card->out.word = word;
}

/* Ticks that stay within a character: the display fetches its two bytes in the first two. */
static inline void run_stages(mda *card, uint32_t ticks)
{
    uint32_t end = card->stage + ticks;
    if (card->stage == EVEN_STAGE)
        card->even = addressed_bytes(card)[0];
    if (card->stage <= ODD_STAGE && end > ODD_STAGE)
        card->odd = addressed_bytes(card)[1];
    card->stage = (uint8_t)(end < IDLE_STAGE ? end : IDLE_STAGE);
    card->phase += ticks * step(card);
}

static void end_character(mda *card)
{
    card->phase -= character_length(card);
    card->stage = EVEN_STAGE;
    draw(card);
}

static void take_cpu_turn(mda *card, const io_channel *bus)
{
    uint32_t address = bus->a % (card->in.hercules ? HERCULES_VRAM_SIZE : MDA_VRAM_SIZE);
    if (!bus->memw_n)
        card->vram[address] = bus->d_i;
    card->cpu_byte = card->vram[address];
}

/* Returns whether the CPU is reading. */
static bool serve_cpu(mda *card, bool character)
{
    const io_channel *bus = &card->in.bus;
    if (card->stage == CPU_TURN_STAGE && card->access == ACCESS_GRANTED)
        take_cpu_turn(card, bus);
    else
        card->cpu_data = card->cpu_byte;

    bool selected = mda_memory_selected(card, bus);
    card->access = next_access(card->access, selected, character, card->stage == CPU_DONE_STAGE);
    card->out.io_ch_rdy = !selected || card->access == ACCESS_DONE;
    return selected && !bus->memr_n;
}

uint8_t mda_status(const mda *card)
{
    const crtc6845_outputs *crtc = &card->crtc.out;
    unsigned value = STATUS_UNDRIVEN;
    if (card->in.hercules)
        value = crtc->vs ? 0 : HERCULES_NOT_IN_VSYNC;
    if (card->out.word.video & FIRST_DOT >> (card->phase >> DOT_FRACTION))
        value |= MDA_DOT_LIT;
    return (uint8_t)(crtc->hs ? value | MDA_IN_HSYNC : value);
}

static unsigned writable_mode_bits(const mda *card)
{
    return MDA_HIGH_RESOLUTION | MDA_VIDEO_ON | MDA_BLINK |
           (card->allowed & HERCULES_ALLOW_GRAPHICS ? HERCULES_GRAPHICS : 0) |
           (card->allowed & HERCULES_ALLOW_SECOND_PAGE ? HERCULES_SECOND_PAGE : 0);
}

static void write_ports(mda *card)
{
    const io_channel *bus = &card->in.bus;
    bool writing = !bus->iow_n && channel_selects(bus, MDA_MODE, MDA_PORTS / 2);
    if (card->writing && !writing) {
        unsigned port = MDA_CRTC + bus->a % MDA_PORTS;
        if (port == MDA_MODE)
            card->mode = (uint8_t)(bus->d_i & writable_mode_bits(card));
        if (port == HERCULES_ALLOW && card->in.hercules)
            card->allowed = bus->d_i & (HERCULES_ALLOW_GRAPHICS | HERCULES_ALLOW_SECOND_PAGE);
    }
    card->writing = writing;
    if (bus->reset_drv)
        card->mode = card->allowed = 0;
}

void mda_tick(mda *card)
{
    if (!card->in.installed)
        return;
    const io_channel *bus = &card->in.bus;
    bool character = card->phase + step(card) >= character_length(card);
    bool reading_status = !bus->ior_n && channel_selects(bus, MDA_STATUS, 1);
    uint8_t status_before = reading_status ? mda_status(card) : BUS_FLOATING;

    bool reading_memory = serve_cpu(card, character);
    run_stages(card, 1);
    if (character)
        end_character(card);
    card->out.strobe = character;

    card->crtc.in.bus = crtc_bus(bus, MDA_CRTC);
    card->crtc.in.clk_fall = character;
    card->crtc.in.reset_n = !bus->reset_drv;
    crtc6845_tick(&card->crtc);
    write_ports(card);

    card->out.data = card->crtc.out.data;
    if (reading_status)
        also_drive(&card->out.data, status_before);
    if (reading_memory)
        also_drive(&card->out.data, card->cpu_data);
}

/* The short cuts, for a card that is left alone. Between the ends of two characters only the fetch
 * and `phase` move, and the 6845's late pins in the first tick. */

static uint32_t ticks_to_character_end(const mda *card)
{
    return (character_length(card) - card->phase - 1) / step(card) + 1;
}

void mda_tick_alone(mda *card)
{
    if (card->out.strobe || card->phase + step(card) >= character_length(card))
        mda_tick(card);
    else
        run_stages(card, 1);
}

uint32_t mda_run_alone(mda *card, uint32_t ticks, mda_word *words)
{
    mda_word *next = words;
    if (ticks > 0 && card->out.strobe) {
        mda_tick(card);
        ticks--;
    }
    uint32_t to_end = ticks_to_character_end(card);
    for (; to_end < ticks; to_end = ticks_to_character_end(card)) {
        run_stages(card, to_end);
        end_character(card);
        crtc6845_character(&card->crtc);
        *next++ = card->out.word;
        ticks -= to_end;
    }
    if (to_end == ticks) {
        if (ticks > 1)
            run_stages(card, ticks - 1);
        mda_tick(card);
        *next++ = card->out.word;
    } else if (ticks > 0) {
        run_stages(card, ticks);
    }
    return (uint32_t)(next - words);
}

/* The CPU's turn comes after the display's fetch, and so may be taken a tick late. */
video_cycle mda_run_cycle(mda *card, mda_word *word, const io_channel *bus)
{
    uint32_t busy = ticks_to_character_end(card) + CPU_DONE_STAGE + 1;
    mda_run_alone(card, busy, word);
    take_cpu_turn(card, bus);
    card->cpu_data = card->cpu_byte;
    return (video_cycle){.ran = busy, .busy = busy};
}

uint32_t mda_run(mda *card, uint32_t ticks, mda_word *words)
{
    if (!card->in.installed)
        return 0;
    uint32_t count = 0;
    for (uint32_t done = 0; done < ticks; done++) {
        if (done == VIDEO_SETTLING_TICKS && !mda_addressed(card, &card->in.bus))
            return count + mda_run_alone(card, ticks - done, words + count);
        mda_tick(card);
        if (card->out.strobe)
            words[count++] = card->out.word;
    }
    return count;
}
