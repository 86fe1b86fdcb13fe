/* From a card's connector to DVI: the picture must be the one on a monitor at that connector. */
#include "fpga/support/dvi_monitor.h"
#include "fpga/support/rule_checks.h"
#include "stimulus/rng.h"
#include "video/support/cards.h"

enum { BIT_TIME = 3704, BITS_A_TICK = 19, FRAME_TICKS = 400000 };

static const uint8_t text80[CRTC_WRITABLE] = {113, 80, 90, 10, 31, 6, 25, 28, 2, 7, 0x20};
static const uint8_t graphics[CRTC_WRITABLE] = {56, 40, 45, 10, 127, 6, 100, 112, 2, 1, 0x20};
static const uint8_t m24_text[CRTC_WRITABLE] = {113, 80, 90, 10, 26, 6, 25, 26, 2, 15, 0x20};
static const uint8_t mono_text[CRTC_WRITABLE] = {97, 80, 82, 15, 25, 6, 25, 25, 2, 13, 0x20};

/* clang-format off */
#define PINS(X)                                                                                    \
    X(pixel_clk) X(bit_clk) X(first_bits) X(second_bits) X(cga_rgbi) X(cga_hsync) X(cga_vsync)     \
    X(mda_strobe) X(mda_dots) X(mda_bright) X(mda_hsync) X(mda_vsync)
#define DECLARE(name) pin name;
#define FIND(name) r.name = circuit_pin(&r.c, #name);
/* clang-format on */

typedef struct {
    circuit c;
    PINS(DECLARE)
    cga colour;
    mda mono;
    m24_display tall;
    monitor direct;
    dvi_monitor dvi;
    rng random;
    bool bent; /* the syncs are noise */
    uint64_t bits;
} rig;

/* A card with noise in its memory. */
static rig *plug_in(const uint8_t *frame, uint8_t mode, uint8_t colour)
{
    static rig r;
    memset(&r, 0, sizeof r);
    r.c = open_block(frame == m24_text ? "dvi_display_m24" : "dvi_display");
    PINS(FIND)
    circuit_set(&r.c, "clocks_good", 1);
    circuit_set(&r.c, "mono", frame == mono_text);
    monitor_init(&r.direct, frame == mono_text  ? MONITOR_MONO
                            : frame == m24_text ? MONITOR_M24
                                                : MONITOR_RGBI);
    set_up_cga(&r.colour, frame, mode, colour);
    set_up_mda(&r.mono, frame, mode);
    m24_display_init(&r.tall);
    r.tall.mode = mode;
    memcpy(r.tall.font, embedded_font8x16, sizeof r.tall.font);
    set_up_crtc(&r.tall.crtc, frame);
    for (size_t i = 0; i < sizeof r.colour.vram; i++) {
        r.colour.vram[i] = r.mono.vram[i] = r.tall.vram_even[i] = rng_byte(&r.random);
        r.tall.vram_odd[i] = rng_byte(&r.random);
    }
    return &r;
}

static void tick(rig *r)
{
    if (r->direct.kind == MONITOR_MONO) {
        mda_tick(&r->mono);
        monitor_mda_pins(&r->direct, &r->mono.out);
        pin_set(r->mda_strobe, r->mono.out.strobe);
        pin_set(r->mda_dots, r->mono.out.word.video >> 7);
        pin_set(r->mda_bright, r->mono.out.word.bright);
        pin_set(r->mda_hsync, r->mono.out.word.hsync);
        pin_set(r->mda_vsync, r->mono.out.word.vsync);
    } else if (r->direct.kind == MONITOR_M24) {
        m24_display_tick(&r->tall);
        monitor_m24_pins(&r->direct, &r->tall.out);
        pin_set(r->cga_rgbi, r->tall.out.rgbi);
        pin_set(r->cga_hsync, r->tall.out.hsync);
        pin_set(r->cga_vsync, r->tall.out.vsync);
    } else {
        cga_tick(&r->colour);
        monitor_cga_pins(&r->direct, &r->colour.out);
        pin_set(r->cga_rgbi, r->colour.out.rgbi);
        pin_set(r->cga_hsync, r->bent ? rng_one_in(&r->random, 700) : r->colour.out.hsync);
        pin_set(r->cga_vsync, r->bent ? rng_one_in(&r->random, 50000) : r->colour.out.vsync);
    }
    r->c.class->tick(r->c.rtl);
}

/* The PC runs on meanwhile. */
static void watch_a_frame(rig *r)
{
    for (unsigned frames = r->dvi.frames; r->dvi.frames == frames; r->bits++) {
        CHECK(r->bits * BIT_TIME < (frames + 2) * 17 * MS);
        if (r->bits % BITS_A_TICK == 0)
            tick(r);
        pin_set(r->bit_clk, r->bits % 2 == 0);
        pin_set(r->pixel_clk, r->bits % DVI_SYMBOL_BITS < DVI_SYMBOL_BITS / 2);
        circuit_settle(&r->c);
        dvi_monitor_bit(&r->dvi, r->bits * BIT_TIME,
                        pin_get(r->bits % 2 == 0 ? r->first_bits : r->second_bits));
    }
    CHECK_KEPT(r->dvi.rules);
}

static void check_picture(rig *r)
{
    for (int n = 0; n < 3 * FRAME_TICKS; n++)
        tick(r);
    watch_a_frame(r);
    CHECK_EQ(dvi_differences(&r->dvi, &r->direct), 0);
}

static void cga_text_with_a_border(bench *b)
{
    (void)b;
    check_picture(plug_in(text80, 0x09, 0x06));
}

static void mda_text(bench *b)
{
    (void)b;
    check_picture(plug_in(mono_text, 0x09, 0));
}

static void m24_text_on_400_lines(bench *b)
{
    (void)b;
    check_picture(plug_in(m24_text, 0x09, 0));
}

static void cga_graphics_after_bent_syncs(bench *b)
{
    (void)b;
    rig *r = plug_in(graphics, 0x0A, 0x31);
    r->bent = true;
    watch_a_frame(r);
    r->bent = false;
    check_picture(r);
}

static const test_case cases[] = {
    TEST(cga_text_with_a_border),
    TEST(mda_text),
    TEST(m24_text_on_400_lines),
    TEST(cga_graphics_after_bent_syncs),
};
const test_suite dvi_display_suite = SUITE(NULL, cases);
