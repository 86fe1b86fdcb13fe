#include "stimulus/at_rig.h"
#include "waves/stage.h"

static const wave_row rows[] = {
    ROW_CLK,
    ROW_T_STATE,
    {"slave IRR", "pic2.irr"},
    {"slave INT", "pic2.intr"},
    {"master IRR", "pic1.irr"},
    {"INTR", "interrupt_logic.intr"},
    {"-INTA", "bus8288.inta_n"},
    {"CAS2-CAS0", "pic1.cas_o"},
    {"master ISR", "pic1.isr"},
    {"slave ISR", "pic2.isr"},
    {"D15-D0", "at_steering.d"},
};

static void prepare(bench *b)
{
    at_rig_start(b);
    at_set_up_chips(b, PIC_ICW4_UPM);
    at_out(b, AT_PORT_PIC2 + PIC_DATA, 0);
}

static void play(bench *b)
{
    at_rig *rig = bench_surroundings(b);
    socket_pins pins = at_socket(b);
    drive_idle(b, 2);
    scene_mark(b, "IRQ2");
    rig->lines.irq = 1 << AT_CASCADE_IRQ;
    drive_idle(b, 2);
    scene_mark_ahead(b, TICKS_PER_CLOCK, "acknowledge");
    play_acknowledge(b, &pins);
    scene_mark(b, "vector 71h");
}

const scene cascade_scene = {
    .name = "cascade",
    .sentence = "On the AT a card's IRQ2 reaches the second 8259, which gives the vector of IRQ9.",
    .part = &at_board_part,
    .prepare = prepare,
    .play = play,
    SCENE_ROWS(rows),
    .margin = 3,
};
