; The IBM 5150.

%define MACHINE_NAME "5150"
%define CHIPSET "chipset_8255.asm"
%define REFRESH "post_refresh.asm"
%define TIMER_NAME "8253"
%define HAS_CASSETTE
MODEL_BYTE      equ 0FFh
CPU_KHZ         equ 4773
PB_MACHINE      equ PB_MOTOR_OFF        ; bits of port B that this board wants high when idle

; AL = the first block of switches, which takes the keyboard's place on port A. The second block
; gives only the size of memory, and that is probed.
%macro READ_SWITCHES 0
        in      al, PPI_B
        mov     ah, al
        or      al, PB_KEY_CLEAR
        out     PPI_B, al
        in      al, PPI_A
        xchg    al, ah
        out     PPI_B, al
        mov     al, ah
%endmacro
