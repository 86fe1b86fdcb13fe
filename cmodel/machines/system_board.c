#include "machines/system_board.h"

#include "machines/system_ports.h"

void system_board_init(system_board *board)
{
    *board = (system_board){
        .in = {.straps = {.is_5160 = true, .ram_banks = DRAM_BANKS},
               .s_n = CPU_PASSIVE,
               .lock_n = true,
               .channel_d = BUS_FLOATING,
               .io_ch_rdy = true,
               .io_ch_ck_n = true,
               .md_i = DRAM_FLOATING,
               .rom_d = BUS_FLOATING,
               .kbd_clk_i = true,
               .kbd_data_i = true},
    };
    clock8284_init(&board->clock);
    bus8288_init(&board->controller);
    wait_logic_init(&board->wait);
    dma_hold_init(&board->hold);
    address_bus_init(&board->address);
    dma8237_init(&board->dma);
    pic8259_init(&board->pic);
    timer_logic_init(&board->timer);
    pit8253_init(&board->pit);
    ppi8255_init(&board->ppi);
    ppi_wiring_init(&board->wiring);
    keyboard_port_init(&board->keyboard);
    dram_control_init(&board->dram);
    interrupt_logic_init(&board->interrupts);

    /* Pins that are tied off, other than low. */
    board->clock.in.aen2_n = true;
    board->dma.in.eop_n_i = true;
    board->pic.in.sp_n_i = true;
    board->ppi.in.pb_i = BUS_FLOATING;
    stir(board);
    system_board_resume(board);
    system_board_settle(board);
}

/* The slots get the advanced writes. */
static inline void join_commands(system_board *board)
{
    const dma8237_outputs *dma = &board->dma.out;
    const bus8288_outputs *cpu = &board->controller.out;
    io_channel *channel = &board->out.channel;
    channel->ior_n = cpu->iorc_n & dma->ior_n_o;
    channel->iow_n = cpu->aiowc_n & dma->iow_n_o;
    channel->memr_n = cpu->mrdc_n & dma->memr_n;
    channel->memw_n = cpu->amwc_n & dma->memw_n;
    board->out.rom_cs_n = decoder_rom_cs_n(channel->a, channel->aen, channel->memr_n);
}

static void join_buses(system_board *board)
{
    const dma8237_outputs *dma = &board->dma.out;
    bool aen = board->hold.out.aen;

    board->hold.in.hrq = dma->hrq;
    dma_hold_settle(&board->hold);

    board->controller.in.aen_n = aen;
    board->controller.in.cen = !aen;
    bus8288_settle(&board->controller);

    board->address.in.aen = aen;
    board->address.in.dma_a = dma->a_o;
    board->address.in.dack2_n = bit(dma->dack, 2);
    board->address.in.dack3_n = bit(dma->dack, 3);
    address_bus_settle(&board->address);

    io_channel *channel = &board->out.channel;
    channel->a = board->address.out.a;
    channel->aen = aen;
    channel->tc = !dma->eop_n_o;
    channel->dack_n = dma->dack;
    channel->reset_drv = board->clock.out.reset;
    join_commands(board);
}

void system_board_resume(system_board *board)
{
    board->awake = AWAKE_TICKS;
    join_buses(board);
}

/* ---- The parts that sleep through plain memory cycles. Each takes its inputs before the parts
 * that drive them have moved, or from the I/O channel, which moves last. */

static uint8_t dma_requests(const system_board *board)
{
    return (uint8_t)((board->in.drq & DMA_ALL_CHANNELS & ~1U) | board->timer.out.drq0);
}

void system_board_settle(system_board *board)
{
    if (!system_ports_inputs_stand(board))
        stir(board);
    if (board->dma.in.dreq != dma_requests(board))
        board->awake = AWAKE_TICKS;
    board->wait.in.io_ch_rdy = board->in.io_ch_rdy;
    wait_logic_settle(&board->wait);
    system_board_settle_data(board);
}

