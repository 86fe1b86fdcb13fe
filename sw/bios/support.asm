; Routines that every part of the BIOS uses.

data_segment:
        dw      BDA

; Ends a service with the status in AH, and the carry flag set unless that is zero.
leave_with_status:
        mov     [bp+caller.ah], ah
        and     byte [bp+caller.flags], ~CARRY_FLAG
        test    ah, ah
        jz      leave_service
        or      byte [bp+caller.flags], CARRY_FLAG
leave_service:
        pop     ax
        pop     bx
        pop     cx
        pop     dx
        pop     si
        pop     di
        pop     bp
        pop     ds
        pop     es
        iret

; Gives up, with the status in AH, however deep the calls are: it returns from the routine that the
; service, or `attempt`, called.
abandon:
        lea     sp, [bp-2]
        ret

attempt:                                ; calls SI
        push    bp
        mov     bp, sp
        call    si
        pop     bp
        ret

; Looks for AH in the table of ENTRYs at CS:SI. Returns its word in SI, or carry.
find_entry:
        cmp     byte [cs:si], 0FFh
        je      .absent
        add     si, 3
        cmp     [cs:si-3], ah
        jne     find_entry
        mov     si, [cs:si-2]
        ret
.absent:
        stc
        ret

%ifndef TIMED_BY_REFRESH
; Waits CX milliseconds. It counts clocks, because programs take the timer over. Changes only CX.
delay:
        jcxz    .done
.ms:    push    cx
        mov     cx, LOOPS_A_MS
        loop    $
        pop     cx
        loop    .ms
.done:  ret
%endif

; Waits about BL seconds (0 is 256) for all the bits AH of port DX to be high.
; Returns the port's value in AL, and carry if they never were. Changes only AL.
wait_for_bits:
        push    bx
        push    cx
        xor     cx, cx
.poll:  in      al, dx
        mov     bh, al
        and     bh, ah
        cmp     bh, ah
        je      .done
%ifdef TIMED_BY_REFRESH
        call    count_refreshes
%endif
        loop    .poll
        dec     bl
        jnz     .poll
        stc
.done:  pop     cx
        pop     bx
        ret

BEEP_COUNT      equ PIT_HZ / 880

; Sounds the speaker for CX milliseconds. Changes only AL and CX.
beep:
        OUTB    PIT_CONTROL, PIT_SELECT2 | PIT_WORD | PIT_SQUARE
        OUTB    PIT_COUNTER2, BEEP_COUNT & 0FFh
        OUTB    PIT_COUNTER2, BEEP_COUNT >> 8
        in      al, PPI_B
        or      al, PB_GATE2 | PB_SPEAKER
        out     PPI_B, al
        call    delay
        in      al, PPI_B
        and     al, ~(PB_GATE2 | PB_SPEAKER)
        out     PPI_B, al
        ret

; Points the vector at offset DI of segment 0 at CS:AX, and DI at the next one. ES becomes 0.
set_vector:
        push    ax
        xor     ax, ax
        mov     es, ax
        pop     ax
        stosw
        mov     [es:di], cs
        scasw
        ret

; Clears the bits AH in the interrupt mask.
unmask:
        not     ah
        in      al, PIC_MASK
        and     al, ah
        out     PIC_MASK, al
        ret

; The print routines change no register.

print_inline:                           ; the text that follows the call; see SAY
        push    bp
        mov     bp, sp
        xchg    si, [bp+2]
        push    ax
.next:  cs lodsb
        test    al, al
        jz      .done
        call    print_char
        jmp     .next
.done:  pop     ax
        xchg    si, [bp+2]
        pop     bp
        ret

print_char:                             ; AL
        push    ax
        push    bx
        mov     ah, 0Eh
        mov     bx, 7
        int     10h
        pop     bx
        pop     ax
        ret

print_decimal:                          ; AX
        push    bx
        mov     bx, print_char
        call    emit_decimal
        pop     bx
        ret

emit_decimal:                           ; AX, a digit at a time through the routine at BX
        push    ax
        push    dx
        xor     dx, dx
        div     word [cs:.ten]
        test    ax, ax
        jz      .last
        call    emit_decimal
.last:  xchg    ax, dx
        add     al, '0'
        call    bx
        pop     dx
        pop     ax
        ret
.ten:   dw      10

print_word:                             ; AX, in hexadecimal
        xchg    al, ah
        call    print_byte
        xchg    al, ah
print_byte:                             ; AL
        call    .high_digit
.high_digit:
        times 4 rol al, 1
        push    ax
        and     al, 0Fh
        add     al, '0'
        cmp     al, '9'
        jbe     .digit
        add     al, 'A' - '9' - 1
.digit: call    print_char
        pop     ax
        ret
