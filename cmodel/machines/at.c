#include "machines/at.h"

#include <string.h>

static inline void wire_cpu_and_memory(at *pc)
{
    at_board_inputs *in = &pc->system.in;
    in->s_n = pc->cpu.out.s_n;
    in->lock_n = pc->cpu.out.lock_n;
    in->bhe_n = pc->cpu.out.bhe_n;
    in->cpu_ad = pc->cpu.out.ad_o;
    in->md_i[AT_LOW] = pc->dram[AT_LOW].out.q;
    in->md_i[AT_HIGH] = pc->dram[AT_HIGH].out.q;
    in->rom_d = (uint16_t)(pc->rom[AT_HIGH].out.d_o << 8 | pc->rom[AT_LOW].out.d_o);
}

/* Both ends of either cable are open collectors. */
static void wire_cables(at *pc)
{
    at_board_inputs *in = &pc->system.in;
    const kbc8042_outputs *kbc = &pc->system.kbc.out;
    in->kbd_clk_i = kbc->kbd_clk_o && pc->keyboard.out.kbd_clk_o;
    in->kbd_data_i = kbc->kbd_data_o && pc->keyboard.out.kbd_data_o;
    in->aux_clk_i = kbc->aux_clk_o && pc->mouse.out.aux_clk_o;
    in->aux_data_i = kbc->aux_data_o && pc->mouse.out.aux_data_o;
}

/* Brings the buses up to date with what every part now drives. */
static void settle(at *pc)
{
    const slots_outputs *narrow = &pc->slots.out;
    isa_cards *cards = &pc->system.in.cards;
    *cards = prototype16_lines(&pc->prototype16);
    cards->d &= (uint16_t)(0xFF00 | narrow->channel_d);
    cards->io_ch_rdy = narrow->io_ch_rdy;
    cards->irq |= narrow->irq;
    cards->drq |= narrow->drq;
    wire_cpu_and_memory(pc);
    wire_cables(pc);
    at_board_settle(&pc->system);
}

static void take_inputs(at *pc)
{
    memcpy(&pc->taken, &pc->in, sizeof pc->in);
    pc->system.in.power_good = pc->in.power_good;
    pc->system.in.straps = pc->in.straps;
    pc->system.in.clock = pc->in.clock;
    pc->prototype16.in.installed = pc->in.has_prototype16;
    pc->dram[AT_LOW].in.retention = pc->dram[AT_HIGH].in.retention = pc->in.retention;
    slots_connect(&pc->slots, &pc->in.connectors);
    settle(pc);
}

void at_init(at *pc)
{
    cpu8086_init(&pc->cpu);
    at_board_init(&pc->system);
    at_keyboard_init(&pc->keyboard);
    ps2_mouse_init(&pc->mouse);
    prototype16_init(&pc->prototype16);
    slots_init(&pc->slots);
    for (unsigned lane = 0; lane < AT_LANES; lane++) {
        eprom_init(&pc->rom[lane]);
        dram4164_init(&pc->dram[lane]);
    }
    pc->in = (at_inputs){.straps = pc->system.in.straps,
                         .retention = pc->dram[AT_LOW].in.retention,
                         .connectors = slot_connectors_empty()};
    take_inputs(pc);
}

/* The coprocessor's socket is empty, so nobody asks for the bus, and WAIT does not wait. */
static inline void tick_cpu(at *pc)
{
    const at_board *system = &pc->system;
    cpu8088 *cpu = &pc->cpu;
    if (system->clock.out.clk_rise) {
        cpu->in.reset = system->out.cpu_reset;
        cpu->in.intr = system->interrupts.out.intr;
        cpu->in.nmi = system->interrupts.out.nmi;
        cpu8088_clk_rise(cpu);
    } else if (system->clock.out.clk_fall) {
        cpu->in.ad_i = system->steering.out.cpu_d;
        cpu8088_clk_fall(cpu);
    } else {
        cpu->in.ready = system->clock.out.ready;
        cpu8088_sample_ready(cpu);
    }
}

static void tick_keyboard_and_mouse(at *pc)
{
    const at_board_inputs *wires = &pc->system.in;
    bool step = pc->system.crystals.out.step;
    pc->keyboard.in = (at_keyboard_inputs){
        true, step, wires->kbd_clk_i, wires->kbd_data_i, pc->in.key_valid, pc->in.key_code};
    pc->mouse.in =
        (ps2_mouse_inputs){true, step, wires->aux_clk_i, wires->aux_data_i, pc->in.mouse};
    at_keyboard_tick(&pc->keyboard);
    ps2_mouse_tick(&pc->mouse);
}

/* Returns false if the cards did no more than draw. */
static inline bool tick_cards(at *pc)
{
    const isa_channel *channel = &pc->system.out.channel;
    prototype16 *card = &pc->prototype16;
    bool busy = card->in.installed && !prototype16_idle(card, channel);
    if (busy) {
        card->in.bus = *channel;
        card->in.io_ch_rdy = pc->slots.out.io_ch_rdy;
        prototype16_tick(card);
    }
    io_channel narrow = isa_narrow(channel);
    return slots_clock(&pc->slots, &narrow, NULL) || busy;
}

static inline void tick_memory(at *pc, unsigned lane)
{
    const at_board_outputs *board = &pc->system.out;
    pc->rom[lane].in = (eprom_inputs){board->rom_cs_n, board->channel.a % EPROM_SIZE / 2};
    eprom_tick(&pc->rom[lane]);
    dram_control_wire(&pc->system.dram[lane].out, &pc->dram[lane].in);
    dram4164_tick(&pc->dram[lane]);
}

/* The board goes last, since all the others take their inputs from it. */
void at_tick(at *pc)
{
    /* Padding can at worst make it look again for nothing. */
    if (memcmp(&pc->taken, &pc->in, sizeof pc->in) != 0) /* NOLINT */
        take_inputs(pc);

    at_board *system = &pc->system;
    bool cables_move = system->crystals.out.step || system->clock.out.reset;
    if (system->crystals.out.step || pc->in.key_valid || pc->in.mouse.moved)
        tick_keyboard_and_mouse(pc);
    tick_cpu(pc);
    bool eventful = tick_cards(pc) || cables_move || pc->in.clock.set;
    tick_memory(pc, AT_LOW);
    tick_memory(pc, AT_HIGH);
    at_board_clock(system);

    if (eventful) {
        settle(pc);
    } else {
        wire_cpu_and_memory(pc);
        at_board_settle_data(system);
    }
}
