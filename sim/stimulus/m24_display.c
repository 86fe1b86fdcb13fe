/* Noise in the memories, shown in small frames in any mode, while the CPU and a light pen
 * interfere. */
#include "parts.h"
#include "stimulus/m24_display_cycles.h"
#include "stimulus/video_card.h"

static void wiggle_pins(bench *b, void *state)
{
    rng *r = state;
    m24_display_inputs *in = &((m24_display *)bench_state(b))->in;
    in->pen_strobe = rng_one_in(r, 700);
    if (rng_one_in(r, 100)) {
        in->pen_switch = rng_one_in(r, 2);
        in->mono_monitor = rng_one_in(r, 2);
    }
}

static void fill_memories(bench *b, rng *r)
{
    rng *pins = bench_surround(b, wiggle_pins, sizeof *pins);
    pins->state = rng_next(r);
    load_noise(b, r, "vram_even", M24_VRAM_WORDS);
    load_noise(b, r, "vram_odd", M24_VRAM_WORDS);
    load_noise(b, r, "font", M24_FONT_SIZE);
}

/* Sync blanks the picture, so a frame is made to show either the one or the other. */
static void choose_frame(rng *r, uint8_t frame[CRTC_WRITABLE])
{
    if (rng_one_in(r, 3)) {
        random_crtc_frame(r, frame, 2, 2, 10); /* many vertical syncs, for the blink count */
        frame[CRTC_VS_POSITION] = 0;
    } else {
        random_crtc_frame(r, frame, 5, 2, 10);
        frame[CRTC_HS_POSITION] = rng_one_in(r, 4) ? frame[CRTC_H_TOTAL] : UINT8_MAX;
        frame[CRTC_HS_WIDTH] = 1;
        frame[CRTC_VS_POSITION] = UINT8_MAX;
    }
}

static void choose_mode(bench *b, rng *r)
{
    unsigned mode = rng_byte(r);
    if (!rng_one_in(r, 6))
        mode |= CGA_VIDEO_ON;
    if (rng_one_in(r, 3))
        mode &= ~(unsigned)CGA_GRAPHICS;
    write_port(b, CGA_MODE, (uint8_t)mode);
    write_port(b, CGA_COLOUR, rng_byte(r));
    write_port(b, M24_MODE2, rng_byte(r));
}

/* Some cycles do not wait for the card, and some have both strobes or neither. */
static void use_memory(bench *b, rng *r, const video_card *slot)
{
    m24_display_bus bus = {.a = random_video_address(r, slot)};
    for (unsigned n = rng_between(r, 1, 3); n > 0; n--) {
        bus.d_i = (uint16_t)rng_next(r);
        bus.bhe_n = rng_one_in(r, 2);
        bus.rd_n = rng_one_in(r, 2);
        bus.wr_n = rng_one_in(r, 8) ? bus.rd_n : !bus.rd_n;
        play_display_cycle(b, bus, rng_one_in(r, 4) ? rng_between(r, 1, 20) : 100);
    }
}

static void try_the_scrambler(bench *b, rng *r, const video_card *slot)
{
    unsigned index = rng_below(r, CRTC_WRITABLE), port = slot->ports + (rng_byte(r) & 6U);
    write_crtc(b, port, index, rng_byte(r));
    write_port(b, port + CRTC_DATA, (uint8_t)(1U << rng_below(r, 8)));
    write_port(b, port + CRTC_DATA, slot->frame[index]);
}

void m24_display_fuzz(bench *b, rng *r)
{
    m24_display *card = bench_state(b);
    video_card slot = {.ports = CGA_CRTC, .memory = CGA_MEMORY};
    if (!bench_surroundings(b))
        fill_memories(b, r);

    choose_frame(r, slot.frame);
    for (unsigned n = 0; n < 8; n++)
        try_the_scrambler(b, r, &slot);
    start_video_frame(b, &slot);
    for (unsigned n = rng_between(r, 30, 90); n > 0; n--) {
        if (card->mode == 0 || rng_one_in(r, 6))
            choose_mode(b, r);
        unsigned port = random_video_port(r, &slot) & PORT_MASK;
        switch (rng_below(r, 10)) {
        case 0: scramble_bus(b, r, port); break;
        case 1: write_port(b, port, rng_byte(r)); break;
        case 2: read_port(b, port); break;
        case 3: read_crtc(b, CGA_CRTC, CRTC_CURSOR_HIGH + rng_below(r, 4)); break;
        case 4: write_port(b, CGA_PEN_CLEAR, 0); break;
        case 5:
        case 6: read_port_for(b, CGA_STATUS, rng_between(r, 6, 40)); break;
        default: use_memory(b, r, &slot);
        }
        bench_ticks(b, rng_skewed(r, 7));
    }
}
