; The first half of the power-on self test: the chips without which nothing can run. Until the
; first RAM has passed there is no stack, so the code runs straight through. BP holds the address
; of the current test's code and name, for `fatal`.

%macro BEGIN_TEST 1
        mov     bp, %1
        OUTB    POST_PORT, [cs:bp]
%endmacro

cpu_test:       db POST_CPU, "processor", 0
rom_test:       db POST_ROM, "BIOS ROM checksum", 0
timer_test:     db POST_TIMER, TIMER_NAME, " timer", 0
dma_test:       db POST_DMA, "8237 DMA controller", 0
low_ram_test:   db POST_LOW_RAM, "first 2 KB of RAM", 0
pic_test:       db POST_PIC, "8259 interrupt controller", 0

LOW_RAM         equ 800h                ; vectors, data area and POST's stack
REFRESH_COUNT   equ 18                  ; 15 us: 128 rows in under 2 ms
ARITHMETIC_FLAGS equ 0D5h               ; SF, ZF, AF, PF and CF

post:
        cli
        cld
        jmp     chipset_quiet
chipset_is_quiet:
        mov     dx, CGA_CRTC + VIDEO_CONTROL
        OUTB    dx, 0
        mov     dl, (MDA_CRTC + VIDEO_CONTROL) & 0FFh
        OUTB    dx, CONTROL_80_TEXT     ; an MDA needs its dot clock before anything else

; Every flag high and low, some arithmetic, and two patterns through every register.
        BEGIN_TEST cpu_test
        mov     ah, ARITHMETIC_FLAGS
        sahf
        jnc     .bad_cpu
        jnz     .bad_cpu
        jnp     .bad_cpu
        jns     .bad_cpu
        mov     al, 7Fh
        add     al, 1
        jno     .bad_cpu
        xor     ax, ax
        sahf
        jbe     .bad_cpu
        jp      .bad_cpu
        js      .bad_cpu
        jo      .bad_cpu
        mov     ax, 12345
        mov     cx, 321
        mul     cx
        dec     cx
        div     cx
        cmp     dx, 12345 * 321 % 320
        jne     .bad_cpu
        mov     ax, 0AA55h
.pattern:
        mov     ds, ax
        mov     bx, ds
        mov     es, bx
        mov     cx, es
        mov     ss, cx
        mov     dx, ss
        mov     sp, dx
        xchg    sp, bp
        mov     si, bp
        mov     bp, sp
        mov     di, si
        cmp     di, ax
        jne     .bad_cpu
        xor     ax, 0FFFFh
        jns     .pattern
        jmp     test_rom
.bad_cpu:
        jmp     fatal

test_rom:
        BEGIN_TEST rom_test
        mov     ax, cs
        mov     ds, ax
        mov     si, ROM_START
        mov     cx, (10000h - ROM_START) / 16
        xor     bx, bx
.sum:
%rep 8                                  ; adding words would carry from one byte into the other
        lodsw
        add     bl, al
        add     bh, ah
%endrep
        loop    .sum
        add     bl, bh
        jnz     fatal

; Counter 1 must show each of its low bits both high and low. Readings at a regular pace can keep
; step with a bit, so the pauses come from a feedback shift register, which has 255 states.
test_timer:
        BEGIN_TEST timer_test
        OUTB    DMA_COMMAND, DMA_DISABLE
        OUTB    PIT_CONTROL, PIT_SELECT1 | PIT_LOW_BYTE | PIT_RATE
        OUTB    PIT_COUNTER1, 0
        mov     bx, 0FF00h              ; BH = AND of the readings, BL = OR
        mov     dl, 1
.read:  mov     cl, dl
        and     cl, 1Fh
        rol     ax, cl                  ; 4 clocks a bit
        OUTB    PIT_CONTROL, PIT_SELECT1 | PIT_LATCH
        in      al, PIT_COUNTER1
        and     bh, al
        or      bl, al
        cmp     bx, 00FFh
        je      test_dma
        shr     dl, 1
        jnc     .shifted
        xor     dl, 0B8h
.shifted:
        cmp     dl, 1
        jne     .read
        jmp     fatal

; The eight address and count registers each get a value of their own, and then its inverse.
test_dma:
        BEGIN_TEST dma_test
        out     DMA_CLEAR, al
        mov     bx, 0AA55h
.pattern:
        xor     dx, dx
.write: mov     ax, bx
        xor     al, dl
        out     dx, al
        mov     al, ah
        out     dx, al
        inc     dx
        cmp     dl, DMA_COMMAND
        jne     .write
.read:  dec     dx
        in      al, dx
        xor     al, dl
        mov     ah, al
        in      al, dx
        xchg    al, ah
        cmp     ax, bx
        jne     fatal
        test    dx, dx
        jnz     .read
        xor     bx, 0FFFFh
        jns     .pattern

%include REFRESH

test_low_ram:
        BEGIN_TEST low_ram_test
        xor     ax, ax
        mov     es, ax
        mov     ss, ax
        mov     dx, [es:BDA * 16 + reset_flag]
        mov     ax, 0AA55h
.pattern:
        xor     di, di
        mov     cx, LOW_RAM / 2
        rep stosw
        xor     di, di
        mov     cx, LOW_RAM / 2
        repe scasw
        jne     fatal
        xor     ax, 0FFFFh
        jns     .pattern
        xor     ax, ax
        xor     di, di
        mov     cx, LOW_RAM / 2
        rep stosw
        mov     sp, LOW_RAM
        mov     ds, [cs:data_segment]
        cmp     dx, WARM_START
        jne     test_pic
        mov     [reset_flag], dx

; The mask must read back, and must hold off IRQ0 until it is lifted.
test_pic:
        BEGIN_TEST pic_test
        call    chipset_start_pic
        call    install_vectors
        OUTB    PIC_MASK, 0
        in      al, PIC_MASK
        mov     ah, al
        OUTB    PIC_MASK, 0FFh
        in      al, PIC_MASK
        cmp     ax, 00FFh
        jne     fatal
        OUTB    PIT_CONTROL, PIT_SELECT0 | PIT_LOW_BYTE | PIT_ONCE
        OUTB    PIT_COUNTER0, 20
        sti
        mov     cx, 1
        call    delay
        cmp     byte [ticks], 0
        jne     fatal
        OUTB    PIC_MASK, ~IRQ_TIMER & 0FFh
        inc     cx
        call    delay
        cmp     byte [ticks], 1
        jne     fatal
        OUTB    PIT_CONTROL, PIT_SELECT0 | PIT_WORD | PIT_SQUARE
        OUTB    PIT_COUNTER0, 0         ; 65536: 18.2 ticks a second
        out     PIT_COUNTER0, al
        mov     byte [ticks], 0

; Counter 2's output must be low while it counts, and high a millisecond later.
        BEGIN_TEST timer_test
        in      al, PPI_B
        or      al, PB_GATE2
        out     PPI_B, al
        OUTB    PIT_CONTROL, PIT_SELECT2 | PIT_LOW_BYTE | PIT_ONCE
        OUTB    PIT_COUNTER2, 250
        call    chipset_timer2_out
        jnz     fatal
        inc     cx
        call    delay
        call    chipset_timer2_out
        jz      fatal
        jmp     post_system
