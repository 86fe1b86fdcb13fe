/* The XT's wires. */
#include "fpga/boards/support/shadow.h"
#include "machines.h"

#define SHADOWED xt

static const shadow_wire settings[] = {
    WIRE("is_5160", in.straps.is_5160),
    WIRE("ram_banks", in.straps.ram_banks),
    WIRE("sw1", in.straps.sw1),
    WIRE("sw2", in.straps.sw2),
    WIRE("has_cga", in.connectors.has_cga),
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
    WIRE("d", system.out.channel.d_i),
    WIRE("a", system.out.channel.a),
    WIRE("ior_n", system.out.channel.ior_n),
    WIRE("iow_n", system.out.channel.iow_n),
    WIRE("memr_n", system.out.channel.memr_n),
    WIRE("memw_n", system.out.channel.memw_n),
    WIRE("aen", system.out.channel.aen),
    WIRE("tc", system.out.channel.tc),
    WIRE("dack_n", system.out.channel.dack_n),
    WIRE("md_i", dram.out.q),
    WIRE("key_ready", keyboard.out.key_ready),
    {0},
};

const shadow_machine xt_shadow = {&xt_machine, settings, inputs, outputs, SHADOW_PLACES};
