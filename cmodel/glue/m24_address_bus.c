#include "glue/m24_address_bus.h"

enum { PAGE_BITS = 4, PAGE = 0xF };

void m24_address_bus_init(m24_address_bus *bus)
{
    *bus = (m24_address_bus){
        .in = {.dack2_n = true, .dack3_n = true, .ext_ack_n = true, .page_write_n = true}};
}

void m24_address_bus_settle(m24_address_bus *bus)
{
    const m24_address_bus_inputs *in = &bus->in;
    if (in->aen) {
        uint32_t page = bus->pages >> PAGE_BITS * (2 * in->dack2_n + in->dack3_n) & PAGE;
        bus->out.a = page << 16 | (uint32_t)bus->dma_upper << 8 | in->dma_a;
        bus->out.bhe_n = !(in->dma_a & 1);
    } else if (!in->ext_ack_n) {
        bus->out = (m24_address_bus_outputs){in->ext_a, in->ext_bhe_n};
    } else {
        bus->out = bus->cpu;
    }
}

void m24_address_bus_tick(m24_address_bus *bus)
{
    const m24_address_bus_inputs *in = &bus->in;
    if (bus->was_writing && in->page_write_n) {
        unsigned place = PAGE_BITS * (unsigned)in->page_a;
        unsigned others = bus->pages & ~((unsigned)PAGE << place);
        bus->pages = (uint16_t)(others | (unsigned)(in->d & PAGE) << place);
    }
    bus->was_writing = !in->page_write_n;
    if (in->ale)
        bus->cpu = (m24_address_bus_outputs){in->cpu_ad, in->cpu_bhe_n};
    if (in->adstb)
        bus->dma_upper = in->dma_d;
    m24_address_bus_settle(bus);
}
