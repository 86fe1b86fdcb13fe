/* The whole PC runs a random program from ROM, while every connector is wiggled. */
#include "machines/xt.h"
#include "parts.h"
#include "stimulus/program.h"
#include "stimulus/rng.h"

static void start_board(program *p)
{
    uint8_t mask = rng_byte(p->r), refresh = (uint8_t)rng_between(p->r, 8, 40);
    SEND(p, PORT_PPI + 3, 0x99);
    SEND(p, PORT_PPI + 1, 0xCC, 0x4C); /* the keyboard is cleared, and may send */
    SEND(p, PORT_PIT + 3, 0x54, 0x36);
    SEND(p, PORT_PIT + 1, refresh);
    SEND(p, PORT_PIT, refresh, 1);
    SEND(p, PORT_DMA + 11, 0x58); /* channel 0 refreshes */
    SEND(p, PORT_DMA + 10, 0x00);
    SEND(p, PORT_PIC, 0x13);
    SEND(p, PORT_PIC + 1, 0x08, 0x09, mask);
}

void xt_fuzz(bench *b, rng *r)
{
    static const port_range ports[] = {{0x00, 16}, {0x20, 2}, {0x40, 4},
                                       {0x60, 4},  {0x80, 4}, {0xA0, 1}};
    static const program_recipe recipe = {
        .vectors = 16, .start_board = start_board, .ports = ports, .port_ranges = COUNT_OF(ports)};
    xt *pc = bench_state(b);
    xt_inputs *in = &pc->in;
    program p = {.r = r};
    write_program(&p, &recipe);
    restart_with(b, &p, &in->power_good, &in->connectors);
    in->straps.is_5160 = rng_one_in(r, 2);
    in->straps.ram_banks = (uint8_t)rng_between(r, 1, DRAM_BANKS);
    in->straps.sw1 = rng_byte(r);
    in->straps.sw2 = rng_byte(r);

    for (uint32_t ticks = rng_between(r, 20000, 120000); ticks > 0; ticks--) {
        in->key_valid = false;
        if (stir_connectors(&in->connectors, &pc->slots, r)) {
            in->cassette_in ^= rng_one_in(r, 12);
            in->key_code = rng_byte(r);
            in->key_valid = rng_one_in(r, 20);
        }
        bench_tick(b);
    }
}
