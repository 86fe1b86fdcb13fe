; The IBM 5160.

%define MACHINE_NAME "5160"
%define CHIPSET "chipset_8255.asm"
%define REFRESH "post_refresh.asm"
%define TIMER_NAME "8253"
MODEL_BYTE      equ 0FEh
CPU_KHZ         equ 4773
PB_MACHINE      equ 0                   ; bits of port B that this board wants high when idle

; AL = the eight switches, which port C shows four at a time.
%macro READ_SWITCHES 0
        in      al, PPI_B
        or      al, PB_SWITCHES_5_8
        out     PPI_B, al
        mov     cl, 4
        in      al, PPI_C
        shl     al, cl
        mov     ah, al
        in      al, PPI_B
        and     al, ~PB_SWITCHES_5_8
        out     PPI_B, al
        in      al, PPI_C
        and     al, 0Fh
        or      al, ah
%endmacro
