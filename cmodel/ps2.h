/* What both ends of a PS/2 cable agree on.
 *
 * The clock and data lines are open collector: an `_o` of 0 pulls its line low, and `_i` is the AND
 * of both ends. The device makes the clock. A frame is a start bit of 0, eight data bits (lowest
 * first), odd parity and a stop bit of 1.
 *
 * Each end is a microcontroller that polls its lines. The enable `step` is one turn of that loop,
 * and all times are counted in steps, of 6 us. */
#ifndef TWINXT_PS2_H
#define TWINXT_PS2_H

#include <stdbool.h>
#include <stdint.h>

enum { PS2_STEP_TICKS = 86, PS2_FRAME_BITS = 11 };

/* Bytes that mean the same to a keyboard and a mouse. */
enum {
    PS2_TEST_PASSED = 0xAA,
    PS2_READ_ID = 0xF2,
    PS2_SET_RATE = 0xF3,
    PS2_ENABLE = 0xF4,
    PS2_DISABLE = 0xF5,
    PS2_SET_DEFAULTS = 0xF6,
    PS2_ACK = 0xFA,
    PS2_RESEND = 0xFE,
    PS2_RESET = 0xFF,
};

/* The frame of a byte, with its first bit in bit 0. */
static inline uint16_t ps2_frame(uint8_t byte)
{
    unsigned parity = 1;
    for (unsigned rest = byte; rest; rest >>= 1)
        parity ^= rest & 1;
    return (uint16_t)(1U << 10 | parity << 9 | (unsigned)byte << 1);
}

#endif
