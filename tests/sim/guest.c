/* What the debugger and the divergence report take from the C twin. */
#include "debugger/guest.h"

#include <string.h>

#include "check.h"
#include "machines/xt.h"
#include "stimulus/rng.h"

static xt *power_on(void)
{
    static xt pc;
    xt_init(&pc);
    pc.in.straps.ram_banks = DRAM_BANKS;
    pc.in.power_good = true;
    return &pc;
}

static void a_report_names_the_instruction_with_its_prefixes(bench *b)
{
    (void)b;
    static const uint8_t rom[16] = {0xB0, 0x12, 0x2E, 0xE6, 0x41, 0xF4};
    xt *pc = power_on();
    memcpy(pc->rom.bytes + EPROM_SIZE - sizeof rom, rom, sizeof rom);
    for (unsigned ticks = 0; pc->system.out.channel.iow_n; ticks++) {
        CHECK(ticks < 1000);
        xt_tick(pc);
    }
    char text[100];
    xt_part.locate(pc, text, sizeof text);
    CHECK(strcmp(text, "in T2 of OUT 0041h at FFFF:0002 (cs out 0x41,al)") == 0);
}

/* The twins are compared at `boundary`, two clocks after the debugger stops. */
static void registers_are_final_when_the_next_instruction_begins(bench *b)
{
    (void)b;
    enum { PROGRAMS = 100, TICKS = 10000, SET_AT_ONCE = FLAG_CF | FLAG_IF | FLAG_DF };
    rng r = {1};
    unsigned compared = 0;
    for (unsigned program = 0; program < PROGRAMS; program++) {
        xt *pc = power_on();
        for (size_t i = EPROM_SIZE - 16; i < EPROM_SIZE; i++)
            pc->rom.bytes[i] = rng_byte(&r);
        for (size_t i = 0; i < DRAM_BANK_SIZE; i++)
            pc->dram.cells[i] = rng_byte(&r);

        cpu8088 seen = pc->cpu;
        bool due = false;
        for (unsigned tick = 0; tick < TICKS; tick++) {
            xt_tick(pc);
            const cpu8088 *cpu = &pc->cpu;
            if (due && cpu->boundary) {
                CHECK(memcmp(seen.registers, cpu->registers, sizeof seen.registers) == 0);
                CHECK(memcmp(seen.segments, cpu->segments, sizeof seen.segments) == 0);
                CHECK_EQ(seen.flags & ~SET_AT_ONCE, cpu->flags & ~SET_AT_ONCE);
                compared++;
                due = false;
            } else if (cpu->instruction.number != seen.instruction.number) {
                due = !cpu->boundary;
                seen = *cpu;
            }
        }
    }
    CHECK(compared > 1000);
}

static const test_case cases[] = {
    TEST(a_report_names_the_instruction_with_its_prefixes),
    TEST(registers_are_final_when_the_next_instruction_begins),
};
const test_suite guest_suite = SUITE(NULL, cases);
