/* What the suites of the AT's board share. */
#ifndef TWINXT_AT_BENCH_H
#define TWINXT_AT_BENCH_H

#include "check.h"
#include "stimulus/at_rig.h"

enum { REFRESH_COUNT = 18, REFRESH_CLOCKS = 4 * REFRESH_COUNT, CARD_WINDOW = 0xA0000 };

/* Out of reset, and set up as by a BIOS, but with no refresh yet. */
static inline at_rig *started(bench *b)
{
    at_rig *rig = at_rig_start(b);
    at_set_up_chips(b, PIC_ICW4_UPM);
    return rig;
}

static inline at_board *board_on(bench *b)
{
    return bench_state(b);
}

static inline void write_word(bench *b, uint32_t address, unsigned word)
{
    at_cycle(b, CPU_MEMORY_WRITE, address, word, true);
}

static inline uint16_t read_word(bench *b, uint32_t address)
{
    return at_cycle(b, CPU_MEMORY_READ, address, 0, true).data;
}

static inline void write_byte(bench *b, uint32_t address, unsigned byte)
{
    at_cycle(b, CPU_MEMORY_WRITE, address, byte, false);
}

static inline uint16_t read_byte(bench *b, uint32_t address)
{
    return at_cycle(b, CPU_MEMORY_READ, address, 0, false).data;
}

/* Puts the 16-bit card's buffer at `address`. */
static inline void open_window(bench *b, uint32_t address, unsigned control)
{
    at_out(b, PROTOTYPE16_PAGES + 1, address >> 16);
    at_out_word(b, PROTOTYPE16_CONTROL, PROTOTYPE16_WINDOW | control);
}

/* A byte for the 8042, and time for it to take it. */
static inline void tell_8042(bench *b, unsigned port, unsigned byte)
{
    at_out(b, port, byte);
    drive_idle(b, PS2_STEP_TICKS / TICKS_PER_CLOCK + 1);
}

#endif
