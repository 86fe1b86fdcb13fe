#include "machines/m24.h"

#include <string.h>

enum { NO_BUS_REQUESTS = 3, KEYBOARD_IRQ = 1, KBC_ADDRESS_BIT = 2, RTC_REGISTERS = 16 };

/* A change crosses the keyboard's cable, and comes back. */
enum { DEVICES_SETTLING_TICKS = 3 };

/* These two give the board what the other parts now drive. */

static inline void wire_cpu_and_memories(m24 *pc)
{
    m24_board_inputs *in = &pc->system.in;
    in->s_n = pc->cpu.out.s_n;
    in->lock_n = pc->cpu.out.lock_n;
    in->cpu_ad = pc->cpu.out.ad_o;
    in->cpu_bhe_n = pc->cpu.out.bhe_n;
    in->md_i[M24_LOW] = pc->dram[M24_LOW].out.q;
    in->md_i[M24_HIGH] = pc->dram[M24_HIGH].out.q;
    in->rom_d = (uint16_t)(pc->rom[M24_HIGH].out.d_o << 8 | pc->rom[M24_LOW].out.d_o);
}

static void wire_cards_and_devices(m24 *pc)
{
    m24_board_inputs *in = &pc->system.in;
    in->bus_d = pc->display.out.mem_d_o;
    in->ordy = pc->display.out.ready;
    in->channel_d = pc->slots.out.channel_d & pc->display.out.data.d_o & pc->kbc.out.data.d_o &
                    pc->rtc.out.data.d_o;
    in->io_ch_rdy = pc->slots.out.io_ch_rdy;
    in->irq = (uint8_t)(pc->slots.out.irq | pc->kbc.out.obf << KEYBOARD_IRQ);
    in->drq = pc->slots.out.drq;
}

static void take_inputs(m24 *pc)
{
    memcpy(&pc->taken, &pc->in, sizeof pc->in);
    pc->system.in.power_good = pc->in.power_good;
    pc->system.in.straps = pc->in.straps;
    pc->dram[M24_LOW].in.retention = pc->dram[M24_HIGH].in.retention = pc->in.retention;
    pc->display.in.pen_strobe = pc->in.connectors.pen_strobe;
    pc->display.in.pen_switch = pc->in.connectors.pen_switch;
    pc->devices_stirred = DEVICES_SETTLING_TICKS;

    slot_connectors connectors;
    memcpy(&connectors, &pc->in.connectors, sizeof connectors);
    connectors.has_cga = false;
    slots_connect(&pc->slots, &connectors);
    wire_cpu_and_memories(pc);
    wire_cards_and_devices(pc);
    m24_board_wake(&pc->system);
    m24_board_settle(&pc->system);
}

void m24_init(m24 *pc)
{
    cpu8086_init(&pc->cpu);
    m24_board_init(&pc->system);
    kbc8041_init(&pc->kbc);
    m24_keyboard_init(&pc->keyboard);
    rtc58174_init(&pc->rtc);
    slots_init_at(&pc->slots, M24_CRYSTAL_HZ);
    m24_display_init(&pc->display);
    for (unsigned lane = 0; lane < M24_LANES; lane++) {
        eprom_init(&pc->rom[lane]);
        dram4164_init(&pc->dram[lane]);
    }

    /* The 8087's socket is empty, so nobody asks for the bus, and WAIT does not wait. */
    pc->cpu.in.rq_gt_n_i = NO_BUS_REQUESTS;
    pc->cpu.in.test_n = false;

    pc->in = (m24_inputs){.straps = pc->system.in.straps,
                          .retention = M24_CRYSTAL_HZ, /* a second, as real chips hold */
                          .connectors = slot_connectors_empty()};
    take_inputs(pc);
}

static void tick_cpu(m24 *pc)
{
    const m24_board *system = &pc->system;
    cpu8088 *cpu = &pc->cpu;
    if (system->clock.out.clk_rise) {
        cpu->in.reset = system->clock.out.reset;
        cpu->in.intr = system->interrupts.out.intr;
        cpu->in.nmi = system->interrupts.out.nmi;
        cpu8088_clk_rise(cpu);
    } else if (system->clock.out.clk_fall) {
        cpu->in.ad_i = system->converter.out.d;
        cpu8088_clk_fall(cpu);
    } else {
        cpu->in.ready = system->clock.out.ready;
        cpu8088_sample_ready(cpu);
    }
}

static bool devices_called_for(const m24 *pc)
{
    const m24_board *system = &pc->system;
    const io_channel *channel = &system->out.channel;
    bool keyboard_clock = system->ports.out.control & M24_CONTROL_KEYBOARD_CLOCK;
    bool addressed =
        !(system->out.kbc_cs_n & system->out.rtc_cs_n) && !(channel->ior_n & channel->iow_n);
    return addressed | channel->reset_drv | pc->in.key_valid | pc->in.mouse.moved |
           pc->in.clock.set | (keyboard_clock != pc->kbc.in.hold_n);
}

/* The 8041, the keyboard and the clock chip. */
static void tick_devices(m24 *pc)
{
    const m24_board *system = &pc->system;
    const io_channel *channel = &system->out.channel;
    bool step = system->timer.out.step;
    bool data = pc->kbc.out.kbd_data_o && pc->keyboard.out.kbd_data_o;
    pc->kbc.in = (kbc8041_inputs){
        .bus = {system->out.kbc_cs_n, channel->ior_n, channel->iow_n,
                channel->a >> KBC_ADDRESS_BIT & 1, channel->d_i},
        .reset_n = !channel->reset_drv,
        .hold_n = system->ports.out.control & M24_CONTROL_KEYBOARD_CLOCK,
        .kbd_data_i = data,
        .step = step,
    };
    pc->keyboard.in = (m24_keyboard_inputs){
        .step = step,
        .kbd_clk_i = pc->kbc.out.kbd_clk_o,
        .kbd_data_i = data,
        .key_valid = pc->in.key_valid,
        .key_code = pc->in.key_code,
        .mouse = pc->in.mouse,
    };
    pc->rtc.in = (rtc58174_inputs){
        .bus = {system->out.rtc_cs_n, channel->ior_n, channel->iow_n, channel->a % RTC_REGISTERS,
                channel->d_i},
        .osc = system->timer.out.osc,
        .clock = pc->in.clock,
    };
    kbc8041_tick(&pc->kbc);
    m24_keyboard_tick(&pc->keyboard);
    rtc58174_tick(&pc->rtc);
}

