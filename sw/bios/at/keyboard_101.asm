; What the 101-key keyboard adds to INT 09h and INT 16h. Anything else goes on to `scan_code`.
;
; Old programs must not meet the new keys. So in the ring a grey cursor key has GREY for its
; character, and a new combination of old keys has NEW_KEY or a scan code above LAST_OLD_CODE.

GREY            equ 0E0h                ; also the prefix of those keys' codes
PAUSE_PREFIX    equ 0E1h
NEW_KEY         equ 0F0h
LAST_OLD_CODE   equ 84h
SCAN_ENTER      equ 1Ch
SCAN_CTRL       equ 1Dh
SCAN_SLASH      equ 35h
SCAN_CENTRE     equ 4Ch
SCAN_SYS_REQ    equ 54h
CTRL_KEYS       equ 05h                 ; left and right, as keys_held gives them
ALT_KEYS        equ 0Ah
RIGHT_KEYS      equ CTRL | ALT

; AH = the code. From here on AL = the key, CH = keyboard_flags as they were, DL = the shift flags.
scan_code_101:
        cmp     ah, PS2_ACK
        je      keyboard_answered
        cmp     ah, PS2_RESEND
        je      keyboard_answered
        mov     bx, keyboard_flags
        mov     ch, [bx]
        or      byte [bx], AFTER_E0
        cmp     ah, GREY
        je      .done
        xor     byte [bx], AFTER_E0
        mov     al, ah
        and     al, ~SCAN_RELEASE & 0FFh
        cmp     ah, PAUSE_PREFIX
        jne     .prefixed
        or      byte [bx], AFTER_E1
.done:  ret
.prefixed:
        test    ch, AFTER_E1
        jz      modifier_101
        cmp     al, SCAN_CTRL           ; Pause sends E1 1D 45 E1 9D C5
        je      .done
        xor     byte [bx], AFTER_E1
        test    byte [held_flags], PAUSED
        jnz     .done
        cmp     ah, SCAN_NUM_LOCK
        jne     .done
        jmp     with_ctrl.pause

; Ctrl and Alt have two keys each, and are up only when both are.
modifier_101:
        mov     dl, CTRL_KEYS
        cmp     al, SCAN_CTRL
        je      .pair
        mov     dl, ALT_KEYS
        cmp     al, SCAN_ALT
        jne     sys_req
.pair:  mov     cl, RIGHT_KEYS
        test    ch, AFTER_E0
        jnz     .side
        mov     bl, held_flags
        not     cl
.side:  and     cl, dl
        or      [bx], cl
        test    ah, ah
        jns     as_83_keys
        xor     [bx], cl
        call    keys_held
        test    al, dl
        jz      as_83_keys
        ret

; Tells INT 15h, AH=85h of a press (AL = 0) and of a release (1), but not of repeats.
sys_req:
        cmp     al, SCAN_SYS_REQ
        jne     key_101
        rol     ah, 1
        sbb     al, al
        xor     al, [held_flags]
        test    al, SYS_REQ
        jnz     .done
        xor     byte [held_flags], SYS_REQ
        mov     al, ah
        and     al, 1
        mov     ah, 85h
        int     15h
.done:  ret

key_101:
        mov     dl, [shift_flags]
        test    ch, AFTER_E0
        jz      .any
        cmp     al, 2Ah                 ; grey keys come wrapped in false shifts
        je      sys_req.done
        cmp     al, 36h
        je      sys_req.done
        or      al, SCAN_RELEASE        ; which marks a grey key in new_keys
.any:   test    ah, ah
        js      as_83_keys
        test    byte [held_flags], PAUSED
        jnz     as_83_keys
        mov     si, new_keys
.look:  cmp     al, [cs:si]
        je      new_key
        add     si, NEW_KEY_BYTES
        cmp     si, new_keys.end
        jb      .look
        test    al, al
        js      grey_key
        test    dl, ALT
        jnz     .alt
        cmp     al, SCAN_CENTRE
        jne     as_83_keys
        test    dl, CTRL
        jnz     as_83_keys
        call    keypad_gives_digits
        jz      .new
        jmp     as_83_keys
.alt:   push    cs
        pop     es
        mov     di, new_with_alt
        mov     cx, new_with_alt.end - new_with_alt
        repne scasb
        jne     as_83_keys
