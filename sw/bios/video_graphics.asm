; INT 10h in modes 4 to 6. Even scan lines are in the first 8 KB and odd ones in the second, 80 bytes
; each; a dot is two bits at 320 across and one at 640, the leftmost at the top of its byte.

XOR_COLOUR      equ 80h                 ; in a colour: combine with what is there
GLYPH_ROWS      equ 8

glyph_offset:                           ; DI, of row DH and column DL
        push    ax
        mov     al, CGA_LINE_BYTES
        mul     dh
        shl     ax, 1
        shl     ax, 1
        mov     di, dx
        and     di, 0FFh
        cmp     byte [video_mode], MODE_640
        je      .add
        shl     di, 1
.add:   add     di, ax
        pop     ax
        ret

%macro NEXT_SCAN_LINE 0                 ; of DI
        xor     di, CGA_ODD_LINES
        test    di, CGA_ODD_LINES
        jnz     %%odd
        add     di, CGA_LINE_BYTES
%%odd:
%endmacro

; The rest of scroll_page: a row of text is four lines in each half of the memory.
scroll_graphics:
        IF_400_LINES scroll_400
        call    glyph_offset
        mov     bl, al
        mov     bh, 0
        mov     al, ah
        cmp     byte [video_mode], MODE_640
        je      .width_known
        shl     bx, 1
.width_known:
        shl     cx, 1
        shl     cx, 1
        mov     dx, CGA_LINE_BYTES
        test    si, si
        jns     .move
        add     di, 3 * CGA_LINE_BYTES
.move:  call    move_lines
        add     di, CGA_ODD_LINES
        jmp     move_lines

; DS:SI = the glyph of AL. The upper 128 are wherever INT 1Fh points. Changes AX.
find_glyph:
        push    cs
        pop     ds
        mov     si, font_low
        shl     al, 1
        jnc     .index
        xor     si, si
        mov     ds, si
        lds     si, [VECTOR(1Fh)]
.index: mov     ah, 0
        shl     ax, 1
        shl     ax, 1
        add     si, ax
        ret

; CX times the character AL in the colour BL, from the cursor on
write_glyphs:
        IF_400_LINES write_glyphs_400
        push    ds
        mov     dx, [cursors]
        call    glyph_offset
        mov     dh, [video_mode]
        call    find_glyph
        mov     al, bl
        and     al, 3
        mov     ah, 55h
        mul     ah
        mov     dl, al                  ; the colour in all four dots of a byte
.glyph: push    cx
        push    si
        push    di
        mov     cx, GLYPH_ROWS
.row:   lodsb
        cmp     dh, MODE_640
        je      .narrow
        call    widen
        test    bl, XOR_COLOUR
        jz      .store_word
        xor     ax, [es:di]
.store_word:
        mov     [es:di], ax
        jmp     .next_row
.narrow:
        test    bl, XOR_COLOUR
        jz      .store_byte
        xor     al, [es:di]
.store_byte:
        mov     [es:di], al
.next_row:
        NEXT_SCAN_LINE
        loop    .row
        pop     di
        pop     si
        pop     cx
        cmp     dh, MODE_640            ; carry at 320 across, where a glyph is two bytes wide
        adc     di, 1
        loop    .glyph
        pop     ds
        ret

widen:                                  ; AX = the dots AL, two bits each, in the colour DL
        push    bx
        mov     bx, .doubled
        mov     ah, al
        and     al, 0Fh
        cs xlatb
        xchg    al, ah
        times 4 shr al, 1
        cs xlatb
        and     al, dl
        and     ah, dl
        pop     bx
        ret
.doubled:
        db      00h, 03h, 0Ch, 0Fh, 30h, 33h, 3Ch, 3Fh
        db      0C0h, 0C3h, 0CCh, 0CFh, 0F0h, 0F3h, 0FCh, 0FFh

; AH=08h: AL = the character whose glyph is at the cursor, or 0 if there is none such
read_glyph:
        IF_400_LINES read_glyph_400
        mov     dx, [cursors]
        call    glyph_offset
        sub     sp, GLYPH_ROWS
        mov     si, sp
        mov     dl, GLYPH_ROWS
.row:   mov     ax, [es:di]
        cmp     byte [video_mode], MODE_640
        je      .keep
        call    narrow
.keep:  mov     [ss:si], al
        inc     si
        NEXT_SCAN_LINE
        dec     dl
        jnz     .row
        push    ss
        pop     es
.try:   mov     al, dl
        call    find_glyph
        mov     di, sp
        mov     cx, GLYPH_ROWS / 2
        repe cmpsw
        jne     .next
        test    dl, dl                  ; a blank cell is a space, not a null
        jnz     .found
.next:  inc     dl
        jnz     .try
.found: mov     dh, 0
        mov     [bp+caller.ax], dx
        add     sp, GLYPH_ROWS
        ret

narrow:                                 ; AL = which of the eight dots in AX have any colour
        xchg    al, ah
        xchg    ax, bx
        mov     cx, 8
.dot:   mov     ah, bh
        and     ah, 0C0h
        neg     ah
        rcl     al, 1
        shl     bx, 1
        shl     bx, 1
        loop    .dot
        ret

; For the dot at column CX, row DX: DI = its byte, AH = its mask at the bottom of a byte, and CL =
; how far left that must be shifted. Keeps AL.
find_dot:
        IF_400_LINES find_dot_400
        xchg    ax, bx
        mov     al, CGA_LINE_BYTES
        shr     dl, 1
        sbb     di, di
        and     di, CGA_ODD_LINES
        mul     dl
        add     di, ax
        mov     bh, 1
        cmp     byte [video_mode], MODE_640
        je      .bit
        mov     bh, 3
        stc
        rcl     cx, 1                   ; the number of the dot's lower bit
.bit:   mov     ax, cx
        times 3 shr ax, 1
        add     di, ax
        not     cl
        and     cl, 7
        xchg    ax, bx
        ret

; AH=0Ch: the dot at column CX, row DX gets the colour AL
write_dot:
        call    in_graphics
        jnc     .done
        call    find_dot
        and     al, ah
        shl     ax, cl
        test    byte [bp+caller.al], XOR_COLOUR
        jnz     .flip
        and     ah, [es:di]
        xor     al, ah
.flip:  xor     [es:di], al
.done:  ret

; AH=0Dh: AL = its colour
read_dot:
        call    in_graphics
        jnc     .done
        call    find_dot
        mov     al, [es:di]
        shr     al, cl
        and     al, ah
        mov     [bp+caller.al], al
.done:  ret
