; The floppy card: the uPD765, the motors and DMA channel 2. BX is the drive throughout.
; A routine that fails leaves through `abandon`.

DOR_RUN         equ 04h
DOR_DMA_IRQ     equ 08h
MSR_BUSY        equ 1Fh
MSR_DIO         equ 40h                 ; the chip has a byte for us
MSR_RQM         equ 80h

FDC_SPECIFY     equ 03h
FDC_RECALIBRATE equ 07h
FDC_SENSE_INTERRUPT equ 08h
FDC_SEEK        equ 0Fh
FDC_READ_ID     equ 4Ah                 ; MFM
FDC_FORMAT      equ 4Dh
FDC_WRITE       equ 0C5h                ; multi-track, MFM
FDC_READ        equ 0E6h                ; multi-track, MFM, skip deleted data

ST0_CODE        equ 0C0h
ST0_ABNORMAL    equ 40h
ST0_SEEK_END    equ 20h

RATE_500        equ 00h                 ; as kept in floppy_rates
RATE_300        equ 40h
RATE_250        equ 80h

DMA_VERIFY      equ 42h                 ; single transfers on channel 2
DMA_TO_MEMORY   equ 46h
DMA_FROM_MEMORY equ 4Ah

MOTOR_HELD      equ 0FFh                ; in motor_ticks while a command runs

; INT 0Eh
floppy_interrupt:
        push    ax
        push    ds
        mov     ds, [cs:data_segment]
        or      byte [seek_status], FLOPPY_DONE
        OUTB    PIC_COMMAND, PIC_EOI
        pop     ds
        pop     ax
        iret

fdc_timeout:
        mov     ah, DISK_TIMEOUT
        jmp     abandon
fdc_broken:
        mov     ah, DISK_CONTROLLER
        jmp     abandon

; AL = byte SI of the table that INT 1Eh points at. Changes only AL.
floppy_parameter:
        push    bx
        push    ds
        xor     bx, bx
        mov     ds, bx
        lds     bx, [VECTOR(1Eh)]
        mov     al, [bx+si]
        pop     ds
        pop     bx
        ret

; Waits until the data register is ready. AL = MSR, DX = the data port.
fdc_ready:
        push    cx
        mov     dx, FDC_STATUS
        xor     cx, cx
.poll:  in      al, dx
        test    al, MSR_RQM
        POLL_WHILE z, .poll
        jz      fdc_timeout
        inc     dx
        pop     cx
        ret

fdc_send_parameter:                     ; number SI
        call    floppy_parameter
        jmp     fdc_send
fdc_send_last:                          ; a byte that starts the command
        and     byte [seek_status], ~FLOPPY_DONE & 0FFh
fdc_send:                               ; AL; changes only DX
        push    ax
        call    fdc_ready
        test    al, MSR_DIO
        jnz     fdc_broken
        pop     ax
        out     dx, al
        ret

; Reads the result phase, however long, into fdc_result.
fdc_results:
        mov     si, fdc_result
.next:  call    fdc_ready
        test    al, MSR_DIO
        jz      .done
        cmp     si, fdc_result + 7
        je      fdc_broken
        in      al, dx
        mov     [si], al
        inc     si
        jmp     .next
.done:  ret

; Waits about two seconds for IRQ6. With no disk in the drive it never comes.
fdc_wait:
%ifdef TIMED_BY_REFRESH
        mov     al, 2
%else
        mov     al, 3 * CPU_KHZ / 4773
%endif
        xor     cx, cx
.poll:  test    byte [seek_status], FLOPPY_DONE
        POLL_WHILE z, .poll
        jnz     .done
        dec     al
        jnz     .poll
        jmp     fdc_timeout
.done:  and     byte [seek_status], ~FLOPPY_DONE & 0FFh
        ret

fdc_sense:                              ; AL = ST0
        mov     al, FDC_SENSE_INTERRUPT
        call    fdc_send
        call    fdc_results
        mov     al, [fdc_result]
        ret

; Waits for a read, write or format to end. AH = its status.
fdc_finish:
        call    fdc_wait
        call    fdc_results
        mov     ax, [fdc_result]
        and     al, ST0_CODE
        jz      .status
        cmp     al, ST0_ABNORMAL
        jne     fdc_broken
        mov     si, .meanings - 1
        stc                             ; a ninth bit, in case ST1 is zero
.bit:   inc     si
        rcl     ah, 1
        jnc     .bit
        mov     al, [cs:si]
.status:
        mov     ah, al
        ret
