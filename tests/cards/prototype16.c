#include "check.h"
#include "stimulus/prototype16_cycles.h"

enum { WINDOW = 0xA0000, IRQ10 = 10 << PROTOTYPE16_IRQ_SHIFT };

static prototype16 *opened(bench *b, unsigned control)
{
    write_register16(b, PROTOTYPE16_PAGES, WINDOW >> 8 | 0x12);
    write_register16(b, PROTOTYPE16_CONTROL, PROTOTYPE16_WINDOW | control);
    return card16(b);
}

static void store(bench *b, uint32_t address, uint16_t word)
{
    strobe16(b, &card16(b)->in.bus.memw_n, address, false, word);
}

static uint16_t load(bench *b, uint32_t address)
{
    return strobe16(b, &card16(b)->in.bus.memr_n, address, false, WORD_FLOATING);
}

static void a0_and_sbhe_pick_the_lanes_of_a_port(bench *b)
{
    isa_channel *bus = &card16(b)->in.bus;
    write_register16(b, PROTOTYPE16_ADDRESS, 0x1234);
    strobe16(b, &bus->iow_n, PROTOTYPE16_ADDRESS, true, 0xAA56);
    CHECK_EQ(read_register16(b, PROTOTYPE16_ADDRESS), 0x1256);
    strobe16(b, &bus->iow_n, PROTOTYPE16_ADDRESS + 1, false, 0x78AA);
    CHECK_EQ(read_register16(b, PROTOTYPE16_ADDRESS), 0x7856);
    CHECK_EQ(read_register16(b, PROTOTYPE16_ADDRESS + 1), 0x78FF);
    CHECK_EQ(strobe16(b, &bus->ior_n, PROTOTYPE16_ADDRESS, true, 0), 0xFF56);
}

static void iocs16_follows_the_address_alone(bench *b)
{
    prototype16 *card = card16(b);
    for (unsigned port = 0; port <= PORT_MASK; port++) {
        card->in.bus.a = port;
        bench_tick(b);
        CHECK_EQ(!card->out.iocs16_n, port >= 0x310 && port <= 0x317);
    }
}

static void the_window_repeats_the_buffer_through_its_64_kb(bench *b)
{
    prototype16 *card = opened(b, 0);
    store(b, WINDOW + 6, 0xBEEF);
    CHECK_EQ(load(b, WINDOW + 0xFE06), 0xBEEF);
    CHECK(!card->out.memcs16_n);
    CHECK_EQ(load(b, WINDOW + 0x100006), WORD_FLOATING);
    CHECK(card->out.memcs16_n);
    card->in.bus.refresh_n = false;
    CHECK_EQ(load(b, WINDOW + 6), WORD_FLOATING);
}

static void quick_asks_for_0ws_while_the_window_is_strobed(bench *b)
{
    prototype16 *card = opened(b, PROTOTYPE16_QUICK);
    card->in.bus.a = WINDOW;
    bench_tick(b);
    CHECK(card->out.zero_ws_n);
    card->in.bus.memr_n = false;
    bench_tick(b);
    CHECK(!card->out.zero_ws_n);
}

static void dma_moves_words_until_terminal_count(bench *b)
{
    prototype16 *card = opened(b, PROTOTYPE16_GO | IRQ10);
    store(b, WINDOW + 2, 0x2222);
    dma16(b, &card->in.bus.iow_n, 0x1111, false);
    CHECK(card->out.drq5 && card->out.irq == 0);
    CHECK_EQ(dma16(b, &card->in.bus.ior_n, WORD_FLOATING, true), 0x2222);
    CHECK(!card->out.drq5 && card->out.irq == 1 << 10);
    CHECK_EQ(load(b, WINDOW), 0x1111);
    CHECK_EQ(read_register16(b, PROTOTYPE16_POINTER), 2);
}

static void await(bench *b, const bool *line, bool level)
{
    for (unsigned ticks = 0; *line != level; ticks++) {
        CHECK(ticks < 20);
        bench_tick(b);
    }
}

static void a_master_drives_address_strobe_and_data_and_heeds_ready(bench *b)
{
    prototype16 *card = opened(b, 0);
    const isa_master *master = &card->out.master;
    store(b, WINDOW, 0x1111);
    store(b, WINDOW + 2, 0x2222);
    write_register16(b, PROTOTYPE16_ADDRESS, 0x3456);
    write_register16(b, PROTOTYPE16_POINTER, 0x0100);
    write_register16(b, PROTOTYPE16_CONTROL,
                     PROTOTYPE16_GO | PROTOTYPE16_MASTER | PROTOTYPE16_STORE);
    bench_ticks(b, 20);
    CHECK(master->master_n && card->out.drq5);

    acknowledge16(b, true);
    for (unsigned word = 0; word < 2; word++) {
        card->in.io_ch_rdy = false;
        await(b, &master->memw_n, false);
        bench_ticks(b, 30);
        CHECK(!master->memw_n && !master->master_n && !master->sbhe_n && master->memr_n);
        card->in.io_ch_rdy = true;
        await(b, &master->memw_n, true);
        CHECK_EQ(master->a, 0x123456 + 2 * word);
        CHECK_EQ(card->out.d_o, 0x1111 * (word + 1));
    }
    bench_tick(b);
    CHECK(master->master_n && !card->out.drq5);
}

static void check_pulls_the_channel_check_line_until_reset(bench *b)
{
    prototype16 *card = opened(b, PROTOTYPE16_CHECK);
    CHECK(!card->out.io_ch_ck_n);
    pulse_reset(b);
    CHECK(card->out.io_ch_ck_n);
}

static const test_case cases[] = {
    TEST(a0_and_sbhe_pick_the_lanes_of_a_port),
    TEST(iocs16_follows_the_address_alone),
    TEST(the_window_repeats_the_buffer_through_its_64_kb),
    TEST(quick_asks_for_0ws_while_the_window_is_strobed),
    TEST(dma_moves_words_until_terminal_count),
    TEST(a_master_drives_address_strobe_and_data_and_heeds_ready),
    TEST(check_pulls_the_channel_check_line_until_reset),
};
const test_suite prototype16_suite = SUITE(&prototype16_part, cases);
