/* Looking at the C twin's memory as its CPU would, without a bus cycle and without side effects. */
#ifndef TWINXT_GUEST_H
#define TWINXT_GUEST_H

#include "chips/dram4164.h"
#include "chips/eprom.h"
#include "cpu/cpu8088.h"
#include "disassembler.h"
#include "machines/slots.h"

enum { GUEST_LONGEST_INSTRUCTION = 10 }; /* with four prefixes */

/* A machine's CPU and memories. A 16-bit bus has its odd addresses in ram[1] and rom[1]. */
typedef struct {
    const cpu8088 *cpu;
    const dram4164 *ram[2];
    const eprom *rom[2];
    uint32_t ram_size;
    const slot_connectors *fitted;
    const slots *cards;
    const uint8_t *display_ram[2]; /* optional: the even and odd bytes of 32 KB at B8000h */
} guest;

typedef struct {
    uint16_t segment, offset;
} guest_address;

typedef struct {
    uint8_t bytes[GUEST_LONGEST_INSTRUCTION];
    size_t length;
    char text[DISASSEMBLY_SIZE];
} guest_instruction;

static inline uint32_t guest_linear(guest_address place)
{
    return (((uint32_t)place.segment << 4) + place.offset) & ADDRESS_MASK;
}

/* Offsets wrap within their segment. */
static inline guest_address guest_after(guest_address place, size_t bytes)
{
    return (guest_address){place.segment, (uint16_t)(place.offset + bytes)};
}

/* RAM, video memory or ROM; FFh where there is none. */
uint8_t guest_byte(const guest *g, guest_address at);

/* What is in memory now. The CPU may have fetched something older. */
guest_instruction guest_instruction_at(const guest *g, guest_address at);

#endif
