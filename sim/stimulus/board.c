/* Random stimulus for the board: a CPU that sets the chips up and then does as it likes, while
 * cards ask for interrupts, DMA and waits on any tick. */
#include "parts.h"
#include "stimulus/driver.h"
#include "stimulus/rng.h"

typedef struct {
    rng r;
    uint32_t calm; /* each outside line moves on one tick in this many */
} surroundings;

static void disturb(bench *b, void *state)
{
    surroundings *s = state;
    board *pc = bench_state(b);
    board_inputs *in = &pc->in;
    rng *r = &s->r;

    /* A card drives the bus when it is read, and drops its request when it is served. */
    const io_channel *channel = &pc->system.out.channel;
    bool served = pc->system.hold.out.aen && !channel->ior_n;
    in->channel_d = served ? rng_byte(r) : BUS_FLOATING;
    if (served && rng_one_in(r, 4))
        in->drq &= pc->system.dma.out.dack;
    if (!in->io_ch_rdy || !in->io_ch_ck_n || !in->power_good) {
        bool over = rng_one_in(r, 8);
        in->io_ch_rdy |= over;
        in->io_ch_ck_n |= over;
        in->power_good |= over;
    }
    if (!rng_one_in(r, s->calm))
        return;
    switch (rng_below(r, 12)) {
    case 0:
    case 1: in->irq ^= (uint8_t)(1U << rng_below(r, 8)); break;
    case 2:
    case 3: in->drq ^= (uint8_t)(1U << rng_below(r, DMA_CHANNELS)); break;
    case 4:
    case 5: in->io_ch_rdy = false; break;
    case 6: in->io_ch_ck_n = !rng_one_in(r, 4); break;
    case 7: in->kbd_data_i = !in->kbd_data_i; break;
    case 8: in->cassette_in = !in->cassette_in; break;
    case 9: in->power_good = !rng_one_in(r, 200); break;
    default: in->kbd_clk_i = !in->kbd_clk_i;
    }
}

/* One of a chip's aliases. */
static unsigned alias(rng *r, unsigned port, unsigned registers)
{
    unsigned within = rng_below(r, PORTS_PER_SELECT / registers) * registers;
    return (port + within) | (rng_next(r) & UINT16_MAX & ~(unsigned)PORT_MASK);
}

/* Few enough addresses that what is written is read again. */
static uint32_t some_address(rng *r)
{
    const uint32_t few = 0xF8183;
    uint32_t address = rng_next(r) & (rng_one_in(r, 8) ? ADDRESS_MASK : few);
    return rng_one_in(r, 6) ? CGA_MEMORY + address % CGA_MEMORY_WINDOW : address;
}

static void set_up_dma(bench *b, rng *r)
{
    unsigned channel = rng_between(r, 1, DMA_CHANNELS - 1);
    uint32_t address = some_address(r);
    uint8_t mode = (uint8_t)((rng_byte(r) & ~(unsigned)DMA_CHANNEL_FIELD) | channel);
    if ((mode & DMA_SERVICE_FIELD) == DMA_CASCADE && !rng_one_in(r, 8))
        mode ^= DMA_BLOCK;
    unsigned page_port = alias(r, PORT_PAGES + rng_below(r, DMA_PAGES), DMA_PAGES);
    drive_out(b, page_port, (uint8_t)(address >> 16));
    drive_out(b, PORT_DMA + DMA_CLEAR_BYTE_POINTER, 0);
    drive_out(b, DMA_ADDRESS + 2 * channel, (uint8_t)(address - rng_below(r, 3)));
    drive_out(b, DMA_ADDRESS + 2 * channel, (uint8_t)(address >> 8));
    drive_out(b, DMA_COUNT + 2 * channel, (uint8_t)rng_skewed(r, 3));
    drive_out(b, DMA_COUNT + 2 * channel, 0);
    drive_out(b, PORT_DMA + DMA_MODE, mode);
    drive_out(b, PORT_DMA + DMA_SINGLE_MASK, (uint8_t)channel);
}

static void set_up_timer(bench *b, rng *r)
{
    unsigned counter = rng_one_in(r, 2) ? PIT_COUNTER0 : PIT_COUNTER2;
    unsigned mode_and_bcd = rng_below(r, 16);
    drive_out(b, PORT_PIT + PIT_CONTROL,
              (uint8_t)(counter << 6 | PIT_LOW_BYTE << 4 | mode_and_bcd));
    unsigned port = alias(r, PORT_PIT + counter, PIT_CONTROL + 1);
    drive_out(b, port, (uint8_t)rng_skewed(r, 6));
}

