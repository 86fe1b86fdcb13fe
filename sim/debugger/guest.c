#include "debugger/guest.h"

enum { MONO_BASE = 0xB0000, COLOUR_BASE = 0xB8000, PAGE_SIZE = 0x8000, PLAIN_MDA_SIZE = 0x1000 };

uint8_t guest_byte(const guest *g, guest_address at)
{
    const slot_connectors *fitted = g->fitted;
    uint32_t address = guest_linear(at);
    unsigned lanes = g->ram[1] != NULL ? 2 : 1;
    if (address < DRAM_BANKS * DRAM_BANK_SIZE && address < g->ram_size)
        return (uint8_t)g->ram[address % lanes]->cells[address / lanes];
    if (address >= EPROM_BASE)
        return g->rom[address % lanes]->bytes[(address - EPROM_BASE) / lanes];
    if (g->display_ram[0] != NULL && address >= COLOUR_BASE)
        return g->display_ram[address % 2][(address - COLOUR_BASE) / 2];
    if (fitted->has_cga && address >= COLOUR_BASE)
        return g->cards->cga.vram[address % sizeof g->cards->cga.vram];
    if (fitted->has_mda && fitted->hercules && address >= MONO_BASE)
        return g->cards->mda.vram[address - MONO_BASE];
    if (fitted->has_mda && address - MONO_BASE < PAGE_SIZE)
        return g->cards->mda.vram[address % PLAIN_MDA_SIZE];
    return BUS_FLOATING;
}

guest_instruction guest_instruction_at(const guest *g, guest_address at)
{
    guest_instruction found;
    for (size_t i = 0; i < sizeof found.bytes; i++)
        found.bytes[i] = guest_byte(g, guest_after(at, i));
    found.length =
        disassemble(found.bytes, sizeof found.bytes, at.offset, found.text, sizeof found.text);
    return found;
}
