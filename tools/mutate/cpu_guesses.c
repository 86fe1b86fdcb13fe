#include "cpu_guesses.h"

#include "registers.h"

enum { MICROCODE, OPCODE_TABLE, TRAIT_BITS = 6, MOD_SHIFT = 6 };

/* Each ROM, and the registers that hold the word last read from it and that word's address. */
static const struct {
    const char *rom, *address, *word;
} lookups[] = {
    [MICROCODE] = {"core.sequencer.rom", "core.sequencer.address", "core.sequencer.word"},
    [OPCODE_TABLE] = {"core.loader.rom", "core.loader.opcode", "core.loader.row"},
};

/* Registers whose values mean something only together. */
static const char *const couples[][2] = {
    {"core.bus.state", "core.bus.plan"},
    {"core.loader.state", "core.loader.cause"},
};

static void guess_lookup(miter *m, guesses *g, const memory *rom, size_t which)
{
    graph *logic = &m->c.g;
    bundle address = register_named(m, lookups[which].address);
    bundle word = register_named(m, lookups[which].word);
    literal as_read = HIGH;
    for (unsigned i = 0; i < word.width; i++) {
        literal wrong = graph_xor(logic, word.bits[i], miter_rom_bit(m, rom, &address, i));
        as_read = graph_and(logic, as_read, inverse(wrong));
    }
    literal unread = has_value(logic, &address, 0);
    unread = graph_and(logic, unread, has_value(logic, &word, 0));
    add_literal(&g->facts, as_read);
    add_literal(&g->facts, graph_or(logic, as_read, unread));
}

void guess_couples(miter *m, guesses *g)
{
    for (size_t i = 0; i < COUNT_OF(couples); i++) {
        bundle both = register_named(m, couples[i][0]);
        bundle second = register_named(m, couples[i][1]);
        for (unsigned bit = 0; bit < second.width; bit++)
            both.bits[both.width++] = second.bits[bit];
        for (uint64_t value = 0; value >> both.width == 0; value++)
            add_literal(&g->guards, has_value(&m->c.g, &both, value));
    }
}

static literal bit_named(const miter *m, const char *name)
{
    return register_named(m, name).bits[0];
}

void guess_about_roms(miter *m, guesses *g)
{
    add_literal(&g->guards, bit_named(m, "core.sequencer.running"));
    for (size_t i = 0; i < COUNT_OF(lookups); i++)
        for (const memory *rom = m->n->memories; rom < m->n->memories + m->n->memory_count; rom++)
            if (strcmp(rom->name, lookups[i].rom) == 0)
                guess_lookup(m, g, rom, i);
}

void guess_about_microcode(miter *m, guesses *g)
{
    graph *logic = &m->c.g;
    literal running = bit_named(m, "core.sequencer.running");
    literal wide = bit_named(m, "core.loader.wide");
    bundle key = register_named(m, lookups[MICROCODE].address);
    key.bits[key.width++] = wide;
    for (uint64_t value = 0; value >> key.width == 0; value++)
        add_literal(&g->guards, graph_and(logic, running, has_value(logic, &key, value)));

    bundle traits = register_named(m, lookups[OPCODE_TABLE].word);
    bundle modrm = register_named(m, "core.loader.modrm");
    for (unsigned i = 0; i < TRAIT_BITS; i++)
        add_literal(&g->facts, traits.bits[i]);
    add_literal(&g->facts, graph_and(logic, modrm.bits[MOD_SHIFT], modrm.bits[MOD_SHIFT + 1]));
}

void split_at_fault(miter *m, const fault *f)
{
    for (size_t i = 0; f->rom != NULL && i < COUNT_OF(lookups); i++) {
        if (strcmp(f->rom->name, lookups[i].rom) != 0)
            continue;
        bundle address = register_named(m, lookups[i].address);
        bundle word = register_named(m, lookups[i].word);
        m->c.splits[0] = has_value(&m->c.g, &address, f->word);
        m->c.splits[1] = has_value(&m->c.g, &word, f->rom->initial[f->word]);
    }
}
