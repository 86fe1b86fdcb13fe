; Tries what the AT adds to the XT, straight on the hardware, and prints what it saw. It needs the
; 16-bit prototype card and 256 KB, and ends by printing mouse packets for ever.

        cpu     8086
        org     100h

        jmp     start

%include "ports.inc"
%include "at_ports.inc"
%include "print.inc"

CARD_CONTROL    equ 310h
  CARD_WINDOW   equ 01h
  CARD_GO       equ 04h
  CARD_MASTER   equ 08h
CARD_PAGES      equ 312h
CARD_ADDRESS    equ 314h
CARD_POINTER    equ 316h
CARD_SEGMENT    equ 0A000h
CARD_WORDS      equ 256

DMA_ADDRESS5    equ 0C4h
DMA_COUNT5      equ 0C6h
DMA2_FLIP_FLOP  equ 0D8h
DMA_PAGE5       equ 8Bh
CHANNEL5        equ 1
SINGLE_WRITE    equ 44h
TARGET          equ 2FF00h              ; the block straddles 30000h, as no 8-bit channel's can

IRQ2_CARD       equ 04h                 ; IRQ10
UART_FCR        equ 2
FIFOS_AT_14     equ 0C7h
TIMER_TICKS     equ 46Ch
FIRST_WORD      equ 1234h
WORD_STEP       equ 9E37h

%macro OUTW 2
        mov     dx, %1
        mov     ax, %2
        out     dx, ax
%endmacro

%macro HOOK 2
        xor     ax, ax
        mov     es, ax
        mov     word [es:4 * %1], %2
        mov     [es:4 * %1 + 2], cs
%endmacro

%macro UNMASK 1
        in      al, PIC2_MASK
        and     al, ~(%1)
        out     PIC2_MASK, al
%endmacro

start:  push    cs
        pop     ds
        cld
        sti
        call    try_dma
        call    try_master
        call    try_clock
        call    try_fifos
        jmp     follow_mouse

; ---- The card

; Channel 5 moves the card's buffer to memory, and the card then raises IRQ10.
try_dma:
        HOOK    72h, card_irq10
        UNMASK  IRQ2_CARD
        OUTW    CARD_PAGES, CARD_SEGMENT >> 4 | TARGET >> 16
        OUTW    CARD_CONTROL, CARD_WINDOW
        mov     ax, CARD_SEGMENT
        mov     es, ax
        xor     di, di
        mov     ax, FIRST_WORD
        mov     cx, CARD_WORDS
.fill:  stosw
        add     ax, WORD_STEP
        loop    .fill

        out     DMA2_FLIP_FLOP, al
        OUTB    DMA_ADDRESS5, TARGET >> 1 & 0FFh
        OUTB    DMA_ADDRESS5, TARGET >> 9 & 0FFh
        OUTB    DMA_COUNT5, CARD_WORDS - 1
        OUTB    DMA_COUNT5, 0
        OUTB    DMA_PAGE5, TARGET >> 16
        OUTB    DMA2_MODE, SINGLE_WRITE | CHANNEL5
        mov     bx, 10 << 8 | CARD_GO
        call    run_card
        SAY     "DMA 5: "
        mov     ax, TARGET >> 4
        jmp     report_block

; The card fetches the block back by itself, and raises the line that the XT calls IRQ2. That is
; IRQ9 here, and the BIOS passes it on to IRQ2's vector.
try_master:
        HOOK    0Ah, card_irq2
        UNMASK  IRQ2_REDIRECTED
        OUTW    CARD_CONTROL, CARD_WINDOW
        mov     ax, CARD_SEGMENT
        mov     es, ax
        xor     di, di
        xor     ax, ax
        mov     cx, CARD_WORDS
        rep stosw

        ; Its address has no carry into the page, so it takes the block in two halves.
        OUTB    DMA2_MODE, DMA_CASCADE | CHANNEL5
        OUTW    CARD_ADDRESS, TARGET & 0FFFFh
        OUTW    CARD_POINTER, (CARD_WORDS / 2 - 1) << 8
        mov     bx, 2 << 8 | CARD_GO | CARD_MASTER
        call    run_card
        OUTW    CARD_PAGES, CARD_SEGMENT >> 4 | (TARGET >> 16) + 1
        OUTW    CARD_POINTER, (CARD_WORDS / 2 - 1) << 8 | CARD_WORDS / 2
        call    run_card
        OUTW    CARD_CONTROL, CARD_WINDOW
        SAY     "Bus master: "
        mov     ax, CARD_SEGMENT
        jmp     report_block

run_card:                               ; with the control word BX, until it interrupts
        mov     byte [vector], 0
        OUTB    DMA2_MASK, CHANNEL5
        OUTW    CARD_CONTROL, bx
.wait:  cmp     byte [vector], 0
        je      .wait
        ret

report_block:                           ; at AX:0
        mov     es, ax
        xor     di, di
        xor     bx, bx
        mov     ax, FIRST_WORD
        mov     cx, CARD_WORDS
.next:  scasw
        jne     .wrong
        inc     bx
