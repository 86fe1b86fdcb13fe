/* The M24's motherboard and memory expansion board: chapters 2 and 4 of its manual. */
#include "machines/support/m24_rig.h"

enum { CONTROL_A = 0x61, CONTROL_B = 0x62, NMI_ALLOWED = 0x80, REFRESH_COUNT = 18 };

static unsigned clocks(bench *b, cpu_status status, uint32_t address)
{
    return m24_byte_cycle(b, status, address, 0).clocks;
}

static void ram_needs_no_wait_and_rom_and_video_one(bench *b)
{
    m24_rig_up(b);
    CHECK_EQ(clocks(b, CPU_MEMORY_WRITE, 0x00000), 4);
    CHECK_EQ(clocks(b, CPU_MEMORY_READ, 0x9FFFF), 4);
    CHECK_EQ(clocks(b, CPU_CODE, 0xF0000), 5);
    CHECK_EQ(clocks(b, CPU_MEMORY_WRITE, 0xB8000), 5);
    CHECK_EQ(clocks(b, CPU_MEMORY_READ, 0xBFFFF), 5);
    CHECK_EQ(read_word(b, 0xFFFF0), ROM_WORD);
}

/* The numbers are ours: see m24_wait_logic.h. */
static void each_port_gets_the_waits_of_the_prom(bench *b)
{
    static const unsigned waits[][2] = {{0x008, 1}, {0x021, 1}, {0x040, 2}, {0x061, 2},
                                        {0x07F, 7}, {0x081, 1}, {0x379, 2}, {0x3DA, 2},
                                        {0x3F4, 2}, {0x3FD, 2}, {0xFC71, 7}};
    m24_rig_up(b);
    for (size_t i = 0; i < COUNT_OF(waits); i++)
        CHECK_EQ(clocks(b, CPU_IO_READ, waits[i][0]), 4 + waits[i][1]);
    CHECK_EQ(clocks(b, CPU_INTA, 0), 5);
}

static void a0_and_bhe_choose_the_bytes_of_a_word(bench *b)
{
    static const uint32_t on_either_board[] = {0x21234, 0x91234};
    m24_rig *rig = m24_rig_up(b);
    for (size_t i = 0; i < COUNT_OF(on_either_board); i++) {
        uint32_t a = on_either_board[i];
        write_word(b, a, 0xBEEF);
        CHECK_EQ(m24_byte_cycle(b, CPU_MEMORY_READ, a + 1, 0).data, 0xBE);
        m24_byte_cycle(b, CPU_MEMORY_WRITE, a + 1, 0x12);
        CHECK_EQ(read_word(b, a), 0x12EF);
        m24_byte_cycle(b, CPU_MEMORY_WRITE, a, 0x34);
        CHECK_EQ(read_word(b, a), 0x1234);
        CHECK_EQ(rig->dram[M24_HIGH].cells[a / 2], 0x112); /* two ones, and so a third */
        CHECK_EQ(rig->dram[M24_LOW].cells[a / 2], 0x034);
    }
}

static void the_switches_give_the_sizes_of_the_table(bench *b)
{
    static const unsigned kilobytes[][2] = {{1, 128}, {2, 256}, {3, 384}, {4, 512},
                                            {5, 640}, {8, 512}, {9, 640}};
    m24_rig_up(b);
    for (size_t i = 0; i < COUNT_OF(kilobytes); i++) {
        ((m24_board *)bench_state(b))->in.straps.sw0 = (uint8_t)kilobytes[i][0];
        uint32_t end = kilobytes[i][1] * 1024;
        write_word(b, end - 2, (uint16_t)i);
        write_word(b, end, (uint16_t)i);
        CHECK_EQ(read_word(b, end - 2), i);
        CHECK_EQ(read_word(b, end), M24_WORD_FLOATING);
    }
}

