; INT 1Ah for a clock chip, and POST's test of the chip, which also sets the tick count from it.
;
;   AH=2  get, AH=3  set the time: CH = hour, CL = minute, DH = second, DL = 1 for summer time
;   AH=4  get, AH=5  set the date: CH = century, CL = year, DH = month, DL = day
;
; The numbers are BCD. The chip's file has clock_functions, which get the caller's registers with
; interrupts off and return carry if they fail, and clock_runs, which returns the zero flag if not.

clock_service:
        mov     si, clock_functions
        dec     ah                      ; see CLOCK_FUNCTION
        call    find_entry
        jc      leave_service
        cli
        call    si
        jc      leave_service
        and     byte [bp+caller.flags], ~CARRY_FLAG
        jmp     leave_service

answer_cx_dx:
        mov     [bp+caller.cx], cx
        mov     [bp+caller.dx], dx
        clc
        ret

test_clock:
        OUTB    POST_PORT, POST_CLOCK
        SAY     "Clock      "
        call    clock_runs
        jnz     .read
        mov     al, POST_CLOCK
        call    post_failed
        SAY     "it stands still", NEWLINE
        ret
.read:  mov     ah, 04h
        int     1Ah
        mov     bx, cx
        mov     si, dx
        sub     dx, 0101h
        cmp     dh, 12h
        jae     .unset
        cmp     dl, 31h
        jae     .unset
        mov     ah, 02h
        int     1Ah
        cmp     ch, 24h
        jae     .unset
        cmp     cl, 60h
        jae     .unset
        cmp     dh, 60h
        jb      .report
.unset: SAY     "was not set: "
        mov     ah, 03h
        xor     cx, cx
        xor     dx, dx
        int     1Ah
        mov     bx, 1984h
        mov     si, 0101h
        xchg    bx, cx
        xchg    si, dx
        mov     ah, 05h
        int     1Ah
        xchg    bx, cx
        xchg    si, dx
.report:
        xchg    ax, bx
        call    print_word
        xchg    ax, si
        mov     bl, '-'
        call    .pair
        SAY     " "
        mov     al, ch
        call    print_byte
        mov     ah, cl
        mov     al, dh
        mov     bl, ':'
        call    .pair
        SAY     NEWLINE
        jmp     set_ticks
.pair:  call    .half                   ; AH and then AL, each after the character BL
.half:  xchg    ax, bx
        call    print_char
        xchg    ax, bx
        xchg    al, ah
        jmp     print_byte

; From the time in CH, CL and DH. A day has TICKS_A_DAY: 19663 for each 1080 seconds.
set_ticks:
        mov     al, dh
        call    from_bcd
        xchg    ax, bx
        mov     dx, cx
        call    binary_dx
        mov     al, 60
        mul     dh
        mov     dh, 0
        add     ax, dx
        mov     dl, 60
        mul     dx
        add     ax, bx
        adc     dx, 0
        mov     cx, 24 * 60 * 60 / 80
        div     cx
        mov     bx, TICKS_A_DAY / 80
        push    ax
        xchg    ax, dx
        mul     bx
        div     cx
        inc     ax                      ; rounded up, or DOS would show the second before
        xchg    ax, cx
        pop     ax
        mul     bx
        add     cx, ax
        adc     dx, 0
        xchg    cx, dx
        mov     ah, 01h
        int     1Ah
        ret
