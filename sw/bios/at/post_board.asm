; POST's first half goes on with the AT's own chips: the second 8237, the page registers, the 8254's
; read-back and refresh, which here needs no DMA channel. There is still no stack.

        mov     bx, 0AA55h
.second_pattern:
        mov     dx, DMA2_ADDRESS0
.second_write:
        mov     ax, bx
        xor     al, dl
        out     dx, al
        mov     al, ah
        out     dx, al
        times 2 inc dx
        cmp     dl, DMA2_COMMAND
        jne     .second_write
.second_read:
        times 2 dec dx
        in      al, dx
        xor     al, dl
        mov     ah, al
        in      al, dx
        xchg    al, ah
        cmp     ax, bx
        jne     .bad
        cmp     dl, DMA2_ADDRESS0
        jne     .second_read

        mov     dl, LAST_PAGE           ; all but POST_PORT, which shows the test's code
.page_write:
        mov     al, bl
        xor     al, dl
        out     dx, al
        dec     dx
        cmp     dl, POST_PORT
        jne     .page_write
.page_read:
        inc     dx
        in      al, dx
        xor     al, dl
        xor     al, bl
        jnz     .bad
        out     dx, al
        cmp     dl, LAST_PAGE
        jne     .page_read
        xor     bx, 0FFFFh
        jns     .second_pattern

        mov     al, 43h                 ; single, verify, channel 3
.mode:  out     DMA_MODE, al
        out     DMA2_MODE, al
        dec     ax
        test    al, 40h
        jnz     .mode
        OUTB    DMA2_MODE, DMA_CASCADE
        OUTB    DMA_COMMAND, 0
        out     DMA2_MASK, al

        BEGIN_TEST refresh_test
        OUTB    PIT_CONTROL, PIT_SELECT1 | PIT_LOW_BYTE | PIT_RATE
        OUTB    PIT_COUNTER1, REFRESH_COUNT
        OUTB    PIT_CONTROL, PIT_READ_STATUS1
        in      al, PIT_COUNTER1
        and     al, 3Fh
        cmp     al, PIT_LOW_BYTE | PIT_RATE
        jne     .bad
        mov     bl, 16                  ; the DRAMs need eight cycles to wake
        mov     cx, LOOPS_A_MS
.refresh:
        in      al, PPI_B
        xor     al, ah
        and     al, PB_REFRESH
        loopz   .refresh
        jcxz    .bad
        xor     ah, al
        dec     bl
        jnz     .refresh
        jmp     test_low_ram
.bad:   jmp     fatal

refresh_test:   db POST_DMA, "refresh", 0
