#include "stimulus/ps2_host.h"

#include "stimulus/rng.h"

enum { INHIBIT_STEPS = 17, LONGEST_PHASE = 9, START_STEPS = 40, FRAME_STEPS = 140 };

static void join_lines(bench *b, void *state)
{
    ps2_host *host = state;
    *host->clk_i = *host->clk_o && !host->clock_held;
    *host->data_i = *host->data_o && !host->data_held;
    *host->step = host->random == NULL || (bench_now(b) > 0 && !rng_one_in(host->random, 16));
    host->steps += *host->step;
    if (host->meanwhile != NULL)
        host->meanwhile(b, host->random);
}

ps2_host *ps2_plug_in(bench *b, ps2_host pins)
{
    if (bench_surroundings(b) == NULL)
        *(ps2_host *)bench_surround(b, join_lines, sizeof pins) = pins;
    return bench_surroundings(b);
}

void ps2_steps(bench *b, unsigned steps)
{
    const ps2_host *host = bench_surroundings(b);
    for (uint64_t end = host->steps + steps; host->steps < end;)
        bench_tick(b);
}

static bool clock_goes(bench *b, bool level, unsigned patience)
{
    const ps2_host *host = bench_surroundings(b);
    for (; *host->clk_o != level && patience > 0; patience--)
        ps2_steps(b, 1);
    return *host->clk_o == level;
}

int ps2_receive(bench *b, unsigned patience)
{
    ps2_host *host = bench_surroundings(b);
    unsigned frame = 0;
    unsigned bits = 0;
    host->clock_held = false;
    while (bits < PS2_FRAME_BITS && clock_goes(b, false, bits ? LONGEST_PHASE : patience)) {
        frame |= (unsigned)*host->data_o << bits++;
        clock_goes(b, true, LONGEST_PHASE);
    }
    host->clock_held = true;
    ps2_steps(b, INHIBIT_STEPS);

    uint8_t byte = (uint8_t)(frame >> 1);
    return bits == 0 ? PS2_NOTHING : frame == ps2_frame(byte) ? byte : PS2_BAD_FRAME;
}

/* Asks to send, and gives the device so many of the frame's bits. */
static bool send_bits(bench *b, unsigned frame, unsigned bits)
{
    ps2_host *host = bench_surroundings(b);
    host->clock_held = true;
    ps2_steps(b, INHIBIT_STEPS);
    host->data_held = true;
    ps2_steps(b, 1);
    host->clock_held = false;
    for (unsigned bit = 1; bit < bits; bit++) {
        if (!clock_goes(b, false, bit == 1 ? START_STEPS : LONGEST_PHASE))
            return false;
        host->data_held = !(frame >> bit & 1);
        clock_goes(b, true, LONGEST_PHASE);
    }
    return true;
}

bool ps2_send_frame(bench *b, unsigned frame)
{
    ps2_host *host = bench_surroundings(b);
    bool clocked = send_bits(b, frame, PS2_FRAME_BITS);
    bool acknowledged = false;
    /* A device that has missed the stop bit clocks on until the line is let go. */
    while (clocked && !acknowledged && clock_goes(b, false, LONGEST_PHASE)) {
        host->data_held = false;
        acknowledged = !*host->data_o;
        clock_goes(b, true, LONGEST_PHASE);
    }
    host->data_held = false;
    host->clock_held = true;
    ps2_steps(b, INHIBIT_STEPS);
    return acknowledged;
}

bool ps2_send_byte(bench *b, uint8_t byte)
{
    return ps2_send_frame(b, ps2_frame(byte));
}

void ps2_listen(bench *b, unsigned bytes)
{
    while (bytes > 0 && ps2_receive(b, 2 * LONGEST_PHASE) != PS2_NOTHING)
        bytes--;
}

void ps2_command(bench *b, rng *r, uint8_t byte)
{
    ps2_send_byte(b, byte);
    ps2_listen(b, rng_below(r, 5));
}

void ps2_misbehave(bench *b, rng *r, uint8_t byte)
{
    ps2_host *host = bench_surroundings(b);
    switch (rng_below(r, 7)) {
    case 0: ps2_send_frame(b, ps2_frame(byte) ^ 1U << rng_between(r, 1, 9)); break;
    case 1: ps2_send_frame(b, ps2_frame(byte) ^ PS2_STOP_BIT); break;
    case 2:
        send_bits(b, ps2_frame(byte), rng_between(r, 1, PS2_FRAME_BITS));
        ps2_steps(b, rng_below(r, INHIBIT_STEPS));
        break;
    case 3:
        host->clock_held = false;
        ps2_steps(b, rng_below(r, FRAME_STEPS));
        break;
    case 4:
        for (unsigned changes = rng_below(r, 12); changes > 0; changes--) {
            host->clock_held = rng_one_in(r, 3);
            host->data_held = rng_one_in(r, 3);
            ps2_steps(b, rng_skewed(r, 5));
        }
        break;
    case 5: /* the clock is held for a single step, now and then */
        for (unsigned i = 0; i < FRAME_STEPS; i++) {
            host->clock_held = rng_one_in(r, 4) && *host->clk_o && !*host->data_o;
            ps2_steps(b, 1);
        }
        break;
    default:
        *host->installed = !rng_one_in(r, 8);
        bench_ticks(b, rng_between(r, 1, 2));
        *host->installed = true;
    }
    host->data_held = false;
    host->clock_held = true;
    ps2_steps(b, INHIBIT_STEPS);
}
