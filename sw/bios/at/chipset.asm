; The AT's board, under the labels of chipset_8255.asm. Those for the keyboard are in
; controller.asm, and the CMOS RAM of cmos.asm stands in for the switches.

PARITY_OFF      equ PB_CHECKS_OFF
BOARD_STATUS    equ PPI_B

%macro NMI_ON 0
        and     byte [bios_flags], ~NMI_MASKED & 0FFh
        OUTB    CMOS_ADDRESS, RTC_D
%endmacro
%define NMI_OFF OUTB CMOS_ADDRESS, NMI_MASKED | RTC_D

; Quiets the board. There is no stack yet: it goes on at chipset_is_quiet.
chipset_quiet:
        NMI_OFF
        OUTB    PPI_B, PB_CHECKS_OFF
        out     DMA2_CLEAR, al
        jmp     chipset_is_quiet

; Starts both 8259s with every line masked, and tests the second one's mask.
chipset_start_pic:
        or      byte [bios_flags], NMI_MASKED
        OUTB    PIC_COMMAND, 11h        ; ICW1: edge triggered, cascaded, ICW4 follows
        out     PIC2_COMMAND, al
        OUTB    PIC_MASK, 08h           ; ICW2: IRQ0 is INT 08h, and IRQ8 is INT 70h
        OUTB    PIC2_MASK, 70h
        OUTB    PIC_MASK, IRQ_CASCADE   ; ICW3: where the second one is
        OUTB    PIC2_MASK, 2
        OUTB    PIC_MASK, 01h           ; ICW4: 8086
        out     PIC2_MASK, al
        in      al, PIC2_MASK           ; ICW1 has cleared it
        mov     ah, al
        OUTB    PIC_MASK, 0FFh
        out     PIC2_MASK, al
        in      al, PIC2_MASK
        cmp     ax, 00FFh
        jne     fatal
        ret

; AL, and the zero flag, tell timer 2's output.
chipset_timer2_out:
        in      al, BOARD_STATUS
        and     al, PC_OUT2
        ret

%include "parity.asm"
