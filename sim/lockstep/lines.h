/* The lines of the Verilog's mirror (see rtl.h). Knowing which of them a tick has written, a
 * stretch need look at no others. */
#ifndef TWINXT_LINES_H
#define TWINXT_LINES_H

#include "lockstep/probe.h"

typedef uint64_t whole_line __attribute__((vector_size(LINE_BYTES), aligned(1), may_alias));

/* For a function that moves whole lines. */
#if defined(__x86_64__) && defined(__gnu_linux__)
#define WIDEST_VECTORS __attribute__((target_clones("avx2", "default")))
#else
#define WIDEST_VECTORS
#endif

/* In a set of lines, this stands for all that ticks take no note of. */
#define OTHER_LINES (UINT64_C(1) << NOTED_LINES)

static inline unsigned first_line(uint64_t lines)
{
    return (unsigned)__builtin_ctzll(lines);
}

/* The lines that ticks take note of. With Verilator's own tick there is just a blank one. */
rtl_mirror noted_lines(const bench *b);

/* The probe's line, as a set. */
uint64_t line_of(const rtl_mirror *noted, const probe *p);

#endif
