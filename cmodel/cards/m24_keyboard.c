#include "cards/m24_keyboard.h"

#include <stdlib.h>

enum {
    DATA_BITS = 8,
    RELEASED = 0x80,
    NOTHING = -1, /* to send */

    COMMAND_BITS = 0x03, /* by which `command` tells those with parameters apart */
    REPORT_PARAMETERS = 4,
    BOTH_LAMPS = 0x03,
    LAMPS_ON = 0x80,

    MOTION_LIMIT = 0x800,
};

/* The motion not yet sent, while a tick works on it. */
typedef struct {
    int x, y;
} motion;

static void power_on(m24_keyboard *kbd)
{
    /* Enter, Del and Esc; the four arrows; a key for each millimetre. */
    *kbd = (m24_keyboard){.in = kbd->in,
                          .out.kbd_data_o = true,
                          .clk_before = kbd->clk_before,
                          .still = kbd->still,
                          .setting = {0x1C, 0x53, 0x01, 0x4B, 0x4D, 0x48, 0x50, 8, 8}};
}

void m24_keyboard_init(m24_keyboard *kbd)
{
    *kbd = (m24_keyboard){.in = {.kbd_clk_i = true, .kbd_data_i = true}, .clk_before = true};
    power_on(kbd);
}

/* The mouse. */

static int held_to(int value, int limit)
{
    return value < -limit ? -limit : value >= limit ? limit - 1 : value;
}

static int from_register(uint16_t counts)
{
    return (counts ^ MOTION_LIMIT) - MOTION_LIMIT;
}

static uint16_t to_register(int counts)
{
    return (uint16_t)(held_to(counts, MOTION_LIMIT) & (2 * MOTION_LIMIT - 1));
}

static int report_axis(int *counts)
{
    int reported = held_to(*counts, 128);
    *counts -= reported;
    return reported & 0xFF;
}

static int press_arrow(m24_keyboard *kbd, int *counts, m24_mouse_setting per_key,
                       m24_mouse_setting back, m24_mouse_setting forth)
{
    int stride = kbd->setting[per_key];
    if (stride == 0 || abs(*counts) < stride)
        return NOTHING;
    kbd->arrow = kbd->setting[*counts < 0 ? back : forth];
    kbd->sequel = M24_SEQUEL_RELEASE;
    *counts += *counts < 0 ? stride : -stride;
    return kbd->arrow;
}

static int motion_code(m24_keyboard *kbd, motion *m)
{
    if (kbd->reporting) {
        if (m->x == 0 && m->y == 0)
            return NOTHING;
        kbd->sequel = M24_SEQUEL_X;
        return M24_KEYBOARD_REPORT;
    }
    int code = press_arrow(kbd, &m->x, M24_COUNTS_ACROSS, M24_LEFT_KEY, M24_RIGHT_KEY);
    return code != NOTHING ? code
                           : press_arrow(kbd, &m->y, M24_COUNTS_UP, M24_DOWN_KEY, M24_UP_KEY);
}

static int button_code(m24_keyboard *kbd)
{
    unsigned changed = kbd->buttons ^ kbd->in.mouse.buttons;
    unsigned button = changed & -changed;
    kbd->buttons ^= (uint8_t)button;
    uint8_t code = kbd->setting[button == MOUSE_LEFT    ? M24_LEFT_BUTTON
                                : button == MOUSE_RIGHT ? M24_RIGHT_BUTTON
                                                        : M24_MIDDLE_BUTTON];
    return kbd->buttons & button ? code : code | RELEASED;
}

/* What is sent, and what is received. */

static int sequel_code(m24_keyboard *kbd, motion *m)
{
    m24_sequel sequel = (m24_sequel)kbd->sequel;
    kbd->sequel = sequel == M24_SEQUEL_X ? M24_SEQUEL_Y : M24_SEQUEL_NONE;
    if (sequel == M24_SEQUEL_RELEASE)
        return kbd->arrow | RELEASED;
    return report_axis(sequel == M24_SEQUEL_X ? &m->x : &m->y);
}

static int next_byte(m24_keyboard *kbd, motion *m)
{
    if (kbd->sequel != M24_SEQUEL_NONE)
        return sequel_code(kbd, m);
    if (kbd->reply) {
        uint8_t reply = kbd->reply;
        kbd->reply = 0;
        return reply;
    }
    if (kbd->out.buffered) {
        uint8_t code = kbd->buffer[kbd->oldest];
        kbd->oldest = (uint8_t)((kbd->oldest + 1U) % M24_KEYBOARD_BUFFER_SIZE);
        kbd->out.buffered--;
        return code;
    }
    if (kbd->buttons != kbd->in.mouse.buttons)
        return button_code(kbd);
    if (kbd->repeat_due) {
        kbd->repeat_due = false;
        return kbd->held;
    }
    return motion_code(kbd, m);
}

