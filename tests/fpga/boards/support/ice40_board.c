#include "fpga/boards/support/ice40_board.h"

#include <stdio.h>
#include <stdlib.h>

#include "allocate.h"
#include "cli.h"
#include "fpga/boards/support/ice40_pll.h"
#include "stimulus/rng.h"

enum { CONSOLE_BAUD = 9600, PARITY_BIT = 0x100 };
static const picoseconds lock_time = 100 * US;

static void find_clocks(ice40_board *b)
{
    const char *pll = b->design->pll;
    double mhz = ice40_pll_mhz(&b->fpga, &b->rules, pll, b->design->oscillator_mhz);
    b->pll_out = ice40_pll_pin(&b->fpga, pll, "out");
    b->pll_lock = ice40_pll_pin(&b->fpga, pll, "lock");
    b->tick = circuit_pin(&b->fpga, "tick");
    b->half_period = (double)US / 2 / mhz;
    b->vga.dot = (picoseconds)(2 * b->half_period);
}

/* An SRAM starts with noise in it, and the simulated SPRAM with zeros. The C model gets the same.
 */
static void fill_memory(ice40_board *b)
{
    xt *pc = b->pc;
    rng noise = {1};
    for (size_t i = 0; b->design->has_sram && i < SRAM_WORDS; i++)
        b->sram.words[i] = (uint16_t)rng_next(&noise);
    for (size_t a = 0; a < (size_t)b->design->ram_kb * 1024; a++) {
        uint8_t byte = (uint8_t)(b->sram.words[a / 2] >> a % 2 * 8);
        pc->dram.cells[a] = __builtin_parity(byte) ? byte : byte | PARITY_BIT;
    }
    for (size_t a = 0; a < sizeof pc->slots.cga.vram; a++)
        pc->slots.cga.vram[a] = (uint8_t)b->sram.words[SRAM_WORDS - sizeof pc->slots.cga.vram + a];
}

ice40_board *ice40_open(const ice40_design *design, const uint8_t *flash, size_t flash_size)
{
    ice40_board *b = allocate(sizeof *b);
    b->design = design;
    b->fpga = circuit_open(design->pcb);
#define FIND(name) b->pins.name = circuit_pin(&b->fpga, #name);
    ICE40_PINS(FIND)
    if (design->has_sram) {
        ICE40_SRAM_PINS(FIND)
    }
    if (design->has_vga) {
        ICE40_VGA_PINS(FIND)
    }
    find_clocks(b);
    pin_set(b->pins.reset_button_n, 1);
    b->flash = (flash_model){.bytes = flash, .size = flash_size};
    b->terminal.baud = CONSOLE_BAUD;
    monitor_init(&b->direct, MONITOR_RGBI);
    b->model = shadow_new(&xt_shadow, &b->fpga, "fpga.pc.core", flash + ICE40_BIOS_START,
                          ICE40_DISK_START - ICE40_BIOS_START);
    b->pc = b->model->pc;
    fill_memory(b);
    return b;
}

void ice40_close(ice40_board *b)
{
    circuit_close(&b->fpga);
    shadow_free(b->model);
    free(b);
}

static void serve_sram(ice40_board *b)
{
    sram_pins pins = {
        .a = pin_get(b->pins.sram_a),
        .dq = (uint16_t)pin_get(b->pins.dq),
        .dq_driven = pin_get(b->pins.dq_driven),
        .cs_n = pin_get(b->pins.sram_cs_n),
        .oe_n = pin_get(b->pins.sram_oe_n),
        .we_n = pin_get(b->pins.sram_we_n),
    };
    sram_model_pins(&b->sram, b->now, pins);
}

static void pll_edge(ice40_board *b)
{
    b->now = (picoseconds)((double)++b->edges * b->half_period);
    if (b->design->has_sram)
        pin_set(b->pins.dq_from_sram, sram_model_data(&b->sram, b->now));
    pin_set(b->pll_out, b->edges % 2);
    circuit_settle(&b->fpga);
    if (b->design->has_sram)
        serve_sram(b);
}

static void serve_connectors(ice40_board *b)
{
    flash_pins flash = {pin_get(b->pins.flash_cs_n), pin_get(b->pins.flash_clk),
                        pin_get(b->pins.flash_mosi)};
    pin_set(b->pins.flash_miso, flash_model_pins(&b->flash, b->now, flash));
    pin_set(b->pins.uart_rx, uart_model_pins(&b->terminal, b->now, pin_get(b->pins.uart_tx)));
    ps2_wires wires = ps2_model_pins(&b->keyboard, b->now, (ps2_wires){true, true});
    pin_set(b->pins.ps2_clk, wires.clk);
    pin_set(b->pins.ps2_data, wires.data);
}

static void watch_vga(ice40_board *b)
{
    vga_pins pins = {pin_get(b->pins.vga_colour), pin_get(b->pins.vga_hsync_n),
                     pin_get(b->pins.vga_vsync_n)};
    vga_monitor_pins(&b->vga, b->now, pins);
}

static bool all_rules_kept(const ice40_board *b)
{
    const rule_book *books[] = {&b->rules,          &b->flash.rules,    &b->sram.rules,
                                &b->keyboard.rules, &b->terminal.rules, &b->vga.rules};
    for (size_t i = 0; i < COUNT_OF(books); i++) {
        if (books[i]->broken) {
            printf("BROKEN at %s ns: %s\n", grouped(books[i]->when / NS).text, books[i]->rule);
            return false;
        }
    }
    return true;
}

/* Late in a tick, when the SRAM has answered: compares it, and gives the model the next. */
static bool end_tick(ice40_board *b)
{
    require(&b->rules, b->now, b->now >= lock_time, "the tick waits for the PLL to lock");
    if (b->first_tick == 0)
        b->first_tick = b->now;
    b->last_tick = b->now;
    if (b->design->has_vga)
        monitor_cga_pins(&b->direct, &b->pc->slots.cga.out);
    if (b->design->has_sram) {
        picoseconds due = b->now + (picoseconds)b->half_period;
        pin_set(b->pins.dq_from_sram, sram_model_data(&b->sram, due));
        circuit_settle(&b->fpga);
    }
    if (!shadow_agrees(b->model) || !all_rules_kept(b))
        return false;
    shadow_tick(b->model);
    return true;
}

bool ice40_step(ice40_board *b)
{
    bool was_high = pin_get(b->tick);
    if (b->edges == 0)
        shadow_tick(b->model);
    pin_set(b->pll_lock, b->now >= lock_time);
    pll_edge(b);
    if (b->design->has_vga)
        watch_vga(b);
    if (!was_high)
        serve_connectors(b);
    pll_edge(b);
    return !was_high || end_tick(b);
}
