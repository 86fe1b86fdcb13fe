#include "machines/m24_board.h"

#include "glue/decoder.h"

enum { KBC_DECODE = 3, SW0_640K_ON_TWO_BOARDS = 5 };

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
    m24_board_wake(board);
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
    address->dack2_n = m24_line(dma->dack, 2);
    address->dack3_n = m24_line(dma->dack, 3);
    address->ext_ack_n = arbiter->ext_ack_n;
    address->ext_a = ext->a;
    address->ext_bhe_n = ext->bhe_n;
    m24_address_bus_settle(&board->address);
}

static inline bool is_ram(const m24_board *board, uint32_t a)
{
    return a / M24_BANK_SIZE < m24_banks_fitted(board->in.straps.sw0);
}

static inline void select_devices(m24_board *board, m24_port port)
{
    board->out.kbc_cs_n = port != M24_PORT_CONTROL || board->out.channel.a & KBC_DECODE;
    board->out.rtc_cs_n = port != M24_PORT_CLOCK;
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
    in->ch16_n = board->in.ch16_n && !(for_memory && (is_ram(board, a) || m24_is_video_or_rom(a)));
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
    select_devices(board, port);

    bool strobed = !converter->commands.ior_n || !converter->commands.iow_n;
    board->has_command = (strobed && port <= M24_PORT_NMI_MASK) || !board->controller.out.inta_n ||
                         board->clock.out.reset;
}

/* What the RAM and the CPU drive. Every driver rests at all ones. */
static inline unsigned ram_and_cpu(const m24_board *board)
{
    const m24_board_inputs *in = &board->in;
    unsigned ram = (unsigned)in->md_i[M24_HIGH] << 8 | (uint8_t)in->md_i[M24_LOW];
    return board->controller.out.den && board->controller.out.dt_r ? ram & in->cpu_ad : ram;
}

static void join_data(m24_board *board)
{
    const m24_board_inputs *in = &board->in;
    unsigned wide = in->bus_d & ram_and_cpu(board);
    unsigned narrow = in->channel_d & board->dma.out.data.d_o & board->pic.out.data.d_o &
                      board->pit.out.data.d_o & board->ports.out.data.d_o;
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

static void join_readiness(m24_board *board)
{
    board->out.bus_ready = board->converter.out.ordy && board->in.ordy;
    board->wait.in.ordy = board->out.bus_ready;
    board->wait.in.irdy = board->converter.in.irdy = board->in.io_ch_rdy;
    m24_wait_logic_settle(&board->wait);
}

void m24_board_settle(m24_board *board)
{
    join_masters(board);
    route_to_channel(board);
    join_data(board);
    join_readiness(board);
    if (board->has_command || !board->out.bus_ready)
        m24_board_wake(board);
}

void m24_board_tick(m24_board *board)
{
    m24_board_wake(board);
    m24_board_settle(board);
    m24_board_clock(board);
    m24_board_settle(board);
}

/* ---- The same for a board that sleeps */

/* Returns false if the CPU's command is for anything but RAM or the boot ROM. */
static bool follow_plain_cycle(m24_board *board)
{
    const bus8288 *controller = &board->controller;
    uint32_t a = board->address.out.a;
    if (controller->state == BUS8288_T2 &&
        (controller->cycle < CPU_CODE || (!is_ram(board, a) && a < M24_BOOT_ROM)))
        return false;
    board->out.commands.memr_n = controller->out.mrdc_n;
    board->out.commands.memw_n = controller->out.amwc_n;
    board->out.rom_cs_n = decoder_rom_cs_n(a, false, controller->out.mrdc_n);
    board->out.channel.a = a;
    board->converter.out.ia0 = a & 1;
    select_devices(board, m24_decode_port(a));
    return true;
}

void m24_board_follow(m24_board *board, bool moved)
{
    if (moved && board->awake == 0 && !follow_plain_cycle(board))
        m24_board_wake(board);
    if (board->awake == 0) {
        unsigned d = ram_and_cpu(board) & board->in.rom_d;
        bus_converter_outputs *converter = &board->converter.out;
        converter->d = (uint16_t)d;
        board->out.channel.d_i = converter->id = (uint8_t)(converter->ia0 ? d >> 8 : d);
    } else if (moved) {
        m24_board_settle(board);
    } else {
        join_data(board);
        join_readiness(board);
    }
}
