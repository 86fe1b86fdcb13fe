; An option ROM for a BIOS that knows only one 8237. On the AT that chip gets the bus through channel
; 4 of the second, so somebody has to put that channel in cascade mode.

        cpu     8086
%include "at_ports.inc"

        db      55h, 0AAh, 1            ; 512 bytes, of which romtool makes the last a checksum
        push    ax
        mov     al, DMA_CASCADE
        out     DMA2_MODE, al
        mov     al, 0
        out     DMA2_MASK, al
        pop     ax
        retf

        times   512 - ($ - $$) db 0
