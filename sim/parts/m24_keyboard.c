#include "cards/m24_keyboard.h"
#include "parts.h"
#include "parts/host_signals.h"

#define PART m24_keyboard
#define KEPT(name, bits) REGISTER(#name, name, bits)

static const signal_entry signals[] = {
    INPUT(step, 1),        INPUT(kbd_clk_i, 1),  INPUT(kbd_data_i, 1), INPUT(key_valid, 1),
    INPUT(key_code, 8),    MOUSE_MOTION,

    OUTPUT(kbd_data_o, 1), OUTPUT(key_ready, 1), OUTPUT(buffered, 5),  OUTPUT(leds, 2),

    KEPT(clk_before, 1),   KEPT(still, 11),      KEPT(state, 2),       KEPT(bits, 4),
    KEPT(shift, 8),

    KEPT(command, 2),      KEPT(argument, 4),    KEPT(reply, 8),

    KEPT(held, 7),         KEPT(repeat_in, 15),  KEPT(repeat_due, 1),

    KEPT(setting[0], 8),   KEPT(setting[1], 8),  KEPT(setting[2], 8),  KEPT(setting[3], 8),
    KEPT(setting[4], 8),   KEPT(setting[5], 8),  KEPT(setting[6], 8),  KEPT(setting[7], 8),
    KEPT(setting[8], 8),   KEPT(reporting, 1),   KEPT(x, 12),          KEPT(y, 12),
    KEPT(buttons, 3),      KEPT(sequel, 2),      KEPT(arrow, 8),
};

PART_FUNCTIONS(m24_keyboard)

const part m24_keyboard_part = {PART_BASICS(m24_keyboard, signals),
                                .title = "M24 keyboard and mouse", .fuzz = m24_keyboard_fuzz};
