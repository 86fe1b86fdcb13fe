; Which machine this is, and the fields of the title screen that depend on it.

IS_PC           equ 0FFh                ; model bytes
IS_XT           equ 0FEh
IS_AT           equ 0FCh
IS_M24          equ 24h                 ; ours: its ROM has the XT's

        section .bss
machine:        resb 1

        section .text

find_machine:
        push    ds
        mov     ax, 0FFFFh
        mov     ds, ax
        mov     al, [0Eh]
        pop     ds
        mov     [machine], al
        mov     ah, 0FEh                ; only an M24 answers this, with the day in BX
        mov     bx, -1
        int     1Ah
        inc     bx
        jz      .done
        mov     byte [machine], IS_M24
.done:  ret

%macro PUT_IF 2                         ; on that machine, puts the text and returns
        cmp     byte [machine], %1
        jne     %%other
        PUT     %2
        ret
%%other:
%endmacro

put_model:
        PUT_IF  IS_PC, "5150 PC"
        PUT_IF  IS_XT, "5160 XT"
        PUT_IF  IS_AT, "AT, 8086"
        PUT_IF  IS_M24, "M24"
        mov     al, [machine]
        jmp     put_byte

; The AT's refreshes cannot be counted, so it shows its clock in their place.
put_second_label:
        PUT_IF  IS_AT, "Date        "
        PUT     "Refreshes   "
        ret

put_third_label:
        PUT_IF  IS_AT, "Time        "
        PUT     "Each tick   "
        ret

put_second_count:
        cmp     byte [machine], IS_AT
        jne     put_refreshes
        mov     ah, 04h
        int     1Ah
        xchg    ax, cx
        call    put_word
        mov     bl, '-'
        jmp     put_two_more

put_third_count:
        cmp     byte [machine], IS_AT
        jne     put_refresh_step
        mov     ah, 02h
        int     1Ah
        mov     al, ch
        call    put_byte
        mov     dl, dh
        mov     dh, cl
        mov     bl, ':'
put_two_more:                           ; DH and then DL, each after the character BL
        call    .one
        mov     dh, dl
.one:   mov     al, bl
        stosb
        mov     al, dh
        jmp     put_byte
