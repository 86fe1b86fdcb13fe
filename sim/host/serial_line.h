/* The far end of COM1's cable. It always uses the speed and format that the guest has set, and
 * starts a character only while the UART has room for it, so nothing is overrun. */
#ifndef TWINXT_SERIAL_LINE_H
#define TWINXT_SERIAL_LINE_H

#include "cards/serial.h"
#include "host/byte_queue.h"
#include "host/ticks.h"

/* A character on the wire. */
typedef struct {
    uint64_t start;
    uint32_t divisor;
    uint16_t bits;
    uint8_t lcr;
    uint8_t step; /* in half bits */
    bool active;
} serial_frame;

/* Plain data; all zeros is idle. */
typedef struct {
    byte_queue waiting;
    uint64_t send_due;
    serial_frame sent, received;
    bool was_mark;
} serial_line;

/* Whether the UART has been set up, and is connected to the line. */
bool serial_can_receive(const serial *card);

bool serial_line_idle(const serial_line *line);

/* Each is called whenever the machine stops, and returns the tick at which it must be called again.
 * The first sets `sin`. The second gives a byte from the guest, or -1. */
uint64_t serial_line_send(serial_line *line, const serial *card, uint32_t hz, bool *sin,
                          uint64_t now);
uint64_t serial_line_receive(serial_line *line, const serial *card, uint32_t hz, int *byte,
                             uint64_t now);

#endif
