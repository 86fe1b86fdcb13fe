/* ./xt boardsim hx8k-breakout. What the owner plugs into this board is played by C twins that see
 * only its pins: an 8088, a keyboard, a CGA, a floppy card with the demo disk, and static RAM. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "allocate.h"
#include "cli.h"
#include "embedded.h"
#include "fpga/boards/support/ice40_pll.h"
#include "machines/xt.h"
#include "media/disk.h"
#include "video/screen_text.h"

extern const rtl_class hx8k_breakout_pcb_rtl;

enum { RAM_SIZE = 0x10000, POST_FAILURE = 0x415, MEMORY_KB = 0x413, POST_FAILED = 0x80 };
enum { OSCILLATOR_MHZ = 12, EDGES_A_TICK = 4, LOCK_TICKS = 1000, NO_BUS_REQUESTS = 3 };
enum { MILLISECOND = CRYSTAL_HZ / 1000, KEY_Z = 0x2C, RELEASE = 0x80 };

/* clang-format off */
#define PINS(X)                                                                                    \
    X(s_n) X(lock_n) X(from_cpu) X(from_cards) X(drq) X(irq) X(io_ch_rdy) X(keyboard_clk)          \
    X(keyboard_data) X(leds) X(cpu_clk) X(reset) X(ready) X(intr) X(nmi) X(to_cpu) X(at_cpu)       \
    X(to_cards) X(at_cards) X(a) X(aen) X(ior_n) X(iow_n) X(memr_n) X(memw_n) X(tc) X(dack_n)      \
    X(cable_clk) X(cable_data)
#define DECLARE(name) pin name;
#define FIND(name) b->pins.name = circuit_pin(&b->fpga, #name);
/* clang-format on */

typedef struct {
    circuit fpga;
    struct {
        PINS(DECLARE)
    } pins;
    pin pll_out, pll_locks[2];
    rule_book rules;
    uint64_t ticks, passed, failed;
    uint32_t ever_lit; /* of the LEDs, when a write has ended */

    cpu8088 cpu;
    bool clk_was_high;
    keyboard keyboard;
    slots cards;
    slot_connectors connectors;
    disk *floppy;
    block_server floppy_server;
    uint8_t ram[RAM_SIZE], ram_d;
} breakout;

static void drive_pins(breakout *b)
{
    const slots_outputs *cards = &b->cards.out;
    pin_set(b->pins.s_n, b->cpu.out.s_n);
    pin_set(b->pins.lock_n, b->cpu.out.lock_n);
    pin_set(b->pins.from_cpu, b->cpu.out.ad_o);
    pin_set(b->pins.from_cards, cards->channel_d & b->ram_d);
    pin_set(b->pins.drq, cards->drq >> 1);
    pin_set(b->pins.irq, cards->irq >> 2);
    pin_set(b->pins.io_ch_rdy, cards->io_ch_rdy);
    pin_set(b->pins.keyboard_clk, b->keyboard.out.kbd_clk_o);
    pin_set(b->pins.keyboard_data, b->keyboard.out.kbd_data_o);
    for (size_t i = 0; i < COUNT_OF(b->pll_locks); i++)
        pin_set(b->pll_locks[i], b->ticks >= LOCK_TICKS);
    circuit_settle(&b->fpga);
}

static void check_rules(breakout *b)
{
    picoseconds now = b->ticks * TICK_PS;
    require(&b->rules, now, !(pin_get(b->pins.to_cpu) && b->cpu.out.ad_oe),
            "the FPGA and the CPU do not both drive AD7-AD0");
    require(&b->rules, now,
            !pin_get(b->pins.to_cards) || pin_get(b->pins.from_cards) == BUS_FLOATING,
            "the FPGA and a card do not both drive D7-D0");
    require(&b->rules, now,
            b->ticks < TICKS_PER_CLOCK * 2 || b->ticks >= LOCK_TICKS || pin_get(b->pins.reset),
            "RESET waits for the PLLs to lock");
}

/* CLK is high for one tick in three, so it rises after the second in which it is low. */
static void tick_cpu(breakout *b)
{
    bool clk = pin_get(b->pins.cpu_clk);
    b->cpu.in = (cpu8088_inputs){
        .clk_rise = !clk && !b->clk_was_high,
        .clk_fall = clk,
        .reset = pin_get(b->pins.reset),
        .ready = pin_get(b->pins.ready),
        .intr = pin_get(b->pins.intr),
        .nmi = pin_get(b->pins.nmi),
        .rq_gt_n_i = NO_BUS_REQUESTS,
        .ad_i = (uint16_t)pin_get(b->pins.at_cpu),
    };
    b->clk_was_high = clk;
    cpu8088_tick(&b->cpu);
}

static void tick_cards(breakout *b)
{
    const io_channel bus = {
        .a = pin_get(b->pins.a),
        .d_i = (uint8_t)pin_get(b->pins.at_cards),
        .ior_n = pin_get(b->pins.ior_n),
        .iow_n = pin_get(b->pins.iow_n),
        .memr_n = pin_get(b->pins.memr_n),
        .memw_n = pin_get(b->pins.memw_n),
        .aen = pin_get(b->pins.aen),
        .tc = pin_get(b->pins.tc),
        .reset_drv = pin_get(b->pins.reset),
        .dack_n = (uint8_t)pin_get(b->pins.dack_n),
    };
    const block_device drives[BLOCK_UNITS] = {disk_device(b->floppy)};
    block_server_tick(&b->floppy_server, drives, &b->cards.floppy.out.blk,
                      &b->connectors.floppy_blk);
    slots_tick(&b->cards, &bus, &b->connectors);
    if (!bus.memw_n && bus.a < RAM_SIZE)
        b->ram[bus.a] = bus.d_i;
    b->ram_d = !bus.memr_n && bus.a < RAM_SIZE ? b->ram[bus.a] : BUS_FLOATING;
}

