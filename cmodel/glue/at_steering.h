/* The AT's byte steering, which lets 8-bit and 16-bit parts share a data bus.
 *
 * THE SWAP BUFFER. A 16-bit part has its odd bytes on D15-D8; an 8-bit part has every byte on
 * D7-D0. When one of each move an odd byte, a buffer copies it to the other lane. Under AEN the
 * 8-bit end is a DMA device, and otherwise it is whatever is addressed. `wide` says that what is
 * addressed has 16 bits. In every tick, with x the value before and x' the one after:
 *
 *   copy_up'   = a0 && (aen ? wide && !memw_n : !wide && (!memr_n || !ior_n))
 *   copy_down' = a0 && (aen ? wide && !memr_n : !wide && (!memw_n || !iow_n))
 *   d          = {copy_up ? drivers[7:0] : drivers[15:8], copy_down ? drivers[15:8] : drivers[7:0]}
 *
 * Being a tick late, the buffer is still on in the tick in which a write takes effect.
 *
 * THE CONVERSION. A word for an 8-bit part takes two commands, with A0 low and then high, while the
 * CPU waits and thinks it one.
 *
 *   state      WHOLE          | CLOSING | GAP TURNED | SECOND            | WHOLE
 *   command    ---_______________________------------___________________-------
 *   A0         ______________________________----------------------------______
 *
 *   splits = cpu_command && !a0 && !sbhe_n && !wide
 *
 * A tick without cpu_command goes to WHOLE. Otherwise:
 *   WHOLE    to CLOSING as CLK falls, if `splits` and `ready`
 *   CLOSING  to GAP as CLK falls; low_byte = d[7:0]
 *   GAP      to TURNED as CLK rises
 *   TURNED   to SECOND as CLK falls, and there it stays
 *
 *   pause       = GAP or TURNED: the board takes the CPU's command off the channel
 *   second_half = TURNED or SECOND: the board sets A0
 *   cpu_ready   = ready && (SECOND || (WHOLE && !splits))
 *   cpu_d       = {d[15:8], SECOND ? low_byte : d[7:0]}
 *
 * d, cpu_d and cpu_ready follow the inputs at once. Compared: state (3 bits), low_byte, copy_up and
 * copy_down, which are all 0 at power-on. */
#ifndef TWINXT_AT_STEERING_H
#define TWINXT_AT_STEERING_H

#include "isa.h"

enum { STEERING_WHOLE, STEERING_CLOSING, STEERING_GAP, STEERING_TURNED, STEERING_SECOND };

typedef struct {
    bool clk_rise, clk_fall;
    bool cpu_command; /* the 8288 reads or writes */
    bool a0, sbhe_n, aen;
    bool ior_n, iow_n, memr_n, memw_n;
    bool wide, ready;
    uint16_t drivers; /* the AND of all that drive the bus */
} at_steering_inputs;

typedef struct {
    uint16_t d, cpu_d;
    bool cpu_ready, pause, second_half;
} at_steering_outputs;

typedef struct {
    at_steering_inputs in;
    at_steering_outputs out;
    uint8_t state, low_byte;
    bool copy_up, copy_down;
} at_steering;

void at_steering_init(at_steering *steering);
void at_steering_tick(at_steering *steering);

/* The crystal's edge alone, for outputs that are up to date. */
void at_steering_clock(at_steering *steering);

static inline bool at_steering_splits(const at_steering_inputs *in)
{
    return !in->wide && in->cpu_command && !in->a0 && !in->sbhe_n;
}

static inline void at_steering_settle(at_steering *steering)
{
    const at_steering_inputs *in = &steering->in;
    unsigned low = steering->copy_down ? in->drivers >> 8 : in->drivers & 0xFF;
    unsigned high = steering->copy_up ? in->drivers & 0xFF : in->drivers >> 8;
    bool second = steering->state == STEERING_SECOND;
    bool whole = steering->state == STEERING_WHOLE && !at_steering_splits(in);
    steering->out.d = (uint16_t)(high << 8 | low);
    steering->out.cpu_d = (uint16_t)(high << 8 | (second ? steering->low_byte : low));
    steering->out.cpu_ready = in->ready && (whole || second);
}

#endif
