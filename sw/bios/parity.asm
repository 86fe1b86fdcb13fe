; Parity errors and the NMI. The chipset's file says where they are switched (PARITY_OFF, NMI_ON and
; NMI_OFF) and which port shows them (BOARD_STATUS).

; Clears the error latches, and leaves checking on.
parity_rearm:
        in      al, PPI_B
        or      al, PARITY_OFF
        out     PPI_B, al
        and     al, ~PARITY_OFF
        out     PPI_B, al
        ret

; AL, and the zero flag, tell whether an error is latched.
parity_errors:
        in      al, BOARD_STATUS
        and     al, PC_PARITY | PC_CHANNEL_CHECK
        ret

chipset_enable_nmi:
        call    parity_rearm
        NMI_ON
        ret

; INT 02h. After a parity error no data can be trusted, so the machine stops.
nmi_service:
        push    ax
        call    parity_errors
        jnz     .error
        pop     ax
        iret
.error: mov     ah, al
        NMI_OFF
        cld
        SAY     NEWLINE, "Parity error on "
        test    ah, PC_PARITY
        jz      .card
        SAY     "the system board"
        jmp     .stop
.card:  SAY     "a card"
.stop:  SAY     ". Stopped."
        cli
        hlt
