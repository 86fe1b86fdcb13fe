#include "fpga/support/dvi_monitor.h"

#include <png.h>
#include <stdlib.h>

#include "allocate.h"
#include "cli.h"

enum { NO_CONTROL = 4, HSYNC_HIGH = 1, VSYNC_HIGH = 2, TOKENS_TO_LOCK = 32, MOST_IMBALANCE = 8 };
enum { USES_XOR = 0x100, INVERTED = 0x200, SYMBOL_MASK = 0x3FF };

static unsigned control_of(unsigned symbol)
{
    static const uint16_t tokens[NO_CONTROL] = {0x354, 0x0AB, 0x154, 0x2AB};
    unsigned control = 0;
    while (control < NO_CONTROL && tokens[control] != symbol)
        control++;
    return control;
}

static unsigned decode(dvi_monitor *m, picoseconds now, unsigned lane)
{
    unsigned symbol = m->symbols[lane];
    unsigned code = symbol & INVERTED ? ~symbol : symbol;
    unsigned byte = (code ^ code << 1 ^ (symbol & USES_XOR ? 0 : 0xFE)) & 0xFF;
    int ones = __builtin_popcount(byte);
    require(&m->rules, now, (ones < 4 || (ones == 4 && (byte & 1))) == ((symbol & USES_XOR) != 0),
            "DVI: a byte is coded in the way that has fewer transitions");
    m->balance[lane] += 2 * __builtin_popcount(symbol) - DVI_SYMBOL_BITS;
    require(&m->rules, now, abs(m->balance[lane]) <= MOST_IMBALANCE,
            "DVI: ones and zeros stay in balance");
    return byte;
}

static void take_pixel(dvi_monitor *m, picoseconds now)
{
    unsigned x = m->h - DVI_H_START, y = m->v - DVI_V_START;
    bool visible = x < DVI_WIDTH && y < DVI_HEIGHT;
    unsigned syncs = (m->h < DVI_H_SYNC ? 0U : HSYNC_HIGH) | (m->v < DVI_V_SYNC ? 0U : VSYNC_HIGH);
    uint32_t pixel = 0;
    for (unsigned lane = 0; lane < DVI_CLOCK; lane++) {
        unsigned expected = visible ? NO_CONTROL : lane == DVI_BLUE ? syncs : 0;
        require(&m->rules, now, control_of(m->symbols[lane]) == expected,
                "DVI: syncs and blanking keep to the mode");
        if (visible)
            pixel |= decode(m, now, lane) << 8 * lane;
        else
            m->balance[lane] = 0;
    }
    if (visible)
        m->pixels[y][x] = pixel;
}

static void take_symbols(dvi_monitor *m, picoseconds now)
{
    unsigned control = control_of(m->symbols[DVI_BLUE]);
    require(&m->rules, now, m->symbols[DVI_CLOCK] == m->clock_symbol,
            "DVI: the clock has one period for each symbol");
    if (!m->in_frame && (m->last_control & VSYNC_HIGH) && control < VSYNC_HIGH) {
        m->in_frame = true;
        m->frame_start = now;
    }
    m->last_control = control;
    if (!m->in_frame)
        return;

    take_pixel(m, now);
    m->h = (m->h + 1) % DVI_H_TOTAL;
    m->v = (m->v + (m->h == 0)) % DVI_V_TOTAL;
    if (m->h == 0 && m->v == 0) {
        picoseconds length = now - m->frame_start;
        require(&m->rules, now, length > 16600 * US && length < 16767 * US,
                "DVI: the pixel clock is 27 MHz, within half a per cent");
        m->frame_start = now;
        m->frames++;
    }
}

/* Slips a bit after each symbol that is no control token, until many in a row are. */
static void hunt(dvi_monitor *m, picoseconds now)
{
    if (control_of(m->symbols[DVI_BLUE]) == NO_CONTROL) {
        m->tokens_in_step = 0;
        m->bits = 1;
    } else if (++m->tokens_in_step == TOKENS_TO_LOCK) {
        unsigned clock = m->clock_symbol = m->symbols[DVI_CLOCK];
        unsigned turned = (clock << 1 | clock >> (DVI_SYMBOL_BITS - 1)) & SYMBOL_MASK;
        require(&m->rules, now,
                __builtin_popcount(clock) == 5 && __builtin_popcount(clock ^ turned) == 2,
                "DVI: the clock is five ones and five zeros");
        m->in_step = true;
    }
}

void dvi_monitor_bit(dvi_monitor *m, picoseconds now, unsigned lanes)
{
    for (unsigned lane = 0; lane < DVI_LANES; lane++)
        m->symbols[lane] = (uint16_t)(m->symbols[lane] >> 1 | (lanes >> lane & 1) << 9);
    if (++m->bits < DVI_SYMBOL_BITS)
        return;
    m->bits = 0;
    if (m->in_step)
        take_symbols(m, now);
    else
        hunt(m, now);
}

unsigned dvi_differences(const dvi_monitor *m, const monitor *direct)
{
    /* The part of the direct picture that is shown, and how often each line is. */
    static const struct window {
        unsigned left, top, width, height, repeats;
    } colour = {24, 16, 664, 208, 2}, mono = {24, 8, 720, 350, 1}, m24 = {16, 7, 640, 400, 1};
    const struct window *w = direct->kind == MONITOR_MONO  ? &mono
                             : direct->kind == MONITOR_M24 ? &m24
                                                           : &colour;

    picture_size size = monitor_size(direct);
    uint32_t *picture = allocate(sizeof *picture * size.width * size.height);
    monitor_picture(direct, picture);
    unsigned differences = 0;
    for (unsigned row = 0; row < DVI_HEIGHT; row++) {
        for (unsigned column = 0; column < DVI_WIDTH; column++) {
            unsigned x = column - (DVI_WIDTH - w->width) / 2;
            unsigned y = (row - (DVI_HEIGHT - w->height * w->repeats) / 2) / w->repeats;
            bool shown = x < w->width && y < w->height;
            uint32_t expected = shown ? picture[(w->top + y) * size.width + w->left + x] : 0;
            differences += m->pixels[row][column] != expected;
        }
    }
    free(picture);
    return differences;
}

bool dvi_save(const dvi_monitor *m, const char *path)
{
    uint8_t *rgb = allocate((size_t)3 * DVI_WIDTH * DVI_HEIGHT), *next = rgb;
    for (unsigned y = 0; y < DVI_HEIGHT; y++)
        for (unsigned x = 0; x < DVI_WIDTH; x++)
            for (int shift = 16; shift >= 0; shift -= 8)
                *next++ = (uint8_t)(m->pixels[y][x] >> shift);
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = DVI_WIDTH,
                       .height = DVI_HEIGHT,
                       .format = PNG_FORMAT_RGB};
    bool saved = png_image_write_to_file(&image, path, 0, rgb, 0, NULL);
    if (!saved)
        complain("%s: %s", path, image.message);
    free(rgb);
    return saved;
}
