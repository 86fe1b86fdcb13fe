; INT 13h for up to two ATA drives on an XT-IDE card at 300h.
;
;   As for floppies, with DL = 80h or 81h, and bits 9-8 of the cylinder in bits 7-6 of CL.
;
; A drive of up to 1024 cylinders keeps its own geometry. A larger one is shown with half the
; cylinders and twice the heads, as often as needed, and is addressed by block number.

%ifndef XTIDE_BASE
  %define XTIDE_BASE 300h
%endif
%ifndef XTIDE_REVISION
  %define XTIDE_REVISION 2
%endif
%if XTIDE_REVISION == 1
  %define IDE_PORT(n) (XTIDE_BASE + (n))
%else                                   ; A0 and A3 change places, so that IN AX reads a data word
  %define IDE_PORT(n) (XTIDE_BASE + ((n) & 6) + ((n) & 1) * 8 + ((n) >> 3))
%endif

IDE_DATA        equ IDE_PORT(0)
IDE_ERROR       equ IDE_PORT(1)
IDE_COUNT       equ IDE_PORT(2)
IDE_SECTOR      equ IDE_PORT(3)
IDE_CYLINDER_LOW equ IDE_PORT(4)
IDE_CYLINDER_HIGH equ IDE_PORT(5)
IDE_HEAD        equ IDE_PORT(6)
IDE_STATUS      equ IDE_PORT(7)         ; the command, when written
IDE_DATA_HIGH   equ IDE_PORT(8)
IDE_CONTROL     equ IDE_PORT(14)

ATA_ERR         equ 01h
ATA_DRQ         equ 08h
ATA_FAULT       equ 20h
ATA_READY       equ 40h
ATA_BUSY        equ 80h
ATA_NO_IRQ      equ 0Ah                 ; in IDE_CONTROL
ATA_RESET       equ 04h
ATA_MASTER      equ 0A0h                ; in IDE_HEAD
ATA_SLAVE       equ 10h
ATA_LBA         equ 40h

ATA_READ        equ 20h
ATA_WRITE       equ 30h
ATA_VERIFY      equ 40h
ATA_IDENTIFY    equ 0ECh

ID_CYLINDERS    equ 1 * 2               ; in the answer to ATA_IDENTIFY
ID_HEADS        equ 3 * 2
ID_SECTORS      equ 6 * 2
ID_MODEL        equ 27 * 2
ID_MODEL_WORDS  equ 20

DISK_NOT_READY  equ 0AAh
DISK_WRITE_FAULT equ 0CCh
FIRST_HARD_DISK equ 80h
MAX_CYLINDERS   equ 1024

struc disk_table                        ; IBM's layout, in which the last byte is spare
.cylinders:     resw 1
.heads:         resb 1
                resb 11
.sectors:       resb 1
.select:        resb 1                  ; ours: the top of IDE_HEAD
endstruc

%macro IDE_OUT 2
        mov     dx, %1
        OUTB    dx, %2
%endmacro

disk_functions:
        ENTRY   02h, disk_read
        ENTRY   03h, disk_write
        ENTRY   04h, disk_verify
        ENTRY   00h, disk_reset
        ENTRY   01h, disk_last_status
        ENTRY   08h, disk_geometry
        ENTRY   0Dh, disk_reset
        ENTRY   15h, disk_kind
        ENTRY   05h, ide_select         ; format, set geometry, seek, test, recalibrate, diagnose:
        ENTRY   09h, ide_select         ; an ATA drive sees to these itself, and need only be ready
        ENTRY   0Ch, ide_select
        ENTRY   10h, ide_select
        ENTRY   11h, ide_select
        ENTRY   14h, ide_select
        END_OF_TABLE

; Each function gets BX = the drive's table, and may leave through abandon.
hard_disk_service:
        cmp     dl, FIRST_HARD_DISK
        jae     .ours
        int     40h
        sti
        retf    2
.ours:  ENTER_SERVICE
        mov     bx, disk_tables
        sub     dl, FIRST_HARD_DISK
        jz      .find
        add     bx, disk_table_size
.find:  mov     si, disk_functions
        call    find_entry
        jc      .refuse
        cmp     dl, [disk_count]
        jb      .call
        cmp     ah, 15h
        mov     ah, 0
        je      leave_with_kind
.refuse:
        mov     si, bad_command
.call:  call    si
        mov     [disk_status], ah
        jmp     leave_with_status

; Waits ten to twenty seconds for BSY to fall. AL = the status. Changes only AL and DX.
ide_wait:
        mov     dx, IDE_STATUS
        push    cx
        push    bx
        xor     cx, cx
        mov     bl, 20
.poll:  in      al, dx
        test    al, ATA_BUSY
        POLL_WHILE nz, .poll
        jz      .done
        dec     bl
        jnz     .poll
        jmp     fdc_timeout
.done:  pop     bx
        pop     cx
        ret

; Likewise, and fails the call if the drive reports an error.
ide_check:
        call    ide_wait
        test    al, ATA_ERR | ATA_FAULT
        jnz     .failed
        ret
.failed:
        mov     ah, DISK_WRITE_FAULT
        test    al, ATA_FAULT
        jnz     .fail
        mov     dx, IDE_ERROR
        in      al, dx
        mov     ah, DISK_BAD_CRC
        test    al, 0C0h                ; a bad block, or data that cannot be corrected
        jnz     .fail
        mov     ah, DISK_NO_SECTOR
        test    al, 11h                 ; no ID, or no address mark
        jnz     .fail
        mov     ah, DISK_BAD_COMMAND
.fail:  jmp     abandon

ide_await_data:
        call    ide_check
        test    al, ATA_DRQ
        jz      fdc_broken
        ret

