/* The hand on the mouse. A long move is given to the machine in pieces, one a tick. */
#ifndef TWINXT_MOUSE_HAND_H
#define TWINXT_MOUSE_HAND_H

#include "host/ticks.h"
#include "mouse.h"

enum { MOUSE_LONGEST_MOVE = INT16_MAX };

/* Plain data; all zeros is at rest. */
typedef struct {
    int32_t dx, dy; /* still to go */
    uint8_t buttons;
} mouse_hand;

/* The value of an EVENT_MOUSE. Either distance is cut to MOUSE_LONGEST_MOVE. */
uint32_t mouse_move(long dx, long dy);
void mouse_hand_take(mouse_hand *hand, uint32_t move, unsigned buttons);

/* Sets the pins for the coming tick, and returns the tick at which to call again. */
uint64_t mouse_hand_drive(mouse_hand *hand, mouse_motion *pins, uint64_t now);

#endif
