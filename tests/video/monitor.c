/* The monitors, fed by the cards' models and by made-up signals, and their screenshots. */
#include "video/monitor.h"
#include "cards/support/display.h"
#include "video/screenshot.h"
#include "video/support/cards.h"

#include <png.h>
#include <string.h>

/* Where a standard mode's first dot is in a picture. */
enum { LEFT = 32, TOP = 20, MONO_LEFT = 24, MONO_TOP = 8 };
enum { SETTLING_LINES = 4 * 262, WHITE = 0xFFFFFF };

static cga colour_card;
static monitor screen;
static uint32_t picture[MONITOR_MAX_WIDTH * MONITOR_MAX_HEIGHT];

static uint32_t pixel(unsigned x, unsigned y)
{
    return picture[y * monitor_size(&screen).width + x];
}

static void watch_cga(monitor_kind kind)
{
    monitor_init(&screen, kind);
    for (unsigned line = 0; line < SETTLING_LINES; line++) {
        uint8_t dots[CGA_LINE_TICKS];
        cga_run(&colour_card, sizeof dots, dots);
        monitor_dots(&screen, dots, sizeof dots);
    }
    monitor_picture(&screen, picture);
}

static void the_picture_sits_in_the_middle_of_its_border(bench *none)
{
    (void)none;
    set_up_cga(&colour_card, CGA_BITMAP, CGA_VIDEO_ON | CGA_GRAPHICS, 0x06);
    memset(colour_card.vram, 0x55, sizeof colour_card.vram);
    watch_cga(MONITOR_RGBI);
    picture_size size = monitor_size(&screen);
    for (unsigned y = 0; y < size.height; y++) {
        for (unsigned x = 0; x < size.width; x++) {
            bool inside = x >= LEFT && x < size.width - LEFT && y >= TOP && y < size.height - TOP;
            CHECK_EQ(pixel(x, y), inside ? 0x00AA00 : 0xAA5500); /* green in brown */
        }
    }
}

static void pins_and_buffers_give_the_same_picture(bench *none)
{
    (void)none;
    static monitor by_pins;
    static cga ticked;
    set_up_cga(&colour_card, CGA_40_BY_25, CGA_VIDEO_ON, 0x01);
    colour_card.vram[81] = 0x40;
    ticked = colour_card;
    watch_cga(MONITOR_RGBI);
    CHECK_EQ(pixel(LEFT, TOP + 8), 0xAA0000);
    monitor_init(&by_pins, MONITOR_RGBI);
    for (unsigned i = 0; i < SETTLING_LINES * CGA_LINE_TICKS; i++) {
        cga_tick(&ticked);
        monitor_cga_pins(&by_pins, &ticked.out);
    }
    CHECK_EQ(by_pins.frames, screen.frames);
    CHECK(memcmp(by_pins.sweeps, screen.sweeps, sizeof screen.sweeps) == 0);
}

/* Lines with one white dot, at the picture's left edge. */
static void send_lines(unsigned count, uint8_t syncs)
{
    uint8_t dots[CGA_LINE_TICKS] = {[160] = DOT_RGBI};
    memset(dots, syncs, 64);
    while (count-- > 0)
        monitor_dots(&screen, dots, sizeof dots);
}

static void the_flywheel_bridges_missing_syncs_and_ignores_early_ones(bench *none)
{
    (void)none;
    monitor_init(&screen, MONITOR_RGBI);
    monitor_dots(&screen, (const uint8_t[400]){0}, 400); /* far out of step */
    send_lines(200, DOT_HSYNC);
    send_lines(1, DOT_HSYNC | DOT_VSYNC);
    CHECK_EQ(screen.frames, 1);

    send_lines(60, DOT_HSYNC);
    send_lines(1, DOT_HSYNC | DOT_VSYNC);
    send_lines(200, 0);
    CHECK_EQ(screen.frames, 1);
    send_lines(27, 0);
    CHECK_EQ(screen.frames, 2);
    monitor_picture(&screen, picture);
    for (unsigned y = 0; y < monitor_size(&screen).height; y++)
        CHECK_EQ(pixel(LEFT, y), WHITE);
}

