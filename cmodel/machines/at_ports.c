#include "machines/at_ports.h"

enum { ALL_TIMERS = 7, GATES_TIED_HIGH = 3, OUT0_AND_OUT2 = 5 };
enum { SWITCHES_OPEN = 0x2F, SWITCH_COLOUR = 0x10 };
enum { IRQ_RTC = 8, IRQ_REDIRECTED = 9, IRQ_MOUSE = 12, IRQ_LINES = 0xDEF8 };

void at_ports_init(at_board *board)
{
    pic8259_init(&board->pic1);
    pic8259_init(&board->pic2);
    pit8254_init(&board->pit);
    at_port_b_init(&board->port_b);
    interrupt_logic_init(&board->interrupts);
    kbc8042_init(&board->kbc);
    rtc146818_init(&board->rtc);
    board->pic2.in.sp_n_i = false;
    board->rtc.in.ps = true;
}

/* ---- Wiring. All of it is done before any chip moves. */

static void wire_interrupt_controllers(at_board *board)
{
    const kbc8042_outputs *kbc = &board->kbc.out;
    unsigned cards = board->in.cards.irq;
    unsigned irq = (cards & IRQ_LINES) | (board->pit.out.out & 1U) | (unsigned)kbc->irq1 << 1 |
                   (unsigned)board->pic2.out.intr << AT_CASCADE_IRQ |
                   (unsigned)!board->rtc.out.irq_n << IRQ_RTC |
                   (unsigned)bit_of(cards, AT_CASCADE_IRQ) << IRQ_REDIRECTED |
                   (unsigned)kbc->irq12 << IRQ_MOUSE;
    pic8259_inputs *master = &board->pic1.in, *slave = &board->pic2.in;
    master->bus = at_chip_bus(board, AT_SELECT_PIC1, 0, 2);
    slave->bus = at_chip_bus(board, AT_SELECT_PIC2, 0, 2);
    master->inta_n = slave->inta_n = board->controller.out.inta_n;
    master->ir = (uint8_t)irq;
    slave->ir = (uint8_t)(irq >> 8);
    slave->cas_i = board->pic1.out.cas_o;
}

static void wire_timer(at_board *board)
{
    pit8253_inputs *in = &board->pit.in;
    in->bus = at_chip_bus(board, AT_SELECT_PIT, 0, PIT_CONTROL + 1);
    in->clk_rise = board->timer.out.timer_rise ? ALL_TIMERS : 0;
    in->clk_fall = board->timer.out.timer_fall ? ALL_TIMERS : 0;
    in->gate = (uint8_t)((board->port_b.out.control & PORT_B_TIMER2_GATE) << 2 | GATES_TIED_HIGH);
}

static void wire_port_b_and_nmi(at_board *board)
{
    bool parity_error = at_parity_error(board);
    board->port_b.in = (at_port_b_inputs){
        .bus = at_chip_bus(board, AT_SELECT_PORT_B, 0, 1),
        .reset = board->clock.out.reset,
        .refresh_detect = board->refresh.out.detect,
        .out2 = bit_of(board->pit.out.out, 2),
        .channel_check = board->interrupts.out.channel_check,
        .parity_error = parity_error,
    };
    chip_bus mask = at_chip_bus(board, AT_SELECT_RTC, 0, 2);
    board->interrupts.in = (interrupt_logic_inputs){
        .clk_rise = board->clock.out.clk_rise,
        .reset = board->clock.out.reset,
        .mask_write_n = !chip_bus_writing(&mask) || mask.a != RTC_ADDRESS,
        .d7 = !bit_of(mask.d_i, 7),
        .parity_error = parity_error,
        .io_ch_ck_n = board->in.cards.io_ch_ck_n,
        .check_n = board->port_b.out.control & PORT_B_CHANNEL_CHECK_OFF,
        .pic_int = board->pic1.out.intr,
    };
}

/* ---- The two slow chips. Nothing else on the board drives them. */

static void clock_keyboard_controller(at_board *board)
{
    const at_board_inputs *in = &board->in;
    kbc8042 *kbc = &board->kbc;
    kbc->in = (kbc8042_inputs){
        .bus = at_chip_bus(board, AT_SELECT_KBC, 2, 2),
        .reset_n = !board->clock.out.reset,
        .step = board->crystals.out.step,
        .switches = in->straps.colour ? SWITCHES_OPEN | SWITCH_COLOUR : SWITCHES_OPEN,
        .kbd_clk_i = in->kbd_clk_i,
        .kbd_data_i = in->kbd_data_i,
        .aux_clk_i = in->aux_clk_i,
        .aux_data_i = in->aux_data_i,
    };
    kbc8042_outputs before = kbc->out;
    kbc8042_tick(kbc);
    if (kbc->out.irq1 != before.irq1 || kbc->out.irq12 != before.irq12 ||
        kbc->out.cpu_reset_n != before.cpu_reset_n)
        at_stir(board);
}

static void clock_calendar(at_board *board)
{
    rtc146818 *rtc = &board->rtc;
    rtc->in.bus = at_chip_bus(board, AT_SELECT_RTC, 0, 2);
    rtc->in.reset_n = !board->clock.out.reset;
    rtc->in.osc = board->crystals.out.osc;
    rtc->in.clock = board->in.clock;
    bool irq_n = rtc->out.irq_n;
    rtc146818_tick(rtc);
    if (rtc->out.irq_n != irq_n)
        at_stir(board);
}

/* ---- A tick */

void at_ports_step(at_board *board)
{
    clock_keyboard_controller(board);
    if (board->crystals.out.osc)
        clock_calendar(board);
}

void at_ports_count(at_board *board)
{
    unsigned before = board->pit.out.out;
    if (board->timer.out.timer_rise)
        pit8253_clocks_rise(&board->pit);
    else
        pit8253_clocks_fall(&board->pit);
    if ((board->pit.out.out ^ before) & OUT0_AND_OUT2)
        at_stir(board);
}

void at_ports_wire(at_board *board)
{
    wire_interrupt_controllers(board);
    wire_timer(board);
    wire_port_b_and_nmi(board);
}

void at_ports_clock(at_board *board)
{
    unsigned timers = board->pit.out.out;
    pic8259_tick(&board->pic1);
    pic8259_tick(&board->pic2);
    pit8253_tick(&board->pit);
    at_port_b_tick(&board->port_b);
    interrupt_logic_tick(&board->interrupts);
    if (board->crystals.out.step || at_concerns(board, AT_SELECT_KBC))
        clock_keyboard_controller(board);
    if (board->crystals.out.osc || at_concerns(board, AT_SELECT_RTC) || board->in.clock.set)
        clock_calendar(board);
    if ((board->pit.out.out ^ timers) & OUT0_AND_OUT2)
        at_stir(board);
}
