/* IBM Monochrome Display Adapter: a 6845, 4 KB of memory and a character ROM make 80 x 25 cells of
 * 9 x 14 dots. With the strap `hercules` it is a Hercules Graphics Card, which has 64 KB and adds
 * two pages of 720 x 348 dots. The printer port of either is a card of its own.
 *
 *   3B0-3B7  the 6845 (A0 is RS)    3B8  mode    3BA  status    3BF  `allowed` (Hercules)
 *
 * The card's own crystal is faster than ours, so its picture leaves a character at a time.
 *
 * Below, x is a value before the tick and x' the one after; crtc.x is a pin of the 6845 before the
 * tick. Everything starts at zero, the memories too, but for d_o (FFh) and io_ch_rdy (high).
 * `installed` is a strap: it may rise but never falls, and while it is low nothing changes.
 *
 * TIMING. `phase` (20 bits) is the dot being drawn, with 16 bits of fraction.
 *   sum       = phase + (hercules ? 73234 : 74410)       (16 and 16.257 MHz; 21 bits)
 *   length    = (wide ? 16 : 9) << 16
 *   character = sum >= length
 *   phase'    = character ? sum - length : sum
 *   stage'    = character ? 0 : stage + (stage != 5)     (3 bits)
 * Those two steps are the dots in 65536 ticks, rounded, and so follow the parameter TICK_HZ.
 *
 * THE 6845 is the instance `crtc`, wired without delay: cs_n from the port decode, rd_n = ior_n,
 * wr_n = iow_n, clk_fall = character, reset_n = !reset_drv, lpstb low. The card's data drivers are
 * the 6845's and its own, joined without delay.
 *
 * PORTS. `writing` is last tick's "iow_n low at 3B8-3BF". When that ends,
 *   a[3:0] = 8                mode' = d_i & {allowed[1], 0, 1, 0, 1, 0, allowed[0], 1}
 *   a[3:0] = F, if hercules   allowed' = d_i[1:0]
 * A read of 3BA gives {hercules ? {!crtc.vs, 000} : 1111, video[15 - phase[19:16]], 00, crtc.hs}.
 * A tick with reset_drv makes mode and allowed zero and resets the 6845; all else carries on.
 *
 * MEMORY. The CPU gets one turn in a character, and waits for it. `aen` does not matter.
 *   selected   = a[19:16] == Bh && (!a[15] || allowed[1]) && (!memr_n || !memw_n)
 *   access'    = !selected ? WAITING : access == WAITING && character ? GRANTED
 *                                    : access == GRANTED && stage == 4 ? DONE : access
 *   io_ch_rdy' = !selected || access' == DONE
 *   cpu_turn   = access == GRANTED && stage == 3         (whether still selected or not)
 * In cpu_turn, vram[hercules ? a[15:0] : a[11:0]] is written with d_i if memw_n is low, and is read
 * otherwise. The byte written or read enters `cpu_data` in the next tick. The card drives cpu_data'
 * after each tick in which it is selected with memr_n low (ANDed with the status, if that is being
 * read too).
 *
 * FETCH. At stage 0 the display reads the even byte, and at stage 1 the odd byte, of
 *   mode[1] ? {mode[7], crtc.ra[1:0], crtc.ma[11:0], x} : {0000, crtc.ma[10:0], x}
 * each by the mode and pins of its tick.
 *
 * THE PICTURE. strobe' = character, and the other picture pins change only in such a tick:
 *   hsync' = crtc.hs;   vsync' = crtc.vs;   wide' = mode[1]
 *   frames' = frames + (crtc.vs && !vsync)               (5 bits)
 * `video` holds the dots, the first in bit 15: sixteen if wide, otherwise nine and seven zeros.
 *   !crtc.de || !mode[3]    video' = 0             bright' = 0
 *   mode[1]                 video' = {even, odd}   bright' = 0
 *   otherwise text, with the character in `even` and its attribute in `odd`:
 *     glyph    = font[{crtc.ra[3], even, crtc.ra[2:0]}]  (may be read in any tick after `even`)
 *     shape    = odd[2:0] == 1 && crtc.ra == 12 ? all nine : {glyph, even[7:5] == 110 && glyph[0]}
 *     hidden   = (odd & 77h) == 0 || (mode[5] && odd[7] && !frames[4])
 *     ink      = crtc.cursor && frames[3] ? all nine : hidden ? none : shape
 *     reverse  = (odd & 77h) == 70h
 *     video'   = {reverse ? ~ink : ink, 0000000}
 *     bright'  = reverse ? odd[7] && !mode[5] : odd[3]
 *
 * The table has the pins, the child `crtc`, the memories `vram` and `font`, and mode (8 bits),
 * allowed (2), phase, stage, access (2) and frames. The Verilog's parameter FONT_FILE names a file
 * for $readmemh, or is empty; with its parameter HERCULES at 0, not 1, the strap is ignored and
 * `vram` is 4 KB. */
#ifndef TWINXT_MDA_H
#define TWINXT_MDA_H

