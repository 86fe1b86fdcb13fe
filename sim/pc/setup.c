#include "pc/setup.h"

/* Switch block 1. On the 5160, switch 1 in the other position makes POST loop. */
enum { SW1_BOOT = 0x01, SW1_BANKS_SHIFT = 2, SW1_DISPLAY_SHIFT = 4, SW1_DRIVES_SHIFT = 6 };
enum { MOST_BOARD_BANKS = 4, SW2_STEPS_PER_BANK = 2 };

system_board_straps pc_straps(bool is_5160, unsigned ram_banks, switched_display display,
                              unsigned floppy_drives)
{
    /* The 5150 counts its first 64 KB in four banks of 16, and the rest in block 2, by 32 KB. */
    unsigned board_banks = is_5160 && ram_banks < MOST_BOARD_BANKS ? ram_banks : MOST_BOARD_BANKS;
    unsigned sw1 = (board_banks - 1) << SW1_BANKS_SHIFT | (unsigned)display << SW1_DISPLAY_SHIFT;
    if (is_5160 || floppy_drives > 0)
        sw1 |= SW1_BOOT;
    if (floppy_drives > 0)
        sw1 |= (floppy_drives - 1) << SW1_DRIVES_SHIFT;
    return (system_board_straps){
        .is_5160 = is_5160,
        .ram_banks = (uint8_t)ram_banks,
        .sw1 = (uint8_t)sw1,
        .sw2 = (uint8_t)(is_5160 ? 0 : (ram_banks - 1) * SW2_STEPS_PER_BANK),
    };
}

void pc_load_font(bench *b, const uint8_t *rom)
{
    bench_load(b, "core.slots.cga.font", 0, rom + CGA_FONT_OFFSET, CGA_FONT_SIZE);
    bench_load(b, "core.slots.mda.font", 0, rom, MDA_FONT_SIZE);
}
