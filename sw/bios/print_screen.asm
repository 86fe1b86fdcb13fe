; INT 05h copies the screen to the first printer. Its status byte is 1 meanwhile, then 0, or FFh if
; the printer failed.

        ENTER_SERVICE
        mov     al, 1
        xchg    al, [print_screen_status]
        cmp     al, 1
        je      leave_service
        mov     ah, 0Fh                 ; AH = columns, BH = page
        int     10h
        mov     bl, ah
        mov     ah, 03h
        int     10h
        push    dx
        xor     dx, dx
.row:   call    .new_line
        jnz     .failed
.cell:  mov     ah, 02h
        int     10h
        mov     ah, 08h
        int     10h
        test    al, al
        jnz     .visible
        mov     al, ' '
.visible:
        call    .print
        jnz     .failed
        inc     dx
        cmp     dl, bl
        jb      .cell
        mov     dl, 0
        inc     dh
        IF_ROW_EXISTS .row
        call    .new_line
        mov     al, 0
        jz      .done
.failed:
        mov     al, 0FFh
.done:  mov     [print_screen_status], al
        pop     dx
        mov     ah, 02h
        int     10h
        jmp     leave_service

.new_line:
        mov     al, CR
        call    .print
        jnz     .return
        mov     al, LF
.print: push    dx                      ; the zero flag if all is well
        xor     dx, dx
        mov     ah, 0
        int     17h
        pop     dx
        test    ah, PRINTER_TROUBLE
.return:
        ret
