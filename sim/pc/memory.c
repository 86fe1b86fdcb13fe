#include "pc/memory.h"

#include <stdlib.h>

#include "allocate.h"
#include "chips/eprom.h"
#include "lockstep/engine.h"

enum { MOST_LANES = 2 };

/* By the count of lanes, and by lane. */
static const char *const ram_names[][MOST_LANES] = {
    [1] = {"dram.cells"}, [2] = {"dram_low.cells", "dram_high.cells"}};
static const char *const rom_names[][MOST_LANES] = {
    [1] = {"rom.bytes"}, [2] = {"rom_low.bytes", "rom_high.bytes"}};

static size_t lanes_of(const bench *b)
{
    return probe_find(&b->probes, ram_names[MOST_LANES][0]) != NULL ? MOST_LANES : 1;
}

/* The share that one lane has in some bytes. */
typedef struct {
    size_t first; /* of the bytes */
    size_t index; /* of that one, in the lane's memory */
    size_t count;
} share;

static share share_of(size_t lane, size_t lanes, size_t offset, size_t size)
{
    size_t first = (lane + lanes - offset % lanes) % lanes;
    return (share){first, (offset + first) / lanes, (size + lanes - 1 - first) / lanes};
}

void pc_read_ram(bench *b, uint32_t address, uint8_t *bytes, size_t size)
{
    uint16_t *cells = allocate((size + 1) * sizeof *cells);
    for (size_t lane = 0, lanes = lanes_of(b); lane < lanes; lane++) {
        share s = share_of(lane, lanes, address, size);
        bench_read(b, ram_names[lanes][lane], s.index * sizeof *cells, cells,
                   s.count * sizeof *cells);
        for (size_t i = 0; i < s.count; i++)
            bytes[s.first + i * lanes] = (uint8_t)cells[i];
    }
    free(cells);
}

uint8_t pc_ram_byte(bench *b, uint32_t address)
{
    uint8_t byte = 0;
    pc_read_ram(b, address, &byte, 1);
    return byte;
}

void pc_read_rom(bench *b, uint32_t address, uint8_t *bytes, size_t size)
{
    uint8_t *chip = allocate(size + 1);
    for (size_t lane = 0, lanes = lanes_of(b); lane < lanes; lane++) {
        share s = share_of(lane, lanes, address - EPROM_BASE, size);
        bench_read(b, rom_names[lanes][lane], s.index, chip, s.count);
        for (size_t i = 0; i < s.count; i++)
            bytes[s.first + i * lanes] = chip[i];
    }
    free(chip);
}

void pc_load_rom(bench *b, uint32_t address, const uint8_t *bytes, size_t size)
{
    uint8_t *chip = allocate(size + 1);
    for (size_t lane = 0, lanes = lanes_of(b); lane < lanes; lane++) {
        share s = share_of(lane, lanes, address - EPROM_BASE, size);
        for (size_t i = 0; i < s.count; i++)
            chip[i] = bytes[s.first + i * lanes];
        bench_load(b, rom_names[lanes][lane], s.index, chip, s.count);
    }
    free(chip);
}

void pc_load_bios(bench *b, const uint8_t *bytes, size_t size)
{
    pc_load_rom(b, (uint32_t)(ADDRESS_MASK + 1 - size), bytes, size);
}
