; Time, measured by refresh. Wait states make a loop's speed uncertain and programs take the timer
; over, but DMA channel 0's address always goes up by one for each REFRESH_COUNT of the timer's clocks.

REFRESHES_A_MS  equ TIMER_HZ / REFRESH_COUNT / 1000 + 1

; Goes before a LOOP, so that the two together lower CX by the refreshes since the last call, but not
; below zero. A CX of 0 stands for 65535. Changes no other register and no flag.
count_refreshes:
        pushf
        push    ax
        push    ds
        mov     ds, [cs:data_segment]
        cli
        out     DMA_FLIP_FLOP, al
        in      al, DMA_ADDRESS0
        out     DMA_FLIP_FLOP, al
        mov     ah, al
        xchg    ah, [last_refresh]
        sub     al, ah
        mov     ah, 0
        cmp     cx, 1
        sbb     cx, 0
        sub     cx, ax
        jnc     .left
        xor     cx, cx
.left:  inc     cx
        pop     ds
        pop     ax
        popf
        ret

; Waits CX milliseconds. Changes only CX.
delay:
        jcxz    .done
        push    ax
        xchg    ax, cx
        call    count_refreshes         ; from now on
.ms:    mov     cx, REFRESHES_A_MS
.poll:  call    count_refreshes
        loop    .poll
        dec     ax
        jnz     .ms
        xchg    ax, cx
        pop     ax
.done:  ret