#include "cards/video.h"
#include "chips/crtc6845.h"

enum {
    MDA_CRTC = 0x3B0,
    MDA_MODE = 0x3B8,
    MDA_STATUS = 0x3BA,
    HERCULES_ALLOW = 0x3BF,
    MDA_PORTS = 16,

    MDA_MEMORY = 0xB0000,
    MDA_VRAM_SIZE = 0x1000,
    HERCULES_PAGE_SIZE = 0x8000,
    HERCULES_VRAM_SIZE = 0x10000,
    MDA_FONT_SIZE = 0x1000, /* the start of IBM's 8 KB character ROM */

    MDA_TEXT_DOTS = 9, /* in a character */
    HERCULES_GRAPHICS_DOTS = 16,
    MDA_SHORTEST_CHARACTER = 7, /* ticks */
};

enum {                             /* MDA_MODE */
       MDA_HIGH_RESOLUTION = 0x01, /* must be set on IBM's card; here it does nothing */
       HERCULES_GRAPHICS = 0x02,
       MDA_VIDEO_ON = 0x08,
       MDA_BLINK = 0x20,
       HERCULES_SECOND_PAGE = 0x80,
};

enum { /* attributes */
       MDA_FOREGROUND = 0x07,
       MDA_UNDERLINE = 0x01, /* as the foreground */
       MDA_COLOURS = 0x77,
       MDA_INVISIBLE = 0x00, /* as the colours */
       MDA_REVERSE = 0x70,
};

enum { HERCULES_ALLOW_GRAPHICS = 0x01, HERCULES_ALLOW_SECOND_PAGE = 0x02 };

enum { MDA_IN_HSYNC = 0x01, MDA_DOT_LIT = 0x08, HERCULES_NOT_IN_VSYNC = 0x80 }; /* MDA_STATUS */

typedef struct {
    io_channel bus;
    bool installed;
    bool hercules;
} mda_inputs;

/* One character's worth of picture. */
typedef struct {
    uint16_t video;
    bool wide, bright;
    bool hsync, vsync; /* both active high */
} mda_word;

typedef struct {
    data_drivers data;
    bool io_ch_rdy;
    bool strobe;   /* `word` is new */
    mda_word word; /* the ports video, wide, bright, hsync and vsync */
} mda_outputs;

typedef struct {
    mda_inputs in;
    mda_outputs out;
    crtc6845 crtc;
    uint32_t steps[2]; /* of `phase`, by `hercules` */
    uint32_t phase;
    uint8_t stage;
    uint8_t mode, allowed;
    uint8_t access; /* a video_access */
    uint8_t frames;

    bool writing;
    uint8_t cpu_byte, cpu_data;
    uint8_t even, odd; /* as last fetched */

    uint8_t vram[HERCULES_VRAM_SIZE];
    uint8_t font[MDA_FONT_SIZE];
} mda;

void mda_init(mda *card);
void mda_set_tick_rate(mda *card, uint32_t hz); /* if it is not the PC's */
void mda_tick(mda *card);

/* The same as `ticks` calls of mda_tick with the inputs as they stand, and far quicker while
 * mda_addressed is false. Each word that is strobed goes into `words`, which must have room for
 * MDA_WORDS_IN(ticks). Returns how many did. */
uint32_t mda_run(mda *card, uint32_t ticks, mda_word *words);

#define MDA_WORDS_IN(ticks) ((ticks) / MDA_SHORTEST_CHARACTER + 1)

/* The pieces of that, for a card that is installed and *alone*: its last VIDEO_SETTLING_TICKS ticks
 * had the inputs that it has now, but for a channel that addressed it in none of them. */
void mda_tick_alone(mda *card);
uint32_t mda_run_alone(mda *card, uint32_t ticks, mda_word *words);

/* Runs a card that is alone well into a memory cycle that starts now, in which it strobes one word.
 * A read leaves its byte in cpu_data. */
video_cycle mda_run_cycle(mda *card, mda_word *word, const io_channel *bus);

uint8_t mda_status(const mda *card);

/* Where the display finds the character or dots at refresh address `ma`, on scan line `ra`. */
unsigned mda_display_address(const mda *card, unsigned ma, unsigned ra);
unsigned mda_font_address(unsigned character, unsigned ra);

static inline bool mda_memory_selected(const mda *card, const io_channel *bus)
{
    bool both_pages = card->allowed & HERCULES_ALLOW_SECOND_PAGE;
    return channel_touches_memory(bus, MDA_MEMORY,
                                  both_pages ? HERCULES_VRAM_SIZE : HERCULES_PAGE_SIZE);
}

/* Whether the card can tell this state of the channel from an idle one. A machine may let the card
 * fall behind until it is, and catch up with mda_run. The first tick in which it is no longer
 * addressed must be run at once, with the true channel, as a write takes effect then. */
static inline bool mda_addressed(const mda *card, const io_channel *bus)
{
    return bus->reset_drv || channel_touches_ports(bus, MDA_CRTC, MDA_PORTS) ||
           mda_memory_selected(card, bus);
}

#endif
