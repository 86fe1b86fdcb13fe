#include "glue/at_crystals.h"
#include "parts.h"

#define PART at_crystals

static const signal_entry signals[] = {OUTPUT(step, 1), OUTPUT(osc, 1),
                                       REGISTER("phase", phase, 22)};

PART_FUNCTIONS(at_crystals)

const part at_crystals_part = {PART_BASICS(at_crystals, signals),
                               .title = "AT keyboard and clock crystals", .fuzz = at_crystals_fuzz};
