; INT 10h: characters and scrolling.
;
; In 80-column text the CGA has no spare memory cycles, and shows snow for each one that the CPU
; takes. So single cells wait for the beam to leave the picture, and scrolling hides the picture.

snows:                                  ; the zero flag if this mode does
%ifdef HAS_400_LINES                    ; the M24 makes the CPU wait instead
        or      ah, 1
%else
        mov     ah, [video_mode]
        or      ah, 1
        cmp     ah, MODE_TEXT80
%endif
        ret

; Returns at the start of a blanking interval, with interrupts off. There is time for one word, so
; this is a macro. DX = the status port; changes AL.
%macro AWAIT_BLANKING 0
%%picture:
        sti
        nop
        cli
        in      al, dx
        test    al, STATUS_VSYNC
        jnz     %%safe
        shr     al, 1
        jc      %%picture
%%blanking:
        in      al, dx
        shr     al, 1
        jnc     %%blanking
%%safe:
%endmacro

cursor_offset:                          ; DI, of page BH's cursor; changes DX and SI
        call    cursor_slot
        mov     dx, [si]
cell_offset:                            ; DI, of row DH and column DL of page BH
        push    ax
        call    cell_number
        shl     ax, 1
        xchg    ax, di
        mov     al, bh
        and     ax, 7
        jz      .done
        push    dx
        mul     word [page_size]
        pop     dx
        add     di, ax
.done:  pop     ax
        ret

; AH=08h: AL = the character at page BH's cursor, AH = its attribute
read_character:
        call    in_graphics
        jc      read_glyph
        call    read_text_cell
        mov     [bp+caller.ax], ax
        ret

read_text_cell:
        call    cursor_offset
        call    snows
        jne     .read
        mov     dx, CGA_CRTC + VIDEO_STATUS
        AWAIT_BLANKING
.read:  mov     ax, [es:di]
        sti
        ret

; AH=09h: CX times the character AL with the attribute BL, from page BH's cursor on
write_cell:
        jcxz    .done
        call    in_graphics
        jc      write_glyphs
        call    cursor_offset
        call    snows
        mov     ah, bl
        je      .snowy
        rep stosw
.done:  ret
.snowy: xchg    ax, bx
        mov     dx, CGA_CRTC + VIDEO_STATUS
.cell:  AWAIT_BLANKING
        mov     ax, bx
        stosw
        loop    .cell
        sti
        ret

; AH=0Ah: the same, but the attributes stay
write_character:
        jcxz    .done
        call    in_graphics
        jc      write_glyphs
        call    cursor_offset
        mov     bl, al
        mov     dx, CGA_CRTC + VIDEO_STATUS
.cell:  call    snows
        jne     .write
        AWAIT_BLANKING
.write: mov     al, bl
        stosb
        sti
        inc     di
        loop    .cell
.done:  ret

; AH=06h and 07h: moves the window from CH, CL to DH, DL by AL rows (0: all of them), and fills what
; is uncovered with the attribute BH.
scroll_up:
        mov     si, 1
        jmp     scroll
scroll_down:
        mov     si, -1
scroll: mov     bl, [active_page]
scroll_page:                            ; page BL, in the direction SI
        mov     ah, [columns]
        dec     ah
        cmp     dl, ah
        jbe     .right_fits
        mov     dl, ah
.right_fits:
        cmp     dh, LAST_ROW
        jbe     .bottom_fits
        mov     dh, LAST_ROW
.bottom_fits:
        mov     ah, dh
        sub     ah, ch
        jc      .done
        sub     dl, cl
        jc      .done
        dec     al
        cmp     al, ah
        jbe     .rows_fit
        mov     al, ah
.rows_fit:
        sub     ah, al                  ; rows to move
        inc     al                      ; rows to fill
        inc     dx
        xchg    dl, cl                  ; CL = width
        test    si, si
        js      .first_row_known
        mov     dh, ch                  ; DX = the first cell to be written
.first_row_known:
        xchg    ax, cx
        xchg    bl, bh
        mov     ah, bl                  ; AH = attribute, AL = width, BH = page
        call    in_graphics
        jc      scroll_graphics

        call    cell_offset
        mov     bl, al
        mov     bh, 0
        shl     bx, 1
        mov     al, ' '
        mov     dx, [columns]
        shl     dx, 1
        push    ax
        call    snows
        pop     ax
        jne     move_lines
        call    hide_picture
        call    move_lines
        call    show_picture
.done:  ret

; From ES:DI on, moves CH lines of BX bytes by CL lines, then fills CL lines with the word AX. Lines
; are DX bytes apart, and are taken downwards if SI is positive. Changes no register.
move_lines:
        push    cx
        push    dx
        push    si
        push    di
        push    bp
        push    ds
        push    es
        pop     ds
        test    si, si
        jns     .stride_known
        neg     dx
.stride_known:
        mov     bp, dx
        push    ax
        mov     al, cl
        cbw
        imul    dx
        add     ax, di
        xchg    ax, si
        pop     ax
        sub     bp, bx                  ; from the end of one line to the start of the next
        mov     dx, cx
        test    dh, dh
        jz      .fill
.move:  mov     cx, bx
        shr     cx, 1
        rep movsw
        adc     cx, cx
        rep movsb
        add     si, bp
        add     di, bp
        dec     dh
        jnz     .move
.fill:  mov     cx, bx
        shr     cx, 1
        rep stosw
        adc     cx, cx
        rep stosb
        add     di, bp
        dec     dl
        jnz     .fill
        pop     ds
        pop     bp
        pop     di
        pop     si
        pop     dx
        pop     cx
        ret
