; The BIOS data area in segment 40h. Programs read and write it, so the addresses are IBM's.

BDA             equ 40h

serial_ports    equ 00h                 ; 4 words
printer_ports   equ 08h                 ; 3 words
equipment       equ 10h                 ; word; the low byte is laid out as the switches are
  HAS_FLOPPY    equ 01h
  HAS_8087      equ 02h
  HAS_POINTER   equ 04h                 ; the AT and the M24: INT 15h has a mouse
  VIDEO_BITS    equ 30h                 ; 00 none, or a card with its own ROM
  VIDEO_CGA40   equ 10h
  VIDEO_CGA80   equ 20h
  VIDEO_MDA     equ 30h
  DRIVE_BITS    equ 0C0h                ; floppy drives less one
  HAS_GAME_PORT equ 1000h
bios_flags      equ 12h                 ; ours (IBM's factory test flag)
  SERIAL_CONSOLE equ 01h
  DRIVE_A_EMPTY equ 02h                 ; POST found so: the first INT 19h need not wait for it
  IN_ESCAPE     equ 04h                 ; the serial console is passing on an escape sequence
  NMI_MASKED    equ 80h                 ; the AT: goes to port 70h with each address
memory_kb       equ 13h                 ; word
post_failure    equ 15h                 ; ours: the code of the last test that failed, or 0

shift_flags     equ 17h
  RIGHT_SHIFT   equ 01h
  LEFT_SHIFT    equ 02h
  CTRL          equ 04h
  ALT           equ 08h
  SCROLL_LOCK   equ 10h
  NUM_LOCK      equ 20h
  CAPS_LOCK     equ 40h
  INSERT        equ 80h
held_flags      equ 18h                 ; the four locks while their keys are down, and:
  SYS_REQ       equ 04h                 ; the AT; bits 0 and 1 are the left Ctrl and Alt
  PAUSED        equ 08h
alt_number      equ 19h
key_head        equ 1Ah                 ; word: the next key to read
key_tail        equ 1Ch                 ; word: where the next key goes
key_buffer      equ 1Eh                 ; 16 words
key_buffer_end  equ 3Eh

seek_status     equ 3Eh                 ; bits 0-3: that drive is calibrated
  FLOPPY_DONE   equ 80h                 ; IRQ6 has come
motor_status    equ 3Fh                 ; bits 0-3: that motor runs
motor_ticks     equ 40h
floppy_status   equ 41h
fdc_result      equ 42h                 ; ST0, ST1, ST2, C, H, R, N

video_mode      equ 49h
columns         equ 4Ah                 ; word
page_size       equ 4Ch                 ; word
page_start      equ 4Eh                 ; word
cursors         equ 50h                 ; column and row, for 8 pages
cursor_shape    equ 60h                 ; word
active_page     equ 62h
crtc_port       equ 63h                 ; word; 0 on the serial console
video_control   equ 65h
video_colour    equ 66h

tape_edge_time  equ 67h                 ; word
tape_crc        equ 69h                 ; word
tape_level      equ 6Bh
stray_irq       equ 6Bh                 ; shares its byte, as on IBM's two machines
ticks           equ 6Ch                 ; double word
past_midnight   equ 70h
break_flag      equ 71h
  BREAK_PRESSED equ 80h
reset_flag      equ 72h                 ; word
  WARM_START    equ 1234h
disk_status     equ 74h
disk_count      equ 75h
printer_timeouts equ 78h                ; 4 bytes, about a second each unit
serial_timeouts equ 7Ch                 ; likewise
key_start       equ 80h                 ; word: programs may move the key buffer
key_end         equ 82h                 ; word
last_row        equ 84h                 ; the M24
floppy_rates    equ 90h                 ; 4 bytes; bits 7-6: the data rate that last worked
floppy_cylinders equ 94h                ; 4 bytes; 2 on the AT, which has the next in their place
keyboard_flags  equ 96h                 ; bits 2 and 3 are the right Ctrl and Alt, and:
  AFTER_E1      equ 01h
  AFTER_E0      equ 02h
  HAS_101       equ 10h
keyboard_lamps  equ 97h                 ; bits 0-2: Scroll, Num and Caps Lock as last sent, and:
  KEYBOARD_RESENT equ 20h
  KEYBOARD_BUSY equ 40h                 ; a byte awaits its acknowledgement
  KEYBOARD_ERROR equ 80h
wait_address    equ 98h                 ; far pointer: the byte that gets WAIT_OVER
wait_time       equ 9Ch                 ; double word: microseconds to go
wait_flags      equ 0A0h
  WAITING       equ 01h
  WAIT_OVER     equ 80h

; Ours, for the AT
keyboard_command equ 0B8h               ; the byte last sent, and the one to follow or FFh
mouse_wanted    equ 0BAh                ; bytes of a command's answer; 0 between commands
mouse_answer    equ 0BBh                ; the first of them, once the rest have come
; Ours, for the M24
last_refresh    equ 0B8h                ; the low byte of DMA channel 0's address, when last seen
month_tens      equ 0B9h                ; when last seen
m24_lamps       equ 0BAh                ; NUM_LOCK and CAPS_LOCK as last sent
tick_fraction   equ 0BBh                ; word
first_tenths    equ 0BDh                ; the clock's seconds and tenths, early in POST
mouse_settings  equ 0BEh                ; 3 bytes, as INT 15h, AX=C206h gives them
; Ours, for both
mouse_handler   equ 0C4h                ; far pointer
mouse_count     equ 0C8h                ; how many of mouse_bytes have come
mouse_bytes     equ 0C9h                ; 4 bytes

disk_tables     equ 0D0h                ; ours: what INT 41h and INT 46h point at, 16 bytes each
print_screen_status equ 100h

; Interrupt vectors, in segment 0
%define VECTOR(n) ((n) * 4)
