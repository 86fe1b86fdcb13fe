/* The M24's display controller, by chapter 5 of its manual. */
#include "cards/support/display.h"
#include "stimulus/m24_display_cycles.h"

enum {
    TEXT_40 = CGA_VIDEO_ON,
    TEXT_80 = CGA_VIDEO_ON | CGA_80_COLUMNS,
    FOUR_COLOURS = CGA_VIDEO_ON | CGA_GRAPHICS,
    TWO_COLOURS = FOUR_COLOURS | CGA_ONE_BIT,
    GLYPH = 0xC5, /* line 9 of the character 'A' here; its other lines are empty */
    PATIENCE = 2 * M24_LINE_DOTS,
};

/* Two rows of 4 characters, of which 2 by 1 are shown, with no syncs. The cursor is far away. */
#define SMALL_FRAME(max_scan)                                                                      \
    ((const uint8_t[CRTC_WRITABLE]){3, 2, 9, 1, 1, 0, 1, 9, 0, max_scan, 6, 7, 0, 0, 1, 0})

static m24_display *set_mode(bench *b, const uint8_t *frame, uint8_t mode, uint8_t mode2)
{
    program_crtc(b, CGA_CRTC, frame);
    pulse_reset(b);
    write_port(b, CGA_MODE, mode);
    write_port(b, M24_MODE2, mode2);
    return bench_state(b);
}

static m24_display_cycle write_lanes(bench *b, unsigned offset, bool bhe_n, uint16_t word)
{
    m24_display_bus bus = {.a = CGA_MEMORY + offset, .bhe_n = bhe_n, .rd_n = true, .d_i = word};
    return play_display_cycle(b, bus, PATIENCE);
}

static void write_cell(bench *b, unsigned offset, uint8_t even, uint8_t odd)
{
    write_lanes(b, offset, false, (uint16_t)(odd << 8 | even));
}

static uint16_t read_word(bench *b, uint32_t address)
{
    return play_display_cycle(b, (m24_display_bus){.a = address, .wr_n = true}, PATIENCE).word;
}

/* The first 16 dots of a line of a small frame, as hexadecimal digits. */
static uint64_t dots_of_line(bench *b, unsigned line)
{
    const m24_display *card = bench_state(b);
    await_frame(b, &card->crtc);
    bench_ticks(b, (card->fast ? 8 : 16) * (1 + 4 * (uint64_t)line));
    uint64_t dots = 0;
    for (unsigned n = 0; n < 16; n++) {
        bench_tick(b);
        dots = dots << 4 | card->out.rgbi;
    }
    return dots;
}

static m24_display *show_text(bench *b, uint8_t mode, uint8_t mode2, uint8_t attribute)
{
    bench_load(b, "font", (size_t)'A' * M24_GLYPH_LINES + 9, &(uint8_t){GLYPH}, 1);
    m24_display *card = set_mode(b, SMALL_FRAME(7), mode, mode2);
    write_cell(b, 0, 'A', attribute);
    return card;
}

static void check_frame(bench *b, const uint8_t *frame, uint8_t mode)
{
    const m24_display *card = set_mode(b, frame, mode, 0);
    ticks_to_rise(b, &card->out.vsync);
    unsigned lines = 0, shown = 0, first = 0;
    for (unsigned tick = 1; tick <= M24_FRAME_LINES * M24_LINE_DOTS; tick++) {
        bool hsync = card->out.hsync, vsync = card->out.vsync;
        bench_tick(b);
        lines += card->out.hsync && !hsync;
        CHECK_EQ(card->out.vsync && !vsync, tick == M24_FRAME_LINES * M24_LINE_DOTS);
        if (card->out.rgbi && shown++ == 0)
            first = tick;
        if (card->out.hsync && !hsync)
            CHECK_EQ(tick % M24_LINE_DOTS, M24_LINE_DOTS - 192);
    }
    CHECK_EQ(lines, M24_FRAME_LINES);
    CHECK_EQ(shown, 640 * 400);
    CHECK_EQ(first, 22 * M24_LINE_DOTS);
}

static void the_cgas_values_give_640_by_400_dots_at_60_hz_in_every_mode(bench *b)
{
    for (unsigned offset = 0; offset < CGA_MEMORY_WINDOW / 2; offset += 2)
        write_cell(b, offset, 0x55, 0x55); /* no dot is black */
    check_frame(b, CGA_40_BY_25, TEXT_40);
    check_frame(b, CGA_80_BY_25, TEXT_80);
    check_frame(b, CGA_BITMAP, FOUR_COLOURS);
}

