#include "cards/keyboard.h"
#include "parts.h"

#define PART keyboard
static const signal_entry signals[] = {
    INPUT(installed, 1),
    INPUT(kbd_clk_i, 1),
    INPUT(kbd_data_i, 1),
    INPUT(key_valid, 1),
    INPUT(key_code, 8),
    OUTPUT(kbd_clk_o, 1),
    OUTPUT(kbd_data_o, 1),
    OUTPUT(key_ready, 1),
    OUTPUT(buffered, 5),
    REGISTER("state", state, 2),
    REGISTER("passed", passed, 1),
    REGISTER("overrun", overrun, 1),
    REGISTER("shift", shift, 8),
    REGISTER("bits_left", bits_left, 4),
    REGISTER("oldest", oldest, 4),
};

PART_FUNCTIONS(keyboard)
PART_SLEEP_FUNCTIONS(keyboard)

const part keyboard_part = {PART_BASICS(keyboard, signals), PART_SLEEPS, .title = "83-key keyboard",
                            .fuzz = keyboard_fuzz};
