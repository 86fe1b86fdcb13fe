/* Putting a PC together on a bench: switches, ROMs, fonts. */
#ifndef TWINXT_SETUP_H
#define TWINXT_SETUP_H

#include "lockstep/bench.h"
#include "machines/xt.h"
#include "pc/memory.h"

typedef enum { DISPLAY_NONE, DISPLAY_CGA_40, DISPLAY_CGA_80, DISPLAY_MDA } switched_display;

/* The switches as their owner would set them for this machine. */
system_board_straps pc_straps(bool is_5160, unsigned ram_banks, switched_display display,
                              unsigned floppy_drives);

/* An 8 KB character ROM in IBM's layout, for both video cards. */
void pc_load_font(bench *b, const uint8_t *rom);

#endif
