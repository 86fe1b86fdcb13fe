; For the AT: turns the mouse on, and then halts between its bytes, which it reads as a BIOS would.
; Nothing is refreshed: the DRAM outlasts the scene.
%include "bench.inc"
%include "at_ports.inc"

SECOND_VECTOR   equ 70h                 ; of IRQ8
MOUSE_VECTOR    equ SECOND_VECTOR + 4
MOUSE_IRQ_ON    equ 02h

; tell PORT, BYTE: a byte for the 8042, which must have taken it before it gets another.
%macro tell 2
        put %1, %2
%%busy:
        in al, KBC_STATUS
        test al, KBC_INPUT_FULL
        jnz %%busy
%endmacro

start:
        xor ax, ax
        mov ds, ax
        mov ss, ax
        mov sp, STACK_TOP
        mov word [MOUSE_VECTOR * 4], mouse
        mov [MOUSE_VECTOR * 4 + 2], cs
        put PIC_COMMAND, 11h            ; edge, cascaded, ICW4 follows
        put PIC_MASK, FIRST_VECTOR, IRQ_CASCADE, 01h, ~IRQ_CASCADE & 0FFh
        put PIC2_COMMAND, 11h
        put PIC2_MASK, SECOND_VECTOR, 2, 01h, ~IRQ2_MOUSE & 0FFh
        tell KBC_STATUS, KBC_WRITE_MODE
        tell KBC_DATA, KBC_MODE_NO_KEYBOARD | MOUSE_IRQ_ON
        sti
        hlt                             ; AAh and 00h end its self test
        hlt
        tell KBC_STATUS, KBC_TO_MOUSE
        tell KBC_DATA, PS2_ENABLE
.wait:
        hlt
        jmp .wait

mouse:
        in al, KBC_DATA
        put PIC2_COMMAND, PIC_EOI
        put PIC_COMMAND, PIC_EOI
        iret

        finish
