#include "fpga/boards/support/ice40_pll.h"

#include "lockstep/part.h"

pin ice40_pll_pin(const circuit *fpga, const char *pll, const char *name)
{
    char path[64];
    snprintf(path, sizeof path, "%s.%s", pll, name);
    return circuit_pin(fpga, path);
}

/* The limits are those of Lattice's data sheet; the filter's ranges are those of icepll. */
double ice40_pll_mhz(const circuit *fpga, rule_book *rules, const char *pll, double in)
{
    static const double filter_limits[] = {10, 17, 26, 44, 66, 101, 133};
    double detector = in / (pin_get(ice40_pll_pin(fpga, pll, "divr")) + 1);
    double oscillator = detector * (pin_get(ice40_pll_pin(fpga, pll, "divf")) + 1);
    uint32_t filter = pin_get(ice40_pll_pin(fpga, pll, "filter_range"));
    require(rules, 0, pin_get(ice40_pll_pin(fpga, pll, "modelled")),
            "PLL: the model knows its set-up");
    require(rules, 0, in >= 10 && in <= 133, "PLL: the input's range");
    require(rules, 0, oscillator >= 533 && oscillator <= 1066, "PLL: the oscillator's range");
    require(rules, 0,
            filter >= 1 && filter < COUNT_OF(filter_limits) &&
                detector >= filter_limits[filter - 1] && detector < filter_limits[filter],
            "PLL: the phase detector's range");
    return oscillator / (1U << pin_get(ice40_pll_pin(fpga, pll, "divq")));
}
