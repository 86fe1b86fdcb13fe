; The MM58174 behind INT 1Ah (see clock.asm), with the M24's own functions too, in binary:
;
;   AH=FEh  get, AH=FFh  set: BX = days since 1 January 1984, CH = hour, CL = minute, DH = second,
;   DL = hundredths
;
; The chip counts no years. Its interval register keeps the year modulo 16, and the day of the week
; tells which such year it is: a date falls one day earlier in the week every 16 years. That gives
; 1984 to 2095.

YEARS           equ 7 * 16

clock_functions:
        CLOCK_FUNCTION 02h, get_time
        CLOCK_FUNCTION 03h, set_time
        CLOCK_FUNCTION 04h, get_date
        CLOCK_FUNCTION 05h, set_date
        CLOCK_FUNCTION 0FEh, get_both
        CLOCK_FUNCTION 0FFh, set_both
        END_OF_TABLE

; AL = the digit in port DX. The first read after the clock has moved gives Fh. Changes only AL.
read_digit:
        push    cx
        mov     cx, 4
.again: in      al, dx
        not     al
        and     al, 0Fh
        loopz   .again
        xor     al, 0Fh
        pop     cx
        ret

read_pair:                              ; AX = the number in the ports AL and AL + 1; changes only AX
        push    dx
        cbw
        xchg    ax, dx
        inc     dx
        call    read_digit
        mov     ah, al
        dec     dx
        call    read_digit
        aad
        pop     dx
        ret

read_port:                              ; AL = the digit in port AL; changes only AX
        push    dx
        cbw
        xchg    ax, dx
        call    read_digit
        pop     dx
        ret

write_pair:                             ; the number AH to the ports AL and AL + 1; changes only AX
        push    dx
        mov     dl, al
        mov     dh, 0
        mov     al, ah
        aam
        out     dx, al
        inc     dx
        OUTB    dx, ah
        pop     dx
        ret

%macro READ 3                           ; to, with, port
        mov     al, %3
        call    %2
        mov     %1, al
%endmacro

%macro WRITE_PAIR 2
        mov     al, %1
        mov     ah, %2
        call    write_pair
%endmacro

; All that the chip knows, of one moment: SI = hour and minute, DI = second and tenths; CL = year,
; DH = month and DL = day.
read_clock:
        READ    bl, read_port, CLOCK_TENTHS
        READ    bh, read_pair, CLOCK_SECOND
        mov     di, bx
        READ    ch, read_pair, CLOCK_HOUR
        READ    cl, read_pair, CLOCK_MINUTE
        mov     si, cx
        call    note_new_year
        READ    dh, read_pair, CLOCK_MONTH
        READ    dl, read_pair, CLOCK_DAY
        READ    cl, read_port, CLOCK_INTERVAL
        READ    ch, read_port, CLOCK_WEEKDAY
        mov     al, CLOCK_SECOND
        call    read_pair
        cmp     al, bh
        jne     read_clock
        sti
.year:  call    weekday
        cmp     al, ch
        je      .done
        cmp     cl, YEARS - 16
        jae     .done
        add     cl, 16
        jmp     .year
.done:  ret

; On each timer tick. The timer runs faster than the PC's, so a tick in 176 must not be counted, and
; this returns carry. That is also often enough to look for the New Year.
tick_is_spare:
        add     word [tick_fraction], (TIMER_HZ - PIT_HZ) * 65536 / TIMER_HZ
        jnc     .done
        call    note_new_year
        stc
.done:  ret

note_new_year:                          ; the month's tens fall only then; changes only AX
        mov     al, CLOCK_MONTH + 1
        call    read_port
        cmp     al, [month_tens]
        mov     [month_tens], al
        jae     .done
        mov     al, CLOCK_INTERVAL
        call    read_port
        inc     ax
        out     CLOCK_INTERVAL, al
.done:  ret

to_bcd:                                 ; both halves of AX
        call    .half
.half:  push    cx
        mov     ch, ah
        aam
        mov     cl, 4
        shl     ah, cl
        or      ah, al
        mov     al, ch
        pop     cx
        ret

get_time:
        call    read_clock
        xchg    ax, di
        mov     al, 0
        xchg    ax, dx
        xchg    ax, si
        jmp     answer_in_bcd

get_date:
        call    read_clock
        mov     ax, EPOCH
        mov     ch, 0
        add     ax, cx
        mov     cl, 100
        div     cl
        xchg    al, ah
answer_in_bcd:                          ; AX and DX
        call    to_bcd
        xchg    ax, cx
        xchg    ax, dx
        call    to_bcd
        xchg    ax, dx
        jmp     answer_cx_dx

get_both:
        call    read_clock
        call    day_number
        mov     [bp+caller.bx], ax
        mov     cx, si
        mov     dx, di
        mov     al, 10
        mul     dl
        mov     dl, al
        jmp     answer_cx_dx

set_time:
        xchg    cx, dx
        call    binary_dx
        xchg    cx, dx
        call    binary_dx
; The seconds cannot be written, but stopping clears them, and in test mode 3,072 pass each second.
write_time:
        OUTB    CLOCK_RUN, 0
        WRITE_PAIR CLOCK_MINUTE, cl
        WRITE_PAIR CLOCK_HOUR, ch
        OUTB    CLOCK_TEST, CLOCK_RACES
        OUTB    CLOCK_RUN, 1
        mov     cx, 40 * REFRESHES_A_MS
.race:  mov     al, CLOCK_SECOND
        call    read_pair
        cmp     al, dh
        POLL_WHILE nz, .race
        OUTB    CLOCK_TEST, 0
        clc
        ret

set_date:
        cmp     cx, 1984h
        jb      refuse_date
        cmp     cx, 2095h
        ja      refuse_date
        call    binary_date
write_date:
        WRITE_PAIR CLOCK_DAY, dl
        WRITE_PAIR CLOCK_MONTH, dh
        mov     [month_tens], al
        call    weekday
        out     CLOCK_WEEKDAY, al
        OUTB    CLOCK_INTERVAL, cl
        and     cl, 3
        mov     al, CLOCK_LEAP_YEAR
        shr     al, cl
        out     CLOCK_LEAP, al
        clc
        ret

refuse_date:
        stc
        ret

; Takes the last year, and then the last month, that begins on or before the day BX.
set_both:
        cmp     bx, YEARS * 365 + YEARS / 4
        jae     refuse_date
        call    write_time
        mov     cl, YEARS
        mov     dx, 1 << 8 | 1
.year:  dec     cl
        call    day_number
        cmp     ax, bx
        ja      .year
        mov     dh, 12 + 1
.month: dec     dh
        call    day_number
        cmp     ax, bx
        ja      .month
        sub     bx, ax
        add     dl, bl
        jmp     write_date

; POST starts the clock early, so that clock_runs need not wait for it to move.
start_clock:
        OUTB    CLOCK_TEST, 0
        OUTB    CLOCK_RUN, 1
        call    note_new_year
        call    seconds_and_tenths
        mov     [first_tenths], al
        ret

clock_runs:
        mov     cx, 120 * REFRESHES_A_MS
.poll:  call    seconds_and_tenths
        cmp     al, [first_tenths]
        POLL_WHILE z, .poll
        ret

seconds_and_tenths:                     ; AL, of which the seconds are only the units
        mov     al, CLOCK_TENTHS
        jmp     read_pair
