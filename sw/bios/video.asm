; INT 10h for the CGA and the MDA: modes, cursor, pages, colours and teletype.
; Each function gets the caller's AX, BX, CX and DX, and ES = the card's memory.

%ifdef HAS_400_LINES
  %define SET_MODE set_m24_mode
  %define SET_PAGE set_m24_page
  %define CARD_BYTES 32768
%else
  %define SET_MODE set_mode
  %define SET_PAGE set_page
  %define CARD_BYTES 16384
%endif

video_functions:
        dw      SET_MODE, set_cursor_shape, set_cursor, get_cursor
        dw      read_light_pen, SET_PAGE, scroll_up, scroll_down
        dw      read_character, write_cell, write_character, set_colours
        dw      write_dot, read_dot, teletype, get_mode
        dw      no_function, no_function, no_function, write_string
VIDEO_FUNCTIONS equ ($ - video_functions) / 2

video_service:
        ENTER_SERVICE
        cmp     ah, VIDEO_FUNCTIONS
        jae     leave_service
        test    ah, ah
        jz      .dispatch
        cmp     word [crtc_port], 0     ; no mode has been set, so there is no card to talk to
        je      leave_service
.dispatch:
        call    point_at_screen
        mov     di, ax
        mov     al, ah
        cbw
        shl     ax, 1
        xchg    ax, di
        call    [cs:video_functions+di]
        jmp     leave_service

point_at_screen:                        ; ES; changes DI
        mov     di, CGA_SEGMENT
        cmp     byte [video_mode], MODE_MONO
        jne     .known
        mov     di, MDA_SEGMENT
.known: mov     es, di
no_function:
        ret

in_graphics:                            ; carry if so
%ifdef HAS_400_LINES
        cmp     byte [video_mode], MODE_MONO
        je      .done
        cmp     byte [video_mode], MODE_320
        cmc
%else
        cmp     byte [video_mode], MODE_320
        cmc
        jnc     .done
        cmp     byte [video_mode], MODE_MONO
%endif
.done:  ret

; Both change no register.
hide_picture:
        push    ax
        mov     al, [video_control]
        and     al, ~CONTROL_ENABLE
        jmp     write_control
show_picture:
        push    ax
        mov     al, [video_control]
write_control:
        push    dx
        mov     dx, [crtc_port]
        add     dl, VIDEO_CONTROL
        out     dx, al
        pop     dx
        pop     ax
        ret

; AH=00h: mode AL; with bit 7 the screen is not cleared. The equipment word says which card is meant.
set_mode:
        mov     bl, al
        and     bx, 7Fh
        mov     dx, MDA_CRTC
        mov     ah, [equipment]
        and     ah, VIDEO_BITS
        cmp     ah, VIDEO_MDA
        jne     .cga
        mov     bl, MODE_MONO
        jmp     .chosen
.cga:   mov     dl, CGA_CRTC & 0FFh
        cmp     bl, MODE_MONO
        ja      no_function             ; a later card's mode: the caller sees that it did not take
        jb      .chosen
        mov     bl, MODE_TEXT80
.chosen:
        mov     [video_mode], bl
        mov     [crtc_port], dx
        mov     al, [cs:mode_controls+bx]
        mov     [video_control], al
        call    hide_picture
        call    program_crtc
        call    reset_pages
        test    byte [bp+caller.al], 80h
        jnz     .cleared
        call    clear_screen
.cleared:
        mov     al, 30h                 ; black border; bright cyan, magenta and white
        cmp     bl, MODE_640
        jne     .colour
        mov     al, 3Fh                 ; here the low bits are the colour of the dots
.colour:
        call    write_colours
        jmp     show_picture

program_crtc:                           ; at DX, for mode BX
        push    ds
        xor     ax, ax
        mov     ds, ax
        lds     si, [VECTOR(1Dh)]
        mov     al, [cs:mode_registers+bx]
        add     si, ax
        mov     cx, [si+CRTC_CURSOR_SHAPE]
        mov     al, 0
.register:
        mov     ah, [si]
        inc     si
        out     dx, ax
        inc     ax
        cmp     al, CRTC_REGISTERS
        jne     .register
        pop     ds
        xchg    cl, ch
        mov     [cursor_shape], cx
        ret

reset_pages:                            ; for mode BX
        push    ds
        pop     es
        mov     di, columns
        mov     al, [cs:mode_columns+bx]
        cbw
        stosw
        mov     si, bx
        cmp     bl, MODE_MONO
        jne     .size
        mov     si, MODE_TEXT80
.size:  and     si, ~1
        mov     ax, [cs:page_sizes+si]
        stosw
        xor     ax, ax
        mov     cx, 1 + 8               ; page_start and the cursors
        rep stosw
        mov     [active_page], al
        ret

clear_screen:
        call    point_at_screen
        mov     cx, CARD_BYTES / 2
        cmp     bl, MODE_MONO
        jne     .fill
        mov     cx, 4096 / 2
.fill:  xor     ax, ax
        xor     di, di
        call    in_graphics
        jc      .store
        mov     ax, BLANK_CELL
.store: rep stosw
        ret

