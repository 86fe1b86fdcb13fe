/* The M24's bus converter, which joins the 16-bit bus to the 8-bit I/O channel. A command that no
 * 16-bit board claims starts a counter, and a PROM makes one cycle of the channel out of it, or two
 * if it is for a word. The bytes are the manual's:
 *
 *   count   0  1  2  3  4  5  6  7  8  9  10 11 12 13 14 15
 *   word    F3 F3 F3 DB D8 DC 9C DC D8 D9 DB D3 D2 D2 92 42
 *   byte    F3 F3 F3 D1 D0 D4 94 D4 44, and 44 from there on
 *
 *   bit     7      6         5   4      3      2     1      0
 *           -END   -RDYSMPL      -STOP  ADCHG  LSTB  -HLEN  -CMDEN       5 and 1 are not needed
 *
 * ADCHG is high in the first of the two cycles, so the odd byte goes first, and a card that wants
 * an index before its data gets them the wrong way round. The strap `corrected` mends that.
 *
 * The outputs follow the inputs at once:
 *
 *   word    a0 and bhe_n are both low
 *   cycle   a command is low, ch16_n is high and `direct` is low
 *   ordy    low if cycle and -END is high
 *   iior_n, iiow_n, imrd_n, imwr_n     the bus's commands if `direct`, or if cycle and -CMDEN is
 *           low; else high
 *   ia0     a0, or: word and (corrected ? count > 10 : ADCHG)
 *   id      narrow_d AND the half of wide_d that ia0 names (the high one if it is 1)
 *   d       wide_d AND {narrow_d, narrow_d}; but in a word with count above 0,
 *           wide_d AND (corrected ? {narrow_d, first} : {first, narrow_d})
 *
 * In a tick with LSTB high, first = narrow_d. In a tick without cycle, count = 0. With cycle,
 * clk_fall adds 1, unless -STOP is low, or -RDYSMPL and irdy both are. Both are 0 at power-on.
 *
 * Compared register: count[3:0]. */
#ifndef TWINXT_BUS_CONVERTER_H
#define TWINXT_BUS_CONVERTER_H

#include "glue/m24_decoder.h"

typedef struct {
    bool clk_fall;
    bool corrected;
    bool a0, bhe_n;
    m24_commands commands;
    bool ch16_n;      /* -16BCH: a 16-bit board is addressed */
    bool direct;      /* the channel takes this command as it comes */
    bool irdy;        /* the channel's I/O CH RDY */
    uint16_t wide_d;  /* the AND of the drivers on the 16-bit bus */
    uint8_t narrow_d; /* and of those on the channel */
} bus_converter_inputs;

typedef struct {
    bool ordy;
    m24_commands commands; /* iior_n, iiow_n, imrd_n, imwr_n */
    bool ia0;
    uint8_t id;
    uint16_t d;
} bus_converter_outputs;

typedef struct {
    bus_converter_inputs in;
    bus_converter_outputs out;
    uint8_t count;
    uint8_t first; /* what was read in the first of two cycles */
} bus_converter;

void bus_converter_init(bus_converter *converter);
void bus_converter_tick(bus_converter *converter);

/* The pieces of a tick: the edge, then ordy, the commands and ia0, then the data. */
void bus_converter_clock(bus_converter *converter);
void bus_converter_route(bus_converter *converter);

static inline void bus_converter_steer(bus_converter *converter)
{
    const bus_converter_inputs *in = &converter->in;
    unsigned low = in->narrow_d, high = in->narrow_d;
    if (converter->count > 0 && !in->a0 && !in->bhe_n)
        *(in->corrected ? &low : &high) = converter->first;
    converter->out.d = (uint16_t)(in->wide_d & (high << 8 | low));
    converter->out.id = (uint8_t)(in->narrow_d & in->wide_d >> (converter->out.ia0 ? 8 : 0));
}

#endif
