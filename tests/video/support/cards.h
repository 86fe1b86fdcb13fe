/* The cards' models in a standard mode, with the project's font, and without a bench. */
#ifndef TWINXT_TEST_CARDS_H
#define TWINXT_TEST_CARDS_H

#include "cards/cga.h"
#include "cards/m24_display.h"
#include "cards/mda.h"
#include "embedded.h"

#include <string.h>

static inline void set_up_crtc(crtc6845 *crtc, const uint8_t frame[CRTC_WRITABLE])
{
    for (unsigned index = 0; index < CRTC_WRITABLE; index++) {
        crtc->index = (uint8_t)index;
        crtc->in.bus = (chip_bus){.rd_n = true, .a = CRTC_DATA, .d_i = frame[index]};
        crtc6845_tick(crtc);
        crtc->in.bus.wr_n = true;
        crtc6845_tick(crtc);
    }
}

static inline void set_up_cga(cga *card, const uint8_t *frame, uint8_t mode, uint8_t colour)
{
    cga_init(card);
    card->in.installed = true;
    card->mode = mode;
    card->colour = colour;
    memcpy(card->font, embedded_font + CGA_FONT_OFFSET, CGA_FONT_SIZE);
    set_up_crtc(&card->crtc, frame);
}

static inline void set_up_mda(mda *card, const uint8_t *frame, uint8_t mode)
{
    mda_init(card);
    card->in.installed = true;
    card->in.hercules = mode & HERCULES_GRAPHICS;
    card->mode = mode;
    memcpy(card->font, embedded_font, MDA_FONT_SIZE);
    set_up_crtc(&card->crtc, frame);
}

/* `frame` has the CGA's values, and goes through the scrambler. */
static inline void set_up_m24(m24_display *card, const uint8_t *frame, uint8_t mode, uint8_t mode2)
{
    m24_display_init(card);
    card->mode = mode;
    card->mode2 = mode2;
    card->colour = DOT_RGBI;
    memcpy(card->font, embedded_font8x16, M24_FONT_SIZE);
    for (unsigned n = 0; n < 2 * CRTC_WRITABLE; n++) {
        card->in.bus.a = CGA_CRTC + n % 2;
        card->in.bus.d_i = n % 2 ? frame[n / 2] : (uint8_t)(n / 2);
        card->in.bus.iow_n = false;
        m24_display_tick(card);
        card->in.bus.iow_n = true;
        m24_display_tick(card);
    }
}

/* Byte `x` of line `y` of graphics whose lines are dealt out to so many banks. */
static inline uint8_t *m24_graphics_byte(m24_display *card, unsigned banks, unsigned x, unsigned y)
{
    return &(x % 2 ? card->vram_odd : card->vram_even)[y % banks * 0x1000 + y / banks * 40 + x / 2];
}

#endif