/* A frame of a few lines, so that syncs come soon. */
static void set_up_video(bench *b, rng *r)
{
    for (unsigned index = 0; index < CRTC_WRITABLE; index++) {
        drive_out(b, CGA_CRTC + CRTC_INDEX, (uint8_t)index);
        drive_out(b, CGA_CRTC + CRTC_DATA, (uint8_t)rng_skewed(r, index == CRTC_H_TOTAL ? 5 : 3));
    }
    drive_out(b, CGA_MODE, rng_byte(r));
}

static void access_memory(bench *b, rng *r)
{
    static const cpu_status kinds[] = {CPU_CODE, CPU_MEMORY_READ, CPU_MEMORY_WRITE};
    board *pc = bench_state(b);
    pc->in.lock_n = !rng_one_in(r, 8);
    for (unsigned cycles = rng_between(r, 1, 8); cycles > 0; cycles--) {
        cpu_status kind = kinds[rng_below(r, COUNT_OF(kinds))];
        uint32_t address = some_address(r);
        drive_cycle(b, kind, address, rng_byte(r));
    }
    pc->in.lock_n = true;
}

static void access_any_port(bench *b, rng *r)
{
    unsigned port = rng_one_in(r, 3) ? CGA_CRTC + rng_below(r, CGA_PORTS) : rng_skewed(r, 11);
    bool write = rng_one_in(r, 4);
    drive_cycle(b, write ? CPU_IO_WRITE : CPU_IO_READ, port, rng_byte(r));
}

static void act(bench *b, rng *r)
{
    board *pc = bench_state(b);
    if (pc->out.intr || rng_one_in(r, 100)) {
        drive_acknowledge(b);
        drive_out(b, PORT_PIC + PIC_COMMAND, PIC_OCW2_EOI);
    }
    unsigned choice = rng_below(r, 40);
    uint8_t value = rng_byte(r);
    socket_pins pins = board_socket(b);
    switch (choice) {
    case 0: set_up_dma(b, r); break;
    case 1: set_up_timer(b, r); break;
    case 2: drive_out(b, alias(r, PORT_PIC + PIC_DATA, PIC_DATA + 1), value); break;
    case 3:
    case 4: drive_out(b, alias(r, PORT_PPI + PPI_PORT_B, PPI_CONTROL + 1), value); break;
    case 5:
    case 6: drive_in(b, alias(r, PORT_PPI + value % PPI_CONTROL, PPI_CONTROL + 1)); break;
    case 7: drive_out(b, alias(r, PORT_NMI_MASK, 1), value); break;
    case 8: drive_cycle(b, CPU_HALT, value, 0); break;
    case 9:
        if (rng_one_in(r, 4))
            play_nonsense(b, &pins, r);
        break;
    default:
        if (choice < 16)
            access_any_port(b, r);
        else if (choice < 24)
            drive_idle(b, rng_skewed(r, 4));
        else
            access_memory(b, r);
    }
}

static void fill_rom(bench *b, rng *r)
{
    static uint8_t bytes[EPROM_SIZE];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = rng_byte(r);
    bench_load(b, "rom.bytes", 0, bytes, sizeof bytes);
    bench_load(b, "cga.font", 0, bytes, CGA_FONT_SIZE);
}

void board_fuzz(bench *b, rng *r)
{
    board_inputs *in = &((board *)bench_state(b))->in;
    if (bench_surroundings(b) == NULL)
        fill_rom(b, r);
    surroundings *s = bench_surround(b, disturb, sizeof *s);
    s->r.state = rng_next(r);
    s->calm = 4 + rng_skewed(r, 8);

    in->straps.is_5160 = rng_one_in(r, 2);
    in->straps.ram_banks = (uint8_t)(rng_one_in(r, 2) ? DRAM_BANKS : rng_below(r, 16));
    in->straps.sw1 = rng_byte(r);
    in->straps.sw2 = rng_byte(r);
    in->retention = rng_one_in(r, 2) ? DRAM_TYPICAL_RETENTION : rng_skewed(r, 14);

    /* The fuzzer puts single ticks between episodes. */
    while (bench_now(b) % TICKS_PER_CLOCK != 0)
        bench_tick(b);
    drive_reset(b);
    drive_set_up_chips(b);
    drive_start_refresh(b, 2 + rng_skewed(r, 5));
    if (rng_one_in(r, 2))
        set_up_video(b, r);
    for (unsigned actions = rng_skewed(r, 9); actions > 0; actions--)
        act(b, r);
}
