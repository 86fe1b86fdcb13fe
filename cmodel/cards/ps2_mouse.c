#include "cards/ps2_mouse.h"

#include <stdlib.h>
#include <string.h>

enum { ID = 0x00, DEFAULT_RATE = 100, DEFAULT_RESOLUTION = 2, FINEST_RESOLUTION = 3 };
enum { QUARTERS = 4, MOST_COUNTS = 256, MOST_QUARTERS = QUARTERS * MOST_COUNTS };
enum { ALWAYS_SET = 0x08, X_SIGN = 0x10, X_OVERFLOW = 0x40 }; /* Y's are next */
enum { TIMER_COUNTS = 1 << 15 };

/* The counters */

/* The value of a number in two's complement, whose sign bit is `sign`. */
static int value_of(unsigned bits, int sign)
{
    return ((int)bits ^ sign) - sign;
}

static int limited(int value, int most, bool *overflow)
{
    int kept = value < -most ? -most : value >= most ? most - 1 : value;
    *overflow |= kept != value;
    return kept;
}

static void move(ps2_mouse_axis *axis, int quarters)
{
    int sum = value_of(axis->quarters, MOST_QUARTERS) + quarters;
    axis->quarters =
        (uint16_t)(limited(sum, MOST_QUARTERS, &axis->overflow) & (2 * MOST_QUARTERS - 1));
}

static int counts(const ps2_mouse_axis *axis)
{
    return value_of(axis->quarters / QUARTERS, MOST_COUNTS);
}

static int scaled(int count)
{
    static const int slow[] = {0, 1, 1, 3, 6, 9};
    int size = abs(count) <= 5 ? slow[abs(count)] : 2 * abs(count);
    return count < 0 ? -size : size;
}

static uint8_t buttons(const ps2_mouse *mouse)
{
    return mouse->in.mouse.buttons | mouse->clicked;
}

static void clear(ps2_mouse *mouse)
{
    mouse->x = mouse->y = (ps2_mouse_axis){0};
    mouse->clicked = 0;
}

/* The message */

static void append(ps2_mouse *mouse, uint8_t byte)
{
    mouse->message[mouse->length++] = byte;
}

static void say(ps2_mouse *mouse, uint8_t byte)
{
    mouse->length = mouse->position = 0;
    append(mouse, byte);
}

static void append_packet(ps2_mouse *mouse, bool scale)
{
    ps2_mouse_axis *const axes[] = {&mouse->x, &mouse->y};
    uint8_t *head = &mouse->message[mouse->length];
    mouse->reported = buttons(mouse);
    mouse->clicked = 0;
    append(mouse, ALWAYS_SET | mouse->reported);
    for (unsigned i = 0; i < 2; i++) {
        ps2_mouse_axis *axis = axes[i];
        int count =
            limited(scale ? scaled(counts(axis)) : counts(axis), MOST_COUNTS, &axis->overflow);
        *head |= (uint8_t)(((count < 0 ? X_SIGN : 0) | (axis->overflow ? X_OVERFLOW : 0)) << i);
        append(mouse, (uint8_t)count);
        *axis = (ps2_mouse_axis){.quarters = axis->quarters % QUARTERS};
    }
}

static void append_status(ps2_mouse *mouse)
{
    uint8_t down = mouse->in.mouse.buttons;
    append(mouse, (uint8_t)(mouse->remote << 6 | mouse->reporting << 5 | mouse->scaling << 4 |
                            (down & MOUSE_LEFT) << 2 | (down & (MOUSE_MIDDLE | MOUSE_RIGHT)) >> 1));
    append(mouse, mouse->resolution);
    append(mouse, mouse->rate);
}

/* Commands. The two that take a byte return whether it is a valid one. */

static void set_defaults(ps2_mouse *mouse)
{
    mouse->rate = DEFAULT_RATE;
    mouse->resolution = DEFAULT_RESOLUTION;
    mouse->scaling = mouse->reporting = mouse->remote = false;
}

static void restart(ps2_mouse *mouse)
{
    *mouse = (ps2_mouse){.in = mouse->in, .out = mouse->out, .link = mouse->link, .testing = true};
    set_defaults(mouse);
}

static bool obey(ps2_mouse *mouse, uint8_t command)
{
    switch (command) {
    case PS2_MOUSE_SCALE_1_TO_1: mouse->scaling = false; break;
    case PS2_MOUSE_SCALE_2_TO_1: mouse->scaling = true; break;
    case PS2_MOUSE_SET_RESOLUTION:
    case PS2_SET_RATE: mouse->pending = command; break;
    case PS2_MOUSE_STATUS: append_status(mouse); break;
    case PS2_MOUSE_STREAM: mouse->remote = false; break;
    case PS2_MOUSE_REMOTE: mouse->remote = true; break;
    case PS2_MOUSE_READ_DATA: append_packet(mouse, false); return true;
    case PS2_MOUSE_END_WRAP: mouse->wrap = false; break;
    case PS2_MOUSE_WRAP: mouse->wrap = true; break;
    case PS2_READ_ID: append(mouse, ID); break;
    case PS2_ENABLE: mouse->reporting = true; break;
    case PS2_DISABLE: mouse->reporting = false; break;
    case PS2_SET_DEFAULTS: set_defaults(mouse); break;
    default: return false;
    }
    clear(mouse);
    return true;
}

