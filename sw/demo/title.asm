; The title screen. On a video card it is written straight into memory, and its counts go on changing
; until the first command; on the serial console it is sent once, with ANSI colours.

CYAN            equ 3
MAGENTA         equ 5
GREY            equ 7
LIGHT_BLUE      equ 9
LIGHT_GREEN     equ 10
LIGHT_CYAN      equ 11
LIGHT_RED       equ 12
LIGHT_MAGENTA   equ 13
YELLOW          equ 14
WHITE           equ 15
BRIGHT          equ 8
FRAME           equ LIGHT_BLUE

; In the title's text 1 to 15 are colours, and these are the other commands.
END_ROW         equ 16
FIELD           equ 17                  ; then a width, and a routine that puts the text at DI
ROW_BYTES       equ 160

        section .bss
screen_segment: resw 1                  ; 0 on the serial console
title_is_live:  resb 1
shown_tick:     resb 1
colour:         resb 1
live_cells:     resw 4                  ; where each of live_fields is on the screen

        section .text

%include "cp437.inc"

%macro ROW 1-*
        CP437   %{1:-1}
        db      END_ROW
%endmacro

LIVE_WIDTH      equ 11

%macro PANELS 6                         ; one row of the three: two labels with fields, and a hint
        CP437   FRAME, " │ ", GREY, %1, WHITE, FIELD, 10
        dw      %2
        CP437   FRAME, " │ │ ", GREY
  %ifstr %3
        db      %3
  %else
        db      FIELD, 12
        dw      %3
  %endif
        db      LIGHT_GREEN, FIELD, LIVE_WIDTH
        dw      %4
        ROW     FRAME, " │ │ ", YELLOW, %5, GREY, %6, FRAME, " │"
%endmacro

title:  db      END_ROW
        ROW     WHITE,      "        ██████████              ███              ", WHITE,         "████    ████ ██████████"
        ROW     LIGHT_CYAN, "           ████                                  ", YELLOW,        " ▀███▄▄███▀     ████"
        ROW     LIGHT_CYAN, "           ████   ███      ███  ███  ███████▄    ", YELLOW,        "   ▀████▀       ████"
        ROW     CYAN,       "           ████   ███  ██  ███  ███  ███  ▀███   ", LIGHT_RED,     "   ▄████▄       ████"
        ROW     LIGHT_BLUE, "           ████   ███▄▄██▄▄███  ███  ███   ███   ", LIGHT_MAGENTA, " ▄███▀▀███▄     ████"
        ROW     LIGHT_BLUE, "           ████    ▀███▀▀███▀   ███  ███   ███   ", MAGENTA,       "████    ████    ████"
        db      END_ROW
        ROW     GREY, "        A PC/XT built twice, in ", LIGHT_CYAN, "Verilog", GREY, " and in ", \
                YELLOW, "C", GREY, ", to run in lockstep."
        db      END_ROW
        CP437   "  "
%assign shade 1
%rep 15
        CP437   shade, "░▒▓██"
  %assign shade shade + 1
%endrep
        db      END_ROW, END_ROW
        ROW     " ", FRAME, "┌─", WHITE, " Machine ", FRAME, "──────────┐ ", \
                FRAME, "┌─", WHITE, " Counting ", FRAME, "──────────────┐ ", \
                FRAME, "┌─", WHITE, " Try ", FRAME, "───────────────────┐"
        PANELS  "Model   ", put_model, "Timer ticks ", put_ticks, "help", "      every command"
        PANELS  "Memory  ", put_memory, put_second_label, put_second_count, "picture", "        graphics"
        PANELS  "Video   ", put_video, put_third_label, put_third_count, "music", "    the tune again"
        PANELS  "Drives  ", put_drives, "Speaker     ", put_pitch, "u F000:FFF0", "  reset code"
        ROW     FRAME, " └────────────────────┘ └─────────────────────────┘ └─────────────────────────┘"
        db      END_ROW, 0
TITLE_ROWS      equ 19

live_fields:
        dw      put_ticks, put_second_count, put_third_count, put_pitch

show_title:
        mov     bx, crtc_port
        call    bios_word
        xchg    ax, dx
        test    dx, dx
        jz      .draw
        mov     ax, 0003h               ; on an MDA the BIOS makes it mode 7
        int     10h
        mov     word [screen_segment], CGA_SEGMENT
        mov     byte [title_is_live], 1
        cmp     dx, MDA_CRTC
        jne     .hide
        mov     word [screen_segment], MDA_SEGMENT
.hide:  add     dl, VIDEO_CONTROL       ; no snow while the picture is off
        OUTB    dx, CONTROL_80_TEXT
        push    dx
        call    draw_title
        pop     dx
        mov     bx, video_control
        call    bios_word
        out     dx, al
        mov     ah, 02h
        mov     bh, 0
        mov     dx, TITLE_ROWS << 8
        int     10h
        ret
