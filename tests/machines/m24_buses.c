/* The M24's bus converter and bus arbiter: chapter 3 of its manual, and pages 2-28 to 2-30. */
#include "machines/support/m24_rig.h"

/* T1 to T4, when the PROM ends at count 8 or 15. */
enum { BYTE_CLOCKS = 4 + 8, WORD_CLOCKS = 4 + 15 };

static m24_rig *with_card(bench *b, bool corrected)
{
    m24_rig *rig = m24_rig_up(b);
    ((m24_board *)bench_state(b))->in.straps.corrected = corrected;
    rig->has_card = true;
    return rig;
}

static void check_cycle(const card_cycle *cycle, uint32_t a, uint8_t d)
{
    CHECK_EQ(cycle->a, a);
    CHECK_EQ(cycle->d, d);
}

static void a_byte_is_one_cycle_on_either_lane(bench *b)
{
    m24_rig *rig = with_card(b, false);
    CHECK_EQ(m24_byte_cycle(b, CPU_IO_WRITE, CARD_PORT, 0x5A).clocks, BYTE_CLOCKS);
    CHECK_EQ(m24_byte_cycle(b, CPU_MEMORY_WRITE, CARD_MEMORY + 1, 0xC3).clocks, BYTE_CLOCKS);
    CHECK_EQ(rig->cycle_count, 2);
    check_cycle(&rig->cycles[0], CARD_PORT, 0x5A);
    check_cycle(&rig->cycles[1], CARD_MEMORY + 1, 0xC3);
    CHECK_EQ(m24_in(b, CARD_PORT), EVEN_ANSWER);
    CHECK_EQ(m24_in(b, CARD_PORT + 1), ODD_ANSWER);
}

static void a_word_is_two_cycles_and_adchg_puts_the_odd_byte_first(bench *b)
{
    m24_rig *rig = with_card(b, false);
    CHECK_EQ(m24_word_cycle(b, CPU_IO_WRITE, CARD_PORT, 0xBEEF).clocks, WORD_CLOCKS);
    CHECK_EQ(rig->cycle_count, 2);
    check_cycle(&rig->cycles[0], CARD_PORT + 1, 0xBE);
    check_cycle(&rig->cycles[1], CARD_PORT, 0xEF);
    CHECK_EQ(rig->cycles[0].ticks, 5 * TICKS_PER_CLOCK); /* -CMDEN is low from count 4 to 8 */
    CHECK_EQ(read_word(b, CARD_MEMORY), ODD_ANSWER << 8 | EVEN_ANSWER);
}

static void the_correction_puts_the_even_byte_first(bench *b)
{
    m24_rig *rig = with_card(b, true);
    CHECK_EQ(m24_word_cycle(b, CPU_IO_WRITE, CARD_PORT, 0xBEEF).clocks, WORD_CLOCKS);
    CHECK_EQ(rig->cycle_count, 2);
    check_cycle(&rig->cycles[0], CARD_PORT, 0xEF);
    check_cycle(&rig->cycles[1], CARD_PORT + 1, 0xBE);
    CHECK_EQ(read_word(b, CARD_MEMORY), ODD_ANSWER << 8 | EVEN_ANSWER);
}

/* -RDYSMPL is low in the third clock of each strobe. */
static void irdy_stops_the_counter_in_both_cycles(bench *b)
{
    m24_rig *rig = with_card(b, true);
    for (unsigned waits = 0; waits < 4; waits++) {
        rig->slow_ticks = (2 + waits) * TICKS_PER_CLOCK;
        cycle_result result = m24_word_cycle(b, CPU_IO_READ, CARD_PORT, 0);
        CHECK_EQ(result.clocks, WORD_CLOCKS + 2 * waits);
        CHECK_EQ(result.data, ODD_ANSWER << 8 | EVEN_ANSWER);
    }
}

static void a_16_bit_board_is_not_converted(bench *b)
{
    m24_rig *rig = with_card(b, true);
    m24_board *board = bench_state(b);
    write_word(b, 0, 0);
    board->in.ch16_n = false;
    board->in.bus_d = 0xCAFE;
    cycle_result result = m24_word_cycle(b, CPU_IO_READ, CARD_PORT, 0);
    CHECK_EQ(result.clocks, 4);
    CHECK_EQ(result.data, 0xCAFE);
    CHECK_EQ(rig->cycle_count, 0);
}

static void the_rom_of_a_card_is_eight_bits_wide(bench *b)
{
    m24_rig_up(b);
    cycle_result result = m24_word_cycle(b, CPU_CODE, 0xC8000, 0);
    CHECK_EQ(result.clocks, WORD_CLOCKS);
    CHECK_EQ(result.data, ROM_WORD);
}

/* ---- The arbiter */

enum { ENOUGH_CLOCKS = 6, CHANNEL = 1 };

