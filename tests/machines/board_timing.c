/* The board's timing: cycles, waits, refresh and DMA. */
#include <string.h>

#include "machines/support/board_bench.h"

static void memory_takes_four_clocks_and_io_five(bench *b)
{
    started(b);
    CHECK_EQ(drive_cycle(b, CPU_MEMORY_WRITE, 0x1234, 0x5A).clocks, 4);
    CHECK_EQ(drive_cycle(b, CPU_MEMORY_READ, 0x1234, 0).clocks, 4);
    CHECK_EQ(drive_cycle(b, CPU_CODE, 0xFFFF0, 0).clocks, 4);
    CHECK_EQ(drive_cycle(b, CPU_IO_READ, 0x61, 0).clocks, 5);
    CHECK_EQ(drive_cycle(b, CPU_IO_WRITE, 0x300, 0).clocks, 5);
    CHECK_EQ(drive_cycle(b, CPU_INTA, 0, 0).clocks, 4);
}

/* A card that holds I/O CH RDY low for the first ticks of a command. */
static void be_slow(bench *b, void *state)
{
    unsigned *ticks_left = state;
    board *pc = bench_state(b);
    pc->in.io_ch_rdy = pc->system.out.channel.memr_n || *ticks_left == 0;
    *ticks_left -= !pc->in.io_ch_rdy;
}

static void io_ch_rdy_stretches_a_cycle_by_whole_clocks(bench *b)
{
    started(b);
    unsigned *ticks = bench_surround(b, be_slow, sizeof *ticks);
    for (unsigned waits = 1; waits < 8; waits++) {
        *ticks = waits * TICKS_PER_CLOCK;
        CHECK_EQ(drive_cycle(b, CPU_MEMORY_READ, 0xD0000, 0).clocks, 4 + waits);
    }
}

static void refresh_comes_every_72_clocks_and_steps_the_address(bench *b)
{
    board *pc = started(b);
    drive_start_refresh(b, REFRESH_DIVISOR);
    drive_to_refresh_request(b);
    uint64_t start = bench_now(b);
    unsigned address = pc->system.dma.channel[0].address;
    for (unsigned i = 0; i < 10; i++)
        drive_to_refresh_request(b);
    CHECK_EQ(bench_now(b) - start, 10 * 72 * TICKS_PER_CLOCK);
    CHECK_EQ(pc->system.dma.channel[0].address, address + 10);
}

/* Each clock as a logic analyser sees it, just before CLK rises; AEN changes on that rise. */
static void an_idle_bus_is_refreshed_as_on_a_real_pc(bench *b)
{
    board *pc = started(b);
    drive_start_refresh(b, REFRESH_DIVISOR);
    drive_to_refresh_request(b);
    char drq0[13] = "", aen[13] = "", ready[13] = "";
    for (unsigned clock = 0; clock < 12; clock++) {
        bench_tick(b);
        drq0[clock] = pc->system.timer.out.drq0 ? '1' : '0';
        ready[clock] = pc->out.ready ? '1' : '0';
        bench_ticks(b, 2);
        aen[clock] = pc->system.hold.out.aen ? '1' : '0';
    }
    CHECK(strcmp(drq0, "111110000000") == 0);
    CHECK(strcmp(aen, "001111100000") == 0);
    CHECK(strcmp(ready, "111100000011") == 0);
}

static void forbid_commands_under_aen(bench *b, void *state)
{
    (void)state;
    const system_board *system = &((board *)bench_state(b))->system;
    const bus8288_outputs *cpu = &system->controller.out;
    if (system->hold.out.aen)
        CHECK(cpu->mrdc_n && cpu->amwc_n && cpu->iorc_n && cpu->aiowc_n && !cpu->den);
}

static void refresh_costs_a_cycle_up_to_six_clocks(bench *b)
{
    started(b);
    bench_surround(b, forbid_commands_under_aen, 0);
    drive_start_refresh(b, REFRESH_DIVISOR);
    /* By the clock, from DRQ0, in which the cycle before has its T4. */
    const unsigned lost[] = {0, 6, 5, 4, 3, 2, 1, 0};
    for (unsigned t4 = 1; t4 < COUNT_OF(lost); t4++) {
        drive_to_refresh_request(b);
        drive_idle(b, t4);
        CHECK_EQ(drive_cycle(b, CPU_MEMORY_READ, 0, 0).clocks, 4 + lost[t4]);
        drive_to_refresh_request(b);
        drive_idle(b, t4);
        unsigned io = drive_cycle(b, CPU_IO_READ, 0x61, 0).clocks;
        CHECK_EQ(io, 5 + lost[t4]);
    }
}

static void lock_keeps_refresh_out_of_an_acknowledge(bench *b)
{
    board *pc = started(b);
    drive_start_refresh(b, REFRESH_DIVISOR);
    drive_to_refresh_request(b);
    drive_idle(b, 70);
    CHECK(!pc->system.timer.out.drq0);
    uint64_t start = bench_now(b);
    drive_acknowledge(b);
    CHECK_EQ(bench_now(b) - start, 9 * TICKS_PER_CLOCK);
    CHECK(pc->system.timer.out.drq0);
}

static void a_write_that_meets_a_refresh_lands_once(bench *b)
{
    started(b);
    drive_start_refresh(b, 5);
    for (unsigned i = 0; i < 400; i++) {
        drive_out(b, 0x04, (uint8_t)i);
        drive_idle(b, i % 7);
        drive_out(b, 0x04, (uint8_t)~i);
        CHECK_EQ(drive_in(b, 0x04), (uint8_t)i);
        CHECK_EQ(drive_in(b, 0x04), (uint8_t)~i);
    }
}

