/* The AT's two 8259s, and what the board wires to them. */
#include "machines/support/at_bench.h"

enum { READ_ISR = PIC_OCW3 | PIC_OCW3_RR | PIC_OCW3_RIS };

static at_rig *unmasked(bench *b, uint8_t master_icw4)
{
    at_rig *rig = at_rig_start(b);
    at_set_up_chips(b, master_icw4);
    at_out(b, AT_PORT_PIC1 + PIC_DATA, 0);
    at_out(b, AT_PORT_PIC2 + PIC_DATA, 0);
    return rig;
}

static bool interrupted(bench *b)
{
    drive_idle(b, 3);
    return board_on(b)->interrupts.out.intr;
}

static uint8_t acknowledge(bench *b)
{
    socket_pins pins = at_socket(b);
    CHECK(interrupted(b));
    return play_acknowledge(b, &pins);
}

static void end_interrupt(bench *b)
{
    at_out(b, AT_PORT_PIC2, PIC_OCW2_EOI);
    at_out(b, AT_PORT_PIC1, PIC_OCW2_EOI);
}

static unsigned in_service(bench *b)
{
    at_out(b, AT_PORT_PIC1, READ_ISR);
    at_out(b, AT_PORT_PIC2, READ_ISR);
    unsigned master = at_in(b, AT_PORT_PIC1);
    return (unsigned)at_in(b, AT_PORT_PIC2) << 8 | master;
}

static void the_slaves_lines_rank_between_irq1_and_irq3(bench *b)
{
    static const uint8_t vectors[] = {0x71, 0x72, 0x73, 0x74, 0x76, 0x77,
                                      0x0B, 0x0C, 0x0D, 0x0E, 0x0F};
    unmasked(b, PIC_ICW4_UPM)->lines.irq = 0xFFFF;
    for (size_t i = 0; i < sizeof vectors; i++) {
        CHECK_EQ(acknowledge(b), vectors[i]);
        CHECK(!interrupted(b));
        end_interrupt(b);
    }
    CHECK(!interrupted(b));
}

static void a_card_that_raises_irq2_is_heard_as_irq9(bench *b)
{
    unmasked(b, PIC_ICW4_UPM)->lines.irq = 1 << 2;
    CHECK_EQ(acknowledge(b), 0x71);
    CHECK_EQ(in_service(b), 1 << 9 | 1 << 2);
}

static void masking_irq2_masks_all_the_slaves_lines(bench *b)
{
    at_rig *rig = unmasked(b, PIC_ICW4_UPM);
    at_out(b, AT_PORT_PIC1 + PIC_DATA, 1 << 2);
    rig->lines.irq = 1 << 10;
    CHECK(!interrupted(b));
    at_out(b, AT_PORT_PIC1 + PIC_DATA, 0);
    CHECK_EQ(acknowledge(b), 0x72);
}

static void both_chips_need_their_end_of_interrupt(bench *b)
{
    at_rig *rig = unmasked(b, PIC_ICW4_UPM);
    rig->lines.irq = 1 << 10 | 1 << 11;
    CHECK_EQ(acknowledge(b), 0x72);
    at_out(b, AT_PORT_PIC1, PIC_OCW2_EOI);
    CHECK(!interrupted(b));
    at_out(b, AT_PORT_PIC2, PIC_OCW2_EOI);
    CHECK_EQ(acknowledge(b), 0x73);
}

static void a_higher_line_of_the_slave_nests_only_in_special_fully_nested_mode(bench *b)
{
    for (unsigned special = 0; special < 2; special++) {
        at_rig *rig = unmasked(b, special ? PIC_ICW4_UPM | PIC_ICW4_SFNM : PIC_ICW4_UPM);
        rig->lines.irq = 1 << 14;
        CHECK_EQ(acknowledge(b), 0x76);
        rig->lines.irq = 1 << 10;
        CHECK_EQ(interrupted(b), special);
    }
    CHECK_EQ(acknowledge(b), 0x72);
    CHECK_EQ(in_service(b), 1 << 14 | 1 << 10 | 1 << 2);
}

/* The request goes away as the first INTA pulse comes: too late for the master to notice. */
static void withdraw(at_board *board, at_rig *rig)
{
    if (board->controller.out.ale)
        rig->calm = 1;
    else if (rig->calm == 1)
        rig->lines.irq = 0;
}