static void clock_address_bus(system_board *board)
{
    address_bus_inputs *in = &board->address.in;
    in->adstb = board->dma.out.adstb;
    in->dma_d = board->dma.out.data.d_o;
    address_bus_tick(&board->address);
}

/* The 8237 and the hold-off chain. */
static void clock_dma(system_board *board)
{
    const clock8284_outputs *clock = &board->clock.out;
    dma8237_inputs *dma = &board->dma.in;
    dma->clk_rise = clock->clk_rise;
    dma->clk_fall = clock->clk_fall;
    dma->ready = board->wait.out.dma_ready;
    dma->hlda = board->hold.out.holda;
    dma->bus.d_i = board->out.channel.d_i;

    dma_hold_inputs *hold = &board->hold.in;
    hold->clk_rise = clock->clk_rise;
    hold->clk_fall = clock->clk_fall;
    hold->reset = clock->reset;
    hold->s_n = board->in.s_n;
    hold->lock_n = board->in.lock_n;

    dma_hold_tick(&board->hold);
    dma8237_tick(&board->dma);
}

static void clock_wait_logic(system_board *board)
{
    const io_channel *channel = &board->out.channel;
    wait_logic_inputs *in = &board->wait.in;
    in->clk_rise = board->clock.out.clk_rise;
    in->reset = channel->reset_drv;
    in->ior_n = channel->ior_n;
    in->iow_n = channel->iow_n;
    in->memr_n = channel->memr_n;
    in->aen = channel->aen;
    in->dack0_n = bit(channel->dack_n, 0);
    wait_logic_tick(&board->wait);
}

static inline bool dma_at_rest(const system_board *board)
{
    return dma_hold_idle(&board->hold) && dma8237_idle(&board->dma);
}

static bool all_at_rest(const system_board *board)
{
    return board->stirred == 0 && !board->wait.was_slow && dma_at_rest(board) &&
           board->controller.enable_delay == 0;
}

/* ---- The parts that every cycle needs */

static void clock_dram_control(system_board *board)
{
    const io_channel *channel = &board->out.channel;
    dram_control_inputs *in = &board->dram.in;
    in->banks = board->in.straps.ram_banks;
    in->a = channel->a;
    in->d = channel->d_i;
    in->memr_n = channel->memr_n;
    in->memw_n = channel->memw_n;
    in->dack0_n = bit(channel->dack_n, 0);
    in->md_i = board->in.md_i;
    dram_control_tick(&board->dram);
    if (board->dram.out.parity_error != board->wiring.in.parity_error)
        stir(board);
}

static inline bool dram_control_due(const system_board *board)
{
    const io_channel *channel = &board->out.channel;
    return !dram_control_idle(&board->dram, !(channel->memr_n & channel->memw_n));
}

static inline void latch_cpu_address(system_board *board)
{
    if (board->controller.out.ale) {
        address_bus_latch(&board->address, board->in.cpu_ad);
        board->out.channel.a = board->address.out.a;
    }
}

/* The timer's clock follows the 8284's edges at once. */
static inline void announce_timer_edges(system_board *board)
{
    board->timer.in.clk_fall = board->clock.out.clk_fall;
    board->timer.in.pclk_rise = board->clock.out.pclk_rise;
    board->timer.in.reset = board->clock.out.reset;
    timer_logic_settle(&board->timer);
}

static inline void clocks_rise(system_board *board, uint8_t timer_outs)
{
    board->timer.in.out1 = bit(timer_outs, 1);
    board->timer.in.dack0_n = bit(board->out.channel.dack_n, 0);
    timer_logic_clk_rise(&board->timer);
    clock8284_rise(&board->clock);
    announce_timer_edges(board);
}

static inline void clocks_fall(system_board *board)
{
    if (board->clock.out.pclk_rise)
        timer_logic_pclk_rise(&board->timer);
    board->clock.in.res_n = board->in.power_good;
    clock8284_fall(&board->clock);
    announce_timer_edges(board);
}

