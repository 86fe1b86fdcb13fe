/* The AT's two 8237s, their page registers, and bus masters. */
#include "machines/support/at_bench.h"

enum { PLENTY = 300 }; /* of clocks, for a few transfers */

static void transfer(bench *b, unsigned channel, unsigned type, uint32_t address, unsigned count)
{
    at_rig *rig = bench_surroundings(b);
    at_set_up_dma(b, channel, DMA_SINGLE | type, address, count);
    rig->moved = 0;
    rig->lines.drq = (uint8_t)(1U << channel);
    drive_idle(b, PLENTY);
    CHECK(rig->moved == count && rig->lines.drq == 0);
}

static void all_sixteen_page_registers_read_back(bench *b)
{
    started(b);
    for (unsigned i = 0; i < AT_PAGE_REGISTERS; i++)
        at_out(b, 0x80 + i, 0xF0 - 13 * i);
    for (unsigned i = 0; i < AT_PAGE_REGISTERS; i++)
        CHECK_EQ(at_in(b, 0x90 + i), 0xF0 - 13 * i);
}

static void each_of_the_seven_channels_has_its_own_page(bench *b)
{
    at_rig *rig = started(b);
    rig->card.in.installed = false; /* it would answer on channel 5 too */
    for (unsigned channel = 0; channel < 8; channel++) {
        if (channel == AT_CASCADE_CHANNEL)
            continue;
        uint32_t address = (channel + 1) << 16 | 0x4320;
        rig->words[0] = (uint16_t)(0x50 + channel);
        transfer(b, channel, DMA_WRITE, address, 1);
        CHECK_EQ(read_byte(b, address), 0x50 + channel);
    }
}

static void an_8_bit_channel_reaches_both_lanes_of_the_memory(bench *b)
{
    at_rig *rig = started(b);
    write_word(b, 0x2000, 0xEEEE);
    write_word(b, 0x2002, 0xEEEE);
    rig->words[0] = 0x11;
    rig->words[1] = 0x22;
    transfer(b, 1, DMA_WRITE, 0x2001, 2);
    CHECK_EQ(read_word(b, 0x2000), 0x11EE);
    CHECK_EQ(read_word(b, 0x2002), 0xEE22);
    transfer(b, 3, DMA_READ, 0x2000, 3);
    CHECK(rig->words[0] == 0xEE && rig->words[1] == 0x11 && rig->words[2] == 0x22);
}

static void with_8_bit_memory_it_stays_on_the_low_lane(bench *b)
{
    at_rig *rig = started(b);
    rig->words[0] = 0x77;
    rig->bytes[5] = 0x99;
    transfer(b, 0, DMA_WRITE, RIG_MEMORY + 3, 1);
    transfer(b, 0, DMA_READ, RIG_MEMORY + 5, 1);
    CHECK(rig->bytes[3] == 0x77 && rig->words[0] == 0x99);
}

static void an_8_bit_channel_wraps_within_64_kb(bench *b)
{
    at_rig *rig = started(b);
    rig->words[1] = 0x42;
    transfer(b, 2, DMA_WRITE, 0x3FFFF, 2);
    CHECK_EQ(read_byte(b, 0x30000), 0x42);
}

static void a_16_bit_channel_counts_words_and_wraps_within_128_kb(bench *b)
{
    at_rig *rig = started(b);
    rig->words[0] = 0x1122;
    rig->words[1] = 0x3344;
    transfer(b, 6, DMA_WRITE, 0x2FFFE, 2);
    CHECK(read_word(b, 0x2FFFE) == 0x1122 && read_word(b, 0x30000) == 0x3344);
    transfer(b, 7, DMA_WRITE, 0x5FFFE, 2);
    CHECK(read_word(b, 0x5FFFE) == 0x1122 && read_word(b, 0x40000) == 0x3344);
    transfer(b, 5, DMA_READ, 0x30000, 1);
    CHECK_EQ(rig->words[0], 0x3344);
}

