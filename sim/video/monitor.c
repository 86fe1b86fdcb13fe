#include "video/monitor.h"

#include "video/composite.h"

#include <string.h>

/* How a monitor sweeps, and the part of the sweep that its glass shows. */
typedef struct {
    unsigned line_dots;                /* left to itself */
    unsigned fewest_lines, most_lines; /* it ignores an earlier sync, and waits for no later one */
    picture_size size;
    unsigned
        first_kept; /* the line that is first in `sweeps`, which cannot hold all of the M24's */
} tube;

/* 640 x 200 dots, and 720 x 350, fill a shape of 4 by 3. */
static const tube colour_tube = {912, 128, 288, {704, 240, 576, 128, 17}, 0};
static const tube mono_tube = {882, 180, MONITOR_LINES, {752, 366, 565, 120, 12}, 0};
/* Here dots are square, so that each is one pixel of a screenshot. */
static const tube m24_tube = {M24_LINE_DOTS, 220, 480, {672, 414, 414, 176, 15}, 15};

enum {
    SYNCS = DOT_HSYNC | DOT_VSYNC,
    STRONGEST_PULL = 32, /* dots by which one horizontal sync can move the beam */
    MONO_DOT = DOT_GREEN,
    WORDS_AT_ONCE = 128,
};

static const tube *tube_of(const monitor *m)
{
    return m->kind == MONITOR_MONO ? &mono_tube : m->kind == MONITOR_M24 ? &m24_tube : &colour_tube;
}

void monitor_init(monitor *m, monitor_kind kind)
{
    memset(m, 0, sizeof *m);
    m->kind = kind;
}

/* The lines that are not kept all fall on the last that is, which no picture shows. */
static uint8_t *line_in(monitor *m, const tube *t, unsigned y)
{
    unsigned line = y - t->first_kept;
    return m->sweeps[m->frames % 2][line < MONITOR_LINES ? line : MONITOR_LINES - 1];
}

static uint8_t *swept_line(monitor *m, unsigned y)
{
    return line_in(m, tube_of(m), y);
}

static void vertical_retrace(monitor *m)
{
    /* What the beam has not reached is dark. */
    memset(swept_line(m, m->y) + m->x, 0, MONITOR_LINE_DOTS - m->x);
    for (unsigned y = m->y + 1; y < tube_of(m)->most_lines; y++)
        memset(swept_line(m, y), 0, MONITOR_LINE_DOTS);
    m->frames++;
    m->y = 0;
}

static void horizontal_retrace(monitor *m)
{
    m->x = 0;
    if (++m->y == tube_of(m)->most_lines)
        vertical_retrace(m);
}

static void sweep(monitor *m, const uint8_t *dots, size_t count)
{
    unsigned line_dots = tube_of(m)->line_dots;
    while (count > 0) {
        size_t part = count < line_dots - m->x ? count : line_dots - m->x;
        memcpy(swept_line(m, m->y) + m->x, dots, part);
        m->x += (unsigned)part;
        if (m->x == line_dots)
            horizontal_retrace(m);
        dots += part;
        count -= part;
    }
}

/* The sync should come as a line begins: the beam is moved towards that, by the shorter way. */
static void pull_into_step(monitor *m)
{
    static const uint8_t dark[STRONGEST_PULL];
    unsigned early = tube_of(m)->line_dots - m->x;
    if (early < m->x)
        sweep(m, dark, early < STRONGEST_PULL ? early : STRONGEST_PULL);
    else
        m->x -= m->x < STRONGEST_PULL ? m->x : STRONGEST_PULL;
}

static void change_syncs(monitor *m, uint8_t syncs)
{
    unsigned risen = syncs & ~(unsigned)m->syncs;
    m->syncs = syncs;
    if (risen & DOT_HSYNC)
        pull_into_step(m);
    if ((risen & DOT_VSYNC) && m->y >= tube_of(m)->fewest_lines)
        vertical_retrace(m);
}

/* How many dots pass before the syncs change. */
static size_t steady_dots(uint8_t syncs, const uint8_t *dots, size_t count)
{
    size_t n = 0;
    for (eight_dots eight; n + sizeof eight <= count; n += sizeof eight) {
        memcpy(&eight, dots + n, sizeof eight);
        if ((eight & eight_times(SYNCS)) != eight_times(syncs))
            break;
    }
    while (n < count && (dots[n] & SYNCS) == syncs)
        n++;
    return n;
}

