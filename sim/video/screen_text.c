#include "video/screen_text.h"

#include <string.h>

enum {
    GREY = 7,
    WHITE = 15,
    CHARACTERS = 256,
    GLYPH_DOTS = 8,
    CGA_GLYPH_LINES = 8,
    MDA_GLYPH_LINES = 14,
    UNKNOWN = -1,
};

static unsigned at_most(unsigned value, unsigned limit)
{
    return value < limit ? value : limit;
}

static void start_text(screen_text *text, unsigned columns, unsigned rows, bool graphics)
{
    text->columns = at_most(columns, SCREEN_MAX_COLUMNS);
    text->rows = at_most(rows, SCREEN_MAX_ROWS);
    text->graphics = graphics;
    text->has_cursor = false;
    text->cursor_column = text->cursor_row = 0;
}

static unsigned displayed_rows(const crtc6845_registers *r)
{
    return at_most(r->v_displayed, r->v_total + 1U);
}

static unsigned refresh_address(const crtc6845_registers *r, unsigned row, unsigned column)
{
    return (r->start_address + row * r->h_displayed + column) & CRTC_ADDRESS_MASK;
}

static void find_cursor(screen_text *text, const crtc6845_registers *r)
{
    unsigned offset = (unsigned)(r->cursor_address - r->start_address) & CRTC_ADDRESS_MASK;
    if (text->columns == 0 || (r->cursor_start & CRTC_CURSOR_MODE) == CRTC_CURSOR_OFF ||
        (r->cursor_start & CRTC_SCAN_MASK) > r->max_scan)
        return;
    unsigned row = offset / r->h_displayed;
    unsigned column = offset % r->h_displayed;
    if (row < text->rows && column < text->columns) {
        text->has_cursor = true;
        text->cursor_row = row;
        text->cursor_column = column;
    }
}

/* Text modes. */

static screen_cell colour_cell(const uint8_t *bytes, bool blink_enabled)
{
    bool blinks = blink_enabled && (bytes[1] & ATTRIBUTE_BLINK);
    return (screen_cell){.character = bytes[0],
                         .foreground = bytes[1] & WHITE,
                         .background = bytes[1] >> 4 & (blinks ? GREY : WHITE),
                         .blinks = blinks};
}

static screen_cell mono_cell(const uint8_t *bytes, bool blink_enabled)
{
    screen_cell cell = colour_cell(bytes, blink_enabled);
    unsigned colours = bytes[1] & MDA_COLOURS;
    cell.underlined = (colours & MDA_FOREGROUND) == MDA_UNDERLINE;
    cell.foreground =
        colours == MDA_INVISIBLE || colours == MDA_REVERSE ? 0 : cell.foreground | GREY;
    if (colours != MDA_REVERSE)
        cell.background = 0;
    return cell;
}

/* Graphics modes. */

/* The dots of one cell, and the font that they may be from. */
typedef struct {
    uint8_t lines[M24_GLYPH_LINES];
    unsigned height;
    const uint8_t *font;
} cell_dots;

static uint8_t glyph_line(const cell_dots *dots, unsigned character, unsigned y)
{
    return dots->font[dots->height == MDA_GLYPH_LINES ? mda_font_address(character, y)
                                                      : character * dots->height + y];
}

static int find_glyph(const cell_dots *dots, uint8_t invert)
{
    /* Where glyphs are alike, the ASCII one is meant. */
    for (unsigned n = 0; n < CHARACTERS; n++) {
        unsigned character = (n + ' ') % CHARACTERS;
        unsigned y = 0;
        while (y < dots->height && glyph_line(dots, character, y) == (dots->lines[y] ^ invert))
            y++;
        if (y == dots->height)
            return (int)character;
    }
    return UNKNOWN;
}

static screen_cell recognise(const cell_dots *dots, uint8_t ink, uint8_t paper)
{
    int character = find_glyph(dots, 0);
    if (character != UNKNOWN)
        return (screen_cell){
            .character = (uint8_t)character, .foreground = ink, .background = paper};
    character = find_glyph(dots, UINT8_MAX);
    if (character != UNKNOWN)
        return (screen_cell){
            .character = (uint8_t)character, .foreground = paper, .background = ink};
    return (screen_cell){.character = ' ', .foreground = ink, .background = paper};
}

/* Byte `x` of a line of the picture is in the 6845's character x / 2. */
static unsigned graphics_address(const crtc6845_registers *r, unsigned line, unsigned x)
{
    return refresh_address(r, line / (r->max_scan + 1U), x / 2);
}

