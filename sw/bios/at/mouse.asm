; The PS/2 mouse behind INT 15h (see mouse.asm). Both its packets and its answers come by INT 74h.

mouse_reset:
        call    mouse_initialise
        mov     dx, [mouse_bytes+1]
        mov     [bp+caller.bx], dx
        ret

mouse_initialise:
        mov     ax, 2 << 8 | PS2_RESET
        jmp     mouse_ask

mouse_identify:
        mov     ax, 1 << 8 | PS2_IDENTIFY
        call    mouse_ask
        mov     al, [mouse_bytes+1]
        mov     [bp+caller.bh], al
        ret

mouse_status_or_scale:
        add     al, PS2_SCALE_1 - 1
        cmp     al, PS2_SCALE_1
        jae     mouse_tell
        mov     ax, 3 << 8 | PS2_STATUS
        call    mouse_ask
        mov     si, mouse_bytes + 1
        lodsb
        mov     [bp+caller.bl], al
        lodsb
        mov     [bp+caller.cl], al
        lodsb
        mov     [bp+caller.dl], al
        ret

mouse_set_rate:
        mov     bx, mouse_rates
        cs xlatb
        mov     bh, al
        mov     al, PS2_RATE
        jmp     mouse_set
mouse_set_resolution:
        mov     al, PS2_RESOLUTION
mouse_set:                              ; the command AL, and then BH
        call    mouse_tell
        mov     al, bh
        jmp     mouse_tell

mouse_stop:
        mov     al, PS2_DISABLE
        jmp     mouse_tell
mouse_start:
        mov     al, PS2_ENABLE
mouse_tell:
        mov     ah, 0
; Sends AL, and waits for its acknowledgement and AH more bytes in mouse_bytes. Returns AH = 0.
mouse_ask:
        inc     ah
        cli
        mov     [mouse_wanted], ah
        mov     byte [mouse_count], 0
        push    ax
        mov     al, KBC_TO_MOUSE
        call    kbc_command
        pop     ax
        call    kbc_write
        sti
        mov     dl, 2                   ; a reset takes up to half a second
        xor     cx, cx
.poll:  cmp     byte [mouse_wanted], 0
        POLL_WHILE nz, .poll
        jz      .answered
        dec     dl
        jnz     .poll
        mov     [mouse_wanted], dl
        jmp     .silent
.answered:
        mov     ah, MOUSE_RESEND
        cmp     byte [mouse_answer], PS2_ERROR
        ja      .failed
        mov     ah, 0
        je      .silent
        ret
.silent:
        mov     ah, MOUSE_SILENT
.failed:
        jmp     abandon

; INT 74h
mouse_interrupt:
        ENTER_SERVICE
        cli
        in      al, KBC_STATUS
        mov     ah, al
        not     al
        test    al, KBC_OUTPUT_FULL | KBC_FROM_MOUSE
        jnz     .done
        in      al, KBC_DATA
        call    take_mouse_byte
.done:  cli
        call    end_second_interrupt
        jmp     leave_service

take_mouse_byte:                        ; AL, which came with the status AH
        test    ah, KBC_ERRORS
        jnz     .error
        mov     bl, [mouse_count]
        mov     bh, 0
        mov     [mouse_bytes+bx], al
        inc     bx
        cmp     [mouse_wanted], bh
        jne     .answer
        test    byte [mouse_bytes], PACKET_MARK
        jz      .done                   ; out of step: this cannot be a packet's start
        cmp     bl, PACKET_BYTES
        je      report_packet
.more:  mov     [mouse_count], bl
.done:  ret
.answer:
        mov     al, [mouse_bytes]
        cmp     al, PS2_RESEND
        je      .ended
        cmp     al, PS2_ERROR
        je      .ended
        cmp     al, PS2_ACK
        jne     .done                   ; the end of a packet that the command cut short
        cmp     bl, [mouse_wanted]
        jb      .more
        jmp     .ended
.error: mov     al, PS2_ERROR
.ended: mov     [mouse_answer], al
        mov     al, 0
        mov     [mouse_wanted], al
        mov     [mouse_count], al
        ret

; POST. To have no mouse is no fault.
test_mouse:
        mov     al, KBC_MODE_RUN
        call    kbc_set_mode
        mov     ah, IRQ2_CLOCK | IRQ2_REDIRECTED | IRQ2_MOUSE
        call    unmask_second
        mov     si, mouse_stop
        call    attempt
        SAY     "Mouse      "
        test    ah, ah
        jnz     .none
        or      byte [equipment], HAS_POINTER
        SAY     "PS/2", NEWLINE
        ret
.none:  SAY     "none", NEWLINE
        ret
