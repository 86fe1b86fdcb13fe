; POST: ports, video, keyboard and floppy.

; A serial port has zeros in bits 5 and 4 of IIR and a line control register that reads back; a
; printer port has a data latch that reads back.
find_ports:
        mov     di, serial_ports
        mov     dx, COM1
        call    .serial
        mov     dx, COM2
        call    .serial
        mov     di, printer_ports
        mov     dx, 3BCh
        call    .printer
        mov     dx, 378h
        call    .printer
        mov     dx, 278h
        call    .printer
        mov     dx, GAME_PORT
        in      al, dx
        test    al, 0Fh                 ; its four timers are idle
        jnz     .done
        or      word [equipment], HAS_GAME_PORT
.done:  ret
.serial:
        mov     si, dx
        add     dx, UART_LCR
        OUTB    dx, LCR_8N1
        dec     dx
        in      al, dx
        test    al, 30h
        jnz     .done
        inc     dx
        in      al, dx
        cmp     al, LCR_8N1
        jne     .done
        lea     dx, [si+UART_IER]       ; a warm start does not reset the chip
        OUTB    dx, 0
        add     byte [equipment+1], 02h
        jmp     .found
.printer:
        mov     si, dx
        OUTB    dx, 0A5h
        in      al, PIC_MASK            ; puts something else on the bus
        in      al, dx
        cmp     al, 0A5h
        jne     .done
        OUTB    dx, 0
        add     dx, PRINTER_CONTROL
        OUTB    dx, PRINTER_IDLE
        add     byte [equipment+1], 40h
.found: mov     [di], si
        inc     di
        inc     di
        ret

report_ports:
        SAY     "Ports     "
        mov     bx, serial_ports
.next:  mov     ax, [bx]
        test    ax, ax
        jz      .skip
        cmp     bx, printer_ports
        jae     .printer
        SAY     " COM"
        jmp     .number
.printer:
        SAY     " LPT"
.number:
        mov     al, bl
        shr     al, 1
        and     al, 3
        add     al, '1'
        call    print_char
.skip:  inc     bx
        inc     bx
        cmp     bx, printer_ports + 6
        jb      .next
        test    word [equipment], HAS_GAME_PORT
        jz      .done
        SAY     " game"
.done:  SAY     NEWLINE
        ret

; Starts the card that the switches name, or one with a ROM of its own, or else the serial console.
; If the card fails its test the console takes over too, so that the failure can be read.
start_video:
        OUTB    POST_PORT, POST_VIDEO
        mov     bl, [equipment]
        and     bl, VIDEO_BITS
        jz      .roms
        mov     ax, MODE_TEXT80
        cmp     bl, VIDEO_CGA40
        jne     .set
        mov     al, MODE_TEXT40
.set:   int     10h
        call    test_video
        jz      .roms
        mov     byte [post_failure], POST_VIDEO
.roms:  mov     bx, 0C000h
        mov     dx, 0C800h
        call    run_option_roms
        cmp     byte [post_failure], POST_VIDEO
        je      start_console
        cmp     word [crtc_port], 0
        je      start_console
        ret

; The first 4 KB must hold both values of every bit, the 6845's cursor register must read back and
; the beam must move. Returns the zero flag if so, and leaves the screen clear.
test_video:
        call    point_at_screen
        call    hide_picture
        mov     ax, ~BLANK_CELL
        call    .fill_and_compare
        jne     .done
        not     ax
        call    .fill_and_compare
        jne     .done
        call    show_picture
        mov     dx, [crtc_port]
        mov     ax, 5A00h | CRTC_CURSOR + 1
        out     dx, ax
        inc     dx
        in      al, dx
        cmp     al, ah
        jne     .done
        add     dl, VIDEO_STATUS - 1
        in      al, dx
        mov     ah, al
.beam:  in      al, dx
        xor     al, ah
        and     al, STATUS_BLANKING
        POLL_WHILE z, .beam
        cmp     al, STATUS_BLANKING
.done:  ret
.fill_and_compare:
        xor     di, di
        mov     cx, 4096 / 2
        rep stosw
        xor     di, di
        mov     ch, 4096 / 2 >> 8
        repe scasw
        ret

%ifndef COLOUR_CARD
  %define COLOUR_CARD "CGA"
%endif

