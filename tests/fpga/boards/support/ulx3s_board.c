#include "fpga/boards/support/ulx3s_board.h"

#include <stdio.h>
#include <stdlib.h>

#include "allocate.h"
#include "cli.h"
#include "embedded.h"
#include "fpga/support/pll_model.h"

enum { OSCILLATOR_MHZ = 25, POST_PORT = 0x80, BOTH_PULL_UPS = 3 };
static const picoseconds lock_time = 500 * US, longest_frame = 40 * MS;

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

ulx3s_board *ulx3s_open(const rtl_class *pcb, unsigned switches)
{
    ulx3s_board *b = allocate(sizeof *b);
    b->fpga = circuit_open(pcb);
#define FIND(name) b->pins.name = circuit_pin(&b->fpga, #name);
    ULX3S_PINS(FIND)
    b->machine_pll = find_pll(b, "machine_pll");
    b->video_pll = find_pll(b, "video_pll");
    pin_set(b->pins.switches, switches);
    monitor_init(&b->direct, switches & ULX3S_SWITCH_MDA ? MONITOR_MONO : MONITOR_RGBI);

    b->model = shadow_new(&b->fpga, "fpga.g_machine.core", embedded_bios, embedded_bios_size);
    for (uint32_t a = 0; a < COUNT_OF(b->model->pc.dram.cells); a++)
        b->model->pc.dram.cells[a] = sdram_model_peek(&b->sdram, a) & DRAM_FLOATING;
    return b;
}

void ulx3s_close(ulx3s_board *b)
{
    circuit_close(&b->fpga);
    free(b->model);
    free(b);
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

    /* The FPGA's ends of the keyboard's wires are inputs, but it must turn their pull-ups on. */
    bool pulled_up = pin_get(b->pins.ps2_pull_up) == BOTH_PULL_UPS;
    ps2_wires wires = ps2_model_pins(&b->keyboard, b->now, (ps2_wires){pulled_up, pulled_up});
    pin_set(b->pins.ps2_clk, wires.clk);
    pin_set(b->pins.ps2_data, wires.data);

    pin_set(b->machine_pll.lock, b->now >= lock_time);
    pin_set(b->video_pll.lock, b->now >= lock_time);
}

/* The pins that show what the PC does, against the C model. */
static void check_outputs(ulx3s_board *b)
{
    const xt *pc = &b->model->pc;
    const cga_outputs *dot = &pc->slots.cga.out;
    require(&b->rules, b->now,
            pin_get(b->pins.cga_rgbi) == dot->rgbi && pin_get(b->pins.cga_hsync) == dot->hsync &&
                pin_get(b->pins.cga_vsync) == dot->vsync,
            "the header shows the CGA's signals");
    if (b->direct.kind == MONITOR_MONO)
        monitor_mda_pins(&b->direct, &pc->slots.mda.out);
    else
        monitor_cga_pins(&b->direct, dot);

    bool sounding = pin_get(b->pins.audio_left) != 0;
    require(&b->rules, b->now,
            sounding == pc->system.wiring.out.speaker &&
                pin_get(b->pins.audio_left) == pin_get(b->pins.audio_right),
            "the audio jack follows the speaker");
    b->audio_edges += sounding != b->sounding;
    b->sounding = sounding;

    const io_channel *bus = &pc->system.out.channel;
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
    if (rises)
        shadow_tick(b->model);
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
