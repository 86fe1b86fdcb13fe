/* The AT's chipset around an 8086. */
#include "machines/at.h"
#include "at_activity.h"
#include "embedded.h"
#include "machine_layouts.h"
#include "machines.h"
#include "parts.h"
#include "pc/advance_model.h"

enum { BANK_KB = DRAM_BANK_SIZE / 1024, KEYBOARD_IRQ = 1 };

static machine_sockets fit(bench *b, const board_fitting *fitting)
{
    at *pc = bench_state(b);
    pc->in.straps = (at_straps){.ram_banks = (uint8_t)(fitting->ram_kb / BANK_KB),
                                .colour = fitting->display != DISPLAY_MDA};
    pc->in.retention = fitting->retention;
    return (machine_sockets){
        .connectors = &pc->in.connectors,
        .cards = &pc->slots,
        .power_good = &pc->in.power_good,
        .key_valid = &pc->in.key_valid,
        .key_code = &pc->in.key_code,
        .speaker = &pc->system.port_b.out.speaker,
        .mouse = &pc->in.mouse,
        .calendar = &pc->in.clock,
        .has_prototype16 = &pc->in.has_prototype16,
    };
}

static void draw(const void *model, const void *context)
{
    pc_draw_cards(&((const at *)model)->slots, context);
}

static uint32_t run_alone(void *model, uint32_t ticks, const pc_monitors *monitors)
{
    video_stretch video;
    uint32_t ran = at_run(model, ticks, &video);
    pc_draw_stretch(&video, monitors);
    return ran;
}

static uint32_t attention_of(const void *model)
{
    return at_attention(model);
}

static uint32_t advance(bench *b, uint32_t ticks, const pc_monitors *monitors)
{
    static const field_span attention[] = {
        SLOTS_ATTENTION(at),
        FIELD_SPAN(at, keyboard.out.key_ready),
        FIELD_SPAN(at, keyboard.out.buffered),
        FIELD_SPAN(at, system.port_b.out.speaker),
    };
    static const field_span video[] = {FIELD_SPAN(at, slots.cga.out),
                                       FIELD_SPAN(at, slots.mda.out)};
    static const stretch_rules rules = {attention, COUNT_OF(attention), video, COUNT_OF(video),
                                        draw};
    if (pc_runs_alone(b))
        return advance_alone(b, ticks, monitors, (model_runner){run_alone, attention_of});
    return bench_stretch(b, ticks, &rules, monitors);
}

static key_path keys(const void *model)
{
    const at *pc = model;
    const at_keyboard *kbd = &pc->keyboard;
    const kbc8042 *kbc = &pc->system.kbc;
    return (key_path){
        .ready = kbd->out.key_ready && kbd->scanning,
        .full = kbd->out.buffered == AT_KEYBOARD_BUFFER_SIZE,
        .buffered = kbd->out.buffered > 0,
        .on_the_way =
            kbd->link.state != PS2_IDLE || kbd->replies > 0 || kbc->obf || kbc->state != KBC_IDLE,
        .masked = pc->system.pic1.imr >> KEYBOARD_IRQ & 1 || kbc->command & KBC_KEYBOARD_OFF,
    };
}

static bus_activity bus(const void *model)
{
    return at_board_activity(&((const at *)model)->system);
}

static board_choices choices(const void *model)
{
    const at_inputs *in = &((const at *)model)->in;
    return (board_choices){
        {in->straps.ram_banks, in->straps.colour, in->retention, in->has_prototype16}};
}

static guest memories(const void *model)
{
    const at *pc = model;
    return (guest){.cpu = &pc->cpu,
                   .ram = {&pc->dram[AT_LOW], &pc->dram[AT_HIGH]},
                   .rom = {&pc->rom[AT_LOW], &pc->rom[AT_HIGH]},
                   .ram_size = pc->in.straps.ram_banks * (uint32_t)DRAM_BANK_SIZE,
                   .fitted = &pc->in.connectors,
                   .cards = &pc->slots};
}

const machine_type at_machine = {
    .name = "at",
    .title = "AT chipset with an 8086",
    .part = &at_part,
    .layout = &at_layout,
    .inputs_layout = &at_inputs_layout,
    .bios = embedded_bios_at,
    .bios_size = &embedded_bios_at_size,
    .bank_kb = BANK_KB,
    .uart = UART_16550,
    .fit = fit,
    .advance = advance,
    .keys = keys,
    .bus = bus,
    .choices = choices,
    .guest = memories,
};
