#include "machines/at_board.h"

#include "machines/at_ports.h"

/* A bank is 64 K words. */
enum { WORD_BANKS = DRAM_BANKS / 2 };

/* ---- The buses */

static void join_address(at_board *board)
{
    const isa_master *master = &board->in.cards.master;
    at_address_inputs *in = &board->address.in;
    in->second_half = board->steering.out.second_half;
    in->held = board->hold.out.aen;
    if (in->held) {
        in->page = board->pages.out.page;
        in->refresh_n = board->refresh.out.refresh_n;
        in->row = board->refresh.out.row;
        in->master_n = master->master_n;
        in->master_a = master->a;
        in->master_sbhe_n = master->sbhe_n;
        in->dma1_a = board->dma1.out.a_o;
        in->dma2_a = board->dma2.out.a_o;
        in->dma2_aen = board->dma2.out.aen;
    }
    at_address_settle(&board->address);

    isa_channel *channel = &board->out.channel;
    channel->a = board->address.out.a;
    channel->sbhe_n = board->address.out.sbhe_n;
    board->out.narrow.a = channel->a & ADDRESS_MASK;
}

static inline void wake_for_command(at_board *board)
{
    if (board->selected != AT_SELECT_NONE || !board->controller.out.inta_n)
        at_stir(board);
    else if (board->waits.in.command && !board->waits.in.board_memory)
        board->awake = AT_AWAKE_TICKS;
}

/* What the address means, now that the commands are known. */
static void decode(at_board *board)
{
    const isa_channel *channel = &board->out.channel;
    at_waits_inputs *waits = &board->waits.in;
    bool memory = !(channel->memr_n & channel->memw_n), port = !(channel->ior_n & channel->iow_n);
    bool acknowledging = !board->controller.out.inta_n;
    bool in_ram = memory && at_decode_ram(channel->a, board->in.straps.ram_banks);
    bool in_rom = memory && at_decode_rom(channel->a);
    bool refreshing = memory && !channel->refresh_n;
    board->lane_selected[AT_LOW] = refreshing | (in_ram & !(channel->a & 1));
    board->lane_selected[AT_HIGH] = refreshing | (in_ram & !channel->sbhe_n);
    board->out.rom_cs_n = channel->memr_n | refreshing | !in_rom;
    board->selected = port ? (uint8_t)at_decode_port(channel->a, channel->aen) : AT_SELECT_NONE;

    waits->memory = memory;
    waits->command = memory | port | acknowledging;
    waits->board_memory = in_ram | in_rom;
    waits->wide = memory ? waits->board_memory | !board->in.cards.memcs16_n
                         : port & !board->in.cards.iocs16_n;
    wake_for_command(board);
}

/* The slots get the 8288's advanced writes. */
static void join_commands(at_board *board)
{
    const bus8288_outputs *cpu = &board->controller.out;
    const dma8237_outputs *dma1 = &board->dma1.out, *dma2 = &board->dma2.out;
    const isa_master *master = &board->in.cards.master;
    bool pause = board->steering.out.pause;
    isa_channel *channel = &board->out.channel;
    channel->ior_n = (cpu->iorc_n | pause) & dma1->ior_n_o & dma2->ior_n_o & master->ior_n;
    channel->iow_n = (cpu->aiowc_n | pause) & dma1->iow_n_o & dma2->iow_n_o & master->iow_n;
    channel->memw_n = (cpu->amwc_n | pause) & dma1->memw_n & dma2->memw_n & master->memw_n;
    channel->memr_n = (cpu->mrdc_n | pause) & dma1->memr_n & dma2->memr_n & master->memr_n &
                      board->refresh.out.memr_n;

    io_channel *narrow = &board->out.narrow;
    bool beyond = channel->a > ADDRESS_MASK;
    narrow->ior_n = channel->ior_n;
    narrow->iow_n = channel->iow_n;
    narrow->memr_n = channel->memr_n | beyond;
    narrow->memw_n = channel->memw_n | beyond;
    decode(board);
}

static void join_buses(at_board *board)
{
    bool held = board->hold.out.aen;
    board->hold.in.hrq = board->arbiter.out.hold;
    dma_hold_settle(&board->hold);
    board->controller.in.aen_n = held;
    board->controller.in.cen = !held;
    bus8288_settle(&board->controller);

    isa_channel *channel = &board->out.channel;
    io_channel *narrow = &board->out.narrow;
    channel->refresh_n = board->refresh.out.refresh_n;
    narrow->aen = channel->aen = held && (board->in.cards.master.master_n || !channel->refresh_n);
    narrow->tc = channel->tc = !(board->dma1.out.eop_n_o && board->dma2.out.eop_n_o);
    narrow->reset_drv = channel->reset_drv = board->clock.out.reset;
    narrow->dack_n = board->dma1.out.dack;
    channel->dack_n = (uint8_t)(board->dma2.out.dack << DMA_CHANNELS | narrow->dack_n);
    board->out.bale = board->controller.out.ale || held;
    board->out.cpu_reset = channel->reset_drv || !board->kbc.out.cpu_reset_n;
    join_address(board);
    join_commands(board);
    if (channel->reset_drv)
        at_stir(board);
}

