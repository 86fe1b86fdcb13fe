/* The 83-key keyboard, from its key matrix to its cable. It takes scan codes (bit 7 set for a
 * release) from a host, keeps up to 16, and sends each as a start bit of 1 and eight data bits,
 * lowest first. The host makes the repeats of a held key.
 *
 *     state        IDLE | WAIT | SEND: start | bit 0 | ... | bit 7 | IDLE
 *     kbd_clk_o    ---------------____---____---____-- ... -____--------
 *     kbd_data_o   _____-------------------XXXXXXXXXXX ... XXXXXXX______
 *
 * The lines are open collector: an `_o` of 0 pulls its line low, and `_i` is the AND of both ends.
 * At rest the keyboard holds data low, so that the board shifts in a harmless 0 when it pulls the
 * clock down. The board holds data low to say "wait", and the clock low for long to say "reset".
 *
 * The power-on state, which each tick with `installed` low restores (all but the buffer's
 * contents): state IDLE, kbd_clk_o and kbd_data_o 1, all else 0.
 *
 * In a tick with `installed` high, every condition is on the values before the tick.
 * low_time becomes 0 if kbd_clk_i is high, and otherwise counts up, stopping at RESET_TICKS.
 *
 * If kbd_clk_i is low and low_time is RESET_TICKS, that is a reset: state becomes TEST; timer,
 * buffered, overrun and key_ready 0; passed and kbd_clk_o 1; kbd_data_o 0. Nothing else happens.
 *
 * Otherwise key_ready becomes (state != TEST), and both of these happen:
 * - A code is taken if key_valid and key_ready are high. It joins the buffer, unless buffered is 16
 *   or overrun is set: then it is lost and overrun becomes 1 (which wins over its clearing, below).
 *   A host that must lose nothing watches `buffered`.
 * - By state:
 *   IDLE  kbd_data_o becomes 0, unless kbd_clk_i is high and there is something to send (passed,
 *         buffered or overrun): then it becomes 1, timer 0 and state WAIT.
 *   WAIT  If kbd_clk_i is low: state IDLE, kbd_data_o 0. Else if kbd_data_i is low: timer 0. Else
 *         if timer is not WAIT_TICKS - 1 it counts. Else: state SEND, timer 0, bits_left 8, and
 *         `shift` takes the first of: AAh if passed, which clears; the oldest code, which leaves
 *         the buffer; FFh, and overrun clears.
 *   SEND  Heeds neither line. timer counts. If it is CLOCK_FALL, kbd_clk_o becomes 0; if it is
 *         CLOCK_RISE, 1. If it is BIT_TICKS - 1 it becomes 0, and then if bits_left is 0: state
 *         IDLE, kbd_data_o 0; else kbd_data_o takes shift[0], shift moves right, bits_left drops.
 *   TEST  timer counts; if it is TEST_TICKS - 1, state becomes IDLE.
 *
 * Compared registers: state[1:0], passed, overrun, shift[7:0], bits_left[3:0], oldest[3:0]. */
#ifndef TWINXT_KEYBOARD_H
#define TWINXT_KEYBOARD_H

#include <stdbool.h>
#include <stdint.h>

enum {
    KEYBOARD_BUFFER_SIZE = 16,
    KEYBOARD_TEST_PASSED = 0xAA,
    KEYBOARD_OVERRUN = 0xFF,

    KEYBOARD_BIT_TICKS = 1432, /* 100 us */
    KEYBOARD_CLOCK_FALL = 357,
    KEYBOARD_CLOCK_RISE = 1073,
    KEYBOARD_WAIT_TICKS = 3580,    /* 250 us, in which a handler finishes its pulse on PB7 */
    KEYBOARD_TEST_TICKS = 85909,   /* 6 ms */
    KEYBOARD_RESET_TICKS = 143182, /* 10 ms */
};

typedef enum { KEYBOARD_IDLE, KEYBOARD_WAIT, KEYBOARD_SEND, KEYBOARD_TEST } keyboard_state;

typedef struct {
    bool installed;
    bool kbd_clk_i, kbd_data_i;
    bool key_valid;
    uint8_t key_code;
} keyboard_inputs;

typedef struct {
    bool kbd_clk_o, kbd_data_o;
    bool key_ready;
    uint8_t buffered; /* 5 bits: the codes that wait, 0 to 16 */
} keyboard_outputs;

typedef struct {
    keyboard_inputs in;
    keyboard_outputs out;
    uint8_t state; /* a keyboard_state */
    bool passed;   /* the self test's AAh is still to be sent */
    bool overrun;
    uint8_t shift, bits_left;
    uint8_t oldest;
    uint8_t buffer[KEYBOARD_BUFFER_SIZE];
    uint32_t timer, low_time;
} keyboard;

void keyboard_init(keyboard *kbd);
void keyboard_tick(keyboard *kbd);
uint32_t keyboard_quiet(const keyboard *kbd);
void keyboard_skip(keyboard *kbd, uint32_t ticks);

#endif
