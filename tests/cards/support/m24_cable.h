/* The cable between the M24's 8041 and its keyboard. A test has one of them on its bench, and the
 * model of the other. Steps come far closer together than in life. */
#ifndef TWINXT_TEST_M24_CABLE_H
#define TWINXT_TEST_M24_CABLE_H

#include "cards/m24_keyboard.h"
#include "check.h"
#include "chips/kbc8041.h"

enum { STEP_TICKS = 2, MILLISECOND = KBC8041_STEP_HZ / 1000 * STEP_TICKS, NOTHING = -1 };

static inline void join_cable(bench *b, kbc8041 *kbc, m24_keyboard *kbd)
{
    kbc->in.step = kbd->in.step = bench_now(b) % STEP_TICKS == 0;
    kbc->in.kbd_data_i = kbd->in.kbd_data_i = kbc->out.kbd_data_o && kbd->out.kbd_data_o;
    kbd->in.kbd_clk_i = kbc->out.kbd_clk_o;
}

static inline void press_key(bench *b, m24_keyboard *kbd, uint8_t code)
{
    CHECK(kbd->out.key_ready);
    kbd->in.key_code = code;
    kbd->in.key_valid = true;
    bench_tick(b);
    kbd->in.key_valid = false;
}

/* Whether a byte comes for the CPU within so many milliseconds. */
static inline bool await_byte(bench *b, const kbc8041 *kbc, unsigned milliseconds)
{
    for (unsigned i = 0; i < milliseconds * MILLISECOND && !kbc->out.obf; i++)
        bench_tick(b);
    return kbc->out.obf;
}

#endif
