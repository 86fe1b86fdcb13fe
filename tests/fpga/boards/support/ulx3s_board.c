#include "fpga/boards/support/ulx3s_board.h"

#include <stdio.h>
#include <stdlib.h>

#include "allocate.h"
#include "cli.h"
#include "fpga/support/pll_model.h"
#include "fpga/support/sdram_cells.h"
#include "host/keys.h"

enum { OSCILLATOR_MHZ = 25, POST_PORT = 0x80, BOTH_PULL_UPS = 3, ALL_CABLES = 0xF };
static const picoseconds lock_time = 500 * US, longest_frame = 40 * MS, code_time = 3 * MS;

static pin pll_pin(const ulx3s_board *b, const char *pll, const char *name)
{
    char path[64];
    snprintf(path, sizeof path, "fpga.clocks.%s.pll.%s", pll, name);
    return circuit_pin(&b->fpga, path);
}

static ulx3s_pll find_pll(ulx3s_board *b, const char *name)
{
    pll_dividers dividers = {
        pin_get(pll_pin(b, name, "clki_div")), pin_get(pll_pin(b, name, "clkfb_div")),
        pin_get(pll_pin(b, name, "clkop_div")), pin_get(pll_pin(b, name, "clkos_div")),
        pin_get(pll_pin(b, name, "clkos2_div"))};
    require(&b->rules, 0, pin_get(pll_pin(b, name, "modelled")), "PLL: the model knows its set-up");
    double mhz = pll_oscillator_mhz(&b->rules, OSCILLATOR_MHZ, dividers);
    return (ulx3s_pll){pll_pin(b, name, "clkos"), pll_pin(b, name, "clkos2"),
                       pll_pin(b, name, "lock"), mhz / dividers.clkos, mhz / dividers.clkos2};
}

/* The model's DRAM starts with the noise that the SDRAM does. */
static void fill_memory(ulx3s_board *b)
{
    static uint16_t cells[DRAM_BANKS * DRAM_BANK_SIZE];
    static const char *const arrays[][2] = {{"dram.cells"}, {"dram_low.cells", "dram_high.cells"}};
    unsigned lanes = b->model->type->guest(b->model->pc).ram[1] != NULL ? 2 : 1;
    for (unsigned lane = 0; lane < lanes; lane++) {
        for (uint32_t a = 0; a < COUNT_OF(cells); a++)
            cells[a] = sdram_cell(&b->sdram, a, lane, lanes);
        bench_load(b->model->bench, arrays[lanes - 1][lane], 0, cells, sizeof cells);
    }
}

ulx3s_board *ulx3s_open(const ulx3s_design *design, unsigned switches)
{
    const machine_type *type = design->machine->type;
    ulx3s_board *b = allocate(sizeof *b);
    b->design = design;
    b->fpga = circuit_open(design->pcb);
#define FIND(name) b->pins.name = circuit_pin(&b->fpga, #name);
    ULX3S_PINS(FIND)
    b->machine_pll = find_pll(b, "machine_pll");
    b->video_pll = find_pll(b, "video_pll");
    pin_set(b->pins.switches, switches);
    pin_set(b->pins.from_devices, ALL_CABLES);
    b->keyboard.pause = MS;
    monitor_kind colour = type->display != NULL ? type->display->monitor : MONITOR_RGBI;
    monitor_init(&b->direct, switches & ULX3S_SWITCH_MDA ? MONITOR_MONO : colour);

    b->model =
        shadow_new(design->machine, &b->fpga, "fpga.g_machine.core", type->bios, *type->bios_size);
    b->cards = type->guest(b->model->pc).cards;
    fill_memory(b);
    return b;
}

void ulx3s_close(ulx3s_board *b)
{
    circuit_close(&b->fpga);
    shadow_free(b->model);
    free(b);
}

