; The TwinXT BIOS: the map of the ROM.
;
; Programs jump straight to the addresses that IBM's routines had, so each of those holds a jump
; or a table, and the rest of the code fills the room between them. Here is the code that all
; machines have; each one's file says which room takes its own (see FIXED).
;
;   -DMACHINE=xt        or pc, at or m24: which file of machines/ describes the board
;   -DMONITOR=file      a 32 KB ROM that runs this .COM-style program when nothing boots
;   -DCONSOLE_BAUD=n    of the serial console
;   -DXTIDE_BASE=320h   for an XT-IDE that is not at 300h
;   -DXTIDE_REVISION=1  for the first XT-IDE's port layout

        cpu     8086
        bits    16

%include "ports.inc"
%include "data_area.inc"
%defstr MACHINE_FILE machines/%[MACHINE].inc
%include MACHINE_FILE
%include "macros.inc"

%ifndef CONSOLE_BAUD
  %define CONSOLE_BAUD 9600
%endif

%ifdef MONITOR
ROM_START       equ 8000h
%else
ROM_START       equ 0C000h
%endif
        org     ROM_START

%ifdef MONITOR
%defstr MONITOR_FILE MONITOR
monitor:
        incbin  MONITOR_FILE
monitor_end:
%endif

FIXED 0C000h
%include "post_board.asm"
%include "post_fatal.asm"
%include "post.asm"
%include "post_memory.asm"
%include "post_devices.asm"
%include CHIPSET
%include "support.asm"
%include "floppy.asm"
%include "fdc.asm"
%include "hard_disk.asm"
%include "post_hard_disk.asm"
%ifndef CONSOLE_IS_ELSEWHERE
%include "console.asm"
%endif
font_high:
        incbin  "font8x8.bin", 1024

FIXED 0E000h
        db      "TwinXT BIOS for the ", MACHINE_NAME, 0
FIXED 0E05Bh
reset_entry:
        jmp     post

FIXED 0E2C3h
int_02: jmp     nmi_service
%include "boot.asm"

FIXED 0E6F2h
int_19: jmp     boot_service
configuration:                          ; what INT 15h, AH=C0h points at
        dw      8
        db      MODEL_BYTE              ; then submodel, revision and features
%ifdef HAS_SECOND_PIC
        db      1, 0, 70h, 0, 0, 0, 0   ; two 8259s, a clock chip, and as below
%else
        db      0, 0, 10h, 0, 0, 0, 0   ; INT 09h calls INT 15h, AH=4Fh
%endif

FIXED 0E729h
baud_divisors:                          ; 110 to 9600 baud
        dw      1047, 768, 384, 192, 96, 48, 24, 12
FIXED 0E739h
int_14:
%include "serial.asm"

FIXED 0E82Eh
int_16:
%include "keyboard_buffer.asm"

FIXED 0E987h
int_09:
%include "keyboard.asm"

FIXED 0EC59h
int_13: jmp     floppy_service
%include "system.asm"
%include "keyboard_tables.asm"

FIXED 0EF57h
int_0e: jmp     floppy_interrupt

FIXED 0EFC7h
floppy_parameters:
        FLOPPY_TABLE 9, 2Ah, 50h
FIXED 0EFD2h
int_17:
%include "printer.asm"

FIXED 0F065h
int_10: jmp     video_service

FIXED 0F0A4h
%include "video_tables.asm"
%include "video.asm"
%include "video_text.asm"
%include "video_graphics.asm"
%include "video_light_pen.asm"

FIXED 0F841h
int_12: jmp     memory_size_service
FIXED 0F84Dh
int_11: jmp     equipment_service
FIXED 0F859h
int_15: jmp     system_service
%ifdef HAS_CASSETTE
%include "cassette.asm"
%endif

FIXED 0FA6Eh
font_low:
        incbin  "font8x8.bin", 0, 1024

FIXED 0FE6Eh
int_1a: jmp     time_service
FIXED 0FEA5h
int_08: jmp     timer_interrupt

FIXED 0FEF3h
vectors:                                ; INT 08h to 1Fh
        dw      int_08, int_09, stray_interrupt, stray_interrupt
        dw      stray_interrupt, stray_interrupt, int_0e, stray_interrupt
        dw      int_10, int_11, int_12, int_13, int_14, int_15, int_16, int_17
        dw      no_boot_service, int_19, int_1a, just_return
        dw      just_return, video_parameters, floppy_parameters, font_high
VECTOR_COUNT    equ ($ - vectors) / 2

FIXED 0FF23h
        jmp     stray_interrupt
FIXED 0FF53h
just_return:
        iret
int_05:
%include "print_screen.asm"

FIXED 0FFF0h
        jmp     0F000h:reset_entry
        db      "12/21/26"              ; programs expect a date here
FIXED 0FFFEh
        db      MODEL_BYTE
        db      0                       ; romtool puts the checksum here
