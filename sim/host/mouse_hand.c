#include "host/mouse_hand.h"

enum { DY_SHIFT = 16, ALL_BUTTONS = MOUSE_LEFT | MOUSE_RIGHT | MOUSE_MIDDLE };

static int32_t within(long distance, int32_t most)
{
    return distance > most ? most : distance < -most ? -most : (int32_t)distance;
}

uint32_t mouse_move(long dx, long dy)
{
    return (uint32_t)(uint16_t)within(dy, MOUSE_LONGEST_MOVE) << DY_SHIFT |
           (uint16_t)within(dx, MOUSE_LONGEST_MOVE);
}

void mouse_hand_take(mouse_hand *hand, uint32_t move, unsigned buttons)
{
    hand->dx = within((long)hand->dx + (int16_t)move, INT32_MAX / 2);
    hand->dy = within((long)hand->dy + (int16_t)(move >> DY_SHIFT), INT32_MAX / 2);
    hand->buttons = buttons & ALL_BUTTONS;
}

uint64_t mouse_hand_drive(mouse_hand *hand, mouse_motion *pins, uint64_t now)
{
    int32_t dx = within(hand->dx, INT8_MAX), dy = within(hand->dy, INT8_MAX);
    hand->dx -= dx;
    hand->dy -= dy;
    *pins = (mouse_motion){dx != 0 || dy != 0, (uint8_t)dx, (uint8_t)dy, hand->buttons};
    return pins->moved ? now + 1 : NEVER;
}
