/* The whole M24 runs a random program from ROM, while every connector is wiggled. */
#include "stimulus/m24.h"

#include "parts.h"
#include "stimulus/program.h"

enum { KBC_DATA = M24_PORT_CONTROL, KBC_STATUS = KBC_DATA + 4, IN_PORT = 0xE4 };

static void start_board(program *p)
{
    uint8_t mask = rng_byte(p->r), refresh = (uint8_t)rng_between(p->r, 8, 40);
    SEND(p, M24_PORT_CONTROL + M24_CONTROL_A, M24_CONTROL_KEYBOARD_CLOCK);
    SEND(p, M24_PORT_PIT + PIT_CONTROL, 0x54, 0x36);
    SEND(p, M24_PORT_PIT + PIT_COUNTER1, refresh);
    SEND(p, M24_PORT_PIT + PIT_COUNTER0, refresh, 1);
    SEND(p, M24_PORT_DMA + DMA_MODE, DMA_SINGLE | DMA_AUTOINITIALIZE | DMA_READ);
    SEND(p, M24_PORT_DMA + DMA_SINGLE_MASK, 0);
    SEND(p, M24_PORT_PIC, 0x13);
    SEND(p, M24_PORT_PIC + PIC_DATA, 0x08, 0x09, mask);
}

static void use_keyboard(program *p)
{
    if (rng_one_in(p->r, 4))
        SEND(p, KBC_DATA, M24_KEYBOARD_IDENTIFY);
    else
        EMIT(p, IN_PORT, KBC_STATUS, IN_PORT, KBC_DATA);
}

void m24_restart_at_random(bench *b, rng *r)
{
    static const port_range ports[] = {{0x00, 16}, {0x20, 2}, {0x40, 4}, {0x60, 8},
                                       {0x70, 16}, {0x80, 4}, {0xA0, 1}};
    static const program_recipe recipe = {.vectors = 16,
                                          .start_board = start_board,
                                          .add_piece = use_keyboard,
                                          .ports = ports,
                                          .port_ranges = COUNT_OF(ports)};
    m24_inputs *in = &((m24 *)bench_state(b))->in;
    program p = {.r = r};
    write_program(&p, &recipe);
    restart_with(b, &p, &in->power_good, &in->connectors);
    in->straps.sw0 = rng_byte(r);
    if (m24_banks_fitted(in->straps.sw0) == 0)
        in->straps.sw0 |= M24_BANKS;
    in->straps.sw1 = rng_byte(r);
    in->straps.corrected = rng_one_in(r, 2);
}

void m24_stir(m24 *pc, rng *r)
{
    m24_inputs *in = &pc->in;
    in->key_valid = in->mouse.moved = in->clock.set = false;
    if (!stir_connectors(&in->connectors, &pc->slots, r))
        return;
    in->key_code = rng_byte(r);
    in->key_valid = rng_one_in(r, 20);

    in->mouse.moved = rng_one_in(r, 10);
    in->mouse.dx = rng_byte(r);
    in->mouse.dy = rng_byte(r);
    in->mouse.buttons = (uint8_t)rng_skewed(r, 3);

    uint8_t *digits[] = {&in->clock.month, &in->clock.day, &in->clock.hour, &in->clock.minute,
                         &in->clock.second};
    for (size_t i = 0; i < COUNT_OF(digits); i++)
        *digits[i] = rng_byte(r);
    in->clock.year = (uint16_t)rng_next(r);
    in->clock.weekday = (uint8_t)rng_skewed(r, 3);
    in->clock.set = rng_one_in(r, 50);
}

void m24_fuzz(bench *b, rng *r)
{
    m24_restart_at_random(b, r);
    for (uint32_t ticks = rng_between(r, 20000, 120000); ticks > 0; ticks--) {
        m24_stir(bench_state(b), r);
        bench_tick(b);
    }
}
