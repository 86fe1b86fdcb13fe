; The AT's own services: the CMOS RAM, the alarm, waits, the second 8259 and the 101-key keyboard.

read_cmos:                              ; AL, of byte AL
        cli
        out     CMOS_ADDRESS, al
        in      al, CMOS_DATA
        sti
        ret

%macro EXPECT_CMOS 3
        mov     al, %2
        call    read_cmos
        EXPECT  %1, al, %3
%endmacro

chip_weekday:
        mov     al, RTC_WEEKDAY
        jmp     read_cmos

test_cmos:
        xor     dx, dx
        mov     bl, CMOS_FLOPPIES
.add:   mov     al, bl
        call    read_cmos
        mov     ah, 0
        add     dx, ax
        inc     bx
        cmp     bl, CMOS_CHECKSUM
        jb      .add
        EXPECT_CMOS "CMOS: the checksum's high byte", CMOS_CHECKSUM, dh
        EXPECT_CMOS "CMOS: its low byte", CMOS_CHECKSUM + 1, dl
        EXPECT_CMOS "CMOS: two 1.44 MB drives", CMOS_FLOPPIES, 44h
        int     12h
        xchg    ax, dx
        EXPECT_CMOS "CMOS: the size of memory", CMOS_MEMORY, dl
        int     11h
        xchg    ax, dx
        EXPECT_CMOS "CMOS: the equipment", CMOS_EQUIPMENT, dl
        mov     ax, 88FFh
        int     15h
        EXPECT  "15h/88h: no extended memory", ax, 0
        mov     ah, 0C0h
        int     15h
        EXPECT  "15h/C0h: two 8259s and a clock", byte [es:bx+5], 70h
        mov     ah, 0C1h
        int     15h
        CHECK   "15h/C1h: no extended data area", c
        ret

test_alarm:
        HOOK    4Ah, count_call
        mov     word [calls], 0
        CLOCK   03h, 2359h, 5901h
        CLOCK   06h, 0, 0
        CHECK   "1Ah/06h sets an alarm", nc
        CLOCK   06h, 0101h, 0
        CHECK   "1Ah/06h refuses a second", c
        call    await_midnight
        EXPECT  "1Ah/03h and 02h: summer time", dl, 1
        EXPECT  "70h calls INT 4Ah, once", word [calls], 1
        CLOCK   07h
        EXPECT_CMOS "1Ah/07h cancels it", RTC_B, RTC_24_HOURS | RTC_DSE
        CLOCK   03h, 0, 0
        UNHOOK  4Ah, count_call
        ret

; Times something of under 54 ms by counter 2, with the speaker off.
start_stopwatch:                        ; changes only AL
        in      al, PPI_B
        and     al, ~PB_SPEAKER
        or      al, PB_GATE2
        out     PPI_B, al
        OUTB    PIT_CONTROL, PIT_SELECT2 | PIT_WORD | PIT_ONCE
        OUTB    PIT_COUNTER2, 0
        out     PIT_COUNTER2, al
        ret

read_stopwatch:                         ; AX = the timer's clocks since then
        OUTB    PIT_CONTROL, PIT_SELECT2 | PIT_LATCH
        in      al, PIT_COUNTER2
        mov     ah, al
        in      al, PIT_COUNTER2
        xchg    al, ah
        neg     ax
        ret

%macro EXPECT_MS 3                      ; name, at least, at most
        call    read_stopwatch
        sub     ax, %2 * PIT_HZ / 1000
        cmp     ax, (%3 - %2) * PIT_HZ / 1000
        CHECK   %1, be
%endmacro

event:  db      0

%macro TIMER 2                          ; AX, microseconds
        mov     ax, %1
        mov     bx, event
        mov     cx, %2 >> 16
        mov     dx, %2 & 0FFFFh
        int     15h
%endmacro

