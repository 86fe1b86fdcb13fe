/* The M24's keyboard 2, with the mouse that plugs into it. It speaks only when the 8041 clocks it:
 * chips/kbc8041.h draws the frames. It takes scan codes (bit 7 set for a release) from a host,
 * keeps up to 16, and repeats the key that is held.
 *
 *   Command  Parameters                                  Effect
 *   01h      none                                        answers AAh
 *   05h      none                                        answers 01h: keyboard 2
 *   11h      setting[0] to setting[8]                    the mouse works cursor keys
 *   12h      setting[0] to setting[2], and one unused    the mouse reports FEh, x, y
 *   13h      bits 1-0 choose lamps, bit 7 lights them
 *
 * setting[0-2] are the codes of the left, middle and right buttons; [3-6] those for left, right,
 * up and down; [7] and [8] the counts across and up that make one such key (0: none does).
 *
 * Below, x is a value before the tick and x' the one after. Where two paragraphs set one register
 * the later wins. `step` is high for one tick in each 25 us. At power-on kbd_data_o and clk_before
 * are 1; `setting` is 1Ch, 53h, 01h, 4Bh, 4Dh, 48h, 50h, 8, 8; and all else is 0.
 *
 * THE CLOCK LINE.   fell = clk_before && !kbd_clk_i;   rose = !clk_before && kbd_clk_i
 *   clk_before' = kbd_clk_i;      still' = fell || rose ? 0 : still + (step && still != 1600)
 * If kbd_clk_i is low and still' is 1600 (40 ms), that is a reset: all other registers and outputs
 * are as at power-on, but for `reply`, which is AAh; and nothing else happens.
 *
 * THE CABLE. If kbd_clk_i is high and still' is 20 or more, state becomes IDLE and kbd_data_o 1.
 * Otherwise, by state:
 *   IDLE     If `fell`, bits becomes 0, and: if kbd_data_i is low, state RECEIVE; else if there is
 *            a NEXT BYTE, shift takes it, state becomes SEND and kbd_data_o 0.
 *   RECEIVE  If `fell`: shift' = {kbd_data_i, shift[7:1]}, and bits counts. If bits was 7, state
 *            becomes IDLE and shift' is A BYTE RECEIVED.
 *   SEND     If `fell`: kbd_data_o' = shift[0], shift' = {0, shift[7:1]}, and bits counts. If
 *            `rose` and bits is 8: state IDLE, kbd_data_o 1.
 *
 * THE NEXT BYTE is the first of these that applies. What follows it happens only if it is taken.
 *   sequel is X         x, held to -128..127, which is taken off x; sequel becomes Y
 *   sequel is Y         the same of y; sequel becomes NONE
 *   sequel is RELEASE   arrow | 80h; sequel becomes NONE
 *   reply != 0          reply, which becomes 0
 *   buffered != 0       the oldest code, which leaves the buffer
 *   a bit of `buttons` differs from mouse_buttons (0 left, 1 right, 2 middle; the lowest first)
 *                       its setting, with 80h ORed in if the button is now up; the bit follows
 *   repeat_due          {0, held}; repeat_due becomes 0
 *   reporting           if x or y is not 0: FEh, and sequel becomes X. Otherwise there is none.
 *   setting[7] != 0 && |x| >= setting[7]     setting[x < 0 ? 3 : 4]; x moves that far towards 0
 *   setting[8] != 0 && |y| >= setting[8]     setting[y < 0 ? 6 : 5]; y likewise
 *                       With either of the last two, `arrow` takes the byte and sequel is RELEASE.
 *
 * A BYTE RECEIVED, b. If `command` is 0: 01h makes reply AAh and 05h makes it 01h; 11h, 12h and
 * 13h make `command` b[1:0] and `argument` 0; others do nothing. Otherwise `argument` counts, and:
 *   command 1   setting[argument] = b. If argument is 8, command and reporting become 0.
 *   command 2   If argument is 3, command becomes 0 and reporting 1; else setting[argument] = b.
 *   command 3   leds' = b[7] ? leds | b[1:0] : leds & ~b[1:0]; command becomes 0.
 *
 * THE MOUSE. With mouse_moved, x' is x, less what was taken off it in this tick, plus mouse_dx,
 * held to -2048..2047. y' is the same but minus mouse_dy: it counts away from the user.
 *
 * REPEATS. With `step`, if held is not 0: repeat_in drops, unless it is 1: then it becomes 2667
 * (15 a second) and repeat_due 1.
 *
 * KEYS. A code is taken if key_valid and key_ready are high. {0, held} is dropped, as it is the
 * host's own repeat. Any other joins the buffer; and if bit 7 is low, held takes it, repeat_in
 * becomes 20000 (half a second) and repeat_due 0; if it is {1, held}, held and repeat_due become 0.
 *   key_ready' = buffered' != 16
 *
 * The table has the pins and every register of the struct but `oldest` and `buffer`. */
