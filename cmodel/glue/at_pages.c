#include "glue/at_pages.h"

void at_pages_init(at_pages *pages)
{
    *pages = (at_pages){.in = {.bus = CHIP_BUS_IDLE, .dack_n = UINT8_MAX, .refresh_n = true},
                        .out.data = DATA_RELEASED};
}

static bool serves(const at_pages_inputs *in, unsigned channel)
{
    return !(in->dack_n >> channel & 1);
}

static unsigned chosen(const at_pages_inputs *in)
{
    return (serves(in, 4) ? 0U : 8U) | (serves(in, 0) || !in->refresh_n ? 4U : 0U) |
           (serves(in, 2) || serves(in, 6) ? 0U : 2U) | (serves(in, 3) || serves(in, 7) ? 0U : 1U);
}

void at_pages_tick(at_pages *pages)
{
    const chip_bus *bus = &pages->in.bus;
    pages->out.page = pages->registers[chosen(&pages->in)];
    pages->out.data = chip_bus_reading(bus) ? drive_data(pages->registers[bus->a]) : DATA_RELEASED;

    bool writing = chip_bus_writing(bus);
    if (pages->was_writing && !writing)
        pages->registers[bus->a] = bus->d_i;
    pages->was_writing = writing;
}
