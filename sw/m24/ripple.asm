; For the M24: a ripple with its hidden lines removed, at 640 x 400, and then a pointer that follows
; the mouse. The left button draws.
        cpu     8086
        org     100h

%include "m24_ports.inc"

WIDTH           equ 640
HEIGHT          equ 400
LINE_BYTES      equ WIDTH / 8
SCREEN          equ 0B800h
LIGHT_CYAN      equ 0Bh
LEFT_BUTTON     equ 01h

RADIUS          equ 255                 ; so that its square is a word
WAVELENGTH      equ 92
CENTRE_Y        equ 222
SLICE           equ 8                   ; from one curve to the next; half of that on the screen

POINTER_LINES   equ 16

%macro PRINT_AT 3+                      ; row, column, text
        mov     dx, %1 << 8 | %2
        call    print_at
        db      %3, 0
%endmacro

start:  push    cs
        pop     ds
        cld
        mov     ax, MODE_400
        int     10h
        mov     ah, 0Bh
        mov     bx, LIGHT_CYAN
        int     10h
        mov     ax, SCREEN
        mov     es, ax

        PRINT_AT 1, 3, "Olivetti M24"
        PRINT_AT 1, 68, "640 x 400"
        call    draw_frame
        call    draw_ripple
        call    start_mouse
        PRINT_AT 23, 3, "The left button draws"

.show:  cli
        mov     byte [mouse_moved], 0
        mov     bx, [mouse_x]
        mov     dx, [mouse_y]
        mov     al, [mouse_buttons]
        sti
        test    al, LEFT_BUTTON
        jz      .pen_up
        call    plot
.pen_up:
        call    print_position
        call    flip_pointer
.wait:  cmp     byte [mouse_moved], 0
        je      .wait
        call    flip_pointer
        jmp     .show

; ---- Dots

find_dot:                               ; ES:DI and CL = the byte and dot of column BX in line DX
        mov     di, dx
        and     di, 3
        times 3 ror di, 1               ; times BANK_BYTES
        mov     ax, dx
        times 2 shr ax, 1
        mov     ah, LINE_BYTES
        mul     ah
        add     di, ax
        mov     ax, bx
        times 3 shr ax, 1
        add     di, ax
        mov     cl, bl
        and     cl, 7
        ret

plot:   call    find_dot                ; changes AX, CL and DI
        mov     al, 80h
        shr     al, cl
        or      [es:di], al
        ret

draw_frame:
        mov     bx, WIDTH - 1
.across:
        xor     dx, dx
        call    plot
        mov     dx, HEIGHT - 1
        call    plot
        dec     bx
        jnz     .across
.down:  xor     bx, bx
        call    plot
        mov     bx, WIDTH - 1
        call    plot
        dec     dx
        jns     .down
        ret

; ---- The ripple: curves from front to back, each from the middle outwards. A dot is hidden
; unless it lies above all that has been drawn in its column.

draw_ripple:
        mov     bp, RADIUS / SLICE * SLICE
.curve: mov     ax, bp
        imul    bp
        mov     [squared], ax
        xor     si, si
        call    surface_line
.column:
        push    dx                      ; where the last column left off
        call    surface_line
        pop     ax
        push    dx
        call    draw_column
        pop     dx
        mov     ax, si
        inc     si
        add     ax, si                  ; from one square to the next
        add     [squared], ax
        jc      .next
        cmp     word [squared], RADIUS * RADIUS
        jbe     .column
.next:  sub     bp, SLICE
        cmp     bp, -RADIUS
        jg      .curve
        ret

surface_line:                           ; DX = the screen's line for the curve at depth BP
        mov     bx, [squared]
        times 2 shr bx, 1
        mov     al, [heights+bx]
        cbw
        mov     dx, bp
        sar     dx, 1
        sub     dx, ax
        add     dx, CENTRE_Y
        ret

draw_column:                            ; at SI from the middle, from beside line AX to line DX
        cmp     ax, dx
        je      .ordered
        jb      .falls
        dec     ax
        jmp     .ordered
.falls: inc     ax
        xchg    ax, dx
.ordered:                               ; now from DX down to AX
        mov     bx, si
        shl     bx, 1
        cmp     dx, [horizon+bx]
        jae     .done
        inc     ax
        cmp     ax, [horizon+bx]
        jb      .whole
        mov     ax, [horizon+bx]
