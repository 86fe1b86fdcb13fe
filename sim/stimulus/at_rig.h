/* What surrounds an `at_board` on a bench: DRAM, a ROM, the 16-bit prototype card, an 8-bit card, a
 * DMA device, and a player in the CPU's socket. It reads only what the board's table lists. */
#ifndef TWINXT_AT_RIG_H
#define TWINXT_AT_RIG_H

#include "cards/prototype16.h"
#include "machines/at_board.h"
#include "stimulus/cpu_player.h"
#include "stimulus/rng.h"

/* The 8-bit card has sixteen bytes, as ports and all through 32 KB of memory. */
enum { RIG_PORTS = 0x300, RIG_MEMORY = 0xB8000, RIG_MEMORY_SIZE = 0x8000, RIG_BYTES = 16 };
enum { RIG_MASTER_VECTOR = 0x08, RIG_SLAVE_VECTOR = 0x70 };

typedef struct at_rig {
    isa_cards lines; /* whatever else is to be on the channel */
    dram4164 dram[AT_LANES];
    prototype16 card;
    uint8_t bytes[RIG_BYTES];

    /* The device of every channel whose DRQ is in `lines`. It gives or takes words[moved], and
     * drops its request at T/C. */
    uint16_t words[RIG_BYTES];
    unsigned moved;

    isa_channel channel; /* in the last tick */
    bool was_storing;

    /* Optional: called before every tick. */
    void (*disturb)(at_board *board, struct at_rig *rig);
    rng r;
    uint32_t calm;
} at_rig;

/* Fits the rig if it is not there yet, and resets the board. */
at_rig *at_rig_start(bench *b);
uint16_t at_rig_rom(uint32_t address);

socket_pins at_socket(bench *b);

/* A whole cycle, with its T4. */
cycle_result at_cycle(bench *b, cpu_status status, uint32_t address, unsigned data, bool word);
void at_out(bench *b, unsigned port, unsigned byte);
uint8_t at_in(bench *b, unsigned port);
void at_out_word(bench *b, unsigned port, unsigned word);

/* What every BIOS sets up: both 8259s, with only the cascade unmasked, and DMA channel 4. */
void at_set_up_chips(bench *b, uint8_t master_icw4);
void at_start_refresh(bench *b, unsigned divisor);

/* Programs any channel for so many transfers from a byte's address on, and unmasks it. `mode` is
 * without the channel's bits. */
void at_set_up_dma(bench *b, unsigned channel, unsigned mode, uint32_t address, unsigned transfers);

#endif