static void its_32_kb_take_words_and_either_byte(bench *b)
{
    write_lanes(b, 0x0000, false, 0x1234);
    write_lanes(b, 0x4000, false, 0x5678);
    write_lanes(b, 0x0000, true, 0xAAAA);
    write_lanes(b, 0x4001, false, 0xBBBB);
    CHECK_EQ(read_word(b, 0xB8000), 0x12AA);
    CHECK_EQ(read_word(b, 0xBC000), 0xBB78);
    CHECK_EQ(read_word(b, 0xB0000), 0xFFFF);
}

static void in_80_columns_the_cpu_waits_for_the_retrace(bench *b)
{
    const m24_display *card = set_mode(b, CGA_80_BY_25, TEXT_80, 0);
    ticks_to_rise(b, &card->crtc.out.de);
    CHECK_BETWEEN(write_lanes(b, 0, false, 0).ticks, 640, 640 + 22);
    CHECK_BETWEEN(write_lanes(b, 0, false, 0).ticks, 6, 22);
    set_mode(b, CGA_40_BY_25, TEXT_40, 0);
    ticks_to_rise(b, &card->crtc.out.de);
    CHECK_BETWEEN(write_lanes(b, 0, false, 0).ticks, 6, 22);
}

static void a_character_cell_is_8_dots_by_16_lines(bench *b)
{
    show_text(b, TEXT_80, 0, 0x9E);
    CHECK_EQ(dots_of_line(b, 9), 0xEE999E9E00000000);
    CHECK_EQ(dots_of_line(b, 15), 0x9999999900000000);
    CHECK_EQ(dots_of_line(b, 16), 0);
    show_text(b, TEXT_40, 0, 0x17);
    CHECK_EQ(dots_of_line(b, 9), 0x7777111111771177);
    write_port(b, CGA_MODE, 0);
    CHECK_EQ(dots_of_line(b, 9), 0);
}

static void blue_text_becomes_white_with_line_14_drawn_if_underline_is_set(bench *b)
{
    show_text(b, TEXT_80, 0, 0x09);
    CHECK_EQ(dots_of_line(b, 9), 0x9900090900000000);
    CHECK_EQ(dots_of_line(b, 14), 0);
    write_port(b, M24_MODE2, M24_UNDERLINE);
    CHECK_EQ(dots_of_line(b, 9), 0xFF000F0F00000000);
    CHECK_EQ(dots_of_line(b, 13), 0);
    CHECK_EQ(dots_of_line(b, 14), 0xFFFFFFFF00000000);
}

static void text_and_the_cgas_cursor_blink(bench *b)
{
    const m24_display *card = show_text(b, TEXT_80 | CGA_BLINK, 0, 0x9E);
    write_crtc(b, CGA_CRTC, CRTC_CURSOR_HIGH, 0);
    write_crtc(b, CGA_CRTC, CRTC_V_TOTAL, 2);
    write_crtc(b, CGA_CRTC, CRTC_VS_POSITION, 1);
    for (unsigned n = 0; n < 32; n++) {
        uint64_t dots = dots_of_line(b, 9) >> 32;
        CHECK_EQ(dots, card->frames & 16 ? 0xEE111E1E : 0x11111111);
        CHECK_EQ(dots_of_line(b, 11) >> 32, 0x11111111);
        dots = dots_of_line(b, n % 2 ? 12 : 15) >> 32; /* lines 6 and 7, doubled */
        CHECK_EQ(dots, card->frames & 8 ? 0xEEEEEEEE : 0x11111111);
    }
}

static void four_colours_come_from_two_palettes_and_the_background(bench *b)
{
    set_mode(b, SMALL_FRAME(1), FOUR_COLOURS, 0);
    write_cell(b, 0, 0x1B, 0xE4);
    write_port(b, CGA_COLOUR, 0x09);
    CHECK_EQ(dots_of_line(b, 0), 0x9922446666442299);
    CHECK_EQ(dots_of_line(b, 4), 0); /* there is no border */
    write_port(b, CGA_COLOUR, CGA_BLUE_PALETTE | CGA_BRIGHT_PALETTE);
    CHECK_EQ(dots_of_line(b, 0), 0x00BBDDFFFFDDBB00);
}

