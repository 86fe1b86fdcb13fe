; All that depends on a board built round an 8255, one 8259 and one 8237. A machine with another
; chipset names another file, which supplies the same labels.

PPI_MODE        equ 99h                 ; ports A and C in, port B out

%include "chipset_xt.inc"

; Quiets the board. There is no stack yet: it goes on at chipset_is_quiet. The keyboard's clock
; line goes low here and stays so until keyboard_release, which resets the keyboard.
chipset_quiet:
        OUTB    NMI_MASK, 0
        OUTB    PPI_CONTROL, PPI_MODE
        OUTB    PPI_B, PB_MACHINE | PB_PARITY_OFF | PB_KEY_CLEAR
        OUTB    DMA_PAGE0, 0
        jmp     chipset_is_quiet

chipset_start_pic:
        START_LONE_PIC
        ret

; AL = the low byte of the equipment word.
chipset_switches:
        READ_SWITCHES
        ret

; AL, and the zero flag, tell timer 2's output.
chipset_timer2_out:
        in      al, PPI_C
        and     al, PC_OUT2
        ret

keyboard_release:
        in      al, PPI_B
        or      al, PB_KEY_CLOCK
        out     PPI_B, al
        and     al, ~PB_KEY_CLEAR
        out     PPI_B, al
        ret

; AL = the scan code. Clearing the shift register drops IRQ1 and lets the next code in.
keyboard_take:
        in      al, PPI_A
        push    ax
        in      al, PPI_B
        or      al, PB_KEY_CLEAR
        out     PPI_B, al
        and     al, ~PB_KEY_CLEAR
        out     PPI_B, al
        pop     ax
        ret

%include "parity.asm"