static void tick(breakout *b)
{
    drive_pins(b);
    check_rules(b);
    if (pin_get(b->pins.iow_n))
        b->ever_lit |= pin_get(b->pins.leds);
    tick_cpu(b);
    tick_cards(b);
    b->keyboard.in.kbd_clk_i = pin_get(b->pins.cable_clk);
    b->keyboard.in.kbd_data_i = pin_get(b->pins.cable_data);
    keyboard_tick(&b->keyboard);
    b->keyboard.in.key_valid = false;
    for (unsigned edge = 1; edge <= EDGES_A_TICK; edge++) {
        pin_set(b->pll_out, edge % 2);
        circuit_settle(&b->fpga);
    }
    b->ticks++;
}

static bool wait_for_text(breakout *b, const char *text, unsigned milliseconds)
{
    static screen_text screen;
    for (; milliseconds > 0 && !b->rules.broken; milliseconds--) {
        for (unsigned i = 0; i < MILLISECOND; i++)
            tick(b);
        progress("%.2f emulated seconds", (double)b->ticks / CRYSTAL_HZ);
        screen_text_of_cga(&screen, &b->cards.cga);
        if (screen_text_contains(&screen, text))
            return !b->rules.broken;
    }
    return false;
}

static bool judge(breakout *b, bool passed, const char *what)
{
    progress_end();
    printf("%8.3f s  %s  %s\n", (double)b->ticks / CRYSTAL_HZ, passed ? "ok    " : "FAILED", what);
    ++*(passed ? &b->passed : &b->failed);
    return passed;
}

static bool keeps_time(breakout *b)
{
    double first = ice40_pll_mhz(&b->fpga, &b->rules, "fpga.clock.first", OSCILLATOR_MHZ);
    double twice = ice40_pll_mhz(&b->fpga, &b->rules, "fpga.clock.second", first);
    return !b->rules.broken && fabs(twice / 2 * 1e6 / CRYSTAL_HZ - 1) < 1e-6;
}

static void send_code(breakout *b, uint8_t code)
{
    b->keyboard.in.key_valid = true;
    b->keyboard.in.key_code = code;
    tick(b);
}

static void play(breakout *b)
{
    judge(b, keeps_time(b), "the PLLs make 14.31818 MHz");
    if (!judge(b, wait_for_text(b, "twinxt>", 8000), "the demo disk boots, by DMA"))
        return;
    judge(b,
          b->ram[POST_FAILURE] == 0 && b->ram[MEMORY_KB] == RAM_SIZE / 1024 && b->ever_lit != 0 &&
              b->ever_lit < POST_FAILED && pin_get(b->pins.leds) == 0,
          "POST passed, found the RAM card, and counted its tests on the LEDs");
    send_code(b, KEY_Z);
    send_code(b, KEY_Z | RELEASE);
    judge(b, wait_for_text(b, "twinxt> z", 500), "the keyboard types at the prompt");
}

static void plug_in(breakout *b)
{
    b->fpga = circuit_open(&hx8k_breakout_pcb_rtl);
    PINS(FIND)
    b->pll_out = ice40_pll_pin(&b->fpga, "fpga.clock.second", "out");
    b->pll_locks[0] = ice40_pll_pin(&b->fpga, "fpga.clock.first", "lock");
    b->pll_locks[1] = ice40_pll_pin(&b->fpga, "fpga.clock.second", "lock");

    cpu8088_init(&b->cpu);
    keyboard_init(&b->keyboard);
    b->keyboard.in.installed = true;
    slots_init(&b->cards);
    memcpy(b->cards.cga.font, embedded_font + CGA_FONT_OFFSET, CGA_FONT_SIZE);
    b->ram_d = BUS_FLOATING;

    media_error error;
    b->floppy =
        disk_from_memory("demo", embedded_demo_disk, embedded_demo_disk_size, DISK_FLOPPY, &error);
    b->connectors = slot_connectors_empty();
    b->connectors.has_cga = b->connectors.has_floppy = b->connectors.instant_floppy = true;
    b->connectors.floppies[0] = disk_floppy_media(b->floppy);
}

int main(int argc, char **argv)
{
    const command self = {"boardsim hx8k-breakout", "",
                          "Simulates the board, with a CPU and cards, from power-on to the prompt.",
                          NULL};
    if (parse_options(&self, NULL, 0, argc, argv) > 0) {
        complain("it takes no operands");
        return EXIT_BAD_INPUT;
    }
    breakout *b = allocate(sizeof *b);
    plug_in(b);
    play(b);
    if (b->rules.broken)
        printf("BROKEN at %s ns: %s\n", grouped(b->rules.when / NS).text, b->rules.rule);
    int status = verdict(b->passed, b->failed);
    disk_close(b->floppy);
    circuit_close(&b->fpga);
    free(b);
    return status;
}
