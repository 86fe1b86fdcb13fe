#include "glue/at_port_b.h"

void at_port_b_init(at_port_b *port)
{
    *port = (at_port_b){.in.bus = {.cs_n = true, .rd_n = true, .wr_n = true},
                        .out.data = DATA_RELEASED};
}

static uint8_t status(const at_port_b *port)
{
    const at_port_b_inputs *in = &port->in;
    return (uint8_t)(port->out.control | (in->refresh_detect ? PORT_B_REFRESH_DETECT : 0) |
                     (in->out2 ? PORT_B_OUT2 : 0) | (in->channel_check ? PORT_B_CHANNEL_CHECK : 0) |
                     (in->parity_error ? PORT_B_PARITY_ERROR : 0));
}

void at_port_b_tick(at_port_b *port)
{
    const at_port_b_inputs *in = &port->in;
    at_port_b_outputs *out = &port->out;
    out->data = chip_bus_reading(&in->bus) ? drive_data(status(port)) : DATA_RELEASED;
    out->speaker = in->out2 && out->control & PORT_B_SPEAKER_DATA;

    bool writing = chip_bus_writing(&in->bus);
    if (in->reset)
        out->control = 0;
    else if (port->was_writing && !writing)
        out->control = in->bus.d_i & PORT_B_CONTROL;
    port->was_writing = writing;
}
