; What the M24's display adds to INT 10h: twice the pages, and modes 40h and 48h. In those a dot is
; one bit, a scan line is 80 bytes, and line n is in bank n modulo 4.

BANKS           equ 4

; AH=00h. The 400-line modes are mode 6 with one more bit set.
set_m24_mode:
        mov     ah, [equipment]
        not     ah
        test    ah, VIDEO_BITS
        jz      set_mode                ; the MDA's
        and     al, 7Fh
        mov     dx, VIDEO_MODE2
        mov     cl, ROWS - 1
        cmp     al, MODE_400
        je      .tall
        cmp     al, MODE_MONO
        jbe     .as_cga
        mov     cl, 2 * ROWS - 1
        cmp     al, MODE_400_SMALL
        jne     no_function
.tall:  mov     [last_row], cl
        push    ax
        OUTB    dx, MODE2_400_LINES
        mov     al, MODE_640
        call    set_mode
        pop     ax
        mov     [video_mode], al
        mov     word [page_size], BANKS * BANK_BYTES
        ret
.as_cga:
        mov     [last_row], cl
        push    ax
        OUTB    dx, 0
        pop     ax
        jmp     set_mode

; AH=05h. The 6845 reaches only 16 KB, so pages above that need a bit of their own.
set_m24_page:
        IF_400_LINES no_function
        call    set_page
        cmp     byte [video_mode], MODE_MONO
        je      no_function
        mov     al, [page_start+1]
        times 3 shr al, 1
        and     al, MODE2_UPPER_16K
        mov     dx, VIDEO_MODE2
        out     dx, al
        ret

glyph_height:                           ; AL
        mov     al, TALL_ROWS
        cmp     byte [video_mode], MODE_400
        je      .done
        mov     al, GLYPH_ROWS
.done:  ret

glyph_offset_400:                       ; DI, of row DH and column DL; changes only DI
        push    ax
        call    glyph_height
        mov     ah, CGA_LINE_BYTES / BANKS
        mul     ah
        push    dx
        mov     dl, dh
        mov     dh, 0
        mul     dx
        pop     dx
        add     al, dl
        adc     ah, 0
        xchg    ax, di
        pop     ax
        ret

%macro NEXT_OF_400_LINES 0              ; of DI
        add     di, BANK_BYTES
        jns     %%same_bytes
        sub     di, BANKS * BANK_BYTES - CGA_LINE_BYTES
%%same_bytes:
%endmacro

; DS:SI = the glyph of AL, for cells DH lines high. BX = 1 if each of its rows must serve for two
; lines, and else 0. Changes AX.
find_glyph_400:
        xor     bx, bx
        cmp     dh, GLYPH_ROWS
        je      find_glyph
        mov     ah, al
        sub     ah, FIRST_TALL
        cmp     ah, TALL_GLYPHS
        jb      .tall
        inc     bx
        jmp     find_glyph
.tall:  mov     al, TALL_ROWS
        mul     ah
        add     ax, tall_font
        xchg    ax, si
        push    cs
        pop     ds
        ret

%macro NEXT_GLYPH_ROW 0                 ; AL, with CX lines to go
        mov     al, [si]
        inc     si
        test    cl, 1
        jnz     %%used_up
        sub     si, bx
%%used_up:
%endmacro

cursor_cell_400:                        ; DI = where it is, DH = its height; changes only those and DL
        push    ax
        mov     dx, [cursors]
        call    glyph_offset_400
        call    glyph_height
        mov     dh, al
        pop     ax
        ret

; CX times the character AL from the cursor on; only XOR_COLOUR counts in BL.
write_glyphs_400:
        push    ds
        call    cursor_cell_400
        shl     bl, 1
        sbb     dl, dl                  ; the bits of the screen that show through
        call    find_glyph_400
.glyph: push    cx
        push    si
        push    di
        mov     cl, dh
        mov     ch, 0
.row:   NEXT_GLYPH_ROW
        test    dl, dl
        jz      .store
        xor     al, [es:di]
.store: mov     [es:di], al
        NEXT_OF_400_LINES
        loop    .row
        pop     di
        pop     si
        pop     cx
        inc     di
        loop    .glyph
        pop     ds
        ret

; AH=08h: AL = the character whose glyph is at the cursor, or 0 if there is none such
read_glyph_400:
        call    cursor_cell_400
        mov     dl, 1                   ; a blank cell is a space, not a null
.try:   push    di
        mov     al, dl
        call    find_glyph_400
        mov     cl, dh
        mov     ch, 0
.row:   NEXT_GLYPH_ROW
        cmp     al, [es:di]
        jne     .differs
        NEXT_OF_400_LINES
        loop    .row
.differs:
        pop     di
        jcxz    .found
        inc     dl
        jnz     .try
.found: mov     dh, 0
        mov     [bp+caller.ax], dx
        ret

; The rest of scroll_page, a bank at a time.
scroll_400:
        call    glyph_offset_400
        mov     bl, al
        mov     bh, 0
        mov     al, ah
        mov     dx, CGA_LINE_BYTES      ; from the first line of a row in a bank to its last
        shl     cx, 1
        cmp     byte [video_mode], MODE_400
        jne     .lines_known
        mov     dl, 3 * CGA_LINE_BYTES
        shl     cx, 1
.lines_known:
        test    si, si
        jns     .move
        add     di, dx
.move:  mov     dl, CGA_LINE_BYTES
.bank:  call    move_lines
        add     di, BANK_BYTES
        jns     .bank
        ret

find_dot_400:                           ; as find_dot
        xchg    ax, bx
        mov     di, dx
        and     di, BANKS - 1
        times 3 ror di, 1               ; times BANK_BYTES
        times 2 shr dx, 1
        mov     al, CGA_LINE_BYTES
        mul     dl
        add     di, ax
        mov     bh, 1
        jmp     find_dot.bit
