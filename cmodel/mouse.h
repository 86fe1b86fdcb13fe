/* A hand on a mouse: the pins by which a host moves one. */
#ifndef TWINXT_MOUSE_H
#define TWINXT_MOUSE_H

#include <stdbool.h>
#include <stdint.h>

enum { MOUSE_LEFT = 1, MOUSE_RIGHT = 2, MOUSE_MIDDLE = 4 };

/* In Verilog: mouse_moved, mouse_dx, mouse_dy and mouse_buttons. */
typedef struct {
    bool moved;      /* in each tick in which this is high, the mouse goes by dx and dy */
    uint8_t dx, dy;  /* counts to the right and towards the user, in two's complement */
    uint8_t buttons; /* those that are down now, whatever `moved` is */
} mouse_motion;

#endif
