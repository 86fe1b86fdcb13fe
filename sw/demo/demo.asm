; The demo: a title screen, a tune and a picture, and then a monitor. It is one segment, loaded at
; offset 100h by the disk's boot sector or by the BIOS that has it in ROM.
;
; DS, ES and SS are CS unless a routine says otherwise, and the direction flag is clear.

        cpu     8086
        org     100h

%include "ports.inc"
%include "m24_ports.inc"
%include "data_area.inc"

        jmp     start

%include "print.inc"

start:  mov     ax, cs
        mov     ds, ax
        mov     es, ax
        mov     ss, ax
        mov     sp, stack_top
        sti
        cld
        mov     di, variables
        mov     cx, variables_end - variables
        mov     al, 0
        rep stosb
        call    find_machine
        call    start_background
        call    start_debugger
        call    show_title
        call    play_tune
        jmp     prompt

; Points the interrupt AL at CS:DX.
set_vector:
        push    ds
        xor     bx, bx
        mov     ds, bx
        mov     bl, al
        shl     bx, 1
        shl     bx, 1
        cli
        mov     [bx], dx
        mov     [bx+2], cs
        sti
        pop     ds
        ret

; AX = the word at offset BX of the BIOS's data area. Changes only AX.
bios_word:
        push    ds
        mov     ax, BDA
        mov     ds, ax
        mov     ax, [bx]
        pop     ds
        ret

        section .bss
variables:

%include "format.asm"
%include "machine.asm"
%include "background.asm"
%include "title.asm"
%include "picture.asm"
%include "prompt.asm"
%include "inspect.asm"
%include "debugger.asm"
%include "transfer.asm"
%include "disassembler.asm"
%include "opcodes.asm"

        section .bss
variables_end:
        resb    1024
stack_top:
