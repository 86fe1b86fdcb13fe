#include "cards/ps2_link.h"
#include "parts.h"

#define PART ps2_link
static const signal_entry signals[] = {
    OUTPUT(data, 8),
    OUTPUT(sent, 1),
    OUTPUT(received, 1),
    OUTPUT(damaged, 1),
    REGISTER("state", state, 2),
};

const part ps2_link_part = {INNER_PART(ps2_link, signals),
                            .title = "a device's end of a PS/2 cable"};