static inline void count_timers(system_board *board)
{
    enum { OUT0_AND_OUT2 = 5 };
    if (board->timer.out.timer_rise) {
        pit8253_clocks_rise(&board->pit);
    } else if (board->timer.out.timer_fall) {
        unsigned before = board->pit.out.out;
        pit8253_clocks_fall(&board->pit);
        if ((board->pit.out.out ^ before) & OUT0_AND_OUT2)
            stir(board);
    }
}

/* ---- A tick */

/* Reset, or a cycle that is not for memory. */
static inline bool calls_for_more(const system_board *board)
{
    const bus8288 *controller = &board->controller;
    return board->clock.out.reset ||
           (controller->cycle < CPU_HALT && controller->state >= BUS8288_T2);
}

static void clock_timer(system_board *board, bool ports_active)
{
    pit8253 *pit = &board->pit;
    if (!ports_active && pit->in.gate == pit->gate_before) {
        count_timers(board);
        return;
    }
    pit->in.clk_rise = board->timer.out.timer_rise ? ALL_TIMERS : 0;
    pit->in.clk_fall = board->timer.out.timer_fall ? ALL_TIMERS : 0;
    pit8253_tick(pit);
    stir(board);
}

static void clock_controller(system_board *board)
{
    board->controller.in.clk_rise = board->clock.out.clk_rise;
    board->controller.in.clk_fall = board->clock.out.clk_fall;
    board->controller.in.s_n = board->in.s_n;
    bus8288_clock(&board->controller);
}

static void clock_everything(system_board *board)
{
    bool rise = board->clock.out.clk_rise, fall = board->clock.out.clk_fall;
    bool bus_moves = rise || fall || board->controller.enable_delay == 1;
    board->clock.in.rdy1 = !board->hold.out.dma_wait;
    board->clock.in.aen1_n = board->wait.out.waiting;
    board->dma.in.dreq = dma_requests(board);

    bool ports_active = system_ports_clock(board);
    bool stirred = board->stirred > 0;
    if (stirred)
        board->stirred--;
    if (stirred || dram_control_due(board))
        clock_dram_control(board);
    if (ports_active || board->dma.out.adstb)
        clock_address_bus(board);
    latch_cpu_address(board);
    if (ports_active || ((rise || fall) && (stirred || !dma_at_rest(board))))
        clock_dma(board);
    clock_wait_logic(board);
    clock_controller(board);

    uint8_t outs = board->pit.out.out;
    clock_timer(board, ports_active);
    if (rise)
        clocks_rise(board, outs);
    else if (fall)
        clocks_fall(board);
    else
        clock8284_stay_low(&board->clock);

    if (bus_moves || ports_active)
        join_buses(board);
    bool woken = board->timer.out.drq0 != bit(board->dma.in.dreq, 0) || calls_for_more(board);
    board->awake = woken || !all_at_rest(board) ? AWAKE_TICKS : (uint8_t)(board->awake - 1);
}

/* The same, less all that would do nothing. */
static void clock_memory_cycles(system_board *board)
{
    if (dram_control_due(board))
        clock_dram_control(board);
    board->clock.in.aen1_n = board->wait.out.waiting;
    if (!wait_logic_idle(&board->wait))
        clock_wait_logic(board);
    if (board->clock.out.clk_fall) {
        count_timers(board);
        clocks_fall(board);
        board->controller.in.s_n = board->in.s_n;
        if (bus8288_fall(&board->controller))
            join_commands(board);
        if (calls_for_more(board))
            system_board_resume(board);
    } else if (board->clock.out.clk_rise) {
        latch_cpu_address(board);
        clocks_rise(board, board->pit.out.out);
        bus8288_rise(&board->controller);
        if (board->timer.out.drq0 != bit(board->dma.in.dreq, 0))
            board->awake = AWAKE_TICKS;
    } else {
        latch_cpu_address(board);
        clock8284_stay_low(&board->clock);
    }
}

void system_board_clock(system_board *board)
{
    if (board->awake > 0)
        clock_everything(board);
    else
        clock_memory_cycles(board);
}