bool ulx3s_type(ulx3s_board *b, const char *text)
{
    if (b->design->press == NULL)
        return ps2_type(&b->keyboard, text);
    for (; *text != '\0'; text++) {
        uint8_t codes[STROKE_MOST_CODES];
        stroke keys = stroke_of_character((unsigned char)*text);
        if (keys == 0)
            return false;
        for (unsigned i = 0, count = stroke_codes(keys, codes); i < count; i++)
            byte_queue_put(&b->codes, codes[i]);
    }
    return true;
}

bool ulx3s_typing(const ulx3s_board *b)
{
    return !ps2_idle(&b->keyboard) || b->codes.count > 0 || b->now < b->next_code;
}

/* For a keyboard that is only listened to. */
static void serve_plain_keyboard(ulx3s_board *b)
{
    unsigned host = pin_get(b->pins.cables) | ~pin_get(b->pins.from_devices);
    ps2_wires wires = ps2_model_pins(&b->keyboard, b->now,
                                     (ps2_wires){host & CABLE_KEY_CLK, host & CABLE_KEY_DATA});
    pin_set(b->pins.from_devices, CABLE_MOUSE_CLK | CABLE_MOUSE_DATA |
                                      (wires.clk ? CABLE_KEY_CLK : 0U) |
                                      (wires.data ? CABLE_KEY_DATA : 0U));
}

static void serve_keyboard_and_mouse(ulx3s_board *b)
{
    if (pin_get(b->pins.from_devices) != b->view.from_devices) {
        pin_set(b->pins.from_devices, b->view.from_devices);
        circuit_settle(&b->fpga);
    }
    require(&b->rules, b->now, pin_get(b->pins.cables) == b->view.cables,
            "the PS/2 cables are as the C model's");
    bool due = b->codes.count > 0 && b->now >= b->next_code;
    b->design->press(b->model->pc, due, due ? byte_queue_take(&b->codes) : 0);
    if (due)
        b->next_code = b->now + code_time;
}

static void serve_sdram(ulx3s_board *b)
{
    sdram_pins pins = {
        .a = (uint16_t)pin_get(b->pins.sdram_a),
        .dq = (uint16_t)pin_get(b->pins.dq),
        .command = (uint8_t)(pin_get(b->pins.sdram_ras_n) << 2 | pin_get(b->pins.sdram_cas_n) << 1 |
                             pin_get(b->pins.sdram_we_n)),
        .ba = (uint8_t)pin_get(b->pins.sdram_ba),
        .dqm = (uint8_t)pin_get(b->pins.sdram_dqm),
        .cke = pin_get(b->pins.sdram_cke),
        .cs_n = pin_get(b->pins.sdram_cs_n),
        .dq_driven = pin_get(b->pins.dq_driven),
    };
    sdram_model_pins(&b->sdram, b->now, pin_get(b->pins.sdram_clk), pins);
}

static void serve_connectors(ulx3s_board *b)
{
    sd_pins card = {pin_get(b->pins.sd_cs_n), pin_get(b->pins.sd_clk), pin_get(b->pins.sd_mosi)};
    pin_set(b->pins.sd_miso, sd_model_pins(&b->card, b->now, card));
    pin_set(b->pins.uart_rx, uart_model_pins(&b->terminal, b->now, pin_get(b->pins.uart_tx)));

    require(&b->rules, b->now, pin_get(b->pins.ps2_pull_up) == BOTH_PULL_UPS,
            "the keyboard's wires are pulled up");
    if (b->design->press != NULL)
        serve_keyboard_and_mouse(b);
    else
        serve_plain_keyboard(b);

    pin_set(b->machine_pll.lock, b->now >= lock_time);
    pin_set(b->video_pll.lock, b->now >= lock_time);
}

