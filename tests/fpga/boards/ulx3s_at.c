/* ./xt boardsim ulx3s-at */
#include "fpga/boards/support/ulx3s_board.h"
#include "machines.h"
#include "machines/at.h"

#define SHADOWED at

extern const rtl_class ulx3s_at_pcb_rtl;

static const shadow_wire settings[] = {
    WIRE("ram_banks", in.straps.ram_banks),
    WIRE("colour", in.straps.colour),
    WIRE("has_cga", in.connectors.has_cga),
    CLOCK_CHIP_WIRES,
    {0},
};

static const shadow_wire inputs[] = {
    WIRE("power_good", in.power_good),
    {0},
};

static const shadow_wire outputs[] = {
    CPU_WIRES,
    WIRE("bhe_n", cpu.out.bhe_n),
    WIRE("cpu_d", system.steering.out.cpu_d),
    WIRE("reset", system.out.channel.reset_drv),
    WIRE("d", system.out.channel.d_i),
    WIRE("a", system.out.channel.a),
    WIRE("sbhe_n", system.out.channel.sbhe_n),
    WIRE("ior_n", system.out.channel.ior_n),
    WIRE("iow_n", system.out.channel.iow_n),
    WIRE("memr_n", system.out.channel.memr_n),
    WIRE("memw_n", system.out.channel.memw_n),
    WIRE("refresh_n", system.out.channel.refresh_n),
    WIRE("aen", system.out.channel.aen),
    WIRE("tc", system.out.channel.tc),
    WIRE("dack_n", system.out.channel.dack_n),
    WIRE("md_low_i", dram[AT_LOW].out.q),
    WIRE("md_high_i", dram[AT_HIGH].out.q),
    {0},
};

static uint8_t cables(bool key_data, bool key_clk, bool mouse_data, bool mouse_clk)
{
    return (uint8_t)(key_data * CABLE_KEY_DATA | key_clk * CABLE_KEY_CLK |
                     mouse_data * CABLE_MOUSE_DATA | mouse_clk * CABLE_MOUSE_CLK);
}

/* The board's synchroniser makes no difference, as the 8042 looks only at its steps. */
static ulx3s_view view(const void *model)
{
    const at *pc = model;
    const at_board_inputs *wires = &pc->system.in;
    return (ulx3s_view){
        .channel = pc->system.out.narrow,
        .dot = cga_dot(&pc->slots.cga.out),
        .frames = pc->slots.cga.frames,
        .speaker = pc->system.port_b.out.speaker,
        .from_devices = cables(pc->keyboard.out.kbd_data_o, pc->keyboard.out.kbd_clk_o,
                               pc->mouse.out.aux_data_o, pc->mouse.out.aux_clk_o),
        .cables = cables(wires->kbd_data_i, wires->kbd_clk_i, wires->aux_data_i, wires->aux_clk_i),
    };
}

static void press(void *model, bool valid, uint8_t code)
{
    at *pc = model;
    pc->in.key_valid = valid;
    pc->in.key_code = code;
}

int main(int argc, char **argv)
{
    const shadow_machine machine = {&at_machine, settings, inputs, outputs, SHADOW_PLACES};
    const ulx3s_design design = {.name = "ulx3s-at",
                                 .pcb = &ulx3s_at_pcb_rtl,
                                 .machine = &machine,
                                 .tick_mhz = 315.0 / 22,
                                 .view = view,
                                 .has_clock_chip = true,
                                 .press = press};
    return ulx3s_boardsim(&design, argc, argv);
}
