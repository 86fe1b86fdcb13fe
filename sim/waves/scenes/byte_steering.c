#include "stimulus/at_rig.h"
#include "waves/stage.h"

static const wave_row rows[] = {
    ROW_CLK,
    ROW_T_STATE,
    {"A23-A0", "at_address.a"},
    {"-SBHE", "at_address.sbhe_n"},
    {"-MEMCS16", "memcs16_n"},
    {"8288 -AMWC", "bus8288.amwc_n"},
    {"-SMEMW", "smemw_n"},
    {"copy down", "at_steering.copy_down"},
    {"D15-D0", "at_steering.d"},
    ROW_READY,
};

enum { CARD_WINDOW = 0xA0000, WORD = 0x1234 };

static void prepare(bench *b)
{
    at_rig_start(b);
    at_out(b, PROTOTYPE16_PAGES + 1, CARD_WINDOW >> 16);
    at_out(b, PROTOTYPE16_CONTROL, PROTOTYPE16_WINDOW);
}

static void play(bench *b)
{
    drive_idle(b, 2);
    scene_mark_ahead(b, TICKS_PER_CLOCK, "16-bit card");
    at_cycle(b, CPU_MEMORY_WRITE, CARD_WINDOW, WORD, true);
    scene_mark_ahead(b, TICKS_PER_CLOCK, "8-bit card");
    at_cycle(b, CPU_MEMORY_WRITE, RIG_MEMORY, WORD, true);
    scene_mark(b, "both bytes written");
}

const scene byte_steering_scene = {
    .name = "byte-steering",
    .sentence =
        "The AT writes a word to a 16-bit card in one command, and to an 8-bit card in two.",
    .part = &at_board_part,
    .prepare = prepare,
    .play = play,
    SCENE_ROWS(rows),
    .margin = 3,
};
