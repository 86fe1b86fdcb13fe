#include "cards/m24_display.h"
#include "parts.h"

#define PART m24_display

static const signal_entry signals[] = {
    CHANNEL_PORTS(10),
    INPUT_AS("mem_a", mem.a, 20),
    INPUT_AS("mem_bhe_n", mem.bhe_n, 1),
    INPUT_AS("mem_rd_n", mem.rd_n, 1),
    INPUT_AS("mem_wr_n", mem.wr_n, 1),
    INPUT_AS("mem_d_i", mem.d_i, 16),
    INPUT(mono_monitor, 1),
    INPUT(pen_strobe, 1),
    INPUT(pen_switch, 1),

    OUTPUT(mem_d_o, 16),
    OUTPUT(ready, 1),
    OUTPUT(rgbi, 4),
    OUTPUT(hsync, 1),
    OUTPUT(vsync, 1),

    REGISTER("mode", mode, 6),
    REGISTER("mode2", mode2, 8),
    REGISTER("colour", colour, 6),
    REGISTER("scrambled", scrambled, 4),
    REGISTER("pen_latch", pen_latch, 1),
    REGISTER("dot", dot, 4),
    REGISTER("fast", fast, 1),
    REGISTER("access", access, 2),
    REGISTER("frames", frames, 5),

    CHILD("crtc", crtc, crtc6845),
    MEMORY("vram_even", vram_even, 8),
    MEMORY("vram_odd", vram_odd, 8),
    MEMORY("font", font, 8),
};

PART_FUNCTIONS(m24_display)

const part m24_display_part = {PART_BASICS(m24_display, signals), .title = "M24 display controller",
                               .fuzz = m24_display_fuzz};
