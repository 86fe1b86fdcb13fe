/* The project's own software, built from sw/ into the program (see cmake/Software.cmake). */

#ifndef TWINXT_SIM_EMBEDDED_H
#define TWINXT_SIM_EMBEDDED_H

#include <stddef.h>
#include <stdint.h>

/* The 8 KB character ROM of both video cards; tools/fontrom.c gives its layout. */
extern const uint8_t embedded_font[];
extern const size_t embedded_font_size;

/* The M24's font: 256 glyphs of 16 bytes, top row first, leftmost dot in bit 7. */
extern const uint8_t embedded_font8x16[];
extern const size_t embedded_font8x16_size;

/* The BIOS of the 5160, and the same with the model byte of the 5150. Each ends at FFFFFh. */
extern const uint8_t embedded_bios[];
extern const size_t embedded_bios_size;
extern const uint8_t embedded_bios_pc[];
extern const size_t embedded_bios_pc_size;

/* The same BIOS for the AT's chipset and for the M24. */
extern const uint8_t embedded_bios_at[];
extern const size_t embedded_bios_at_size;
extern const uint8_t embedded_bios_m24[];
extern const size_t embedded_bios_m24_size;

/* A 360 KB floppy. */
extern const uint8_t embedded_demo_disk[];
extern const size_t embedded_demo_disk_size;

/* sw/tests/cables.asm, which tests run in place of the BIOS. */
extern const uint8_t embedded_cables[];
extern const size_t embedded_cables_size;

#endif
