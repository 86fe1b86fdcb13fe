; INT 09h turns the scan codes of the 83-key keyboard into keys. Bit 7 of a code marks a release.

SCAN_RELEASE    equ 80h
SCAN_1          equ 02h
SCAN_EQUALS     equ 0Dh
SCAN_PRINT      equ 37h
SCAN_ALT        equ 38h
SCAN_SPACE      equ 39h
SCAN_F1         equ 3Bh
SCAN_NUM_LOCK   equ 45h
SCAN_SCROLL_LOCK equ 46h
SCAN_HOME       equ 47h                 ; the first key of the keypad
SCAN_INSERT     equ 52h
SCAN_DELETE     equ 53h                 ; and the last
SCAN_OVERRUN    equ 0FFh
SHIFTS          equ LEFT_SHIFT | RIGHT_SHIFT
NO              equ 0FFh                ; in the tables: this key gives nothing

        ENTER_SERVICE
        cli
        call    keyboard_take
%ifdef MOUSE_IN_KEYBOARD
        call    take_mouse_byte
        jnc     .end_interrupt
%endif
        mov     ah, 4Fh                 ; a program may change the code, or swallow it
        stc
        int     15h
        mov     ah, al
.end_interrupt:
        OUTB    PIC_COMMAND, PIC_EOI    ; interrupts stay off until the ring is in order
        jnc     .done
%ifdef HAS_101_KEYS
        call    scan_code_101
%else
        call    scan_code
%endif
%ifdef HAS_LAMPS
        call    update_lamps
%endif
.done:  jmp     leave_service

modifiers:
        ENTRY   2Ah, LEFT_SHIFT
        ENTRY   36h, RIGHT_SHIFT
        ENTRY   1Dh, CTRL
        ENTRY   SCAN_ALT, ALT
        ENTRY   3Ah, CAPS_LOCK
        ENTRY   SCAN_NUM_LOCK, NUM_LOCK
        ENTRY   SCAN_SCROLL_LOCK, SCROLL_LOCK
        ENTRY   SCAN_INSERT, INSERT
        END_OF_TABLE

; AH = the code. From here on DL = the shift flags, and CL = the key's own flag if it has one.
scan_code:
        cmp     ah, SCAN_OVERRUN
        je      complain
        mov     dl, [shift_flags]
        mov     dh, ah
        and     ah, ~SCAN_RELEASE & 0FFh
        mov     si, modifiers
        call    find_entry
        mov     cx, si
        jnc     .modifier
        test    dh, dh
        jns     key_pressed
        ret
.modifier:
        test    dh, dh
        js      modifier_released
        cmp     cl, SCROLL_LOCK
        jae     lock_pressed
        or      [shift_flags], cl
        ret

modifier_released:
        not     cl
        cmp     cl, ~SCROLL_LOCK & 0FFh
        ja      .shift
        and     [held_flags], cl
        ret
.shift: and     [shift_flags], cl
        cmp     ah, SCAN_ALT
        jne     .done
        xor     ax, ax                  ; a number typed on the keypad with Alt down is a character
        xchg    al, [alt_number]
        test    al, al
        jnz     deliver
.done:  ret

lock_pressed:
        test    dl, CTRL
        jnz     key_pressed
        cmp     ah, SCAN_INSERT
        jne     .toggle
        test    dl, ALT
        jnz     key_pressed
        call    keypad_gives_digits
        jnz     key_pressed
.toggle:
        test    [held_flags], cl        ; a key that repeats toggles only once
        jnz     .done
        or      [held_flags], cl
        xor     [shift_flags], cl
        cmp     ah, SCAN_INSERT
        je      key_pressed
.done:  ret

keypad_gives_digits:                    ; not zero if so: Shift reverses Num Lock
        mov     al, dl
        test    al, SHIFTS
        jz      .test
        not     al
.test:  test    al, NUM_LOCK
        ret

key_pressed:
        test    byte [held_flags], PAUSED
        jz      .running
        cmp     ah, SCAN_NUM_LOCK
        je      ignore
        and     byte [held_flags], ~PAUSED
        ret
