#include "glue/m24_ports.h"

static data_drivers read_port(const m24_ports *ports)
{
    const m24_ports_inputs *in = &ports->in;
    switch (in->bus.a) {
    case M24_CONTROL_A: return drive_data(ports->out.control);
    case M24_CONTROL_B:
        return drive_data((uint8_t)((in->out2 ? M24_STATUS_OUT2 : 0) |
                                    (in->channel_check ? M24_STATUS_CHANNEL_CHECK : 0) |
                                    (in->parity_error ? M24_STATUS_PARITY_ERROR : 0)));
    case M24_DIPSW0: return drive_data(in->sw0);
    case M24_DIPSW1: return drive_data(in->sw1);
    default: return DATA_RELEASED;
    }
}

void m24_ports_init(m24_ports *ports)
{
    *ports = (m24_ports){.in.bus = CHIP_BUS_IDLE, .out.data = DATA_RELEASED};
}

void m24_ports_tick(m24_ports *ports)
{
    const m24_ports_inputs *in = &ports->in;
    m24_ports_outputs *out = &ports->out;
    out->data = chip_bus_reading(&in->bus) ? read_port(ports) : DATA_RELEASED;
    out->speaker = in->out2 && out->control & M24_CONTROL_SPEAKER_DATA;

    bool writing = chip_bus_writing(&in->bus);
    if (ports->was_writing && !writing && in->bus.a == M24_CONTROL_A)
        out->control = in->bus.d_i;
    if (in->reset)
        out->control = 0;
    ports->was_writing = writing;
}
