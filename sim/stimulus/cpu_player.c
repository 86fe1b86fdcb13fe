#include "stimulus/cpu_player.h"

#include "bus.h"
#include "stimulus/rng.h"

enum { RESET_CLOCKS = 4, LONGEST_CYCLE = 2000, LOW_LANE = 0xFF, BOTH_LANES = 0xFFFF };

void drive_idle(bench *b, unsigned clocks)
{
    bench_ticks(b, (uint64_t)clocks * TICKS_PER_CLOCK);
}

static void put_data(const socket_pins *pins, const cpu_cycle *cycle, unsigned shift)
{
    *pins->ad |= pins->bhe_n != NULL ? BOTH_LANES : LOW_LANE;
    uint32_t zeros = ~(uint32_t)cycle->data & (cycle->word ? BOTH_LANES : LOW_LANE);
    if (cycle->status == CPU_IO_WRITE || cycle->status == CPU_MEMORY_WRITE)
        *pins->ad &= ~(zeros << shift);
}

cycle_result play_cycle(bench *b, const socket_pins *pins, cpu_cycle cycle)
{
    bool wide = pins->bhe_n != NULL;
    unsigned shift = wide && cycle.address & 1 && !cycle.word ? 8 : 0;
    bench_ticks(b, 2);
    *pins->s_n = (uint8_t)cycle.status;
    bench_tick(b);

    *pins->ad = cycle.address & ADDRESS_MASK;
    if (wide)
        *pins->bhe_n = !cycle.word && shift == 0;
    if (cycle.status == CPU_HALT) {
        bench_tick(b);
        *pins->s_n = CPU_PASSIVE;
        bench_ticks(b, 2);
        return (cycle_result){BUS_FLOATING, 1};
    }
    drive_idle(b, 1);

    put_data(pins, &cycle, shift);
    *pins->lock_n = cycle.lock_n;
    drive_idle(b, 1);

    /* A board that has been abused may never be ready again; then the cycle is abandoned. */
    cycle_result result = {.clocks = 4};
    for (; !*pins->ready && result.clocks < LONGEST_CYCLE; result.clocks++)
        drive_idle(b, 1);
    bench_tick(b);
    *pins->s_n = CPU_PASSIVE;
    bench_tick(b);
    result.data = !wide ? *pins->d : cycle.word ? *pins->wide_d : *pins->wide_d >> shift & LOW_LANE;
    bench_tick(b);
    return result;
}

uint8_t play_acknowledge(bench *b, const socket_pins *pins)
{
    /* An 8086 lets its address float, and takes a word. */
    bool wide = pins->bhe_n != NULL;
    cpu_cycle cycle = {.status = CPU_INTA, .address = wide ? BOTH_LANES : 0, .word = wide};
    play_cycle(b, pins, cycle);
    cycle.lock_n = true;
    uint8_t vector = (uint8_t)play_cycle(b, pins, cycle).data;
    drive_idle(b, 1);
    return vector;
}

void play_reset(bench *b, bool *power_good)
{
    *power_good = false;
    drive_idle(b, RESET_CLOCKS);
    *power_good = true;
    drive_idle(b, RESET_CLOCKS);
}

void play_nonsense(bench *b, const socket_pins *pins, rng *r)
{
    for (unsigned ticks = TICKS_PER_CLOCK * rng_between(r, 1, 8); ticks > 0; ticks--) {
        if (rng_one_in(r, 3))
            *pins->s_n = (uint8_t)rng_below(r, CPU_PASSIVE + 1);
        *pins->ad = rng_skewed(r, 20);
        if (pins->bhe_n != NULL)
            *pins->bhe_n = rng_one_in(r, 2);
        bench_tick(b);
    }
    *pins->s_n = CPU_PASSIVE;
}
