#include "machines/m24.h"
#include "parts.h"
#include "parts/connector_signals.h"
#include "parts/host_signals.h"

#define PART m24

static const signal_entry signals[] = {
    INPUT(power_good, 1),
    INPUT_AS("sw0", straps.sw0, 8),
    INPUT_AS("sw1", straps.sw1, 8),
    INPUT_AS("corrected", straps.corrected, 1),
    INPUT(retention, 32),
    INPUT(key_valid, 1),
    INPUT(key_code, 8),
    MOUSE_MOTION,
    CLOCK_SETTING,
    SLOT_CONNECTORS,
    CHILD("core.cpu", cpu, cpu8086),
    CHILD("core.system", system, m24_board),
    CHILD("core.kbc", kbc, kbc8041),
    CHILD("core.keyboard", keyboard, m24_keyboard),
    CHILD("core.rtc", rtc, rtc58174),
    CHILD("core.display", display, m24_display),
    CHILD("core.slots", slots, slots),
    CHILD("dram_low", dram[M24_LOW], dram4164),
    CHILD("dram_high", dram[M24_HIGH], dram4164),
    CHILD("rom_low", rom[M24_LOW], eprom),
    CHILD("rom_high", rom[M24_HIGH], eprom),
};

PART_FUNCTIONS(m24)

const part m24_part = {PART_BASICS(m24, signals), .title = "the whole M24",
                       .crystal_hz = M24_CRYSTAL_HZ};
