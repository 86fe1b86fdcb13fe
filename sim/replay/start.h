/* The starting state of a replay. A recording begins with the machine running, so what its chips
 * hold has to be worked out: once, and before anything that depends on it is compared. */
#ifndef TWINXT_START_H
#define TWINXT_START_H

#include "chips/crtc6845.h"
#include "machines/system_board.h"
#include "replay/recording.h"

#define NEVER SIZE_MAX

enum {
    CRTC_TIMING_REGISTERS = CRTC_MAX_SCAN + 1,
    CLOCKS_PER_TIMER_CLOCK = TICKS_PER_TIMER_CLOCK / TICKS_PER_CLOCK,
    SLOW_DOTS = 16, /* of a character, in 40 columns */
    FAST_DOTS = 8,
};

/* A rise of VS shows where all of the 6845's counters stand. */
typedef struct {
    size_t clock; /* of the first rise at which its registers are known, or NEVER */
    uint8_t registers[CRTC_TIMING_REGISTERS];
    bool fast; /* 80 columns */
} video_start;

typedef struct {
    size_t clock; /* the first with the bus at rest, or NEVER */

    unsigned refresh_divisor; /* 0 if timer 1 makes no requests */
    bool out1_is_high;        /* in that case */
    size_t refresh_request;   /* a clock at which DR0 has just risen */
    unsigned last_grant; /* clocks before the start at which one was last granted; 0: long ago */

    uint8_t dot; /* the CGA's dot counter in the first tick */
    bool pen_latched;
    video_start video;
} replay_start;

replay_start find_start(const recording *r);

/* The tick, counted from the recording's first, at which the 6845 reached the row that raised VS;
 * NEVER if the dot counter puts no character there. */
size_t video_start_tick(const replay_start *start);

/* Every set-up of the 6845 that the recording's first frame, or else its port writes, allow. */
enum { MAX_VIDEO_STARTS = 64 };
size_t find_video_starts(const recording *r, size_t from, video_start *starts);

#endif
