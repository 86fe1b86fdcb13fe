; INT 10h, AH=04h: AH = 1 if the pen's switch is closed and it has seen the beam; then DH and DL are
; the row and column, CH the scan line and BX the dot.
read_light_pen:
        mov     byte [bp+caller.ah], 0
        mov     dx, [crtc_port]
        add     dl, VIDEO_STATUS
        in      al, dx
        test    al, STATUS_PEN_OPEN
        jnz     .rearm
        test    al, STATUS_PEN_SEEN
        jz      .done
        sub     dl, VIDEO_STATUS
        mov     ax, CRTC_LIGHT_PEN
        call    .read
        mov     ch, al
        mov     al, CRTC_LIGHT_PEN + 1
        call    .read
        mov     ah, ch
        mov     cx, [page_start]
        shr     cx, 1
        add     cx, PEN_DELAY
        sub     ax, cx
        jnc     .place
        xor     ax, ax
.place: call    pen_position
        inc     byte [bp+caller.ah]
.rearm: mov     dx, [crtc_port]
        add     dl, VIDEO_PEN_CLEAR
        out     dx, al
.done:  ret
.read:  out     dx, al
        inc     dx
        in      al, dx
        dec     dx
        ret

PEN_DELAY       equ 3                   ; characters by which the 6845 leads the pen's pulse

pen_position:                           ; of the 6845's address AX
        mov     cl, 3
        call    in_graphics
        jc      .graphics
        div     byte [columns]
        mov     dh, al
        shl     al, cl
        jmp     .column
.graphics:
        mov     dl, CGA_LINE_BYTES / 2  ; the 6845 counts words, and pairs of lines
        div     dl
        shl     al, 1
        mov     dh, al
        shr     dh, cl
        cmp     byte [video_mode], MODE_640
%ifdef HAS_400_LINES                    ; where CH is half the scan line
        jb      .column
        cmp     byte [video_mode], MODE_400_SMALL
        jne     .wide
        mov     dh, al
        times 2 shr dh, 1
.wide:
%else
        jne     .column
%endif
        shl     ah, 1
.column:
        mov     [bp+caller.ch], al
        mov     dl, ah
        mov     [bp+caller.dx], dx
        mov     dh, 0
        shl     dx, cl
        mov     [bp+caller.bx], dx
        ret
