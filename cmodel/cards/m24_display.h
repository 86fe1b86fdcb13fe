/* The M24's display controller: a 6845, 16 K words of memory and an 8 x 16 font. It shows the CGA's
 * modes on 400 lines, and 640 x 400 graphics. The dot clock is the 24 MHz crystal: a tick is a dot.
 *
 *   3D0-3D7  the 6845 (A0 is RS)     3D8  mode      3D9  colour     3DA  status     3DE  mode2
 *   3DB, 3DC clear and set the light pen latch      B8000-BFFFF  memory
 *
 * Its ports are on the 8-bit I/O channel, `bus`. Its memory is on the 16-bit bus, the pins mem_*.
 * With the CGA's values in the 6845, a frame in any mode is 438 lines of 912 dots (60.08 Hz); a
 * line's first dot comes 192 dots after hsync rises, and the frame's 22 lines after vsync rises.
 *
 * Below, x is a value before the tick and x' the one after; crtc.x is a pin of the 6845 before the
 * tick. Everything starts at zero, the memories too, but for d_o, mem_d_o and ready (all ones).
 *
 * TIMING
 *   dot'      = dot + 1                              (4 bits)
 *   fast'     = dot == 15 ? mode[0] : fast           (8 dots a character, not 16)
 *   character = dot == 15 || (fast && dot == 7)
 *
 * THE 6845 is the instance `crtc`, wired without delay: cs_n from the port decode, rd_n = ior_n,
 * wr_n = iow_n, clk_fall = character, reset_n = !reset_drv, lpstb = pen_latch. The card's data
 * drivers are the 6845's and its own, joined without delay. The 6845's d_i comes through
 *
 * THE SCRAMBLER, which turns values meant for a CGA's 262 lines into those for 438. It passes
 * v = d_i as it is, unless a[0] is high and `scrambled` (4 bits) is one of these:
 *   4      v[6] ? v - 20 : v[5:4] != 0 ? v - 5 : v
 *   7      v[6] ? v - 8  : v[5:4] != 0 ? v - 2 : v
 *   9, 11  {v[7:5], v[4] ? 11111 : {v[3:0], 1}}
 *   10     {v[7:5], v[4] ? 11111 : {v[3:0], 0}}
 *
 * PORTS. `writing` is last tick's "iow_n low at 3D0-3DF". When that ends, a[3:0] = 0, 2, 4 or 6
 * sets `scrambled` to d_i[3:0]; 8 sets `mode`, 9 `colour` and Eh `mode2`. A read of 3DA gives
 *   {111, mono_monitor, crtc.vs && !crtc.ra[3], !pen_switch, pen_latch, !crtc.de}
 *   pen_latch' = (pen_latch || pen_strobe || 3DC is touched) && 3DB is not touched
 * where a port is touched in every tick with ior_n or iow_n low. A tick with reset_drv makes mode,
 * mode2, colour and pen_latch zero and resets the 6845; all else carries on.
 *
 * MEMORY is vram_even and vram_odd, 16 KB each, at the word address mem_a[14:1]. The CPU gets one
 * turn in 16 dots; in 80 columns it gets none while the display is fetching a line.
 *   selected = mem_a[19:15] == 10111 && (!mem_rd_n || !mem_wr_n)
 *   grant    = dot == 13 && !(fast && mode[3] && crtc.de)
 *   access'  = !selected ? WAITING : access == WAITING && grant ? GRANTED
 *                                  : access == GRANTED && dot == 2 ? DONE : access
 *   ready'   = !selected || access' == DONE
 *   cpu_turn = access == GRANTED && dot == 0 && selected
 * In cpu_turn with mem_wr_n low, vram_even takes mem_d_i[7:0] if mem_a[0] is low, and vram_odd
 * takes mem_d_i[15:8] if mem_bhe_n is low. In cpu_turn with mem_wr_n high, the word {odd, even} is
 * read, and enters `cpu_data` in the next tick.
 *   mem_d_o' = selected && !mem_rd_n ? cpu_data : FFFFh        (good from when `ready` rises)
 *
 * FETCH. At dot 12, and at dot 4 if `fast`, the display reads the word at
 *   mode[1] ? {mode2[0] ? crtc.ra[1:0] : {mode2[3], crtc.ra[1]}, crtc.ma[11:0]}
 *           : {mode2[0] ? crtc.ma[13] : mode2[3], crtc.ma[12:0]}
 *
 * THE CELL is what is being drawn, one character behind the 6845. In a `character` tick it takes
 *   even, odd   the word last fetched;       glyph = font[{even, crtc.ra[3:0]}]
 *   shown       crtc.de && mode[3];          rule  = crtc.ra[3:0] == 14
 *   cursor, hs, vs   the 6845's pins
 * and `frames` (5 bits) counts if crtc.vs && !cell.vs. The glyph shows only with `shown`, so it may
 * be read in any tick after the fetch.
 *
 * THE DOT. hsync' = cell.hs; vsync' = cell.vs; and rgbi' = {intensity, red, green, blue} is the
 * first of these that applies:
 *   !cell.shown || cell.hs || cell.vs         0
 *   mode[1] && mode[4]                        {even, odd}[15 - dot] ? colour[3:0] : 0
 *   mode[1], with c the bits 15 - (dot & 14) and 14 - (dot & 14) of {even, odd}:
 *                                             c == 0 ? colour[3:0] : {colour[4], c, colour[5]}
 *   (cursor && frames[3]) || (ink && !(mode[5] && odd[7] && !frames[4]))
 *                                             underlined ? {odd[3], 111} : odd[3:0]
 *   otherwise                                 {odd[7] && !mode[5], odd[6:4]}
 * where underlined = mode2[6] && odd[2:0] == 1
 *       ink        = glyph[7 - (fast ? dot[2:0] : dot[3:1])] || (underlined && rule)
 *
 * The table has the pins, the child `crtc`, the memories `vram_even`, `vram_odd` and `font`, and
 * mode (6 bits), mode2 (8), colour (6), scrambled, pen_latch, dot, fast, access (2) and frames. The
 * Verilog's parameter FONT_FILE names a file for $readmemh, or is empty. */