static uint8_t hercules_byte(const mda *card, unsigned line, unsigned x)
{
    const crtc6845_registers *r = &card->crtc.r;
    unsigned ma = graphics_address(r, line, x);
    return card->vram[mda_display_address(card, ma, line % (r->max_scan + 1U)) + x % 2];
}

/* Programs that write text on a Hercules picture keep to the cells of its text mode. */
static screen_cell hercules_cell(const mda *card, unsigned row, unsigned column)
{
    cell_dots dots = {.height = MDA_GLYPH_LINES, .font = card->font};
    unsigned x = column * MDA_TEXT_DOTS;
    for (unsigned y = 0; y < dots.height; y++) {
        unsigned line = row * dots.height + y;
        unsigned pair = (unsigned)hercules_byte(card, line, x / GLYPH_DOTS) << GLYPH_DOTS |
                        hercules_byte(card, line, x / GLYPH_DOTS + 1);
        dots.lines[y] = (uint8_t)(pair >> (GLYPH_DOTS - x % GLYPH_DOTS));
    }
    return recognise(&dots, GREY, 0);
}

static screen_cell mda_screen_cell(const mda *card, unsigned row, unsigned column)
{
    if (card->mode & HERCULES_GRAPHICS)
        return hercules_cell(card, row, column);
    unsigned ma = refresh_address(&card->crtc.r, row, column);
    return mono_cell(&card->vram[mda_display_address(card, ma, 0)], card->mode & MDA_BLINK);
}

void screen_text_of_mda(screen_text *text, const mda *card)
{
    const crtc6845_registers *r = &card->crtc.r;
    unsigned rows = card->mode & MDA_VIDEO_ON ? displayed_rows(r) : 0;
    if (card->mode & HERCULES_GRAPHICS) {
        start_text(text, (unsigned)r->h_displayed * HERCULES_GRAPHICS_DOTS / MDA_TEXT_DOTS,
                   rows * (r->max_scan + 1U) / MDA_GLYPH_LINES, true);
    } else {
        start_text(text, r->h_displayed, rows, false);
        find_cursor(text, r);
    }
    for (unsigned row = 0; row < text->rows; row++)
        for (unsigned column = 0; column < text->columns; column++)
            text->cells[row][column] = mda_screen_cell(card, row, column);
}

/* The CGA, and the M24's display, which is programmed like one. */

typedef struct {
    const void *card;
    uint8_t (*byte)(const void *card, unsigned ma, unsigned ra, bool odd);
    const crtc6845_registers *r;
    unsigned mode;
    uint8_t palette[4]; /* with one bit a dot, the first is the ink */
    bool underlines;

    const uint8_t *font; /* in which graphics may hold text */
    unsigned glyph_lines;
    unsigned scans; /* that show each line of graphics */
} colour_screen;

static uint8_t graphics_byte(const colour_screen *s, unsigned line, unsigned x)
{
    unsigned scan = line * s->scans;
    return s->byte(s->card, graphics_address(s->r, scan, x), scan % (s->r->max_scan + 1U), x % 2);
}

static screen_cell one_bit_cell(const colour_screen *s, unsigned row, unsigned column)
{
    cell_dots dots = {.height = s->glyph_lines, .font = s->font};
    for (unsigned y = 0; y < dots.height; y++)
        dots.lines[y] = graphics_byte(s, row * dots.height + y, column);
    return recognise(&dots, s->palette[0], 0);
}

static screen_cell two_bit_cell(const colour_screen *s, unsigned row, unsigned column)
{
    cell_dots dots = {.height = s->glyph_lines, .font = s->font};
    unsigned ink = 3;
    for (unsigned y = 0; y < dots.height; y++) {
        for (unsigned x = 0; x < GLYPH_DOTS; x++) {
            unsigned byte = graphics_byte(s, row * dots.height + y, column * 2 + x / 4);
            unsigned pixel = byte >> (6 - x % 4 * 2) & 3;
            dots.lines[y] = (uint8_t)(dots.lines[y] << 1 | (pixel != 0));
            ink = pixel ? pixel : ink;
        }
    }
    return recognise(&dots, s->palette[ink], s->palette[0]);
}

static screen_cell colour_screen_cell(const colour_screen *s, unsigned row, unsigned column)
{
    if (s->mode & CGA_GRAPHICS)
        return s->mode & CGA_ONE_BIT ? one_bit_cell(s, row, column) : two_bit_cell(s, row, column);
    unsigned ma = refresh_address(s->r, row, column);
    const uint8_t bytes[] = {s->byte(s->card, ma, 0, false), s->byte(s->card, ma, 0, true)};
    screen_cell cell = colour_cell(bytes, s->mode & CGA_BLINK);
    cell.underlined = s->underlines && (cell.foreground & GREY) == DOT_BLUE;
    cell.foreground |= cell.underlined ? GREY : 0;
    return cell;
}

