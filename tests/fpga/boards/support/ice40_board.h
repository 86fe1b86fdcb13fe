/* An iCE40 board on the bench: the FPGA, the models at its pins, and the C model of the PC beside
 * it. Both boards' _pcb.v have the same ports, but for the SRAM's and the VGA's. */
#ifndef TWINXT_ICE40_BOARD_H
#define TWINXT_ICE40_BOARD_H

#include "fpga/boards/support/shadow.h"
#include "fpga/support/flash_model.h"
#include "fpga/support/ps2_model.h"
#include "fpga/support/sram_model.h"
#include "fpga/support/uart_model.h"
#include "fpga/support/vga_monitor.h"
#include "video/monitor.h"

typedef struct {
    const char *name;
    const rtl_class *pcb;
    double oscillator_mhz;
    const char *pll;  /* its path */
    double error_ppm; /* of the tick, as the board's page states it */
    unsigned ram_kb;
    bool has_sram, has_vga, has_disk;
} ice40_design;

/* clang-format off */
#define ICE40_PINS(X)                                                                              \
    X(reset_button_n) X(post_over) X(uart_rx) X(uart_tx) X(ps2_clk) X(ps2_data)                    \
    X(flash_cs_n) X(flash_clk) X(flash_mosi) X(flash_miso)
#define ICE40_VGA_PINS(X) X(serial_console) X(vga_colour) X(vga_hsync_n) X(vga_vsync_n)
#define ICE40_SRAM_PINS(X)                                                                         \
    X(sram_a) X(sram_cs_n) X(sram_oe_n) X(sram_we_n) X(dq) X(dq_driven) X(dq_from_sram)
#define ICE40_DECLARE(name) pin name;
/* clang-format on */

typedef struct {
    const ice40_design *design;
    flash_model flash;
    sram_model sram;
    ps2_model keyboard;
    uart_model terminal;
    vga_monitor vga;
    monitor direct; /* on the C model's CGA */
    shadow *model;
    xt *pc; /* its struct */
    picoseconds now, first_tick, last_tick;
    struct {
        ICE40_PINS(ICE40_DECLARE)
        ICE40_VGA_PINS(ICE40_DECLARE)
        ICE40_SRAM_PINS(ICE40_DECLARE)
    } pins;

    circuit fpga;
    rule_book rules;
    pin pll_out, pll_lock, tick;
    double half_period;
    uint64_t edges;
} ice40_board;

/* At power-on. `flash` is laid out as scripts/lib/flash_image.sh does it, and must last. */
ice40_board *ice40_open(const ice40_design *design, const uint8_t *flash, size_t flash_size);
void ice40_close(ice40_board *b);

/* One period of the PLL. False, after saying why, once a rule is broken or the C model disagrees.
 */
bool ice40_step(ice40_board *b);

/* All of a board's main(): from power-on to a command that is typed at the prompt. */
int ice40_boardsim(const ice40_design *design, int argc, char **argv);

enum { ICE40_BIOS_START = 0x38000, ICE40_DISK_START = 0x40000 };

#endif