; AH=01h: from line CH to line CL
set_cursor_shape:
        mov     [cursor_shape], cx
        mov     al, CRTC_CURSOR_SHAPE
write_crtc_pair:                        ; CX to the registers AL and AL + 1; changes only AX
        push    dx
        mov     dx, [crtc_port]
        mov     ah, ch
        out     dx, ax
        inc     ax
        mov     ah, cl
        out     dx, ax
        pop     dx
        ret

cursor_slot:                            ; SI = where page BH's cursor is kept
        mov     si, bx
        xchg    ax, si
        mov     al, ah
        and     ax, 7
        shl     ax, 1
        add     al, cursors
        xchg    ax, si
        ret

; AH=02h: row DH, column DL of page BH. Keeps BX and DX.
set_cursor:
        call    cursor_slot
        mov     [si], dx
        cmp     bh, [active_page]
        jne     no_function
        call    cell_number
        mov     cx, [page_start]
        shr     cx, 1
        add     cx, ax
        mov     al, CRTC_CURSOR
        jmp     write_crtc_pair

cell_number:                            ; AX, of row DH and column DL
        mov     al, [columns]
        mul     dh
        add     al, dl
        adc     ah, 0
        ret

; AH=03h: DX = page BH's cursor, CX = its shape
get_cursor:
        call    cursor_slot
        mov     ax, [si]
        mov     [bp+caller.dx], ax
        mov     ax, [cursor_shape]
        mov     [bp+caller.cx], ax
        ret

; AH=05h: show page AL
set_page:
        and     ax, 7
        mov     [active_page], al
        mov     bh, al
        mul     word [page_size]
        mov     [page_start], ax
        shr     ax, 1
        xchg    ax, cx
        mov     al, CRTC_START
        call    write_crtc_pair
        call    cursor_slot
        mov     dx, [si]
        jmp     set_cursor

; AH=0Bh: with BH = 0, BL is the border or background; with BH = 1, the palette
set_colours:
        mov     al, [video_colour]
        mov     ah, 1Fh
        test    bh, bh
        jz      .merge
        mov     ah, 20h
        mov     cl, 5
        shl     bl, cl
.merge: xor     bl, al
        and     bl, ah
        xor     al, bl
write_colours:
        mov     [video_colour], al
        mov     dx, [crtc_port]
        add     dl, VIDEO_COLOUR
        out     dx, al
        ret

; AH=0Fh: AL = mode, AH = columns, BH = page
get_mode:
        mov     ax, [video_mode]
        mov     [bp+caller.ax], ax
        mov     al, [active_page]
        mov     [bp+caller.bh], al
        ret

; AH=0Eh: AL at the cursor of the page on show, in colour BL if in graphics
teletype:
        mov     bh, [active_page]
        call    is_control
        je      control_character
        push    bx
        mov     cx, 1
        call    write_character
        pop     bx
advance_cursor:
        call    cursor_slot
        mov     dx, [si]
        inc     dx
        cmp     dl, [columns]
        jb      set_cursor
        mov     dl, 0
line_feed:
        inc     dh
        IF_ROW_EXISTS set_cursor
        mov     dh, LAST_ROW
        call    set_cursor
        mov     ah, 0
        call    in_graphics
        jc      .scroll
        call    read_text_cell          ; the new line takes the colours under the cursor
.scroll:
        mov     bl, bh
        mov     bh, ah
        mov     al, 1
        xor     cx, cx
        mov     dx, -1
        mov     si, 1
        jmp     scroll_page

is_control:                             ; the zero flag if teletype obeys AL instead of showing it
        cmp     al, CR
        jae     .done
        cmp     al, LF
        je      .done
        cmp     al, BACKSPACE
        je      .done
        cmp     al, BELL
.done:  ret

control_character:
        call    cursor_slot
        mov     dx, [si]
        cmp     al, LF
        je      line_feed
        ja      .return
        mov     cx, 150
        cmp     al, BELL
        je      beep
        sub     dl, 1
        jnc     .move
.return:
        mov     dl, 0
.move:  jmp     set_cursor

; AH=13h: CX characters from ES:BP at row DH, column DL of page BH, in colour BL. Bit 0 of AL leaves
; the cursor after them; with bit 1 each is followed by its own colour.
write_string:
        call    cursor_slot
        push    word [si]
        call    set_cursor
        mov     cx, [bp+caller.cx]
        mov     si, [bp+caller.bp]
        jcxz    .end
.next:  call    string_character
        push    cx
        push    si
        call    is_control
        je      .control
        push    bx
        mov     cx, 1
        call    write_cell
        pop     bx
        call    advance_cursor
        jmp     .done
.control:
        call    control_character
.done:  pop     si
        pop     cx
        loop    .next
.end:   pop     dx
        mov     bh, [bp+caller.bh]
        test    byte [bp+caller.al], 1
        jz      set_cursor
        ret

string_character:                       ; AL, and BX = page and colour, from the string at SI
        push    ds
        mov     ds, [bp+caller.es]
        mov     bx, [bp+caller.bx]
        lodsb
        test    byte [bp+caller.al], 2
        jz      .done
        mov     bl, [si]
        inc     si
.done:  pop     ds
        ret
