#include "cards/at_keyboard.h"

#include <string.h>

#include "scan_codes.h"

enum { MAKES = 0, REPEATS = 1, BREAKS = 2, NO_OWN_TYPE = REPEATS | BREAKS };
enum { ALL_LEDS = 7, ID = 0x83AB, TIMER_COUNTS = 1 << 11 };
enum { DEFAULT_TYPEMATIC = 0x2B, DELAY_UNITS = 60 }; /* 500 ms, then 10.9 a second; 250 ms */

enum {
    ESCAPE = 0x01,
    CTRL = 0x1D,
    LEFT_SHIFT = 0x2A,
    RIGHT_SHIFT = 0x36,
    KEYPAD_STAR = 0x37,
    ALT = 0x38,
    CAPS_LOCK = 0x3A,
    F1 = 0x3B,
    KEYPAD_PLUS = 0x4E,
    NO_SUCH_KEY = 0x55,
    KEY_102 = 0x56,
    F12 = 0x58,
};

static void clear(at_keyboard *kbd)
{
    kbd->out.buffered = kbd->held = 0;
    kbd->overrun = false;
}

static void give_all_keys(at_keyboard *kbd, uint8_t type)
{
    clear(kbd);
    kbd->all_given = true;
    kbd->all_type = type;
    memset(kbd->own_breaks, 0xFF, sizeof kbd->own_breaks);
    memset(kbd->own_repeats, 0xFF, sizeof kbd->own_repeats);
}

static void set_defaults(at_keyboard *kbd)
{
    give_all_keys(kbd, MAKES);
    kbd->all_given = false;
    kbd->typematic = DEFAULT_TYPEMATIC;
}

static void restart(at_keyboard *kbd)
{
    set_defaults(kbd);
    kbd->testing = kbd->scanning = true;
    kbd->resending = kbd->resetting = kbd->prefixed = kbd->out.key_ready = false;
    kbd->timer = kbd->pending = kbd->replies = 0;
    kbd->code_set = 2;
    kbd->last = PS2_TEST_PASSED;
}

static void reply(at_keyboard *kbd, uint8_t count, uint32_t bytes)
{
    kbd->replies = count;
    kbd->reply = bytes;
}

/* Counts the timer round. Returns whether so many steps are over. */
static bool time_is_up(at_keyboard *kbd, unsigned steps)
{
    bool up = kbd->timer == steps - 1;
    kbd->timer = up ? 0 : (uint16_t)((kbd->timer + 1U) % TIMER_COUNTS);
    return up;
}

static void test_itself(at_keyboard *kbd)
{
    kbd->testing = !time_is_up(kbd, PS2_TEST_STEPS);
    kbd->out.leds = kbd->testing ? ALL_LEDS : 0;
    kbd->out.key_ready = !kbd->testing;
    if (!kbd->testing)
        reply(kbd, 1, PS2_TEST_PASSED);
}

/* The keys */

static bool bit_of(const uint32_t *bits, uint8_t code)
{
    return bits[code % AT_KEYBOARD_CODES / 32] >> code % 32 & 1;
}

static void set_bit(uint32_t *bits, uint8_t code, bool value)
{
    bits[code % AT_KEYBOARD_CODES / 32] ^= (uint32_t)(bit_of(bits, code) != value) << code % 32;
}

static uint8_t type_of(const at_keyboard *kbd, uint8_t key)
{
    if (kbd->code_set != 3)
        return REPEATS | BREAKS;
    uint8_t code = scan_set3(key);
    uint8_t own = (uint8_t)(bit_of(kbd->own_breaks, code) << 1 | bit_of(kbd->own_repeats, code));
    if (own != NO_OWN_TYPE)
        return own;
    if (kbd->all_given)
        return kbd->all_type;
    if (key == CTRL || key == LEFT_SHIFT || key == RIGHT_SHIFT || key == ALT || key == CAPS_LOCK)
        return BREAKS;
    bool types_text = key < F1 ? key != ESCAPE && key != KEYPAD_STAR : key == KEY_102;
    return types_text || key == KEYPAD_PLUS ? REPEATS : MAKES;
}

static void join(at_keyboard *kbd, uint8_t code, bool has_room)
{
    if (has_room)
        kbd->buffer[(kbd->oldest + kbd->out.buffered++) % AT_KEYBOARD_BUFFER_SIZE] = code;
    else
        kbd->overrun = true;
}