static unsigned chips_data(const at_board *board)
{
    return board->dma1.out.data.d_o & board->dma2.out.data.d_o & board->pages.out.data.d_o &
           board->pic1.out.data.d_o & board->pic2.out.data.d_o & board->pit.out.data.d_o &
           board->port_b.out.data.d_o & board->kbc.out.data.d_o & board->rtc.out.data.d_o;
}

/* AEN parts the board's own chips from the bus. */
void at_board_steer(at_board *board)
{
    const isa_channel *channel = &board->out.channel;
    const bus8288_outputs *cpu = &board->controller.out;
    at_steering_inputs *in = &board->steering.in;
    if (!channel->aen)
        in->drivers &= (uint16_t)(0xFF00 | chips_data(board));
    in->cpu_command = !(cpu->iorc_n & cpu->aiowc_n & cpu->mrdc_n & cpu->amwc_n);
    in->a0 = channel->a & 1;
    in->sbhe_n = channel->sbhe_n;
    in->aen = channel->aen;
    in->ior_n = channel->ior_n;
    in->iow_n = channel->iow_n;
    in->memr_n = channel->memr_n;
    in->memw_n = channel->memw_n;
    in->wide = board->waits.in.wide;
    in->ready = board->waits.out.ready;
    at_steering_settle(&board->steering);
}

static void wire_dma_requests(at_board *board)
{
    unsigned drq = board->in.cards.drq;
    board->dma1.in.dreq = drq & DMA_ALL_CHANNELS;
    board->dma2.in.dreq = (uint8_t)((drq >> DMA_CHANNELS & ~1U) | board->dma1.out.hrq);
}

static inline bool dma_at_rest(const at_board *board)
{
    return dma8237_idle(&board->dma1) && dma8237_idle(&board->dma2);
}

void at_board_settle(at_board *board)
{
    const isa_cards *cards = &board->in.cards;
    if (cards->irq != board->irq_before || cards->io_ch_ck_n != board->interrupts.in.io_ch_ck_n ||
        board->in.clock.set)
        at_stir(board);
    board->irq_before = cards->irq;
    board->waits.in.zero_ws_n = cards->zero_ws_n;
    board->waits.in.io_ch_rdy = cards->io_ch_rdy;
    wire_dma_requests(board);
    if (!dma_at_rest(board) || !cards->master.master_n)
        board->awake = AT_AWAKE_TICKS;
    join_buses(board);
    at_board_settle_data(board);
}

/* ---- The parts that borrow the bus. Each is wired before any of them moves. */

static void wire_dma(dma8237_inputs *in, const at_board *board, chip_bus bus, bool hlda)
{
    const clock8284_outputs *clock = &board->clock.out;
    in->bus = bus;
    in->clk_rise = clock->pclk_rise;
    in->clk_fall = clock->clk_fall && !clock->pclk_rise;
    in->reset = clock->reset;
    in->ready = board->waits.out.dma_ready;
    in->hlda = hlda;
}

static void clock_dma(at_board *board)
{
    enum { DMA_REGISTERS = 16 };
    wire_dma(&board->dma1.in, board, at_chip_bus(board, AT_SELECT_DMA1, 0, DMA_REGISTERS),
             !bit_of(board->out.channel.dack_n, AT_CASCADE_CHANNEL));
    wire_dma(&board->dma2.in, board, at_chip_bus(board, AT_SELECT_DMA2, 1, DMA_REGISTERS),
             board->arbiter.out.dma_hlda);
    dma8237_tick(&board->dma1);
    dma8237_tick(&board->dma2);
    wire_dma_requests(board);
}

static void clock_pages_and_latches(at_board *board)
{
    at_address_inputs *latches = &board->address.in;
    latches->dma1_adstb = board->dma1.out.adstb;
    latches->dma1_d = board->dma1.out.data.d_o;
    latches->dma2_adstb = board->dma2.out.adstb;
    latches->dma2_d = board->dma2.out.data.d_o;
    at_address_latch_dma(&board->address);

    const isa_channel *channel = &board->out.channel;
    board->pages.in = (at_pages_inputs){at_chip_bus(board, AT_SELECT_PAGES, 0, AT_PAGE_REGISTERS),
                                        channel->dack_n, channel->refresh_n};
    at_pages_tick(&board->pages);
}

