; The picture: twin sets of rings, interfering. A dot's colour is two bits of the square of its
; distance from one centre, exclusive-ored with the same for the other. The CGA draws it at 320 x 200;
; the M24 at 640 x 400, with one bit; any other screen in shades, at one character for 4 x 8 dots.

WIDTH           equ 320
HEIGHT          equ 200
CENTRES_APART   equ 100
SQUARES         equ WIDTH + CENTRES_APART

        section .bss
squares:        resw 2 * SQUARES        ; of the distance across from the right-hand centre
ring_scale:     resw 1                  ; brings the two bits to the top of a word

        section .text

picture_command:
        cmp     word [screen_segment], CGA_SEGMENT
        jne     picture_in_text
        cmp     byte [machine], IS_M24
        je      picture_at_400
        mov     ax, 0004h
        int     10h
        mov     ax, 5
        call    make_squares
        mov     es, [screen_segment]
        mov     cx, HEIGHT / 2
.line:  push    cx
        call    draw_line_pair
        pop     cx
        loop    .line
        mov     dl, 3
        mov     si, .caption
        jmp     caption_picture
.caption:
        db      " CGA, 320 x 200.", 0

caption_picture:                        ; with the text at SI, from column DL
        push    ds
        pop     es
        mov     ah, 02h
        mov     bh, 0
        mov     dh, 23
        int     10h
        call    print_string
        SAY     " A key goes back. "
        call    read_key
        jmp     show_title

make_squares:                           ; times AX
        mov     cx, SQUARES
make_cx_squares:
        mov     [ring_scale], ax
        mov     di, squares
        mov     bx, cx
        shr     bx, 1
        neg     bx
.next:  mov     ax, bx
        call    scaled_square
        stosw
        inc     bx
        loop    .next
        ret

scaled_square:                          ; of AX; changes DX
        imul    ax
        mul     word [ring_scale]
        ret

start_line:                             ; AX lines from the middle: BP for NEXT_DOT, and SI
        mov     dx, 6                   ; a dot is a fifth taller than it is wide
        imul    dx
        mov     bp, 5
        idiv    bp
        call    scaled_square
        xchg    ax, bp
        mov     si, squares
        ret

%macro NEXT_BITS 1                      ; of a dot, at the top of AH, with the centres so far apart
        mov     dx, [si+(%1)*2]
        lodsw
        add     ax, bp
        add     dx, bp
        xor     ah, dh
%endmacro

%macro NEXT_DOT 1                       ; shifts its two bits into this register
        NEXT_BITS CENTRES_APART
        shl     ah, 1
        rcl     %1, 1
        shl     ah, 1
        rcl     %1, 1
%endmacro

line_offset:                            ; AX, of the scan line AX
        shr     ax, 1
        sbb     dx, dx
        and     dx, CGA_ODD_LINES
        mov     ah, CGA_LINE_BYTES
        mul     ah
        add     ax, dx
        ret

draw_line_pair:                         ; the two that are CX from the middle
        mov     ax, HEIGHT / 2
        sub     ax, cx
        call    line_offset
        xchg    ax, di
        mov     ax, HEIGHT / 2 - 1
        add     ax, cx
        call    line_offset
        sub     ax, di
        xchg    ax, bx
        xchg    ax, cx
        call    start_line
        mov     ch, CGA_LINE_BYTES
.byte:
%rep 4
        NEXT_DOT cl
%endrep
        mov     al, cl
        mov     [es:bx+di], al
        stosb
        dec     ch
        jnz     .byte
        ret

picture_at_400:
        mov     ax, MODE_400
        int     10h
        mov     ax, 5
        mov     cx, 2 * SQUARES
        call    make_cx_squares
        mov     es, [screen_segment]
        mov     cx, HEIGHT
.line:  push    cx
        call    draw_fine_pair
        pop     cx
        loop    .line
        mov     dl, 23
        mov     si, .caption
        jmp     caption_picture
.caption:
        db      " M24, 640 x 400.", 0

fine_line_offset:                       ; AX, of the scan line AX
        mov     dx, ax
        and     dx, 3
        times 3 ror dx, 1               ; times BANK_BYTES
        times 2 shr ax, 1
        mov     ah, CGA_LINE_BYTES
        mul     ah
        add     ax, dx
        ret

draw_fine_pair:                         ; the two lines that are CX from the middle
        mov     ax, HEIGHT
        sub     ax, cx
        call    fine_line_offset
        xchg    ax, di
        mov     ax, HEIGHT - 1
        add     ax, cx
        call    fine_line_offset
        sub     ax, di
        xchg    ax, bx
        xchg    ax, cx
        call    start_line
        mov     ch, CGA_LINE_BYTES
.byte:
%rep 8
        NEXT_BITS 2 * CENTRES_APART
        shl     ah, 1
        rcl     cl, 1
%endrep
        mov     al, cl
        mov     [es:bx+di], al
        stosb
        dec     ch
        jnz     .byte
        ret

picture_in_text:
        mov     ax, 3
        call    make_squares
        mov     di, line
        mov     ax, -11 * 8
.row:   push    ax
        call    start_line
        mov     cx, 79
.cell:  xor     bx, bx
        NEXT_DOT bl
        add     si, 3 * 2
        mov     al, [.shades+bx]
        stosb
        loop    .cell
        call    show_line
        pop     ax
        add     ax, 8
        cmp     ax, 11 * 8
        jle     .row
        ret
.shades:
        CP437   " ░▒█"