void monitor_dots(monitor *m, const uint8_t *dots, size_t count)
{
    while (count > 0) {
        change_syncs(m, *dots & SYNCS);
        size_t steady = steady_dots(m->syncs, dots, count);
        sweep(m, dots, steady);
        dots += steady;
        count -= steady;
    }
}

static inline void take_dot(monitor *m, const tube *t, uint8_t dot)
{
    if ((dot & SYNCS) != m->syncs)
        change_syncs(m, dot & SYNCS);
    line_in(m, t, m->y)[m->x] = dot;
    if (++m->x == t->line_dots)
        horizontal_retrace(m);
}

void monitor_cga_pins(monitor *m, const cga_outputs *pins)
{
    take_dot(m, &colour_tube, cga_dot(pins));
}

void monitor_m24_pins(monitor *m, const m24_display_outputs *pins)
{
    take_dot(m, &m24_tube, m24_display_dot(pins));
}

/* Returns how many dots the word holds. */
static size_t unpack_word(const mda_word *word, uint8_t *dots)
{
    eight_dots lit = eight_times(word->bright ? MONO_DOT | DOT_INTENSITY : MONO_DOT);
    eight_dots syncs = eight_times((word->hsync ? DOT_HSYNC : 0U) | (word->vsync ? DOT_VSYNC : 0U));
    store_eight_dots(dots, (dots_where((uint8_t)(word->video >> 8)) & lit) | syncs);
    eight_dots rest = (dots_where((uint8_t)word->video) & lit) | syncs;
    if (!word->wide) {
        dots[8] = (uint8_t)rest;
        return MDA_TEXT_DOTS;
    }
    store_eight_dots(dots + 8, rest);
    return HERCULES_GRAPHICS_DOTS;
}

void monitor_words(monitor *m, const mda_word *words, size_t count)
{
    uint8_t dots[WORDS_AT_ONCE * HERCULES_GRAPHICS_DOTS];
    for (size_t done = 0; done < count;) {
        size_t end = count - done < WORDS_AT_ONCE ? count : done + WORDS_AT_ONCE;
        size_t length = 0;
        while (done < end)
            length += unpack_word(&words[done++], dots + length);
        monitor_dots(m, dots, length);
    }
}

void monitor_mda_pins(monitor *m, const mda_outputs *pins)
{
    if (pins->strobe)
        monitor_words(m, &pins->word, 1);
}

picture_size monitor_size(const monitor *m)
{
    return tube_of(m)->size;
}

uint32_t rgbi_colour(unsigned rgbi)
{
    /* The 5153 turns dark yellow into brown, by halving its green. */
    static const uint32_t colours[] = {
        0x000000, 0x0000AA, 0x00AA00, 0x00AAAA, 0xAA0000, 0xAA00AA, 0xAA5500, 0xAAAAAA,
        0x555555, 0x5555FF, 0x55FF55, 0x55FFFF, 0xFF5555, 0xFF55FF, 0xFFFF55, 0xFFFFFF,
    };
    return colours[rgbi & DOT_RGBI];
}

static uint32_t phosphor_colour(unsigned dot)
{
    enum { GREEN = 0x20C040, BRIGHT_GREEN = 0x70FF90 };
    if (!(dot & MONO_DOT))
        return 0;
    return dot & DOT_INTENSITY ? BRIGHT_GREEN : GREEN;
}

void monitor_picture(const monitor *m, uint32_t *pixels)
{
    const tube *t = tube_of(m);
    for (unsigned y = 0; y < t->size.height; y++, pixels += t->size.width) {
        const uint8_t *line = m->sweeps[(m->frames + 1) % 2][t->size.top - t->first_kept + y];
        if (m->kind == MONITOR_COMPOSITE) {
            composite_line(line, t->size.left, t->size.width, pixels);
        } else if (m->kind != MONITOR_MONO) {
            for (unsigned x = 0; x < t->size.width; x++)
                pixels[x] = rgbi_colour(line[t->size.left + x]);
        } else {
            for (unsigned x = 0; x < t->size.width; x++)
                pixels[x] = phosphor_colour(line[t->size.left + x]);
        }
    }
}