.wrong: add     ax, WORD_STEP
        loop    .next
        mov     ax, bx
        call    print_decimal
        SAY     " words right, INT "
        mov     al, [vector]
        call    print_hex
        SAY     NEWLINE
        ret

card_irq10:
        mov     byte [cs:vector], 72h
        push    ax
        OUTB    PIC2_COMMAND, PIC_EOI
        jmp     card_served
card_irq2:
        mov     byte [cs:vector], 0Ah
        push    ax
card_served:
        push    dx
        OUTW    CARD_CONTROL, 0
        pop     dx
        jmp     end_on_master

; ---- The clock chip

; 1024 interrupts a second are 112.5 in two of the timer's ticks.
try_clock:
        HOOK    70h, clock_irq8
        cli
        mov     ax, (RTC_PIE | RTC_24_HOURS) << 8 | RTC_B
        out     CMOS_ADDRESS, ax        ; a word, which the board splits
        OUTB    CMOS_ADDRESS, RTC_C
        in      al, CMOS_DATA
        UNMASK  IRQ2_CLOCK
        sti
        call    await_tick
        mov     bx, [periods]
        call    await_tick
        call    await_tick
        sub     bx, [periods]
        cli
        mov     ax, RTC_24_HOURS << 8 | RTC_B
        out     CMOS_ADDRESS, ax
        sti
        SAY     "IRQ8: "
        mov     ax, bx
        neg     ax
        call    print_decimal
        SAY     " in two timer ticks", NEWLINE
        ret

await_tick:                             ; ES is 0
        mov     ax, [es:TIMER_TICKS]
.same:  hlt
        cmp     ax, [es:TIMER_TICKS]
        je      .same
        ret

clock_irq8:
        push    ax
        OUTB    CMOS_ADDRESS, RTC_C
        in      al, CMOS_DATA
        inc     word [cs:periods]
end_on_both:
        OUTB    PIC2_COMMAND, PIC_EOI
end_on_master:
        OUTB    PIC_COMMAND, PIC_EOI
        pop     ax
        iret

; ---- COM1

; Sixteen bytes are written at once, go round the loopback, and are read only afterwards.
try_fifos:
        mov     dx, COM1 + UART_LCR
        OUTB    dx, LCR_DLAB
        OUTW    COM1, 1                 ; both bytes of the divisor
        mov     dx, COM1 + UART_LCR
        OUTB    dx, LCR_8N1
        inc     dx
        OUTB    dx, MCR_LOOP
        mov     dx, COM1 + UART_FCR
        OUTB    dx, FIFOS_AT_14
        SAY     "COM1: IIR "
        in      al, dx
        call    print_hex

        mov     dx, COM1
        mov     al, 'a'
.send:  out     dx, al
        inc     al
        cmp     al, 'a' + 16
        jb      .send
        mov     dx, COM1 + UART_LSR
.drain: in      al, dx
        test    al, LSR_EMPTY
        jz      .drain

        SAY     ", kept <"
.take:  mov     dx, COM1 + UART_LSR
        in      al, dx
        test    al, LSR_DATA
        jz      .done
        mov     dx, COM1
        in      al, dx
        call    print_char
        jmp     .take
.done:  SAY     ">", NEWLINE
        ret

; ---- The mouse

follow_mouse:
        HOOK    74h, mouse_irq12
        UNMASK  IRQ2_MOUSE
        mov     al, KBC_WRITE_MODE
        mov     ah, KBC_MODE_RUN
        call    command_8042
        mov     al, KBC_TO_MOUSE
        mov     ah, PS2_ENABLE
        call    command_8042
        xor     bx, bx
        SAY     "Mouse: "
        call    print_mouse_byte
.line:  SAY     NEWLINE, "IRQ12:"
        mov     cx, 3
.byte:  SAY     " "
        call    print_mouse_byte
        loop    .byte
        jmp     .line

command_8042:                           ; AL, with the argument AH
        out     KBC_STATUS, al
        call    .taken
        mov     al, ah
        out     KBC_DATA, al
.taken: in      al, KBC_STATUS
        test    al, KBC_INPUT_FULL
        jnz     .taken
        ret

print_mouse_byte:                       ; number BL of the ring, when it has come
        cmp     bl, [received]
        je      print_mouse_byte
        mov     al, [ring + bx]
        inc     bl
        jmp     print_hex

mouse_irq12:
        push    ax
        push    bx
        xor     bx, bx
        mov     bl, [cs:received]
        in      al, KBC_DATA
        mov     [cs:ring + bx], al
        inc     byte [cs:received]
        pop     bx
        jmp     end_on_both

; ---- Numbers

print_decimal:                          ; AX, which is lost with DX
        xor     dx, dx
        div     word [cs:ten]
        push    dx
        test    ax, ax
        jz      .digit
        call    print_decimal
.digit: pop     ax
        jmp     print_digit

print_hex:                              ; AL; AX is lost
        aam     16
        xchg    al, ah
        call    print_digit
        mov     al, ah
print_digit:
        add     al, '0'
        cmp     al, '9'
        jbe     print_char
        add     al, 'A' - '9' - 1
        jmp     print_char

ten:      dw    10
periods:  dw    0
vector:   db    0
received: db    0
ring:     times 256 db 0
