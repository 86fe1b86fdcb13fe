/* The IBM 5160 and 5150, which are one part with different straps. */
#include "embedded.h"
#include "machine_layouts.h"
#include "machines.h"
#include "parts.h"

enum { BANK_KB = DRAM_BANK_SIZE / 1024, KEYBOARD_IRQ = 1 };

static machine_sockets fit_board(xt *pc, const board_fitting *fitting, bool is_5160)
{
    pc->in.straps =
        pc_straps(is_5160, fitting->ram_kb / BANK_KB, fitting->display, fitting->floppy_drives);
    pc->in.retention = fitting->retention;
    return (machine_sockets){
        .connectors = &pc->in.connectors,
        .cards = &pc->slots,
        .power_good = &pc->in.power_good,
        .key_valid = &pc->in.key_valid,
        .key_code = &pc->in.key_code,
        .speaker = &pc->system.wiring.out.speaker,
    };
}

static machine_sockets fit_5160(bench *b, const board_fitting *fitting)
{
    return fit_board(bench_state(b), fitting, true);
}

static machine_sockets fit_5150(bench *b, const board_fitting *fitting)
{
    xt *pc = bench_state(b);
    machine_sockets sockets = fit_board(pc, fitting, false);
    sockets.cassette_in = &pc->in.cassette_in;
    sockets.cassette_out = &pc->system.wiring.out.cassette_out;
    sockets.cassette_motor = &pc->system.wiring.out.cassette_motor;
    return sockets;
}

static key_path keys(const void *model)
{
    const xt *pc = model;
    return (key_path){
        .ready = pc->keyboard.out.key_ready,
        .full = pc->keyboard.out.buffered == KEYBOARD_BUFFER_SIZE,
        .buffered = pc->keyboard.out.buffered > 0,
        .on_the_way = pc->keyboard.state != KEYBOARD_IDLE || pc->system.keyboard.out.irq,
        .masked = pc->system.pic.imr >> KEYBOARD_IRQ & 1,
    };
}

static bus_activity bus(const void *model)
{
    return system_board_activity(&((const xt *)model)->system);
}

static board_choices choices(const void *model)
{
    const xt_inputs *in = &((const xt *)model)->in;
    return (board_choices){
        {in->straps.is_5160, in->straps.ram_banks, in->straps.sw1, in->straps.sw2, in->retention}};
}

static guest memories(const void *model)
{
    const xt *pc = model;
    return (guest){.cpu = &pc->cpu,
                   .ram = {&pc->dram},
                   .rom = {&pc->rom},
                   .ram_size = pc->in.straps.ram_banks * (uint32_t)DRAM_BANK_SIZE,
                   .fitted = &pc->in.connectors,
                   .cards = &pc->slots};
}

#define EITHER_BOARD                                                                               \
    .part = &xt_part, .layout = &xt_layout, .inputs_layout = &xt_inputs_layout,                    \
    .bank_kb = BANK_KB, .uart = UART_8250, .advance = pc_advance, .keys = keys, .bus = bus,        \
    .choices = choices, .guest = memories

const machine_type xt_machine = {
    .name = "xt",
    .title = "PC/XT 5160",
    .bios = embedded_bios,
    .bios_size = &embedded_bios_size,
    .fit = fit_5160,
    EITHER_BOARD,
};

const machine_type pc_machine = {
    .name = "pc",
    .title = "PC 5150",
    .bios = embedded_bios_pc,
    .bios_size = &embedded_bios_pc_size,
    .fit = fit_5150,
    EITHER_BOARD,
};