static m24_display_bus display_memory_bus(const m24_board *system)
{
    return (m24_display_bus){system->address.out.a, system->address.out.bhe_n,
                             system->out.commands.memr_n, system->out.commands.memw_n,
                             system->converter.out.d};
}

static void tick_display(m24 *pc)
{
    pc->display.in.bus = pc->system.out.channel;
    pc->display.in.mem = display_memory_bus(&pc->system);
    m24_display_tick(&pc->display);
}

/* A DRAM looks at its other pins only when a strobe has moved. */
static inline void tick_dram(m24 *pc, unsigned lane)
{
    const m24_memory_control_outputs *control = &pc->system.memory.out;
    dram4164 *dram = &pc->dram[lane];
    unsigned moved =
        (control->ras_n[lane] ^ dram->in.ras_n) | (control->cas_n[lane] ^ dram->in.cas_n);
    if (moved & M24_NO_BANK) {
        m24_wire_dram(control, lane, &dram->in);
        dram4164_follow_strobes(dram);
    }
    dram->now++;
}

static inline void tick_roms(m24 *pc)
{
    const m24_board *system = &pc->system;
    eprom_inputs pins = {system->out.rom_cs_n, system->address.out.a % EPROM_SIZE / 2};
    for (unsigned lane = 0; lane < M24_LANES; lane++) {
        pc->rom[lane].in = pins;
        eprom_tick(&pc->rom[lane]);
    }
}

/* Padding can at worst make it look again for nothing. */
static void notice_inputs(m24 *pc)
{
    if (memcmp(&pc->taken, &pc->in, sizeof pc->in) != 0) /* NOLINT */
        take_inputs(pc);
}

/* The cards, the 8041, the keyboard and the clock chip. Returns false if they did no more than
 * draw. They need a look at the channel only if the board is awake. */
static inline bool tick_cards_and_devices(m24 *pc, video_stretch *video)
{
    const m24_board *system = &pc->system;
    if (system->timer.out.step | system->timer.out.osc ||
        (system->awake > 0 && devices_called_for(pc)))
        pc->devices_stirred = DEVICES_SETTLING_TICKS;
    bool stirred = pc->devices_stirred > 0;
    if (stirred) {
        pc->devices_stirred--;
        tick_devices(pc);
    }
    return slots_clock(&pc->slots, &system->out.channel, video) || stirred;
}

/* All but the display. The board goes last, since the others take their inputs from it. Returns
 * false if m24_attention cannot have changed. */
static inline bool tick(m24 *pc, video_stretch *video)
{
    m24_board *system = &pc->system;
    tick_cpu(pc);
    if (tick_cards_and_devices(pc, video))
        m24_board_wake(system);
    tick_dram(pc, M24_LOW);
    tick_dram(pc, M24_HIGH);
    if (!system->out.rom_cs_n || !pc->rom[M24_LOW].in.oe_n)
        tick_roms(pc);

    bool eventful = system->awake > 0;
    bool moved = m24_board_clock(system);
    wire_cpu_and_memories(pc);
    if (eventful)
        wire_cards_and_devices(pc);
    m24_board_follow(system, moved);
    return eventful;
}

/* A cycle to the display has woken the board, and keeps it awake. Returns whether there is one. */
static inline bool wake_for_display(m24 *pc)
{
    if (pc->system.awake == 0)
        return false;
    m24_display_bus memory = display_memory_bus(&pc->system);
    bool addressed = m24_display_addressed(&pc->system.out.channel, &memory);
    if (addressed)
        m24_board_wake(&pc->system);
    return addressed;
}

void m24_tick(m24 *pc)
{
    notice_inputs(pc);
    tick_display(pc);
    wake_for_display(pc);
    tick(pc, NULL);
}

uint32_t m24_attention(const m24 *pc)
{
    uint32_t lines = slots_attention(&pc->slots) << 8 | pc->keyboard.out.buffered;
    return (lines * 2 + pc->keyboard.out.key_ready) * 2 + pc->system.ports.out.speaker;
}

/* The display falls behind while nobody addresses it. */
uint32_t m24_run(m24 *pc, uint32_t ticks, m24_stretch *video)
{
    m24_display *display = &pc->display;
    uint32_t attention = m24_attention(pc), done = 0, drawn = 0;
    bool was_addressed = true;
    notice_inputs(pc);
    slots_begin_stretch(&pc->slots, &video->cards);
    while (done < ticks && done < STRETCH_TICKS) {
        bool addressed = wake_for_display(pc);
        if (addressed || was_addressed) {
            m24_display_run(display, done - drawn, video->dots + drawn);
            tick_display(pc);
            video->dots[done] = m24_display_dot(&display->out);
            drawn = done + 1;
        }
        was_addressed = addressed;
        done++;
        if (tick(pc, &video->cards) && m24_attention(pc) != attention)
            break;
    }
    m24_display_run(display, done - drawn, video->dots + drawn);
    slots_end_stretch(&pc->slots, &video->cards);
    return done;
}