static void the_timer_tick_is_18_2_hz_and_the_beep_896(bench *b)
{
    board *pc = started(b);
    drive_out(b, 0x21, 0xFE);
    drive_out(b, 0x43, 0xB6);
    drive_out(b, 0x42, 0x33);
    drive_out(b, 0x42, 0x05);
    drive_out(b, 0x61, 0x4F);
    drive_out(b, 0x43, 0x36);
    drive_out(b, 0x40, 0);
    drive_out(b, 0x40, 0);
    uint64_t loaded = bench_now(b);
    CHECK_EQ(drive_acknowledge(b), 8); /* the control word raised OUT0 */
    drive_out(b, 0x20, 0x20);

    uint64_t last_rise = 0;
    uint64_t beep_ticks = 0;
    while (!pc->out.intr) {
        bool was_high = pc->system.wiring.out.speaker;
        drive_idle(b, 1);
        if (pc->system.wiring.out.speaker && !was_high) {
            beep_ticks = bench_now(b) - last_rise;
            last_rise = bench_now(b);
        }
    }
    CHECK_EQ(CRYSTAL_HZ * 10ULL / (bench_now(b) - loaded), 182);
    CHECK(beep_ticks != 0);
    CHECK_EQ(CRYSTAL_HZ / beep_ticks, 896);
}

/* A card on DMA channel 2 that gives 11h, 22h, ... or takes what it is given. */
typedef struct {
    unsigned count, strobe_ticks, terminal_counts;
    uint8_t taken[4];
    bool strobed;
} dma_card;

static void be_dma_card(bench *b, void *state)
{
    dma_card *card = state;
    board *pc = bench_state(b);
    const io_channel *bus = &pc->system.out.channel;
    bool strobed = !(pc->system.dma.out.dack & 4) && !(bus->ior_n && bus->iow_n);
    card->strobe_ticks += strobed;
    pc->in.channel_d = strobed && !bus->ior_n ? (uint8_t)(0x11 * (card->count + 1)) : BUS_FLOATING;
    if (strobed)
        card->terminal_counts |= (unsigned)bus->tc << card->count;
    if (card->strobed && !strobed)
        card->taken[card->count++ % 4] = bus->d_i;
    card->strobed = strobed;
}

static dma_card *transfer(bench *b, uint8_t mode, unsigned page_port, uint32_t address)
{
    dma_card *card = bench_surround(b, be_dma_card, sizeof *card);
    drive_out(b, page_port, (uint8_t)(address >> 16));
    drive_out(b, 0x04, (uint8_t)address);
    drive_out(b, 0x04, (uint8_t)(address >> 8));
    drive_out(b, 0x05, 2);
    drive_out(b, 0x05, 0);
    drive_out(b, 0x0B, mode);
    drive_out(b, 0x0A, 2);
    ((board *)bench_state(b))->in.drq = 4;
    drive_idle(b, 60);
    ((board *)bench_state(b))->in.drq = 0;
    return card;
}

static void dma_wraps_within_its_page_and_ends_with_tc(bench *b)
{
    started(b);
    const dma_card *card = transfer(b, 0x46, 0x85, 0x2FFFE); /* 85h is 81h */
    CHECK_EQ(card->count, 3);
    CHECK_EQ(card->terminal_counts, 4);
    CHECK_EQ(card->strobe_ticks, 3 * 9); /* S2 to S4, with one wait */
    CHECK_EQ(drive_read(b, 0x2FFFE), 0x11);
    CHECK_EQ(drive_read(b, 0x2FFFF), 0x22);
    CHECK_EQ(drive_read(b, 0x20000), 0x33);
    CHECK_EQ(drive_in(b, 0x08) & 0x0F, 4);
    CHECK_EQ(drive_in(b, 0x08) & 0x0F, 0);

    card = transfer(b, 0x4A, 0x81, 0x2FFFE);
    CHECK(memcmp(card->taken, "\x11\x22\x33", 3) == 0);
    CHECK_EQ(card->strobe_ticks, 3 * 6);
}

/* On the recording of a real PC these cycles take 8 to 13 clocks. */
static void cga_memory_waits_four_to_nine_clocks(bench *b)
{
    started(b);
    unsigned total = 0, least = 100, most = 0;
    for (unsigned phase = 0; phase < 16; phase++) {
        while (bench_now(b) / TICKS_PER_CLOCK % 16 != phase)
            drive_idle(b, 1);
        unsigned waits = drive_cycle(b, CPU_MEMORY_WRITE, 0xB8000, 0x41).clocks - 4;
        total += waits;
        least = waits < least ? waits : least;
        most = waits > most ? waits : most;
    }
    CHECK_EQ(least, 4);
    CHECK_EQ(most, 9);
    CHECK_EQ(total, 99); /* the published table has 3 at the one phase where the recording has 9 */
    CHECK_EQ(drive_read(b, 0xBC000), 0x41);
}

static const test_case cases[] = {
    TEST(memory_takes_four_clocks_and_io_five),
    TEST(io_ch_rdy_stretches_a_cycle_by_whole_clocks),
    TEST(refresh_comes_every_72_clocks_and_steps_the_address),
    TEST(an_idle_bus_is_refreshed_as_on_a_real_pc),
    TEST(refresh_costs_a_cycle_up_to_six_clocks),
    TEST(lock_keeps_refresh_out_of_an_acknowledge),
    TEST(a_write_that_meets_a_refresh_lands_once),
    TEST(the_timer_tick_is_18_2_hz_and_the_beep_896),
    TEST(dma_wraps_within_its_page_and_ends_with_tc),
    TEST(cga_memory_waits_four_to_nine_clocks),
};
const test_suite board_timing_suite = SUITE(&board_part, cases);
