; The ports that the Olivetti M24 adds to the PC's.

; 8041 keyboard controller, and the keyboard's commands
KBC_DATA        equ 60h
KBC_STATUS      equ 64h                 ; the command, when written
KBC_OUTPUT_FULL equ 01h
KBC_INPUT_FULL  equ 02h
M24_SELF_TEST   equ 01h
M24_MOUSE_KEYS  equ 11h
M24_MOUSE_REPORTS equ 12h
M24_LAMPS       equ 13h
M24_CAPS_LAMP   equ 01h
M24_NUM_LAMP    equ 02h
M24_LAMP_ON     equ 80h
M24_MOUSE_MOVED equ 0FEh                ; then x and y

; The switches; one that is off reads 1
SWITCHES_0      equ 66h
  SWITCH_8087   equ 10h
SWITCHES_1      equ 67h                 ; bits 7-4 are as in the equipment word

; MM58174 clock: a digit in each port, the tens after the units
CLOCK_TEST      equ 70h
  CLOCK_RACES   equ 08h
CLOCK_TENTHS    equ 71h
CLOCK_SECOND    equ 72h
CLOCK_MINUTE    equ 74h
CLOCK_HOUR      equ 76h
CLOCK_DAY       equ 78h
CLOCK_WEEKDAY   equ 7Ah
CLOCK_MONTH     equ 7Bh
CLOCK_LEAP      equ 7Dh
  CLOCK_LEAP_YEAR equ 08h               ; moves down a bit for each year after one
CLOCK_RUN       equ 7Eh
CLOCK_INTERVAL  equ 7Fh

; The display
VIDEO_MODE2     equ 3DEh
MODE2_400_LINES equ 01h
MODE2_UPPER_16K equ 08h
MODE_400        equ 40h                 ; of INT 10h: 640 x 400, with 25 rows of text
MODE_400_SMALL  equ 48h                 ; the same, with 50
BANK_BYTES      equ 2000h               ; a bank holds every fourth scan line
