/* The Olivetti M24. */
#include "embedded.h"
#include "machine_layouts.h"
#include "machines.h"
#include "parts.h"
#include "parts/m24_signals.h"
#include "pc/advance_model.h"

enum { BANK_KB = M24_BANK_SIZE / 1024, KEYBOARD_IRQ = 1 };
enum { SW0_2764_ROMS = 0x80, SW1_FAST_START = 0x02, SW1_DISPLAY_SHIFT = 4, SW1_DRIVES_SHIFT = 6 };

/* Memory above 256 KB is on the expansion board. */
static machine_sockets fit(bench *b, const board_fitting *fitting)
{
    m24 *pc = bench_state(b);
    pc->in.straps = (m24_straps){
        .sw0 = (uint8_t)(SW0_2764_ROMS | fitting->ram_kb / BANK_KB),
        .sw1 = (uint8_t)(SW1_FAST_START | (unsigned)fitting->display << SW1_DISPLAY_SHIFT |
                         (fitting->floppy_drives - 1) << SW1_DRIVES_SHIFT),
        .corrected = true,
    };
    pc->in.retention = fitting->retention;
    return (machine_sockets){
        .connectors = &pc->in.connectors,
        .cards = &pc->slots,
        .power_good = &pc->in.power_good,
        .key_valid = &pc->in.key_valid,
        .key_code = &pc->in.key_code,
        .speaker = &pc->system.ports.out.speaker,
        .mouse = &pc->in.mouse,
        .calendar = &pc->in.clock,
    };
}

static uint32_t run(void *model, uint32_t ticks, const pc_monitors *monitors)
{
    m24_stretch video;
    uint32_t ran = m24_run(model, ticks, &video);
    if (monitors->cga != NULL)
        monitor_dots(monitors->cga, video.dots, ran);
    if (monitors->mda != NULL)
        monitor_words(monitors->mda, video.cards.words, video.cards.word_count);
    return ran;
}

static uint32_t attention(const void *model)
{
    return m24_attention(model);
}

static void draw(const void *model, const void *context)
{
    const m24 *pc = model;
    const pc_monitors *monitors = context;
    if (monitors->cga != NULL)
        monitor_m24_pins(monitors->cga, &pc->display.out);
    if (monitors->mda != NULL)
        monitor_mda_pins(monitors->mda, &pc->slots.mda.out);
}

static uint32_t advance(bench *b, uint32_t ticks, const pc_monitors *monitors)
{
    static const field_span stops[] = {
        SLOTS_ATTENTION(m24),
        FIELD_SPAN(m24, keyboard.out.key_ready),
        FIELD_SPAN(m24, keyboard.out.buffered),
        FIELD_SPAN(m24, system.ports.out.speaker),
    };
    static const field_span shown[] = {FIELD_SPAN(m24, display.out),
                                       FIELD_SPAN(m24, slots.mda.out)};
    static const stretch_rules rules = {stops, COUNT_OF(stops), shown, COUNT_OF(shown), draw};
    if (pc_runs_alone(b))
        return advance_alone(b, ticks, monitors, (model_runner){run, attention});
    return bench_stretch(b, ticks, &rules, monitors);
}

static key_path keys(const void *model)
{
    const m24 *pc = model;
    return (key_path){
        .ready = pc->keyboard.out.key_ready,
        .full = pc->keyboard.out.buffered == M24_KEYBOARD_BUFFER_SIZE,
        .buffered = pc->keyboard.out.buffered > 0,
        .on_the_way = pc->keyboard.state != M24_KEYBOARD_IDLE || pc->kbc.out.obf,
        .masked = pc->system.pic.imr >> KEYBOARD_IRQ & 1,
    };
}

static bus_activity bus(const void *model)
{
    return m24_board_activity(&((const m24 *)model)->system);
}

static board_choices choices(const void *model)
{
    const m24_inputs *in = &((const m24 *)model)->in;
    return (board_choices){{in->straps.sw0, in->straps.sw1, in->straps.corrected, in->retention}};
}

static guest memories(const void *model)
{
    const m24 *pc = model;
    return (guest){.cpu = &pc->cpu,
                   .ram = {&pc->dram[M24_LOW], &pc->dram[M24_HIGH]},
                   .rom = {&pc->rom[M24_LOW], &pc->rom[M24_HIGH]},
                   .ram_size = m24_banks_fitted(pc->in.straps.sw0) * M24_BANK_SIZE,
                   .fitted = &pc->in.connectors,
                   .cards = &pc->slots,
                   .display_ram = {pc->display.vram_even, pc->display.vram_odd}};
}

static void read_screen(bench *b, screen_text *text)
{
    m24 *pc = bench_state(b);
    m24_display *card = &pc->display;
    if (bench_engine(b) == ENGINE_RTL) {
        bench_read(b, "core.display.vram_even", 0, card->vram_even, sizeof card->vram_even);
        bench_read(b, "core.display.vram_odd", 0, card->vram_odd, sizeof card->vram_odd);
    }
    screen_text_of_m24(text, card, embedded_font + CGA_FONT_OFFSET);
}

static const machine_display display = {
    .monitor = MONITOR_M24,
    .font_memory = "core.display.font",
    .font = embedded_font8x16,
    .font_size = &embedded_font8x16_size,
    .text = read_screen,
    .beside_mda = true,
};

const machine_type m24_machine = {
    .name = "m24",
    .title = "Olivetti M24",
    .part = &m24_part,
    .layout = &m24_layout,
    .inputs_layout = &m24_inputs_layout,
    .bios = embedded_bios_m24,
    .bios_size = &embedded_bios_m24_size,
    .bank_kb = BANK_KB,
    .uart = UART_8250,
    .display = &display,
    .fit = fit,
    .advance = advance,
    .keys = keys,
    .bus = bus,
    .choices = choices,
    .guest = memories,
};
