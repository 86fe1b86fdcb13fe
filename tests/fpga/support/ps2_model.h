/* A PS/2 keyboard, at its two wires. It sends what it is given in scan code set 2: eleven bits a
 * byte, with the data changing while the clock is high. All zeros is an idle keyboard at 12.5 kHz.
 *
 * Its one rule: the host leaves both wires alone, as this model takes no commands. */
#ifndef TWINXT_PS2_MODEL_H
#define TWINXT_PS2_MODEL_H

#include <stddef.h>

#include "fpga/support/rules.h"
#include "ps2.h"

enum { PS2_QUEUE = 1024, PS2_RELEASE = 0xF0, PS2_EXTENDED = 0xE0 };

typedef struct {
    bool clk, data;
} ps2_wires;

typedef struct {
    picoseconds bit_time; /* from 60 to 100 us */
    picoseconds pause;    /* after each byte, beyond the one bit's time that there always is */
    rule_book rules;

    struct {
        uint16_t bits;
        uint8_t length;
    } queue[PS2_QUEUE];
    size_t queued, sent;
    bool sending;
    picoseconds started;
} ps2_model;

void ps2_send(ps2_model *m, uint8_t code);

/* A damaged frame: the bits of `flipped` are inverted, and only the first `length` are sent. */
void ps2_send_damaged(ps2_model *m, uint8_t code, unsigned flipped, unsigned length);

/* Presses and releases a key of the US layout for each character. False if one has no key. */
bool ps2_type(ps2_model *m, const char *text);

/* The wires, given what the host does to them: true where it lets go. */
ps2_wires ps2_model_pins(ps2_model *m, picoseconds now, ps2_wires host);

static inline bool ps2_idle(const ps2_model *m)
{
    return m->sent == m->queued;
}

#endif
