#include "glue/at_refresh.h"

void at_refresh_init(at_refresh *refresh)
{
    *refresh = (at_refresh){.in = {.master_n = true, .refresh_n_i = true, .io_ch_rdy = true},
                            .out = {.refresh_n = true, .memr_n = true}};
}

static void advance(at_refresh *refresh)
{
    const at_refresh_inputs *in = &refresh->in;
    switch (refresh->state) {
    case REFRESH_IDLE:
        if ((in->request && in->granted) || (!in->master_n && !in->refresh_n_i)) {
            refresh->state = REFRESH_SETUP;
            refresh->out.detect = !refresh->out.detect;
        }
        break;
    case REFRESH_SAMPLE:
        if (in->io_ch_rdy) {
            refresh->state = REFRESH_IDLE;
            refresh->out.row++;
        }
        break;
    default: refresh->state++;
    }
}

void at_refresh_tick(at_refresh *refresh)
{
    if (!refresh->in.clk_fall)
        return;
    if (refresh->in.reset)
        refresh->state = REFRESH_IDLE;
    else
        advance(refresh);
    refresh->out.refresh_n = refresh->state == REFRESH_IDLE;
    refresh->out.memr_n = refresh->state < REFRESH_STROBE;
}