test_waits:
        call    start_stopwatch
        TIMER   8600h, 20000
        CHECK   "15h/86h succeeds", nc
        EXPECT_MS "15h/86h waits 20 ms", 20, 24
        call    start_stopwatch
        TIMER   8300h, 10000
        EXPECT  "15h/83h returns at once", byte [event], 0
        TIMER   8600h, 1000
        CHECK   "15h/86h finds the timer in use", c
        xor     cx, cx
.wait:  cmp     byte [event], 80h
        loopne  .wait
        EXPECT_MS "15h/83h sets the byte in 10 ms", 10, 14
        mov     byte [event], 0
        TIMER   8300h, 2000
        TIMER   8301h, 0
        TIMER   8600h, 5000
        EXPECT  "15h/8301h cancels", byte [event], 0
        EXPECT_CMOS "15h: the periodic interrupt is off", RTC_B, RTC_24_HOURS
        ret

; Gives the byte AH to the system as if the keyboard had sent it.
inject: OUTB    KBC_STATUS, KBC_AS_KEYBOARD
.taken: in      al, KBC_STATUS
        test    al, KBC_INPUT_FULL
        jnz     .taken
        OUTB    KBC_DATA, ah
        ret

test_second_pic:
        HOOK    0Ah, count_call
        mov     word [calls], 0
        int     71h
        EXPECT  "71h goes on to INT 0Ah", word [calls], 1
        UNHOOK  0Ah, count_call

        POINT_ES 0                      ; IRQ8, sent where an IRQ10 that nobody wants would go
        push    word [es:VECTOR(70h)]
        push    word [es:VECTOR(72h)]
        pop     word [es:VECTOR(70h)]
        TIMER   8300h, 1000
        mov     cx, 1000
        loop    $
        pop     word [es:VECTOR(70h)]
        in      al, PIC2_MASK
        test    al, IRQ2_CLOCK
        CHECK   "a stray IRQ8 is masked", nz
        in      al, PIC_MASK
        test    al, IRQ_CASCADE
        CHECK   "but not the cascade", z
        TIMER   8301h, 0
        mov     al, RTC_C
        jmp     read_cmos

await_keyboard:                         ; until it has acknowledged any command; changes no register
        push    es
        push    cx
        POINT_ES BDA
        xor     cx, cx
.wait:  test    byte [es:keyboard_lamps], KEYBOARD_BUSY
        loopnz  .wait
        pop     cx
        pop     es
        ret

type_codes:                             ; those at SI, up to a zero, through the 8042
        lodsb
        test    al, al
        jz      .done
        mov     ah, al
        call    inject
.read:  in      al, KBC_STATUS
        test    al, KBC_INPUT_FULL | KBC_OUTPUT_FULL
        jnz     .read
        call    await_keyboard
        jmp     type_codes
.done:  ret

%macro TYPING_101 3+                    ; what AH=10h gives, what AH=00h gives, scan codes
        db      %3, 0
        dw      %1, %2
%endmacro

typings_101:
        TYPING_101 1E61h, 1E61h, 1Eh, 9Eh                               ; a
        TYPING_101 48E0h, 4800h, 0E0h, 48h, 0E0h, 0C8h                  ; grey up
        TYPING_101 47E0h, 4700h, 0E0h, 2Ah, 0E0h, 47h, 0E0h, 0AAh       ; grey Home, falsely shifted
        TYPING_101 73E0h, 7300h, 0E0h, 1Dh, 0E0h, 4Bh, 0E0h, 9Dh        ; right Ctrl, grey left
        TYPING_101 8DE0h, NO_KEY, 1Dh, 0E0h, 48h, 9Dh                   ; Ctrl, grey up
        TYPING_101 0A300h, NO_KEY, 38h, 0E0h, 53h, 0B8h                 ; Alt, grey Del
        TYPING_101 0E00Dh, 1C0Dh, 0E0h, 1Ch                             ; the keypad's Enter
        TYPING_101 0E02Fh, 352Fh, 0E0h, 35h                             ; and its /
        TYPING_101 8500h, NO_KEY, 57h, 0D7h                             ; F11
        TYPING_101 8800h, NO_KEY, 36h, 58h, 0B6h                        ; Shift-F12
        TYPING_101 4C00h, NO_KEY, 4Ch                                   ; the keypad's centre
        TYPING_101 0100h, NO_KEY, 38h, 01h, 0B8h                        ; Alt-Esc
        TYPING_101 9400h, NO_KEY, 1Dh, 0Fh, 9Dh                         ; Ctrl-Tab
        TYPING_101 2E03h, 2E03h, 1Dh, 0E0h, 1Dh, 9Dh, 2Eh, 0E0h, 9Dh    ; one Ctrl of two is let go
        TYPING_101 00E0h, 00E0h, 38h, 50h, 50h, 4Bh, 0B8h               ; Alt-224
        TYPING_101 52E0h, 5200h, 0E0h, 52h, 0E0h, 0D2h                  ; grey Ins
        TYPING_101 NO_KEY, NO_KEY, 0E0h, 5Bh, 0E0h, 0DBh                ; a later keyboard's key
