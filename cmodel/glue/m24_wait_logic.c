#include "glue/m24_wait_logic.h"

#include "cpu/cpu8088.h"

static unsigned port_waits(uint32_t a)
{
    switch (m24_decode_port(a)) {
    case M24_PORT_OF_A_CARD: return 0; /* the bus converter times these */
    case M24_PORT_CLOCK: return 7;
    case M24_PORT_PIT:
    case M24_PORT_CONTROL:
    case M24_PORT_PRINTER:
    case M24_PORT_DISPLAY:
    case M24_PORT_FLOPPY_AND_8250: return 2;
    default: return 1;
    }
}

static unsigned waits(const m24_wait_logic_inputs *in)
{
    if (in->s_n >= CPU_CODE)
        return m24_is_video_or_rom(in->a);
    return in->s_n == CPU_INTA ? 1 : port_waits(in->a);
}

void m24_wait_logic_init(m24_wait_logic *wait)
{
    *wait = (m24_wait_logic){.in = {.s_n = CPU_PASSIVE, .ordy = true, .irdy = true},
                             .count = M24_WAITS_OVER};
    m24_wait_logic_settle(wait);
}

void m24_wait_logic_tick(m24_wait_logic *wait)
{
    const m24_wait_logic_inputs *in = &wait->in;
    if (in->clk_rise && in->load)
        wait->count = (uint8_t)(M24_WAITS_OVER - waits(in));
    else if (in->clk_rise && wait->count != M24_WAITS_OVER)
        wait->count++;
    if (in->dma_rise) {
        wait->dma_held = wait->adstb_seen;
        wait->adstb_seen = in->adstb;
    }
    m24_wait_logic_settle(wait);
}
