#include "narration.h"

#include <stdio.h>

enum { PORT_ADDRESS_MASK = 0xFFFF, CYCLE_SIZE = sizeof "fetch FFFFFFFFh", MOST_CHANNELS = 8 };

cpu_status bus_command(bool memr_n, bool memw_n, bool ior_n, bool iow_n, bool inta_n)
{
    return !memw_n   ? CPU_MEMORY_WRITE
           : !memr_n ? CPU_MEMORY_READ
           : !iow_n  ? CPU_IO_WRITE
           : !ior_n  ? CPU_IO_READ
           : !inta_n ? CPU_INTA
                     : CPU_PASSIVE;
}

unsigned acknowledged_channel(unsigned dack_n)
{
    unsigned channel = 0;
    while (channel < MOST_CHANNELS - 1 && dack_n >> channel & 1)
        channel++;
    return channel;
}

bus_activity system_board_activity(const system_board *board)
{
    const io_channel *channel = &board->out.channel;
    const bus8288 *controller = &board->controller;
    unsigned dma_channel = acknowledged_channel(board->dma.out.dack);
    return (bus_activity){
        .clock = &board->clock.out,
        .controller = controller,
        .cpu_address = controller->out.ale ? board->in.cpu_ad : board->address.cpu_address,
        .master = !board->hold.out.aen ? MASTER_CPU
                  : dma_channel == 0   ? MASTER_REFRESH
                                       : MASTER_DMA,
        .dma_channel = dma_channel,
        .command = bus_command(channel->memr_n, channel->memw_n, channel->ior_n, channel->iow_n,
                               controller->out.inta_n),
        .address = board->address.out.a,
        .data = channel->d_i,
    };
}

static void name_cycle(unsigned status, uint32_t address, char text[CYCLE_SIZE])
{
    static const char *const names[] = {"INTA",  "IN",   "OUT",   "HLT",
                                        "fetch", "read", "write", "idle"};
    if (status == CPU_IO_READ || status == CPU_IO_WRITE)
        snprintf(text, CYCLE_SIZE, "%s %04Xh", names[status], address & PORT_ADDRESS_MASK);
    else if (status >= CPU_CODE && status != CPU_PASSIVE)
        snprintf(text, CYCLE_SIZE, "%s %05Xh", names[status], address);
    else
        snprintf(text, CYCLE_SIZE, "%s", names[status]);
}

void describe_transfer(const bus_activity *bus, char *text, size_t size)
{
    char cycle[CYCLE_SIZE];
    name_cycle(bus->command, bus->address, cycle);
    snprintf(text, size, "%s = %0*Xh", cycle, bus->word ? 4 : 2,
             bus->word ? bus->data : (uint8_t)bus->data);
}

bool narrate_bus(bus_activity before, bus_activity after, char *line, size_t size)
{
    if (before.command == CPU_PASSIVE || after.command != CPU_PASSIVE)
        return false;
    char transfer[CYCLE_SIZE + sizeof " = FFFFh"];
    describe_transfer(&before, transfer, sizeof transfer);
    if (before.master == MASTER_REFRESH)
        snprintf(line, size, "refresh of row %02Xh", before.address % DRAM_REFRESH_ROWS);
    else if (before.master == MASTER_DMA)
        snprintf(line, size, "DMA %u: %s", before.dma_channel, transfer);
    else
        snprintf(line, size, "%s%s", before.master == MASTER_CARD ? "bus master: " : "", transfer);
    return true;
}

void locate_bus_cycle(bus_activity bus, char *text, size_t size)
{
    if (bus.master != MASTER_CPU) {
        snprintf(text, size, bus.master == MASTER_CARD ? "under a bus master" : "in a DMA cycle");
    } else if (bus.controller->state == BUS8288_IDLE) {
        snprintf(text, size, "between bus cycles");
    } else {
        char cycle[CYCLE_SIZE];
        name_cycle(bus.controller->cycle, bus.cpu_address, cycle);
        snprintf(text, size, "in T%u of %s", bus.controller->state, cycle);
    }
}
