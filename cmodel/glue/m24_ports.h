/* The latch and buffers that stand in for the XT's 8255 on the M24. `a` is A2-A0.
 *
 *   61h  control port A, which reads back: see M24_CONTROL_...
 *   62h  control port B, read only: {parity_error, channel_check, out2, 00000}
 *   66h  DIPSW-0        67h  DIPSW-1        A switch that is ON reads 0; switch 1 is bit 0.
 *
 * The other four (60h and 64h are the 8041's) are not driven. A read and a write are as in
 * docs/twins.md: the write strobe is cs_n and wr_n low at any of the eight, and its end sets
 * `control` if `a` is 1 in that tick. Reset clears `control`, and wins. In every tick, `speaker`
 * takes out2 AND bit 1 of `control` as it was. At power-on both are 0. */
#ifndef TWINXT_M24_PORTS_H
#define TWINXT_M24_PORTS_H

#include "bus.h"

enum { M24_CONTROL_A = 1, M24_CONTROL_B = 2, M24_DIPSW0 = 6, M24_DIPSW1 = 7, M24_CONTROL_PORTS };

enum {
    M24_CONTROL_TIMER2_GATE = 0x01,
    M24_CONTROL_SPEAKER_DATA = 0x02,
    M24_CONTROL_PARITY_OFF = 0x10,
    M24_CONTROL_CHANNEL_CHECK_OFF = 0x20,
    M24_CONTROL_KEYBOARD_CLOCK = 0x40, /* to the 8041's P12: low resets the keyboard */

    M24_STATUS_OUT2 = 0x20,
    M24_STATUS_CHANNEL_CHECK = 0x40,
    M24_STATUS_PARITY_ERROR = 0x80,
};

typedef struct {
    chip_bus bus;
    bool reset;
    uint8_t sw0, sw1;
    bool out2, channel_check, parity_error;
} m24_ports_inputs;

typedef struct {
    data_drivers data;
    uint8_t control;
    bool speaker;
} m24_ports_outputs;

typedef struct {
    m24_ports_inputs in;
    m24_ports_outputs out;
    bool was_writing;
} m24_ports;

void m24_ports_init(m24_ports *ports);
void m24_ports_tick(m24_ports *ports);

#endif
