/* Measurements as games make them; then sticks that move, or are unplugged, in the middle. */
#include "cards/game_port.h"
#include "parts.h"
#include "stimulus/cycles.h"
#include "stimulus/rng.h"

enum { ADDRESS_BITS = 10, POLLS = 60, ALL_AXES = 0x0F };

static void move_sticks(game_port_inputs *in, rng *r)
{
    for (unsigned axis = 0; axis < GAME_PORT_AXES; axis++)
        in->position = in->position << 8 | (rng_one_in(r, 4) ? rng_byte(r) : rng_skewed(r, 8));
    in->connected = rng_one_in(r, 3) ? rng_byte(r) & ALL_AXES : ALL_AXES;
}

static void abuse(bench *b, rng *r, game_port_inputs *in)
{
    unsigned neighbour = GAME_PORT_ADDRESS ^ 1U << rng_below(r, ADDRESS_BITS);
    switch (rng_below(r, 8)) {
    case 0: move_sticks(in, r); break;
    case 1: write_port(b, GAME_PORT_ADDRESS, rng_byte(r)); break;
    case 2: write_port(b, neighbour, rng_byte(r)); break;
    case 3: read_port(b, neighbour); break;
    case 4:
        in->installed = rng_one_in(r, 2);
        in->bus.reset_drv = in->installed;
        if (rng_one_in(r, 2))
            write_port(b, GAME_PORT_ADDRESS, rng_byte(r));
        read_port(b, GAME_PORT_ADDRESS);
        in->installed = true;
        in->bus.reset_drv = false;
        break;
    case 5: scramble_slot(b, r, GAME_PORT_ADDRESS); break;
    default: scramble_bus(b, r, GAME_PORT_ADDRESS);
    }
}

void game_port_fuzz(bench *b, rng *r)
{
    game_port *card = bench_state(b);
    bool abusive = rng_one_in(r, 2);
    move_sticks(&card->in, r);
    write_port(b, GAME_PORT_ADDRESS, rng_byte(r));
    for (unsigned i = 0; i < POLLS; i++) {
        card->in.buttons = rng_byte(r) & ALL_AXES;
        bench_ticks(b, rng_skewed(r, card->timing & card->in.connected ? 12 : 3));
        read_port(b, GAME_PORT_ADDRESS);
        if (abusive && rng_one_in(r, 3))
            abuse(b, r, &card->in);
    }
}