.running:
        mov     bl, ah
        mov     bh, 0
        dec     bx
        cmp     bx, SCAN_DELETE
        jae     ignore
        test    dl, ALT
        jnz     with_alt
        test    dl, CTRL
        jnz     with_ctrl
        cmp     ah, SCAN_HOME
        jae     keypad
        cmp     ah, SCAN_F1
        jae     .function_key
        mov     al, [cs:plain_keys+bx]
        test    dl, SHIFTS
        jz      .caps
        cmp     ah, SCAN_PRINT
        je      .print_screen
        mov     al, [cs:shifted_keys+bx]
.caps:  test    dl, CAPS_LOCK
        jz      deliver
        call    is_letter
        jnc     deliver
        xor     al, 'a' - 'A'
        jmp     deliver
.function_key:
        test    dl, SHIFTS
        jz      extended
        add     ah, 54h - SCAN_F1
        jmp     extended
.print_screen:
        int     05h
ignore: ret

is_letter:                              ; carry if the key number BX is one
        push    ax
        mov     al, [cs:plain_keys+bx]
        sub     al, 'a'
        cmp     al, 26
        pop     ax
        ret

keypad:
        call    keypad_gives_digits
        mov     al, [cs:keypad_keys+bx-(SCAN_HOME-1)]
        jnz     deliver
        cmp     al, '.'                 ; plus and minus are the same either way
        jb      deliver
        cmp     al, '5'
        je      ignore
extended:                               ; a key with no character
        mov     al, 0
deliver:
        cmp     al, NO
        jne     .store
        test    ah, ah                  ; but Alt-255 is a character
        jnz     ignore
.store: call    store_key
        jnc     ignore
complain:
        sti
        mov     cx, 30
        jmp     beep

with_ctrl:
        cmp     ah, SCAN_SCROLL_LOCK
        je      .break
        cmp     ah, SCAN_NUM_LOCK
        je      .pause
        ja      .keypad
        cmp     ah, SCAN_F1
        jae     .function_key
        cmp     ah, SCAN_PRINT
        je      .print
        mov     al, [cs:control_keys+bx]
        jmp     deliver
.print: mov     ah, 72h
        jmp     extended
.function_key:
        add     ah, 5Eh - SCAN_F1
        jmp     extended
.keypad:
        mov     ah, [cs:control_keypad+bx-(SCAN_HOME-1)]
        cmp     ah, NO
        jne     extended
        ret
.break: mov     ax, [key_tail]
        mov     [key_head], ax
        mov     byte [break_flag], BREAK_PRESSED
        int     1Bh
        cli
        xor     ax, ax
        jmp     deliver
.pause: or      byte [held_flags], PAUSED
        cmp     word [crtc_port], CGA_CRTC
        jne     .wait
        call    show_picture            ; it may have been hidden for a scroll
.wait:  sti
        test    byte [held_flags], PAUSED
        jnz     .wait
        ret

with_alt:
        cmp     ah, SCAN_HOME
        jae     .keypad
        mov     byte [alt_number], 0
        mov     al, ' '
        cmp     ah, SCAN_SPACE
        je      deliver
        cmp     ah, SCAN_NUM_LOCK
        jae     ignore
        cmp     ah, SCAN_F1
        jae     .function_key
        call    is_letter
        jc      extended
        sub     ah, SCAN_1
        cmp     ah, SCAN_EQUALS - SCAN_1
        ja      ignore
        add     ah, 78h
        jmp     extended
.function_key:
        add     ah, 68h - SCAN_F1
        jmp     extended
.keypad:
        cmp     ah, SCAN_DELETE
        je      .delete
        mov     cl, [cs:keypad_keys+bx-(SCAN_HOME-1)]
        sub     cl, '0'
        jc      .done
        mov     al, 10
        mul     byte [alt_number]
        add     al, cl
        mov     [alt_number], al
.done:  ret
.delete:
        test    dl, CTRL
        jz      .done
        mov     word [reset_flag], WARM_START
        jmp     reset_entry
