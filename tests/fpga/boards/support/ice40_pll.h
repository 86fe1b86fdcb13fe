/* The iCE40's PLL, behind rtl/fpga/primitives/SB_PLL40_CORE.v. `pll` is the instance's path. */
#ifndef TWINXT_ICE40_PLL_H
#define TWINXT_ICE40_PLL_H

#include "fpga/support/circuit.h"
#include "fpga/support/rules.h"

pin ice40_pll_pin(const circuit *fpga, const char *pll, const char *name);

/* The frequency that its dividers make of `in`. */
double ice40_pll_mhz(const circuit *fpga, rule_book *rules, const char *pll, double in);

#endif
