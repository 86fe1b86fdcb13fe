#include "at_activity.h"

static bus_master master_of(const at_board *board)
{
    if (!board->hold.out.aen)
        return MASTER_CPU;
    if (!board->refresh.out.refresh_n)
        return MASTER_REFRESH;
    return board->out.channel.aen ? MASTER_DMA : MASTER_CARD;
}

bus_activity at_board_activity(const at_board *board)
{
    const isa_channel *channel = &board->out.channel;
    const bus8288 *controller = &board->controller;
    const at_address_outputs *address = &board->address.out;
    const at_steering *steering = &board->steering;
    bool odd = address->a & 1;
    return (bus_activity){
        .clock = &board->clock.out,
        .controller = controller,
        .cpu_address = controller->out.ale ? board->in.cpu_ad : board->address.cpu_address,
        .master = master_of(board),
        .dma_channel = acknowledged_channel(channel->dack_n | 1U << AT_CASCADE_CHANNEL),
        .command = bus_command(channel->memr_n, channel->memw_n, channel->ior_n, channel->iow_n,
                               controller->out.inta_n),
        .address = address->a,
        .data =
            odd && controller->out.inta_n && !channel->aen ? steering->out.d >> 8 : steering->out.d,
        .word = !odd && !address->sbhe_n && steering->state == STEERING_WHOLE,
    };
}
