#include "stimulus/m24_driver.h"
#include "waves/stage.h"

static const wave_row rows[] = {
    ROW_CLK,
    ROW_T_STATE,
    ROW_ADDRESS,
    {"-XIOR", "ior_n"},
    {"count", "converter.count"},
    {"-IIOR", "converter.iior_n"},
    {"IA0", "converter.ia0"},
    {"ID7-ID0", "converter.id"},
    {"D15-D0", "converter.d"},
    {"ORDY", "converter.ordy"},
    ROW_READY,
};

enum { CARD_PORT = 0x300, EVEN_BYTE = 0x34, ODD_BYTE = 0x12 };

static void be_card(bench *b, void *state)
{
    bool *was_read = state;
    m24_board *pc = bench_state(b);
    const bus_converter_outputs *channel = &pc->converter.out;
    bool read = !channel->commands.ior_n;
    pc->in.channel_d = !read ? BUS_FLOATING : channel->ia0 ? ODD_BYTE : EVEN_BYTE;
    if (read && !*was_read)
        scene_mark(b, channel->ia0 ? "odd byte" : "even byte");
    *was_read = read;
}

static void prepare(bench *b)
{
    m24_start_board(b);
}

static void play(bench *b)
{
    bench_surround(b, be_card, sizeof(bool));
    drive_idle(b, 2);
    scene_mark_ahead(b, TICKS_PER_CLOCK, "IN AX");
    m24_word_cycle(b, CPU_IO_READ, CARD_PORT, 0);
    scene_mark(b, "word taken");
}

const scene bus_converter_scene = {
    .name = "bus-converter",
    .sentence = "The M24's bus converter reads a word from an 8-bit card in two cycles.",
    .part = &m24_board_part,
    .prepare = prepare,
    .play = play,
    SCENE_ROWS(rows),
    .margin = 3,
};
