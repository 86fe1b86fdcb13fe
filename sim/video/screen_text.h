/* The text on the screen, read from a card's memory and registers. In a graphics mode, a cell
 * that holds a glyph of the card's font is that character, and any other is a space.
 *
 * With the RTL engine, first copy the card's memory into its struct with bench_read. */
#ifndef TWINXT_SCREEN_TEXT_H
#define TWINXT_SCREEN_TEXT_H

#include "cards/cga.h"
#include "cards/m24_display.h"
#include "cards/mda.h"

#include <stddef.h>

enum {
    SCREEN_MAX_COLUMNS = 132, /* whatever lies beyond is left out */
    SCREEN_MAX_ROWS = 128,
    SCREEN_UTF8_SIZE = SCREEN_MAX_ROWS * (SCREEN_MAX_COLUMNS * 3 + 1) + 1,
};

typedef struct {
    uint8_t character;              /* code page 437 */
    uint8_t foreground, background; /* RGBI; an MDA's are 0, 7 and 15 */
    bool blinks, underlined;
} screen_cell;

typedef struct {
    unsigned columns, rows; /* no rows while the card's video is off */
    bool graphics;
    bool has_cursor;
    unsigned cursor_column, cursor_row;
    screen_cell cells[SCREEN_MAX_ROWS][SCREEN_MAX_COLUMNS];
} screen_text;

void screen_text_of_cga(screen_text *text, const cga *card);
void screen_text_of_mda(screen_text *text, const mda *card);

/* On 200 lines a BIOS draws the CGA's glyphs, which this card lacks: they are in `cga_font`. */
void screen_text_of_m24(screen_text *text, const m24_display *card, const uint8_t *cga_font);

/* One line for each row, without the spaces at its end or the empty rows at the bottom. Returns
 * the length of the string. */
size_t screen_text_utf8(const screen_text *text, char utf8[SCREEN_UTF8_SIZE]);

/* Whether the UTF-8 string is on the screen. It may run on from the end of a row into the next,
 * and a newline in it stands for the blank rest of a row. */
bool screen_text_contains(const screen_text *text, const char *utf8);

/* The glyph of a character as a string; 00h and FFh are spaces. */
const char *cp437_utf8(uint8_t character);

#endif
