#include "machines/m24_board.h"

#include "glue/decoder.h"

enum { ALL_TIMERS = 7, TIMERS_0_AND_1 = 3, KBC_DECODE = 3, SW0_640K_ON_TWO_BOARDS = 5 };

static inline bool line(unsigned lines, unsigned n)
{
    return lines >> n & 1;
}

void m24_board_init(m24_board *board)
{
    *board = (m24_board){
        .in = {.straps = {.sw0 = SW0_640K_ON_TWO_BOARDS, .corrected = true},
               .s_n = CPU_PASSIVE,
               .lock_n = true,
               .bus_d = M24_WORD_FLOATING,
               .ordy = true,
               .ch16_n = true,
               .ext = {.d = M24_WORD_FLOATING, .commands = M24_NO_COMMAND},
               .channel_d = BUS_FLOATING,
               .io_ch_rdy = true,
               .io_ch_ck_n = true,
               .md_i = {DRAM_FLOATING, DRAM_FLOATING},
               .rom_d = M24_WORD_FLOATING},
    };
    clock8284_init(&board->clock);
    bus8288_init(&board->controller);
    bus_arbiter_init(&board->arbiter);
    m24_address_bus_init(&board->address);
    bus_converter_init(&board->converter);
    m24_wait_logic_init(&board->wait);
    m24_memory_control_init(&board->memory);
    dma8237_init(&board->dma);
    pic8259_init(&board->pic);
    m24_timer_logic_init(&board->timer);
    pit8253_init(&board->pit);
    m24_ports_init(&board->ports);
    interrupt_logic_init(&board->interrupts);

    /* Pins that are tied off, other than low. */
    board->clock.in.aen2_n = true;
    board->dma.in.eop_n_i = true;
    board->pic.in.sp_n_i = true;
    m24_board_settle(board);
}

/* ---- The buses */

static inline m24_commands both(m24_commands a, m24_commands b)
{
    return (m24_commands){a.ior_n & b.ior_n, a.iow_n & b.iow_n, a.memr_n & b.memr_n,
                          a.memw_n & b.memw_n};
}

/* The address and the commands of whoever has the bus. */
static void join_masters(m24_board *board)
{
    const bus_arbiter_outputs *arbiter = &board->arbiter.out;
    const dma8237_outputs *dma = &board->dma.out;
    const m24_master *ext = &board->in.ext;

    board->controller.in.aen_n = !arbiter->cpu_grant;
    board->controller.in.cen = arbiter->cpu_grant;
    bus8288_settle(&board->controller);
    const bus8288_outputs *cpu = &board->controller.out;
    board->out.commands =
        both((m24_commands){cpu->iorc_n, cpu->aiowc_n, cpu->mrdc_n, cpu->amwc_n},
             (m24_commands){dma->ior_n_o, dma->iow_n_o, dma->memr_n, dma->memw_n});
    if (!arbiter->ext_ack_n)
        board->out.commands = both(board->out.commands, ext->commands);

    m24_address_bus_inputs *address = &board->address.in;
    address->aen = arbiter->dma_hlda;
    address->dma_a = dma->a_o;
    address->dack2_n = line(dma->dack, 2);
    address->dack3_n = line(dma->dack, 3);
    address->ext_ack_n = arbiter->ext_ack_n;
    address->ext_a = ext->a;
    address->ext_bhe_n = ext->bhe_n;
    m24_address_bus_settle(&board->address);
}

static bool is_wide_memory(const m24_board *board, uint32_t a)
{
    return a / M24_BANK_SIZE < m24_banks_fitted(board->in.straps.sw0) || m24_is_video_or_rom(a);
}

