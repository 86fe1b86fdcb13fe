#include "cards/serial.h"
#include "check.h"
#include "stimulus/cycles.h"

static uint64_t when_sout_becomes(bench *b, bool level)
{
    const serial *card = bench_state(b);
    for (unsigned i = 0; card->out.sout != level; i++) {
        CHECK(i < 100000);
        bench_tick(b);
    }
    return bench_now(b);
}

static void a_divisor_of_12_gives_9600_baud(bench *b)
{
    write_port(b, 0x3FB, 0x80);
    write_port(b, 0x3F8, 12);
    write_port(b, 0x3F9, 0);
    write_port(b, 0x3FB, 0x03);
    write_port(b, 0x3F8, 0x00);
    uint64_t start = when_sout_becomes(b, false);
    CHECK_BETWEEN(when_sout_becomes(b, true) - start, 13423, 13424); /* 9 bits: 937.5 us */
}

/* The tick, of those with the card installed, in which the crystal's period number `n` ends. */
static uint64_t end_of_period(uint64_t n)
{
    return (n * CRYSTAL_HZ + SERIAL_CRYSTAL_HZ - 1) / SERIAL_CRYSTAL_HZ;
}

/* With a divisor of 1, an idle transmitter begins its start bit sixteen periods after a write. */
static void check_period(bench *b, uint64_t n, unsigned ticks_out)
{
    enum { WRITE_TICKS = STROBE_TICKS + 2 };
    bench_ticks(b, ticks_out + end_of_period(n - 16) + 1 - WRITE_TICKS - bench_now(b));
    write_port(b, 0x3F8, 0xFF);
    CHECK_EQ(when_sout_becomes(b, false) - ticks_out, end_of_period(n) + 1);
}

/* The two clocks meet every twentieth of a second. In that time one period ends exactly with a
 * tick, and one just after: the least error in the crystal's phase moves one of them. */
static void the_crystal_is_exact_and_stands_while_the_card_is_out(bench *b)
{
    enum { TIMES_OUT = 5 };
    serial *card = bench_state(b);
    for (unsigned i = 0; i < TIMES_OUT; i++) {
        bench_ticks(b, 1000);
        card->in.installed = false;
        bench_tick(b);
        card->in.installed = true;
    }
    write_port(b, 0x3FB, 0x80);
    write_port(b, 0x3F8, 1);
    write_port(b, 0x3FB, 0x00);
    uint64_t just_after = 1;
    while (just_after * SERIAL_PHASE_MODULUS % SERIAL_PHASE_STEP != 1)
        just_after++;
    check_period(b, just_after, TIMES_OUT);
    check_period(b, SERIAL_PHASE_STEP, TIMES_OUT);
}

static void out2_gates_the_interrupt_and_loopback_blocks_it(bench *b)
{
    const serial *card = bench_state(b);
    write_port(b, 0x3F9, 0x02);
    bench_tick(b);
    CHECK(!card->out.irq);
    write_port(b, 0x3FC, 0x08);
    bench_tick(b);
    CHECK(card->out.irq);
    write_port(b, 0x3FC, 0x1A);
    bench_tick(b);
    CHECK(!card->out.irq);
    CHECK_EQ(read_port(b, 0x3FE) & 0xF0, 0x90);
}

static void it_answers_as_com1_only(bench *b)
{
    serial *card = bench_state(b);
    CHECK_EQ(read_port(b, 0x3FA), 0x01);
    CHECK_EQ(read_port(b, 0x2FA), 0xFF);
    card->in.installed = false;
    CHECK_EQ(read_port(b, 0x3FA), 0xFF);
}

static void the_model_sleeps_while_the_line_is_idle(bench *b)
{
    (void)b;
    serial card;
    serial_init(&card);
    serial_tick(&card);
    CHECK_EQ(serial_quiet(&card), UINT32_MAX);
    card.in.sin = false;
    CHECK(serial_quiet(&card) < UINT32_MAX);
}

static const test_case cases[] = {
    TEST(a_divisor_of_12_gives_9600_baud),
    TEST(the_crystal_is_exact_and_stands_while_the_card_is_out),
    TEST(out2_gates_the_interrupt_and_loopback_blocks_it),
    TEST(it_answers_as_com1_only),
    TEST(the_model_sleeps_while_the_line_is_idle),
};
const test_suite serial_suite = SUITE(&serial_part, cases);