ide_select:
        IDE_OUT IDE_HEAD, [bx+disk_table.select]
        call    ide_wait
        mov     ah, DISK_NOT_READY
        test    al, ATA_READY
        jz      abandon
        mov     ah, 0
        ret

ide_reset:
        IDE_OUT IDE_CONTROL, ATA_NO_IRQ | ATA_RESET
        mov     cx, 1
        call    delay
        OUTB    dx, ATA_NO_IRQ
        mov     cl, 2
        call    delay
        jmp     ide_wait

disk_reset:
        call    ide_reset
        jmp     ide_select

disk_last_status:
        mov     ah, [disk_status]
        mov     [bp+caller.al], ah
        ret

disk_geometry:
        mov     ax, [bx+disk_table.cylinders]
        dec     ax
        xchg    al, ah
        ror     al, 1
        ror     al, 1
        or      al, [bx+disk_table.sectors]
        mov     [bp+caller.cx], ax
        mov     ah, [bx+disk_table.heads]
        dec     ah
        mov     al, [disk_count]
        mov     [bp+caller.dx], ax
        mov     ah, 0
        ret

disk_sectors:                           ; DX:AX = how many it has
        mov     al, [bx+disk_table.heads]
        mul     byte [bx+disk_table.sectors]
        mul     word [bx+disk_table.cylinders]
        ret

disk_kind:                              ; AH = 3, a fixed disk of CX:DX sectors
        call    disk_sectors
        mov     [bp+caller.cx], dx
        mov     [bp+caller.dx], ax
        mov     ah, 3
        jmp     leave_with_kind

; Starts the command AH on the caller's AL sectors. Returns CX = that count, and ES:DI = the buffer
; with DI below 16, so that 64 KB can follow. The caller's AL becomes 0, to count what is moved.
ide_start:
        mov     byte [bp+caller.al], 0
        push    ax
        dec     al
        mov     ah, DISK_BAD_COMMAND
        js      abandon                ; none, or more than 128
        call    ide_select
        call    ide_address
        pop     cx
        IDE_OUT IDE_COUNT, cl
        IDE_OUT IDE_STATUS, ch
        mov     ch, 0
        mov     ax, [bp+caller.bx]
        mov     di, ax
        and     di, 0Fh
        times 4 shr ax, 1
        add     ax, [bp+caller.es]
        mov     es, ax
        ret

ide_address:
        mov     cx, [bp+caller.cx]
        mov     dl, [bp+caller.dh]
        mov     dh, 0
        mov     di, dx                  ; head
        mov     al, ch
        mov     ah, cl
        rol     ah, 1
        rol     ah, 1
        and     ah, 3                   ; AX = cylinder
        and     cx, 3Fh                 ; sector
        jz      .outside
        cmp     cl, [bx+disk_table.sectors]
        ja      .outside
        cmp     dl, [bx+disk_table.heads]
        jae     .outside
        cmp     ax, [bx+disk_table.cylinders]
        jae     .outside
        mov     ch, al
        mov     al, ah
        mov     ah, dl                  ; AX:CX = the four address registers
        test    byte [bx+disk_table.select], ATA_LBA
        jz      .write

        mov     ah, al                  ; (cylinder * heads + head) * sectors + sector - 1
        mov     al, ch
        mov     ch, 0
        dec     cx
        push    ax
        mov     ax, di
        mul     byte [bx+disk_table.sectors]
        add     cx, ax
        mov     al, [bx+disk_table.heads]
        mul     byte [bx+disk_table.sectors]
        pop     dx
        mul     dx
        add     cx, ax
        adc     dx, 0
        xchg    ax, dx
.write: mov     dx, IDE_CYLINDER_HIGH
        out     dx, al
        or      ah, [bx+disk_table.select]
        IDE_OUT IDE_HEAD, ah
        IDE_OUT IDE_CYLINDER_LOW, ch
        IDE_OUT IDE_SECTOR, cl
        ret
.outside:
        mov     ah, DISK_NO_SECTOR
        jmp     abandon

next_sector:                            ; ES:DI has just passed one
        sub     di, 512
        mov     ax, es
        add     ax, 512 / 16
        mov     es, ax
        inc     byte [bp+caller.al]
        ret

ide_read_sector:                        ; to ES:DI; keeps CX
        call    ide_await_data
        push    cx
        mov     cx, 256 / 8
        mov     dx, IDE_DATA
.words:
%rep 8
  %if XTIDE_REVISION == 1
        in      al, dx
        stosb
        xor     dl, IDE_DATA ^ IDE_DATA_HIGH
        in      al, dx
        stosb
        xor     dl, IDE_DATA ^ IDE_DATA_HIGH
  %else
        in      ax, dx
        stosw
  %endif
%endrep
        loop    .words
        pop     cx
        ret

disk_read:
        mov     ah, ATA_READ
        call    ide_start
.sector:
        call    ide_read_sector
        call    next_sector
        loop    .sector
        mov     ah, 0
        ret

disk_write:
        mov     ah, ATA_WRITE
        call    ide_start
.sector:
        call    ide_await_data
        push    cx
        mov     cx, 256
        mov     dx, IDE_DATA
        mov     si, IDE_DATA_HIGH
.word:  xchg    dx, si                  ; the card latches the high byte, and the low one sends both
        OUTB    dx, [es:di+1]
        xchg    dx, si
        OUTB    dx, [es:di]
        inc     di
        inc     di
        loop    .word
        pop     cx
        call    ide_check
        call    next_sector
        loop    .sector
        mov     ah, 0
        ret

disk_verify:
        mov     ah, ATA_VERIFY
        call    ide_start
        call    ide_check
        mov     [bp+caller.al], cl
        mov     ah, 0
        ret
