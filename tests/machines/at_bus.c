/* The AT's bus: wait states, byte steering, decoding, refresh and parity. */
#include "machines/support/at_bench.h"

static unsigned waits(bench *b, cpu_status status, uint32_t address, bool word)
{
    return at_cycle(b, status, address, 0, word).clocks - 4;
}

static void the_boards_memory_needs_no_wait(bench *b)
{
    started(b);
    CHECK_EQ(waits(b, CPU_MEMORY_WRITE, 0x9FFFE, true), 0);
    CHECK_EQ(waits(b, CPU_CODE, 0xFFFF0, true), 0);
    CHECK_EQ(read_word(b, 0xFFFF0), at_rig_rom(0xFFFF0));
    CHECK_EQ(read_byte(b, 0xC0001), at_rig_rom(0xC0000) >> 8);
}

static void a_16_bit_card_gets_one_wait_and_an_8_bit_card_four(bench *b)
{
    started(b);
    open_window(b, CARD_WINDOW, 0);
    CHECK_EQ(waits(b, CPU_MEMORY_READ, CARD_WINDOW, true), 1);
    CHECK_EQ(waits(b, CPU_IO_READ, PROTOTYPE16_ADDRESS, true), 1);
    CHECK_EQ(waits(b, CPU_MEMORY_READ, RIG_MEMORY, false), 4);
    CHECK_EQ(waits(b, CPU_IO_WRITE, RIG_PORTS + 1, false), 4);
    CHECK_EQ(waits(b, CPU_IO_READ, AT_PORT_B, false), 4);
}

static void zero_ws_leaves_16_bit_memory_no_wait_and_8_bit_cards_two(bench *b)
{
    at_rig *rig = started(b);
    open_window(b, CARD_WINDOW, PROTOTYPE16_QUICK);
    write_word(b, CARD_WINDOW, 0x1234);
    CHECK_EQ(waits(b, CPU_MEMORY_READ, CARD_WINDOW, true), 0);
    CHECK_EQ(read_word(b, CARD_WINDOW), 0x1234);
    rig->lines.zero_ws_n = false;
    CHECK_EQ(waits(b, CPU_MEMORY_READ, RIG_MEMORY, false), 2);
    CHECK_EQ(waits(b, CPU_MEMORY_READ, RIG_MEMORY, true), 7);
    CHECK_EQ(waits(b, CPU_IO_READ, PROTOTYPE16_ADDRESS, true), 1);
}

/* `calm` counts the command's ticks. */
static void be_slow(at_board *board, at_rig *rig)
{
    enum { SLOW_TICKS = 7 * TICKS_PER_CLOCK };
    rig->calm = board->out.channel.memr_n ? 0 : rig->calm + 1;
    rig->lines.io_ch_rdy = rig->calm == 0 || rig->calm > SLOW_TICKS;
}

static void io_ch_rdy_outranks_zero_ws(bench *b)
{
    at_rig *rig = started(b);
    rig->disturb = be_slow;
    rig->lines.zero_ws_n = false;
    CHECK_EQ(waits(b, CPU_MEMORY_READ, RIG_MEMORY, false), 7);
}

static void an_8_bit_card_gets_its_odd_bytes_on_the_low_lane(bench *b)
{
    at_rig *rig = started(b);
    at_out(b, RIG_PORTS + 3, 0x5A);
    write_byte(b, RIG_MEMORY + 5, 0xC3);
    CHECK(rig->bytes[2] == 0 && rig->bytes[3] == 0x5A && rig->bytes[5] == 0xC3);
    CHECK_EQ(read_byte(b, RIG_MEMORY + 3), 0x5A);
    CHECK_EQ(at_in(b, RIG_PORTS + 5), 0xC3);
}

static void a_word_for_an_8_bit_card_takes_two_commands(bench *b)
{
    at_rig *rig = started(b);
    /* Each has six clocks, and one lies between them; T1 and T4 come once. */
    CHECK_EQ(at_cycle(b, CPU_MEMORY_WRITE, RIG_MEMORY + 6, 0xABCD, true).clocks, 15);
    CHECK(rig->bytes[6] == 0xCD && rig->bytes[7] == 0xAB);
    CHECK_EQ(at_cycle(b, CPU_IO_READ, RIG_PORTS + 6, 0, true).data, 0xABCD);
}

static void the_low_byte_of_a_word_goes_first(bench *b)
{
    started(b);
    at_out_word(b, AT_PORT_RTC_ADDRESS, 0x5A00 | RTC_FIRST_RAM);
    CHECK_EQ(at_in(b, AT_PORT_RTC_DATA), 0x5A);
}

