; INT 15h, AH=C2h, on the AT and the M24. It asks for a hand on the mouse, and skips that part if
; none comes.

%macro MOUSE 1-2 0                      ; AL [, BH]
        mov     ax, 0C200h | %1
        mov     bx, %2 << 8
        int     15h
%endmacro

HAND_TICKS      equ 20
mouse_x:        dw 0
mouse_y:        dw 0
mouse_buttons:  db 0                    ; all that have been down
mouse_faults:   db 0                    ; a sign bit that disagrees with its number

take_packet:
        push    bp
        mov     bp, sp
        push    ax
        push    bx
        mov     bl, [bp+12]
        or      [cs:mouse_buttons], bl
        mov     al, [bp+10]
        cbw
        add     [cs:mouse_x], ax
        and     ah, 10h
        xor     bl, ah
        mov     al, [bp+8]
        cbw
        add     [cs:mouse_y], ax
        and     ah, 20h
        xor     bl, ah
        and     bl, 30h
        or      [cs:mouse_faults], bl
        pop     bx
        pop     ax
        pop     bp
        retf

test_mouse:
        int     11h
        test    al, HAS_POINTER
        CHECK   "11h has a mouse", nz
        MOUSE   8
        EXPECT  "15h/C208h is no function", ah, 1
        MOUSE   2, 7
        EXPECT  "15h/C202h refuses a rate", ah, 2
        MOUSE   0, 1
        CHECK   "15h/C200h needs a handler", c
        EXPECT  "15h/C200h says so", ah, 5
        MOUSE   1, 0FFh
        EXPECT  "15h/C201h resets", bx, 00AAh
        MOUSE   4, 0FFh
        EXPECT  "15h/C204h: a plain mouse", bh, 0
        MOUSE   2, 2
        MOUSE   3, 1
        MOUSE   6, 2
        MOUSE   6, 0
        EXPECT  "15h/C206h: scaled, and stopped", bl, 10h
        EXPECT  "15h/C206h: the resolution", cl, 1
        EXPECT  "15h/C206h: the rate", dl, 40
        MOUSE   5, 3
        CHECK   "15h/C205h initialises", nc
        MOUSE   6, 0
        EXPECT  "15h/C205h: back to 100 a second", dl, 100
        mov     ax, 0C207h
        mov     bx, take_packet
        int     15h
        MOUSE   0, 1
        CHECK   "15h/C200h starts", nc

        VIDEO   0003h
        SAY     "Move the mouse 30 right and 20 down, with the left button"
        mov     cx, HAND_TICKS
        HOOK    1Ch, count_call
.wait:  call    wait_for_tick
        cmp     word [mouse_y], -20
        loopne  .wait
        call    wait_for_tick
        UNHOOK  1Ch, count_call
        MOUSE   0, 0
        CHECK   "15h/C200h stops", nc
        cmp     byte [mouse_buttons], 0
        jne     .moved
        SKIP    "15h/C207h: the mouse was not moved"
        ret
.moved: EXPECT  "15h/C207h: right is positive", word [mouse_x], 30
        EXPECT  "15h/C207h: down is negative", word [mouse_y], -20
        and     byte [mouse_buttons], 0Fh
        EXPECT  "15h/C207h: the left button", byte [mouse_buttons], 09h
        EXPECT  "15h/C207h: the signs", byte [mouse_faults], 0
        call    take_key
        EXPECT  "the mouse types no keys", ax, NO_KEY
        ret
