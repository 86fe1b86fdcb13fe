#include "stimulus/at_rig.h"

/* ---- The surroundings */

uint16_t at_rig_rom(uint32_t address)
{
    return (uint16_t)(address / 2 * 0x9E37U + 0x1234);
}

static isa_channel channel_of(const at_board *board)
{
    isa_channel channel = board->out.channel;
    channel.a = board->address.out.a;
    channel.sbhe_n = board->address.out.sbhe_n;
    channel.d_i = board->steering.out.d;
    channel.refresh_n = board->refresh.out.refresh_n;
    channel.reset_drv = board->clock.out.reset;
    return channel;
}

static bool is_narrow_card(const isa_channel *bus, bool port_n, bool memory_n)
{
    return (!port_n && !bus->aen && (bus->a & PORT_MASK) - RIG_PORTS < RIG_BYTES) ||
           (!memory_n && (bus->a & ADDRESS_MASK) - RIG_MEMORY < RIG_MEMORY_SIZE);
}

/* Returns what it drives. */
static uint16_t be_narrow_card(at_rig *rig, const at_board *board, const isa_channel *bus)
{
    uint8_t *byte = &rig->bytes[bus->a % RIG_BYTES];
    bool storing = is_narrow_card(bus, bus->iow_n, board->out.narrow.memw_n);
    if (rig->was_storing && !storing)
        *byte = (uint8_t)bus->d_i;
    rig->was_storing = storing;
    return is_narrow_card(bus, bus->ior_n, board->out.narrow.memr_n) ? 0xFF00 | *byte
                                                                     : WORD_FLOATING;
}

static uint16_t be_dma_device(at_rig *rig, const isa_channel *bus)
{
    const isa_channel *before = &rig->channel;
    unsigned served = rig->lines.drq & ~(bus->dack_n | 1U << AT_CASCADE_CHANNEL);
    uint16_t *word = &rig->words[rig->moved % RIG_BYTES];
    uint16_t unused_lane = served <= DMA_ALL_CHANNELS ? 0xFF00 : 0;
    if (served == 0 || !bus->aen)
        return WORD_FLOATING;
    if (!before->iow_n && bus->iow_n)
        *word = bus->d_i & (uint16_t)~unused_lane;
    if (!(before->ior_n && before->iow_n) && bus->ior_n && bus->iow_n) {
        rig->moved++;
        if (before->tc)
            rig->lines.drq &= (uint8_t)~served;
    }
    return bus->ior_n && before->ior_n ? WORD_FLOATING : *word | unused_lane;
}

static isa_cards joined(isa_cards a, const isa_cards *b)
{
    return (isa_cards){
        .d = a.d & b->d,
        .irq = a.irq | b->irq,
        .drq = a.drq | b->drq,
        .io_ch_rdy = b->io_ch_rdy,
        .io_ch_ck_n = a.io_ch_ck_n && b->io_ch_ck_n,
        .memcs16_n = a.memcs16_n && b->memcs16_n,
        .iocs16_n = a.iocs16_n && b->iocs16_n,
        .zero_ws_n = a.zero_ws_n && b->zero_ws_n,
        .master = a.master.master_n ? b->master : a.master,
    };
}

static void surround(bench *b, void *state)
{
    at_rig *rig = state;
    at_board *board = bench_state(b);
    at_board_inputs *in = &board->in;
    if (rig->disturb != NULL)
        rig->disturb(board, rig);

    isa_channel bus = channel_of(board);
    uint16_t d = be_narrow_card(rig, board, &bus) & be_dma_device(rig, &bus);
    in->cards = joined(prototype16_lines(&rig->card), &rig->lines);
    in->cards.d &= d;
    in->rom_d = board->out.rom_cs_n ? WORD_FLOATING : at_rig_rom(bus.a);
    rig->card.in.bus = rig->channel = bus;
    rig->card.in.io_ch_rdy = in->cards.io_ch_rdy;
    prototype16_tick(&rig->card);
    for (unsigned lane = 0; lane < AT_LANES; lane++) {
        in->md_i[lane] = rig->dram[lane].out.q;
        dram_control_wire(&board->dram[lane].out, &rig->dram[lane].in);
        dram4164_tick(&rig->dram[lane]);
    }
}

