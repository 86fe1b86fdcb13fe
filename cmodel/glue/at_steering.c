#include "glue/at_steering.h"

void at_steering_init(at_steering *steering)
{
    *steering = (at_steering){.in = {.ior_n = true,
                                     .iow_n = true,
                                     .memr_n = true,
                                     .memw_n = true,
                                     .drivers = WORD_FLOATING}};
    at_steering_settle(steering);
}

static void turn_swap_buffer(at_steering *steering)
{
    const at_steering_inputs *in = &steering->in;
    if (in->aen) {
        /* An 8-bit device and 16-bit memory. */
        steering->copy_up = in->a0 && in->wide && !in->memw_n;
        steering->copy_down = in->a0 && in->wide && !in->memr_n;
    } else {
        /* A 16-bit CPU or master and an 8-bit part. */
        steering->copy_up = in->a0 && !in->wide && !(in->memr_n && in->ior_n);
        steering->copy_down = in->a0 && !in->wide && !(in->memw_n && in->iow_n);
    }
}

static bool state_ends(const at_steering *steering)
{
    const at_steering_inputs *in = &steering->in;
    switch (steering->state) {
    case STEERING_WHOLE: return in->clk_fall && in->ready && at_steering_splits(in);
    case STEERING_GAP: return in->clk_rise;
    case STEERING_SECOND: return false;
    default: return in->clk_fall;
    }
}

void at_steering_clock(at_steering *steering)
{
    turn_swap_buffer(steering);
    if (!steering->in.cpu_command) {
        steering->state = STEERING_WHOLE;
    } else if (state_ends(steering)) {
        if (steering->state == STEERING_CLOSING)
            steering->low_byte = (uint8_t)steering->out.d;
        steering->state++;
    }
    steering->out.pause = steering->state == STEERING_GAP || steering->state == STEERING_TURNED;
    steering->out.second_half = steering->state >= STEERING_TURNED;
}

void at_steering_tick(at_steering *steering)
{
    at_steering_settle(steering);
    at_steering_clock(steering);
    at_steering_settle(steering);
}
