; The CMOS RAM. There is no set-up program: when the RAM is blank or damaged, POST looks at the
; machine and fills it in.

; AL = byte AL of the RAM. Changes only AL.
cmos_read:
        pushf
        call    cmos_select
        in      al, CMOS_DATA
        popf
        ret

; Byte AL of the RAM becomes AH. Changes no register.
cmos_write:
        pushf
        push    ax
        call    cmos_select
        mov     al, ah
        out     CMOS_DATA, al
        pop     ax
        popf
        ret

cmos_select:
        cli
        test    byte [bios_flags], NMI_MASKED
        jz      .select
        or      al, NMI_MASKED
.select:
        out     CMOS_ADDRESS, al
        ret

cmos_sum:                               ; DX
        xor     dx, dx
        mov     cx, CMOS_CHECKSUM - CMOS_FLOPPIES
.add:   mov     al, CMOS_FLOPPIES - 1
        add     al, cl
        call    cmos_read
        add     dl, al
        adc     dh, 0
        loop    .add
        ret

; AL = the low byte of the equipment word. The clock starts here, with its interrupts off.
chipset_switches:
        mov     ax, RTC_1024_HZ << 8 | RTC_A
        call    cmos_write
        mov     ax, RTC_DSE << 8 | RTC_24_HOURS
        call    change_register_b
        mov     al, RTC_D
        call    cmos_read
        test    al, RTC_VRT
        jz      set_up_cmos
        call    cmos_sum
        mov     al, CMOS_CHECKSUM
        call    cmos_read
        mov     ah, al
        mov     al, CMOS_CHECKSUM + 1
        call    cmos_read
        cmp     ax, dx
        jne     set_up_cmos
        test    ax, ax                  ; a blank RAM adds up too
        jz      set_up_cmos
        mov     al, CMOS_EQUIPMENT
        call    cmos_read
        and     al, HAS_FLOPPY | VIDEO_BITS | 40h       ; two drives at most
        ret

set_up_cmos:
        mov     ax, CMOS_CHECKSUM
.clear: dec     ax
        call    cmos_write
        cmp     al, CMOS_DIAGNOSTICS
        jne     .clear
        mov     ah, CMOS_WAS_BAD
        call    cmos_write
        call    find_drives
        mov     dx, CGA_CRTC
        mov     bl, VIDEO_CGA80
        call    .try_card
        je      .found
        mov     dl, MDA_CRTC & 0FFh
        mov     bl, VIDEO_MDA
        call    .try_card
        je      .found
        mov     bl, 0
.found: mov     al, bl
        or      al, bh
        ret
.try_card:                              ; the zero flag if a 6845 at DX keeps a cursor address
        mov     ax, 5A00h | CRTC_CURSOR + 1
        out     dx, ax
        inc     dx
        in      al, PIC_MASK            ; puts something else on the bus
        in      al, dx
        cmp     al, ah
        ret

; BH = the drives, as in the equipment word. A card has drive A; drive B must find its track 0.
find_drives:
        mov     dx, FDC_STATUS
        in      al, dx
        mov     bh, 0
        inc     al                      ; FFh: no card
        jz      .done
        mov     ah, IRQ_FLOPPY
        call    unmask
        mov     si, .try_b
        call    attempt
        mov     byte [motor_status], 0
        mov     bh, HAS_FLOPPY
        test    ah, ah
        jnz     .done
        mov     bh, HAS_FLOPPY | 40h
.done:  ret
.try_b: call    fdc_reset
        mov     bx, 1
        call    start_motor
        call    recalibrate
        mov     ah, 0
        ret

; Records what POST has found, with a new checksum.
finish_cmos:
        SAY     "CMOS RAM   "
        mov     al, CMOS_DIAGNOSTICS
        call    cmos_read
        test    al, CMOS_WAS_BAD
        jz      .kept
        SAY     "set up afresh", NEWLINE
        jmp     .record
.kept:  SAY     "good", NEWLINE
.record:
        mov     ax, CMOS_DIAGNOSTICS
        call    cmos_write
        call    floppy_count
        jcxz    .drives
        mov     ah, DRIVE_TYPE_1440 << 4
        dec     cx
        jz      .drives
        or      ah, DRIVE_TYPE_1440
.drives:
        mov     al, CMOS_FLOPPIES
        call    cmos_write
        mov     ah, [equipment]
        mov     al, CMOS_EQUIPMENT
        call    cmos_write
        mov     dx, [memory_kb]
        mov     al, CMOS_MEMORY
        call    .word
        call    cmos_sum
        xchg    dl, dh
        mov     al, CMOS_CHECKSUM
.word:  mov     ah, dl
        call    cmos_write
        inc     ax
        mov     ah, dh
        jmp     cmos_write
