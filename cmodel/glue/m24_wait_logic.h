/* The M24's programmable wait logic. A PROM says how many wait states a cycle needs, and a counter
 * is loaded with their complement and counts up to Fh. The manual does not print the PROM.
 *
 *   S2-S0        address (see m24_decoder.h)                              waits
 *   4-7          the display's memory, the boot ROM                       1
 *   0 (INTA)     any                                                      1
 *   1-3          the clock chip                                           7
 *   1-3          8253, 60h-6Fh, printer, display, floppy, 8250            2
 *   1-3          the motherboard's other ports                            1
 *   all else                                                              0
 *
 * clk_rise: with `load`, count = 15 - waits; else count + 1, unless it is Fh.
 * dma_rise: adstb_seen = adstb; dma_held = adstb_seen. So the 8237 waits once after each S1.
 *
 * The outputs follow the inputs at once: `waiting` is high unless count is Fh and ordy is high;
 * dma_ready is high if dma_held is low and both ordy and irdy are high. At power-on count is Fh
 * and the rest 0.
 *
 * Compared register: count[3:0]. */
#ifndef TWINXT_M24_WAIT_LOGIC_H
#define TWINXT_M24_WAIT_LOGIC_H

#include "glue/m24_decoder.h"

enum { M24_WAITS_OVER = 0xF };

typedef struct {
    bool clk_rise, load;
    uint8_t s_n;
    uint32_t a;
    bool dma_rise, adstb;
    bool ordy, irdy;
} m24_wait_logic_inputs;

typedef struct {
    bool waiting; /* -AEN84 */
    bool dma_ready;
} m24_wait_logic_outputs;

typedef struct {
    m24_wait_logic_inputs in;
    m24_wait_logic_outputs out;
    uint8_t count;
    bool adstb_seen, dma_held;
} m24_wait_logic;

void m24_wait_logic_init(m24_wait_logic *wait);
void m24_wait_logic_tick(m24_wait_logic *wait);

static inline void m24_wait_logic_settle(m24_wait_logic *wait)
{
    wait->out.waiting = wait->count != M24_WAITS_OVER || !wait->in.ordy;
    wait->out.dma_ready = !wait->dma_held && wait->in.ordy && wait->in.irdy;
}

#endif
