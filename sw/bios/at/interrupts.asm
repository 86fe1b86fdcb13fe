; The second 8259's lines, IRQ8 to IRQ15.

second_vectors:                         ; INT 70h to 77h
        dw      clock_interrupt, redirect_irq9, stray_interrupt, stray_interrupt
        dw      mouse_interrupt, stray_interrupt, stray_interrupt, stray_interrupt

install_second_vectors:
        mov     di, VECTOR(4Ah)
        mov     ax, just_return
        call    set_vector
        mov     di, VECTOR(70h)
        mov     si, second_vectors
        mov     cx, 8
.next:  cs lodsw
        call    set_vector
        loop    .next
        ret

; Clears the bits AH in the second 8259's mask, and opens its way through the first.
unmask_second:
        not     ah
        in      al, PIC2_MASK
        and     al, ah
        out     PIC2_MASK, al
        mov     ah, IRQ_CASCADE
        jmp     unmask

; INT 71h. A card that thinks it has IRQ2 is served by INT 0Ah, which knows only the first 8259.
redirect_irq9:
        push    ax
        OUTB    PIC2_COMMAND, PIC_EOI
        pop     ax
        int     0Ah
        iret

; The part of stray_interrupt for the second 8259, whose way through the first must stay open.
mask_second_stray:
        mov     [stray_irq], ah
        OUTB    PIC2_COMMAND, PIC_READ_ISR
        in      al, PIC2_COMMAND
        mov     ah, al
        neg     ah
        and     ah, al
        OUTB    PIC2_COMMAND, PIC_READ_IRR
        in      al, PIC2_MASK
        or      al, ah
        out     PIC2_MASK, al
end_second_interrupt:
        OUTB    PIC2_COMMAND, PIC_EOI
        out     PIC_COMMAND, al
        ret
