/* The machine's time against the host's: how fast a run is, and holding it to the real speed. */
#ifndef TWINXT_PACE_H
#define TWINXT_PACE_H

#include "host/ticks.h"

typedef struct {
    uint32_t hz;
    double origin;          /* the host time at which a real machine would have been at tick 0 */
    double measured_at;     /* the start of the measurement under way, */
    uint64_t measured_from; /* and its tick */
    double speed;           /* 1 is the real machine's; 0 until the first measurement is in */
} pace;

void pace_start(pace *p, uint32_t hz, uint64_t now);
void pace_measure(pace *p, uint64_t now);

/* Sleeps while the machine is ahead. One that falls far behind does not race to catch up. */
void pace_hold_back(pace *p, uint64_t now);

bool pace_keeps_up(const pace *p);

#endif
