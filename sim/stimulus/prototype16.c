/* The card's ports, its window and their neighbours, DMA, bursts as a master, and a channel that
 * breaks every rule. */
#include "parts.h"
#include "stimulus/prototype16_cycles.h"
#include "stimulus/rng.h"

enum { STEPS = 60, PORT_BITS = 10, ADDRESS_BITS = 24, LONGEST_BURST = 80 };

static uint32_t near(rng *r, uint32_t address, unsigned bits)
{
    return rng_one_in(r, 5) ? address ^ 1U << rng_below(r, bits) : address;
}

static uint32_t some_port(rng *r)
{
    uint32_t port = PROTOTYPE16_CONTROL + rng_below(r, PROTOTYPE16_PORTS);
    return near(r, port | (rng_next(r) & ISA_ADDRESS_MASK & ~(unsigned)PORT_MASK), PORT_BITS);
}

static uint32_t some_place(bench *b, rng *r)
{
    uint32_t window = (uint32_t)(card16(b)->pages >> 8) << 16;
    return near(r, window | (uint16_t)rng_next(r), ADDRESS_BITS);
}

/* Often about to carry or to borrow, in either byte. */
static uint16_t some_word(rng *r)
{
    uint32_t ones = (1U << rng_below(r, 17)) - 1;
    switch (rng_below(r, 4)) {
    case 0: return (uint16_t)(rng_next(r) | ones);
    case 1: return (uint16_t)(rng_next(r) & ~ones);
    case 2: return (uint16_t)(rng_next(r) & ones);
    default: return (uint16_t)rng_next(r);
    }
}

static void access(bench *b, rng *r, bool *read_n, bool *write_n, uint32_t address)
{
    bool *strobe_n = rng_one_in(r, 2) ? read_n : write_n;
    bool sbhe_n = rng_one_in(r, 4);
    strobe16(b, strobe_n, address, sbhe_n, some_word(r));
}

static void rattle(bench *b, rng *r)
{
    prototype16_inputs *in = &card16(b)->in;
    isa_channel *bus = &in->bus;
    bool *lines[] = {&bus->ior_n,  &bus->iow_n, &bus->memr_n, &bus->memw_n,
                     &bus->sbhe_n, &bus->aen,   &bus->tc,     &bus->refresh_n};
    *lines[rng_below(r, COUNT_OF(lines))] ^= true;
    if (rng_one_in(r, 3))
        bus->a = rng_one_in(r, 2) ? some_port(r) : some_place(b, r);
    if (rng_one_in(r, 3))
        bus->dack_n = rng_byte(r);
    if (rng_one_in(r, 20))
        in->installed = !rng_one_in(r, 3);
    bus->reset_drv = rng_one_in(r, 150);
}

/* Random data and waits for a master, on a channel that is quiet or that rattles. */
static void let_run(bench *b, rng *r, bool rattling)
{
    prototype16_inputs *in = &card16(b)->in;
    for (unsigned ticks = rng_between(r, 1, LONGEST_BURST); ticks > 0; ticks--) {
        in->bus.d_i = (uint16_t)rng_next(r);
        in->io_ch_rdy = !rng_one_in(r, 3);
        if (rattling)
            rattle(b, r);
        bench_tick(b);
    }
    *in = (prototype16_inputs){.bus = ISA_CHANNEL_IDLE, .io_ch_rdy = true, .installed = true};
    bench_tick(b);
}

static void be_master(bench *b, rng *r)
{
    write_register16(b, PROTOTYPE16_ADDRESS, some_word(r));
    write_register16(b, PROTOTYPE16_POINTER, some_word(r));
    write_register16(b, PROTOTYPE16_CONTROL, rng_next(r) | PROTOTYPE16_GO | PROTOTYPE16_MASTER);
    acknowledge16(b, !rng_one_in(r, 4));
    let_run(b, r, rng_one_in(r, 2));
    if (card16(b)->step != 0)
        pulse_reset(b);
}

void prototype16_fuzz(bench *b, rng *r)
{
    isa_channel *bus = &card16(b)->in.bus;
    for (unsigned i = 0; i < STEPS; i++) {
        unsigned choice = rng_below(r, 16);
        bool last = rng_one_in(r, 4);
        bool *dma_strobe_n = rng_one_in(r, 2) ? &bus->ior_n : &bus->iow_n;
        if (choice < 6)
            access(b, r, &bus->ior_n, &bus->iow_n, some_port(r));
        else if (choice < 11)
            access(b, r, &bus->memr_n, &bus->memw_n, some_place(b, r));
        else if (choice < 14)
            dma16(b, dma_strobe_n, some_word(r), last);
        else if (choice < 15)
            be_master(b, r);
        else
            let_run(b, r, true);
        if (card16(b)->step != 0)
            pulse_reset(b);
    }
}
