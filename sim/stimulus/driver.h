/* Plays the 8088's part on a `board` bench: bus cycles with the chip's own timing. Every function
 * starts and ends at the start of a clock. */
#ifndef TWINXT_DRIVER_H
#define TWINXT_DRIVER_H

#include "machines/board.h"
#include "stimulus/cpu_player.h"

enum { REFRESH_DIVISOR = 18, BIOS_PPI_MODE = 0x99, BIOS_FIRST_VECTOR = 8 };

socket_pins board_socket(bench *b);

/* A cycle's T4 is left to whatever comes next, since the next status starts in it. */
cycle_result drive_cycle(bench *b, cpu_status status, uint32_t address, uint8_t data);

/* These finish their T4, so that a write has landed. */
void drive_out(bench *b, unsigned port, uint8_t value);
uint8_t drive_in(bench *b, unsigned port);
void drive_write(bench *b, uint32_t address, uint8_t value);
uint8_t drive_read(bench *b, uint32_t address);

/* The two locked INTA cycles. Returns the vector. */
uint8_t drive_acknowledge(bench *b);

/* Takes POWER GOOD away, and waits until the board has come out of reset. */
void drive_reset(bench *b);

/* What every BIOS sets up: the 8255's directions, the 8259 with all requests masked, and DMA
 * channel 0 for refresh. Timer 1 is left to drive_start_refresh. */
void drive_set_up_chips(bench *b);
void drive_start_refresh(bench *b, unsigned divisor);

/* Idles until the clock before the one whose sample first shows DRQ0 high. */
void drive_to_refresh_request(bench *b);

#endif
