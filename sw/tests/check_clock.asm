; INT 1Ah's time and date, on the AT and the M24. They are left changed.

%macro CLOCK 1-3                        ; AH [, CX, DX]
        mov     ah, %1
  %if %0 > 1
        mov     cx, %2
        mov     dx, %3
  %endif
        int     1Ah
%endmacro

; The tick count must be at the time of the clock, within a few seconds. This runs before any
; other check has set either.
test_ticks_from_clock:
        CLOCK   02h
        mov     bl, dh
        mov     al, ch
        call    from_bcd
        mov     dl, 60
        mul     dl
        xchg    ax, cx
        call    from_bcd
        add     ax, cx
        mov     dx, 30
        mul     dx
        xchg    ax, bx
        call    from_bcd
        shr     ax, 1
        add     bx, ax                  ; pairs of seconds since midnight
        CLOCK   00h
        xchg    ax, dx
        mov     dx, cx
        mov     cx, 5
.times_32:
        shl     ax, 1
        rcl     dx, 1
        loop    .times_32
        mov     cx, 1165                ; ticks in 64 seconds, less 0.22
        div     cx
        mov     si, ax
        xor     dx, dx
        mov     cx, 5400
        div     cx
        sub     si, ax
        sub     si, bx
        inc     si
        cmp     si, 2
        CHECK   "POST sets the ticks from the clock", be
        ret

from_bcd:                               ; AX, of AL
        mov     ah, al
        and     al, 0Fh
        times 4 shr ah, 1
        aad
        ret

await_midnight:                         ; or gives up, after some seconds
        mov     si, 40
.wait:  hlt
        CLOCK   02h
        jcxz    .done
        dec     si
        jnz     .wait
.done:  ret

test_clock:
        CLOCK   05h, 2024h, 0228h
        CHECK   "1Ah/05h sets the date", nc
        CLOCK   03h, 1234h, 5600h
        CHECK   "1Ah/03h sets the time", nc
        stc
        CLOCK   02h, 0, 0
        CHECK   "1Ah/02h succeeds", nc
        EXPECT  "1Ah/02h: hour and minute", cx, 1234h
        sub     dh, 56h
        cmp     dx, 0100h
        CHECK   "1Ah/02h: the second, or the next", be
        CLOCK   04h, 0, 0
        EXPECT  "1Ah/04h: the year", cx, 2024h
        EXPECT  "1Ah/04h: month and day", dx, 0228h
        call    chip_weekday
        EXPECT  "1Ah/05h: that was a Wednesday", al, 4
        CLOCK   03h, 2359h, 5900h
        call    await_midnight
        CLOCK   04h
        EXPECT  "1Ah: 2024 has a leap day", dx, 0229h
        CLOCK   05h, 1999h, 1231h
        CLOCK   03h, 2359h, 5900h
        call    await_midnight
        CLOCK   04h
        EXPECT  "1Ah: 2000 follows 1999", cx, 2000h
        EXPECT  "1Ah: on 1 January", dx, 0101h
        CLOCK   55h
        CHECK   "1Ah: an unknown function fails", c
        ret
