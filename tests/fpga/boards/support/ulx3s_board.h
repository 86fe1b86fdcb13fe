/* A ULX3S on the bench: the FPGA, the models at its pins, and the C model of the PC beside it.
 *
 * The video clocks are ten times as much work as all the rest, so they stand still except in
 * ulx3s_watch. Nothing passes from their side to the PC's. */
#ifndef TWINXT_ULX3S_BOARD_H
#define TWINXT_ULX3S_BOARD_H

#include "fpga/boards/support/shadow.h"
#include "fpga/support/dvi_monitor.h"
#include "fpga/support/ps2_model.h"
#include "fpga/support/sd_model.h"
#include "fpga/support/sdram_model.h"
#include "fpga/support/uart_model.h"
#include "host/byte_queue.h"

/* clang-format off */
#define ULX3S_PINS(X)                                                                              \
    X(reset_button) X(switches) X(led) X(gpdi) X(cga_rgbi) X(cga_hsync) X(cga_vsync)               \
    X(sdram_clk) X(sdram_cke) X(sdram_cs_n) X(sdram_ras_n) X(sdram_cas_n) X(sdram_we_n)            \
    X(sdram_ba) X(sdram_a) X(sdram_dqm) X(dq) X(dq_driven) X(dq_from_sdram)                        \
    X(sd_cs_n) X(sd_clk) X(sd_mosi) X(sd_miso) X(from_devices) X(cables) X(ps2_pull_up)            \
    X(audio_left) X(audio_right) X(uart_tx) X(uart_rx)
#define ULX3S_DECLARE(name) pin name;
/* clang-format on */

enum { ULX3S_SWITCH_MDA = 1, ULX3S_SWITCH_INSTANT_FLOPPY = 2 };

typedef struct {
    pin first, second, lock;
    double first_mhz, second_mhz;
} ulx3s_pll;

enum { CABLE_KEY_DATA = 1, CABLE_KEY_CLK = 2, CABLE_MOUSE_DATA = 4, CABLE_MOUSE_CLK = 8 };

/* What the C model of a machine shows after a tick. */
typedef struct {
    io_channel channel;
    uint8_t dot;    /* of the CGA, or of what takes its place: as cga_dot */
    uint8_t frames; /* that it has counted, for the cursor's blinking */
    bool speaker;
    uint8_t from_devices, cables; /* CABLE_..., if the machine has PS/2 cables */
} ulx3s_view;

/* One of the board's machines. */
typedef struct {
    const char *name; /* as ./xt boardsim takes it */
    const rtl_class *pcb;
    const shadow_machine *machine;
    double tick_mhz;
    ulx3s_view (*view)(const void *pc);
    bool has_clock_chip;

    /* A machine with PS/2 cables talks to its devices. The C model's own keyboard and mouse are
     * then the models at the pins, and this gives that keyboard a code of set 1, if `valid`. */
    void (*press)(void *pc, bool valid, uint8_t code);
} ulx3s_design;

typedef struct {
    /* For the bench to set up and to look at */
    sd_model card;
    uart_model terminal;
    sdram_model sdram;
    dvi_monitor dvi;
    monitor direct; /* on the C model's video card */
    const ulx3s_design *design;
    shadow *model;
    const slots *cards; /* the model's */
    ulx3s_view view;
    picoseconds now;
    uint64_t audio_edges;
    struct {
        ULX3S_PINS(ULX3S_DECLARE)
    } pins;
    ulx3s_pll machine_pll, video_pll;

    ps2_model keyboard;
    byte_queue codes; /* for `press` */
    picoseconds next_code;
    circuit fpga;
    rule_book rules;
    uint64_t tick_edges;
    uint8_t post_code;
    bool posted, sounding;
} ulx3s_board;

/* At power-on, with no card. */
ulx3s_board *ulx3s_open(const ulx3s_design *design, unsigned switches);
void ulx3s_close(ulx3s_board *b);

/* Starts to type a text. False if a character has no key. */
bool ulx3s_type(ulx3s_board *b, const char *text);
bool ulx3s_typing(const ulx3s_board *b);

/* These return false, after saying why, once a rule is broken or the C model disagrees. */
bool ulx3s_run(ulx3s_board *b, picoseconds time);
bool ulx3s_watch(ulx3s_board *b); /* once: until `dvi` has a frame */

/* The main() of ./xt boardsim. */
int ulx3s_boardsim(const ulx3s_design *design, int argc, char **argv);

#endif
