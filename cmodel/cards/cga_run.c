/* Short cuts for a CGA that is left alone. Nothing that a dot depends on then changes within a half
 * of the card's cycle, so the half is drawn once. Only three of its ticks do anything more: the
 * first two fetch, and the last takes the next cell and clocks the 6845. */
#include "cards/cga_display.h"

#include <string.h>

/* The 6845's vertical pins follow its clock a tick late. */
static inline void settle_crtc(cga *card)
{
    if (card->crtc.in.clk_fall) {
        card->crtc.in.clk_fall = false;
        crtc6845_settle(&card->crtc);
    }
}

static inline void begin_half(cga *card)
{
    card->drawn = draw(card);
    if (display_has_half(card))
        card->even = addressed_bytes(card)[0];
    rest_sync_counters(card);
    settle_crtc(card);
}

static inline void fetch_odd(cga *card)
{
    if (display_has_half(card))
        card->odd = addressed_bytes(card)[1];
}

/* Returns whether the 6845 is to be clocked. */
static inline bool end_half(cga *card)
{
    bool character = display_has_half(card);
    if (card->dot >= HALF)
        end_cycle(card);
    if (character)
        load_cell(card);
    card->dot = card->dot < HALF ? HALF : 0;
    return character;
}

/* One tick or more, within a half. Returns their dots. */
static eight_dots run_within_half(cga *card, unsigned ticks)
{
    unsigned first = card->dot % HALF;
    if (first == 0)
        begin_half(card);
    if (first <= 1 && first + ticks > 1)
        fetch_odd(card);
    if (first + ticks < HALF) {
        card->dot = (uint8_t)(card->dot + ticks);
    } else if (end_half(card)) {
        card->crtc.in.clk_fall = true;
        crtc6845_count(&card->crtc);
    }
    eight_dots dots = card->drawn >> first * 8;
    set_picture_pins(&card->out, (uint8_t)(dots >> (ticks - 1) * 8));
    return dots;
}

/* Within a half, only the colour changes from dot to dot. */
void cga_tick_alone(cga *card)
{
    unsigned dot = card->dot % HALF;
    if (dot == 0 || dot == HALF - 1) {
        run_within_half(card, 1);
        return;
    }
    if (dot == 1)
        fetch_odd(card);
    card->out.rgbi = card->drawn >> dot * 8 & DOT_RGBI;
    card->dot++;
}

bool cga_only_waits(const cga *card, const io_channel *bus)
{
    if (card->out.data.d_oe == bus->memr_n || card->after_cpu_turn)
        return false;
    if (card->access == ACCESS_WAITING)
        return !card->out.io_ch_rdy && card->dot != CPU_GRANT_DOT;
    return card->access == ACCESS_DONE || (card->dot != CPU_TURN_DOT && card->dot != CPU_DONE_DOT);
}

static void run_part_of_half(cga *card, unsigned ticks, uint8_t *dots)
{
    eight_dots drawn = run_within_half(card, ticks);
    for (unsigned i = 0; i < ticks; i++, drawn >>= 8)
        dots[i] = (uint8_t)drawn;
}

/* ---- Along a line. While the 6845 only counts, and the cell agrees with it on display and sync,
 * a character differs from the last by no more than its two bytes. */

static inline void take_next_bytes(cga *card, unsigned ma)
{
    unsigned ra = card->crtc.out.ra;
    const uint8_t *bytes = &card->vram[display_address(card, ma, ra)];
    card->cell.even = bytes[0];
    card->cell.odd = bytes[1];
    card->cell.glyph = card->font[bytes[0] * GLYPH_LINES + ra % GLYPH_LINES];
}

static void draw_80_columns(cga *restrict card, unsigned count, uint8_t *restrict dots)
{
    eight_dots chroma = chroma_dots(card);
    for (unsigned ma = card->crtc.out.ma; count > 0; count--, ma++, dots += HALF) {
        store_eight_dots(dots, inked(card, text_ink(card)) | chroma);
        take_next_bytes(card, ma);
    }
}

static void draw_four_colours(cga *restrict card, unsigned count, uint8_t *restrict dots)
{
    eight_dots chroma = chroma_dots(card);
    for (unsigned ma = card->crtc.out.ma; count > 0; count--, ma++, dots += 2 * (size_t)HALF) {
        store_eight_dots(dots, four_colour_dots(card, card->cell.even) | chroma);
        store_eight_dots(dots + HALF, four_colour_dots(card, card->cell.odd) | chroma);
        take_next_bytes(card, ma);
    }
}

static void draw_any_mode(cga *restrict card, unsigned halves, uint8_t *restrict dots)
{
    for (unsigned ma = card->crtc.out.ma; halves > 0; halves--, dots += HALF) {
        store_eight_dots(dots, draw(card));
        if (display_has_half(card))
            take_next_bytes(card, ma++);
        card->dot ^= HALF;
    }
}