#ifndef TWINXT_M24_DISPLAY_H
#define TWINXT_M24_DISPLAY_H

#include "cards/cga.h" /* whose ports and bits these are, but for the following */

enum {
    M24_MODE2 = 0x3DE,
    M24_VRAM_WORDS = 0x4000,
    M24_GLYPH_LINES = 16,
    M24_FONT_SIZE = 256 * M24_GLYPH_LINES,

    M24_LINE_DOTS = 912,
    M24_FRAME_LINES = 438,
};

enum { /* M24_MODE2; the other bits go to a monitor, a second font and a Z8000 board */
       M24_400_LINES = 0x01,
       M24_SECOND_PAGE = 0x08,
       M24_UNDERLINE = 0x40,
};

enum { /* CGA_STATUS */
       M24_MONO_MONITOR = 0x10,
};

/* In Verilog: mem_a, mem_bhe_n, mem_rd_n, mem_wr_n and mem_d_i. The strobes start high. */
typedef struct {
    uint32_t a; /* 20 bits */
    bool bhe_n, rd_n, wr_n;
    uint16_t d_i;
} m24_display_bus;

typedef struct {
    io_channel bus; /* a[9:0], d_i, aen, ior_n, iow_n and reset_drv */
    m24_display_bus mem;
    bool mono_monitor;
    bool pen_strobe, pen_switch; /* as the CGA's */
} m24_display_inputs;

typedef struct {
    data_drivers data;
    uint16_t mem_d_o;
    bool ready; /* ORDY */
    uint8_t rgbi;
    bool hsync, vsync;
} m24_display_outputs;

typedef struct {
    uint8_t even, odd; /* in text: the character and its attribute */
    uint8_t glyph;
    bool shown, rule, cursor, hs, vs;
} m24_cell;

typedef struct {
    m24_display_inputs in;
    m24_display_outputs out;
    crtc6845 crtc;
    uint8_t mode, mode2, colour;
    uint8_t scrambled; /* the scrambler's copy of the 6845's index */
    bool pen_latch;
    uint8_t dot;
    bool fast;
    uint8_t access; /* a video_access */
    uint8_t frames;

    bool writing;
    uint8_t unsettled; /* ticks until the last bus cycle or pen pulse has left no trace */
    uint16_t cpu_word, cpu_data;
    uint8_t even, odd; /* as last fetched */
    m24_cell cell;

    uint8_t vram_even[M24_VRAM_WORDS], vram_odd[M24_VRAM_WORDS];
    uint8_t font[M24_FONT_SIZE];
} m24_display;

void m24_display_init(m24_display *card);
void m24_display_tick(m24_display *card);

/* The same as `ticks` calls of m24_display_tick with the inputs as they stand, and far quicker
 * while the card is not addressed. After each, m24_display_dot goes into the next byte of `dots`.
 */
void m24_display_run(m24_display *card, uint32_t ticks, uint8_t *dots);

/* The word at which the display finds refresh address `ma`, on scan line `ra`. */
unsigned m24_display_address(const m24_display *card, unsigned ma, unsigned ra);

/* The RGBI colour of a pixel from 0 to 3, in 320 x 200 graphics. */
uint8_t m24_palette_colour(const m24_display *card, unsigned pixel);

static inline bool m24_display_memory_selected(const m24_display_bus *mem)
{
    return !(mem->rd_n && mem->wr_n) && mem->a - CGA_MEMORY < CGA_MEMORY_WINDOW;
}

/* Whether the card can tell these buses from idle ones. A machine may let it fall behind until it
 * can, and catch up with m24_display_run. The first tick in which it is no longer addressed must
 * show the true channel too, as a write to a port takes its address and data then. */
static inline bool m24_display_addressed(const io_channel *bus, const m24_display_bus *mem)
{
    return bus->reset_drv || channel_touches_ports(bus, CGA_CRTC, CGA_PORTS) ||
           m24_display_memory_selected(mem);
}

/* The picture pins as one byte. */
static inline uint8_t m24_display_dot(const m24_display_outputs *out)
{
    return (uint8_t)(out->rgbi | out->hsync * DOT_HSYNC | out->vsync * DOT_VSYNC);
}

#endif
