; The M24's board, under the labels of chipset_8255.asm. Its ports 61h and 62h act as an 8255's do
; on the XT, but the keyboard is behind an 8041 (keyboard.asm) and the switches have ports of their own.

%include "chipset_xt.inc"

; Quiets the board. There is no stack yet: it goes on at chipset_is_quiet. PB_KEY_CLOCK goes low,
; which makes the 8041 reset the keyboard.
chipset_quiet:
        NMI_OFF
        OUTB    PPI_B, PB_PARITY_OFF
        OUTB    DMA_PAGE0, 0
        jmp     chipset_is_quiet

chipset_start_pic:
        START_LONE_PIC
        ret

; AL = the low byte of the equipment word. The keyboard's reset ends here, early, since the 8041 may
; take 50 ms to notice.
chipset_switches:
        call    keyboard_take           ; a code from before a warm start
        OUTB    KBC_STATUS, M24_SELF_TEST
        OUTB    PPI_B, PB_PARITY_OFF | PB_KEY_CLOCK
        mov     byte [last_row], ROWS - 1
        call    start_clock
        in      al, SWITCHES_0
        and     al, SWITCH_8087
        times 3 shr al, 1               ; to HAS_8087
        mov     ah, al
        in      al, SWITCHES_1
        and     al, DRIVE_BITS | VIDEO_BITS
        or      al, ah
        or      al, HAS_FLOPPY
        ret

; AL, and the zero flag, tell timer 2's output.
chipset_timer2_out:
        in      al, BOARD_STATUS
        and     al, PC_OUT2
        ret

%include "parity.asm"

; INT 15h. Programs know an M24 by its refusal of AH=C0h.
system_functions:
        ENTRY   0C2h, mouse_service
        END_OF_TABLE
