/* The words that are decoded from pins, against the model's own states, while a PC reads a floppy.
 */
#include <stdlib.h>

#include "allocate.h"
#include "check.h"
#include "waves/ports.h"
#include "waves/stage.h"
#include "waves/words.h"

enum { TICKS = 30000, MOST_PROBES = 2000 };

typedef struct {
    probe_list probes;
    words *words;
    uint32_t values[MOST_PROBES];
    unsigned waits, dma_waits, instructions;
} analyser;

static bool says(const analyser *a, word_kind kind, const char *text)
{
    return strcmp(words_text(a->words, kind), text) == 0;
}

static void check_t_state(analyser *a, const xt *pc)
{
    static const char *const names[] = {
        [BUS_TI] = "Ti", [BUS_T1] = "T1", [BUS_T2] = "T2", [BUS_T3] = "T3", [BUS_T4] = "T4"};
    bool waiting = says(a, WORD_T_STATE, "Tw");
    a->waits += waiting;
    CHECK(waiting ? pc->cpu.biu.state == BUS_T3 : says(a, WORD_T_STATE, names[pc->cpu.biu.state]));
}

static void check_dma_state(analyser *a, const xt *pc)
{
    static const char *const names[] = {
        [DMA_SI] = "SI", [DMA_S0] = "S0", [DMA_SG] = "S0", [DMA_S1] = "S1",
        [DMA_S2] = "S2", [DMA_S3] = "S3", [DMA_SW] = "SW", [DMA_S4] = "S4"};
    const dma8237 *dma = &pc->system.dma;
    a->dma_waits += dma->state == DMA_SW;
    CHECK(
        says(a, WORD_DMA_STATE, dma->state == DMA_S0 && !dma->out.hrq ? "SI" : names[dma->state]));
}

/* QS tells of an instruction a clock after the CPU has taken it. */
static void check_instruction(analyser *a, const xt *pc, cpu_instruction a_clock_ago)
{
    char place[WORD_SIZE];
    snprintf(place, sizeof place, "(%04X:%04X)", a_clock_ago.cs, a_clock_ago.ip);
    if (pc->cpu.out.qs != QS_FIRST || says(a, WORD_INSTRUCTION, ""))
        return;
    CHECK(strstr(words_text(a->words, WORD_INSTRUCTION), place) != NULL);
    a->instructions++;
}

static void analyse(bench *b, void *context)
{
    analyser *a = context;
    const xt *pc = bench_state(b);
    scene_find("floppy-dma")->prepare(b);
    cpu_instruction a_clock_ago = pc->cpu.instruction;
    for (unsigned tick = 0; tick < TICKS; tick++) {
        if (pc->system.clock.out.clk_fall)
            a_clock_ago = pc->cpu.instruction;
        bench_tick(b);
        for (size_t i = 0; i < a->probes.count; i++)
            a->values[i] = probe_model_value(&a->probes.items[i]);
        words_follow(a->words, a->values);
        if (tick < TICKS / 100) /* it is still finding its place */
            continue;
        check_t_state(a, pc);
        check_dma_state(a, pc);
        check_instruction(a, pc, a_clock_ago);
    }
}

static void the_pins_tell_the_states_of_the_cpu_and_the_8237(bench *none)
{
    (void)none;
    bench *b = bench_open(&xt_part, ENGINE_MODEL);
    analyser *a = allocate(sizeof *a);
    a->probes = probes_of(&xt_part, bench_state(b));
    CHECK(a->probes.count <= MOST_PROBES);
    a->words = words_new(&a->probes, false);
    CHECK_EQ(bench_run(b, CRYSTAL_HZ, analyse, a), BENCH_RETURNED);
    CHECK(a->waits > 0 && a->dma_waits > 0 && a->instructions > 0);
    free(a->words);
    probes_free(&a->probes);
    free(a);
    bench_close(b);
}

static void a_port_has_its_name_at_every_alias(bench *none)
{
    (void)none;
    CHECK(strcmp(port_name(0x21), "8259 mask") == 0);
    CHECK(strcmp(port_name(0x43F), "8259 mask") == 0);
    CHECK(strcmp(port_name(0x05), "8237 count") == 0);
    CHECK(strcmp(port_name(0x3D5), "CGA 6845 data") == 0);
    CHECK(strcmp(port_name(0x2F8), "") == 0);
    CHECK(strcmp(at_port_name(0x6C), "8042 command") == 0);
    CHECK(strcmp(at_port_name(0xA1), "second 8259 mask") == 0);
    CHECK(strcmp(at_port_name(0x21), "8259 mask") == 0);
}

static const test_case cases[] = {
    TEST(the_pins_tell_the_states_of_the_cpu_and_the_8237),
    TEST(a_port_has_its_name_at_every_alias),
};
const test_suite words_suite = SUITE(NULL, cases);
