#include "machines/m24.h"
#include "machines.h"
#include "parts.h"
#include "parts/connector_signals.h"
#include "parts/host_signals.h"
#include "parts/m24_signals.h"

#define PART m24

static const signal_entry signals[] = {
    INPUT(power_good, 1),
    M24_STRAPS,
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
MACHINE_NARRATION(m24)

const part m24_part = {PART_BASICS(m24, signals), .title = "the whole M24",
                       .fuzz = m24_fuzz,          .narrate = narrate,
                       .locate = locate,          .crystal_hz = M24_CRYSTAL_HZ};
