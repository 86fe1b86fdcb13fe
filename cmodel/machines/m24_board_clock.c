/* The crystal's edge on the M24's board. Every part takes its inputs before those that drive them
 * move. A part that has anything unusual to do keeps the board awake. */
#include "machines/m24_board.h"

enum { ALL_TIMERS = 7, TIMERS_0_AND_1 = 3, OUT0_AND_OUT2 = 5 };

/* ---- The parts that sleep through plain memory cycles */

static m24_port selected_port(const io_channel *channel)
{
    return channel->aen ? M24_PORT_OF_A_CARD : m24_decode_port(channel->a);
}

static chip_bus chip_pins(const io_channel *channel, m24_port chip, unsigned registers)
{
    return (chip_bus){selected_port(channel) != chip, channel->ior_n, channel->iow_n,
                      (uint8_t)(channel->a % registers), channel->d_i};
}

/* The pins that matter only during a command, and in the tick after it. */
static void wire_ports(m24_board *board)
{
    const io_channel *channel = &board->out.channel;
    board->dma.in.bus = chip_pins(channel, M24_PORT_DMA, DMA_ALL_MASK + 1);
    board->pic.in.bus = chip_pins(channel, M24_PORT_PIC, PIC_DATA + 1);
    board->pit.in.bus = chip_pins(channel, M24_PORT_PIT, PIT_CONTROL + 1);
    board->ports.in.bus = chip_pins(channel, M24_PORT_CONTROL, M24_CONTROL_PORTS);
    board->pic.in.inta_n = board->controller.out.inta_n;
    board->dma.in.reset = board->ports.in.reset = board->interrupts.in.reset = channel->reset_drv;

    m24_port written = channel->iow_n ? M24_PORT_OF_A_CARD : selected_port(channel);
    board->address.in.page_write_n = written != M24_PORT_PAGES;
    board->address.in.page_a = channel->a % DMA_CHANNELS;
    board->address.in.d = channel->d_i;
    board->interrupts.in.mask_write_n = written != M24_PORT_NMI_MASK;
    board->interrupts.in.d7 = m24_line(channel->d_i, 7);

    m24_ports_inputs *ports = &board->ports.in;
    ports->sw0 = board->in.straps.sw0;
    ports->sw1 = board->in.straps.sw1;
    ports->channel_check = board->interrupts.out.channel_check;
    ports->parity_error = board->memory.out.parity_error;
}

static void clock_interrupts(m24_board *board, bool ports_active)
{
    const interrupt_logic_outputs *out = &board->interrupts.out;
    const m24_memory_control_outputs *memory = &board->memory.out;
    bool check_n = board->in.io_ch_ck_n & memory->chck_n;
    bool in_error = memory->parity_error | out->channel_check | out->nmi;
    if (ports_active || in_error || !check_n || out->intr != board->pic.out.intr) {
        interrupt_logic_inputs *in = &board->interrupts.in;
        in->clk_rise = board->clock.out.clk_rise;
        in->parity_error = memory->parity_error;
        in->io_ch_ck_n = check_n;
        in->check_n = board->ports.out.control & M24_CONTROL_CHANNEL_CHECK_OFF;
        in->pic_int = board->pic.out.intr;
        interrupt_logic_tick(&board->interrupts);
        m24_board_wake(board);
    }

    uint8_t requests = (uint8_t)((board->in.irq & ~1U) | m24_line(board->pit.out.out, 0));
    if (ports_active || board->pic.in.ir != requests) {
        board->pic.in.ir = requests;
        pic8259_tick(&board->pic);
        m24_board_wake(board);
    }
}

static void wire_dma(m24_board *board)
{
    const clock8284_outputs *clock = &board->clock.out;
    dma8237_inputs *in = &board->dma.in;
    in->clk_rise = clock->pclk_rise;
    in->clk_fall = clock->clk_fall && clock->pclk;
    in->ready = board->wait.out.dma_ready;
    in->hlda = board->arbiter.out.dma_hlda;
    in->bus.d_i = board->out.channel.d_i;
}