/* Reads the even byte, which is sound, and then the odd one. Returns port B. */
static uint8_t read_spoilt_word(bench *b, m24_rig *rig, uint32_t a)
{
    const m24_board *board = bench_state(b);
    m24_out(b, M24_PORT_NMI_MASK, NMI_ALLOWED);
    write_word(b, a, 0x5555);
    rig->dram[M24_HIGH].cells[a / 2] ^= 0x10;
    m24_byte_cycle(b, CPU_MEMORY_READ, a, 0);
    drive_idle(b, 2);
    CHECK(!board->interrupts.out.nmi);
    m24_byte_cycle(b, CPU_MEMORY_READ, a + 1, 0);
    drive_idle(b, 2);
    CHECK(board->interrupts.out.nmi);
    return m24_in(b, CONTROL_B) & (M24_STATUS_PARITY_ERROR | M24_STATUS_CHANNEL_CHECK);
}

static void bad_parity_on_the_motherboard_is_an_nmi(bench *b)
{
    CHECK_EQ(read_spoilt_word(b, m24_rig_up(b), 0x3FFFE), M24_STATUS_PARITY_ERROR);
    m24_out(b, CONTROL_A, M24_CONTROL_PARITY_OFF);
    CHECK_EQ(m24_in(b, CONTROL_B) & M24_STATUS_PARITY_ERROR, 0);
    CHECK(!((m24_board *)bench_state(b))->interrupts.out.nmi);
}

static void bad_parity_on_the_expansion_board_is_a_channel_check(bench *b)
{
    CHECK_EQ(read_spoilt_word(b, m24_rig_up(b), 0x40000), M24_STATUS_CHANNEL_CHECK);
    m24_out(b, CONTROL_A, M24_CONTROL_CHANNEL_CHECK_OFF);
    CHECK_EQ(m24_in(b, CONTROL_B) & M24_STATUS_CHANNEL_CHECK, 0);
}

static void refresh_reaches_every_row_in_two_milliseconds(bench *b)
{
    enum { TWO_MS = M24_CRYSTAL_HZ / 500 };
    m24_rig *rig = m24_rig_up(b);
    m24_start_refresh(b, REFRESH_COUNT);
    bench_ticks(b, TWO_MS);
    for (unsigned lane = 0; lane < M24_LANES; lane++)
        for (unsigned bank = 0; bank < M24_BANKS; bank++)
            for (unsigned row = 0; row < DRAM_REFRESH_ROWS; row++)
                CHECK(rig->dram[lane].opened_at[bank][row] > 0);
}

static void dma_moves_bytes_to_and_from_either_lane_with_one_wait(bench *b)
{
    enum { CHANNEL = 2, PAGE_PORT = 0x81, TICKS_AT_4_MHZ = 6 };
    m24_rig *rig = m24_rig_up(b);
    m24_board *board = bench_state(b);
    write_word(b, 0x71234, 0xBEEF);
    m24_out(b, PAGE_PORT, 7);
    for (unsigned type = DMA_READ; type >= DMA_WRITE; type -= DMA_WRITE) {
        rig->has_card = false;
        m24_start_dma(b, (uint8_t)(DMA_SINGLE | type | CHANNEL), 0x1234, 1);
        rig->has_card = true;
        for (unsigned bytes = 0; bytes < 2; bytes++) {
            board->in.drq = 1 << CHANNEL;
            drive_idle(b, 30);
        }
    }
    CHECK_EQ(rig->cycle_count, 4);
    CHECK_EQ(rig->cycles[0].d, 0xEF);
    CHECK_EQ(rig->cycles[1].d, 0xBE);
    CHECK_EQ(rig->cycles[1].ticks, 3 * TICKS_AT_4_MHZ); /* S2, S3 and SW */
    CHECK_EQ(read_word(b, 0x71234), ODD_ANSWER << 8 | EVEN_ANSWER);
}

static void ports_66h_and_67h_read_the_switches(bench *b)
{
    m24_board *board = m24_start_board(b);
    board->in.straps.sw0 = 0x85;
    board->in.straps.sw1 = 0x62;
    CHECK_EQ(m24_in(b, 0x66), 0x85);
    CHECK_EQ(m24_in(b, 0x67), 0x62);
    CHECK_EQ(m24_word_cycle(b, CPU_IO_READ, 0x66, 0).data, 0x6285);
    CHECK_EQ(m24_in(b, 0x63), BUS_FLOATING);
}