.new:   mov     byte [alt_number], 0
        mov     al, NEW_KEY
        jmp     deliver

new_key:                                ; the row of new_keys at SI
        mov     bx, 7
        test    dl, ALT
        jnz     .take
        mov     bl, 5
        test    dl, CTRL
        jnz     .take
        mov     bl, 3
        test    dl, SHIFTS
        jnz     .take
        mov     bl, 1
.take:  mov     ax, [cs:si+bx]
        jmp     deliver

as_83_keys:
        jmp     scan_code

grey_key:
        test    dl, CTRL
        jnz     .ctrl
        cmp     ah, SCAN_PRINT
        je      key_pressed.print_screen
.cursor:
        cmp     ah, SCAN_HOME
        jb      .done
        cmp     ah, SCAN_DELETE
        ja      .done
        test    dl, ALT
        jz      .no_alt
        add     ah, 97h - SCAN_HOME
        jmp     extended
.ctrl:  cmp     ah, SCAN_PRINT
        je      as_83_keys
        cmp     ah, SCAN_SCROLL_LOCK    ; Break
        je      as_83_keys
        cmp     ah, SCAN_DELETE
        jne     .cursor
        test    dl, ALT
        jnz     as_83_keys
.no_alt:
        test    dl, CTRL
        jz      .insert
        mov     al, ah
        mov     bx, control_keypad - SCAN_HOME
        cs xlatb
        mov     ah, al
.insert:
        cmp     ah, SCAN_INSERT
        jne     .give
        test    byte [held_flags], INSERT
        jnz     .done
        or      byte [held_flags], INSERT
        xor     byte [shift_flags], INSERT
.give:  mov     al, GREY
        jmp     deliver
.done:  ret

NEW_KEY_BYTES   equ 9
%macro KEY 5                            ; its code; what it gives alone, and with Shift, Ctrl and Alt
        db      %1
        dw      %2, %3, %4, %5
%endmacro

new_keys:
        KEY     0Fh, 0F09h, 0F00h, 9400h, 0A500h                        ; Tab
        KEY     56h, 565Ch, 567Ch, 5600h | NO, 5600h | NO               ; the 102nd key
        KEY     57h, 8500h, 8700h, 8900h, 8B00h                         ; F11
        KEY     58h, 8600h, 8800h, 8A00h, 8C00h                         ; F12
        KEY     80h | SCAN_ENTER, 0E00Dh, 0E00Dh, 0E00Ah, 0A600h        ; on the keypad
        KEY     80h | SCAN_SLASH, 0E02Fh, 0E02Fh, 9500h, 0A400h
.end:

new_with_alt:                           ; Esc, Backspace, Enter, punctuation and the keypad's signs
        db      01h, 0Eh, 1Ah, 1Bh, 1Ch, 27h, 28h, 29h, 2Bh, 33h, 34h, 35h, 37h, 4Ah, 4Eh
.end:

; AL = what INT 16h, AH=12h gives in AH: Sys Req, the locks, and each Alt and Ctrl. Changes only AL.
keys_held:
        mov     al, [held_flags]
        and     al, ~(INSERT | PAUSED) & 0FFh
        test    al, SYS_REQ
        jz      .right
        xor     al, 80h | SYS_REQ
.right: xor     al, [keyboard_flags]    ; takes the bits RIGHT_KEYS from there
        and     al, ~RIGHT_KEYS
        xor     al, [keyboard_flags]
        ret

; As first_key, with the key as the caller's function knows it. AH=0 and 1 throw new keys away.
first_key_101:
        call    first_key
        jz      .done
        test    ah, ah                  ; typed as a number
        jz      .found
        test    byte [bp+caller.ah], 10h
        jnz     .new_function
        cmp     ah, GREY
        jne     .not_keypad
        mov     ah, SCAN_ENTER
        cmp     al, '/'
        jne     .found
        mov     ah, SCAN_SLASH
.not_keypad:
        cmp     ah, LAST_OLD_CODE
        ja      .drop
        cmp     al, GREY
        je      .no_character
        cmp     al, NEW_KEY
        jne     .found
.drop:  call    next_slot
        mov     [key_head], bx
        jmp     first_key_101
.new_function:
        cmp     al, NEW_KEY
        jne     .found
.no_character:
        mov     al, 0
.found: cmp     bx, [key_tail]
.done:  ret