static void take_key(at_keyboard *kbd, uint8_t code, bool has_room)
{
    uint8_t key = code % SCAN_RELEASED;
    if (key < ESCAPE || key > F12 || key == NO_SUCH_KEY)
        return;
    uint8_t type = type_of(kbd, key);
    if (code & SCAN_RELEASED) {
        if (type & BREAKS)
            join(kbd, code, has_room);
        if (key == kbd->held)
            kbd->held = 0;
    } else if (key != kbd->held) {
        join(kbd, code, has_room);
        kbd->held = type & REPEATS ? key : 0;
        kbd->timer = 0;
        kbd->repeat_in = (uint8_t)(DELAY_UNITS * (1 + (kbd->typematic >> 5)));
    }
}

/* Repeats do not pile up while the host is not listening. */
static void repeat(at_keyboard *kbd)
{
    if (!time_is_up(kbd, AT_KEYBOARD_UNIT_STEPS) || --kbd->repeat_in != 0)
        return;
    kbd->repeat_in = (uint8_t)((8 + (kbd->typematic & 7)) << (kbd->typematic >> 3 & 3));
    if (kbd->out.buffered == 0 && !kbd->overrun)
        join(kbd, kbd->held, true);
}

/* Sending */

static bool prefix_is_due(const at_keyboard *kbd)
{
    return kbd->code_set != 1 && kbd->buffer[kbd->oldest] & SCAN_RELEASED && !kbd->prefixed;
}

static bool has_something_to_send(const at_keyboard *kbd)
{
    bool keys_wait = kbd->pending != 0 && kbd->pending < AT_KEYBOARD_KEY_TYPEMATIC;
    return kbd->resending || kbd->replies || (!keys_wait && (kbd->out.buffered || kbd->overrun));
}

static uint8_t next_byte(const at_keyboard *kbd)
{
    if (kbd->resending)
        return kbd->last;
    if (kbd->replies)
        return (uint8_t)kbd->reply;
    if (kbd->out.buffered == 0)
        return kbd->code_set == 1 ? 0xFF : 0x00; /* the overrun code */
    if (prefix_is_due(kbd))
        return SCAN_BREAK_PREFIX;
    uint8_t code = kbd->buffer[kbd->oldest];
    if (kbd->code_set == 1)
        return code;
    return kbd->code_set == 2 ? scan_set2(code % SCAN_RELEASED) : scan_set3(code % SCAN_RELEASED);
}

static void note_sent(at_keyboard *kbd, uint8_t byte)
{
    if (byte != PS2_RESEND)
        kbd->last = byte;
    if (kbd->resending) {
        kbd->resending = false;
    } else if (kbd->replies) {
        reply(kbd, kbd->replies - 1, kbd->reply >> 8);
        if (kbd->resetting)
            restart(kbd);
    } else if (kbd->out.buffered == 0) {
        kbd->overrun = false;
    } else if (prefix_is_due(kbd)) {
        kbd->prefixed = true;
    } else {
        kbd->prefixed = false;
        kbd->oldest = (uint8_t)((kbd->oldest + 1U) % AT_KEYBOARD_BUFFER_SIZE);
        kbd->out.buffered--;
    }
}

/* Commands */

static void obey(at_keyboard *kbd, uint8_t command)
{
    switch (command) {
    case AT_KEYBOARD_SET_LEDS:
    case PS2_SET_RATE: kbd->pending = command; break;
    case AT_KEYBOARD_ECHO: reply(kbd, 1, AT_KEYBOARD_ECHO); break;
    case AT_KEYBOARD_SELECT_SET:
    case AT_KEYBOARD_KEY_TYPEMATIC:
    case AT_KEYBOARD_KEY_MAKE_BREAK:
    case AT_KEYBOARD_KEY_MAKE:
        clear(kbd);
        kbd->pending = command;
        break;
    case PS2_READ_ID: reply(kbd, 3, (uint32_t)ID << 8 | PS2_ACK); break;
    case PS2_ENABLE:
        clear(kbd);
        kbd->scanning = true;
        break;
    case PS2_DISABLE:
    case PS2_SET_DEFAULTS:
        set_defaults(kbd);
        kbd->scanning = command == PS2_SET_DEFAULTS;
        break;
    case AT_KEYBOARD_ALL_TYPEMATIC: give_all_keys(kbd, REPEATS); break;
    case AT_KEYBOARD_ALL_MAKE_BREAK: give_all_keys(kbd, BREAKS); break;
    case AT_KEYBOARD_ALL_MAKE: give_all_keys(kbd, MAKES); break;
    case AT_KEYBOARD_ALL_TYPEMATIC_MAKE_BREAK: give_all_keys(kbd, REPEATS | BREAKS); break;
    case PS2_RESET:
        clear(kbd);
        kbd->resetting = true;
        break;
    default: reply(kbd, 1, PS2_RESEND);
    }
}