static void route_to_channel(m24_board *board)
{
    uint32_t a = board->address.out.a;
    bool aen = board->arbiter.out.dma_hlda;
    m24_commands commands = board->out.commands;
    bool for_memory = !commands.memr_n || !commands.memw_n;
    bool for_port = !commands.ior_n || !commands.iow_n;
    m24_port port = aen ? M24_PORT_OF_A_CARD : m24_decode_port(a);

    bus_converter_inputs *in = &board->converter.in;
    in->corrected = board->in.straps.corrected;
    in->a0 = a & 1;
    in->bhe_n = board->address.out.bhe_n;
    in->commands = commands;
    in->ch16_n = board->in.ch16_n && !(for_memory && is_wide_memory(board, a));
    in->direct = aen || (for_port && port != M24_PORT_OF_A_CARD && (in->a0 || in->bhe_n));
    bus_converter_route(&board->converter);

    const bus_converter_outputs *converter = &board->converter.out;
    board->out.channel = (io_channel){
        .a = a | converter->ia0,
        .ior_n = converter->commands.ior_n,
        .iow_n = converter->commands.iow_n,
        .memr_n = converter->commands.memr_n,
        .memw_n = converter->commands.memw_n,
        .aen = aen,
        .tc = !board->dma.out.eop_n_o,
        .reset_drv = board->clock.out.reset,
        .dack_n = board->dma.out.dack,
    };
    board->out.rom_cs_n = decoder_rom_cs_n(a, aen, commands.memr_n);
    board->out.kbc_cs_n = port != M24_PORT_CONTROL || board->out.channel.a & KBC_DECODE;
    board->out.rtc_cs_n = port != M24_PORT_CLOCK;

    bool strobed = !converter->commands.ior_n || !converter->commands.iow_n;
    board->has_command = (strobed && port <= M24_PORT_NMI_MASK) || !board->controller.out.inta_n ||
                         board->clock.out.reset;
}

/* Every driver rests at all ones. */
static void join_data(m24_board *board)
{
    const m24_board_inputs *in = &board->in;
    unsigned wide = in->bus_d & ((unsigned)in->md_i[M24_HIGH] << 8 | (uint8_t)in->md_i[M24_LOW]);
    unsigned narrow = in->channel_d & board->dma.out.data.d_o & board->pic.out.data.d_o &
                      board->pit.out.data.d_o & board->ports.out.data.d_o;
    if (board->controller.out.den && board->controller.out.dt_r)
        wide &= in->cpu_ad;
    if (!board->arbiter.out.ext_ack_n)
        wide &= in->ext.d;
    if (board->address.out.a >= M24_BOOT_ROM)
        wide &= in->rom_d;
    else
        narrow &= (unsigned)in->rom_d >> (board->converter.out.ia0 ? 8 : 0);

    board->converter.in.wide_d = (uint16_t)wide;
    board->converter.in.narrow_d = (uint8_t)narrow;
    bus_converter_steer(&board->converter);
    board->out.channel.d_i = board->converter.out.id;
}

void m24_board_settle_data(m24_board *board)
{
    join_data(board);
    board->out.bus_ready = board->converter.out.ordy && board->in.ordy;
    board->wait.in.ordy = board->out.bus_ready;
    board->wait.in.irdy = board->converter.in.irdy = board->in.io_ch_rdy;
    m24_wait_logic_settle(&board->wait);
}

void m24_board_settle(m24_board *board)
{
    join_masters(board);
    route_to_channel(board);
    m24_board_settle_data(board);
}

/* ---- A tick. Every part takes its inputs before any of them moves. */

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
    board->interrupts.in.d7 = line(channel->d_i, 7);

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
    }

    uint8_t requests = (uint8_t)((board->in.irq & ~1U) | line(board->pit.out.out, 0));
    if (ports_active || board->pic.in.ir != requests) {
        board->pic.in.ir = requests;
        pic8259_tick(&board->pic);
    }
}

static void clock_memory(m24_board *board)
{
    const m24_commands *commands = &board->out.commands;
    m24_memory_control *memory = &board->memory;
    if (m24_memory_control_idle(memory, !(commands->memr_n & commands->memw_n)) &&
        !memory->out.parity_error)
        return;
    memory->in = (m24_memory_control_inputs){
        .switches = board->in.straps.sw0 & M24_SW0_MEMORY,
        .a = board->address.out.a,
        .bhe_n = board->address.out.bhe_n,
        .d = board->converter.out.d,
        .memr_n = commands->memr_n,
        .memw_n = commands->memw_n,
        .dack0_n = line(board->out.channel.dack_n, 0),
        .md_i = {board->in.md_i[M24_LOW], board->in.md_i[M24_HIGH]},
        .check_n = board->ports.out.control & M24_CONTROL_PARITY_OFF,
    };
    m24_memory_control_tick(memory);
}

