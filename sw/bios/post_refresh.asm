; POST starts refresh: counter 1 asks channel 0 to read one address after another, for ever.
        OUTB    DMA_ADDRESS0, 0
        out     DMA_ADDRESS0, al
        OUTB    DMA_COUNT0, 0FFh
        out     DMA_COUNT0, al
        OUTB    DMA_MODE, 58h           ; single, auto-initialise, read, channel 0
        OUTB    DMA_MODE, 41h           ; single, verify, channels 1 to 3
        OUTB    DMA_MODE, 42h
        OUTB    DMA_MODE, 43h
        OUTB    DMA_COMMAND, 0
        out     DMA_MASK, al
        OUTB    PIT_CONTROL, PIT_SELECT1 | PIT_LOW_BYTE | PIT_RATE
        OUTB    PIT_COUNTER1, REFRESH_COUNT
        mov     cx, LOOPS_A_MS          ; which also gives the DRAMs their eight waking cycles
        loop    $
        in      al, DMA_ADDRESS0
        mov     ah, al
        in      al, DMA_ADDRESS0
        test    ax, ax
        jz      fatal
