; The AT's chipset round an 8086.

%include "at_ports.inc"

%define MACHINE_NAME "AT"
%define CHIPSET "at/chipset.asm"
%define REFRESH "at/post_board.asm"
%define TIMER_NAME "8254"
%define HAS_SECOND_PIC
%define HAS_CLOCK
%define HAS_CMOS
%define HAS_101_KEYS
%define HAS_LAMPS
%define HAS_MOUSE
%define SYSTEM_FUNCTIONS system_functions
%define KEYBOARD_TICKS 24               ; a PS/2 keyboard tests itself for most of a second
MODEL_BYTE      equ 0FCh
CPU_KHZ         equ 4773

%define BEFORE_0E000h "at/cmos.asm", "clock.asm"
%define BEFORE_0E2C3h "at/clock.asm", "at/system.asm"
%define BEFORE_0E6F2h "at/keyboard_101.asm", "at/keyboard_commands.asm"
%define BEFORE_0EC59h "at/interrupts.asm"
%define BEFORE_0EF57h "at/controller.asm"
%define BEFORE_0F841h "calendar.asm"
%define BEFORE_0FA6Eh "at/mouse.asm", "mouse.asm"
