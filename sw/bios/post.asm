; The second half of the power-on self test. A failure here is reported, and the machine goes on.
;
; Writing all of RAM takes a second, so the keyboard's reset and the floppy's spin-up and first
; read are started before it and looked at after it.

post_system:
        call    start_data_area
        call    find_ports
        call    start_video
        call    keyboard_release
        SAY     "TwinXT BIOS for the ", MACHINE_NAME, "  (F2: long memory test)", NEWLINE, LF
        call    report_video
        call    report_ports
        call    floppy_begin_test
        call    fill_memory
        call    test_keyboard
%ifdef HAS_MOUSE
        call    test_mouse
%endif
        call    floppy_end_test
%ifdef HAS_CLOCK
        call    test_clock
%endif
        call    long_test_if_asked
%ifdef HAS_CMOS
        call    finish_cmos
%endif
        call    chipset_enable_nmi

        mov     bx, 0C800h
        mov     dx, 0F400h
        call    run_option_roms
        call    find_hard_disks

        mov     cx, 40
        call    beep
        SAY     NEWLINE
        OUTB    POST_PORT, POST_BOOT
        int     19h

; Records that the test AL failed, and sounds a long beep. The caller goes on to say why.
post_failed:
        push    ax
        push    cx
        mov     [post_failure], al
        or      al, POST_FAILED
        out     POST_PORT, al
        SAY     "FAILED: "
        mov     cx, 400
        call    beep
        pop     cx
        pop     ax
        ret

install_vectors:
        xor     di, di
        mov     ax, just_return
        mov     cx, 8
.cpu:   call    set_vector
        loop    .cpu
        mov     si, vectors
        mov     cl, VECTOR_COUNT
.bios:  cs lodsw
        call    set_vector
        loop    .bios
        mov     word [es:VECTOR(02h)], int_02
        mov     word [es:VECTOR(05h)], int_05
%ifdef HAS_SECOND_PIC
        jmp     install_second_vectors
%else
        ret
%endif

start_data_area:
        call    chipset_switches
        mov     [equipment], al
        mov     ax, key_buffer
        mov     [key_head], ax
        mov     [key_tail], ax
        mov     [key_start], ax
        mov     word [key_end], key_buffer_end
        mov     bx, 3
.each:  mov     byte [printer_timeouts+bx], 20
        mov     byte [serial_timeouts+bx], 1
        mov     byte [floppy_rates+bx], RATE_250
        dec     bx
        jns     .each
        ret

ROM_SIGNATURE   equ 0AA55h
ROM_STEP        equ 2048 / 16

; Calls every option ROM from segment BX up to DX. One starts on a 2 KB boundary with the signature
; and its length in units of 512 bytes, adds up to zero, and is entered at offset 3.
run_option_roms:
        OUTB    POST_PORT, POST_OPTION_ROM
.look:  mov     es, bx
        mov     di, ROM_STEP
        cmp     word [es:0], ROM_SIGNATURE
        jne     .next
        mov     ch, [es:2]
        mov     cl, 0                   ; CX = words
        jcxz    .next
        mov     di, cx
        times 3 shr di, 1
        add     di, ROM_STEP - 1
        and     di, -ROM_STEP
        call    sum_words
        jz      .call
        mov     al, POST_OPTION_ROM
        call    post_failed
        SAY     "checksum of the ROM at "
        mov     ax, bx
        call    print_word
        SAY     NEWLINE
        jmp     .next
.call:  push    bx
        push    dx
        push    di
        mov     ax, 3
        push    es
        push    ax
        mov     bp, sp
        call    far [bp]
        add     sp, 4
        pop     di
        pop     dx
        pop     bx
        sti
        cld
        mov     ds, [cs:data_segment]
.next:  add     bx, di
        cmp     bx, dx
        jb      .look
        ret

; Adds up the bytes of CX words at ES:0, for the zero flag. Changes AX, CX and SI.
sum_words:
        push    dx
        xor     si, si
        mov     dl, 0
.add:   es lodsw
        add     dl, al
        add     dl, ah
        loop    .add
        test    dl, dl
        pop     dx
        ret
