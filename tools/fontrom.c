/* fontrom 9X14.txt 8X8.txt ROM.bin MDA.bin CGA.bin [M24.bin]
 *
 * Turns the drawings in sw/fonts into a character ROM with the layout of the one on IBM's MDA and
 * CGA, eight bytes a character in each quarter:
 *
 *   0000h  rows 0-7 of the 14-row font       1000h  the thin 8x8 font (here: the normal one again)
 *   0800h  rows 8-13, and two blank rows     1800h  the normal 8x8 font
 *
 * MDA.bin is the first half alone and CGA.bin the last quarter, for a card with no room to spare.
 * M24.bin is the 14-row font stretched to 16 rows, glyph after glyph.
 *
 * A drawing starts with "twinxt-font 1 rows N". Then "@XX" gives the code of the first of eight
 * glyphs, which follow side by side, a space apart: '#' is a dot, '.' is none. Blank lines and
 * lines that start with ';' are ignored. */

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GLYPHS = 256, ACROSS = 8, WIDTH = 8, CELL = 8, QUARTER = GLYPHS * CELL };
enum { MDA_AT = 0, THIN_AT = 2 * QUARTER, CGA_AT = 3 * QUARTER, ROM_SIZE = 4 * QUARTER };
enum { MDA_ROWS = 14, M24_ROWS = 16, FIRST_TILE = 0xB0, LAST_TILE = 0xDF };

typedef struct {
    const char *path;
    FILE *file;
    int line_number;
    char line[256];
} drawing;

static _Noreturn void reject(const drawing *d, const char *why)
{
    fprintf(stderr, "%s:%d: %s\n", d->path, d->line_number, why);
    exit(2);
}

static const char *next_line(drawing *d)
{
    do {
        if (!fgets(d->line, sizeof d->line, d->file))
            reject(d, "the file ends before glyph FFh");
        d->line_number++;
        d->line[strcspn(d->line, "\r\n")] = '\0';
    } while (d->line[0] == '\0' || d->line[0] == ';');
    return d->line;
}

static void expect_line(drawing *d, const char *text)
{
    if (strcmp(next_line(d), text) != 0) {
        char why[64];
        snprintf(why, sizeof why, "expected \"%s\"", text);
        reject(d, why);
    }
}

/* One row of eight glyphs, whose bytes lie a cell apart. */
static void read_row(drawing *d, uint8_t *first)
{
    const char *dot = next_line(d);
    if (strlen(dot) != ACROSS * (WIDTH + 1) - 1)
        reject(d, "a row is eight glyphs of eight dots, a space apart");
    for (size_t glyph = 0; glyph < ACROSS; glyph++, dot++) {
        for (int x = 0; x < WIDTH; x++, dot++) {
            if (*dot == '#')
                first[glyph * CELL] |= (uint8_t)(0x80 >> x);
            else if (*dot != '.')
                reject(d, "a dot is '#' or '.'");
        }
    }
}

static size_t place_in_rom(unsigned code, unsigned row)
{
    return row / CELL * QUARTER + code * CELL + row % CELL;
}

static void read_font(const char *path, unsigned rows, uint8_t *rom)
{
    drawing d = {.path = path, .file = fopen(path, "r")};
    char text[32];
    if (!d.file)
        reject(&d, "cannot be opened");
    snprintf(text, sizeof text, "twinxt-font 1 rows %u", rows);
    expect_line(&d, text);
    for (unsigned code = 0; code < GLYPHS; code += ACROSS) {
        snprintf(text, sizeof text, "@%02X", code);
        expect_line(&d, text);
        for (unsigned row = 0; row < rows; row++)
            read_row(&d, &rom[place_in_rom(code, row)]);
    }
    fclose(d.file);
}

static unsigned dots_in(unsigned row)
{
    return row ? row % 2 + dots_in(row / 2) : 0;
}

/* Shades, lines and blocks go on for one row each way, so that they still join their neighbours.
 * Any other glyph gains a row at the bottom, and one above the small letters that makes capitals
 * taller: the lighter of rows 2 and 3, so that no bar is thickened. */
static void stretch_glyph(const uint8_t *mda, unsigned code, uint8_t *tall)
{
    uint8_t rows[MDA_ROWS];
    for (unsigned row = 0; row < MDA_ROWS; row++)
        rows[row] = mda[place_in_rom(code, row)];
    memcpy(tall + 1, rows, MDA_ROWS);
    if (code >= FIRST_TILE && code <= LAST_TILE) {
        tall[0] = rows[1];
        tall[M24_ROWS - 1] = rows[MDA_ROWS - 2];
    } else {
        memcpy(tall, rows, 3);
        tall[3] = dots_in(rows[2]) < dots_in(rows[3]) ? rows[2] : rows[3];
        tall[M24_ROWS - 1] = rows[MDA_ROWS - 1];
    }
}

static void write_file(const char *path, const uint8_t *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(bytes, 1, size, file) != size || fclose(file) != 0) {
        perror(path);
        exit(2);
    }
}

int main(int argc, char **argv)
{
    uint8_t rom[ROM_SIZE] = {0};
    if (argc != 6 && argc != 7) {
        fputs("usage: fontrom 9X14.txt 8X8.txt ROM.bin MDA.bin CGA.bin [M24.bin]\n", stderr);
        return 2;
    }
    read_font(argv[1], MDA_ROWS, rom + MDA_AT);
    read_font(argv[2], 8, rom + CGA_AT);
    memcpy(rom + THIN_AT, rom + CGA_AT, QUARTER);
    write_file(argv[3], rom, ROM_SIZE);
    write_file(argv[4], rom + MDA_AT, THIN_AT - MDA_AT);
    write_file(argv[5], rom + CGA_AT, QUARTER);
    if (argc == 7) {
        uint8_t tall[GLYPHS * M24_ROWS];
        for (unsigned code = 0; code < GLYPHS; code++)
            stretch_glyph(rom + MDA_AT, code, &tall[(size_t)code * M24_ROWS]);
        write_file(argv[6], tall, sizeof tall);
    }
    return 0;
}
