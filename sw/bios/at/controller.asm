; The 8042, and POST's test of it.

controller_test: db POST_CONTROLLER, "8042 keyboard controller", 0

; These change no register. They wait until the 8042 has room, but not for ever.
kbc_command:                            ; AL
        call    kbc_await_room
        out     KBC_STATUS, al
        ret
kbc_set_mode:                           ; AL: the command byte
        push    ax
        mov     al, KBC_WRITE_MODE
        call    kbc_command
        pop     ax
kbc_write:                              ; AL
        call    kbc_await_room
        out     KBC_DATA, al
        ret

kbc_await_room:
        push    ax
        push    cx
        xor     cx, cx
.poll:  in      al, KBC_STATUS
        test    al, KBC_INPUT_FULL
        POLL_WHILE nz, .poll
        pop     cx
        pop     ax
        ret

kbc_ask:                                ; AL = the answer to the command AL, with IRQ1 masked
        call    kbc_command
kbc_read:                               ; AL = the next byte, or FFh if none comes
        xor     cx, cx
.poll:  in      al, KBC_STATUS
        test    al, KBC_OUTPUT_FULL
        POLL_WHILE z, .poll
        mov     al, 0FFh
        jz      keyboard_take.done
keyboard_take:
        in      al, KBC_DATA
.done:  ret

; Tests the 8042, and tells the keyboard to reset. Its AAh comes much later, for test_keyboard.
keyboard_release:
        BEGIN_TEST controller_test
        mov     al, KBC_MODE_NO_KEYBOARD | KBC_MODE_NO_MOUSE
        call    kbc_set_mode
        mov     cx, 2                   ; for a byte that was on its way
        call    delay
        call    keyboard_take
        mov     al, KBC_SELF_TEST
        call    kbc_ask
        cmp     al, KBC_PASSED
        jne     fatal
        mov     byte [keyboard_flags], HAS_101
        mov     al, KBC_MODE_RUN | KBC_MODE_NO_MOUSE
        call    kbc_set_mode
        mov     al, PS2_RESET
        call    kbc_write
.answer:
        call    kbc_read                ; older bytes may come first
        cmp     al, PS2_ACK
        jb      .answer
        ret
