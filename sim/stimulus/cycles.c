#include "stimulus/cycles.h"

#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "lockstep/pin.h"
#include "stimulus/rng.h"

enum { RESET_TICKS = 4, LONGEST_WAIT_TICKS = 256, ALL_DACKS = 0xF };

static const signal_entry *find_pin(bench *b, const char *name)
{
    return part_pin(bench_part(b), name);
}

/* The struct that holds the pin `name`, `offset` bytes into it; NULL if there is no such pin. */
static void *around_pin(bench *b, const char *name, size_t offset)
{
    const signal_entry *pin = find_pin(b, name);
    return pin != NULL ? (char *)bench_state(b) + pin->offset - offset : NULL;
}

static chip_bus *chip_bus_of(bench *b)
{
    return around_pin(b, "cs_n", offsetof(chip_bus, cs_n));
}

static io_channel *channel_of(bench *b)
{
    io_channel *channel = around_pin(b, "d_i", offsetof(io_channel, d_i));
    if (channel == NULL) {
        complain("%s has neither a chip's bus nor a card's", bench_part(b)->name);
        abort();
    }
    return channel;
}

/* The strobe of a cycle whose address stands, and the tick after it. Returns the part's data. */
static uint8_t strobe(bench *b, bool *strobe_n, unsigned ticks, const bool *ready)
{
    const uint8_t *d_o = around_pin(b, "d_o", 0);
    bench_tick(b);
    *strobe_n = false;
    bench_ticks(b, ticks);
    for (unsigned i = 0; ready != NULL && !*ready && i < LONGEST_WAIT_TICKS; i++) {
        bench_tick(b);
        if (*ready) /* the CPU needs a clock to notice */
            bench_ticks(b, TICKS_PER_CLOCK);
    }
    uint8_t value = *d_o;
    *strobe_n = true;
    bench_tick(b);
    return value;
}

static uint8_t port_cycle(bench *b, unsigned port, bool write, uint8_t value, unsigned ticks)
{
    chip_bus *bus = chip_bus_of(b);
    if (bus != NULL) {
        unsigned registers = 1U << find_pin(b, "a")->bits;
        bus->a = (uint8_t)(port % registers);
        bus->d_i = value;
        bus->cs_n = false;
        value = strobe(b, write ? &bus->wr_n : &bus->rd_n, ticks, NULL);
        bus->cs_n = true;
        return value;
    }
    io_channel *channel = channel_of(b);
    channel->a = port;
    channel->d_i = value;
    channel->aen = false;
    return strobe(b, write ? &channel->iow_n : &channel->ior_n, ticks, NULL);
}

void write_port_for(bench *b, unsigned port, uint8_t value, unsigned strobe_ticks)
{
    port_cycle(b, port, true, value, strobe_ticks);
}

uint8_t read_port_for(bench *b, unsigned port, unsigned strobe_ticks)
{
    return port_cycle(b, port, false, BUS_FLOATING, strobe_ticks);
}

void write_port(bench *b, unsigned port, uint8_t value)
{
    write_port_for(b, port, value, STROBE_TICKS);
}

uint8_t read_port(bench *b, unsigned port)
{
    return read_port_for(b, port, STROBE_TICKS);
}

static uint8_t memory_cycle(bench *b, uint32_t address, bool write, uint8_t value)
{
    io_channel *channel = channel_of(b);
    channel->a = address & ADDRESS_MASK;
    channel->d_i = value;
    return strobe(b, write ? &channel->memw_n : &channel->memr_n, STROBE_TICKS,
                  around_pin(b, "io_ch_rdy", 0));
}

void write_memory(bench *b, uint32_t address, uint8_t value)
{
    memory_cycle(b, address, true, value);
}

uint8_t read_memory(bench *b, uint32_t address)
{
    return memory_cycle(b, address, false, BUS_FLOATING);
}

