/* Everything that the outside world does to the machine is an event with a tick. The same events
 * give the same run, however it is cut into stretches. */
#ifndef TWINXT_EVENTS_H
#define TWINXT_EVENTS_H

#include "host/ticks.h"

typedef enum {
    EVENT_KEY,     /* value: a scan code, with bit 7 for a release */
    EVENT_STROKE,  /* value: a `stroke`, typed when the guest has taken the one before */
    EVENT_SERIAL,  /* value: a byte for COM1 */
    EVENT_DISK,    /* unit: the drive; value: a place on the shelf, or NO_DISK */
    EVENT_STICK,   /* unit: the axes that are connected; value: their positions, a byte each */
    EVENT_BUTTONS, /* value: the sticks' buttons that are pressed */
    EVENT_PEN,     /* unit: 1 while pressed on the glass; value: dot | line << 16 of the picture */
    EVENT_RESET,
    EVENT_MOUSE, /* unit: the buttons that are down; value: a mouse_move */
    EVENT_CLOCK, /* value: a date (host/date.h) for the clock chip */
    EVENT_KINDS,
} event_kind;

enum { PEN_LINE_SHIFT = 16 };

typedef struct {
    uint64_t tick;
    uint32_t value;
    uint16_t kind, unit;
} host_event;

enum { EVENT_QUEUE_SIZE = 1024 };

/* In order of ticks, and of arrival within a tick. Plain data; all zeros is empty. */
typedef struct {
    uint32_t oldest, count;
    host_event events[EVENT_QUEUE_SIZE];
} event_queue;

/* False if the queue is full. */
bool event_queue_put(event_queue *queue, host_event event);

/* The tick of the first event, or NEVER. */
uint64_t event_queue_due(const event_queue *queue);

/* The queue must not be empty. */
host_event event_queue_take(event_queue *queue);

#endif