/* Returns false if it is idle. */
static bool clock_arbiter(m24_board *board)
{
    const clock8284_outputs *clock = &board->clock.out;
    const m24_board_inputs *in = &board->in;
    if (bus_arbiter_idle(&board->arbiter) && !board->dma.out.hrq && !in->ext.hrq)
        return false;
    board->arbiter.in = (bus_arbiter_inputs){
        .clk_rise = clock->clk_rise,
        .clk_fall = clock->clk_fall,
        .reset = clock->reset,
        .s_n = in->s_n & CPU_HALT,
        .lock_n = in->lock_n,
        .dma_hrq = board->dma.out.hrq,
        .ext_hrq = in->ext.hrq,
        .alt = in->ext.alt,
    };
    bus_arbiter_tick(&board->arbiter);
    return true;
}

/* Returns false if it is not counting. */
static bool clock_converter(m24_board *board)
{
    bus_converter *converter = &board->converter;
    if (converter->out.ordy && converter->count == 0)
        return false;
    converter->in.clk_fall = board->clock.out.clk_fall;
    bus_converter_clock(converter);
    return true;
}

/* The 8253 when it is addressed or its gate moves, and the ports that gate it and hear it. Returns
 * whether the 8253 has had its tick. */
static bool clock_timer_and_ports(m24_board *board, bool ports_active)
{
    pit8253 *pit = &board->pit;
    unsigned control = board->ports.out.control;
    bool out2 = m24_line(pit->out.out, 2);
    if (ports_active || (out2 && control & M24_CONTROL_SPEAKER_DATA) != board->ports.out.speaker) {
        board->ports.in.out2 = out2;
        m24_ports_tick(&board->ports);
    }

    pit->in.gate = control & M24_CONTROL_TIMER2_GATE ? ALL_TIMERS : TIMERS_0_AND_1;
    if (!ports_active && pit->in.gate == pit->gate_before)
        return false;
    pit->in.clk_rise = board->timer.out.timer_rise ? ALL_TIMERS : 0;
    pit->in.clk_fall = board->timer.out.timer_fall ? ALL_TIMERS : 0;
    pit8253_tick(pit);
    m24_board_wake(board);
    return true;
}

static void clock_address_bus(m24_board *board)
{
    m24_address_bus_inputs *in = &board->address.in;
    in->ale = board->controller.out.ale;
    in->cpu_ad = board->in.cpu_ad;
    in->cpu_bhe_n = board->in.cpu_bhe_n;
    in->adstb = board->dma.out.adstb;
    in->dma_d = board->dma.out.data.d_o;
    m24_address_bus_tick(&board->address);
}

/* ---- The parts that every cycle needs */

static void clock_memory(m24_board *board)
{
    m24_memory_control *memory = &board->memory;
    memory->in = (m24_memory_control_inputs){
        .switches = board->in.straps.sw0 & M24_SW0_MEMORY,
        .a = board->address.out.a,
        .bhe_n = board->address.out.bhe_n,
        .d = board->converter.out.d,
        .memr_n = board->out.commands.memr_n,
        .memw_n = board->out.commands.memw_n,
        .dack0_n = m24_line(board->out.channel.dack_n, 0),
        .md_i = {board->in.md_i[M24_LOW], board->in.md_i[M24_HIGH]},
        .check_n = board->ports.out.control & M24_CONTROL_PARITY_OFF,
    };
    m24_memory_control_tick(memory);
    if (memory->out.parity_error || !memory->out.chck_n)
        m24_board_wake(board);
}

static inline bool memory_is_due(const m24_board *board)
{
    const m24_commands *commands = &board->out.commands;
    return !m24_memory_control_idle(&board->memory, !(commands->memr_n & commands->memw_n));
}

static inline void count_timers(m24_board *board)
{
    if (board->timer.out.timer_rise) {
        pit8253_clocks_rise(&board->pit);
    } else if (board->timer.out.timer_fall) {
        unsigned before = board->pit.out.out;
        pit8253_clocks_fall(&board->pit);
        if ((board->pit.out.out ^ before) & OUT0_AND_OUT2)
            m24_board_wake(board);
    }
}

static inline void clock_timer_logic(m24_board *board, unsigned timer_outs)
{
    m24_timer_logic_divide(&board->timer);
    if (board->clock.out.clk_rise) {
        board->timer.in.out1 = m24_line(timer_outs, 1);
        board->timer.in.dack0_n = m24_line(board->out.channel.dack_n, 0);
        m24_timer_logic_clk_rise(&board->timer);
        if (board->timer.out.drq0 != m24_line(board->dma.in.dreq, 0))
            m24_board_wake(board);
    }
}

