/* Random stimulus for the M24's board: an 8086 that sets the chips up and then does as it likes,
 * while memories and cards answer, ask for interrupts, DMA and waits, and take the bus. */
#include "parts.h"
#include "stimulus/m24_driver.h"
#include "stimulus/rng.h"

typedef struct {
    rng r;
    uint32_t calm;      /* each outside line moves on one tick in this many */
    unsigned ext_ticks; /* until the external master's next move */
} surroundings;

static uint32_t some_port(rng *r)
{
    uint32_t port = rng_one_in(r, 2) ? rng_byte(r) : 0x300U | rng_byte(r);
    return rng_one_in(r, 4) ? rng_next(r) & UINT16_MAX : port;
}

/* Now and then a wrong parity bit. */
static void play_memories(m24_board *board, rng *r)
{
    m24_board_inputs *in = &board->in;
    for (unsigned lane = 0; lane < M24_LANES; lane++) {
        const m24_memory_control_outputs *control = &board->memory.out;
        if (control->cas_n[lane] == M24_NO_BANK || !control->we_n) {
            in->md_i[lane] = DRAM_FLOATING;
        } else if (in->md_i[lane] == DRAM_FLOATING) {
            in->md_i[lane] = with_parity(rng_byte(r));
            in->md_i[lane] ^= rng_one_in(r, 16);
        }
    }
    in->rom_d = board->out.rom_cs_n ? M24_WORD_FLOATING : (uint16_t)rng_next(r);
}

/* A card drives its bus when it is read, and drops its request when it is served. */
static void play_cards(m24_board *board, rng *r)
{
    m24_board_inputs *in = &board->in;
    const m24_commands *channel = &board->converter.out.commands;
    bool read = !channel->ior_n || !channel->memr_n;
    bool for_a_chip = m24_decode_port(board->address.out.a) < M24_PORT_CLOCK;
    bool served = board->arbiter.out.dma_hlda && !(channel->ior_n && channel->iow_n);
    in->channel_d = read && (served || !for_a_chip) ? rng_byte(r) : BUS_FLOATING;
    in->bus_d = in->ch16_n ? M24_WORD_FLOATING : (uint16_t)rng_next(r);
    if (served && rng_one_in(r, 4))
        in->drq &= board->dma.out.dack;
}

static void play_master(m24_board *board, surroundings *s)
{
    m24_master *ext = &board->in.ext;
    rng *r = &s->r;
    if (s->ext_ticks > 0) {
        s->ext_ticks--;
        return;
    }
    s->ext_ticks = rng_skewed(r, 6);
    if (!board->arbiter.out.ext_ack_n && rng_one_in(r, 3))
        ext->hrq = false;

    /* Its pins move whether or not it has the bus. */
    m24_commands *c = &ext->commands;
    bool *commands[] = {&c->ior_n, &c->iow_n, &c->memr_n, &c->memw_n};
    bool busy = !(c->ior_n && c->iow_n && c->memr_n && c->memw_n);
    *c = M24_NO_COMMAND;
    if (busy)
        return;
    unsigned kind = rng_below(r, COUNT_OF(commands));
    *commands[kind] = false;
    ext->a = kind < 2 ? some_port(r) : rng_next(r) & ADDRESS_MASK;
    ext->bhe_n = rng_one_in(r, 2);
    ext->d = (uint16_t)rng_next(r);
}

static void disturb(bench *b, void *state)
{
    surroundings *s = state;
    m24_board *board = bench_state(b);
    m24_board_inputs *in = &board->in;
    rng *r = &s->r;
    play_memories(board, r);
    play_cards(board, r);
    play_master(board, s);

    if (rng_one_in(r, 8))
        in->io_ch_rdy = in->ordy = in->io_ch_ck_n = in->ch16_n = in->power_good = true;
    /* Only a reset gives the bus back from an alternate processor. */
    if (board->arbiter.cpu_halted && rng_one_in(r, 300))
        in->power_good = false;
    if (!rng_one_in(r, s->calm))
        return;
    switch (rng_below(r, 12)) {
    case 0:
    case 1: in->irq ^= (uint8_t)(1U << rng_below(r, 8)); break;
    case 2:
    case 3: in->drq ^= (uint8_t)(1U << rng_below(r, DMA_CHANNELS)); break;
    case 4:
    case 5: in->io_ch_rdy = false; break;
    case 6: in->ordy = false; break;
    case 7: in->ch16_n = false; break;
    case 8: in->io_ch_ck_n = !rng_one_in(r, 4); break;
    case 9: in->power_good = !rng_one_in(r, 200); break;
    default: in->ext.hrq = rng_one_in(r, 4); in->ext.alt = rng_one_in(r, 100);
    }
}