static void control_port_a_reads_back_until_a_reset(bench *b)
{
    m24_board *board = m24_start_board(b);
    m24_out(b, CONTROL_A, 0xA5);
    m24_out(b, CONTROL_B, 0xFF);
    CHECK_EQ(m24_in(b, CONTROL_A), 0xA5);
    play_reset(b, &board->in.power_good);
    CHECK_EQ(m24_in(b, CONTROL_A), 0);
}

static void the_8041_and_the_clock_chip_are_selected_as_in_the_tables(bench *b)
{
    m24_board *board = m24_start_board(b);
    for (unsigned port = 0x58; port < 0x88; port++) {
        m24_in(b, port);
        CHECK_EQ(!board->out.kbc_cs_n,
                 port == 0x60 || port == 0x64 || port == 0x68 || port == 0x6C);
        CHECK_EQ(!board->out.rtc_cs_n, port >= 0x70 && port <= 0x7F);
    }
}

static unsigned rises(bench *b, const bool *line, unsigned ticks)
{
    unsigned count = 0;
    for (bool before = *line; ticks > 0; ticks--, before = *line) {
        bench_tick(b);
        count += *line && !before;
    }
    return count;
}

static void the_speaker_follows_timer_2_at_1_2_mhz(bench *b)
{
    enum { DIVISOR = 120, MILLISECOND = M24_CRYSTAL_HZ / 1000 };
    m24_board *board = m24_start_board(b);
    m24_out(b, M24_PORT_PIT + PIT_CONTROL,
            PIT_COUNTER2 << 6 | PIT_LOW_BYTE << 4 | PIT_SQUARE_WAVE << 1);
    m24_out(b, M24_PORT_PIT + PIT_COUNTER2, DIVISOR);
    m24_out(b, CONTROL_A, M24_CONTROL_TIMER2_GATE);
    CHECK_EQ(rises(b, &board->ports.out.speaker, MILLISECOND), 0);
    m24_out(b, CONTROL_A, M24_CONTROL_TIMER2_GATE | M24_CONTROL_SPEAKER_DATA);
    drive_idle(b, 1);
    CHECK_EQ(rises(b, &board->ports.out.speaker, MILLISECOND), 1200 / DIVISOR);
}

static void the_slow_clocks_are_32768_hz_and_40_khz(bench *b)
{
    m24_board *board = m24_start_board(b);
    CHECK_EQ(rises(b, &board->timer.out.osc, M24_CRYSTAL_HZ / 128), 32768 / 128);
    CHECK_EQ(rises(b, &board->timer.out.step, M24_CRYSTAL_HZ / 1000), 40);
}

static void an_interrupt_gives_its_vector_on_the_low_lane(bench *b)
{
    m24_board *board = m24_start_board(b);
    socket_pins pins = m24_socket(b);
    m24_out(b, M24_PORT_PIC + PIC_DATA, 0);
    for (unsigned irq = 1; irq < 8; irq++) {
        board->in.irq = (uint8_t)(1U << irq);
        drive_idle(b, 2);
        CHECK(board->interrupts.out.intr);
        CHECK_EQ(play_acknowledge(b, &pins), M24_FIRST_VECTOR + irq);
        m24_out(b, M24_PORT_PIC + PIC_COMMAND, PIC_OCW2_EOI);
    }
}

static const test_case cases[] = {
    TEST(ram_needs_no_wait_and_rom_and_video_one),
    TEST(each_port_gets_the_waits_of_the_prom),
    TEST(a0_and_bhe_choose_the_bytes_of_a_word),
    TEST(the_switches_give_the_sizes_of_the_table),
    TEST(bad_parity_on_the_motherboard_is_an_nmi),
    TEST(bad_parity_on_the_expansion_board_is_a_channel_check),
    TEST(refresh_reaches_every_row_in_two_milliseconds),
    TEST(dma_moves_bytes_to_and_from_either_lane_with_one_wait),
    TEST(ports_66h_and_67h_read_the_switches),
    TEST(control_port_a_reads_back_until_a_reset),
    TEST(the_8041_and_the_clock_chip_are_selected_as_in_the_tables),
    TEST(the_speaker_follows_timer_2_at_1_2_mhz),
    TEST(the_slow_clocks_are_32768_hz_and_40_khz),
    TEST(an_interrupt_gives_its_vector_on_the_low_lane),
};
const test_suite m24_motherboard_suite = SUITE(&m24_board_part, cases);