static void wire_arbitration(at_board *board)
{
    const clock8284_outputs *clock = &board->clock.out;
    const isa_cards *cards = &board->in.cards;
    bool request = board->timer.out.drq0;
    bool granted = board->hold.out.aen && board->hold.out.holda;
    board->arbiter.in = (at_arbiter_inputs){
        .clk_fall = clock->clk_fall,
        .reset = clock->reset,
        .dma_hrq = board->dma2.out.hrq,
        .refresh_request = request,
        .refresh_n = board->refresh.out.refresh_n,
        .held = granted,
    };
    board->refresh.in = (at_refresh_inputs){
        .clk_fall = clock->clk_fall,
        .reset = clock->reset,
        .request = request,
        .granted = granted && !board->arbiter.out.dma_hlda,
        .master_n = cards->master.master_n || !board->hold.out.aen,
        .refresh_n_i = cards->master.refresh_n,
        .io_ch_rdy = cards->io_ch_rdy,
    };
    board->hold.in = (dma_hold_inputs){clock->clk_rise,         clock->clk_fall, clock->reset,
                                       board->arbiter.out.hold, board->in.s_n,   board->in.lock_n};
}

static bool borrowers_at_rest(const at_board *board)
{
    return !board->timer.out.drq0 && !board->arbiter.out.hold && dma_hold_idle(&board->hold) &&
           board->refresh.out.refresh_n && dma_at_rest(board);
}

static bool borrowers_addressed(const at_board *board)
{
    return at_concerns(board, AT_SELECT_DMA1) || at_concerns(board, AT_SELECT_DMA2) ||
           at_concerns(board, AT_SELECT_PAGES);
}

static void clock_borrowers(at_board *board)
{
    const clock8284_outputs *clock = &board->clock.out;
    bool edge = clock->clk_rise || clock->clk_fall;
    if (edge)
        wire_arbitration(board);
    clock_pages_and_latches(board);
    if (borrowers_addressed(board) || (clock->clk_fall && !dma_at_rest(board)))
        clock_dma(board);
    if (edge) {
        at_arbiter_tick(&board->arbiter);
        at_refresh_tick(&board->refresh);
        dma_hold_tick(&board->hold);
    }
}

/* ---- The parts that every cycle needs */

static void clock_dram_control(at_board *board, unsigned lane)
{
    const isa_channel *channel = &board->out.channel;
    dram_control *control = &board->dram[lane];
    bool selected = board->lane_selected[lane];
    control->in = (dram_control_inputs){
        .banks = WORD_BANKS,
        .a = (channel->refresh_n ? channel->a >> 1 : channel->a) & ADDRESS_MASK,
        .d = (uint8_t)(channel->d_i >> 8 * lane),
        .memr_n = channel->memr_n | !selected,
        .memw_n = channel->memw_n | !selected,
        .dack0_n = channel->refresh_n,
        .md_i = board->in.md_i[lane],
        .check_n = board->port_b.out.control & PORT_B_PARITY_OFF,
    };
    dram_control_tick(control);
}

static inline void clock_dram_controls_if_due(at_board *board)
{
    for (unsigned lane = 0; lane < AT_LANES; lane++) {
        const dram_control *control = &board->dram[lane];
        if (dram_control_idle(control, board->lane_selected[lane]))
            continue;
        bool had_error = control->out.parity_error;
        clock_dram_control(board, lane);
        if (control->out.parity_error != had_error)
            at_stir(board);
    }
}

static void latch_cpu_address(at_board *board)
{
    at_address_inputs *in = &board->address.in;
    in->cpu_ad = board->in.cpu_ad;
    in->bhe_n = board->in.bhe_n;
    in->cpu_a20 = board->in.cpu_a20;
    in->a20_gate = board->kbc.out.a20;
    at_address_latch_cpu(&board->address);
}

static inline void clock_slow_chips(at_board *board)
{
    if (board->timer.out.timer_rise | board->timer.out.timer_fall)
        at_ports_count(board);
    if (board->crystals.out.step)
        at_ports_step(board);
}

/* The timer's clock follows the 8284's edges at once. */
static inline void announce_timer_edges(at_board *board)
{
    board->timer.in.clk_fall = board->clock.out.clk_fall;
    board->timer.in.pclk_rise = board->clock.out.pclk_rise;
    board->timer.in.reset = board->clock.out.reset;
    timer_logic_settle(&board->timer);
}

static inline void clocks_rise(at_board *board, bool out1)
{
    board->timer.in.out1 = out1;
    board->timer.in.dack0_n = board->out.channel.refresh_n;
    timer_logic_clk_rise(&board->timer);
    if (board->timer.out.drq0)
        board->awake = AT_AWAKE_TICKS;
    clock8284_rise(&board->clock);
    announce_timer_edges(board);
}

