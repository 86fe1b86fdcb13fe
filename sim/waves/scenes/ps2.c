#include "machines/at.h"
#include "pc/memory.h"
#include "waves/stage.h"

DECLARE_SCENE_ROM(mouse);

static const wave_row rows[] = {
    {"mouse's clock", "mouse.aux_clk_o"},
    {"mouse's data", "mouse.aux_data_o"},
    {"8042's clock", "kbc8042.aux_clk_o"},
    {"output buffer", "kbc8042.output_buffer"},
    {"IRQ12", "kbc8042.irq12"},
    {"IRQ2", "pic2.intr"},
    {"INTR", "interrupt_logic.intr"},
    {"-IOR", "system.ior_n"},
};

static void prepare(bench *b)
{
    at *pc = bench_state(b);
    pc->in.straps.ram_banks = DRAM_BANKS;
    pc->in.power_good = true;
    pc_load_bios(b, SCENE_ROM(mouse));
    TICK_UNTIL(b, pc->mouse.reporting);
    pc->in.mouse.buttons = MOUSE_LEFT;
    TICK_UNTIL(b, pc->mouse.reported == MOUSE_LEFT);
}

static void play(bench *b)
{
    const at *pc = bench_state(b);
    TICK_UNTIL(b, !pc->mouse.out.aux_clk_o);
    scene_mark(b, "start bit");
    TICK_UNTIL(b, pc->system.kbc.out.irq12);
    scene_mark(b, "IRQ12");
}

const scene ps2_scene = {
    .name = "ps2",
    .sentence = "On the AT, a click's first byte comes from the mouse and raises IRQ12.",
    .part = &at_part,
    .prepare = prepare,
    .play = play,
    SCENE_ROWS(rows),
    .margin = 2 * PS2_BIT_STEPS * PS2_STEP_TICKS,
};
