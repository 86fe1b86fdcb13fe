/* A monitor: turns a card's dots and syncs into pictures.
 *
 * Like a real one it sweeps at its own rate and lets the syncs pull it into step, so a program
 * that drops, doubles or moves sync pulses still gets a steady picture. It keeps the dots as they
 * came, and works out colours only when asked for a picture. It is plain data, of about 750 KB. */
#ifndef TWINXT_MONITOR_H
#define TWINXT_MONITOR_H

#include "cards/cga.h"
#include "cards/m24_display.h"
#include "cards/mda.h"

#include <stddef.h>

typedef enum {
    MONITOR_RGBI,      /* IBM 5153, for the CGA */
    MONITOR_COMPOSITE, /* an NTSC set, for the CGA */
    MONITOR_MONO,      /* IBM 5151, for the MDA */
    MONITOR_M24,       /* Olivetti's 400-line colour monitor */
} monitor_kind;

enum {
    MONITOR_MAX_WIDTH = 752, /* of a picture */
    MONITOR_MAX_HEIGHT = 414,
    MONITOR_LINE_DOTS = 912, /* of a sweep, retrace included */
    MONITOR_LINES = 416,     /* that are kept of a sweep */
};

typedef struct {
    unsigned width, height; /* of a picture, border included, in dots and lines */
    unsigned shown_height;  /* its height on the glass, in widths of a dot */
    unsigned left, top;     /* its corner in the sweep */
} picture_size;

typedef struct {
    monitor_kind kind; /* may change between RGBI and composite at any time */
    uint64_t frames;   /* finished so far */
    unsigned x, y;     /* the beam: dots since horizontal sync, lines since vertical sync */
    uint8_t syncs;     /* of the last dot */
    uint8_t sweeps[2][MONITOR_LINES][MONITOR_LINE_DOTS]; /* the beam is in [frames % 2] */
} monitor;

void monitor_init(monitor *m, monitor_kind kind);

/* From the CGA: the buffer of cga_run, or its pins after every tick. */
void monitor_dots(monitor *m, const uint8_t *dots, size_t count);
void monitor_cga_pins(monitor *m, const cga_outputs *pins);

/* From the M24's display: monitor_dots with the buffer of m24_display_run, or its pins. */
void monitor_m24_pins(monitor *m, const m24_display_outputs *pins);

/* From the MDA: the buffer of mda_run, or its pins after every tick. */
void monitor_words(monitor *m, const mda_word *words, size_t count);
void monitor_mda_pins(monitor *m, const mda_outputs *pins);

picture_size monitor_size(const monitor *m);

/* The last finished frame: width x height pixels of 00RRGGBBh, row after row. */
void monitor_picture(const monitor *m, uint32_t *pixels);

/* What an RGBI monitor shows for a colour from 0 to 15. */
uint32_t rgbi_colour(unsigned rgbi);

#endif