.end:

right_alt_down: db 0E0h, 38h, 1Dh, 54h, 0
right_alt_up:   db 0E0h, 0B8h, 9Dh, 0D4h, 0

test_101_keys:
        mov     si, typings_101
.next:  push    si
        call    type_codes
        mov     dx, NO_KEY
        mov     ah, 11h
        int     16h
        jz      .none
        mov     ah, 10h
        int     16h
        xchg    ax, dx
.none:  EXPECT  "16h/10h gives the right key", dx, [si]
        pop     si
        call    type_codes
        call    take_key
        EXPECT  "16h/00h gives the older form", ax, [si+2]
        add     si, 4
        cmp     si, typings_101.end
        jb      .next
        mov     si, right_alt_down
        call    type_codes
        mov     ah, 12h
        int     16h
        EXPECT  "16h/12h: Sys Req, right Alt, left Ctrl", ax, 8900h | INSERT | ALT | CTRL
        call    type_codes
        mov     ah, 12h
        int     16h
        EXPECT  "16h/12h: all let go", ax, INSERT
        ret

pause_key:      db 0E1h, 1Dh, 45h, 0E1h, 9Dh, 0C5h, 0

HANDLER end_pause                       ; on a timer tick
        push    ax
        push    es
        POINT_ES BDA
        test    byte [es:held_flags], PAUSED
        jz      .done
        inc     word [cs:calls]
        mov     ah, 1Eh
        call    inject
.done:  pop     es
        pop     ax
        iret

test_pause:
        HOOK    1Ch, end_pause
        mov     word [calls], 0
        mov     si, pause_key
        call    type_codes
        EXPECT  "09h: Pause waits for a key", word [calls], 1
        call    take_key
        EXPECT  "09h: which is not passed on", ax, NO_KEY
        mov     ah, 02h
        int     16h
        test    al, CTRL | NUM_LOCK
        CHECK   "09h: Pause is neither Ctrl nor Num Lock", z
        UNHOOK  1Ch, end_pause
        ret

acknowledgements: db 0
HANDLER count_acknowledgements
        cmp     ax, 4F00h | PS2_ACK
        jne     .other
        inc     byte [cs:acknowledgements]
.other: stc
        retf    2

test_lamps:
        HOOK    15h, count_acknowledgements
        POINT_ES BDA
        mov     byte [es:shift_flags], CAPS_LOCK | SCROLL_LOCK
        call    take_key
        call    await_keyboard
        EXPECT  "16h lights the lamps", byte [es:keyboard_lamps], 05h
        EXPECT  "the keyboard takes both bytes", byte [acknowledgements], 2
        mov     ax, 0305h
        mov     bx, 010Ch
        int     16h
        EXPECT  "16h/03h sends two more", byte [acknowledgements], 4
        mov     byte [es:shift_flags], 0
        call    take_key
        call    await_keyboard
        UNHOOK  15h, count_acknowledgements
        ret