static void clock_wait_logic(m24_board *board)
{
    m24_wait_logic_inputs *in = &board->wait.in;
    in->clk_rise = board->clock.out.clk_rise;
    in->load = board->controller.out.ale || board->arbiter.out.cpu_wait;
    in->s_n = board->in.s_n;
    in->a = board->address.out.a;
    in->dma_rise = board->clock.out.pclk_rise;
    in->adstb = board->dma.out.adstb;
    m24_wait_logic_tick(&board->wait);
}

/* For an 8288 that has the bus. Returns false if no command has moved. */
static inline bool clock_controller(m24_board *board)
{
    bus8288 *controller = &board->controller;
    if (board->clock.out.clk_rise)
        bus8288_rise(controller);
    if (!board->clock.out.clk_fall)
        return false;
    bool was_idle = controller->state == BUS8288_IDLE;
    controller->in.s_n = board->in.s_n;
    return bus8288_fall(controller) && !was_idle;
}

static inline void clock_generator(clock8284 *clock)
{
    if (clock->out.clk_rise)
        clock8284_rise(clock);
    else if (clock->out.clk_fall)
        clock8284_fall(clock);
    else
        clock8284_stay_low(clock);
}

/* ---- A tick */

static bool clock_everything(m24_board *board)
{
    const clock8284_outputs *clock = &board->clock.out;
    bus8288 *controller = &board->controller;
    bool edge = clock->clk_rise | clock->clk_fall;
    bool ports_active = board->has_command | board->had_command;
    board->had_command = board->has_command;
    board->awake--;

    board->clock.in.res_n = board->in.power_good;
    board->clock.in.rdy1 = !board->arbiter.out.cpu_wait;
    board->dma.in.dreq = (uint8_t)((board->in.drq & ~1U) | board->timer.out.drq0);
    bool dma_due = ports_active || (clock->clk_fall && !dma8237_idle(&board->dma));
    if (ports_active)
        wire_ports(board);
    if (dma_due)
        wire_dma(board);

    clock_interrupts(board, ports_active);
    if (memory_is_due(board) || board->memory.out.parity_error)
        clock_memory(board);
    unsigned timer_outs = board->pit.out.out;
    if (!clock_timer_and_ports(board, ports_active))
        count_timers(board);
    clock_timer_logic(board, timer_outs);
    if (clock->clk_rise | clock->pclk_rise)
        clock_wait_logic(board);
    bool moved = ports_active | controller->out.ale | board->dma.out.adstb;
    if (moved)
        clock_address_bus(board);

    bool arbitrating = clock_arbiter(board) || controller->enable_delay > 0;
    if (arbitrating) {
        moved |= edge || controller->enable_delay == 1;
        controller->in.clk_rise = clock->clk_rise;
        controller->in.clk_fall = clock->clk_fall;
        controller->in.s_n = board->in.s_n;
        bus8288_clock(controller);
    } else {
        moved |= clock_controller(board);
    }
    bool converting = clock_converter(board);
    if (dma_due)
        dma8237_tick(&board->dma);
    clock_generator(&board->clock);

    if (dma_due | arbitrating | converting | clock->reset)
        m24_board_wake(board);
    return moved | dma_due | converting | clock->reset;
}

/* The same, less all that would do nothing. */
static bool clock_memory_cycles(m24_board *board)
{
    if (memory_is_due(board))
        clock_memory(board);
    unsigned timer_outs = board->pit.out.out;
    count_timers(board);
    clock_timer_logic(board, timer_outs);

    bool ale = board->controller.out.ale;
    if (board->clock.out.clk_rise && (ale || board->wait.count != M24_WAITS_OVER))
        clock_wait_logic(board);
    bool moved =
        ale && m24_address_bus_latch(&board->address, board->in.cpu_ad, board->in.cpu_bhe_n);
    moved |= clock_controller(board);
    clock_generator(&board->clock);
    return moved;
}

bool m24_board_clock(m24_board *board)
{
    board->clock.in.aen1_n = board->wait.out.waiting;
    return board->awake > 0 ? clock_everything(board) : clock_memory_cycles(board);
}
