/* xt_run against plain ticks: after stretches of any length the same picture, the same stop, and
 * the same state in every field. Only the parts' `in`, which are wires, are left out. */
#include "check.h"
#include "embedded.h"
#include "machines/support/random_pc.h"
#include "machines/support/same_state.h"
#include "machines/xt_cycles.h"
#include "pc/setup.h"

#include <stdlib.h>
#include <string.h>

static xt plain, quick;
static video_stretch video;

/* clang-format off */
#define END_OF(member) (offsetof(xt, member) + sizeof(((xt *)NULL)->member))
#define SPAN(first, last) {#first, offsetof(xt, first), END_OF(last)}
#define PART(name) {#name, END_OF(name.in), END_OF(name)} /* NOLINT: a member, not a value */
/* clang-format on */

static const span registers[] = {
    PART(cpu),
    SPAN(system.in, system.out),
    PART(system.clock),
    PART(system.controller),
    PART(system.wait),
    PART(system.hold),
    PART(system.address),
    PART(system.dma),
    PART(system.pic),
    PART(system.timer),
    PART(system.pit),
    PART(system.ppi),
    PART(system.wiring),
    PART(system.keyboard),
    PART(system.dram),
    PART(system.interrupts),
    SPAN(system.had_command, system.stirred),
    SPAN(keyboard, keyboard_sleep),
    SPAN(slots.out, slots.mda_settling),
    {"slots.floppy", END_OF(slots.floppy.in), offsetof(xt, slots.floppy.fdc)},
    {"slots.floppy.fdc", END_OF(slots.floppy.fdc.in), END_OF(slots.floppy)},
    PART(slots.xtide),
    PART(slots.serial),
    PART(slots.printer),
    PART(slots.game_port),
    SPAN(slots.cga.out, slots.cga.out),
    SPAN(slots.cga.crtc.in.clk_fall, slots.cga.crtc.in.clk_fall),
    SPAN(slots.cga.crtc.out, slots.cga.drawn),
    SPAN(slots.mda.out, slots.mda.out),
    SPAN(slots.mda.crtc.out, slots.mda.odd),
    SPAN(rom.out, rom.out),
    SPAN(dram.out, dram.opened_at),
};

static const span memories[] = {
    SPAN(slots.cga.vram, slots.cga.font),
    SPAN(slots.mda.vram, slots.mda.font),
    SPAN(rom.bytes, rom.bytes),
    SPAN(dram.cells, dram.cells),
};

static void compare(const span *spans, size_t count)
{
    for (const span *s = spans; s < spans + count; s++) {
        const char *field = differing_field(&xt_layout, &plain, &quick, s);
        if (field == NULL)
            continue;
        printf("after tick %llu, `%s` differs in %s\n", (unsigned long long)plain.slots.now, field,
               s->name);
        test_fail(__FILE__, __LINE__, "the states are the same");
    }
}

static bool same_word(const mda_word *a, const mda_word *b)
{
    return a->video == b->video && a->wide == b->wide && a->bright == b->bright &&
           a->hsync == b->hsync && a->vsync == b->vsync;
}

static void run_both(uint32_t ticks)
{
    memcpy(&quick.in, &plain.in, sizeof quick.in);
    uint32_t ran = xt_run(&quick, ticks, &video);

    uint32_t attention = xt_attention(&plain), done = 0, words = 0;
    for (; done < ticks && xt_attention(&plain) == attention; done++) {
        xt_tick(&plain);
        if (done < ran && video.dots[done] != cga_dot(&plain.slots.cga.out))
            CHECK_EQ(video.dots[done], cga_dot(&plain.slots.cga.out));
        if (plain.slots.mda.out.strobe)
            CHECK(same_word(&video.words[words++], &plain.slots.mda.out.word));
    }
    CHECK_EQ(ran, done);
    CHECK_EQ(video.word_count, words);
    compare(registers, COUNT_OF(registers));
}

/* TWINXT_EPISODES asks for a longer search. */
static void random_programs_run_as_by_ticks(bench *none)
{
    enum { EPISODES = 50, EPISODE_TICKS = 100000 };
    const char *asked = getenv("TWINXT_EPISODES");
    unsigned long episodes = asked != NULL ? strtoul(asked, NULL, 0) : EPISODES;
    (void)none;
    for (unsigned long seed = 0; seed < episodes; seed++) {
        rng r = {seed};
        xt_init(&plain);
        random_pc(&plain, &r);
        memcpy(&quick, &plain, sizeof quick);
        while (plain.slots.now < EPISODE_TICKS) {
            random_host(&plain, &r);
            run_both(1 + rng_skewed(&r, 12));
        }
        compare(memories, COUNT_OF(memories));
    }
}

static void power_on_with_our_bios(xt *pc)
{
    xt_init(pc);
    pc->in.straps = pc_straps(true, 1, DISPLAY_CGA_80, 1);
    pc->in.connectors.has_cga = pc->in.connectors.has_floppy = true;
    pc->in.power_good = true;
    memcpy(pc->rom.bytes + EPROM_SIZE - embedded_bios_size, embedded_bios, embedded_bios_size);
    memcpy(pc->slots.cga.font, embedded_font + CGA_FONT_OFFSET, CGA_FONT_SIZE);
}

static void post_runs_as_by_ticks(bench *none)
{
    (void)none;
    power_on_with_our_bios(&plain);
    memcpy(&quick, &plain, sizeof quick);
    while (!(plain.slots.cga.mode & CGA_VIDEO_ON) && plain.slots.now < CRYSTAL_HZ / 2)
        run_both(STRETCH_TICKS);
    compare(memories, COUNT_OF(memories));
    CHECK(quick.slots.cga.mode & CGA_VIDEO_ON);
}

/* The cases above would also pass if the short cut were never taken. */
static void a_loop_in_rom_needs_no_single_ticks(bench *none)
{
    static const uint8_t jump_to_itself[] = {0xEB, 0xFE};
    enum { RESET_VECTOR = 0xFFFF0, WARM_UP = 300, TICKS = 9000, LONGEST_CYCLE = 12 };
    (void)none;
    power_on_with_our_bios(&quick);
    quick.in.connectors.has_floppy = false; /* its scan clock would end the stretch */
    memcpy(quick.rom.bytes + RESET_VECTOR - EPROM_BASE, jump_to_itself, sizeof jump_to_itself);
    while (quick.slots.now < WARM_UP || !xt_between_commands(&quick))
        xt_tick(&quick);

    uint64_t end = quick.slots.now + TICKS;
    slots_begin_stretch(&quick.slots, &video);
    CHECK(xt_run_cycles(&quick, end, &video));
    CHECK_BETWEEN(quick.slots.now, end - LONGEST_CYCLE, end);
}

static const test_case cases[] = {
    TEST(random_programs_run_as_by_ticks),
    TEST(post_runs_as_by_ticks),
    TEST(a_loop_in_rom_needs_no_single_ticks),
};
const test_suite xt_run_suite = SUITE(NULL, cases);