static inline void clocks_fall(at_board *board)
{
    if (board->clock.out.pclk_rise)
        timer_logic_pclk_rise(&board->timer);
    board->clock.in.res_n = board->in.power_good;
    board->clock.in.rdy1 = board->steering.out.cpu_ready;
    clock8284_fall(&board->clock);
    announce_timer_edges(board);
}

/* ---- A tick */

static void clock_everything(at_board *board)
{
    bool rise = board->clock.out.clk_rise, fall = board->clock.out.clk_fall;
    bool out1 = bit_of(board->pit.out.out, 1), stirred = board->stirred > 0;
    bool ale = board->controller.out.ale, splitting = board->steering.state != STEERING_WHOLE;
    bool wanted = !borrowers_at_rest(board) || (stirred && borrowers_addressed(board));
    bool borrowing = wanted || board->borrowed || board->controller.enable_delay > 0;
    board->borrowed = wanted;
    board->awake--;
    board->clock.in.aen1_n = board->hold.out.aen;
    if (ale)
        latch_cpu_address(board);

    if (stirred) {
        board->stirred--;
        at_ports_wire(board);
        bool had_error = board->interrupts.in.parity_error;
        clock_dram_control(board, AT_LOW);
        clock_dram_control(board, AT_HIGH);
        if (had_error != at_parity_error(board))
            at_stir(board);
        at_ports_clock(board);
    } else {
        clock_dram_controls_if_due(board);
        clock_slow_chips(board);
    }
    if (borrowing)
        clock_borrowers(board);
    board->was_selected = board->selected;

    board->steering.in.clk_rise = board->controller.in.clk_rise = rise;
    board->steering.in.clk_fall = board->controller.in.clk_fall = fall;
    board->controller.in.s_n = board->in.s_n;
    at_steering_clock(&board->steering);
    at_waits_tick(&board->waits);
    bus8288_clock(&board->controller);
    if (rise)
        clocks_rise(board, out1);
    else if (fall)
        clocks_fall(board);
    else
        clock8284_stay_low(&board->clock);

    if (borrowing || ale || fall || splitting || board->crystals.out.step) {
        join_buses(board);
    } else {
        board->controller.out.den = board->controller.data_enable;
        wake_for_command(board);
    }
    if (borrowing || splitting || board->stirred > 0)
        board->awake = AT_AWAKE_TICKS;
}

/* The same, less all that would do nothing. */
static inline void clock_memory_cycles(at_board *board)
{
    bool out1 = bit_of(board->pit.out.out, 1);
    if (board->controller.out.ale) {
        latch_cpu_address(board);
        join_address(board);
    }
    clock_dram_controls_if_due(board);
    clock_slow_chips(board);
    at_waits_tick(&board->waits);
    if (board->clock.out.clk_fall) {
        clocks_fall(board);
        board->controller.in.s_n = board->in.s_n;
        if (bus8288_fall(&board->controller))
            join_commands(board);
        board->out.bale = board->controller.out.ale;
        if (board->clock.out.reset)
            at_stir(board);
    } else if (board->clock.out.clk_rise) {
        clocks_rise(board, out1);
        bus8288_rise(&board->controller);
        board->out.bale = false;
    } else {
        clock8284_stay_low(&board->clock);
    }
    if (board->awake > 0)
        join_buses(board);
}

void at_board_clock(at_board *board)
{
    if (board->awake > 0)
        clock_everything(board);
    else
        clock_memory_cycles(board);
    at_crystals_tick(&board->crystals);
}

void at_board_init(at_board *board)
{
    *board = (at_board){
        .in = {.straps = {.ram_banks = DRAM_BANKS, .colour = true},
               .s_n = CPU_PASSIVE,
               .lock_n = true,
               .cards = ISA_CARDS_IDLE,
               .md_i = {DRAM_FLOATING, DRAM_FLOATING},
               .rom_d = WORD_FLOATING,
               .kbd_clk_i = true,
               .kbd_data_i = true,
               .aux_clk_i = true,
               .aux_data_i = true},
    };
    clock8284_init(&board->clock);
    bus8288_init(&board->controller);
    at_waits_init(&board->waits);
    at_steering_init(&board->steering);
    at_address_init(&board->address);
    dram_control_init(&board->dram[AT_LOW]);
    dram_control_init(&board->dram[AT_HIGH]);
    dma_hold_init(&board->hold);
    at_arbiter_init(&board->arbiter);
    at_refresh_init(&board->refresh);
    at_pages_init(&board->pages);
    dma8237_init(&board->dma1);
    dma8237_init(&board->dma2);
    timer_logic_init(&board->timer);
    at_crystals_init(&board->crystals);
    at_ports_init(board);
    board->clock.in.async_n = board->clock.in.aen2_n = true;
    at_board_settle(board);
}

void at_board_tick(at_board *board)
{
    at_board_settle(board);
    at_board_clock(board);
    at_board_settle(board);
}
