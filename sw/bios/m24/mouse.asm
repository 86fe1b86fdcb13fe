; The keyboard's mouse behind INT 15h (see mouse.asm), made to look like a PS/2 one. Until a program
; starts it, the keyboard turns its movements into cursor keys. It has one rate, resolution and
; scale, so those settings are only remembered.

FIRST_BUTTON    equ 77h                 ; the codes that we give the left, right and middle buttons
BUTTONS         equ 07h
MOUSE_STARTED   equ 20h                 ; in the first of mouse_settings
MOUSE_SCALED    equ 10h
X_NEGATIVE      equ 10h                 ; in a packet's first byte
Y_NEGATIVE      equ 20h

as_reports:     db 5, M24_MOUSE_REPORTS, FIRST_BUTTON, FIRST_BUTTON + 2, FIRST_BUTTON + 1, 0
; Enter, Del and Esc; left, right, up and down; and eight counts to a key, each way
as_keys:        db 10, M24_MOUSE_KEYS, 1Ch, 53h, 01h, 4Bh, 4Dh, 48h, 50h, 8, 8

mouse_reset:
        mov     word [bp+caller.bx], KEYBOARD_PASSED
mouse_initialise:
        call    mouse_defaults
mouse_stop:
        and     byte [mouse_settings], ~MOUSE_STARTED
        mov     si, as_keys
        jmp     mouse_send
mouse_start:
        or      byte [mouse_settings], MOUSE_STARTED
        mov     si, as_reports
mouse_send:                             ; with interrupts off, or a lamp's command might cut in
        cli
        mov     byte [mouse_bytes], PACKET_MARK
        cs lodsb
        cbw
        xchg    ax, cx
.next:  cs lodsb
        call    keyboard_send
        loop    .next
        jmp     mouse_done

mouse_identify:
        mov     byte [bp+caller.bh], 0
        jmp     mouse_done

mouse_set_rate:
        mov     bx, mouse_rates
        cs xlatb
        mov     [mouse_settings+2], al
        jmp     mouse_done

mouse_set_resolution:
        mov     [mouse_settings+1], al
        jmp     mouse_done

mouse_status_or_scale:
        cmp     al, 1
        jb      .status
        ja      .scaled
        and     byte [mouse_settings], ~MOUSE_SCALED
        jmp     mouse_done
.scaled:
        or      byte [mouse_settings], MOUSE_SCALED
        jmp     mouse_done
.status:
        mov     al, [mouse_bytes]       ; here the left button is bit 2, and the others move down
        and     al, BUTTONS
        shr     al, 1
        jnc     .buttons
        or      al, 04h
.buttons:
        or      al, [mouse_settings]
        mov     [bp+caller.bl], al
        mov     ax, [mouse_settings+1]
        mov     [bp+caller.cl], al
        mov     [bp+caller.dl], ah
mouse_done:
        mov     ah, 0
        ret

; INT 09h offers each byte AL here first. Returns carry, and AL, if it is not the mouse's.
take_mouse_byte:
        mov     bl, [mouse_count]
        mov     bh, 0
        test    bx, bx
        jnz     .movement
        cmp     al, M24_MOUSE_MOVED
        je      .more
        mov     cl, al
        and     cl, ~SCAN_RELEASE & 0FFh
        sub     cl, FIRST_BUTTON
        cmp     cl, 3
        cmc
        jc      .done
        inc     bx
        shl     bl, cl
        or      [mouse_bytes], bl
        test    al, al
        jns     .still
        xor     [mouse_bytes], bl
.still: mov     word [mouse_bytes+1], 0
        jmp     .report
.movement:
        mov     [mouse_bytes+bx], al
        cmp     bl, PACKET_BYTES - 1
        je      .report
.more:  inc     byte [mouse_count]
        jmp     .taken
.report:
        mov     byte [mouse_count], 0
        test    byte [mouse_settings], MOUSE_STARTED
        jz      .taken
        mov     ax, [mouse_bytes+1]
        and     ax, 8080h
        shr     al, 1
        or      al, ah
        times 2 shr al, 1               ; the signs, at X_NEGATIVE and Y_NEGATIVE
        and     byte [mouse_bytes], ~(X_NEGATIVE | Y_NEGATIVE)
        or      [mouse_bytes], al
        call    report_packet
        cli
.taken: clc
.done:  ret

; POST. The keyboard cannot tell whether its mouse is plugged in.
test_mouse:
        or      byte [equipment], HAS_POINTER
mouse_defaults:
        mov     byte [mouse_settings], 0
        mov     word [mouse_settings+1], 100 << 8 | 2
        ret