static void a_byte_leaves_the_other_lane_of_16_bit_memory_alone(bench *b)
{
    started(b);
    open_window(b, CARD_WINDOW, 0);
    for (uint32_t address = 0x40000; address <= CARD_WINDOW; address += 0x60000) {
        write_word(b, address, 0x1122);
        write_byte(b, address + 1, 0x33);
        CHECK_EQ(read_word(b, address), 0x3322);
        write_byte(b, address, 0x44);
        CHECK_EQ(read_byte(b, address + 1), 0x33);
        CHECK_EQ(read_byte(b, address), 0x44);
    }
}

static void memory_answers_in_the_banks_that_are_fitted(bench *b)
{
    started(b);
    board_on(b)->in.straps.ram_banks = 7;
    for (uint32_t bank = 0; bank < 11; bank++)
        write_word(b, bank << 16 | 0x8182, bank * 0x101);
    for (uint32_t bank = 0; bank < 11; bank++)
        CHECK_EQ(read_word(b, bank << 16 | 0x8182), bank < 7 ? bank * 0x101 : WORD_FLOATING);
}

static void each_chip_fills_its_range_of_ports(bench *b)
{
    started(b);
    at_out(b, 0x21, 0x12);
    at_out(b, 0xA1, 0x34);
    at_out(b, 0x6F, 0x0C);
    at_out_word(b, 0x7E, 0x5600 | RTC_FIRST_RAM);
    CHECK_EQ(at_in(b, 0x3F), 0x12);
    CHECK_EQ(at_in(b, 0xFCBF), 0x34);
    CHECK_EQ(at_in(b, 0x61) & PORT_B_CONTROL, 0x0C);
    CHECK_EQ(at_in(b, 0x71), 0x56);
    CHECK_EQ(at_in(b, 0x121), BUS_FLOATING);
    CHECK_EQ(at_in(b, 0xE1), BUS_FLOATING);
}

static void a20_passes_only_while_the_8042_allows_it(bench *b)
{
    at_rig *rig = started(b);
    write_word(b, 0x00010, 0x1111);
    open_window(b, 0x100000, 0);
    board_on(b)->in.cpu_a20 = true;
    write_word(b, 0x00010, 0x2222);
    CHECK_EQ(read_word(b, 0x00010), 0x2222);

    /* The XT's connector has no command beyond the first megabyte. */
    write_byte(b, RIG_MEMORY, 0x33);
    CHECK_EQ(rig->bytes[0], 0);

    tell_8042(b, AT_PORT_KBC_COMMAND, KBC_WRITE_OUTPUT_PORT);
    tell_8042(b, AT_PORT_KBC_DATA, 0xDD);
    CHECK_EQ(read_word(b, 0x00010), 0x1111);
}

static void the_8042_resets_the_cpu_alone_for_6_us(bench *b)
{
    started(b);
    const at_board *board = board_on(b);
    at_out(b, AT_PORT_KBC_COMMAND, 0xFE);
    unsigned ticks = 0;
    for (unsigned i = 0; i < 3 * PS2_STEP_TICKS; i++) {
        ticks += board->out.cpu_reset;
        CHECK(!board->clock.out.reset);
        bench_tick(b);
    }
    CHECK_BETWEEN(ticks * 1000000000LL / CRYSTAL_HZ, 5800, 6200);
}

static void await_refresh(bench *b)
{
    unsigned level = at_in(b, AT_PORT_B) & PORT_B_REFRESH_DETECT;
    for (unsigned reads = 0; (at_in(b, AT_PORT_B) & PORT_B_REFRESH_DETECT) == level; reads++)
        CHECK(reads < REFRESH_CLOCKS && !board_on(b)->dma2.out.hrq);
}

static void bit_4_of_port_b_toggles_every_15_us_with_no_help_from_dma(bench *b)
{
    started(b);
    at_start_refresh(b, REFRESH_COUNT);
    await_refresh(b);
    uint64_t start = bench_now(b);
    uint8_t row = board_on(b)->refresh.out.row;
    for (unsigned i = 0; i < 100; i++)
        await_refresh(b);
    CHECK_BETWEEN((bench_now(b) - start) * 1000000 / CRYSTAL_HZ, 1505, 1511);
    CHECK_EQ(board_on(b)->refresh.out.row, row + 100);
}

enum { FIVE_MILLISECONDS = CRYSTAL_HZ / TICKS_PER_CLOCK / 200 };

