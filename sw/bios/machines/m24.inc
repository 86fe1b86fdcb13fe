; The Olivetti M24.

%include "m24_ports.inc"

%define MACHINE_NAME "M24"
%define CHIPSET "m24/chipset.asm"
%define REFRESH "post_refresh.asm"
%define TIMER_NAME "8253"
%define COLOUR_CARD "640 x 400"
%define TIMED_BY_REFRESH
%define HAS_FAST_TIMER
%define HAS_CLOCK
%define HAS_LAMPS
%define HAS_MOUSE
%define MOUSE_IN_KEYBOARD
%define HAS_400_LINES
%define SYSTEM_FUNCTIONS system_functions
MODEL_BYTE      equ 0FEh
CPU_KHZ         equ 8000                ; only for POST before refresh runs, or once it has failed
TIMER_HZ        equ 1200000

%define CONSOLE_IS_ELSEWHERE            ; the font needs its room
%define BEFORE_0E000h "m24/font.asm", "m24/video.asm"
%define BEFORE_0E2C3h "m24/clock.asm", "m24/delay.asm"
%define BEFORE_0E6F2h "console.asm"
%define BEFORE_0EC59h "m24/keyboard.asm"
%define BEFORE_0EF57h "clock.asm"
%define BEFORE_0F841h "calendar.asm"
%define BEFORE_0FA6Eh "m24/mouse.asm", "mouse.asm"