static void a_request_that_vanishes_late_is_a_spurious_irq15(bench *b)
{
    at_rig *rig = unmasked(b, PIC_ICW4_UPM);
    rig->lines.irq = 1 << 10;
    rig->disturb = withdraw;
    CHECK_EQ(acknowledge(b), 0x77);
    CHECK_EQ(in_service(b), 1 << 2);
}

static void timer_0_is_irq0_and_can_be_read_back(bench *b)
{
    unmasked(b, PIC_ICW4_UPM);
    at_out(b, AT_PORT_PIT + PIT_CONTROL, 0x10);
    at_out(b, AT_PORT_PIT + PIT_COUNTER0, 10);
    CHECK(!interrupted(b));
    drive_idle(b, 11 * 4);
    CHECK_EQ(acknowledge(b), 0x08);
    at_out(b, AT_PORT_PIT + PIT_CONTROL, PIT_READ_BACK | PIT_READ_BACK_NO_COUNT | 2);
    CHECK_EQ(at_in(b, AT_PORT_PIT + PIT_COUNTER0), 0x90); /* OUT is high; the control word */
}

static void port_b_gates_timer_2_and_the_speaker(bench *b)
{
    started(b);
    const bool *speaker = &board_on(b)->port_b.out.speaker;
    at_out(b, AT_PORT_PIT + PIT_CONTROL, 0x90);
    at_out(b, AT_PORT_PIT + PIT_COUNTER2, 2);
    drive_idle(b, 40);
    CHECK_EQ(at_in(b, AT_PORT_B), 0);
    at_out(b, AT_PORT_B, PORT_B_TIMER2_GATE);
    drive_idle(b, 40);
    CHECK(at_in(b, AT_PORT_B) == (PORT_B_OUT2 | PORT_B_TIMER2_GATE) && !*speaker);
    at_out(b, AT_PORT_B, PORT_B_SPEAKER_DATA);
    CHECK(*speaker);
}

static void the_clock_chip_interrupts_on_irq8_1024_times_a_second(bench *b)
{
    unmasked(b, PIC_ICW4_UPM);
    at_out_word(b, AT_PORT_RTC_ADDRESS, (RTC_PIE | RTC_24_HOURS) << 8 | RTC_B);
    uint64_t times[3];
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        while (!interrupted(b))
            CHECK(bench_now(b) < CRYSTAL_HZ / 200);
        times[i] = bench_now(b);
        CHECK_EQ(acknowledge(b), 0x70);
        at_out(b, AT_PORT_RTC_ADDRESS, RTC_C);
        CHECK_EQ(at_in(b, AT_PORT_RTC_DATA), RTC_IRQF | RTC_PF);
        end_interrupt(b);
    }
    CHECK_BETWEEN(times[2] - times[1], CRYSTAL_HZ / 1024 - 100, CRYSTAL_HZ / 1024 + 100);
}

static void the_8042_has_irq1_for_the_keyboard_and_irq12_for_the_mouse(bench *b)
{
    unmasked(b, PIC_ICW4_UPM);
    tell_8042(b, AT_PORT_KBC_COMMAND, KBC_WRITE_RAM);
    tell_8042(b, AT_PORT_KBC_DATA, KBC_IRQ1_ON | KBC_IRQ12_ON);
    for (unsigned aux = 0; aux < 2; aux++) {
        tell_8042(b, AT_PORT_KBC_COMMAND, aux ? KBC_WRITE_AUX_BUFFER : KBC_WRITE_KEYBOARD_BUFFER);
        tell_8042(b, AT_PORT_KBC_DATA, 0x5A);
        CHECK_EQ(acknowledge(b), aux ? 0x74 : 0x09);
        CHECK_EQ(at_in(b, AT_PORT_KBC_DATA), 0x5A);
        end_interrupt(b);
    }
}

static const test_case cases[] = {
    TEST(the_slaves_lines_rank_between_irq1_and_irq3),
    TEST(a_card_that_raises_irq2_is_heard_as_irq9),
    TEST(masking_irq2_masks_all_the_slaves_lines),
    TEST(both_chips_need_their_end_of_interrupt),
    TEST(a_higher_line_of_the_slave_nests_only_in_special_fully_nested_mode),
    TEST(a_request_that_vanishes_late_is_a_spurious_irq15),
    TEST(timer_0_is_irq0_and_can_be_read_back),
    TEST(port_b_gates_timer_2_and_the_speaker),
    TEST(the_clock_chip_interrupts_on_irq8_1024_times_a_second),
    TEST(the_8042_has_irq1_for_the_keyboard_and_irq12_for_the_mouse),
};
const test_suite at_interrupts_suite = SUITE(&at_board_part, cases);