report_video:
        SAY     "Video      "
        cmp     byte [post_failure], POST_VIDEO
        je      .failed
        test    byte [bios_flags], SERIAL_CONSOLE
        jnz     .serial
        test    byte [equipment], VIDEO_BITS
        jz      .own_rom
        cmp     word [crtc_port], MDA_CRTC
        je      .mda
        SAY     COLOUR_CARD, NEWLINE
        ret
.mda:   SAY     "MDA", NEWLINE
        ret
.own_rom:
        SAY     "a card with its own ROM", NEWLINE
        ret
.failed:
        mov     al, POST_VIDEO
        call    post_failed
        SAY     "the card that the switches name; "
.serial:
        SAY     "console on COM1", NEWLINE
        ret

KEYBOARD_PASSED equ 0AAh
%ifndef KEYBOARD_TICKS
  %define KEYBOARD_TICKS 10             ; since POST started the timer
%endif

; After its reset the keyboard sends AAh, which waits in port 60h while IRQ1 is masked.
test_keyboard:
        OUTB    POST_PORT, POST_KEYBOARD
        SAY     "Keyboard   "
.wait:  in      al, PIC_COMMAND
        test    al, IRQ_KEYBOARD
        jnz     .answered
        cmp     byte [ticks], KEYBOARD_TICKS
        jb      .wait
        test    byte [bios_flags], SERIAL_CONSOLE
        jz      .silent
        SAY     "none"
        jmp     .done
.silent:
        mov     al, POST_KEYBOARD
        call    post_failed
        SAY     "no answer"
        jmp     .done
.answered:
        call    keyboard_take
        cmp     al, KEYBOARD_PASSED
        je      .passed
        push    ax
        mov     al, POST_KEYBOARD
        call    post_failed
        pop     ax
        SAY     "it answered "
        call    print_byte
        jmp     .done
.passed:
        SAY     "passed"
.done:  mov     ah, IRQ_KEYBOARD
        call    unmask
        SAY     NEWLINE
        ret

FIRST_READ_TICKS equ 20                 ; time enough to spin up and turn twice

; Resets the controller, sends drive A to cylinder 0, and asks for the first ID that passes by.
floppy_begin_test:
        mov     ah, IRQ_FLOPPY
        call    unmask
        mov     dx, FDC_STATUS
        in      al, dx
        inc     al                      ; FFh: no card
        jz      .none
        test    byte [equipment], HAS_FLOPPY
        jz      .none
        OUTB    POST_PORT, POST_FLOPPY
        mov     si, .start
        call    attempt
        mov     [floppy_status], ah
        ret
.none:  and     byte [equipment], ~(HAS_FLOPPY | DRIVE_BITS) & 0FFh
        ret
.start: call    fdc_reset
        xor     bx, bx
        call    start_motor
        call    recalibrate
        call    set_rate
        mov     al, FDC_READ_ID
        call    fdc_send
        mov     al, 0
        call    fdc_send_last
        mov     ah, 0
        ret

; If that read has not ended, the drive is empty. If it failed, the disk has another data rate.
floppy_end_test:
        SAY     "Floppy     "
        test    byte [equipment], HAS_FLOPPY
        jz      .none
        mov     ah, [floppy_status]
        test    ah, ah
        jnz     .failed
        mov     si, .finish
        call    attempt
        mov     byte [motor_ticks], MOTOR_TICKS
        test    ah, ah
        jnz     .failed
        call    floppy_count
        mov     al, 'A'
.drive: call    print_char
        SAY     ": "
        inc     ax
        loop    .drive
        SAY     NEWLINE
        ret
.none:  SAY     "none", NEWLINE
        ret
.failed:
        mov     byte [motor_ticks], 1
        mov     al, POST_FLOPPY
        call    post_failed
        cmp     ah, DISK_BAD_SEEK
        je      .no_track_0
        SAY     "the controller", NEWLINE
        ret
.no_track_0:
        SAY     "drive A finds no track 0", NEWLINE
        ret
.finish:
        test    byte [seek_status], FLOPPY_DONE
        jnz     .ended
        cmp     byte [motor_ticks], MOTOR_HELD - FIRST_READ_TICKS
        ja      .finish
        or      byte [bios_flags], DRIVE_A_EMPTY
        jmp     fdc_reset
.ended: call    fdc_finish
        test    ah, ah
        jz      .done
        mov     byte [floppy_rates], RATE_500
.done:  mov     ah, 0
        ret