.draw:  call    draw_title
        SAY     ESCAPE, "[m", CR
        ret

; BX is the place on the screen throughout.
draw_title:
        mov     si, title
        xor     bx, bx
        mov     bp, live_cells
        mov     cx, ROW_BYTES           ; the start of the next row
.next:  lodsb
        cmp     al, FIELD
        jbe     .command
        call    draw_char
        jmp     .next
.command:
        je      .field
        cmp     al, END_ROW
        je      .end_row
        test    al, al
        jz      .done
        call    set_colour
        jmp     .next
.end_row:
        mov     bx, cx
        add     cx, ROW_BYTES
        cmp     word [screen_segment], 0
        jne     .next
        SAY     NEWLINE
        jmp     .next
.field: lodsb
        cbw
        xchg    ax, dx
        lodsw
        push    cx
        push    si
        cmp     dx, LIVE_WIDTH
        jne     .format
        mov     [bp], bx
        inc     bp
        inc     bp
.format:
        mov     cx, dx
        call    format_field
.char:  lodsb
        call    draw_char
        loop    .char
        pop     si
        pop     cx
        jmp     .next
.done:  ret

; SI = what the routine AX has to say, right-aligned in CX characters. Keeps BX and CX.
format_field:
        push    bx
        push    cx
        xchg    ax, bx
        mov     di, line
        mov     al, ' '
        rep stosb
        call    bx
        pop     cx
        pop     bx
        mov     si, di
        sub     si, cx
        ret

draw_char:                              ; AL
        cmp     word [screen_segment], 0
        je      print_char
        mov     ah, [colour]
        push    ds
        mov     ds, [screen_segment]
        mov     [bx], ax
        pop     ds
        inc     bx
        inc     bx
        ret

set_colour:                             ; AL
        cmp     word [screen_segment], MDA_SEGMENT
        jb      .terminal
        ja      .keep
        cmp     al, LIGHT_BLUE          ; the MDA has two brightnesses, and underlines blue
        mov     al, GREY
        jbe     .keep
        mov     al, WHITE
.keep:  mov     [colour], al
        ret
.terminal:
        push    bx
        SAY     ESCAPE, "["
        mov     ah, al
        mov     al, '3'
        test    ah, BRIGHT
        jz      .intensity
        mov     al, '9'
.intensity:
        call    print_char
        mov     al, ah
        and     al, 7
        mov     bx, .ansi
        xlatb
        call    print_char
        SAY     "m"
        pop     bx
        ret
.ansi:  db      "04261537"              ; ANSI has red and blue the other way round

; Called while the prompt waits: redraws the counts once a tick.
update_title:
        mov     al, [tick_count]
        cmp     al, [shown_tick]
        je      .done
        mov     [shown_tick], al
        cmp     byte [title_is_live], 0
        je      .done
        xor     bx, bx
.field: mov     ax, [live_fields+bx]
        mov     cx, LIVE_WIDTH
        call    format_field
        mov     di, [live_cells+bx]
        mov     es, [screen_segment]
        call    copy_without_snow
        push    ds
        pop     es
        inc     bx
        inc     bx
        cmp     bx, 4 * 2
        jb      .field
.done:  ret

copy_without_snow:                      ; CX characters from SI to the cells at ES:DI
        mov     dx, CGA_CRTC + VIDEO_STATUS
.char:  mov     ah, [si]
        inc     si
        cmp     word [screen_segment], CGA_SEGMENT
        jne     .store
.picture:
        in      al, dx
        shr     al, 1
        jc      .picture
        cli
.blanking:
        in      al, dx
        shr     al, 1
        jnc     .blanking
.store: mov     al, ah
        stosb
        sti
        inc     di
        loop    .char
        ret

put_memory:
        int     12h
        call    put_small
        PUT     " KB"
        ret

put_video:
        cmp     word [screen_segment], MDA_SEGMENT
        jb      .serial
        je      .mda
        cmp     byte [machine], IS_M24
        je      .m24
        PUT     "CGA"
        ret
.m24:   PUT     "640 x 400"
        ret
.mda:   PUT     "MDA"
        ret
.serial:
        PUT     "COM1"
        ret

put_drives:
        mov     cx, di
        int     11h
        test    al, HAS_FLOPPY
        jz      .hard_disk
        mov     dl, al
        PUT     "A:"
        test    dl, DRIVE_BITS
        jz      .hard_disk
        PUT     " B:"
.hard_disk:
        mov     bx, disk_count
        call    bios_word
        test    al, al
        jz      .listed
        PUT     " C:"
.listed:
        cmp     cx, di
        jne     .done
        PUT     "none"
.done:  ret

put_pitch:
        mov     bx, [next_note]
        cmp     bx, tune
        jbe     .silent
        mov     dx, PIT_HZ >> 16
        mov     ax, PIT_HZ & 0FFFFh
        div     word [bx-2]
        call    put_small
        PUT     " Hz"
        ret
.silent:
        PUT     "silent"
        ret