static void dma_reaches_all_16_mb(bench *b)
{
    at_rig *rig = started(b);
    open_window(b, 0xF20000, 0);
    write_word(b, 0x20002, 0x1111);
    rig->words[0] = 0xBEEF;
    transfer(b, 6, DMA_WRITE, 0xF20002, 1);
    transfer(b, 1, DMA_READ, 0xF20003, 1);
    CHECK(rig->card.buffer[1] == 0xBEEF && rig->words[0] == 0xBE);
    CHECK_EQ(read_word(b, 0x20002), 0x1111);
}

static void channels_0_to_3_get_the_bus_only_through_channel_4(bench *b)
{
    at_rig *rig = started(b);
    at_out(b, AT_PORT_DMA2 + 2 * DMA_SINGLE_MASK, DMA_SET_BIT);
    at_set_up_dma(b, 2, DMA_SINGLE | DMA_WRITE, 0, 1);
    rig->lines.drq = 1 << 2;
    drive_idle(b, PLENTY);
    CHECK_EQ(rig->moved, 0);
    CHECK_EQ(at_in(b, AT_PORT_DMA2 + 2 * DMA_STATUS), 0x10); /* channel 4 is asking */
    at_out(b, AT_PORT_DMA2 + 2 * DMA_SINGLE_MASK, 0);
    drive_idle(b, PLENTY);
    CHECK_EQ(rig->moved, 1);
}

/* A channel drops its request when it has been served, so those that are left show the order.
 * The first 8237 lets go after each transfer, and the second's own channels then get a turn. */
static void channel_0_goes_first_and_each_8237_serves_in_order(bench *b)
{
    at_rig *rig = started(b);
    for (unsigned channel = 0; channel < 8; channel++)
        if (channel != AT_CASCADE_CHANNEL)
            at_set_up_dma(b, channel, DMA_SINGLE | DMA_READ, 0, 1);
    unsigned served[7], count = 0, before = rig->lines.drq = 0xEF;
    for (unsigned clocks = 0; clocks < PLENTY; clocks++) {
        drive_idle(b, 1);
        if (rig->lines.drq != before)
            served[count++] = before ^ rig->lines.drq;
        before = rig->lines.drq;
    }
    CHECK(count == 7 && served[0] == 1);
    unsigned last_narrow = 0, last_wide = 0;
    for (unsigned i = 0; i < count; i++) {
        unsigned *last = served[i] <= DMA_ALL_CHANNELS ? &last_narrow : &last_wide;
        CHECK(served[i] > *last);
        *last = served[i];
    }
}

static void a_word_of_a_block_takes_four_clocks_of_the_8237(bench *b)
{
    at_rig *rig = started(b);
    at_set_up_dma(b, 5, DMA_BLOCK | DMA_READ, 0, 10);
    rig->lines.drq = 1 << 5;
    unsigned clocks = 0;
    for (unsigned i = 0; i < PLENTY; i++) {
        drive_idle(b, 1);
        clocks += rig->moved >= 1 && rig->moved < 10;
    }
    CHECK_EQ(clocks, 9 * 4 * 2); /* S2, S3, one wait and S4, at half the CPU's clock */
}

static void refresh_gets_in_between_single_transfers_but_not_into_a_block(bench *b)
{
    at_rig *rig = started(b);
    const uint8_t *row = &board_on(b)->refresh.out.row;
    at_start_refresh(b, REFRESH_COUNT);
    for (unsigned service = DMA_SINGLE; service <= DMA_BLOCK; service += DMA_SINGLE) {
        at_set_up_dma(b, 7, service | DMA_READ, 0, 40);
        rig->moved = 0;
        rig->lines.drq = 1 << 7;
        for (unsigned i = 0; i < PLENTY && rig->moved == 0; i++)
            drive_idle(b, 1);
        uint8_t first = *row;
        drive_idle(b, 4 * REFRESH_CLOCKS);
        CHECK_BETWEEN(rig->moved, 10, 39);
        CHECK_EQ(*row - first > 2, service == DMA_SINGLE);
        CHECK_EQ(*row == first, service == DMA_BLOCK);
        drive_idle(b, 3 * PLENTY);
    }
}

