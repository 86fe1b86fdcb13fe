/* The decoders of the AT's system board. They hold no state.
 *
 *   00h-1Fh 8237 no. 1     60h-6Fh, even 8042       80h-9Fh page registers
 *   20h-3Fh 8259 no. 1     60h-6Fh, odd  port B     A0h-BFh 8259 no. 2
 *   40h-5Fh 8254           70h-7Fh       clock      C0h-DFh 8237 no. 2
 *
 * A15-A10 of a port are ignored, and under AEN no port is selected. The RAM is the first `banks`
 * blocks of 64 KB, ten at most; the ROM is 0C0000h-0FFFFFh. Both are 16 bits wide, all 24 address
 * lines count, and AEN does not matter to them. */
#ifndef TWINXT_AT_DECODER_H
#define TWINXT_AT_DECODER_H

#include "chips/dram4164.h"
#include "chips/eprom.h"

enum {
    AT_PORT_DMA1 = 0x00,
    AT_PORT_PIC1 = 0x20,
    AT_PORT_PIT = 0x40,
    AT_PORT_KBC_DATA = 0x60,
    AT_PORT_B = 0x61,
    AT_PORT_KBC_COMMAND = 0x64,
    AT_PORT_RTC_ADDRESS = 0x70, /* and, in bit 7, the NMI mask */
    AT_PORT_RTC_DATA = 0x71,
    AT_PORT_PAGES = 0x80,
    AT_PORT_PIC2 = 0xA0,
    AT_PORT_DMA2 = 0xC0,
    AT_PORTS_END = 0xE0,
};

typedef enum {
    AT_SELECT_NONE,
    AT_SELECT_DMA1,
    AT_SELECT_PIC1,
    AT_SELECT_PIT,
    AT_SELECT_KBC,
    AT_SELECT_PORT_B,
    AT_SELECT_RTC,
    AT_SELECT_PAGES,
    AT_SELECT_PIC2,
    AT_SELECT_DMA2,
} at_select;

static inline at_select at_decode_port(uint32_t a, bool aen)
{
    unsigned port = a & PORT_MASK;
    if (aen || port >= AT_PORTS_END)
        return AT_SELECT_NONE;
    switch (port & ~0x1FU) {
    case AT_PORT_DMA1: return AT_SELECT_DMA1;
    case AT_PORT_PIC1: return AT_SELECT_PIC1;
    case AT_PORT_PIT: return AT_SELECT_PIT;
    case AT_PORT_PAGES: return AT_SELECT_PAGES;
    case AT_PORT_PIC2: return AT_SELECT_PIC2;
    case AT_PORT_DMA2: return AT_SELECT_DMA2;
    default: break;
    }
    if (port >= AT_PORT_RTC_ADDRESS)
        return AT_SELECT_RTC;
    return port & 1 ? AT_SELECT_PORT_B : AT_SELECT_KBC;
}

static inline bool at_decode_ram(uint32_t a, unsigned banks)
{
    return a / DRAM_BANK_SIZE < banks && a / DRAM_BANK_SIZE < DRAM_BANKS;
}

static inline bool at_decode_rom(uint32_t a)
{
    return a - EPROM_BASE < EPROM_SIZE;
}

#endif
