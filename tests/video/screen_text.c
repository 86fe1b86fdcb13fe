/* Reading the screen back, in every kind of mode. */
#include "video/screen_text.h"
#include "cards/support/display.h"
#include "video/support/cards.h"

static cga colour_card;
static mda mono_card;
static screen_text text;

static void print(uint8_t *vram, size_t cell, const char *string, uint8_t attribute)
{
    for (; *string; string++, cell++) {
        vram[cell * 2] = (uint8_t)*string;
        vram[cell * 2 + 1] = attribute;
    }
}

static bool screen_reads(const char *expected)
{
    static char utf8[SCREEN_UTF8_SIZE];
    return screen_text_utf8(&text, utf8) == strlen(expected) && strcmp(utf8, expected) == 0;
}

static void text_comes_with_its_colours_and_cursor(bench *none)
{
    (void)none;
    set_up_cga(&colour_card, CGA_80_BY_25, CGA_VIDEO_ON | CGA_80_COLUMNS | CGA_BLINK, 0);
    colour_card.crtc.r.start_address = 0x1FFF; /* the screen wraps round the end of memory */
    colour_card.crtc.r.cursor_address = 0x1FFF + 2 * 80 + 4;
    print(colour_card.vram, 0x1FFF, "\xC9", 0x9E);
    print(colour_card.vram, 0, "\x01\x82  ", 0x07);
    print(colour_card.vram, 159, "A:\\>", 0x07);
    screen_text_of_cga(&text, &colour_card);

    CHECK(text.columns == 80 && text.rows == 25 && !text.graphics);
    CHECK(screen_reads("╔☺é\n\nA:\\>\n"));
    screen_cell first = text.cells[0][0];
    CHECK(first.foreground == 14 && first.background == 1 && first.blinks);
    CHECK(text.has_cursor && text.cursor_row == 2 && text.cursor_column == 4);

    colour_card.crtc.r.cursor_start = CRTC_CURSOR_OFF;
    screen_text_of_cga(&text, &colour_card);
    CHECK(!text.has_cursor);
    colour_card.mode = CGA_80_COLUMNS;
    screen_text_of_cga(&text, &colour_card);
    CHECK(screen_reads(""));
}

static void a_search_follows_wrapped_rows_and_newlines(bench *none)
{
    (void)none;
    set_up_cga(&colour_card, CGA_40_BY_25, CGA_VIDEO_ON, 0);
    print(colour_card.vram, 36, "wrapped caf\x82", 0x07);
    print(colour_card.vram, 80, "next", 0x07);
    print(colour_card.vram, 997, "end", 0x07);
    screen_text_of_cga(&text, &colour_card);
    CHECK(screen_text_contains(&text, "wrapped café"));
    CHECK(screen_text_contains(&text, "café\nnext "));
    CHECK(screen_text_contains(&text, "wrap\nped"));
    CHECK(screen_text_contains(&text, "end"));
    CHECK(!screen_text_contains(&text, "ped\nnext"));
    CHECK(!screen_text_contains(&text, "end "));
    CHECK(!screen_text_contains(&text, "cafe"));
}

static void monochrome_attributes_are_translated(bench *none)
{
    (void)none;
    set_up_mda(&mono_card, MDA_80_BY_25, MDA_VIDEO_ON);
    print(mono_card.vram, 0, "u", 0x09);
    print(mono_card.vram, 1, "r", 0x70);
    print(mono_card.vram, 2, "n", 0x24);
    screen_text_of_mda(&text, &mono_card);
    const screen_cell *cells = text.cells[0];
    CHECK(screen_reads("urn\n"));
    CHECK(cells[0].underlined && cells[0].foreground == 15 && cells[0].background == 0);
    CHECK(!cells[1].underlined && cells[1].foreground == 0 && cells[1].background == 7);
    CHECK(cells[2].foreground == 7 && cells[2].background == 0);
}

/* Draws a character in row 1 of a CGA bitmap, whose pixels have `depth` bits. */
static void draw_on_cga(unsigned column, uint8_t character, unsigned depth, unsigned ink)
{
    for (unsigned y = 8; y < 16; y++) {
        for (unsigned x = 0; x < 8; x++) {
            unsigned bit = (column * 8 + x) * depth;
            if (colour_card.font[character * 8U + y % 8] & 0x80 >> x)
                colour_card.vram[y % 2 * 0x2000 + y / 2 * 80 + bit / 8] ^=
                    (uint8_t)(ink << (8 - depth - bit % 8));
        }
    }
}

