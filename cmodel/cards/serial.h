/* IBM's asynchronous communications adapter as COM1: a UART at 3F8h-3FFh, its 1.8432 MHz crystal,
 * and a gate by which OUT2 lets the interrupt onto IRQ4. The line's pins are the UART's own, before
 * the inverting RS-232 drivers: `sin` and `sout` are 1 for a mark.
 *
 * The UART is the instance `uart`, wired within the tick:
 *     cs_n  low if aen is low and A9-A3 match        rd_n, wr_n  ior_n, iow_n
 *     mr    reset_drv, or `installed` low            xin         phase >= MODULUS - STEP
 * Its outputs are the card's, without delay, and irq is always intr && !out2_n.
 *
 * The crystal is STEP / MODULUS of the tick rate exactly: MODULUS is a twentieth of TICK_HZ (in C,
 * tick_hz), which is the PC's unless a machine says otherwise. `phase` is 0 at power-on. In each
 * tick with `installed` high it grows by STEP, less MODULUS if xin is high.
 *
 * Compared: the UART's pins and registers. */
#ifndef TWINXT_SERIAL_H
#define TWINXT_SERIAL_H

#include "chips/uart8250.h"

enum {
    SERIAL_BASE = 0x3F8,
    SERIAL_PORTS = 8,
    SERIAL_IRQ = 4,
    SERIAL_CRYSTAL_HZ = 1843200,
    SERIAL_PHASE_UNIT_HZ = 20,
    SERIAL_PHASE_STEP = SERIAL_CRYSTAL_HZ / SERIAL_PHASE_UNIT_HZ,
    SERIAL_PHASE_MODULUS = CRYSTAL_HZ / SERIAL_PHASE_UNIT_HZ, /* in a PC */
};

typedef struct {
    io_channel bus; /* CHANNEL_PORTS(10) */
    bool installed;
    uint8_t variant; /* 2 bits: a uart_variant */
    bool sin, cts_n, dsr_n, ri_n, dcd_n;
} serial_inputs;

typedef struct {
    data_drivers data;
    bool irq;
    bool sout, dtr_n, rts_n;
} serial_outputs;

typedef struct {
    serial_inputs in;
    serial_outputs out;
    uart8250 uart;
    uint32_t tick_hz, phase;
} serial;

void serial_init(serial *card);
void serial_tick(serial *card);
uint32_t serial_quiet(const serial *card);
void serial_skip(serial *card, uint32_t ticks);

#endif
