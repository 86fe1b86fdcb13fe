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

static inline bool tick_prototype16(at *pc)
{
    const isa_channel *channel = &pc->system.out.channel;
    prototype16 *card = &pc->prototype16;
    if (!card->in.installed || prototype16_idle(card, channel))
        return false;
    card->in.bus = *channel;
    card->in.io_ch_rdy = pc->slots.out.io_ch_rdy;
    prototype16_tick(card);
    return true;
}

static inline void tick_memories(at *pc)
{
    const at_board *system = &pc->system;
    eprom_inputs rom = {system->out.rom_cs_n, system->out.channel.a % EPROM_SIZE / 2};
    bool rom_rests = rom.oe_n && pc->rom[AT_LOW].in.oe_n;
    for (unsigned lane = 0; lane < AT_LANES; lane++) {
        const dram_control_outputs *control = &system->dram[lane].out;
        dram4164 *dram = &pc->dram[lane];
        if (control->ras_n != dram->in.ras_n || control->cas_n != dram->in.cas_n)
            dram_control_wire(control, &dram->in);
        dram4164_tick(dram);
        if (!rom_rests) {
            pc->rom[lane].in = rom;
            eprom_tick(&pc->rom[lane]);
        }
    }
}

/* The board goes last, since all the others take their inputs from it. Returns false if only the
 * CPU, the memories, the board and the picture have moved. */
static inline bool tick(at *pc, video_stretch *video)
{
    at_board *system = &pc->system;
    bool handled = system->crystals.out.step | pc->in.key_valid | pc->in.mouse.moved;
    if (handled)
        tick_keyboard_and_mouse(pc);
    bool reset = system->clock.out.reset;
    tick_cpu(pc);
    bool lines_moved = tick_prototype16(pc);
    slots_outputs before = pc->slots.out;
    bool cards_busy = slots_clock(&pc->slots, &system->out.narrow, video);
    lines_moved |= cards_busy && memcmp(&before, &pc->slots.out, sizeof before) != 0;
    tick_memories(pc);
    at_board_clock(system);

    if (lines_moved | reset | pc->in.clock.set) {
        settle(pc);
        return true;
    }
    if (handled)
        wire_cables(pc);
    wire_cpu_and_memory(pc);
    at_board_settle_data(system);
    return handled | cards_busy | (system->stirred > 0);
}

/* Padding can at worst make it look again for nothing. */
static inline void notice_inputs(at *pc)
{
    if (memcmp(&pc->taken, &pc->in, sizeof pc->in) != 0) /* NOLINT */
        take_inputs(pc);
}

void at_tick(at *pc)
{
    notice_inputs(pc);
    tick(pc, NULL);
}

uint32_t at_attention(const at *pc)
{
    uint32_t lines = slots_attention(&pc->slots) * 2 + pc->system.port_b.out.speaker;
    return (lines * 2 + pc->keyboard.out.key_ready) << 8 | pc->keyboard.out.buffered;
}

uint32_t at_run(at *pc, uint32_t ticks, video_stretch *video)
{
    slots *s = &pc->slots;
    uint64_t end = s->now + (ticks < STRETCH_TICKS ? ticks : STRETCH_TICKS);
    uint32_t attention = at_attention(pc);
    notice_inputs(pc);
    slots_begin_stretch(s, video);
    while (s->now < end && !(tick(pc, video) && at_attention(pc) != attention))
        continue;
    slots_end_stretch(s, video);
    return video->dot_count;
}
