#include "cards/at_keyboard.h"
#include "parts.h"

#define PART at_keyboard
#define OWN_TYPES(n)                                                                               \
    REGISTER("own_breaks[" #n "]", own_breaks[n], 32),                                             \
        REGISTER("own_repeats[" #n "]", own_repeats[n], 32)

static const signal_entry signals[] = {
    INPUT(installed, 1),
    INPUT(step, 1),
    INPUT(kbd_clk_i, 1),
    INPUT(kbd_data_i, 1),
    INPUT(key_valid, 1),
    INPUT(key_code, 8),
    OUTPUT(kbd_clk_o, 1),
    OUTPUT(kbd_data_o, 1),
    OUTPUT(key_ready, 1),
    OUTPUT(buffered, 5),
    OUTPUT(leds, 3),
    REGISTER("testing", testing, 1),
    REGISTER("scanning", scanning, 1),
    REGISTER("resetting", resetting, 1),
    REGISTER("resending", resending, 1),
    REGISTER("prefixed", prefixed, 1),
    REGISTER("overrun", overrun, 1),
    REGISTER("code_set", code_set, 2),
    REGISTER("typematic", typematic, 7),
    REGISTER("pending", pending, 8),
    REGISTER("replies", replies, 2),
    REGISTER("last", last, 8),
    REGISTER("held", held, 7),
    REGISTER("all_given", all_given, 1),
    REGISTER("all_type", all_type, 2),
    OWN_TYPES(0),
    OWN_TYPES(1),
    OWN_TYPES(2),
    OWN_TYPES(3),
    REGISTER("timer", timer, 11),
    REGISTER("repeat_in", repeat_in, 8),
    CHILD("link", link, ps2_link),
};

PART_FUNCTIONS(at_keyboard)

const part at_keyboard_part = {PART_BASICS(at_keyboard, signals), .title = "PS/2 keyboard",
                               .fuzz = at_keyboard_fuzz};