static uint8_t dma_cycle(bench *b, unsigned number, bool write, uint8_t value, bool last)
{
    io_channel *channel = channel_of(b);
    channel->aen = true;
    channel->dack_n = (uint8_t)(ALL_DACKS & ~(1U << number));
    channel->tc = last;
    channel->d_i = value;
    value = strobe(b, write ? &channel->iow_n : &channel->ior_n, STROBE_TICKS, NULL);
    channel->aen = channel->tc = false;
    channel->dack_n = ALL_DACKS;
    bench_tick(b);
    return value;
}

void dma_to_card(bench *b, unsigned channel, uint8_t value, bool last)
{
    dma_cycle(b, channel, true, value, last);
}

uint8_t dma_from_card(bench *b, unsigned channel, bool last)
{
    return dma_cycle(b, channel, false, BUS_FLOATING, last);
}

void pulse_reset(bench *b)
{
    bool *reset = around_pin(b, find_pin(b, "reset") != NULL ? "reset" : "reset_drv", 0);
    if (reset == NULL) {
        complain("%s has no reset pin", bench_part(b)->name);
        abort();
    }
    *reset = true;
    bench_ticks(b, RESET_TICKS);
    *reset = false;
    bench_tick(b);
}

/* Changes each pin with a chance of one in three, so that some strobes last. */
static void flip(rng *r, bool *pin)
{
    *pin ^= rng_one_in(r, 3);
}

static void scramble_chip(bench *b, rng *r, chip_bus *bus)
{
    flip(r, &bus->cs_n);
    flip(r, &bus->rd_n);
    flip(r, &bus->wr_n);
    if (rng_one_in(r, 2))
        bus->a = (uint8_t)rng_below(r, 1U << find_pin(b, "a")->bits);
    if (rng_one_in(r, 2))
        bus->d_i = rng_byte(r);
}

static void scramble_channel(bench *b, rng *r, io_channel *channel, unsigned near_address)
{
    flip(r, &channel->ior_n);
    flip(r, &channel->iow_n);
    channel->aen = rng_one_in(r, 4);
    if (find_pin(b, "memr_n") != NULL) {
        flip(r, &channel->memr_n);
        flip(r, &channel->memw_n);
    }
    if (find_pin(b, "dack_n") != NULL) {
        flip(r, &channel->tc);
        channel->dack_n = (uint8_t)(rng_one_in(r, 2) ? ALL_DACKS : rng_below(r, ALL_DACKS));
    }
    if (rng_one_in(r, 2)) {
        unsigned bits = find_pin(b, "a")->bits;
        uint32_t low_bits = rng_skewed(r, 4);
        uint32_t stray_bit = rng_one_in(r, 3) ? 1U << rng_below(r, bits) : 0;
        channel->a = near_address ^ low_bits ^ stray_bit;
    }
    if (rng_one_in(r, 2))
        channel->d_i = rng_byte(r);
}

/* `installed` may be NULL. */
static void scramble(bench *b, rng *r, unsigned near_address, bool *installed)
{
    const unsigned longest = 24;
    chip_bus *bus = chip_bus_of(b);
    for (unsigned ticks = rng_between(r, 1, longest); ticks > 0; ticks--) {
        if (bus != NULL)
            scramble_chip(b, r, bus);
        else
            scramble_channel(b, r, channel_of(b), near_address);
        if (installed != NULL)
            flip(r, installed);
        bench_tick(b);
    }
    if (installed != NULL)
        *installed = true;
    if (bus != NULL) {
        bus->cs_n = bus->rd_n = bus->wr_n = true;
    } else {
        io_channel *channel = channel_of(b);
        channel->ior_n = channel->iow_n = channel->memr_n = channel->memw_n = true;
        channel->aen = channel->tc = false;
        channel->dack_n = ALL_DACKS;
    }
    bench_tick(b);
}

void scramble_bus(bench *b, rng *r, unsigned near_address)
{
    scramble(b, r, near_address, NULL);
}

void scramble_slot(bench *b, rng *r, unsigned near_address)
{
    scramble(b, r, near_address, around_pin(b, "installed", 0));
}