/* The 8253, and the ports that gate it and hear it. */
static void clock_timer(m24_board *board, bool ports_active)
{
    pit8253 *pit = &board->pit;
    m24_timer_logic *timer = &board->timer;
    unsigned outs = pit->out.out, control = board->ports.out.control;

    pit->in.gate = control & M24_CONTROL_TIMER2_GATE ? ALL_TIMERS : TIMERS_0_AND_1;
    if (ports_active || pit->in.gate != pit->gate_before) {
        pit->in.clk_rise = timer->out.timer_rise ? ALL_TIMERS : 0;
        pit->in.clk_fall = timer->out.timer_fall ? ALL_TIMERS : 0;
        pit8253_tick(pit);
    } else if (timer->out.timer_rise) {
        pit8253_clocks_rise(pit);
    } else if (timer->out.timer_fall) {
        pit8253_clocks_fall(pit);
    }

    timer->in = (m24_timer_logic_inputs){board->clock.out.clk_rise, line(outs, 1),
                                         line(board->out.channel.dack_n, 0)};
    m24_timer_logic_tick(timer);

    bool sounding = line(outs, 2) && control & M24_CONTROL_SPEAKER_DATA;
    if (ports_active || sounding != board->ports.out.speaker) {
        board->ports.in.out2 = line(outs, 2);
        m24_ports_tick(&board->ports);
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

static void clock_waits_and_address(m24_board *board, bool ports_active)
{
    const clock8284_outputs *clock = &board->clock.out;
    bool ale = board->controller.out.ale, adstb = board->dma.out.adstb;
    bool load = ale | board->arbiter.out.cpu_wait;
    if ((load | adstb || !m24_wait_logic_idle(&board->wait)) &&
        clock->clk_rise | clock->pclk_rise) {
        m24_wait_logic_inputs *in = &board->wait.in;
        in->clk_rise = clock->clk_rise;
        in->load = load;
        in->s_n = board->in.s_n;
        in->a = board->address.out.a;
        in->dma_rise = clock->pclk_rise;
        in->adstb = adstb;
        m24_wait_logic_tick(&board->wait);
    }
    if (ale || adstb || ports_active) {
        m24_address_bus_inputs *in = &board->address.in;
        in->ale = ale;
        in->cpu_ad = board->in.cpu_ad;
        in->cpu_bhe_n = board->in.cpu_bhe_n;
        in->adstb = adstb;
        in->dma_d = board->dma.out.data.d_o;
        m24_address_bus_tick(&board->address);
    }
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

/* Returns false if no command has moved. */
static bool clock_controller(m24_board *board, bool arbitrating)
{
    const clock8284_outputs *clock = &board->clock.out;
    bus8288 *controller = &board->controller;
    controller->in.s_n = board->in.s_n;
    if (arbitrating || controller->enable_delay > 0) {
        controller->in.clk_rise = clock->clk_rise;
        controller->in.clk_fall = clock->clk_fall;
        bus8288_clock(controller);
        return true;
    }
    if (clock->clk_rise)
        bus8288_rise(controller);
    return clock->clk_fall && bus8288_fall(controller);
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

bool m24_board_clock(m24_board *board)
{
    clock8284 *clock = &board->clock;
    bool rise = clock->out.clk_rise, fall = clock->out.clk_fall;
    bool ports_active = board->has_command | board->had_command;
    bool moved = ports_active | board->controller.out.ale;
    board->had_command = board->has_command;
    if (ports_active)
        wire_ports(board);
    board->dma.in.dreq = (uint8_t)((board->in.drq & ~1U) | board->timer.out.drq0);
    bool dma_due = ports_active || (fall && !dma8237_idle(&board->dma));
    if (dma_due)
        wire_dma(board);
    clock->in.res_n = board->in.power_good;
    clock->in.rdy1 = !board->arbiter.out.cpu_wait;
    clock->in.aen1_n = board->wait.out.waiting;

    /* In this order, a part moves only after those that read it. */
    clock_interrupts(board, ports_active);
    clock_memory(board);
    clock_timer(board, ports_active);
    clock_waits_and_address(board, ports_active);
    moved |= clock_controller(board, clock_arbiter(board));
    moved |= clock_converter(board);
    if (dma_due)
        dma8237_tick(&board->dma);

    if (rise)
        clock8284_rise(clock);
    else if (fall)
        clock8284_fall(clock);
    else
        clock8284_stay_low(clock);
    return moved | dma_due | clock->out.reset;
}

void m24_board_tick(m24_board *board)
{
    m24_board_settle(board);
    m24_board_clock(board);
    m24_board_settle(board);
}