/* The pins that show what the PC does, against the C model. */
static void check_outputs(ulx3s_board *b)
{
    uint32_t header = pin_get(b->pins.cga_rgbi) | pin_get(b->pins.cga_hsync) * DOT_HSYNC |
                      pin_get(b->pins.cga_vsync) * DOT_VSYNC;
    require(&b->rules, b->now, header == (b->view.dot & (DOT_RGBI | DOT_HSYNC | DOT_VSYNC)),
            "the header shows the colour display's signals");
    if (b->direct.kind == MONITOR_MONO)
        monitor_mda_pins(&b->direct, &b->cards->mda.out);
    else
        monitor_dots(&b->direct, &b->view.dot, 1);

    bool sounding = pin_get(b->pins.audio_left) != 0;
    require(&b->rules, b->now,
            sounding == b->view.speaker &&
                pin_get(b->pins.audio_left) == pin_get(b->pins.audio_right),
            "the audio jack follows the speaker");
    b->audio_edges += sounding != b->sounding;
    b->sounding = sounding;

    const io_channel *bus = &b->view.channel;
    require(&b->rules, b->now, !b->posted || pin_get(b->pins.led) == b->post_code,
            "the LEDs show the POST code");
    if (!bus->iow_n && channel_selects(bus, POST_PORT, 1)) {
        b->post_code = bus->d_i;
        b->posted = true;
    }
    b->posted &= !bus->reset_drv;
}

static bool all_rules_kept(const ulx3s_board *b)
{
    const rule_book *books[] = {&b->rules,          &b->sdram.rules,    &b->card.rules,
                                &b->keyboard.rules, &b->terminal.rules, &b->dvi.rules};
    for (size_t i = 0; i < COUNT_OF(books); i++) {
        if (books[i]->broken) {
            printf("BROKEN at %s ns: %s\n", grouped(books[i]->when / NS).text, books[i]->rule);
            return false;
        }
    }
    return true;
}

static picoseconds edge_time(uint64_t edges, double mhz)
{
    return (picoseconds)((double)edges * ((double)US / 2) / mhz);
}

static picoseconds next_tick_edge(const ulx3s_board *b)
{
    return edge_time(b->tick_edges + 1, b->machine_pll.first_mhz);
}

static bool tick_edge(ulx3s_board *b)
{
    b->now = next_tick_edge(b);
    bool rises = ++b->tick_edges % 2;
    if (rises) {
        shadow_tick(b->model);
        b->view = b->design->view(b->model->pc);
    }
    pin_set(b->pins.dq_from_sdram, sdram_model_dq(&b->sdram, b->now));
    pin_set(b->machine_pll.first, rises);
    circuit_settle(&b->fpga);
    serve_sdram(b);
    if (!rises)
        return true;
    serve_connectors(b);
    check_outputs(b);
    return shadow_agrees(b->model);
}

bool ulx3s_run(ulx3s_board *b, picoseconds time)
{
    bool agreed = true;
    for (picoseconds end = b->now + time; agreed && b->now < end;)
        agreed = tick_edge(b);
    return all_rules_kept(b) && agreed;
}

bool ulx3s_watch(ulx3s_board *b)
{
    const ulx3s_pll *pll = &b->video_pll;
    picoseconds start = b->now;
    unsigned frames = b->dvi.frames;
    bool agreed = true;
    for (uint64_t edges = 0; agreed && b->dvi.frames == frames; edges++) {
        picoseconds now = start + edge_time(edges, pll->second_mhz);
        if (!require(&b->rules, now, now < start + longest_frame, "DVI: a picture comes"))
            break;
        while (agreed && next_tick_edge(b) <= now)
            agreed = tick_edge(b);
        uint64_t pixel_edges = (uint64_t)(((double)edges + 0.5) * pll->first_mhz / pll->second_mhz);
        pin_set(pll->first, pixel_edges % 2 == 0);
        pin_set(pll->second, edges % 2 == 0);
        circuit_settle(&b->fpga);
        dvi_monitor_bit(&b->dvi, now, pin_get(b->pins.gpdi));
    }
    return all_rules_kept(b) && agreed;
}
