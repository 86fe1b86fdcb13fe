#include "cards/ps2_link.h"

/* A host's frame has its start bit before the first clock, so each bit comes one clock sooner. */
enum { HOST_PARITY = 8, HOST_STOP = 9, LAST_CLOCK = PS2_FRAME_BITS - 1 };

static void enter(ps2_link *link, ps2_link_state state)
{
    link->state = (uint8_t)state;
    link->phase = link->bits = 0;
    link->out.data_o = state != PS2_SEND;
}

static void watch_the_lines(ps2_link *link)
{
    if (!link->in.clk_i) {
        link->phase = 0;
    } else if (!link->in.data_i) {
        link->out.damaged = false;
        enter(link, PS2_RECEIVE);
    } else if (link->phase < PS2_FREE_STEPS) {
        link->phase++;
    } else if (link->in.offered) {
        link->out.data = link->in.offer;
        enter(link, PS2_SEND);
    }
}

static bool frame_bit(const ps2_link *link, unsigned bit)
{
    return ps2_frame(link->out.data) >> bit & 1;
}

static void sample(ps2_link *link)
{
    ps2_link_outputs *out = &link->out;
    bool line = link->in.data_i;
    if (link->bits < HOST_PARITY) {
        out->data = (uint8_t)(line << 7 | out->data >> 1);
    } else if (line != frame_bit(link, link->bits + 1U)) {
        out->damaged = true;
        if (link->bits == HOST_STOP)
            return; /* the clock goes on until the host lets go */
    }
    out->data_o = link->bits++ != HOST_STOP;
}

static void end_a_bit(ps2_link *link)
{
    link->phase = 0;
    if (link->bits == LAST_CLOCK) {
        link->out.sent = link->state == PS2_SEND;
        link->out.received = link->state == PS2_RECEIVE;
        enter(link, PS2_IDLE);
    } else if (link->state == PS2_SEND) {
        link->out.data_o = frame_bit(link, ++link->bits);
    } else {
        sample(link);
    }
}

static void clock_a_frame(ps2_link *link)
{
    bool acknowledging = link->state == PS2_RECEIVE && link->bits == LAST_CLOCK;
    switch (link->phase++) {
    case PS2_CLOCK_FALLS:
        if (link->in.clk_i || acknowledging)
            link->out.clk_o = false;
        else
            enter(link, PS2_IDLE);
        break;
    case PS2_CLOCK_RISES: link->out.clk_o = true; break;
    case PS2_BIT_STEPS - 1: end_a_bit(link); break;
    default: break;
    }
}

void ps2_link_init(ps2_link *link)
{
    *link = (ps2_link){.out = {.clk_o = true, .data_o = true}};
}

void ps2_link_tick(ps2_link *link)
{
    if (!link->in.enabled) {
        ps2_link_init(link);
    } else if (link->in.step) {
        link->out.sent = link->out.received = false;
        if (link->state == PS2_IDLE)
            watch_the_lines(link);
        else
            clock_a_frame(link);
    }
}
