/* The whole M24: the XT's cards keep real time on its 24 MHz tick. */
#include "machines/m24.h"
#include "check.h"
#include "pc/memory.h"
#include "stimulus/program.h"

enum { MICROSECOND = M24_CRYSTAL_HZ / 1000000, MILLISECOND = 1000 * MICROSECOND };

/* Starts a program, which halts at its end. */
static void start(bench *b, program *p)
{
    enum { RESET_VECTOR = PROGRAM_SIZE - 16, POWER_OFF_TICKS = 24 };
    EMIT(p, HLT);
    p->size = RESET_VECTOR;
    EMIT(p, JMP_FAR, 0, 0, 0, 0xFF);
    pc_load_bios(b, p->rom, sizeof p->rom);
    bench_ticks(b, POWER_OFF_TICKS);
    ((m24 *)bench_state(b))->in.power_good = true;
}

#define TICKS_WHILE(b, ticks, condition)                                                           \
    for ((ticks) = 0; (condition); (ticks)++) {                                                    \
        CHECK((ticks) < 10 * MILLISECOND);                                                         \
        bench_tick(b);                                                                             \
    }

static void a_bit_at_9600_baud_takes_its_time(bench *b)
{
    m24 *pc = bench_state(b);
    program p = {0};
    pc->in.connectors.has_serial = true;
    SEND(&p, SERIAL_BASE + UART_LCR, LCR_DLAB);
    SEND(&p, SERIAL_BASE + UART_DLL, 12);
    SEND(&p, SERIAL_BASE + UART_DLM, 0);
    SEND(&p, SERIAL_BASE + UART_LCR, 3);
    SEND(&p, SERIAL_BASE + UART_DATA, 0xFF);
    start(b, &p);
    unsigned ticks = 0;
    TICKS_WHILE(b, ticks, pc->slots.serial.out.sout)
    TICKS_WHILE(b, ticks, !pc->slots.serial.out.sout)
    CHECK_EQ(ticks, M24_CRYSTAL_HZ / 9600);
}

static void a_byte_of_a_360_kb_disk_passes_in_32_microseconds(bench *b)
{
    m24 *pc = bench_state(b);
    program p = {0};
    pc->in.connectors.has_floppy = true;
    pc->in.connectors.floppies[0] = (floppy_media){true, false, true, 40, 9};
    SEND(&p, FLOPPY_DOR, DOR_MOTOR_A);
    start(b, &p);
    unsigned ticks = 0;
    TICKS_WHILE(b, ticks, pc->slots.floppy.position < 1)
    TICKS_WHILE(b, ticks, pc->slots.floppy.position < 11)
    CHECK_EQ(ticks, 10 * 32 * MICROSECOND);
}

/* 24.2 us, and 11 us for each of 40.6 kilohms. */
static void a_stick_is_timed_as_in_a_pc(bench *b)
{
    m24 *pc = bench_state(b);
    program p = {0};
    pc->in.connectors.has_game_port = true;
    pc->in.connectors.stick_connected = 1;
    pc->in.connectors.stick_position = 100;
    SEND(&p, GAME_PORT_ADDRESS, 0);
    start(b, &p);
    unsigned ticks = 0;
    TICKS_WHILE(b, ticks, !(pc->slots.game_port.timing & 1))
    TICKS_WHILE(b, ticks, pc->slots.game_port.timing & 1)
    CHECK_BETWEEN(ticks, 469 * MICROSECOND, 473 * MICROSECOND);
}

static void the_mda_draws_16257_dots_a_millisecond(bench *b)
{
    m24 *pc = bench_state(b);
    program p = {0};
    pc->in.connectors.has_mda = true;
    start(b, &p);
    unsigned characters = 0;
    for (unsigned ticks = 0; ticks < MILLISECOND; ticks++) {
        bench_tick(b);
        characters += pc->slots.mda.out.strobe;
    }
    CHECK_BETWEEN(characters, 16257 / 9, 16257 / 9 + 1);
}

static const test_case cases[] = {
    TEST(a_bit_at_9600_baud_takes_its_time),
    TEST(a_byte_of_a_360_kb_disk_passes_in_32_microseconds),
    TEST(a_stick_is_timed_as_in_a_pc),
    TEST(the_mda_draws_16257_dots_a_millisecond),
};
const test_suite m24_suite = SUITE(&m24_part, cases);