static void run_master(bench *b, uint32_t address, unsigned control)
{
    at_out(b, PROTOTYPE16_PAGES, address >> 16);
    at_out_word(b, PROTOTYPE16_ADDRESS, address);
    at_out_word(b, PROTOTYPE16_POINTER, 0x0100);
    at_out_word(b, PROTOTYPE16_CONTROL, PROTOTYPE16_GO | PROTOTYPE16_MASTER | control);
    drive_idle(b, PLENTY);
    CHECK(at_in(b, PROTOTYPE16_CONTROL) & PROTOTYPE16_DONE);
}

static void a_master_on_a_cascaded_channel_reads_and_writes_memory(bench *b)
{
    started(b);
    write_word(b, 0x12344, 0xCAFE);
    write_word(b, 0x12346, 0xF00D);
    at_set_up_dma(b, PROTOTYPE16_DMA, DMA_CASCADE, 0, 1);
    run_master(b, 0x12344, 0);
    run_master(b, 0x87650, PROTOTYPE16_STORE);
    CHECK(read_word(b, 0x87650) == 0xCAFE && read_word(b, 0x87652) == 0xF00D);
}

/* The test itself as the master of channel 6. */
static at_rig *take_bus(bench *b)
{
    at_rig *rig = started(b);
    at_set_up_dma(b, 6, DMA_CASCADE, 0, 1);
    rig->lines.drq = 1 << 6;
    drive_idle(b, 20);
    CHECK(board_on(b)->out.channel.dack_n == 0xBF && board_on(b)->out.channel.aen);
    rig->lines.master.master_n = false;
    drive_idle(b, 1);
    return rig;
}

static void master_takes_aen_away_so_that_ports_answer(bench *b)
{
    at_rig *rig = take_bus(b);
    CHECK(!board_on(b)->out.channel.aen);
    rig->lines.master.a = AT_PORT_PIC1 + PIC_DATA;
    rig->lines.master.sbhe_n = rig->lines.master.ior_n = false;
    drive_idle(b, 2);
    CHECK_EQ(board_on(b)->steering.out.d >> 8, 0xFB);
}

static void a_master_asks_for_refresh_by_pulling_its_line(bench *b)
{
    at_rig *rig = take_bus(b);
    rig->lines.master.refresh_n = false;
    drive_idle(b, 2);
    rig->lines.master.refresh_n = true;
    CHECK(!board_on(b)->out.channel.memr_n && board_on(b)->out.channel.aen);
    drive_idle(b, 10);
    CHECK_EQ(board_on(b)->refresh.out.row, 1);
}

static const test_case cases[] = {
    TEST(all_sixteen_page_registers_read_back),
    TEST(each_of_the_seven_channels_has_its_own_page),
    TEST(an_8_bit_channel_reaches_both_lanes_of_the_memory),
    TEST(with_8_bit_memory_it_stays_on_the_low_lane),
    TEST(an_8_bit_channel_wraps_within_64_kb),
    TEST(a_16_bit_channel_counts_words_and_wraps_within_128_kb),
    TEST(dma_reaches_all_16_mb),
    TEST(channels_0_to_3_get_the_bus_only_through_channel_4),
    TEST(channel_0_goes_first_and_each_8237_serves_in_order),
    TEST(a_word_of_a_block_takes_four_clocks_of_the_8237),
    TEST(refresh_gets_in_between_single_transfers_but_not_into_a_block),
    TEST(a_master_on_a_cascaded_channel_reads_and_writes_memory),
    TEST(master_takes_aen_away_so_that_ports_answer),
    TEST(a_master_asks_for_refresh_by_pulling_its_line),
};
const test_suite at_dma_suite = SUITE(&at_board_part, cases);