static void set_up_dma(bench *b, rng *r)
{
    unsigned channel = rng_between(r, 1, DMA_CHANNELS - 1);
    uint8_t mode = (uint8_t)((rng_byte(r) & ~(unsigned)DMA_CHANNEL_FIELD) | channel);
    if ((mode & DMA_SERVICE_FIELD) == DMA_CASCADE)
        mode ^= DMA_BLOCK;
    unsigned page_port = M24_PORT_PAGES + rng_below(r, 16);
    m24_out(b, page_port, rng_byte(r));
    uint16_t address = (uint16_t)rng_next(r);
    m24_start_dma(b, mode, address, (uint16_t)rng_skewed(r, 3));
}

static void set_up_timer(bench *b, rng *r)
{
    unsigned counter = rng_one_in(r, 2) ? PIT_COUNTER0 : PIT_COUNTER2;
    unsigned mode_and_bcd = rng_below(r, 16);
    m24_out(b, M24_PORT_PIT + PIT_CONTROL,
            (uint8_t)(counter << 6 | PIT_LOW_BYTE << 4 | mode_and_bcd));
    m24_out(b, M24_PORT_PIT + counter, (uint8_t)rng_skewed(r, 5));
}

/* Cycles back to back, of either width. */
static void run_cycles(bench *b, rng *r)
{
    static const cpu_status kinds[] = {CPU_CODE,        CPU_MEMORY_READ, CPU_MEMORY_WRITE,
                                       CPU_MEMORY_READ, CPU_IO_READ,     CPU_IO_READ,
                                       CPU_IO_WRITE};
    socket_pins pins = m24_socket(b);
    cpu_cycle cycle = {.lock_n = !rng_one_in(r, 8)};
    for (unsigned cycles = rng_between(r, 1, 6); cycles > 0; cycles--) {
        cycle.status = kinds[rng_below(r, COUNT_OF(kinds))];
        cycle.address = cycle.status < CPU_CODE ? some_port(r) : rng_next(r) & ADDRESS_MASK;
        cycle.word = !(cycle.address & 1) && rng_one_in(r, 2);
        cycle.data = (uint16_t)rng_next(r);
        play_cycle(b, &pins, cycle);
    }
    *pins.lock_n = true;
}

static void act(bench *b, rng *r)
{
    m24_board *board = bench_state(b);
    socket_pins pins = m24_socket(b);
    if (board->interrupts.out.intr || rng_one_in(r, 100)) {
        play_acknowledge(b, &pins);
        m24_out(b, M24_PORT_PIC + PIC_COMMAND, PIC_OCW2_EOI);
    }
    unsigned choice = rng_below(r, 30);
    uint8_t value = rng_byte(r);
    switch (choice) {
    case 0: set_up_dma(b, r); break;
    case 1: set_up_timer(b, r); break;
    case 2: m24_out(b, M24_PORT_PIC + PIC_DATA, value); break;
    case 3:
    case 4: m24_out(b, M24_PORT_CONTROL + M24_CONTROL_A, value); break;
    case 5:
    case 6: m24_in(b, M24_PORT_CONTROL + value % 16U); break;
    case 7: m24_out(b, M24_PORT_NMI_MASK + value % 16U, value); break;
    case 8: m24_byte_cycle(b, CPU_HALT, value, 0); break;
    case 9:
        if (rng_one_in(r, 4))
            play_nonsense(b, &pins, r);
        break;
    default:
        if (choice < 16)
            drive_idle(b, rng_skewed(r, 4));
        else
            run_cycles(b, r);
    }
}

void m24_board_fuzz(bench *b, rng *r)
{
    m24_straps *straps = &((m24_board *)bench_state(b))->in.straps;
    surroundings *s = bench_surround(b, disturb, sizeof *s);
    s->r.state = rng_next(r);
    s->calm = 4 + rng_skewed(r, 8);
    straps->sw0 = rng_byte(r);
    straps->sw1 = rng_byte(r);
    straps->corrected = rng_one_in(r, 2);

    /* The fuzzer puts single ticks between episodes. */
    while (bench_now(b) % TICKS_PER_CLOCK != 0)
        bench_tick(b);
    m24_start_board(b);
    m24_start_refresh(b, (uint8_t)(4 + rng_skewed(r, 5)));
    for (unsigned actions = rng_skewed(r, 8); actions > 0; actions--)
        act(b, r);
}
