/* Bringing a board to the state in which a recording finds it. */
#include "replay/playback.h"
#include "stimulus/driver.h"

enum { SETTLING_CLOCKS = 32, ONLY_IRQ0 = 0xFE, LAST_DOT = SLOW_DOTS - 1 };

/* Each of these two returns how many clocks are left until the start, at least SETTLING_CLOCKS. */
static size_t align_refresh(bench *b, const replay_start *start)
{
    size_t period = (size_t)start->refresh_divisor * CLOCKS_PER_TIMER_CLOCK;
    drive_start_refresh(b, start->refresh_divisor);
    drive_to_refresh_request(b);
    size_t wait = period - (start->refresh_request - start->clock) % period;
    while (wait < SETTLING_CLOCKS)
        wait += period;
    return wait;
}

/* Without requests to go by, the timer's clock itself gives the phase. */
static size_t align_timer_clock(bench *b, const recording *r, const replay_start *start)
{
    const bool *clk0 = &((board *)bench_state(b))->system.timer.out.timer_clk;
    const bus_sample *first = &r->samples[start->clock];
    if (start->out1_is_high) {
        drive_out(b, PORT_PIT + PIT_CONTROL, PIT_COUNTER1 << 6 | PIT_LOW_BYTE << 4 | PIT_RATE << 1);
        drive_idle(b, SETTLING_CLOCKS);
    }
    for (unsigned i = 0; i < CLOCKS_PER_TIMER_CLOCK && start->clock + 1 < r->clocks; i++) {
        bool before = *clk0;
        drive_idle(b, 1);
        bool second_half = *clk0 == before;
        if (*clk0 == first->clk0 && second_half == (first[1].clk0 != first->clk0))
            break;
    }
    return SETTLING_CLOCKS;
}

/* The dot counter has no reset, so no pin can set it. It is moved between two characters' ends. */
static bool try_to_set_dot(bench *b, const replay_start *start, size_t clocks_left)
{
    uint8_t dot = (uint8_t)(start->dot - clocks_left * TICKS_PER_CLOCK) & LAST_DOT;
    if (dot == LAST_DOT || ((board *)bench_state(b))->cga.dot == LAST_DOT)
        return false;
    bench_poke(b, "cga.dot", dot);
    return true;
}

void lead_in(bench *b, const recording *r, const replay_start *start)
{
    board *pc = bench_state(b);
    drive_reset(b);
    drive_set_up_chips(b);
    drive_out(b, PORT_PIC + PIC_DATA, ONLY_IRQ0); /* no other request is recorded */
    if (start->pen_latched)
        drive_out(b, CGA_PEN_SET, 0);

    size_t wait =
        start->refresh_divisor != 0 ? align_refresh(b, start) : align_timer_clock(b, r, start);

    /* Cycles that were not recorded decided when the last refresh could be granted. LOCK stands in
     * for them. */
    for (bool dot_is_set = false; wait > 0; wait--) {
        dot_is_set = dot_is_set || try_to_set_dot(b, start, wait);
        pc->in.lock_n = wait == start->last_grant;
        drive_idle(b, 1);
    }
    pc->in.lock_n = true;
}

void set_video_state(bench *b, const video_start *video)
{
    static const char *const registers[CRTC_TIMING_REGISTERS] = {
        "cga.crtc.h_total",     "cga.crtc.h_displayed", "cga.crtc.hs_position",
        "cga.crtc.hs_width",    "cga.crtc.v_total",     "cga.crtc.v_adjust",
        "cga.crtc.v_displayed", "cga.crtc.vs_position", "cga.crtc.interlace",
        "cga.crtc.max_scan",
    };
    static const char *const cleared[] = {
        "cga.crtc.column",    "cga.crtc.scan",      "cga.crtc.vs_count",    "cga.crtc.adjust_count",
        "cga.crtc.adjusting", "cga.crtc.last_line", "cga.crtc.second_half",
    };
    static const char *const set[] = {"cga.crtc.v_sync", "cga.crtc.at_vs_row",
                                      "cga.crtc.h_display"};

    for (size_t i = 0; i < COUNT_OF(registers); i++)
        bench_poke(b, registers[i], video->registers[i]);
    for (size_t i = 0; i < COUNT_OF(cleared); i++)
        bench_poke(b, cleared[i], 0);
    for (size_t i = 0; i < COUNT_OF(set); i++)
        bench_poke(b, set[i], 1);
    uint8_t row = video->registers[CRTC_VS_POSITION];
    bench_poke(b, "cga.crtc.row", row);
    bench_poke(b, "cga.crtc.v_display", row < video->registers[CRTC_V_DISPLAYED]);

    unsigned mode = ((board *)bench_state(b))->cga.mode & ~(unsigned)CGA_80_COLUMNS;
    bench_poke(b, "cga.mode", video->fast ? mode | CGA_80_COLUMNS : mode);
    bench_poke(b, "cga.fast", video->fast);
}
