#include "machines/m24_board.h"
#include "parts.h"
#include "parts/m24_signals.h"

#define PART m24_board

static const signal_entry signals[] = {
    INPUT(power_good, 1),
    M24_STRAPS,
    INPUT(s_n, 3),
    INPUT(lock_n, 1),
    INPUT(cpu_ad, 20),
    INPUT(cpu_bhe_n, 1),
    INPUT(bus_d, 16),
    INPUT(ordy, 1),
    INPUT(ch16_n, 1),
    INPUT_AS("ext_hrq", ext.hrq, 1),
    INPUT_AS("ext_alt", ext.alt, 1),
    INPUT_AS("ext_a", ext.a, 20),
    INPUT_AS("ext_bhe_n", ext.bhe_n, 1),
    INPUT_AS("ext_d", ext.d, 16),
    INPUT_AS("ext_ior_n", ext.commands.ior_n, 1),
    INPUT_AS("ext_iow_n", ext.commands.iow_n, 1),
    INPUT_AS("ext_memr_n", ext.commands.memr_n, 1),
    INPUT_AS("ext_memw_n", ext.commands.memw_n, 1),
    INPUT(channel_d, 8),
    INPUT(io_ch_rdy, 1),
    INPUT(io_ch_ck_n, 1),
    INPUT(irq, 8),
    INPUT(drq, 4),
    INPUT_AS("md_low_i", md_i[M24_LOW], 9),
    INPUT_AS("md_high_i", md_i[M24_HIGH], 9),
    INPUT(rom_d, 16),
    CHILD("clock8284", clock, clock8284),
    CHILD("bus8288", controller, bus8288),
    CHILD("arbiter", arbiter, bus_arbiter),
    CHILD("address_bus", address, m24_address_bus),
    CHILD("converter", converter, bus_converter),
    CHILD("wait_logic", wait, m24_wait_logic),
    CHILD("memory", memory, m24_memory_control),
    CHILD("dma8237", dma, dma8237),
    CHILD("pic8259", pic, pic8259),
    CHILD("timer_logic", timer, m24_timer_logic),
    CHILD("pit8253", pit, pit8253),
    CHILD("ports", ports, m24_ports),
    CHILD("interrupts", interrupts, interrupt_logic),
    OUTPUT_AS("ior_n", commands.ior_n, 1),
    OUTPUT_AS("iow_n", commands.iow_n, 1),
    OUTPUT_AS("memr_n", commands.memr_n, 1),
    OUTPUT_AS("memw_n", commands.memw_n, 1),
    OUTPUT(bus_ready, 1),
    OUTPUT_AS("tc", channel.tc, 1),
    OUTPUT(rom_cs_n, 1),
    OUTPUT(kbc_cs_n, 1),
    OUTPUT(rtc_cs_n, 1),
};

PART_FUNCTIONS(m24_board)

bus_activity m24_board_activity(const m24_board *board)
{
    const bus8288 *controller = &board->controller;
    const m24_commands *commands = &board->out.commands;
    const m24_address_bus_outputs *address = &board->address.out;
    unsigned dma_channel = acknowledged_channel(board->dma.out.dack);
    bool odd = address->a & 1, word = !odd && !address->bhe_n;
    uint16_t d = board->converter.out.d;
    return (bus_activity){
        .clock = &board->clock.out,
        .controller = controller,
        .cpu_address = controller->out.ale ? board->in.cpu_ad : board->address.cpu.a,
        .master = !board->arbiter.out.ext_ack_n  ? MASTER_CARD
                  : !board->arbiter.out.dma_hlda ? MASTER_CPU
                  : dma_channel == 0             ? MASTER_REFRESH
                                                 : MASTER_DMA,
        .dma_channel = dma_channel,
        .command = bus_command(commands->memr_n, commands->memw_n, commands->ior_n, commands->iow_n,
                               controller->out.inta_n),
        .address = address->a,
        .data = word ? d : (uint8_t)(odd ? d >> 8 : d),
        .word = word,
    };
}

static bus_activity bus(const void *model)
{
    return m24_board_activity(model);
}

BUS_NARRATION(bus)

const part m24_board_part = {PART_BASICS(m24_board, signals),
                             .narrate = narrate,
                             .locate = locate,
                             .crystal_hz = M24_CRYSTAL_HZ,
                             .title = "M24 motherboard and bus converter",
                             .fuzz = m24_board_fuzz};
