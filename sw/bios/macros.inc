; Conventions. Unless a routine says otherwise DS is the data area, the direction flag is clear,
; constants are read through CS, and any general register but BP may be changed.

%macro INCLUDE_EACH 1-*
  %rep %0
    %include %1
    %rotate 1
  %endrep
%endmacro

; Pads to an address, after any files that the machine lists as BEFORE_address. Code that has run
; past it stops the assembly ("TIMES value is negative").
%macro FIXED 1
  %ifdef BEFORE_%1
        INCLUDE_EACH BEFORE_%1
  %endif
        times   (%1) - ROM_START - ($ - $$) db 0FFh
%endmacro

; A service saves all registers, and answers by changing the saved ones. It ends with a jump to
; leave_service or leave_with_status.
%macro ENTER_SERVICE 0
        sti
        cld
        push    es
        push    ds
        push    bp
        push    di
        push    si
        push    dx
        push    cx
        push    bx
        push    ax
        mov     bp, sp
        mov     ds, [cs:data_segment]
%endmacro

struc caller
.ax:
.al:    resb 1
.ah:    resb 1
.bx:
.bl:    resb 1
.bh:    resb 1
.cx:
.cl:    resb 1
.ch:    resb 1
.dx:
.dl:    resb 1
.dh:    resb 1
.si:    resw 1
.di:    resw 1
.bp:    resw 1
.ds:    resw 1
.es:    resw 1
.ip:    resw 1
.cs:    resw 1
.flags: resw 1
endstruc

CARRY_FLAG      equ 01h
ZERO_FLAG       equ 40h
INTERRUPT_FLAG  equ 200h

; An entry in a table for find_entry, which ends with END_OF_TABLE.
%macro ENTRY 2
        db      %1
        dw      %2
%endmacro
%define END_OF_TABLE db 0FFh

%macro CLOCK_FUNCTION 2                 ; listed as one less, because the M24 has a function FFh
        ENTRY   %1 - 1, %2
%endmacro

%macro OUTB 2
        mov     al, %2
        out     %1, al
%endmacro

; Prints its arguments and changes no register.
%macro SAY 1+
        call    print_inline
        db      %1, 0
%endmacro

BELL            equ 07h
BACKSPACE       equ 08h
LF              equ 0Ah
CR              equ 0Dh
ESCAPE          equ 1Bh
%define NEWLINE CR, LF

; LOOP takes 17 clocks, and refresh adds about one.
LOOPS_A_MS      equ CPU_KHZ / 18

; Polls again while the condition holds, until CX has run out: from 0, that takes about a second.
; CX counts passes, or refreshes on a machine whose speed is no measure of time.
%macro POLL_WHILE 2                     ; z or nz, label
  %ifdef TIMED_BY_REFRESH
        j%-1    %%ended
        call    count_refreshes
  %endif
        loop%1  %2
%%ended:
%endmacro

; Jumps if the row DH is on the screen.
%macro IF_ROW_EXISTS 1
  %ifdef HAS_400_LINES
        cmp     dh, [last_row]
        jbe     %1
  %else
        cmp     dh, ROWS
        jb      %1
  %endif
%endmacro

%ifdef HAS_400_LINES
  %define LAST_ROW [last_row]
%else
  %define LAST_ROW ROWS - 1
%endif

; Jumps in the M24's modes 40h and 48h.
%macro IF_400_LINES 1
  %ifdef HAS_400_LINES
        test    byte [video_mode], MODE_400
        jnz     %1
  %endif
%endmacro

; The status of INT 13h
DISK_BAD_COMMAND  equ 01h
DISK_NO_MARK      equ 02h
DISK_PROTECTED    equ 03h
DISK_NO_SECTOR    equ 04h
DISK_CHANGED      equ 06h
DISK_OVERRUN      equ 08h
DISK_DMA_BOUNDARY equ 09h
DISK_BAD_MEDIA    equ 0Ch
DISK_BAD_CRC      equ 10h
DISK_CONTROLLER   equ 20h
DISK_BAD_SEEK     equ 40h
DISK_TIMEOUT      equ 80h

; POST writes a test's code to port 80h as it starts, and the code + POST_FAILED if it fails.
POST_CPU        equ 1
POST_ROM        equ 2
POST_TIMER      equ 3
POST_DMA        equ 4
POST_LOW_RAM    equ 5
POST_PIC        equ 6
POST_VIDEO      equ 7
POST_MEMORY     equ 8
POST_KEYBOARD   equ 9
POST_FLOPPY     equ 10
POST_OPTION_ROM equ 11
POST_HARD_DISK  equ 12
POST_CONTROLLER equ 13                  ; the keyboard's
POST_CLOCK      equ 14
POST_BOOT       equ 0
POST_FAILED     equ 80h
