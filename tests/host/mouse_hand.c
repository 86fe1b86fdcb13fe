#include "host/mouse_hand.h"

#include "check.h"

static void a_long_move_arrives_whole_and_then_stops(bench *b)
{
    (void)b;
    mouse_hand hand = {0};
    mouse_motion pins;
    mouse_hand_take(&hand, mouse_move(1000, -3), MOUSE_RIGHT);
    mouse_hand_take(&hand, mouse_move(-1, -100000), MOUSE_LEFT);
    long right = 0, down = 0;
    for (uint64_t now = 0; mouse_hand_drive(&hand, &pins, now) == now + 1; now++) {
        CHECK(pins.moved);
        right += (int8_t)pins.dx;
        down += (int8_t)pins.dy;
    }
    CHECK_EQ(right, 999);
    CHECK_EQ(down, -3 - MOUSE_LONGEST_MOVE);
    CHECK(!pins.moved && pins.buttons == MOUSE_LEFT);
}

static const test_case cases[] = {TEST(a_long_move_arrives_whole_and_then_stops)};
const test_suite mouse_hand_suite = SUITE(NULL, cases);
