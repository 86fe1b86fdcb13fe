; The 8041, and the keyboard's lamps.

controller_test: db POST_CONTROLLER, "8041 keyboard controller", 0

; Takes the answer to the test that chipset_switches asked of the 8041. The keyboard's AAh waits
; behind it, for test_keyboard.
keyboard_release:
        BEGIN_TEST controller_test
        mov     dx, KBC_STATUS
        mov     ah, KBC_OUTPUT_FULL
        mov     bl, 1
        call    wait_for_bits
        jc      fatal
        call    keyboard_take
        cmp     al, KEYBOARD_PASSED
        jne     fatal
        ret

keyboard_take:
        in      al, KBC_DATA
        ret

; Sends AL to the keyboard, which takes a byte every 2 ms. Changes no register.
keyboard_send:
        push    cx
        push    ax
        mov     cx, 10 * REFRESHES_A_MS
.poll:  in      al, KBC_STATUS
        test    al, KBC_INPUT_FULL
        POLL_WHILE nz, .poll
        pop     ax
        out     KBC_DATA, al
        pop     cx
        ret

; Makes the lamps show the shift flags, which programs change too. Changes no register.
update_lamps:
        pushf
        push    ax
        cli
        mov     ax, CAPS_LOCK << 8 | M24_CAPS_LAMP
        call    .lamp
        mov     ax, NUM_LOCK << 8 | M24_NUM_LAMP
        call    .lamp
        pop     ax
        popf
        ret
.lamp:  push    ax
        mov     al, [shift_flags]
        xor     al, [m24_lamps]
        test    al, ah
        pop     ax
        jz      .done
        xor     [m24_lamps], ah
        test    [m24_lamps], ah
        jz      .send
        or      al, M24_LAMP_ON
.send:  push    ax
        mov     al, M24_LAMPS
        call    keyboard_send
        pop     ax
        jmp     keyboard_send
.done:  ret
