/* A machine's RAM and ROM, reached without a bus cycle, on any engine. Its table has the memories
 * `dram` and `rom`; or, if its bus is 16 bits wide, `dram_low` and `rom_low` for the even addresses
 * and `dram_high` and `rom_high` for the odd ones. */
#ifndef TWINXT_MEMORY_H
#define TWINXT_MEMORY_H

#include "lockstep/bench.h"

uint8_t pc_ram_byte(bench *b, uint32_t address);
void pc_read_ram(bench *b, uint32_t address, uint8_t *bytes, size_t size);

/* `address` is from C0000h on. */
void pc_read_rom(bench *b, uint32_t address, uint8_t *bytes, size_t size);
void pc_load_rom(bench *b, uint32_t address, const uint8_t *bytes, size_t size);
void pc_load_bios(bench *b, const uint8_t *bytes, size_t size); /* so that it ends at FFFFFh */

#endif