static at_rig *with_forgetful_dram(bench *b)
{
    at_rig *rig = started(b);
    rig->dram[AT_LOW].in.retention = rig->dram[AT_HIGH].in.retention = DRAM_DATA_SHEET_RETENTION;
    return rig;
}

static void refresh_keeps_every_row_of_both_lanes(bench *b)
{
    with_forgetful_dram(b);
    at_start_refresh(b, REFRESH_COUNT);
    for (unsigned row = 0; row < DRAM_REFRESH_ROWS; row++)
        write_word(b, 0x90000 + 2 * row, 0x8100 + row);
    drive_idle(b, FIVE_MILLISECONDS);
    for (unsigned row = 0; row < DRAM_REFRESH_ROWS; row++)
        CHECK_EQ(read_word(b, 0x90000 + 2 * row), 0x8100 + row);
    CHECK_EQ(at_in(b, AT_PORT_B) & PORT_B_PARITY_ERROR, 0);
}

static void without_refresh_the_memory_rots(bench *b)
{
    with_forgetful_dram(b);
    write_word(b, 0x90000, 0x8181);
    drive_idle(b, FIVE_MILLISECONDS);
    CHECK_EQ(read_word(b, 0x90000), 0);
    CHECK(at_in(b, AT_PORT_B) & PORT_B_PARITY_ERROR);
}

static void a_parity_error_on_either_lane_is_an_nmi_unless_masked(bench *b)
{
    started(b);
    const bool *nmi = &board_on(b)->interrupts.out.nmi;
    for (uint32_t lane = 0; lane < AT_LANES; lane++) {
        uint32_t word = 0x1000 + 2 * lane;
        write_byte(b, word + (lane ^ 1), 0);
        read_byte(b, word + (lane ^ 1));
        CHECK_EQ(at_in(b, AT_PORT_B) & PORT_B_PARITY_ERROR, 0);
        read_word(b, word);
        CHECK(at_in(b, AT_PORT_B) & PORT_B_PARITY_ERROR && !*nmi);
        at_out(b, AT_PORT_RTC_ADDRESS, 0x00);
        CHECK(*nmi);
        at_out(b, AT_PORT_RTC_DATA, 0x80);
        CHECK(*nmi);
        at_out(b, AT_PORT_RTC_ADDRESS, 0x80);
        CHECK(!*nmi);
        at_out(b, AT_PORT_B, PORT_B_PARITY_OFF);
        at_out(b, AT_PORT_B, 0);
    }
}

static void a_channel_check_stays_until_bit_3_clears_it(bench *b)
{
    at_rig *rig = started(b);
    const bool *nmi = &board_on(b)->interrupts.out.nmi;
    at_out(b, AT_PORT_RTC_ADDRESS, 0x00);
    rig->lines.io_ch_ck_n = false;
    drive_idle(b, 1);
    rig->lines.io_ch_ck_n = true;
    CHECK(at_in(b, AT_PORT_B) & PORT_B_CHANNEL_CHECK && *nmi);
    at_out(b, AT_PORT_B, PORT_B_CHANNEL_CHECK_OFF);
    CHECK(!(at_in(b, AT_PORT_B) & PORT_B_CHANNEL_CHECK) && !*nmi);
}

static const test_case cases[] = {
    TEST(the_boards_memory_needs_no_wait),
    TEST(a_16_bit_card_gets_one_wait_and_an_8_bit_card_four),
    TEST(zero_ws_leaves_16_bit_memory_no_wait_and_8_bit_cards_two),
    TEST(io_ch_rdy_outranks_zero_ws),
    TEST(an_8_bit_card_gets_its_odd_bytes_on_the_low_lane),
    TEST(a_word_for_an_8_bit_card_takes_two_commands),
    TEST(the_low_byte_of_a_word_goes_first),
    TEST(a_byte_leaves_the_other_lane_of_16_bit_memory_alone),
    TEST(memory_answers_in_the_banks_that_are_fitted),
    TEST(each_chip_fills_its_range_of_ports),
    TEST(a20_passes_only_while_the_8042_allows_it),
    TEST(the_8042_resets_the_cpu_alone_for_6_us),
    TEST(bit_4_of_port_b_toggles_every_15_us_with_no_help_from_dma),
    TEST(refresh_keeps_every_row_of_both_lanes),
    TEST(without_refresh_the_memory_rots),
    TEST(a_parity_error_on_either_lane_is_an_nmi_unless_masked),
    TEST(a_channel_check_stays_until_bit_3_clears_it),
};
const test_suite at_bus_suite = SUITE(&at_board_part, cases);
