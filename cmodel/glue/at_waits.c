#include "glue/at_waits.h"

enum {
    WIDE_WAITS = 1,
    NARROW_WAITS = 4,
    SHORTEST_NARROW_WAITS = 2,
    OLDEST = 1 + TICKS_PER_CLOCK * NARROW_WAITS,
};

void at_waits_init(at_waits *waits)
{
    *waits = (at_waits){.in = {.zero_ws_n = true, .io_ch_rdy = true}};
}

static unsigned wait_states(const at_waits_inputs *in)
{
    if (in->board_memory)
        return 0;
    if (in->wide)
        return in->memory && !in->zero_ws_n ? 0 : WIDE_WAITS;
    return in->zero_ws_n ? NARROW_WAITS : SHORTEST_NARROW_WAITS;
}

void at_waits_tick(at_waits *waits)
{
    const at_waits_inputs *in = &waits->in;
    if (!in->command) {
        waits->out = (at_waits_outputs){false, false};
        waits->age = 0;
        return;
    }
    waits->out.ready = in->io_ch_rdy && waits->age > TICKS_PER_CLOCK * wait_states(in);
    waits->out.dma_ready = in->io_ch_rdy && waits->age == OLDEST;
    if (waits->age < OLDEST)
        waits->age++;
}
