; Exercises every BIOS service, and ends with the line "N passed, N failed".
;
; It writes to the last cylinder of its own disk, and to the last sectors of the first hard disk,
; which it puts back. Checks that need a card which is absent are named as skipped.
;
; -DMACHINE=at or m24 builds it for that machine.
;
; DS, ES and SS are CS between checks.

        cpu     8086
        org     100h

%include "ports.inc"
%include "data_area.inc"
%ifidn MACHINE, at
  %include "at_ports.inc"
%elifidn MACHINE, m24
  %include "m24_ports.inc"
%endif

        jmp     start

%include "print.inc"

MOST_NOTES      equ 18                  ; what fits on the screen
BUFFER          equ 4000h               ; 8 KB that do not cross a DMA boundary
STACK_TOP       equ 7000h

passed:         dw 0
failed:         dw 0
skipped:        dw 0
note_count:     dw 0
notes:          times MOST_NOTES dw 0   ; the text of each failure and skip

; These change no register and no flag, so one call can be followed by several.
%macro CHECK 2                          ; name, the condition that must hold
        j%+2    %%good
        call    record_failure
        db      "FAILED: ", %1, 0
        jmp     short %%done
%%good: call    record_pass
%%done:
%endmacro

%macro EXPECT 3                         ; name, operand, value
        pushf
        cmp     %2, %3
        CHECK   %1, e
        popf
%endmacro

%macro SKIP 1
        call    record_skip
        db      "skipped: ", %1, 0
%endmacro

%macro POINT_ES 1
        push    ax
        mov     ax, %1
        mov     es, ax
        pop     ax
%endmacro

start:  mov     ax, cs
        mov     ds, ax
        mov     es, ax
        mov     ss, ax
        mov     sp, STACK_TOP
        sti
        cld
        mov     si, suites
.suite: lodsw
        push    si
        call    ax
        pop     si
        push    cs
        pop     es
        cmp     si, suites_end
        jb      .suite
        call    report
.stop:  hlt
        jmp     .stop

suites:
%ifdef MACHINE
        dw      test_ticks_from_clock
%endif
        dw      test_post, test_entry_points, test_time, test_system, test_key_buffer, test_scan_codes
        dw      test_video, test_print_screen, test_printer, test_serial, test_floppy, test_hard_disk
%ifidn MACHINE, at
        dw      test_clock, test_cmos, test_alarm, test_waits, test_second_pic
        dw      test_101_keys, test_pause, test_lamps, test_mouse
%elifidn MACHINE, m24
        dw      test_clock, test_years, test_delay, test_400_lines, test_upper_pages, test_mouse
%endif
suites_end:

record_pass:
        pushf
        inc     word [cs:passed]
        popf
        ret

record_skip:
        pushf
        inc     word [cs:skipped]
        jmp     record_note
record_failure:
        pushf
        inc     word [cs:failed]
record_note:                            ; keeps the text after the call, and returns past it
        push    bp
        mov     bp, sp
        push    bx
        xchg    si, [bp+4]
        mov     bx, [cs:note_count]
        cmp     bx, MOST_NOTES
        jae     .skip
        inc     word [cs:note_count]
        shl     bx, 1
        mov     [cs:notes+bx], si
.skip:  inc     si
        cmp     byte [cs:si-1], 0
        jne     .skip
        xchg    si, [bp+4]
        pop     bx
        pop     bp
        popf
        ret

report: mov     ax, 0003h
        int     10h
        SAY     "BIOS test", NEWLINE
        mov     bx, notes
        mov     cx, [note_count]
        jcxz    .totals
.note:  mov     si, [bx]
        call    print_string
        SAY     NEWLINE
        inc     bx
        inc     bx
        loop    .note
.totals:
        mov     ax, [skipped]
        call    print_decimal
        SAY     " skipped", NEWLINE
        mov     ax, [passed]
        call    print_decimal
        SAY     " passed, "
        mov     ax, [failed]
        call    print_decimal
        SAY     " failed", NEWLINE
        ret

print_decimal:
        xor     dx, dx
        mov     cx, 10
        div     cx
        push    dx
        test    ax, ax
        jz      .last
        call    print_decimal
.last:  pop     ax
        add     al, '0'
        jmp     print_char

; Exchanges the vector of the interrupt AL with the far pointer at SI: once to hook, again to unhook.
swap_vector:
        push    ax
        push    bx
        push    es
        xor     bx, bx
        mov     es, bx
        mov     bl, al
        shl     bx, 1
        shl     bx, 1
        cli
        mov     ax, [si]
        xchg    ax, [es:bx]
        mov     [si], ax
        mov     ax, [si+2]
        xchg    ax, [es:bx+2]
        mov     [si+2], ax
        sti
        pop     es
        pop     bx
        pop     ax
        ret

%macro HOOK 2                           ; interrupt, routine; the routine's pointer is just before it
        mov     si, %2 - 4
        mov     word [si], %2
        mov     [si+2], cs
        mov     al, %1
        call    swap_vector
%endmacro

%macro UNHOOK 2
        mov     si, %2 - 4
        mov     al, %1
        call    swap_vector
%endmacro

%macro HANDLER 1
        dd      0
%1:
%endmacro

calls:  dw      0
HANDLER count_call
        inc     word [cs:calls]
        iret

%include "check_system.asm"
%include "check_keyboard.asm"
%include "check_video.asm"
%include "check_ports.asm"
%include "check_disks.asm"
%ifdef MACHINE
  %include "check_clock.asm"
  %include "check_mouse.asm"
  %defstr MACHINE_CHECKS check_%[MACHINE].asm
  %include MACHINE_CHECKS
%endif

        times   -(($ - $$ + 100h) / BUFFER) db 0        ; stops the assembly if the code reaches BUFFER
