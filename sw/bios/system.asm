; The small services: the timer's tick, the time of day, equipment, memory size and INT 15h.

TICKS_A_DAY     equ 1800B0h

; INT 08h
timer_interrupt:
        push    ax
        push    dx
        push    ds
        mov     ds, [cs:data_segment]
%ifdef HAS_FAST_TIMER
        call    tick_is_spare
        jc      .motor
%endif
        add     word [ticks], 1
        adc     word [ticks+2], 0
        cmp     word [ticks], TICKS_A_DAY & 0FFFFh
        jne     .motor
        cmp     word [ticks+2], TICKS_A_DAY >> 16
        jne     .motor
        xor     ax, ax
        mov     [ticks], ax
        mov     [ticks+2], ax
        mov     byte [past_midnight], 1
.motor: dec     byte [motor_ticks]
        jnz     .user
        and     byte [motor_status], 0F0h
        mov     dx, FDC_DOR
        OUTB    dx, DOR_DMA_IRQ | DOR_RUN
.user:  sti
        int     1Ch
        cli
        OUTB    PIC_COMMAND, PIC_EOI
        pop     ds
        pop     dx
        pop     ax
        iret

; INT 1Ah. AH=0 gives the ticks since midnight in CX:DX, and AL = 1 once after midnight has passed.
; AH=1 sets them. The rest is for a clock chip, and returns carry if there is none.
time_service:
        ENTER_SERVICE
        or      byte [bp+caller.flags], CARRY_FLAG
        cmp     ah, 1
%ifdef HAS_CLOCK
        ja      clock_service
%else
        ja      leave_service
%endif
        cli
        mov     al, 0
        xchg    al, [past_midnight]
        je      .set
        mov     [bp+caller.al], al
        mov     dx, [ticks]
        mov     cx, [ticks+2]
        mov     [bp+caller.dx], dx
        mov     [bp+caller.cx], cx
.set:   mov     [ticks], dx
        mov     [ticks+2], cx
        and     byte [bp+caller.flags], ~CARRY_FLAG
        jmp     leave_service

; An IRQ that nobody has asked for is masked, so that it does not come again. A spurious IRQ7 has
; no bit in service, and gets no EOI.
stray_interrupt:
        push    ax
        push    ds
        mov     ds, [cs:data_segment]
        OUTB    PIC_COMMAND, PIC_READ_ISR
        in      al, PIC_COMMAND
        mov     ah, al
        neg     ah
        and     ah, al                  ; the one of highest priority
        OUTB    PIC_COMMAND, PIC_READ_IRR
        mov     byte [stray_irq], 0FFh
%ifdef HAS_SECOND_PIC
        cmp     ah, IRQ_CASCADE
        jne     .first_pic
        call    mask_second_stray
        jmp     .done
.first_pic:
%endif
        test    ah, ~(IRQ_TIMER | IRQ_KEYBOARD) & 0FFh
        jz      .done
        mov     [stray_irq], ah
        in      al, PIC_MASK
        or      al, ah
        out     PIC_MASK, al
        OUTB    PIC_COMMAND, PIC_EOI
.done:  pop     ds
        pop     ax
        iret

equipment_service:                      ; INT 11h
        push    ds
        mov     ds, [cs:data_segment]
        mov     ax, [equipment]
        pop     ds
        iret

memory_size_service:                    ; INT 12h
        push    ds
        mov     ds, [cs:data_segment]
        mov     ax, [memory_kb]
        pop     ds
        iret

NO_SUCH_FUNCTION equ 86h

; INT 15h. The carry of an unknown function is also the answer to AH=4Fh: use the key as it is.
system_service:
        ENTER_SERVICE
%ifdef HAS_CASSETTE
        cmp     ah, 3
        jbe     cassette_service
%endif
%ifdef SYSTEM_FUNCTIONS
        mov     si, SYSTEM_FUNCTIONS
        call    find_entry
        mov     ah, NO_SUCH_FUNCTION
        jc      leave_with_status
        jmp     si
%else
        cmp     ah, 0C0h
        mov     ah, NO_SUCH_FUNCTION
        jne     leave_with_status
%endif
get_configuration:                      ; AH=C0h
        mov     word [bp+caller.bx], configuration
        mov     [bp+caller.es], cs
        mov     ah, 0
        jmp     leave_with_status
