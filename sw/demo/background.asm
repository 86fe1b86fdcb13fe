; What happens on every timer tick: counting, and the tune.
;
; A refresh is a DMA read on channel 0, so that channel's address is a count of them. It wraps once
; a second, and is read 18 times as often. The AT refreshes without DMA, and has nothing to count.

        section .bss
tick_count:     resd 1
refresh_count:  resd 1
refresh_step:   resw 1                  ; between the last two ticks: 65536 / 18, give or take
refresh_address: resw 1
next_note:      resw 1                  ; 0 when the tune is over
note_ticks:     resb 1
old_tick_vector: resd 1

        section .text

start_background:
        xor     ax, ax
        mov     ds, ax
        mov     si, VECTOR(1Ch)
        mov     di, old_tick_vector
        movsw
        movsw
        push    cs
        pop     ds
        cli
        call    read_refresh_address
        mov     [refresh_address], ax
        mov     al, 1Ch
        mov     dx, on_tick
        jmp     set_vector

read_refresh_address:
        out     DMA_FLIP_FLOP, al
        in      al, DMA_ADDRESS0
        mov     ah, al
        in      al, DMA_ADDRESS0
        mov     cx, ax                  ; the low byte may have wrapped between the two reads
        in      al, DMA_ADDRESS0
        cmp     al, ch
        in      al, DMA_ADDRESS0
        jb      read_refresh_address
        mov     ax, cx
        xchg    al, ah
        ret

on_tick:
        push    ax
        push    cx
        push    si
        push    ds
        push    cs
        pop     ds
        cld
        cli
        add     word [tick_count], 1
        adc     word [tick_count+2], 0
        call    read_refresh_address
        sub     ax, [refresh_address]
        add     [refresh_address], ax
        mov     [refresh_step], ax
        add     [refresh_count], ax
        adc     word [refresh_count+2], 0
        call    step_tune
        pop     ds
        pop     si
        pop     cx
        pop     ax
        iret

play_tune:
        mov     byte [note_ticks], 1
        mov     word [next_note], tune
        ret

step_tune:
        mov     si, [next_note]
        test    si, si
        jz      .done
        dec     byte [note_ticks]
        jnz     .done
        lodsb
        mov     [note_ticks], al
        test    al, al
        jz      stop_tune
        OUTB    PIT_CONTROL, PIT_SELECT2 | PIT_WORD | PIT_SQUARE
        lodsb
        out     PIT_COUNTER2, al
        lodsb
        out     PIT_COUNTER2, al
        mov     [next_note], si
        in      al, PPI_B
        or      al, PB_GATE2 | PB_SPEAKER
        out     PPI_B, al
.done:  ret

stop_tune:
        mov     word [next_note], 0
        in      al, PPI_B
        and     al, ~(PB_GATE2 | PB_SPEAKER)
        out     PPI_B, al
        ret

; Pitches, in hertz
G4 equ 392
A4 equ 440
B4 equ 494
C5 equ 523
D5 equ 587
E5 equ 659
F5 equ 698
G5 equ 784
A5 equ 880
B5 equ 988
C6 equ 1047

%macro NOTES 2-*                        ; ticks for each, then pitches
  %assign length %1
  %rep %0 - 1
    %rotate 1
        db      length
        dw      PIT_HZ / %1
  %endrep
%endmacro

; A phrase, its twin a third lower, and a cadence
tune:   NOTES   2, C5, E5, G5, C6
        NOTES   4, B5, G5
        NOTES   2, A4, C5, E5, A5
        NOTES   4, G5, E5
        NOTES   2, F5, A5, D5, F5, G4, B4, D5, G5
        NOTES   3, E5, G5
        NOTES   9, C6
        db      0

; The three counts, as text at DI
put_ticks:
        mov     si, tick_count
        jmp     put_count
put_refreshes:
        mov     si, refresh_count
put_count:
        cli
        mov     ax, [si]
        mov     dx, [si+2]
        sti
        jmp     put_decimal
put_refresh_step:
        mov     ax, [refresh_step]
        jmp     put_small

count_command:
        call    put_ticks
        PUT     " timer ticks"
        cmp     byte [machine], IS_AT
        je      show_line
        PUT     ", "
        call    put_refreshes
        PUT     " refreshes, "
        call    put_refresh_step
        PUT     " of them in the last tick"
        jmp     show_line
