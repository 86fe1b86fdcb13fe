; INT 16h and INT 09h. Scan codes are fed in through the hook that INT 09h offers, INT 15h, AH=4Fh.

NO_KEY          equ 0FFFFh

take_key:                               ; AX, or NO_KEY
        mov     ah, 01h
        int     16h
        mov     ax, NO_KEY
        jz      .done
        mov     ah, 00h
        int     16h
.done:  ret

test_key_buffer:
        call    take_key
        cmp     ax, NO_KEY
        jne     test_key_buffer
        mov     cx, 1E60h
.fill:  inc     cx
        mov     ah, 05h
        int     16h
        test    al, al
        jz      .fill
        EXPECT  "16h/05h: the ring holds 15 keys", cx, 1E61h + 15
        mov     ah, 01h
        int     16h
        CHECK   "16h/01h sees a key", nz
        EXPECT  "16h/01h sees the oldest", ax, 1E61h
        mov     dx, 1E60h
.drain: inc     dx
        call    take_key
        cmp     ax, dx
        je      .drain
        EXPECT  "16h/00h gives them in order", dx, cx
        EXPECT  "16h/01h: then there is none", ax, NO_KEY
        ret

fed_code:       db 0
HANDLER feed_code
        cmp     byte [cs:fed_code], 0
        je      .real                   ; such as the keyboard's answer to a command for its lamps
        mov     al, 0
        xchg    al, [cs:fed_code]
.real:  stc
        retf    2

%macro TYPING 2+                        ; the key that must come of these scan codes
        db      %2, 0
        dw      %1
%endmacro

typings:
        TYPING  1E61h, 1Eh, 9Eh                                 ; a
        TYPING  1E41h, 2Ah, 1Eh, 9Eh, 0AAh                      ; Shift-a
        TYPING  0340h, 36h, 03h, 0B6h                           ; @
        TYPING  352Fh, 35h                                      ; /
        TYPING  3920h, 39h                                      ; space
        TYPING  0F00h, 2Ah, 0Fh, 0AAh                           ; Shift-Tab
        TYPING  2E03h, 1Dh, 2Eh, 9Dh                            ; Ctrl-c
        TYPING  1C0Ah, 1Dh, 1Ch, 9Dh                            ; Ctrl-Enter
        TYPING  NO_KEY, 1Dh, 02h, 9Dh                           ; Ctrl-1
        TYPING  2D00h, 38h, 2Dh, 0B8h                           ; Alt-x
        TYPING  8300h, 38h, 0Dh, 0B8h                           ; Alt-=
        TYPING  00FFh, 38h, 50h, 4Ch, 4Ch, 0B8h                 ; Alt-255
        TYPING  3B00h, 3Bh                                      ; F1
        TYPING  5D00h, 2Ah, 44h, 0AAh                           ; Shift-F10
        TYPING  5E00h, 1Dh, 3Bh, 9Dh                            ; Ctrl-F1
        TYPING  7100h, 38h, 44h, 0B8h                           ; Alt-F10
        TYPING  4800h, 48h                                      ; up
        TYPING  4A2Dh, 4Ah                                      ; the keypad's minus
        TYPING  4838h, 2Ah, 48h, 0AAh                           ; Shift-up
        TYPING  7300h, 1Dh, 4Bh, 9Dh                            ; Ctrl-left
        TYPING  5230h, 45h, 0C5h, 52h, 0D2h                     ; Num Lock, 0
        TYPING  5300h, 2Ah, 53h, 0AAh, 45h, 0C5h                ; Shift-Del, Num Lock off
        TYPING  1051h, 3Ah, 3Ah, 0BAh, 10h                      ; Caps Lock, repeating; q
        TYPING  0231h, 02h                                      ; it leaves 1 alone
        TYPING  1071h, 2Ah, 10h, 0AAh, 3Ah, 0BAh                ; Shift undoes it
        TYPING  0000h, 1Eh, 1Dh, 46h, 0C6h, 9Dh                 ; Ctrl-Break drops the a
        TYPING  5200h, 52h, 0D2h                                ; Ins
.end:

test_scan_codes:
        HOOK    15h, feed_code
        HOOK    1Bh, count_call
        mov     word [calls], 0
        mov     si, typings
.code:  lodsb
        test    al, al
        jz      .typed
        mov     [fed_code], al
        int     09h
%ifidn MACHINE, at
        call    await_keyboard
%endif
        jmp     .code
.typed: lodsw
        xchg    ax, dx
        call    take_key
        EXPECT  "09h: scan codes give the right key", ax, dx
        cmp     si, typings.end
        jb      .code
        EXPECT  "09h: Ctrl-Break calls INT 1Bh", word [calls], 1
        mov     ah, 02h
        int     16h
        EXPECT  "16h/02h: only Insert is left on", al, INSERT
        UNHOOK  1Bh, count_call
        UNHOOK  15h, feed_code
        ret
