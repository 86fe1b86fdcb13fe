; The MC146818 behind INT 1Ah (see clock.asm), which here has an alarm too:
;
;   AH=6  call INT 4Ah each day at CH, CL, DH; carry if an alarm is set already     AH=7  cancel it

clock_functions:
        CLOCK_FUNCTION 02h, get_time
        CLOCK_FUNCTION 03h, set_time
        CLOCK_FUNCTION 04h, get_date
        CLOCK_FUNCTION 05h, set_date
        CLOCK_FUNCTION 06h, set_alarm
        CLOCK_FUNCTION 07h, cancel_alarm
        END_OF_TABLE

; Where CH, CL, DH and DL are kept
time_places:    db RTC_HOUR, RTC_MINUTE, RTC_SECOND, RTC_B
date_places:    db CMOS_CENTURY, RTC_YEAR, RTC_MONTH, RTC_DAY
alarm_places:   db RTC_HOUR + 1, RTC_MINUTE + 1, RTC_SECOND + 1

; Returns with interrupts off, when UIP is low: for 244 us no update will hide the time and the alarm.
await_clock:
        push    cx
        mov     cx, LOOPS_A_MS          ; passes: several times what an update lasts
.wait:  sti
        mov     al, RTC_A
        cli
        call    cmos_read
        test    al, RTC_UIP
        loopnz  .wait
        jnz     abandon_clock
        pop     cx
        ret

read_clock:                             ; CH, CL, DH and DL from the places at CS:SI
        call    await_clock
        call    .pair
        mov     cx, dx
.pair:  call    .byte
.byte:  cs lodsb
        call    cmos_read
        mov     dh, dl
        mov     dl, al
        ret

abandon_clock:
        stc
        jmp     abandon

write_clock:                            ; CH, CL and DH to the places at CS:SI
        mov     ah, ch
        call    write_place
        mov     ah, cl
        call    write_place
        mov     ah, dh
write_place:
        cs lodsb
        jmp     cmos_write

get_time:
        mov     si, time_places
        call    read_clock
        and     dl, RTC_DSE
        jmp     answer_cx_dx

; The chip knows no century, so the byte that holds it may be blank, or a century behind.
get_date:
        mov     si, date_places
        call    read_clock
        cmp     ch, 20h
        je      .known
        cmp     cl, 80h
        mov     ch, 19h
        jae     .known
        mov     ch, 20h
.known: jmp     answer_cx_dx

set_time:
        call    hold_clock
        mov     si, time_places
        call    write_clock
        mov     ax, ~(RTC_SET | RTC_DSE) << 8 & 0FFFFh | RTC_DSE
        and     al, dl
        jmp     change_register_b

set_date:
        call    hold_clock
        mov     si, date_places
        call    write_clock
        mov     ah, dl
        call    write_place
        call    binary_date
        call    weekday
        mov     ah, al
        mov     al, RTC_WEEKDAY
        call    cmos_write
        mov     ah, RTC_SET
        jmp     clear_in_register_b

set_alarm:
        mov     al, RTC_B
        call    cmos_read
        test    al, RTC_AIE
        jnz     abandon_clock
        call    await_clock
        mov     si, alarm_places
        call    write_clock
        mov     al, RTC_C               ; an earlier alarm's flag may still stand
        call    cmos_read
        mov     al, RTC_AIE
enable_clock_interrupt:                 ; AL, in register B
        call    set_in_register_b
        mov     ah, IRQ2_CLOCK
        jmp     unmask_second

cancel_alarm:
        mov     ah, RTC_AIE
clear_in_register_b:                    ; the bits AH
        not     ah
        mov     al, 0
        jmp     change_register_b
hold_clock:
        mov     al, RTC_SET
set_in_register_b:                      ; the bits AL
        mov     ah, 0FFh
change_register_b:                      ; keeps the bits AH and adds AL; changes only AX; no carry
        push    bx
        xchg    ax, bx
        mov     al, RTC_B
        call    cmos_read
        and     al, bh
        or      al, bl
        mov     ah, al
        mov     al, RTC_B
        pop     bx
        jmp     cmos_write

clock_runs:                             ; if so, the periodic flag is up again in a millisecond
        call    .flag
        mov     cx, 2
        call    delay
.flag:  mov     al, RTC_C
        call    cmos_read
        test    al, RTC_PIE
        ret

; INT 70h
clock_interrupt:
        ENTER_SERVICE
        cli
        mov     al, RTC_B
        call    cmos_read
        mov     bl, al
        mov     al, RTC_C
        call    cmos_read
        and     bl, al
        call    end_second_interrupt
        test    bl, RTC_PIE
        jz      .alarm
        call    count_wait
.alarm: test    bl, RTC_AIE
        jz      .done
        sti
        int     4Ah
.done:  jmp     leave_service
