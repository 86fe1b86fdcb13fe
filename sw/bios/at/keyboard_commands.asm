; Commands to the keyboard. Nothing waits for an acknowledgement: INT 09h gets it, and sends the
; byte that is to follow.

LAMPS           equ 07h
NO_BYTE         equ 0FFh

; INT 16h, AX=0305h: BH = the delay, 0-3 for 250 ms to 1 s; BL = the rate, 0-1Fh for 30 to 2 a second
set_repeat_rate:
        cmp     al, 05h
        jne     .done
        test    bx, ~031Fh
        jnz     .done
        mov     cl, 5
        shl     bh, cl
        or      bh, bl
        call    await_keyboard
        cli
        mov     ah, bh
        mov     al, PS2_RATE
        call    start_command
        sti
        call    await_keyboard
.done:  jmp     leave_service

await_keyboard:
        mov     cx, 20 * LOOPS_A_MS
.poll:  test    byte [keyboard_lamps], KEYBOARD_BUSY
        loopnz  .poll
        and     byte [keyboard_lamps], ~KEYBOARD_BUSY
        ret

; Makes the lamps show the shift flags, which programs change too. Changes no register.
update_lamps:
        pushf
        push    ax
        cli
        mov     ah, [shift_flags]
        times 4 shr ah, 1
        and     ah, LAMPS
        mov     al, [keyboard_lamps]
        test    al, KEYBOARD_BUSY       ; then INT 09h comes back here
        jnz     .done
        and     al, LAMPS
        xor     al, ah
        jz      .done
        xor     [keyboard_lamps], al
        mov     al, PS2_LAMPS
        call    start_command
.done:  pop     ax
        popf
        ret

start_command:                          ; AL, and then AH
        mov     [keyboard_command], ax
        and     byte [keyboard_lamps], LAMPS
        or      byte [keyboard_lamps], KEYBOARD_BUSY
        jmp     kbc_write

; AH = PS2_ACK or PS2_RESEND. A byte is sent twice at most: with no keyboard it is always refused.
keyboard_answered:
        test    byte [keyboard_lamps], KEYBOARD_BUSY
        jz      .done
        cmp     ah, PS2_ACK
        mov     ax, [keyboard_command]
        jne     .again
        mov     al, NO_BYTE
        xchg    al, ah
        cmp     al, NO_BYTE
        jne     start_command
.ended: and     byte [keyboard_lamps], ~KEYBOARD_BUSY
.done:  ret
.again: xor     byte [keyboard_lamps], KEYBOARD_RESENT
        test    byte [keyboard_lamps], KEYBOARD_RESENT
        jnz     kbc_write
        or      byte [keyboard_lamps], KEYBOARD_ERROR
        jmp     .ended