static void noise_cannot_throw_the_beam_off_the_tube(bench *none)
{
    (void)none;
    rng r = {1};
    for (monitor_kind kind = MONITOR_RGBI; kind <= MONITOR_MONO; kind++) {
        monitor_init(&screen, kind);
        for (unsigned i = 0; i < 20000; i++) {
            uint8_t dots[1024];
            memset(dots, rng_byte(&r) & (i < 10000 ? 0xFF : ~DOT_VSYNC), sizeof dots);
            monitor_dots(&screen, dots, rng_skewed(&r, 10));
            CHECK(screen.x < MONITOR_LINE_DOTS && screen.y < MONITOR_LINES);
        }
        CHECK(screen.frames > 0);
        monitor_picture(&screen, picture);
    }
}

/* The guns that are well above the weakest, as an RGB colour from 0 to 7. */
static unsigned hue(uint32_t rgb)
{
    unsigned guns[] = {rgb & 0xFF, rgb >> 8 & 0xFF, rgb >> 16};
    unsigned least = UINT8_MAX;
    unsigned most = 0;
    for (unsigned i = 0; i < 3; i++) {
        least = guns[i] < least ? guns[i] : least;
        most = guns[i] > most ? guns[i] : most;
    }
    unsigned colour = 0;
    for (unsigned i = 0; i < 3 && most - least > 2; i++)
        colour |= guns[i] > (least + most) / 2 ? 1U << i : 0;
    return colour;
}

static void a_composite_set_shows_the_six_hues(bench *none)
{
    (void)none;
    set_up_cga(&colour_card, CGA_40_BY_25, CGA_VIDEO_ON, 0);
    for (unsigned colour = 0; colour < 8; colour++)
        colour_card.vram[colour * 2 + 1] = (uint8_t)(colour << 4);
    watch_cga(MONITOR_COMPOSITE);
    for (unsigned colour = 0; colour < 8; colour++)
        CHECK_EQ(hue(pixel(LEFT + colour * 16 + 8, TOP)), colour % 7);
}

static void patterns_of_dots_are_colours_only_with_the_burst(bench *none)
{
    (void)none;
    uint8_t mode = CGA_VIDEO_ON | CGA_GRAPHICS | CGA_ONE_BIT;
    set_up_cga(&colour_card, CGA_BITMAP, mode, DOT_RGBI);
    for (unsigned i = 0; i < 32; i++)
        colour_card.vram[i] = (uint8_t)(i / 2 * 0x11);
    watch_cga(MONITOR_COMPOSITE);
    uint32_t colours[16];
    for (unsigned pattern = 0; pattern < 16; pattern++) {
        colours[pattern] = pixel(LEFT + pattern * 16 + 8, TOP);
        for (unsigned other = 0; other < pattern; other++) /* 5 and Ah are the same grey */
            CHECK_EQ(colours[other] == colours[pattern], other == 0x5 && pattern == 0xA);
    }
    CHECK_EQ(hue(colours[0x2]), DOT_BLUE);
    CHECK_EQ(hue(colours[0x9]), DOT_GREEN);
    CHECK_EQ(hue(colours[0xC]) & DOT_RED, DOT_RED);
    CHECK_EQ(colours[0xF], WHITE);

    colour_card.mode = mode | CGA_NO_COLOUR;
    watch_cga(MONITOR_COMPOSITE);
    for (unsigned x = 0; x < 256; x++)
        CHECK_EQ(pixel(LEFT + x, TOP), x / 16 << x % 4 & 8 ? WHITE : 0);
}

static void eighty_columns_have_colour_only_with_a_yellow_border(bench *none)
{
    (void)none;
    set_up_cga(&colour_card, CGA_80_BY_25, CGA_VIDEO_ON | CGA_80_COLUMNS, 0);
    for (unsigned column = 0; column < 4; column++)
        colour_card.vram[column * 2 + 1] = DOT_BLUE << 4;
    watch_cga(MONITOR_COMPOSITE);
    CHECK_EQ(hue(pixel(LEFT + 20, TOP)), 0);
    colour_card.colour = 6;
    watch_cga(MONITOR_COMPOSITE);
    CHECK_EQ(hue(pixel(LEFT + 20, TOP)), DOT_BLUE);
}

