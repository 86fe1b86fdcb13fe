/* Port B, 61h: all that the AT kept of the XT's 8255. Four bits are a latch, `control`, and can be
 * read back; four can only be read.
 *
 *   0  the gate of timer 2            4  toggles with each refresh
 *   1  speaker data                   5  OUT2
 *   2  clears and stops parity check  6  a channel check has come
 *   3  the same for channel check     7  a parity error has come
 *
 * Reads and writes are as in docs/twins.md. A tick with `reset` clears `control`, whatever is
 * written. In every tick `speaker` takes OUT2 && control[1]. That and a read see `control` as the
 * tick found it. Both are 0 at power-on. */
#ifndef TWINXT_AT_PORT_B_H
#define TWINXT_AT_PORT_B_H

#include "bus.h"

enum {
    PORT_B_TIMER2_GATE = 0x01,
    PORT_B_SPEAKER_DATA = 0x02,
    PORT_B_PARITY_OFF = 0x04,
    PORT_B_CHANNEL_CHECK_OFF = 0x08,
    PORT_B_CONTROL = 0x0F,
    PORT_B_REFRESH_DETECT = 0x10,
    PORT_B_OUT2 = 0x20,
    PORT_B_CHANNEL_CHECK = 0x40,
    PORT_B_PARITY_ERROR = 0x80,
};

typedef struct {
    chip_bus bus; /* without `a`, and with four bits of d_i */
    bool reset;
    bool refresh_detect, out2, channel_check, parity_error;
} at_port_b_inputs;

typedef struct {
    data_drivers data;
    uint8_t control;
    bool speaker;
} at_port_b_outputs;

typedef struct {
    at_port_b_inputs in;
    at_port_b_outputs out;
    bool was_writing;
} at_port_b;

void at_port_b_init(at_port_b *port);
void at_port_b_tick(at_port_b *port);

#endif