static bool take_argument(ps2_mouse *mouse, uint8_t byte)
{
    static const uint8_t rates[] = {10, 20, 40, 60, 80, 100, 200};
    if (mouse->pending == PS2_MOUSE_SET_RESOLUTION && byte <= FINEST_RESOLUTION)
        mouse->resolution = byte;
    else if (mouse->pending == PS2_SET_RATE && memchr(rates, byte, sizeof rates) != NULL)
        mouse->rate = byte;
    else
        return false;
    mouse->pending = 0;
    clear(mouse);
    return true;
}

static void refuse(ps2_mouse *mouse)
{
    say(mouse, mouse->refused ? PS2_MOUSE_ERROR : PS2_RESEND);
    if (mouse->refused)
        mouse->pending = 0;
    mouse->refused = !mouse->refused;
}

static void take_byte(ps2_mouse *mouse, uint8_t byte, bool damaged)
{
    mouse->timer = 0;
    if (!damaged && !mouse->wrap && byte == PS2_RESEND) {
        mouse->position = mouse->length > 1 && mouse->message[0] == PS2_ACK;
        return;
    }
    mouse->resetting = !damaged && byte == PS2_RESET;
    bool valid = !damaged;
    say(mouse, PS2_ACK);
    if (mouse->resetting) {
        mouse->pending = 0;
        mouse->wrap = false;
    } else if (mouse->wrap && byte != PS2_MOUSE_END_WRAP) {
        say(mouse, byte);
    } else if (valid) {
        valid = mouse->pending ? take_argument(mouse, byte) : obey(mouse, byte);
    }
    if (valid)
        mouse->refused = false;
    else
        refuse(mouse);
}

/* The mouse */

static void test_itself(ps2_mouse *mouse)
{
    mouse->testing = mouse->timer != PS2_TEST_STEPS - 1;
    mouse->timer = mouse->testing ? (uint16_t)((mouse->timer + 1U) % TIMER_COUNTS) : 0;
    if (!mouse->testing) {
        say(mouse, PS2_TEST_PASSED);
        append(mouse, ID);
    }
}

static void stream(ps2_mouse *mouse, bool cable_free)
{
    mouse->clicked |= mouse->in.mouse.buttons & (uint8_t)~mouse->reported;
    if (++mouse->timer < PS2_MOUSE_SECOND_STEPS / mouse->rate)
        return;
    mouse->timer = 0;
    bool news = counts(&mouse->x) || counts(&mouse->y) || buttons(mouse) != mouse->reported;
    if (news && cable_free && mouse->position == mouse->length) {
        mouse->length = mouse->position = 0;
        append_packet(mouse, mouse->scaling);
    }
}

/* `link` is as it was before the tick. */
static void step(ps2_mouse *mouse, const ps2_link *link)
{
    if (mouse->testing)
        test_itself(mouse);
    else if (link->out.sent && mouse->resetting)
        restart(mouse);
    else if (link->out.sent)
        mouse->position++;
    else if (link->out.received)
        take_byte(mouse, link->out.data, link->out.damaged);
    else if (mouse->reporting &&
             !(mouse->remote || mouse->wrap || mouse->resetting || mouse->pending))
        stream(mouse, link->state == PS2_IDLE);
}

static void run_link(ps2_mouse *mouse)
{
    const ps2_mouse_inputs *in = &mouse->in;
    bool offered = mouse->position < mouse->length;
    mouse->link.in = (ps2_link_inputs){.enabled = in->installed && !(mouse->testing && in->step),
                                       .step = in->step,
                                       .clk_i = in->aux_clk_i,
                                       .data_i = in->aux_data_i,
                                       .offered = offered,
                                       .offer = offered ? mouse->message[mouse->position] : 0};
    ps2_link_tick(&mouse->link);
    mouse->out = (ps2_mouse_outputs){mouse->link.out.clk_o, mouse->link.out.data_o};
}

void ps2_mouse_init(ps2_mouse *mouse)
{
    *mouse = (ps2_mouse){.in = {.installed = true, .aux_clk_i = true, .aux_data_i = true}};
    ps2_link_init(&mouse->link);
    restart(mouse);
    run_link(mouse);
}

void ps2_mouse_tick(ps2_mouse *mouse)
{
    const ps2_link link = mouse->link;
    const bool was_testing = mouse->testing;
    const int quarters_a_count = 1 << mouse->resolution;
    run_link(mouse);
    if (!mouse->in.installed)
        restart(mouse);
    else if (mouse->in.step)
        step(mouse, &link);

    const mouse_motion *hand = &mouse->in.mouse;
    if (hand->moved && !was_testing && !mouse->testing) {
        move(&mouse->x, value_of(hand->dx, -INT8_MIN) * quarters_a_count);
        move(&mouse->y, -value_of(hand->dy, -INT8_MIN) * quarters_a_count);
    }
}
