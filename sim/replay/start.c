#include "replay/start.h"

#include "replay/playback.h"
#include "stimulus/driver.h"

enum { EDGES_MEASURED = 8 };

/* A refresh leaves no trace this many clocks after its grant; its traces show within the other. */
enum { REFRESH_CLOCKS = 12, OPENING_CLOCKS = 32 };

/* A guess is given up after so many wrong clocks. */
enum { PATIENCE = 300 };

static size_t first_clock_at_rest(const recording *r)
{
    for (size_t i = 0; i < r->clocks; i++)
        if (r->samples[i].s_n == CPU_PASSIVE && r->samples[i].line[LINE_RDY])
            return i;
    return NEVER;
}

static size_t first_write_to_timer1(const recording *r, size_t from)
{
    for (const bus_cycle *c = r->cycles; c < r->cycles + r->cycle_count; c++) {
        if (c->t1 < from || c->status != CPU_IO_WRITE ||
            decoder_cs_n(c->address, false) >> SELECT_PIT & 1)
            continue;
        unsigned port = c->address % (PIT_CONTROL + 1);
        bool sets_mode = c->data >> 6 == PIT_COUNTER1 && (c->data >> 4 & 3) != PIT_LATCH;
        if (port == PIT_COUNTER1 || (port == PIT_CONTROL && sets_mode))
            return c->t4;
    }
    return r->clocks;
}

static size_t common_divisor(size_t a, size_t b)
{
    return b == 0 ? a : common_divisor(b, a % b);
}

/* Timer 1's divisor is the beat of DR0's first edges. A short one hides some of them behind DACK0,
 * which is why it is their common divisor. */
static void find_refresh(const recording *r, replay_start *start)
{
    size_t end = first_write_to_timer1(r, start->clock);
    size_t first = recording_edge(r, LINE_DR0, true, start->clock);
    if (first >= end) {
        /* OUT1 stands still. If it is low, the control word that raises it makes a request. */
        start->out1_is_high = first > end + 1;
        return;
    }
    size_t beat = 0;
    size_t edge = first;
    for (unsigned i = 0; i < EDGES_MEASURED; i++) {
        edge = recording_edge(r, LINE_DR0, true, edge + 1);
        if (edge < end)
            beat = common_divisor(edge - first, beat);
    }
    size_t divisor = beat / CLOCKS_PER_TIMER_CLOCK;
    start->refresh_divisor =
        divisor >= 2 && divisor <= UINT16_MAX ? (unsigned)divisor : REFRESH_DIVISOR;
    start->refresh_request = first;
}

/* The light pen's latch shows in the first read of the status, unless a port has changed it. */
static bool find_pen_latch(const recording *r)
{
    for (const bus_cycle *c = r->cycles; c < r->cycles + r->cycle_count; c++)
        if (c->status == CPU_IO_READ && (c->address & PORT_MASK) == CGA_STATUS)
            return c->data & CGA_PEN_LATCHED;
    return false;
}

size_t video_start_tick(const replay_start *start)
{
    /* VS follows its character by a tick, and a sample shows a clock's second tick. */
    size_t last = start->video.clock * TICKS_PER_CLOCK;
    for (size_t tick = last - 2; tick <= last; tick++) {
        size_t dot = start->dot + tick - start->clock * TICKS_PER_CLOCK;
        if (dot % (start->video.fast ? FAST_DOTS : SLOW_DOTS) == 0)
            return tick;
    }
    return NEVER;
}

typedef struct {
    replay_start start;
    size_t reached, failed;
} trial;

/* Plays a guess on the C model, and keeps it if it does better than the best so far. */
static void try_guess(const recording *r, const replay_start *guess, trial *best)
{
    if (best->reached == r->clocks && best->failed == 0)
        return;
    bench *b = bench_open(&board_part, ENGINE_MODEL);
    replay_tally tally;
    play_recording(b, r, guess, best->reached == r->clocks ? best->failed : PATIENCE, &tally);
    bench_close(b);
    if (tally.reached > best->reached ||
        (tally.reached == best->reached && tally.failed < best->failed))
        *best = (trial){*guess, tally.reached, tally.failed};
}

/* A refresh that was granted just before the start shows in the first clocks. */
static unsigned find_last_grant(const recording *r, replay_start guess)
{
    recording opening = *r;
    if (opening.clocks > guess.clock + OPENING_CLOCKS)
        opening.clocks = guess.clock + OPENING_CLOCKS;
    trial best = {.start = guess};
    for (guess.last_grant = 0; guess.last_grant <= REFRESH_CLOCKS; guess.last_grant++)
        try_guess(&opening, &guess, &best);
    return best.start.last_grant;
}

replay_start find_start(const recording *r)
{
    replay_start guess = {.clock = first_clock_at_rest(r), .video.clock = NEVER};
    if (guess.clock == NEVER)
        return guess;
    find_refresh(r, &guess);
    guess.last_grant = find_last_grant(r, guess);
    guess.pen_latched = find_pen_latch(r);

    /* What is left does not show at the pins directly: the phase of the dot counter, and how the
     * 6845 divides the frame that is seen. There are few possibilities, so they are tried. */
    video_start videos[MAX_VIDEO_STARTS];
    size_t count = find_video_starts(r, guess.clock, videos);
    if (count == 0)
        videos[count++] = guess.video;
    trial best = {.start = guess};
    for (size_t i = 0; i < count; i++) {
        guess.video = videos[i];
        for (guess.dot = 0; guess.dot < SLOW_DOTS; guess.dot++)
            if (guess.video.clock == NEVER || video_start_tick(&guess) != NEVER)
                try_guess(r, &guess, &best);
    }
    return best.start;
}
