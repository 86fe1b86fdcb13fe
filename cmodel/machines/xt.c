#include "machines/xt.h"

#include "machines/xt_cycles.h"

#include <string.h>

enum { NO_BUS_REQUESTS = 3 };

static inline void wire_cpu_and_memory(xt *pc)
{
    system_board_inputs *in = &pc->system.in;
    in->s_n = pc->cpu.out.s_n;
    in->lock_n = pc->cpu.out.lock_n;
    in->cpu_ad = pc->cpu.out.ad_o;
    in->md_i = pc->dram.out.q;
    in->rom_d = pc->rom.out.d_o;
}

static bool keyboard_inputs_stand(const xt *pc)
{
    const keyboard_inputs *in = &pc->keyboard.in;
    return in->kbd_clk_i == pc->system.in.kbd_clk_i && in->kbd_data_i == pc->system.in.kbd_data_i &&
           in->key_valid == pc->in.key_valid;
}

/* Brings the buses up to date with what every part now drives. */
static void settle(xt *pc)
{
    system_board_inputs *in = &pc->system.in;
    wire_cpu_and_memory(pc);
    in->channel_d = pc->slots.out.channel_d;
    in->io_ch_rdy = pc->slots.out.io_ch_rdy;
    in->irq = pc->slots.out.irq;
    in->drq = pc->slots.out.drq;

    /* Both ends of the keyboard's cable are open collectors. */
    in->kbd_clk_i = pc->keyboard.out.kbd_clk_o && pc->system.keyboard.out.kbd_clk_o;
    in->kbd_data_i = pc->keyboard.out.kbd_data_o && pc->system.keyboard.out.kbd_data_o;
    if (!keyboard_inputs_stand(pc))
        pc->keyboard_sleep.due = pc->slots.now;
    system_board_settle(&pc->system);
}

/* The same if only the CPU and the memories have moved. */
static inline void settle_data(xt *pc)
{
    wire_cpu_and_memory(pc);
    system_board_settle_data(&pc->system);
}

static void take_inputs(xt *pc)
{
    memcpy(&pc->taken, &pc->in, sizeof pc->in);
    pc->system.in.power_good = pc->in.power_good;
    pc->system.in.straps = pc->in.straps;
    pc->system.in.cassette_in = pc->in.cassette_in;
    pc->dram.in.retention = pc->in.retention;
    slots_connect(&pc->slots, &pc->in.connectors);
    settle(pc);
}

void xt_init(xt *pc)
{
    cpu8088_init(&pc->cpu);
    system_board_init(&pc->system);
    keyboard_init(&pc->keyboard);
    slots_init(&pc->slots);
    eprom_init(&pc->rom);
    dram4164_init(&pc->dram);
    pc->keyboard_sleep = (sleeper){0};

    /* The 8087's socket is empty, so nobody asks for the bus, and WAIT does not wait. */
    pc->cpu.in.rq_gt_n_i = NO_BUS_REQUESTS;
    pc->cpu.in.test_n = false;

    pc->in = (xt_inputs){.straps = pc->system.in.straps,
                         .retention = pc->dram.in.retention,
                         .connectors = slot_connectors_empty()};
    take_inputs(pc);
}

/* Padding can at worst make it look again for nothing. */
static inline void notice_inputs(xt *pc)
{
    if (memcmp(&pc->taken, &pc->in, sizeof pc->in) != 0) /* NOLINT */
        take_inputs(pc);
}

static inline void tick_cpu(xt *pc)
{
    const system_board *system = &pc->system;
    cpu8088 *cpu = &pc->cpu;
    if (system->clock.out.clk_rise) {
        cpu->in.reset = system->clock.out.reset;
        cpu->in.intr = system->interrupts.out.intr;
        cpu->in.nmi = system->interrupts.out.nmi;
        cpu8088_clk_rise(cpu);
    } else if (system->clock.out.clk_fall) {
        cpu->in.ad_i = system->out.channel.d_i;
        cpu8088_clk_fall(cpu);
    } else {
        cpu->in.ready = system->clock.out.ready;
        cpu8088_sample_ready(cpu);
    }
}

static void wake_keyboard(xt *pc)
{
    keyboard_skip(&pc->keyboard, ticks_slept(&pc->keyboard_sleep, pc->slots.now));
    pc->keyboard.in = (keyboard_inputs){
        .installed = true,
        .kbd_clk_i = pc->system.in.kbd_clk_i,
        .kbd_data_i = pc->system.in.kbd_data_i,
        .key_valid = pc->in.key_valid,
        .key_code = pc->in.key_code,
    };
    keyboard_tick(&pc->keyboard);
    fall_asleep(&pc->keyboard_sleep, pc->slots.now, keyboard_quiet(&pc->keyboard));
}

/* The board goes last, since all the others take their inputs from it. Returns false if only the
 * CPU, the memories, DMA and the picture have moved. */
static inline bool tick(xt *pc, video_stretch *video)
{
    system_board *system = &pc->system;
    bool eventful = system->stirred > 0;
    tick_cpu(pc);
    if (pc->slots.now >= pc->keyboard_sleep.due) {
        wake_keyboard(pc);
        eventful = true;
    }
    eventful |= slots_clock(&pc->slots, &system->out.channel, video);
    pc->rom.in = (eprom_inputs){.oe_n = system->out.rom_cs_n, .a = system->out.channel.a};
    eprom_tick(&pc->rom);
    system_board_wire_dram(system, &pc->dram.in);
    dram4164_tick(&pc->dram);
    system_board_clock(system);
    if (eventful)
        settle(pc);
    else
        settle_data(pc);
    return eventful;
}

void xt_tick_again(xt *pc)
{
    tick(pc, NULL);
}

void xt_tick(xt *pc)
{
    notice_inputs(pc);
    xt_tick_again(pc);
}

uint32_t xt_attention(const xt *pc)
{
    const ppi_wiring_outputs *wiring = &pc->system.wiring.out;
    uint32_t lines = slots_attention(&pc->slots) << 8 | pc->keyboard.out.buffered;
    lines = lines * 2 + pc->keyboard.out.key_ready;
    return ((lines * 2 + wiring->speaker) * 2 + wiring->cassette_out) * 2 + wiring->cassette_motor;
}

uint32_t xt_run(xt *pc, uint32_t ticks, video_stretch *video)
{
    slots *s = &pc->slots;
    uint64_t end = s->now + (ticks < STRETCH_TICKS ? ticks : STRETCH_TICKS);
    uint32_t attention = xt_attention(pc);
    notice_inputs(pc);
    slots_begin_stretch(s, video);
    while (s->now < end) {
        if (xt_between_commands(pc) && xt_run_cycles(pc, end, video)) {
            settle_data(pc);
            if (s->now == end)
                break;
        }
        if (tick(pc, video) && xt_attention(pc) != attention)
            break;
    }
    slots_end_stretch(s, video);
    return video->dot_count;
}