/* Lights dot n of the bank at B8000h + 2000h n, and returns the banks that four lines show. */
static unsigned banks_shown(bench *b, uint8_t mode2)
{
    set_mode(b, SMALL_FRAME(1), TWO_COLOURS, mode2);
    write_port(b, CGA_COLOUR, 0x0C);
    for (unsigned bank = 0; bank < 4; bank++)
        write_cell(b, bank * 0x2000, (uint8_t)(0x80 >> bank), 0);
    unsigned banks = 0;
    for (unsigned line = 0; line < 4; line++) {
        uint64_t dots = dots_of_line(b, line);
        unsigned bank = 0;
        while (bank < 4 && dots != UINT64_C(0xC) << (60 - 4 * bank))
            bank++;
        banks = banks << 4 | bank;
    }
    return banks;
}

static void graphics_of_200_lines_are_doubled_and_have_two_pages(bench *b)
{
    CHECK_EQ(banks_shown(b, 0), 0x0011);
    CHECK_EQ(banks_shown(b, M24_SECOND_PAGE), 0x2233);
}

static void graphics_of_400_lines_keep_every_fourth_in_a_bank(bench *b)
{
    CHECK_EQ(banks_shown(b, M24_400_LINES), 0x0123);
    CHECK_EQ(banks_shown(b, M24_400_LINES | M24_SECOND_PAGE), 0x0123);
}

static void text_reaches_the_second_16_kb_by_pagesel_or_the_m20_bit(bench *b)
{
    show_text(b, TEXT_80, 0, 0x10);
    write_cell(b, 0x4000, 0, 0x20);
    write_port(b, M24_MODE2, M24_SECOND_PAGE);
    CHECK_EQ(dots_of_line(b, 0) >> 60, 2);
    write_port(b, M24_MODE2, M24_SECOND_PAGE | M24_400_LINES);
    CHECK_EQ(dots_of_line(b, 0) >> 60, 1);
    write_crtc(b, CGA_CRTC, CRTC_START_HIGH, 0x20);
    CHECK_EQ(dots_of_line(b, 0) >> 60, 2);
    write_port(b, M24_MODE2, 0);
    CHECK_EQ(dots_of_line(b, 0) >> 60, 1);
}

static void the_status_shows_the_first_half_of_the_retrace_the_pen_and_the_monitor(bench *b)
{
    m24_display *card = set_mode(b, CGA_80_BY_25, TEXT_80, 0);
    ticks_to_rise(b, &card->crtc.out.vs);
    bench_ticks(b, 7 * (uint64_t)M24_LINE_DOTS);
    CHECK_EQ(read_port(b, CGA_STATUS), 0xED);
    bench_ticks(b, M24_LINE_DOTS);
    CHECK_EQ(read_port(b, CGA_STATUS), 0xE5);
    ticks_to_rise(b, &card->crtc.out.de);
    card->in.mono_monitor = card->in.pen_switch = true;
    write_port(b, CGA_PEN_SET, 0);
    CHECK_EQ(read_port(b, CGA_STATUS), 0xF2);
    write_port(b, CGA_PEN_CLEAR, 0);
    CHECK_EQ(read_port(b, CGA_STATUS), 0xF0);
}

static const test_case cases[] = {
    TEST(the_cgas_values_give_640_by_400_dots_at_60_hz_in_every_mode),
    TEST(its_32_kb_take_words_and_either_byte),
    TEST(in_80_columns_the_cpu_waits_for_the_retrace),
    TEST(a_character_cell_is_8_dots_by_16_lines),
    TEST(blue_text_becomes_white_with_line_14_drawn_if_underline_is_set),
    TEST(text_and_the_cgas_cursor_blink),
    TEST(four_colours_come_from_two_palettes_and_the_background),
    TEST(graphics_of_200_lines_are_doubled_and_have_two_pages),
    TEST(graphics_of_400_lines_keep_every_fourth_in_a_bank),
    TEST(text_reaches_the_second_16_kb_by_pagesel_or_the_m20_bit),
    TEST(the_status_shows_the_first_half_of_the_retrace_the_pen_and_the_monitor),
};
const test_suite m24_display_suite = SUITE(&m24_display_part, cases);
