/* IBM Color/Graphics Monitor Adapter: a 6845, 16 KB of memory, a character ROM, and the logic that
 * turns two bytes into 8 or 16 dots. The dot clock is the crystal, so a tick is a dot.
 *
 *   3D0-3D7  the 6845 (A0 is RS)     3D8  mode      3D9  colour     3DA  status
 *   3DB, 3DC clear and set the light pen latch      B8000-BFFFF  memory, twice
 *
 * Below, x is a value before the tick and x' the one after; crtc.x is a pin of the 6845 before the
 * tick. Everything starts at zero, the memories too, but for d_o (FFh) and io_ch_rdy (high).
 * `installed` is a strap: it may rise but never falls, and while it is low nothing changes.
 *
 * TIMING
 *   dot'      = dot + 1                              (4 bits)
 *   fast'     = dot == 15 ? mode[0] : fast           (8 dots a character, not 16)
 *   character = dot == 15 || (fast && dot == 7)
 *
 * THE 6845 is the instance `crtc`, wired without delay: cs_n from the port decode, rd_n = ior_n,
 * wr_n = iow_n, clk_fall = character, reset_n = !reset_drv, lpstb = pen_latch. The card's data
 * drivers are the 6845's and its own, joined without delay.
 *
 * PORTS. `writing` is last tick's "iow_n low at 3D8-3DF". When that ends, a[3:0] = 8 sets `mode`
 * and 9 sets `colour`. A read of 3DA gives {1111, crtc.vs, !pen_switch, pen_latch, !crtc.de}.
 *   pen_latch' = (pen_latch || pen_strobe || 3DC is touched) && 3DB is not touched
 * where a port is touched in every tick with ior_n or iow_n low. A tick with reset_drv makes mode,
 * colour and pen_latch zero and resets the 6845; all else carries on.
 *
 * MEMORY. The CPU gets one turn in 16 dots, and waits for it. `aen` does not matter.
 *   selected   = a[19:15] == 10111 && (!memr_n || !memw_n)
 *   access'    = !selected ? WAITING : access == WAITING && dot == 11 ? GRANTED
 *                                    : access == GRANTED && dot == 5 ? DONE : access
 *   io_ch_rdy' = !selected || access' == DONE
 *   cpu_turn   = access == GRANTED && dot == 0       (whether still selected or not)
 * In cpu_turn, vram[a[13:0]] is written with d_i if memw_n is low, and is read otherwise. The byte
 * written or read is the CPU's byte; it enters `cpu_data` in the next tick. The card drives
 * cpu_data' after each tick in which it is selected with memr_n low (ANDed with the status, if
 * that is being read too).
 *
 * FETCH. At dot 8, and at dot 0 if `fast`, the display reads the even byte of
 *   mode[1] ? {crtc.ra[0], crtc.ma[11:0], x} : {crtc.ma[12:0], x}
 * and in the next tick the odd byte, by the mode and pins of that tick. If the first of these two
 * ticks is cpu_turn, both bytes are the CPU's byte instead: snow.
 *
 * THE CELL is what is being drawn, one character behind the 6845. In a `character` tick it takes
 *   even, odd   the bytes last fetched;    glyph = font[{even, crtc.ra[2:0]}];
 *   cursor      crtc.cursor; these four are zero if mode[3] is low
 *   de, hs, vs  the 6845's pins
 * and `frames` (5 bits) counts if crtc.vs && !cell.vs. The glyph shows only with de, so it may be
 * read in any tick after the even byte.
 *
 * THE DOT. rgbi is {intensity, red, green, blue}. rgbi' is the first of these that applies:
 *   cell.hs || cell.vs                        0
 *   !cell.de                                  mode[4] ? 0 : colour[3:0]
 *   mode[4] && !{even, odd}[15 - dot]         0
 *   mode[1] && mode[4]                        colour[3:0]
 *   mode[1], with c the bits 15 - (dot & 14) and 14 - (dot & 14) of {even, odd}:
 *                                             c == 0 ? colour[3:0]
 *                                             : {colour[4], c, mode[2] ? c[0] : colour[5]}
 *   (cursor && frames[3]) || (glyph[7 - i] && !(mode[5] && odd[7] && !frames[4])),
 *   with i = fast ? dot[2:0] : dot[3:1]       odd[3:0]
 *   otherwise                                 {odd[7] && !mode[5], odd[6:4]}
 *
 * SYNC. The monitor's pulses are cut out of the 6845's.
 *   hs_steps' = !cell.hs ? 0 : hs_steps + (dot == 15 && hs_steps != 9)                (4 bits)
 *   vs_lines' = !cell.vs ? 0 : vs_lines + (dot == 15 && cell.hs && hs_steps == 1 && vs_lines != 4)
 *   hsync'    = cell.hs && hs_steps is 2 to 5
 *   vsync'    = cell.vs && vs_lines is 1 to 3
 *   burst'    = cell.hs && hs_steps is 7 or 8 && !mode[2]
 *   chroma'   = !mode[2]
 *
 * The table has the pins, the child `crtc`, the memories `vram` and `font`, and mode (6 bits),
 * colour (6), pen_latch, dot, fast, access (2), frames, hs_steps and vs_lines (3). The Verilog's
 * parameter FONT_FILE names a file for $readmemh, or is empty. */
