#include "glue/at_crystals.h"
#include "bus.h"
#include "check.h"

static void an_eighth_of_a_second_has_4096_periods_of_the_watch_crystal(bench *b)
{
    const at_crystals_outputs *out = &((at_crystals *)bench_state(b))->out;
    unsigned periods = 0, steps = 0;
    for (unsigned tick = 0; tick < CRYSTAL_HZ / 8 + PS2_STEP_TICKS; tick++) {
        bench_tick(b);
        periods += out->osc;
        steps += out->step;
    }
    CHECK_EQ(periods, 32768 / 8);
    CHECK_BETWEEN(steps, 125000 / 6 - 25, 125000 / 6); /* of 6 us, and a thousandth more */
}

static const test_case cases[] = {
    TEST(an_eighth_of_a_second_has_4096_periods_of_the_watch_crystal)};
const test_suite at_crystals_suite = SUITE(&at_crystals_part, cases);
