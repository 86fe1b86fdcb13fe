/* The whole AT runs a random program from ROM, while keys, the mouse and every connector move. */
#include "stimulus/at.h"

#include "parts.h"
#include "stimulus/program.h"

enum { WINDOW_PAGE = 0x0A, STEP_TURNS = 3 /* of a loop, for the 8042 to take a step */ };

static void start_board(program *p)
{
    uint8_t mask = rng_byte(p->r), refresh = (uint8_t)rng_between(p->r, 8, 40);
    uint8_t slave_mask = rng_byte(p->r);
    SEND(p, AT_PORT_PIT + PIT_CONTROL, 0x54, 0x36);
    SEND(p, AT_PORT_PIT + PIT_COUNTER1, refresh);
    SEND(p, AT_PORT_PIT + PIT_COUNTER0, refresh, 1);
    SEND(p, AT_PORT_DMA2 + 2 * DMA_MODE, DMA_CASCADE);
    SEND(p, AT_PORT_DMA2 + 2 * DMA_SINGLE_MASK, 0);
    SEND(p, AT_PORT_PIC1, 0x11);
    SEND(p, AT_PORT_PIC1 + 1, 0x08, 0x04, 0x01, mask & 0xFB);
    SEND(p, AT_PORT_PIC2, 0x11);
    SEND(p, AT_PORT_PIC2 + 1, 0x10, 0x02, 0x01, slave_mask);
    SEND(p, AT_PORT_KBC_COMMAND, KBC_WRITE_RAM);
    program_dawdle(p, STEP_TURNS);
    SEND(p, AT_PORT_KBC_DATA, KBC_TRANSLATE | KBC_IRQ12_ON | KBC_IRQ1_ON);
}

static void send_word(program *p, unsigned port, unsigned word)
{
    program_load(p, CPU_DX, port);
    program_load(p, CPU_AX, word);
    EMIT(p, OUT_DX | 1);
}

static void transfer_words(program *p)
{
    static const uint8_t modes[] = {DMA_CASCADE, DMA_SINGLE | DMA_WRITE, DMA_DEMAND | DMA_READ};
    enum { OWN = PROTOTYPE16_DMA % DMA_CHANNELS, PAGE_PORT = 0x8B };
    uint8_t mode = modes[rng_below(p->r, sizeof modes)], count = (uint8_t)rng_skewed(p->r, 4);
    uint8_t page = (uint8_t)(rng_one_in(p->r, 4) ? rng_byte(p->r) | 2 : rng_between(p->r, 2, 12));
    unsigned control = (rng_next(p->r) & ~(unsigned)PROTOTYPE16_MASTER) | PROTOTYPE16_GO;
    SEND(p, AT_PORT_DMA2 + 2 * DMA_MODE, mode | OWN);
    SEND(p, AT_PORT_DMA2 + 2 * (DMA_COUNT + 2 * OWN), count, 0);
    SEND(p, PAGE_PORT, page);
    SEND(p, AT_PORT_DMA2 + 2 * DMA_SINGLE_MASK, OWN);
    send_word(p, PROTOTYPE16_PAGES, WINDOW_PAGE << 8 | page);
    send_word(p, PROTOTYPE16_ADDRESS, rng_next(p->r));
    send_word(p, PROTOTYPE16_POINTER, (unsigned)count << 8);
    send_word(p, PROTOTYPE16_CONTROL, mode == DMA_CASCADE ? control | PROTOTYPE16_MASTER : control);
}

/* A byte takes a millisecond each way. */
static void talk_to_device(program *p)
{
    uint8_t byte = rng_one_in(p->r, 2) ? PS2_ENABLE : rng_byte(p->r) | 0xE0;
    if (rng_one_in(p->r, 2)) {
        SEND(p, AT_PORT_KBC_COMMAND, KBC_WRITE_AUX);
        program_dawdle(p, STEP_TURNS);
    }
    SEND(p, AT_PORT_KBC_DATA, byte);
    program_dawdle(p, rng_between(p->r, 1, 700));
    EMIT(p, IN_DX);
}

static void add_piece(program *p)
{
    unsigned control = rng_byte(p->r);
    switch (rng_below(p->r, 4)) {
    case 0: talk_to_device(p); break;
    case 1: send_word(p, AT_PORT_RTC_ADDRESS, control << 8 | RTC_B); break;
    default: transfer_words(p);
    }
}

static void move_hands(at_inputs *in, rng *r)
{
    in->key_code = rng_byte(r);
    in->key_valid = rng_one_in(r, 20);
    in->mouse.moved = rng_one_in(r, 4);
    in->mouse.dx = rng_byte(r);
    in->mouse.dy = rng_byte(r);
    in->mouse.buttons = rng_byte(r) & 7;
    in->clock = (clock_setting){rng_one_in(r, 200), 0x1984, 0x08, 0x14, 3, 0x23, 0x59, 0x58};
}

void at_restart_at_random(bench *b, rng *r)
{
    static const port_range ports[] = {{0x00, 16}, {0x20, 2}, {0x40, 4},  {0x60, 8}, {0x70, 2},
                                       {0x80, 16}, {0xA0, 2}, {0xC0, 32}, {0x310, 8}};
    static const program_recipe recipe = {.vectors = 24,
                                          .slave_pic = AT_PORT_PIC2,
                                          .start_board = start_board,
                                          .add_piece = add_piece,
                                          .ports = ports,
                                          .port_ranges = COUNT_OF(ports)};
    at_inputs *in = &((at *)bench_state(b))->in;
    program p = {.r = r};
    write_program(&p, &recipe);
    restart_with(b, &p, &in->power_good, &in->connectors);
    in->has_prototype16 |= !rng_one_in(r, 4);
    in->straps.ram_banks = (uint8_t)rng_between(r, 1, DRAM_BANKS);
    in->straps.colour = rng_one_in(r, 2);
}

void at_stir_inputs(at *pc, rng *r)
{
    at_inputs *in = &pc->in;
    in->key_valid = in->mouse.moved = in->clock.set = false;
    if (stir_connectors(&in->connectors, &pc->slots, r))
        move_hands(in, r);
}

void at_fuzz(bench *b, rng *r)
{
    at_restart_at_random(b, r);
    for (uint32_t ticks = rng_between(r, 20000, 120000); ticks > 0; ticks--) {
        at_stir_inputs(bench_state(b), r);
        bench_tick(b);
    }
}