static void request_bus(bench *b, bool hrq, bool alternate)
{
    m24_master *ext = &((m24_board *)bench_state(b))->in.ext;
    ext->hrq = hrq;
    ext->alt = alternate;
    drive_idle(b, ENOUGH_CLOCKS);
}

/* A word, by the external master. */
static uint16_t master_cycle(bench *b, bool *command_n, uint32_t a, uint16_t d)
{
    m24_board *board = bench_state(b);
    board->in.ext.a = a;
    board->in.ext.d = d;
    *command_n = false;
    drive_idle(b, 4);
    while (!board->out.bus_ready)
        drive_idle(b, 1);
    d = board->converter.out.d;
    *command_n = true;
    drive_idle(b, 1);
    return d;
}

static void a_concurrent_processor_borrows_the_bus(bench *b)
{
    with_card(b, true);
    m24_board *board = bench_state(b);
    m24_commands *commands = &board->in.ext.commands;
    request_bus(b, true, false);
    CHECK(!board->arbiter.out.ext_ack_n && !board->clock.out.ready);
    master_cycle(b, &commands->memw_n, 0x52468, 0xF00D);
    CHECK_EQ(master_cycle(b, &commands->ior_n, CARD_PORT, M24_WORD_FLOATING),
             ODD_ANSWER << 8 | EVEN_ANSWER);
    request_bus(b, false, false);
    CHECK(board->arbiter.out.ext_ack_n && board->clock.out.ready);
    CHECK_EQ(read_word(b, 0x52468), 0xF00D);
}

static void an_alternate_processor_stops_the_cpu_until_a_reset_but_not_dma(bench *b)
{
    m24_board *board = m24_start_board(b);
    m24_start_refresh(b, 18);
    drive_idle(b, 40); /* for the first refresh */
    request_bus(b, true, true);
    CHECK(!board->arbiter.out.ext_ack_n);
    request_bus(b, false, false);
    unsigned rows = board->dma.channel[0].address;
    for (unsigned clock = 0; clock < 1200; clock++) {
        drive_idle(b, 1);
        CHECK(!board->clock.out.ready);
    }
    CHECK_EQ(board->dma.channel[0].address - rows, 10); /* one in 120 clocks */
    play_reset(b, &board->in.power_good);
    CHECK(board->clock.out.ready);
}

static void lock_keeps_the_bus_and_then_dma_goes_first(bench *b)
{
    m24_board *board = m24_start_board(b);
    const bus_arbiter_outputs *arbiter = &board->arbiter.out;
    m24_start_dma(b, DMA_SINGLE | DMA_VERIFY | CHANNEL, 0, 0);
    board->in.lock_n = false;
    board->in.drq = 1 << CHANNEL;
    request_bus(b, true, false);
    CHECK(board->dma.out.hrq && arbiter->cpu_grant);

    board->in.lock_n = true;
    drive_idle(b, 2);
    CHECK(arbiter->dma_hlda && arbiter->ext_ack_n);
    drive_idle(b, 20);
    CHECK(!arbiter->dma_hlda && !arbiter->ext_ack_n);
}

/* At every distance from a refresh. */
static void a_stalled_cycle_loses_neither_its_data_nor_its_waits(bench *b)
{
    unsigned stalled = 0;
    m24_rig_up(b);
    m24_start_refresh(b, 5);
    for (uint16_t turn = 0; turn < 100; turn++) {
        drive_idle(b, turn % 7U);
        write_word(b, 2U * turn, turn);
        m24_out(b, M24_PORT_PIC + PIC_DATA, (uint8_t)turn);
        cycle_result result = m24_word_cycle(b, CPU_MEMORY_READ, 2U * turn, 0);
        CHECK_EQ(result.data, turn);
        CHECK_EQ(m24_in(b, M24_PORT_PIC + PIC_DATA), turn);
        CHECK(m24_byte_cycle(b, CPU_IO_READ, M24_PORT_CLOCK, 0).clocks >= 4 + 7);
        stalled += result.clocks > 4;
    }
    CHECK(stalled > 10);
}

static const test_case cases[] = {
    TEST(a_byte_is_one_cycle_on_either_lane),
    TEST(a_word_is_two_cycles_and_adchg_puts_the_odd_byte_first),
    TEST(the_correction_puts_the_even_byte_first),
    TEST(irdy_stops_the_counter_in_both_cycles),
    TEST(a_16_bit_board_is_not_converted),
    TEST(the_rom_of_a_card_is_eight_bits_wide),
    TEST(a_concurrent_processor_borrows_the_bus),
    TEST(an_alternate_processor_stops_the_cpu_until_a_reset_but_not_dma),
    TEST(lock_keeps_the_bus_and_then_dma_goes_first),
    TEST(a_stalled_cycle_loses_neither_its_data_nor_its_waits),
};
const test_suite m24_buses_suite = SUITE(&m24_board_part, cases);
