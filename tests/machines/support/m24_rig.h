/* What the suites of the M24's board put in its sockets: DRAM, a ROM, and an 8-bit card that
 * answers every port and address, and keeps a list of its cycles. */
#ifndef TWINXT_M24_RIG_H
#define TWINXT_M24_RIG_H

#include "check.h"
#include "stimulus/m24_driver.h"

enum { RIG_MOST_CYCLES = 8, CARD_PORT = 0x300, CARD_MEMORY = 0xA0000 };
enum { ROM_WORD = 0xEA5B, EVEN_ANSWER = 0x34, ODD_ANSWER = 0x12 };

typedef struct {
    uint32_t a;
    uint8_t d;
    unsigned ticks; /* of its strobe */
} card_cycle;

typedef struct {
    dram4164 dram[M24_LANES];
    bool has_card;
    unsigned slow_ticks; /* the card holds I/O CH RDY low for the first so many of a strobe */
    card_cycle cycles[RIG_MOST_CYCLES];
    unsigned cycle_count, strobe_ticks;
} m24_rig;

/* Starts the board, with 256 KB on it and 384 KB on the expansion board, and without the card. */
m24_rig *m24_rig_up(bench *b);

static inline uint16_t read_word(bench *b, uint32_t address)
{
    return m24_word_cycle(b, CPU_MEMORY_READ, address, 0).data;
}

static inline void write_word(bench *b, uint32_t address, uint16_t value)
{
    m24_word_cycle(b, CPU_MEMORY_WRITE, address, value);
}

#endif