#ifndef TWINXT_CGA_H
#define TWINXT_CGA_H

#include "cards/video.h"
#include "chips/crtc6845.h"

enum {
    CGA_CRTC = 0x3D0,
    CGA_MODE = 0x3D8,
    CGA_COLOUR = 0x3D9,
    CGA_STATUS = 0x3DA,
    CGA_PEN_CLEAR = 0x3DB,
    CGA_PEN_SET = 0x3DC,
    CGA_PORTS = 16,

    CGA_MEMORY = 0xB8000,
    CGA_MEMORY_WINDOW = 0x8000,
    CGA_VRAM_SIZE = 0x4000,
    CGA_FONT_SIZE = 0x800,
    CGA_FONT_OFFSET = 0x1800, /* in IBM's 8 KB character ROM */
};

enum { /* CGA_MODE */
       CGA_80_COLUMNS = 0x01,
       CGA_GRAPHICS = 0x02,
       CGA_NO_COLOUR = 0x04,
       CGA_VIDEO_ON = 0x08,
       CGA_ONE_BIT = 0x10,
       CGA_BLINK = 0x20,
};

enum { /* CGA_COLOUR */
       CGA_OVERSCAN = 0x0F,
       CGA_BRIGHT_PALETTE = 0x10,
       CGA_BLUE_PALETTE = 0x20,
};

enum { /* CGA_STATUS */
       CGA_NOT_DISPLAYING = 0x01,
       CGA_PEN_LATCHED = 0x02,
       CGA_PEN_SWITCH_OPEN = 0x04,
       CGA_IN_VSYNC = 0x08,
};

typedef struct {
    io_channel bus;
    bool installed;
    bool pen_strobe; /* the light pen sees the beam */
    bool pen_switch; /* it is pressed against the glass */
} cga_inputs;

typedef struct {
    data_drivers data;
    bool io_ch_rdy;
    uint8_t rgbi;
    bool hsync, vsync;
    bool burst, chroma; /* for the composite output: the colour burst, and colour at all */
} cga_outputs;

typedef struct {
    uint8_t even, odd; /* in text: the character and its attribute */
    uint8_t glyph;
    bool cursor, de, hs, vs;
} cga_cell;

typedef struct {
    cga_inputs in;
    cga_outputs out;
    crtc6845 crtc;
    uint8_t mode, colour;
    bool pen_latch;
    uint8_t dot;
    bool fast;
    uint8_t access; /* a video_access */
    uint8_t frames, hs_steps, vs_lines;

    bool writing;
    bool after_cpu_turn;
    uint8_t cpu_byte, cpu_data;
    uint8_t even, odd; /* as last fetched */
    cga_cell cell;
    eight_dots drawn; /* the half of the cycle that the last tick lay in */

    uint8_t vram[CGA_VRAM_SIZE];
    uint8_t font[CGA_FONT_SIZE];
} cga;

void cga_init(cga *card);
void cga_tick(cga *card);

/* The same as `ticks` calls of cga_tick with the inputs as they stand, and far quicker while
 * cga_addressed is false. After each, cga_dot goes into the next byte of `dots`. */
void cga_run(cga *card, uint32_t ticks, uint8_t *dots);

/* The pieces of that, for a card that is installed and *alone*: its last VIDEO_SETTLING_TICKS ticks
 * had the inputs that it has now, but for a channel that addressed it in none of them. */
void cga_tick_alone(cga *card);
void cga_run_alone(cga *card, uint32_t ticks, uint8_t *dots);

/* For a channel that addresses its memory and no port: whether the cycle stays as it is in the
 * coming tick. If so, the card may take that tick as if it were alone. */
bool cga_only_waits(const cga *card, const io_channel *bus);

/* Runs a card that is alone for `ticks` ticks, and then well into a memory cycle that starts next.
 * A read leaves its byte in cpu_data. */
video_cycle cga_run_cycle(cga *card, uint32_t ticks, uint8_t *dots, const io_channel *bus);

uint8_t cga_status(const cga *card);

/* Where the display finds the character or dots at refresh address `ma`, on scan line `ra`. */
unsigned cga_display_address(const cga *card, unsigned ma, unsigned ra);

/* The RGBI colour of a pixel from 0 to 3, in 320 x 200 graphics. */
uint8_t cga_palette_colour(const cga *card, unsigned pixel);

/* Whether the card can tell this state of the channel from an idle one. A machine may let the card
 * fall behind until it is, and catch up with cga_run. The first tick in which it is no longer
 * addressed must show the true channel too, as a write takes its address and data then. */
static inline bool cga_addressed(const io_channel *bus)
{
    return bus->reset_drv || channel_touches_ports(bus, CGA_CRTC, CGA_PORTS) ||
           channel_touches_memory(bus, CGA_MEMORY, CGA_MEMORY_WINDOW);
}

/* The picture pins as one byte. */
static inline uint8_t cga_dot(const cga_outputs *out)
{
    return (uint8_t)(out->rgbi | out->hsync * DOT_HSYNC | out->vsync * DOT_VSYNC |
                     out->burst * DOT_BURST | out->chroma * DOT_CHROMA);
}

#endif
