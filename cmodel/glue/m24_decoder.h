/* The M24's bus, and the decoders of its motherboard, which hold no state. A15-A10 of a port are
 * ignored, and under AEN no port is selected.
 *
 *   00h-0Fh 8237        60h-6Fh the 8041 if A1-A0 are 0, else m24_ports    378h-37Fh printer
 *   20h-2Fh 8259        70h-7Fh clock chip     A0h-AFh NMI mask            3D0h-3DFh display
 *   40h-4Fh 8253        80h-8Fh DMA pages      F0h-FFh ID PROM (empty)     3F0h-3F7h floppy
 *   50h-5Fh Z8530 (empty)                                                  3F8h-3FFh 8250
 *
 * These are the *motherboard's ports*. Memory is 16 bits wide in the RAM that is fitted, in the
 * display (B8000h-BFFFFh) and in the boot ROM (F0000h up). */
#ifndef TWINXT_M24_DECODER_H
#define TWINXT_M24_DECODER_H

#include "bus.h"

enum {
    M24_CRYSTAL_HZ = 24000000,
    M24_WORD_FLOATING = 0xFFFF,
    M24_BANKS = 5,
    M24_BANK_SIZE = 0x20000,
    M24_VIDEO_BASE = 0xB8000,
    M24_VIDEO_SIZE = 0x8000,
    M24_BOOT_ROM = 0xF0000,
};

/* The four commands of a bus. */
typedef struct {
    bool ior_n, iow_n, memr_n, memw_n;
} m24_commands;

#define M24_NO_COMMAND ((m24_commands){true, true, true, true})

typedef enum {
    M24_PORT_DMA = 0x00,
    M24_PORT_PIC = 0x20,
    M24_PORT_PIT = 0x40,
    M24_PORT_SCC = 0x50,
    M24_PORT_CONTROL = 0x60,
    M24_PORT_CLOCK = 0x70,
    M24_PORT_PAGES = 0x80,
    M24_PORT_NMI_MASK = 0xA0,
    M24_PORT_SYSTEM_ID = 0xF0,
    M24_PORT_PRINTER = 0x378,
    M24_PORT_DISPLAY = 0x3D0,
    M24_PORT_FLOPPY_AND_8250 = 0x3F0,
    M24_PORT_OF_A_CARD = PORT_MASK + 1,
} m24_port;

/* The first port of whatever on the motherboard has this one. */
static inline m24_port m24_decode_port(uint32_t a)
{
    unsigned sixteen = a & PORT_MASK & ~0xFU;
    switch (sixteen) {
    case M24_PORT_DMA:
    case M24_PORT_PIC:
    case M24_PORT_PIT:
    case M24_PORT_SCC:
    case M24_PORT_CONTROL:
    case M24_PORT_CLOCK:
    case M24_PORT_PAGES:
    case M24_PORT_NMI_MASK:
    case M24_PORT_SYSTEM_ID:
    case M24_PORT_DISPLAY:
    case M24_PORT_FLOPPY_AND_8250: return (m24_port)sixteen;
    default:
        return (a & PORT_MASK & ~7U) == M24_PORT_PRINTER ? M24_PORT_PRINTER : M24_PORT_OF_A_CARD;
    }
}

/* Switches 1-4 of DIPSW-0 (ON is 0; switch 1 is bit 0) say how many banks of 128 KB are fitted:
 *
 *   0-5    so many, of which those after the second are on the expansion board    6, 7   as 5
 *   8-15   4 + bit 0, all on the motherboard, which then has 256 Kbit chips */
enum { M24_SW0_MEMORY = 0x0F, M24_SW0_BIG_CHIPS = 0x08, M24_MOTHERBOARD_BANKS = 2 };

static inline unsigned m24_banks_fitted(unsigned switches)
{
    unsigned banks = switches & M24_SW0_BIG_CHIPS ? 4 + (switches & 1) : switches & 7;
    return banks < M24_BANKS ? banks : M24_BANKS;
}

/* The display's memory or the boot ROM. */
static inline bool m24_is_video_or_rom(uint32_t a)
{
    return a >= M24_BOOT_ROM || a - M24_VIDEO_BASE < M24_VIDEO_SIZE;
}

#endif
