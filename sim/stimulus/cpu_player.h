/* Plays a CPU's part in a board's empty socket: bus cycles with the chip's own timing, as an 8088
 * or an 8086. Each starts and ends at the start of a clock of three ticks. */
#ifndef TWINXT_CPU_PLAYER_H
#define TWINXT_CPU_PLAYER_H

#include "cpu/cpu8088.h"
#include "lockstep/bench.h"

/* Where the socket's pins are in the bench's state. An 8088 has `d`; an 8086 `bhe_n` and `wide_d`.
 */
typedef struct {
    uint8_t *s_n;
    bool *lock_n;
    uint32_t *ad;
    const bool *ready;
    const uint8_t *d;
    bool *bhe_n;
    const uint16_t *wide_d;
} socket_pins;

typedef struct {
    cpu_status status;
    uint32_t address;
    uint16_t data;
    bool word;   /* at an even address, on an 8086 */
    bool lock_n; /* what LOCK becomes in T2 */
} cpu_cycle;

typedef struct {
    uint16_t data;   /* the word, or the byte from its lane */
    unsigned clocks; /* from T1 to T4 */
} cycle_result;

/* A cycle's T4 is left to whatever comes next, since the next status starts in it. */
cycle_result play_cycle(bench *b, const socket_pins *pins, cpu_cycle cycle);
void drive_idle(bench *b, unsigned clocks);

/* The two locked INTA cycles, and their last T4. Returns the vector. */
uint8_t play_acknowledge(bench *b, const socket_pins *pins);

/* Takes POWER GOOD away, and waits until the board has come out of reset. */
void play_reset(bench *b, bool *power_good);

/* A few clocks of status and address that no CPU would give. */
void play_nonsense(bench *b, const socket_pins *pins, rng *r);

#endif