.whole: mov     [horizon+bx], dx
        mov     [end_line], ax
.dot:   lea     bx, [si+WIDTH/2]
        call    plot
        neg     bx
        add     bx, WIDTH - 1
        call    plot
        inc     dx
        cmp     dx, [end_line]
        jb      .dot
.done:  ret

; ---- The mouse

start_mouse:
        push    es
        push    cs
        pop     es
        mov     bx, on_report
        mov     ax, 0C207h
        int     15h
        pop     es
        mov     bh, 1
        mov     ax, 0C200h
        int     15h
        ret

%macro MOVE_WITHIN 2                    ; a coordinate goes by AX, and stays from 0 to %2
        add     ax, [cs:%1]
        jns     %%not_below
        xor     ax, ax
%%not_below:
        cmp     ax, %2
        jbe     %%not_above
        mov     ax, %2
%%not_above:
        mov     [cs:%1], ax
%endmacro

on_report:                              ; the BIOS has pushed the buttons, x, y and 0
        push    bp
        mov     bp, sp
        push    ax
        mov     al, [bp+12]
        mov     [cs:mouse_buttons], al
        mov     al, [bp+10]
        cbw
        MOVE_WITHIN mouse_x, WIDTH - 16
        mov     al, [bp+8]
        cbw
        neg     ax
        MOVE_WITHIN mouse_y, HEIGHT - POINTER_LINES
        mov     byte [cs:mouse_moved], 1
        pop     ax
        pop     bp
        retf

flip_pointer:                           ; with its tip at column BX in line DX, which it keeps
        push    dx
        mov     si, pointer
.line:  call    find_dot
        mov     ah, [si]
        mov     al, 0
        shr     ax, cl
        xchg    al, ah
        xor     [es:di], ax
        inc     dx
        inc     si
        cmp     si, pointer + POINTER_LINES
        jb      .line
        pop     dx
        ret

; ---- Text

print_position:                         ; of column BX and line DX, which it keeps
        push    dx
        push    bx
        push    dx
        push    bx
        PRINT_AT 23, 64, "Mouse"
        pop     ax
        call    print_number
        pop     ax
        call    print_number
        pop     bx
        pop     dx
        ret

print_number:                           ; a space and the three digits of AX
        mov     cl, 100
        div     cl
        push    ax
        mov     al, ' '
        call    print_character
        pop     ax
        call    .digit
        mov     al, ah
        aam
        xchg    al, ah
        call    .digit
        mov     al, ah
.digit: add     al, '0'
print_character:
        push    ax
        mov     ah, 0Eh
        mov     bx, 1
        int     10h
        pop     ax
        ret

print_at:                               ; at row DH and column DL, the string that follows the call
        mov     ah, 02h
        mov     bh, 0
        int     10h
        pop     si
.next:  lodsb
        test    al, al
        jz      .done
        call    print_character
        jmp     .next
.done:  jmp     si

mouse_x:        dw WIDTH - 120
mouse_y:        dw 80
mouse_buttons:  db 0
mouse_moved:    db 0
squared:        dw 0                    ; the distance from the centre
end_line:       dw 0
horizon:        times RADIUS + 1 dw HEIGHT

pointer:        db 80h, 0C0h, 0E0h, 0F0h, 0F8h, 0FCh, 0FEh, 0FFh
                db 0FFh, 0F8h, 0D8h, 8Ch, 0Ch, 06h, 06h, 00h

; The surface, by a quarter of the squared distance: a cosine that dies away, with shallow troughs.
; The assembler has only whole numbers, so r is in eighths of a dot, and the cosine is Bhaskara's
; quotient of two parabolas.
heights:
%assign turn WAVELENGTH * 8
%assign r 0
%rep RADIUS * 8 + 1
  %assign angle (r + turn / 4) % (turn / 2) - turn / 4
  %assign cosine 4096 * (turn * turn - 16 * angle * angle) / (turn * turn + 4 * angle * angle)
  %assign height (cosine * 127 * 5000 / (5000 + r * r / 64) + 2048) / 4096
  %if (r + turn / 4) % turn >= turn / 2
    %assign height -(height * 2 / 3)
  %endif
        times r * r / 256 + 1 - ($ - heights) db height
  %assign r r + 1
%endrep