at_rig *at_rig_start(bench *b)
{
    at_rig *rig = bench_surroundings(b);
    if (rig == NULL) {
        rig = bench_surround(b, surround, sizeof *rig);
        rig->lines = ISA_CARDS_IDLE;
        rig->channel = ISA_CHANNEL_IDLE;
        dram4164_init(&rig->dram[AT_LOW]);
        dram4164_init(&rig->dram[AT_HIGH]);
        prototype16_init(&rig->card);
    }
    while (bench_now(b) % TICKS_PER_CLOCK != 0)
        bench_tick(b);
    play_reset(b, &((at_board *)bench_state(b))->in.power_good);
    return rig;
}

/* ---- The CPU's socket */

socket_pins at_socket(bench *b)
{
    at_board *board = bench_state(b);
    return (socket_pins){.s_n = &board->in.s_n,
                         .lock_n = &board->in.lock_n,
                         .ad = &board->in.cpu_ad,
                         .ready = &board->clock.out.ready,
                         .bhe_n = &board->in.bhe_n,
                         .wide_d = &board->steering.out.cpu_d};
}

cycle_result at_cycle(bench *b, cpu_status status, uint32_t address, unsigned data, bool word)
{
    socket_pins pins = at_socket(b);
    cycle_result result =
        play_cycle(b, &pins, (cpu_cycle){status, address, (uint16_t)data, word, *pins.lock_n});
    drive_idle(b, 1);
    return result;
}

void at_out(bench *b, unsigned port, unsigned byte)
{
    at_cycle(b, CPU_IO_WRITE, port, byte, false);
}

uint8_t at_in(bench *b, unsigned port)
{
    return (uint8_t)at_cycle(b, CPU_IO_READ, port, 0, false).data;
}

void at_out_word(bench *b, unsigned port, unsigned word)
{
    at_cycle(b, CPU_IO_WRITE, port, word, true);
}

static void set_up_8259(bench *b, unsigned port, uint8_t vector, uint8_t icw3, uint8_t icw4)
{
    at_out(b, port + PIC_COMMAND, PIC_ICW1 | PIC_ICW1_IC4);
    at_out(b, port + PIC_DATA, vector);
    at_out(b, port + PIC_DATA, icw3);
    at_out(b, port + PIC_DATA, icw4);
}

static unsigned dma_port(unsigned channel, unsigned reg)
{
    return channel < DMA_CHANNELS ? AT_PORT_DMA1 + reg : AT_PORT_DMA2 + 2 * reg;
}

void at_set_up_chips(bench *b, uint8_t master_icw4)
{
    set_up_8259(b, AT_PORT_PIC1, RIG_MASTER_VECTOR, 1 << AT_CASCADE_IRQ, master_icw4);
    set_up_8259(b, AT_PORT_PIC2, RIG_SLAVE_VECTOR, AT_CASCADE_IRQ, PIC_ICW4_UPM);
    at_out(b, AT_PORT_PIC1 + PIC_DATA, UINT8_MAX ^ 1 << AT_CASCADE_IRQ);
    at_out(b, AT_PORT_PIC2 + PIC_DATA, UINT8_MAX);
    at_out(b, dma_port(AT_CASCADE_CHANNEL, DMA_MODE), DMA_CASCADE);
    at_out(b, dma_port(AT_CASCADE_CHANNEL, DMA_SINGLE_MASK), 0);
}

void at_start_refresh(bench *b, unsigned divisor)
{
    at_out(b, AT_PORT_PIT + PIT_CONTROL, PIT_COUNTER1 << 6 | PIT_LOW_BYTE << 4 | PIT_RATE << 1);
    at_out(b, AT_PORT_PIT + PIT_COUNTER1, divisor);
}

static void out_both_bytes(bench *b, unsigned port, unsigned word)
{
    at_out(b, port, word & UINT8_MAX);
    at_out(b, port, word >> 8 & UINT8_MAX);
}

void at_set_up_dma(bench *b, unsigned channel, unsigned mode, uint32_t address, unsigned transfers)
{
    static const uint8_t page_ports[] = {0x87, 0x83, 0x81, 0x82, 0x8F, 0x8B, 0x89, 0x8A};
    unsigned own = channel % DMA_CHANNELS;
    at_out(b, page_ports[channel], address >> 16);
    at_out(b, dma_port(channel, DMA_CLEAR_BYTE_POINTER), 0);
    out_both_bytes(b, dma_port(channel, DMA_ADDRESS + 2 * own), address >> channel / DMA_CHANNELS);
    out_both_bytes(b, dma_port(channel, DMA_COUNT + 2 * own), transfers - 1);
    at_out(b, dma_port(channel, DMA_MODE), mode | own);
    at_out(b, dma_port(channel, DMA_SINGLE_MASK), own);
}
