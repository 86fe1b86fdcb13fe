/* Plays the 8086's part on an `m24_board` bench. Every function starts and ends at the start of a
 * clock. */
#ifndef TWINXT_M24_DRIVER_H
#define TWINXT_M24_DRIVER_H

#include "machines/m24_board.h"
#include "stimulus/cpu_player.h"

enum { M24_FIRST_VECTOR = 8 };

socket_pins m24_socket(bench *b);

/* A cycle and its T4, so that a write has landed. A word's address is even. */
cycle_result m24_byte_cycle(bench *b, cpu_status status, uint32_t address, uint8_t data);
cycle_result m24_word_cycle(bench *b, cpu_status status, uint32_t address, uint16_t data);
void m24_out(bench *b, unsigned port, uint8_t value);
uint8_t m24_in(bench *b, unsigned port);

/* A reset, and then what every BIOS sets up: the 8259 with all requests masked, and DMA channel 0
 * for refresh. Timer 1 is left to m24_start_refresh. */
m24_board *m24_start_board(bench *b);
void m24_start_refresh(bench *b, uint8_t divisor);

/* Sets a DMA channel going. `mode` has the channel's number in it; the page is left alone. */
void m24_start_dma(bench *b, uint8_t mode, uint16_t address, uint16_t count);

#endif