static void take_command(m24_keyboard *kbd, uint8_t byte)
{
    if (byte == M24_KEYBOARD_SELF_TEST) {
        kbd->reply = M24_KEYBOARD_PASSED;
    } else if (byte == M24_KEYBOARD_IDENTIFY) {
        kbd->reply = M24_KEYBOARD_LAYOUT;
    } else if (byte >= M24_KEYBOARD_MOUSE_KEYS && byte <= M24_KEYBOARD_LAMPS) {
        kbd->command = byte & COMMAND_BITS;
        kbd->argument = 0;
    }
}

static void take_parameter(m24_keyboard *kbd, uint8_t byte)
{
    unsigned place = kbd->argument++;
    if (kbd->command == (M24_KEYBOARD_LAMPS & COMMAND_BITS)) {
        unsigned lit = byte & LAMPS_ON ? kbd->out.leds | byte : kbd->out.leds & ~(unsigned)byte;
        kbd->out.leds = lit & BOTH_LAMPS;
        kbd->command = 0;
        return;
    }
    bool reports = kbd->command == (M24_KEYBOARD_MOUSE_REPORTS & COMMAND_BITS);
    if (!reports || place <= M24_RIGHT_BUTTON)
        kbd->setting[place] = byte;
    if (kbd->argument == (reports ? REPORT_PARAMETERS : M24_SETTINGS)) {
        kbd->reporting = reports;
        kbd->command = 0;
    }
}

/* The cable. */

static void let_go(m24_keyboard *kbd)
{
    kbd->state = M24_KEYBOARD_IDLE;
    kbd->out.kbd_data_o = true;
}

static void answer_poll(m24_keyboard *kbd, motion *m)
{
    kbd->bits = 0;
    if (!kbd->in.kbd_data_i) {
        kbd->state = M24_KEYBOARD_RECEIVE;
        return;
    }
    int byte = next_byte(kbd, m);
    if (byte != NOTHING) {
        kbd->shift = (uint8_t)byte;
        kbd->state = M24_KEYBOARD_SEND;
        kbd->out.kbd_data_o = false;
    }
}

static void move_a_bit(m24_keyboard *kbd)
{
    bool receiving = kbd->state == M24_KEYBOARD_RECEIVE;
    if (!receiving)
        kbd->out.kbd_data_o = kbd->shift & 1;
    kbd->shift = (uint8_t)((receiving && kbd->in.kbd_data_i) << 7 | kbd->shift >> 1);
    if (++kbd->bits == DATA_BITS && receiving) {
        kbd->state = M24_KEYBOARD_IDLE;
        (kbd->command ? take_parameter : take_command)(kbd, kbd->shift);
    }
}

/* The keys. */

static void take_key(m24_keyboard *kbd, uint8_t code)
{
    if (code == kbd->held)
        return;
    kbd->buffer[(kbd->oldest + kbd->out.buffered++) % M24_KEYBOARD_BUFFER_SIZE] = code;
    if (!(code & RELEASED)) {
        kbd->held = code;
        kbd->repeat_in = M24_KEYBOARD_DELAY_STEPS;
        kbd->repeat_due = false;
    } else if (code == (kbd->held | RELEASED)) {
        kbd->held = 0;
        kbd->repeat_due = false;
    }
}

void m24_keyboard_tick(m24_keyboard *kbd)
{
    const m24_keyboard_inputs *in = &kbd->in;
    bool edge = kbd->clk_before != in->kbd_clk_i;
    kbd->clk_before = in->kbd_clk_i;
    if (edge)
        kbd->still = 0;
    else if (in->step && kbd->still != M24_KEYBOARD_RESET_STEPS)
        kbd->still++;
    if (!in->kbd_clk_i && kbd->still == M24_KEYBOARD_RESET_STEPS) {
        power_on(kbd);
        kbd->reply = M24_KEYBOARD_PASSED;
        return;
    }

    motion m = {from_register(kbd->x), from_register(kbd->y)};
    if (in->kbd_clk_i) {
        if (kbd->still >= M24_KEYBOARD_GIVE_UP_STEPS ||
            (edge && kbd->state == M24_KEYBOARD_SEND && kbd->bits == DATA_BITS))
            let_go(kbd);
    } else if (edge && kbd->state == M24_KEYBOARD_IDLE) {
        answer_poll(kbd, &m);
    } else if (edge) {
        move_a_bit(kbd);
    }
    kbd->x = to_register(in->mouse.moved ? m.x + (int8_t)in->mouse.dx : m.x);
    kbd->y = to_register(in->mouse.moved ? m.y - (int8_t)in->mouse.dy : m.y);

    if (in->step && kbd->held && --kbd->repeat_in == 0) {
        kbd->repeat_in = M24_KEYBOARD_REPEAT_STEPS;
        kbd->repeat_due = true;
    }
    if (in->key_valid && kbd->out.key_ready)
        take_key(kbd, in->key_code);
    kbd->out.key_ready = kbd->out.buffered != M24_KEYBOARD_BUFFER_SIZE;
}
