#include "machines/xt.h"
#include "machines.h"
#include "parts.h"
#include "parts/connector_signals.h"

#define PART xt

static const signal_entry signals[] = {
    INPUT(power_good, 1),
    BOARD_STRAPS,
    INPUT(retention, 32),
    INPUT(key_valid, 1),
    INPUT(key_code, 8),
    INPUT(cassette_in, 1),
    SLOT_CONNECTORS,
    CHILD("core.cpu", cpu, cpu8088),
    CHILD("core.system", system, system_board),
    CHILD("core.keyboard", keyboard, keyboard),
    CHILD("core.slots", slots, slots),
    CHILD("dram", dram, dram4164),
    CHILD("rom", rom, eprom),
};

PART_FUNCTIONS(xt)
MACHINE_NARRATION(xt)

static void tick_again(void *model)
{
    xt_tick_again(model);
}

const part xt_part = {PART_BASICS(xt, signals), .title = "the whole PC", .narrate = narrate,
                      .locate = locate,         .fuzz = xt_fuzz,         .tick_again = tick_again};
