/* The 6845's registers at the start of a replay: measured from a frame, or seen being written. */
#include "replay/start.h"

#include <string.h>

#include "cards/cga.h"

enum { MAX_ROW_LINES = 32, MAX_ROWS = 128, MAX_COLUMNS = 256 };
enum { CRTC_PORTS = 8, CRTC_INDEXES = 32, HS_WIDTHS = 16, NO_INDEX = CRTC_INDEXES };

/* One frame as the pins show it: clocks across, lines down. */
typedef struct {
    size_t line, displayed, hs_position, hs_width;
    size_t lines, displayed_lines, vs_line;
} geometry;

static bool writes_crtc(const bus_cycle *c)
{
    return c->status == CPU_IO_WRITE && (c->address & PORT_MASK) - CGA_CRTC < CRTC_PORTS;
}

static size_t nearest(size_t dividend, size_t divisor)
{
    return (dividend + divisor / 2) / divisor;
}

/* Measures the frame between two rises of VS. */
static bool measure(const recording *r, size_t vs, size_t next_vs, geometry *g)
{
    size_t top = recording_edge(r, LINE_DEN, true, vs);
    size_t hs = recording_edge(r, LINE_HS, true, top);
    size_t next_hs = recording_edge(r, LINE_HS, true, hs + 1);
    if (next_hs >= next_vs)
        return false;
    *g = (geometry){
        .line = next_hs - hs,
        .displayed = recording_edge(r, LINE_DEN, false, top) - top,
        .hs_position = hs - top,
        .hs_width = recording_edge(r, LINE_HS, false, hs) - hs,
    };
    for (size_t i = top; i < next_vs; i = recording_edge(r, LINE_DEN, true, i + 1))
        g->displayed_lines++;
    g->lines = nearest(next_vs - vs, g->line);
    g->vs_line = nearest(next_vs - top, g->line);
    return true;
}

static size_t characters(size_t clocks, bool fast)
{
    return nearest(clocks * TICKS_PER_CLOCK, fast ? FAST_DOTS : SLOW_DOTS);
}

static bool divide(const geometry *g, bool fast, size_t row_lines, uint8_t *registers)
{
    size_t rows = g->lines / row_lines;
    if (rows > MAX_ROWS)
        rows = MAX_ROWS;
    size_t adjust = g->lines - rows * row_lines;
    size_t columns = characters(g->line, fast);
    if (g->displayed_lines % row_lines != 0 || g->vs_line % row_lines != 0 ||
        g->vs_line / row_lines >= rows || adjust >= MAX_ROW_LINES || columns - 1 >= MAX_COLUMNS)
        return false;
    registers[CRTC_H_TOTAL] = (uint8_t)(columns - 1);
    registers[CRTC_H_DISPLAYED] = (uint8_t)characters(g->displayed, fast);
    registers[CRTC_HS_POSITION] = (uint8_t)characters(g->hs_position, fast);
    registers[CRTC_HS_WIDTH] = (uint8_t)(characters(g->hs_width, fast) % HS_WIDTHS);
    registers[CRTC_V_TOTAL] = (uint8_t)(rows - 1);
    registers[CRTC_V_ADJUST] = (uint8_t)adjust;
    registers[CRTC_V_DISPLAYED] = (uint8_t)(g->displayed_lines / row_lines);
    registers[CRTC_VS_POSITION] = (uint8_t)(g->vs_line / row_lines);
    registers[CRTC_INTERLACE] = 0;
    registers[CRTC_MAX_SCAN] = (uint8_t)(row_lines - 1);
    return true;
}

/* This needs a whole frame before the first write to the 6845. */
static size_t from_first_frame(const recording *r, size_t from, video_start *starts)
{
    size_t vs = recording_edge(r, LINE_VS, true, from + 1);
    size_t next_vs = recording_edge(r, LINE_VS, true, vs + 1);
    for (const bus_cycle *c = r->cycles; c < r->cycles + r->cycle_count && c->t1 < next_vs; c++)
        if (writes_crtc(c))
            return 0;
    geometry g;
    if (next_vs == r->clocks || !measure(r, vs, next_vs, &g))
        return 0;
    size_t count = 0;
    for (int fast = 1; fast >= 0; fast--) {
        for (size_t row_lines = MAX_ROW_LINES; row_lines > 0; row_lines--) {
            starts[count] = (video_start){.clock = vs, .fast = fast};
            count += divide(&g, fast, row_lines, starts[count].registers);
        }
    }
    return count;
}

static size_t from_port_writes(const recording *r, size_t from, video_start *starts)
{
    const unsigned all_known = (1U << CRTC_TIMING_REGISTERS) - 1;
    uint8_t registers[CRTC_INDEXES + 1] = {0};
    unsigned known = 0;
    unsigned index = NO_INDEX;
    size_t vs = r->clocks;
    for (const bus_cycle *c = r->cycles; c < r->cycles + r->cycle_count && c->t4 < vs; c++) {
        if (c->t1 < from || !writes_crtc(c))
            continue;
        if (c->address % 2 == CRTC_INDEX) {
            index = c->data % CRTC_INDEXES;
            continue;
        }
        registers[index] = c->data;
        known |= index < CRTC_TIMING_REGISTERS ? 1U << index : 0;
        if (known == all_known)
            vs = recording_edge(r, LINE_VS, true, c->t4 + 1);
    }
    if (vs == r->clocks)
        return 0;
    for (int i = 0; i < 2; i++) {
        starts[i] = (video_start){.clock = vs, .fast = i == 0};
        memcpy(starts[i].registers, registers, CRTC_TIMING_REGISTERS);
    }
    return 2;
}

size_t find_video_starts(const recording *r, size_t from, video_start *starts)
{
    size_t count = from_first_frame(r, from, starts);
    return count > 0 ? count : from_port_writes(r, from, starts);
}
