; The glyphs of mode 40h. The display's own ROM cannot be read, and this one has room only for ASCII.

FIRST_TALL      equ 20h
TALL_GLYPHS     equ 95
TALL_ROWS       equ 16

tall_font:
        incbin  "font8x16.bin", FIRST_TALL * TALL_ROWS, TALL_GLYPHS * TALL_ROWS
