; The AT's INT 15h. Waits are timed by the clock chip's periodic interrupt.

PERIOD_US       equ 1000000 / 1024

system_functions:
        ENTRY   80h, no_objection       ; hooks for a multitasker: open, close, end of a program,
        ENTRY   81h, no_objection       ; Sys Req, a device is busy, and it is ready again
        ENTRY   82h, no_objection
        ENTRY   85h, no_objection
        ENTRY   90h, no_objection
        ENTRY   91h, no_objection
        ENTRY   83h, event_wait
        ENTRY   86h, plain_wait
        ENTRY   88h, extended_memory
        ENTRY   0C0h, get_configuration
        ENTRY   0C2h, mouse_service
        END_OF_TABLE

extended_memory:                        ; AH=88h: AX = the KB above 1 MB, which an 8086 cannot have
        mov     byte [bp+caller.al], 0
no_objection:
        mov     ah, 0
        jmp     leave_with_status

; AH=83h: with AL = 0, sets bit 7 of the byte at ES:BX after CX:DX microseconds. AL = 1 cancels that.
event_wait:
        cli
        test    al, al
        jnz     .cancel
        call    start_wait
        jmp     no_objection
.cancel:
        call    stop_wait
        jmp     no_objection

; AH=86h: returns after CX:DX microseconds.
plain_wait:
        cli
        push    ds
        pop     es
        mov     bx, wait_flags
        call    start_wait
        sti
.wait:  test    byte [wait_flags], WAITING
        jnz     .wait
        jmp     no_objection

; There is one timer: if it is in use, the service fails.
start_wait:
        test    byte [wait_flags], WAITING
        jz      .free
        mov     sp, bp
        mov     ah, 83h
        jmp     leave_with_status
.free:  add     dx, PERIOD_US           ; the first interrupt may come at once
        adc     cx, 0
        sbb     cx, 0
        mov     [wait_time], dx
        mov     [wait_time+2], cx
        mov     [wait_address], bx
        mov     [wait_address+2], es
        mov     byte [wait_flags], WAITING
        mov     al, RTC_PIE
        jmp     enable_clock_interrupt

count_wait:                             ; on each periodic interrupt; keeps BX
        test    byte [wait_flags], WAITING
        jz      .done
        sub     word [wait_time], PERIOD_US
        sbb     word [wait_time+2], 0
        jc      .over
.done:  ret
.over:  les     di, [wait_address]
        or      byte [es:di], WAIT_OVER
stop_wait:
        and     byte [wait_flags], ~WAITING
        mov     ah, RTC_PIE
        jmp     clear_in_register_b