static void read_colour_screen(screen_text *text, const colour_screen *s)
{
    const crtc6845_registers *r = s->r;
    unsigned rows = s->mode & CGA_VIDEO_ON ? displayed_rows(r) : 0;
    if (s->mode & CGA_GRAPHICS) {
        start_text(text, r->h_displayed * (s->mode & CGA_ONE_BIT ? 2U : 1U),
                   rows * (r->max_scan + 1U) / (s->glyph_lines * s->scans), true);
    } else {
        start_text(text, r->h_displayed, rows, false);
        find_cursor(text, r);
    }
    for (unsigned row = 0; row < text->rows; row++)
        for (unsigned column = 0; column < text->columns; column++)
            text->cells[row][column] = colour_screen_cell(s, row, column);
}

static uint8_t cga_byte(const void *from, unsigned ma, unsigned ra, bool odd)
{
    const cga *card = from;
    return card->vram[cga_display_address(card, ma, ra) + odd];
}

void screen_text_of_cga(screen_text *text, const cga *card)
{
    colour_screen s = {.card = card,
                       .byte = cga_byte,
                       .r = &card->crtc.r,
                       .mode = card->mode,
                       .font = card->font,
                       .glyph_lines = CGA_GLYPH_LINES,
                       .scans = 1};
    for (unsigned pixel = 0; pixel < sizeof s.palette; pixel++)
        s.palette[pixel] = cga_palette_colour(card, pixel);
    read_colour_screen(text, &s);
}

static uint8_t m24_byte(const void *from, unsigned ma, unsigned ra, bool odd)
{
    const m24_display *card = from;
    return (odd ? card->vram_odd : card->vram_even)[m24_display_address(card, ma, ra)];
}

void screen_text_of_m24(screen_text *text, const m24_display *card, const uint8_t *cga_font)
{
    bool fine = card->mode2 & M24_400_LINES;
    colour_screen s = {.card = card,
                       .byte = m24_byte,
                       .r = &card->crtc.r,
                       .mode = card->mode,
                       .underlines = card->mode2 & M24_UNDERLINE,
                       .font = fine ? card->font : cga_font,
                       .glyph_lines = fine ? M24_GLYPH_LINES : CGA_GLYPH_LINES,
                       .scans = fine ? 1 : 2};
    for (unsigned pixel = 0; pixel < sizeof s.palette; pixel++)
        s.palette[pixel] = m24_palette_colour(card, pixel);
    read_colour_screen(text, &s);
}

/* Strings. */

static const char *glyph_at(const screen_text *text, unsigned row, unsigned column)
{
    return cp437_utf8(text->cells[row][column].character);
}

/* The columns of a row up to its last that is not blank. */
static unsigned used_columns(const screen_text *text, unsigned row)
{
    unsigned columns = text->columns;
    while (columns > 0 && *glyph_at(text, row, columns - 1) == ' ')
        columns--;
    return columns;
}

size_t screen_text_utf8(const screen_text *text, char utf8[SCREEN_UTF8_SIZE])
{
    size_t length = 0;
    size_t worth_keeping = 0;
    for (unsigned row = 0; row < text->rows; row++) {
        unsigned columns = used_columns(text, row);
        for (unsigned column = 0; column < columns; column++)
            for (const char *byte = glyph_at(text, row, column); *byte; byte++)
                utf8[length++] = *byte;
        utf8[length++] = '\n';
        if (columns > 0)
            worth_keeping = length;
    }
    utf8[worth_keeping] = '\0';
    return worth_keeping;
}

static bool stands_at(const screen_text *text, unsigned row, unsigned column, const char *utf8)
{
    while (*utf8) {
        if (row == text->rows)
            return false;
        if (*utf8 == '\n') {
            if (column < used_columns(text, row))
                return false;
            utf8++;
        } else if (column < text->columns) {
            const char *glyph = glyph_at(text, row, column++);
            if (strncmp(utf8, glyph, strlen(glyph)) != 0)
                return false;
            utf8 += strlen(glyph);
            continue;
        }
        row++;
        column = 0;
    }
    return true;
}

bool screen_text_contains(const screen_text *text, const char *utf8)
{
    for (unsigned row = 0; row < text->rows; row++)
        for (unsigned column = 0; column < text->columns; column++)
            if (stands_at(text, row, column, utf8))
                return true;
    return false;
}
