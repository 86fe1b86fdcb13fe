/* ./xt boardsim ulx3s */
#include "fpga/boards/support/ulx3s_board.h"

extern const rtl_class ulx3s_pcb_rtl;

static ulx3s_view view(const void *model)
{
    const xt *pc = model;
    return (ulx3s_view){.channel = pc->system.out.channel,
                        .dot = cga_dot(&pc->slots.cga.out),
                        .frames = pc->slots.cga.frames,
                        .speaker = pc->system.wiring.out.speaker};
}

int main(int argc, char **argv)
{
    const ulx3s_design design = {.name = "ulx3s",
                                 .pcb = &ulx3s_pcb_rtl,
                                 .machine = &xt_shadow,
                                 .tick_mhz = 315.0 / 22,
                                 .view = view};
    return ulx3s_boardsim(&design, argc, argv);
}
