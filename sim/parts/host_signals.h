/* Table entries for the pins by which a host moves a mouse and sets a clock chip. */
#ifndef TWINXT_HOST_SIGNALS_H
#define TWINXT_HOST_SIGNALS_H

#include "lockstep/part.h"

/* `mouse_motion mouse` among the inputs. */
#define MOUSE_MOTION                                                                               \
    INPUT_AS("mouse_moved", mouse.moved, 1), INPUT_AS("mouse_dx", mouse.dx, 8),                    \
        INPUT_AS("mouse_dy", mouse.dy, 8), INPUT_AS("mouse_buttons", mouse.buttons, 3)

/* `clock_setting clock` among the inputs. */
#define CLOCK_SETTING                                                                              \
    INPUT_AS("set_clock", clock.set, 1), INPUT_AS("set_year", clock.year, 16),                     \
        INPUT_AS("set_month", clock.month, 8), INPUT_AS("set_day", clock.day, 8),                  \
        INPUT_AS("set_weekday", clock.weekday, 3), INPUT_AS("set_hour", clock.hour, 8),            \
        INPUT_AS("set_minute", clock.minute, 8), INPUT_AS("set_second", clock.second, 8)

#endif
