#include "machines/board.h"
#include "narration.h"
#include "parts.h"
#include "parts/connector_signals.h"

#define PART board

static const signal_entry signals[] = {
    INPUT(power_good, 1),
    BOARD_STRAPS,
    INPUT(retention, 32),
    INPUT(s_n, 3),
    INPUT(lock_n, 1),
    INPUT(cpu_ad, 20),
    INPUT(channel_d, 8),
    INPUT(io_ch_rdy, 1),
    INPUT(io_ch_ck_n, 1),
    INPUT(irq, 8),
    INPUT(drq, 4),
    INPUT(kbd_clk_i, 1),
    INPUT(kbd_data_i, 1),
    INPUT(cassette_in, 1),
    CHILD("system", system, system_board),
    CHILD("dram", dram, dram4164),
    CHILD("rom", rom, eprom),
    CHILD("cga", cga, cga),
    OUTPUT(clk_rise, 1),
    OUTPUT(clk_fall, 1),
    OUTPUT(reset, 1),
    OUTPUT(ready, 1),
    OUTPUT(intr, 1),
    OUTPUT(nmi, 1),
    OUTPUT(d, 8),
};

PART_FUNCTIONS(board)

static bus_activity bus(const void *model)
{
    return system_board_activity(&((const board *)model)->system);
}

BUS_NARRATION(bus)

const part board_part = {PART_BASICS(board, signals), .title = "system board with DRAM and CGA",
                         .fuzz = board_fuzz, .narrate = narrate, .locate = locate};
