/* The display side of the CGA, from memory to dots. Private to cga.c and cga_run.c. */
#ifndef TWINXT_CGA_DISPLAY_H
#define TWINXT_CGA_DISPLAY_H

#include "cards/cga.h"
#include "cards/painting.h"

enum {
    ODD_LINES = 0x2000, /* where graphics keep them */
    GLYPH_LINES = 8,

    /* The sixteen dots of the card's cycle. Each half has time for the display to fetch a cell. */
    HALF = 8,
    CPU_TURN_DOT = 0,
    CPU_DONE_DOT = 5,
    CPU_GRANT_DOT = 11,
    LAST_DOT = 15,

    /* Steps of sixteen dots into the 6845's HS, and lines into its VS. */
    HSYNC_START = 2,
    HSYNC_END = 6,
    BURST_START = 7,
    BURST_END = 9,
    VSYNC_START = 1,
    VSYNC_END = 4,
};

/* The picture, eight dots at a time: the half of the cycle in which `dot` lies. */

static inline uint8_t graphics_byte(const cga *card)
{
    return card->dot < HALF ? card->cell.even : card->cell.odd;
}

static inline uint8_t palette_colour(const cga *card, unsigned pixel)
{
    if (pixel == 0)
        return card->colour & CGA_OVERSCAN;
    bool blue = card->mode & CGA_NO_COLOUR ? pixel & 1 : card->colour & CGA_BLUE_PALETTE;
    bool bright = card->colour & CGA_BRIGHT_PALETTE;
    return (uint8_t)(pixel * DOT_GREEN | (blue ? DOT_BLUE : 0) | (bright ? DOT_INTENSITY : 0));
}

static inline eight_dots palette_dots(const cga *card, unsigned pixel)
{
    return eight_times(palette_colour(card, pixel));
}

static inline eight_dots four_colour_dots(const cga *card, unsigned bits)
{
    return choose_pixels(bits, palette_dots(card, 0), palette_dots(card, 1), palette_dots(card, 2),
                         palette_dots(card, 3));
}

static inline bool blinks(const cga *card)
{
    return (card->cell.odd & ATTRIBUTE_BLINK) && (card->mode & CGA_BLINK);
}

/* The eight bits of a character's foreground. */
static inline uint8_t text_ink(const cga *card)
{
    if (card->cell.cursor && (card->frames & CURSOR_VISIBLE))
        return 0xFF;
    return blinks(card) && !(card->frames & BLINK_VISIBLE) ? 0 : card->cell.glyph;
}

static inline eight_dots inked(const cga *card, uint8_t ink)
{
    unsigned attribute = blinks(card) ? card->cell.odd - (unsigned)ATTRIBUTE_BLINK : card->cell.odd;
    return choose_dots(ink, eight_times(attribute & DOT_RGBI), eight_times(attribute >> 4));
}

static inline eight_dots text_dots(const cga *card)
{
    uint8_t ink = text_ink(card);
    return inked(card, card->fast ? ink : doubled_bits(card->dot < HALF ? ink >> 4 : ink));
}

static inline eight_dots picture_dots(const cga *card)
{
    eight_dots overscan = eight_times(card->colour & CGA_OVERSCAN);
    bool graphics = card->mode & CGA_GRAPHICS;
    if (card->mode & CGA_ONE_BIT) {
        /* This mode works by blanking dots, and so does it to text and to the border as well. */
        uint8_t lit = card->cell.de ? graphics_byte(card) : 0;
        return dots_where(lit) & (graphics ? overscan : text_dots(card));
    }
    if (!card->cell.de)
        return overscan;
    return graphics ? four_colour_dots(card, graphics_byte(card)) : text_dots(card);
}

static inline unsigned retrace_dot(const cga *card)
{
    unsigned dot = 0;
    if (card->cell.hs && card->hs_steps >= HSYNC_START && card->hs_steps < HSYNC_END)
        dot |= DOT_HSYNC;
    if (card->cell.hs && card->hs_steps >= BURST_START && card->hs_steps < BURST_END &&
        !(card->mode & CGA_NO_COLOUR))
        dot |= DOT_BURST;
    if (card->cell.vs && card->vs_lines >= VSYNC_START && card->vs_lines < VSYNC_END)
        dot |= DOT_VSYNC;
    return dot;
}

static inline eight_dots chroma_dots(const cga *card)
{
    return card->mode & CGA_NO_COLOUR ? 0 : eight_times(DOT_CHROMA);
}

static inline eight_dots draw(const cga *card)
{
    bool retrace = card->cell.hs || card->cell.vs;
    eight_dots dots = retrace ? eight_times(retrace_dot(card)) : picture_dots(card);
    return dots | chroma_dots(card);
}

static inline void set_picture_pins(cga_outputs *out, uint8_t dot)
{
    out->rgbi = dot & DOT_RGBI;
    out->hsync = dot & DOT_HSYNC;
    out->vsync = dot & DOT_VSYNC;
    out->burst = dot & DOT_BURST;
    out->chroma = dot & DOT_CHROMA;
}

/* From memory to the cell. */

static inline unsigned display_address(const cga *card, unsigned ma, unsigned ra)
{
    if (card->mode & CGA_GRAPHICS)
        return ma * 2 % ODD_LINES + (ra & 1) * ODD_LINES;
    return ma * 2 % CGA_VRAM_SIZE;
}

static inline const uint8_t *addressed_bytes(const cga *card)
{
    return &card->vram[display_address(card, card->crtc.out.ma, card->crtc.out.ra)];
}

/* At 16 dots a character the display leaves the first half of the cycle to the CPU. */
static inline bool display_has_half(const cga *card)
{
    return card->fast || card->dot >= HALF;
}

static inline void load_cell(cga *card)
{
    const crtc6845_outputs *crtc = &card->crtc.out;
    cga_cell *cell = &card->cell;
    if (crtc->vs && !cell->vs)
        card->frames = (card->frames + 1) & BLINK_COUNT_MASK;

    *cell = (cga_cell){.de = crtc->de, .hs = crtc->hs, .vs = crtc->vs};
    if (card->mode & CGA_VIDEO_ON) {
        cell->even = card->even;
        cell->odd = card->odd;
        cell->glyph = card->font[card->even * GLYPH_LINES + crtc->ra % GLYPH_LINES];
        cell->cursor = crtc->cursor;
    }
}

static inline void rest_sync_counters(cga *card)
{
    if (!card->cell.hs)
        card->hs_steps = 0;
    if (!card->cell.vs)
        card->vs_lines = 0;
}

static inline void end_cycle(cga *card)
{
    card->fast = card->mode & CGA_80_COLUMNS;
    if (!card->cell.hs || card->hs_steps == BURST_END)
        return;
    card->hs_steps++;
    if (card->hs_steps == HSYNC_START && card->cell.vs && card->vs_lines != VSYNC_END)
        card->vs_lines++;
}

#endif
