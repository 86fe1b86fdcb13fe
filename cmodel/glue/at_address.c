#include "glue/at_address.h"

enum { A20 = 1 << 20 };

void at_address_init(at_address *bus)
{
    *bus = (at_address){.in = {.refresh_n = true, .master_n = true}};
}

void at_address_latch_cpu(at_address *bus)
{
    const at_address_inputs *in = &bus->in;
    bus->cpu_address = (in->cpu_a20 && in->a20_gate ? A20 : 0) | (in->cpu_ad & ADDRESS_MASK);
    bus->cpu_bhe_n = in->bhe_n;
}

void at_address_latch_dma(at_address *bus)
{
    if (bus->in.dma1_adstb)
        bus->dma1_upper = bus->in.dma1_d;
    if (bus->in.dma2_adstb)
        bus->dma2_upper = bus->in.dma2_d;
}

void at_address_settle(at_address *bus)
{
    const at_address_inputs *in = &bus->in;
    uint32_t page = (uint32_t)in->page << 16;
    if (!in->held) {
        bus->out = (at_address_outputs){bus->cpu_address | in->second_half, bus->cpu_bhe_n};
    } else if (!in->refresh_n) {
        bus->out = (at_address_outputs){page | in->row, true};
    } else if (!in->master_n) {
        bus->out = (at_address_outputs){in->master_a, in->master_sbhe_n};
    } else if (in->dma2_aen) {
        uint32_t word = (uint32_t)bus->dma2_upper << 8 | in->dma2_a;
        bus->out = (at_address_outputs){(page & ~(1U << 16)) | word << 1, false};
    } else {
        uint32_t byte = (uint32_t)bus->dma1_upper << 8 | in->dma1_a;
        bus->out = (at_address_outputs){page | byte, !(byte & 1)};
    }
}

void at_address_tick(at_address *bus)
{
    if (bus->in.ale)
        at_address_latch_cpu(bus);
    at_address_latch_dma(bus);
    at_address_settle(bus);
}
