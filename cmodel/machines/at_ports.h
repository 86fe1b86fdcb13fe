/* Inside at_board: the chips that the CPU reaches through ports, less the 8237s and their pages. */
#ifndef TWINXT_AT_PORTS_H
#define TWINXT_AT_PORTS_H

#include "machines/at_board.h"

/* Time for the longest chain: port B, a parity check, both 8259s, and a rise of CLK. */
enum { AT_STIRRED_TICKS = 8 };

/* Time for the 8288 to let its commands out again. */
enum { AT_AWAKE_TICKS = 3 };

static inline void at_stir(at_board *board)
{
    board->stirred = AT_STIRRED_TICKS;
    board->awake = AT_AWAKE_TICKS;
}

/* Whether the chip has a strobe to begin, to go on with or to end, or is being reset. */
static inline bool at_concerns(const at_board *board, at_select chip)
{
    return board->selected == chip || board->was_selected == chip || board->clock.out.reset;
}

static inline bool bit_of(unsigned bits, unsigned n)
{
    return bits >> n & 1;
}

/* The bus pins of the chip `select`, which has `registers` and takes its address from A`shift` up.
 */
static inline chip_bus at_chip_bus(const at_board *board, at_select select, unsigned shift,
                                   unsigned registers)
{
    const isa_channel *channel = &board->out.channel;
    return (chip_bus){board->selected != select, channel->ior_n, channel->iow_n,
                      (uint8_t)((channel->a >> shift) % registers), (uint8_t)channel->d_i};
}

void at_ports_init(at_board *board);

static inline bool at_parity_error(const at_board *board)
{
    return board->dram[AT_LOW].out.parity_error || board->dram[AT_HIGH].out.parity_error;
}

/* A tick of them all: the wiring, before any part of the board has moved, and then the edge. */
void at_ports_wire(at_board *board);
void at_ports_clock(at_board *board);

/* The same for a board that is not stirred, in a tick with a step or an edge of the timer's clock.
 */
void at_ports_step(at_board *board);
void at_ports_count(at_board *board);

#endif
