/* ./xt boardsim ulx3s-m24 */
#include "fpga/boards/support/ulx3s_board.h"
#include "machines.h"
#include "machines/m24.h"

#define SHADOWED m24

extern const rtl_class ulx3s_m24_pcb_rtl;

static const shadow_wire settings[] = {
    WIRE("sw0", in.straps.sw0),
    WIRE("sw1", in.straps.sw1),
    WIRE("corrected", in.straps.corrected),
    CLOCK_CHIP_WIRES,
    {0},
};

static const shadow_wire inputs[] = {
    WIRE("power_good", in.power_good),
    WIRE("key_valid", in.key_valid),
    WIRE("key_code", in.key_code),
    {0},
};

static const shadow_wire outputs[] = {
    CPU_WIRES,
    WIRE("reset", system.out.channel.reset_drv),
    WIRE("a", system.address.out.a),
    WIRE("bhe_n", system.address.out.bhe_n),
    WIRE("d", system.converter.out.d),
    WIRE("memr_n", system.out.commands.memr_n),
    WIRE("memw_n", system.out.commands.memw_n),
    WIRE("ia", system.out.channel.a),
    WIRE("id", system.out.channel.d_i),
    WIRE("iior_n", system.out.channel.ior_n),
    WIRE("iiow_n", system.out.channel.iow_n),
    WIRE("aen", system.out.channel.aen),
    WIRE("tc", system.out.channel.tc),
    WIRE("dack_n", system.out.channel.dack_n),
    WIRE("md_low_i", dram[M24_LOW].out.q),
    WIRE("md_high_i", dram[M24_HIGH].out.q),
    WIRE("key_ready", keyboard.out.key_ready),
    {0},
};

static ulx3s_view view(const void *model)
{
    const m24 *pc = model;
    return (ulx3s_view){.channel = pc->system.out.channel,
                        .dot = m24_display_dot(&pc->display.out),
                        .frames = pc->display.frames,
                        .speaker = pc->system.ports.out.speaker};
}

int main(int argc, char **argv)
{
    const shadow_machine machine = {&m24_machine, settings, inputs, outputs, SHADOW_PLACES};
    const ulx3s_design design = {.name = "ulx3s-m24",
                                 .pcb = &ulx3s_m24_pcb_rtl,
                                 .machine = &machine,
                                 .tick_mhz = 24,
                                 .view = view,
                                 .has_clock_chip = true};
    return ulx3s_boardsim(&design, argc, argv);
}
