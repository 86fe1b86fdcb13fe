#include "at_activity.h"
#include "parts.h"
#include "parts/host_signals.h"

#define PART at_board
#define CARDS(pin, bits) INPUT_AS(#pin, cards.pin, bits)
#define MASTER(pin, bits) INPUT_AS("master_" #pin, cards.master.pin, bits)
#define CHANNEL(pin, bits) OUTPUT_AS(#pin, channel.pin, bits)

/* The outputs are the nets that the board itself joins; the rest are its parts' pins. */
static const signal_entry signals[] = {
    INPUT(power_good, 1),
    INPUT_AS("ram_banks", straps.ram_banks, 4),
    INPUT_AS("colour", straps.colour, 1),
    INPUT(s_n, 3),
    INPUT(lock_n, 1),
    INPUT(bhe_n, 1),
    INPUT(cpu_ad, 20),
    INPUT(cpu_a20, 1),
    INPUT_AS("channel_d", cards.d, 16),
    CARDS(irq, 16),
    CARDS(drq, 8),
    CARDS(io_ch_rdy, 1),
    CARDS(io_ch_ck_n, 1),
    CARDS(memcs16_n, 1),
    CARDS(iocs16_n, 1),
    CARDS(zero_ws_n, 1),
    INPUT_AS("master_n", cards.master.master_n, 1),
    MASTER(a, 24),
    MASTER(sbhe_n, 1),
    MASTER(ior_n, 1),
    MASTER(iow_n, 1),
    MASTER(memr_n, 1),
    MASTER(memw_n, 1),
    MASTER(refresh_n, 1),
    INPUT_AS("md_low_i", md_i[AT_LOW], 9),
    INPUT_AS("md_high_i", md_i[AT_HIGH], 9),
    INPUT(rom_d, 16),
    INPUT(kbd_clk_i, 1),
    INPUT(kbd_data_i, 1),
    INPUT(aux_clk_i, 1),
    INPUT(aux_data_i, 1),
    CLOCK_SETTING,
    CHILD("clock8284", clock, clock8284),
    CHILD("bus8288", controller, bus8288),
    CHILD("at_waits", waits, at_waits),
    CHILD("at_steering", steering, at_steering),
    CHILD("at_address", address, at_address),
    CHILD("dram_low", dram[AT_LOW], dram_control),
    CHILD("dram_high", dram[AT_HIGH], dram_control),
    CHILD("dma_hold", hold, dma_hold),
    CHILD("at_arbiter", arbiter, at_arbiter),
    CHILD("at_refresh", refresh, at_refresh),
    CHILD("at_pages", pages, at_pages),
    CHILD("dma1", dma1, dma8237),
    CHILD("dma2", dma2, dma8237),
    CHILD("pic1", pic1, pic8259),
    CHILD("pic2", pic2, pic8259),
    CHILD("timer_logic", timer, timer_logic),
    CHILD("pit8254", pit, pit8254),
    CHILD("at_port_b", port_b, at_port_b),
    CHILD("interrupt_logic", interrupts, interrupt_logic),
    CHILD("at_crystals", crystals, at_crystals),
    CHILD("kbc8042", kbc, kbc8042),
    CHILD("rtc146818", rtc, rtc146818),
    CHANNEL(ior_n, 1),
    CHANNEL(iow_n, 1),
    CHANNEL(memr_n, 1),
    CHANNEL(memw_n, 1),
    CHANNEL(aen, 1),
    CHANNEL(tc, 1),
    CHANNEL(dack_n, 8),
    OUTPUT_AS("smemr_n", narrow.memr_n, 1),
    OUTPUT_AS("smemw_n", narrow.memw_n, 1),
    OUTPUT(bale, 1),
    OUTPUT(rom_cs_n, 1),
    OUTPUT(cpu_reset, 1),
};

PART_FUNCTIONS(at_board)

static bus_activity bus(const void *model)
{
    return at_board_activity(model);
}

BUS_NARRATION(bus)

const part at_board_part = {PART_BASICS(at_board, signals), .title = "AT system board",
                            .narrate = narrate, .locate = locate, .fuzz = at_board_fuzz};