.meanings:                              ; of ST1's bits, from the top
        db      DISK_NO_SECTOR, DISK_CONTROLLER, DISK_BAD_CRC, DISK_OVERRUN
        db      DISK_CONTROLLER, DISK_NO_SECTOR, DISK_PROTECTED, DISK_NO_MARK
        db      DISK_CONTROLLER

; Writes the running motors and the bits AL to the digital output register.
write_dor:
        pushf
        cli
        mov     ah, [motor_status]
        mov     cl, 4
        shl     ah, cl
        or      al, ah
        mov     dx, FDC_DOR
        out     dx, al
        popf
        ret

; After a reset the chip reports a change of READY on each of its four drives.
fdc_reset:
        mov     al, DOR_DMA_IRQ
        call    write_dor
        mov     byte [seek_status], 0
        mov     al, DOR_DMA_IRQ | DOR_RUN
        call    write_dor
        call    fdc_wait
        call    fdc_sense
        cmp     al, ST0_CODE
        jne     fdc_broken
        times 3 call fdc_sense
        mov     al, FDC_SPECIFY
        call    fdc_send
        mov     si, floppy_table.step_unload
        call    fdc_send_parameter
        inc     si
        call    fdc_send_parameter
        mov     ah, 0
        ret

drive_bit:                              ; AL = 1 << drive
        mov     cl, bl
        mov     al, 1
        shl     al, cl
        ret

; Selects the drive. Returns the zero flag if its motor was at rest.
start_motor:
        mov     byte [motor_ticks], MOTOR_HELD
        call    drive_bit
        test    [motor_status], al
        pushf
        or      [motor_status], al
        lea     ax, [bx + (DOR_DMA_IRQ | DOR_RUN)]
        call    write_dor
        popf
        ret

set_rate:
        mov     al, [floppy_rates+bx]
        rol     al, 1
        rol     al, 1
        and     al, 3
        mov     dx, FDC_RATE
        out     dx, al
        ret

seek_ended:                             ; the zero flag if it ended well
        call    fdc_wait
        call    fdc_sense
        and     al, ST0_CODE | ST0_SEEK_END
        cmp     al, ST0_SEEK_END
        ret

; The chip gives up after 77 steps and a drive has 80, so it gets two tries.
recalibrate:
        call    .try
        je      .done
        call    .try
        jne     seek_failed
.done:  call    drive_bit
        or      [seek_status], al
        mov     byte [floppy_cylinders+bx], 0
        ret
.try:   mov     al, FDC_RECALIBRATE
        call    fdc_send
        mov     al, bl
        call    fdc_send_last
        jmp     seek_ended

seek_failed:
        mov     ah, DISK_BAD_SEEK
        jmp     abandon

; Brings the heads to the caller's cylinder. Returns the zero flag if they were there.
seek:
        call    drive_bit
        test    [seek_status], al
        jnz     .calibrated
        call    recalibrate
        jmp     .move
.calibrated:
        mov     al, [bp+caller.ch]
        cmp     al, [floppy_cylinders+bx]
        je      .done
.move:  mov     al, FDC_SEEK
        call    fdc_send
        mov     al, bl
        call    fdc_send
        mov     al, [bp+caller.ch]
        mov     [floppy_cylinders+bx], al
        call    fdc_send_last
        call    seek_ended
        jne     seek_failed
        test    al, al
.done:  ret

; Readies channel 2 in mode AL for CX bytes at the caller's ES:BX. The 8237 does not carry into the
; page register, so a buffer that crosses a 64 KB boundary is refused. Verifying uses no buffer.
start_dma:
        push    bx
        push    ax
        xor     dx, dx
        xor     bx, bx
        cmp     al, DMA_VERIFY
        je      .addressed
        mov     dx, [bp+caller.es]
        times 4 rol dx, 1
        mov     bl, dl
        and     dl, 0F0h
        add     dx, [bp+caller.bx]
        adc     bl, 0
.addressed:
        dec     cx
        mov     ax, dx
        add     ax, cx
        jc      dma_boundary
        pop     ax
        cli
        out     DMA_MODE, al
        out     DMA_FLIP_FLOP, al
        OUTB    DMA_ADDRESS2, dl
        OUTB    DMA_ADDRESS2, dh
        OUTB    DMA_COUNT2, cl
        OUTB    DMA_COUNT2, ch
        sti
        and     bl, 0Fh
        OUTB    DMA_PAGE2, bl
        OUTB    DMA_MASK, 2
        pop     bx
        ret

dma_boundary:
        mov     ah, DISK_DMA_BOUNDARY
        jmp     abandon
