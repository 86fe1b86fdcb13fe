/* A PS/2 keyboard, from its keys to its cable. It takes keys from a host as the XT's keyboard does
 * (set 1's codes, bit 7 for a release), keeps up to 16, and sends them in the set that is selected
 * (scan_codes.h). Its keys are 01h to 58h, less 55h. It makes the repeats of a held key itself, and
 * drops the host's.
 *
 * The cable is the instance `link` of ps2_link, wired within the tick. Its lines are this part's
 * without delay; it is enabled by installed && !(testing && step); it is offered the first of:
 *   1. `last`, if `resending`
 *   2. the next of the `replies` (0 to 3) bytes of the reply
 *   3. nothing, if `pending` is EDh, F0h or F3h
 *   4. the oldest key, if `buffered`. In set 1 that is its byte. In sets 2 and 3 it is F0h for a
 *      release without `prefixed`, and otherwise the key's code.
 *   5. FFh in set 1, or 00h, if `overrun`
 *
 * A key's TYPE is {breaks, repeats}. In sets 1 and 2 it is 11b. In set 3 it is the type given to
 * its set 3 code (modulo 80h) by FBh-FDh, if any; else that given to all by F7h-FAh, if any; else
 * 10b for keys 1D, 2A, 36, 38 and 3A; 00b for 01, 37, and 3B to 58 but 4E and 56; 01b for the rest.
 * A code's own type is its bit of own_breaks and of own_repeats, with 11b for none. That of all is
 * all_type, which is 0 unless all_given.
 *
 * To CLEAR: buffered, overrun and held become 0. The DEFAULTS: CLEAR, typematic 2Bh, and no types
 * given. To RESTART: the DEFAULTS, testing 1, timer 0, scanning 1, code_set 2, last AAh; pending,
 * replies, resending, resetting and prefixed 0. Power-on, and each tick with `installed` low, is a
 * RESTART with leds, key_ready and repeat_in 0, and nothing else happens.
 *
 * THE TICK. Every condition and value is from before the tick, and a later item wins.
 *
 * 1. With `step`, if `testing`: leds becomes 7 and timer counts, unless it is PS2_TEST_STEPS - 1:
 *    then timer, testing and leds become 0, key_ready 1, and the reply is AAh.
 * 2. With `step`, if held is not 0 and key_valid is low: timer counts, unless it is UNIT_STEPS - 1.
 *    Then it becomes 0 and repeat_in counts down, unless it is 1. Then it becomes
 *    (8 + typematic[2:0]) << typematic[4:3], and `held` JOINS if buffered and overrun are 0.
 * 3. With `step`, if the link has `sent`: `last` takes its data unless that is FEh, and the first
 *    of these that holds is done with: resending clears; replies counts down (and if `resetting`:
 *    RESTART, key_ready 0); `prefixed` sets, if F0h is what is offered for the oldest key, and else
 *    that key leaves and prefixed clears; overrun clears.
 * 4. With key_valid, key_ready and `scanning`, if key_code[6:0] is one of the keys:
 *    A release JOINS if its type breaks, and held becomes 0 if it is that key.
 *    A press of `held` does nothing. Any other JOINS; held becomes the key if its type repeats and
 *    else 0; timer 0; repeat_in 60 * (1 + typematic[6:5]).
 *    To JOIN is to enter the buffer, unless buffered is 16 or overrun is set: then overrun sets.
 *    This item does not happen in a tick that RESTARTs.
 * 5. With `step`, if the link has `received` a byte. An undamaged FEh sets `resending`, and that is
 *    all. Otherwise resending, resetting and prefixed clear, and the reply is replaced: by FEh if
 *    the byte is damaged, and that is all. Otherwise pending becomes 0 unless it is said to be kept
 *    or set, and the reply is FAh unless another is named:
 *      ED, F3  pending takes it         EE  reply EEh           EF, F1  reply FEh
 *      F0, FB, FC, FD  CLEAR; pending takes it                  F2  reply FAh ABh 83h
 *      F4  CLEAR, scanning 1            F5, F6  DEFAULTS; scanning 0, 1
 *      F7, F8, F9, FA  CLEAR; all keys are given the type 01b, 10b, 00b, 11b, and none its own
 *      FF  CLEAR; `resetting` sets
 *    A byte below EDh is an argument. By `pending`:
 *      ED  leds takes its low three bits: {Caps, Num, Scroll}
 *      F0  0: reply FAh and code_set. 1 to 3: code_set takes it. Else reply FEh.
 *      F3  below 80h: typematic takes it. Else reply FEh.
 *      FB, FC, FD  that code (modulo 80h) is given the type 01b, 10b, 00b; pending is kept
 *      0   reply FEh
 *
 * Compared registers: testing, scanning, resetting, resending, prefixed, overrun, code_set[1:0],
 * typematic[6:0], pending[7:0], replies[1:0], last[7:0], held[6:0], all_given, all_type[1:0],
 * own_breaks and own_repeats (four words of 32 bits each), the link's, and two that a bench may
 * set: timer[10:0] and repeat_in[7:0]. */
