#include "machines/at.h"
#include "machines.h"
#include "parts.h"
#include "parts/connector_signals.h"
#include "parts/host_signals.h"

#define PART at

static const signal_entry signals[] = {
    INPUT(power_good, 1),
    INPUT_AS("ram_banks", straps.ram_banks, 4),
    INPUT_AS("colour", straps.colour, 1),
    INPUT(retention, 32),
    INPUT(key_valid, 1),
    INPUT(key_code, 8),
    MOUSE_MOTION,
    CLOCK_SETTING,
    INPUT(has_prototype16, 1),
    SLOT_CONNECTORS,
    CHILD("core.cpu", cpu, cpu8086),
    CHILD("core.system", system, at_board),
    CHILD("core.prototype16", prototype16, prototype16),
    CHILD("core.slots", slots, slots),
    CHILD("keyboard", keyboard, at_keyboard),
    CHILD("mouse", mouse, ps2_mouse),
    CHILD("dram_low", dram[AT_LOW], dram4164),
    CHILD("dram_high", dram[AT_HIGH], dram4164),
    CHILD("rom_low", rom[AT_LOW], eprom),
    CHILD("rom_high", rom[AT_HIGH], eprom),
};

PART_FUNCTIONS(at)
MACHINE_NARRATION(at)

const part at_part = {PART_BASICS(at, signals), .title = "the whole AT", .narrate = narrate,
                      .locate = locate, .fuzz = at_fuzz};