static void take_argument(at_keyboard *kbd, uint8_t command, uint8_t byte)
{
    if (command == AT_KEYBOARD_SET_LEDS) {
        kbd->out.leds = byte & ALL_LEDS;
    } else if (command == AT_KEYBOARD_SELECT_SET && byte == 0) {
        reply(kbd, 2, (uint32_t)kbd->code_set << 8 | PS2_ACK);
    } else if (command == AT_KEYBOARD_SELECT_SET && byte <= 3) {
        kbd->code_set = byte;
    } else if (command == PS2_SET_RATE && byte < 0x80) {
        kbd->typematic = byte;
    } else if (command >= AT_KEYBOARD_KEY_TYPEMATIC) {
        set_bit(kbd->own_breaks, byte, command == AT_KEYBOARD_KEY_MAKE_BREAK);
        set_bit(kbd->own_repeats, byte, command == AT_KEYBOARD_KEY_TYPEMATIC);
        kbd->pending = command;
    } else {
        reply(kbd, 1, PS2_RESEND);
    }
}

static void take_byte(at_keyboard *kbd, uint8_t byte, bool damaged)
{
    kbd->resending = byte == PS2_RESEND && !damaged;
    if (kbd->resending)
        return;
    /* The reply would part an F0h from its code, so the F0h is sent again. */
    kbd->resetting = kbd->prefixed = false;
    reply(kbd, 1, damaged ? PS2_RESEND : PS2_ACK);
    if (damaged)
        return;
    uint8_t pending = kbd->pending;
    kbd->pending = 0;
    if (byte >= AT_KEYBOARD_SET_LEDS)
        obey(kbd, byte);
    else
        take_argument(kbd, pending, byte);
}

/* The keyboard */

static void run_link(at_keyboard *kbd)
{
    const at_keyboard_inputs *in = &kbd->in;
    bool offered = has_something_to_send(kbd);
    kbd->link.in = (ps2_link_inputs){.enabled = in->installed && !(kbd->testing && in->step),
                                     .step = in->step,
                                     .clk_i = in->kbd_clk_i,
                                     .data_i = in->kbd_data_i,
                                     .offered = offered,
                                     .offer = offered ? next_byte(kbd) : 0};
    ps2_link_tick(&kbd->link);
    kbd->out.kbd_clk_o = kbd->link.out.clk_o;
    kbd->out.kbd_data_o = kbd->link.out.data_o;
}

void at_keyboard_init(at_keyboard *kbd)
{
    *kbd = (at_keyboard){.in = {.installed = true, .kbd_clk_i = true, .kbd_data_i = true}};
    ps2_link_init(&kbd->link);
    restart(kbd);
    run_link(kbd);
}

void at_keyboard_tick(at_keyboard *kbd)
{
    const at_keyboard_inputs *in = &kbd->in;
    const ps2_link_outputs cable = kbd->link.out;
    run_link(kbd);
    if (!in->installed) {
        restart(kbd);
        kbd->out.leds = kbd->repeat_in = 0;
        return;
    }
    if (kbd->testing) {
        if (in->step)
            test_itself(kbd);
        return;
    }

    bool has_room = kbd->out.buffered < AT_KEYBOARD_BUFFER_SIZE && !kbd->overrun;
    if (in->step && kbd->held && !in->key_valid)
        repeat(kbd);
    if (in->step && cable.sent)
        note_sent(kbd, cable.data);
    if (in->key_valid && kbd->out.key_ready && kbd->scanning)
        take_key(kbd, in->key_code, has_room);
    if (in->step && cable.received)
        take_byte(kbd, cable.data, cable.damaged);
}