#ifndef TWINXT_AT_KEYBOARD_H
#define TWINXT_AT_KEYBOARD_H

#include "cards/ps2_link.h"

enum {
    AT_KEYBOARD_BUFFER_SIZE = 16,
    AT_KEYBOARD_CODES = 0x80,
    AT_KEYBOARD_UNIT_STEPS = 694, /* 4.17 ms, of which typematic times are multiples */
};

/* Its commands, beside those of ps2.h */
enum {
    AT_KEYBOARD_SET_LEDS = 0xED,
    AT_KEYBOARD_ECHO = 0xEE,
    AT_KEYBOARD_SELECT_SET = 0xF0,
    AT_KEYBOARD_ALL_TYPEMATIC = 0xF7,
    AT_KEYBOARD_ALL_MAKE_BREAK = 0xF8,
    AT_KEYBOARD_ALL_MAKE = 0xF9,
    AT_KEYBOARD_ALL_TYPEMATIC_MAKE_BREAK = 0xFA,
    AT_KEYBOARD_KEY_TYPEMATIC = 0xFB,
    AT_KEYBOARD_KEY_MAKE_BREAK = 0xFC,
    AT_KEYBOARD_KEY_MAKE = 0xFD,
};

typedef struct {
    bool installed, step;
    bool kbd_clk_i, kbd_data_i;
    bool key_valid;
    uint8_t key_code;
} at_keyboard_inputs;

typedef struct {
    bool kbd_clk_o, kbd_data_o;
    bool key_ready;
    uint8_t buffered; /* 5 bits: the keys that wait, 0 to 16 */
    uint8_t leds;     /* 3 bits */
} at_keyboard_outputs;

typedef struct {
    at_keyboard_inputs in;
    at_keyboard_outputs out;
    ps2_link link;
    bool testing, scanning;
    bool resetting; /* the self test starts once its acknowledgement has gone */
    bool resending;
    bool prefixed; /* the oldest key's F0h has gone */
    bool overrun;
    uint8_t code_set, typematic;
    uint8_t pending; /* the command that awaits an argument, or 0 */
    uint8_t replies, last;
    uint32_t reply; /* the next byte is the lowest */
    uint8_t held;   /* the key that repeats, or 0 */
    uint8_t repeat_in;
    uint16_t timer;
    uint8_t oldest;
    uint8_t buffer[AT_KEYBOARD_BUFFER_SIZE];
    bool all_given;
    uint8_t all_type;
    uint32_t own_breaks[AT_KEYBOARD_CODES / 32], own_repeats[AT_KEYBOARD_CODES / 32];
} at_keyboard;

void at_keyboard_init(at_keyboard *kbd);
void at_keyboard_tick(at_keyboard *kbd);

#endif