static void the_monochrome_monitor_shows_720_by_350(bench *none)
{
    (void)none;
    static mda card;
    set_up_mda(&card, MDA_80_BY_25, MDA_VIDEO_ON);
    for (unsigned i = 1; i < MDA_VRAM_SIZE; i += 2)
        card.vram[i] = MDA_REVERSE;
    monitor_init(&screen, MONITOR_MONO);
    while (screen.frames < 4) {
        mda_word words[MDA_WORDS_IN(2000)];
        monitor_words(&screen, words, mda_run(&card, 2000, words));
        mda_tick(&card);
        monitor_mda_pins(&screen, &card.out);
    }
    monitor_picture(&screen, picture);
    picture_size size = monitor_size(&screen);
    for (unsigned y = 0; y < size.height; y++)
        for (unsigned x = 0; x < size.width; x++)
            CHECK_EQ(pixel(x, y) != 0, x - MONO_LEFT < 720 && y - MONO_TOP < 350);
}

static void a_screenshot_has_the_shape_of_the_glass(bench *none)
{
    (void)none;
    static uint8_t rgb[576][704][3];
    set_up_cga(&colour_card, CGA_40_BY_25, CGA_VIDEO_ON, 0x06);
    watch_cga(MONITOR_RGBI);
    const char *path = test_scratch_path("screen.png");
    CHECK(screenshot_save(&screen, path));

    png_image image = {.version = PNG_IMAGE_VERSION};
    CHECK(png_image_begin_read_from_file(&image, path));
    CHECK(image.width == 704 && image.height == 576 && image.format == PNG_FORMAT_RGB);
    CHECK(png_image_finish_read(&image, NULL, rgb, 0, NULL));
    for (unsigned y = 0; y < image.height; y++) /* 640 by 480 are black */
        CHECK_EQ(rgb[y][300][0] << 16 | rgb[y][300][1] << 8 | rgb[y][300][2],
                 y >= 48 && y < 528 ? 0 : 0xAA5500);

    CHECK(!screenshot_save(&screen, test_scratch_path("no such folder/screen.png")));
}

static void the_m24s_monitor_shows_each_of_640_by_400_dots(bench *none)
{
    (void)none;
    enum { M24_LEFT = 16, M24_TOP = 7 };
    static m24_display card;
    set_up_m24(&card, CGA_BITMAP, CGA_VIDEO_ON | CGA_GRAPHICS | CGA_ONE_BIT, M24_400_LINES);
    for (unsigned y = 0; y < 400; y++)
        for (unsigned x = 0; x < 80; x++)
            *m24_graphics_byte(&card, 4, x, y) = (uint8_t)(0x81 | x * y);
    monitor_init(&screen, MONITOR_M24);
    while (screen.frames < 4) {
        m24_display_tick(&card);
        monitor_m24_pins(&screen, &card.out);
    }
    monitor_picture(&screen, picture);
    picture_size size = monitor_size(&screen);
    CHECK(size.width == 640 + 2 * M24_LEFT && size.height == 400 + 2 * M24_TOP);
    for (unsigned n = 0; n < size.width * size.height; n++) {
        unsigned x = n % size.width - M24_LEFT, y = n / size.width - M24_TOP;
        bool lit = x < 640 && y < 400 && (0x81 | x / 8 * y) << x % 8 & 0x80;
        CHECK_EQ(picture[n], lit ? WHITE : 0);
    }
}

static const test_case cases[] = {
    TEST(the_picture_sits_in_the_middle_of_its_border),
    TEST(pins_and_buffers_give_the_same_picture),
    TEST(the_flywheel_bridges_missing_syncs_and_ignores_early_ones),
    TEST(noise_cannot_throw_the_beam_off_the_tube),
    TEST(a_composite_set_shows_the_six_hues),
    TEST(patterns_of_dots_are_colours_only_with_the_burst),
    TEST(eighty_columns_have_colour_only_with_a_yellow_border),
    TEST(the_monochrome_monitor_shows_720_by_350),
    TEST(the_m24s_monitor_shows_each_of_640_by_400_dots),
    TEST(a_screenshot_has_the_shape_of_the_glass),
};
const test_suite monitor_suite = SUITE(NULL, cases);