static void glyphs_are_recognised_in_cga_graphics(bench *none)
{
    (void)none;
    set_up_cga(&colour_card, CGA_BITMAP, CGA_VIDEO_ON | CGA_GRAPHICS, CGA_BLUE_PALETTE);
    draw_on_cga(1, 'O', 2, 2);
    draw_on_cga(2, 'k', 2, 3);
    screen_text_of_cga(&text, &colour_card);
    CHECK(text.columns == 40 && text.rows == 25 && text.graphics && !text.has_cursor);
    CHECK(screen_reads("\n Ok\n"));
    CHECK_EQ(text.cells[1][1].foreground, 5);

    set_up_cga(&colour_card, CGA_BITMAP, CGA_VIDEO_ON | CGA_GRAPHICS | CGA_ONE_BIT, 15);
    draw_on_cga(0, 'O', 1, 1);
    draw_on_cga(1, 'k', 1, 1);
    draw_on_cga(1, 0xDB, 1, 1); /* a full block reverses it */
    draw_on_cga(2, 'O', 1, 1);
    draw_on_cga(2, 'k', 1, 1); /* no glyph at all */
    screen_text_of_cga(&text, &colour_card);
    CHECK(text.columns == 80 && screen_reads("\nOk\n"));
    CHECK_EQ(text.cells[1][1].background, 15);
}

static void glyphs_are_recognised_in_hercules_graphics(bench *none)
{
    (void)none;
    set_up_mda(&mono_card, HERCULES_BITMAP, MDA_VIDEO_ON | HERCULES_GRAPHICS);
    for (unsigned y = 14; y < 28; y++) {
        for (unsigned x = 27; x < 35; x++)
            if (mono_card.font[mda_font_address('H', y - 14)] & 0x80 >> (x - 27))
                mono_card.vram[y % 4 * 0x2000 + y / 4 * 90 + x / 8] |= (uint8_t)(0x80 >> x % 8);
    }
    screen_text_of_mda(&text, &mono_card);
    CHECK(text.columns == 80 && screen_reads("\n   H\n"));
}

static void any_registers_give_a_screen_within_bounds(bench *none)
{
    (void)none;
    rng r = {1};
    for (unsigned i = 0; i < 40; i++) {
        uint8_t frame[CRTC_WRITABLE];
        for (unsigned index = 0; index < CRTC_WRITABLE; index++)
            frame[index] = i == 0 ? UINT8_MAX : (uint8_t)rng_skewed(&r, 8);
        uint8_t mode = rng_byte(&r) | CGA_VIDEO_ON;
        set_up_cga(&colour_card, frame, mode, 0);
        screen_text_of_cga(&text, &colour_card);
        CHECK(text.columns <= SCREEN_MAX_COLUMNS && text.rows <= SCREEN_MAX_ROWS);
        set_up_mda(&mono_card, frame, mode);
        screen_text_of_mda(&text, &mono_card);
        CHECK(text.columns <= SCREEN_MAX_COLUMNS && screen_reads(""));
    }
}

static void the_m24_has_text_in_its_own_font_and_in_the_cgas(bench *none)
{
    (void)none;
    enum { BITMAP = CGA_VIDEO_ON | CGA_GRAPHICS | CGA_ONE_BIT };
    static m24_display card;
    const uint8_t *cga_font = embedded_font + CGA_FONT_OFFSET;
    set_up_m24(&card, CGA_80_BY_25, CGA_VIDEO_ON | CGA_80_COLUMNS, M24_UNDERLINE | M24_SECOND_PAGE);
    card.vram_even[0x2000 + 81] = 'T';
    card.vram_odd[0x2000 + 81] = 0x09;
    screen_text_of_m24(&text, &card, cga_font);
    CHECK(text.columns == 80 && text.rows == 25 && text.has_cursor && screen_reads("\n T\n"));
    CHECK(text.cells[1][1].underlined && text.cells[1][1].foreground == 15);

    set_up_m24(&card, CGA_BITMAP, BITMAP, M24_400_LINES);
    for (unsigned y = 0; y < 16; y++)
        *m24_graphics_byte(&card, 4, 1, 16 + y) = card.font['g' * 16 + y];
    screen_text_of_m24(&text, &card, cga_font);
    CHECK(text.columns == 80 && text.rows == 25 && screen_reads("\n g\n"));

    set_up_m24(&card, CGA_BITMAP, BITMAP, 0);
    for (unsigned y = 0; y < 8; y++)
        *m24_graphics_byte(&card, 2, 2, 8 + y) = cga_font['Q' * 8 + y];
    screen_text_of_m24(&text, &card, cga_font);
    CHECK(text.columns == 80 && text.rows == 25 && screen_reads("\n  Q\n"));
}

static const test_case cases[] = {
    TEST(text_comes_with_its_colours_and_cursor),
    TEST(a_search_follows_wrapped_rows_and_newlines),
    TEST(monochrome_attributes_are_translated),
    TEST(glyphs_are_recognised_in_cga_graphics),
    TEST(glyphs_are_recognised_in_hercules_graphics),
    TEST(any_registers_give_a_screen_within_bounds),
    TEST(the_m24_has_text_in_its_own_font_and_in_the_cgas),
};
const test_suite screen_text_suite = SUITE(NULL, cases);
