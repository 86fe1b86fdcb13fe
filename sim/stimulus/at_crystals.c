/* The phase takes minutes to come within a few counts of its modulus by itself, so it is put there.
 */
#include "glue/at_crystals.h"
#include "parts.h"
#include "stimulus/rng.h"

enum { NEAR_BITS = 19 };

void at_crystals_fuzz(bench *b, rng *r)
{
    uint32_t brink = AT_OSC_MODULUS - AT_OSC_STEP, distance = rng_skewed(r, NEAR_BITS);
    bench_poke(b, "phase", rng_one_in(r, 2) ? brink + distance : brink - distance);
    bench_ticks(b, PS2_STEP_TICKS * (uint64_t)(1 + rng_skewed(r, 3)));
}