#ifndef TWINXT_M24_KEYBOARD_H
#define TWINXT_M24_KEYBOARD_H

#include "mouse.h"

enum {
    M24_KEYBOARD_SELF_TEST = 0x01, /* commands */
    M24_KEYBOARD_IDENTIFY = 0x05,
    M24_KEYBOARD_MOUSE_KEYS = 0x11,
    M24_KEYBOARD_MOUSE_REPORTS = 0x12,
    M24_KEYBOARD_LAMPS = 0x13,

    M24_KEYBOARD_PASSED = 0xAA, /* what it sends besides keys */
    M24_KEYBOARD_LAYOUT = 0x01,
    M24_KEYBOARD_REPORT = 0xFE,

    M24_KEYBOARD_BUFFER_SIZE = 16,

    M24_KEYBOARD_GIVE_UP_STEPS = 20,
    M24_KEYBOARD_RESET_STEPS = 1600,
    M24_KEYBOARD_DELAY_STEPS = 20000,
    M24_KEYBOARD_REPEAT_STEPS = 2667,
};

typedef enum {
    M24_LEFT_BUTTON,
    M24_MIDDLE_BUTTON,
    M24_RIGHT_BUTTON,
    M24_LEFT_KEY,
    M24_RIGHT_KEY,
    M24_UP_KEY,
    M24_DOWN_KEY,
    M24_COUNTS_ACROSS,
    M24_COUNTS_UP,
    M24_SETTINGS,
} m24_mouse_setting;

typedef enum { M24_KEYBOARD_IDLE, M24_KEYBOARD_RECEIVE, M24_KEYBOARD_SEND } m24_keyboard_state;
typedef enum { M24_SEQUEL_NONE, M24_SEQUEL_X, M24_SEQUEL_Y, M24_SEQUEL_RELEASE } m24_sequel;

typedef struct {
    bool step;
    bool kbd_clk_i, kbd_data_i; /* high at power-on */
    bool key_valid;
    uint8_t key_code;
    mouse_motion mouse;
} m24_keyboard_inputs;

typedef struct {
    bool kbd_data_o;
    bool key_ready;
    uint8_t buffered; /* 5 bits: the codes that wait, 0 to 16 */
    uint8_t leds;     /* 2: Caps Lock is bit 0, Num Lock bit 1 */
} m24_keyboard_outputs;

typedef struct {
    m24_keyboard_inputs in;
    m24_keyboard_outputs out;

    bool clk_before;
    uint16_t still; /* 11 bits: steps since the clock line moved */
    uint8_t state;  /* 2: an m24_keyboard_state */
    uint8_t bits;   /* 4 */
    uint8_t shift;

    uint8_t command;  /* 2: the one whose parameters are coming */
    uint8_t argument; /* 4 */
    uint8_t reply;

    uint8_t held;       /* 7 */
    uint16_t repeat_in; /* 15 */
    bool repeat_due;

    uint8_t setting[M24_SETTINGS];
    bool reporting;
    uint16_t x, y;   /* 12, in two's complement: motion not yet sent */
    uint8_t buttons; /* 3: as last sent */
    uint8_t sequel;  /* 2: an m24_sequel, the byte that must follow the last */
    uint8_t arrow;

    uint8_t oldest;
    uint8_t buffer[M24_KEYBOARD_BUFFER_SIZE];
} m24_keyboard;

void m24_keyboard_init(m24_keyboard *kbd);
void m24_keyboard_tick(m24_keyboard *kbd);

#endif