static bool cell_is_steady(const cga *card)
{
    const cga_cell *cell = &card->cell;
    const crtc6845_outputs *crtc = &card->crtc.out;
    return !cell->hs && !cell->cursor && cell->de == crtc->de && cell->vs == crtc->vs &&
           card->fast == (card->mode & CGA_80_COLUMNS) && card->mode & CGA_VIDEO_ON;
}

/* Just after a character. Returns how many halves it ran. It leaves some for one more character,
 * since it skips the fetch latches, and the cell too where that is not seen. */
static uint32_t run_along_line(cga *card, uint32_t halves, uint8_t *dots)
{
    unsigned wide = card->fast ? 0 : 1;
    unsigned count = crtc6845_plain_characters(&card->crtc);
    if (count >= halves >> wide)
        count = (halves >> wide) - 1;
    halves = count << wide;

    unsigned kind = card->mode & (CGA_80_COLUMNS | CGA_GRAPHICS | CGA_ONE_BIT);
    unsigned dot_after = (card->dot + halves * HALF) & LAST_DOT;
    if (card->cell.vs || !card->cell.de)
        memset(dots, (uint8_t)draw(card), (size_t)halves * HALF);
    else if (kind == CGA_80_COLUMNS)
        draw_80_columns(card, count, dots);
    else if (kind == CGA_GRAPHICS)
        draw_four_colours(card, count, dots);
    else
        draw_any_mode(card, halves, dots);
    card->dot = (uint8_t)dot_after;
    crtc6845_skip(&card->crtc, count);
    return halves;
}

/* ---- Runs of any length */

/* Leaves the picture pins behind, and the 6845's a tick ahead: a later tick puts both right. */
static void run_halves(cga *card, uint32_t halves, uint8_t *dots)
{
    enum { WORTH_WHILE = 4 }; /* halves */
    settle_crtc(card);
    while (halves > 0) {
        store_eight_dots(dots, draw(card));
        dots += HALF;
        halves--;
        if (display_has_half(card)) {
            const uint8_t *bytes = addressed_bytes(card);
            card->even = bytes[0];
            card->odd = bytes[1];
        }
        rest_sync_counters(card);
        if (!end_half(card))
            continue;
        crtc6845_character(&card->crtc);
        if (halves >= WORTH_WHILE && cell_is_steady(card)) {
            uint32_t ran = run_along_line(card, halves, dots);
            dots += (size_t)ran * HALF;
            halves -= ran;
        }
    }
}

/* Up to the start of a half, which `ticks` must reach. Returns how many it took. */
static uint32_t finish_half(cga *card, uint8_t *dots)
{
    unsigned rest = (HALF - (unsigned)card->dot % HALF) % HALF;
    if (rest > 0)
        run_part_of_half(card, rest, dots);
    return rest;
}

void cga_run_alone(cga *card, uint32_t ticks, uint8_t *dots)
{
    uint32_t done = 0;
    if (card->dot % HALF + ticks > HALF) {
        done = finish_half(card, dots);
        uint32_t halves = (ticks - done - 1) / HALF;
        run_halves(card, halves, dots + done);
        done += halves * HALF;
    }
    if (done < ticks)
        run_part_of_half(card, ticks - done, dots + done);
}

/* The cycle is granted at the next CPU_GRANT_DOT, and takes place in the half that begins with
 * CPU_TURN_DOT. If the display fetches in that half, it gets the CPU's byte. */
video_cycle cga_run_cycle(cga *card, uint32_t ticks, uint8_t *dots, const io_channel *bus)
{
    uint32_t to_grant = (CPU_GRANT_DOT - (card->dot + ticks)) & LAST_DOT;
    uint32_t to_turn = to_grant + LAST_DOT + 1 - CPU_GRANT_DOT;
    uint32_t done = finish_half(card, dots);
    run_halves(card, (ticks + to_turn - done) / HALF, dots + done);

    uint8_t *byte = &card->vram[bus->a % CGA_VRAM_SIZE];
    if (!bus->memw_n)
        *byte = bus->d_i;
    card->cpu_data = card->cpu_byte = *byte;

    store_eight_dots(dots + ticks + to_turn, draw(card));
    if (display_has_half(card))
        card->even = card->odd = *byte;
    rest_sync_counters(card);
    if (end_half(card))
        crtc6845_character(&card->crtc);
    return (video_cycle){.ran = ticks + to_turn + HALF, .busy = to_turn + CPU_DONE_DOT + 1};
}

void cga_run(cga *card, uint32_t ticks, uint8_t *dots)
{
    if (!card->in.installed) {
        memset(dots, 0, ticks);
        return;
    }
    for (uint32_t done = 0; done < ticks; done++) {
        if (done == VIDEO_SETTLING_TICKS && !cga_addressed(&card->in.bus)) {
            cga_run_alone(card, ticks - done, dots + done);
            return;
        }
        cga_tick(card);
        dots[done] = cga_dot(&card->out);
    }
}
