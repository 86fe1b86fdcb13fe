; The ports that the AT adds to the PC's, and the layout of its CMOS RAM.

; The second 8237, at even addresses. Its channel 0 (number 4) leads to the first.
DMA2_ADDRESS0   equ 0C0h
DMA2_COMMAND    equ 0D0h
DMA2_MASK       equ 0D4h
DMA2_MODE       equ 0D6h
DMA2_CLEAR      equ 0DAh
DMA_CASCADE     equ 0C0h                ; a mode
LAST_PAGE       equ 8Fh                 ; the page registers begin with POST_PORT

; The second 8259, on the first one's IRQ2
PIC2_COMMAND    equ 0A0h
PIC2_MASK       equ 0A1h
IRQ_CASCADE     equ 04h
IRQ2_CLOCK      equ 01h
IRQ2_REDIRECTED equ 02h                 ; IRQ9 has the pin that was IRQ2
IRQ2_MOUSE      equ 10h

PIT_READ_STATUS1 equ 0E4h               ; the 8254's read-back command, for counter 1

; Port 61h. It shows PC_OUT2, PC_CHANNEL_CHECK and PC_PARITY where the PC's port C does.
PB_CHECKS_OFF   equ 0Ch
PB_REFRESH      equ 10h                 ; changes with each one

; 8042 keyboard controller
KBC_DATA        equ 60h
KBC_STATUS      equ 64h                 ; the command, when written
KBC_OUTPUT_FULL equ 01h
KBC_INPUT_FULL  equ 02h
KBC_FROM_MOUSE  equ 20h
KBC_ERRORS      equ 0C0h                ; parity and time-out
KBC_WRITE_MODE  equ 60h
KBC_SELF_TEST   equ 0AAh
KBC_AS_KEYBOARD equ 0D2h
KBC_TO_MOUSE    equ 0D4h
KBC_PASSED      equ 55h
KBC_MODE_RUN    equ 47h                 ; translation, the system flag and both interrupts
KBC_MODE_NO_KEYBOARD equ 10h
KBC_MODE_NO_MOUSE equ 20h

; What a PS/2 keyboard or mouse is told, and answers
PS2_SCALE_1     equ 0E6h
PS2_RESOLUTION  equ 0E8h
PS2_STATUS      equ 0E9h
PS2_LAMPS       equ 0EDh
PS2_IDENTIFY    equ 0F2h
PS2_RATE        equ 0F3h
PS2_ENABLE      equ 0F4h
PS2_DISABLE     equ 0F5h
PS2_RESET       equ 0FFh
PS2_ACK         equ 0FAh
PS2_ERROR       equ 0FCh
PS2_RESEND      equ 0FEh

; MC146818 clock
CMOS_ADDRESS    equ 70h                 ; bit 7 masks the NMI
CMOS_DATA       equ 71h
RTC_SECOND      equ 00h                 ; each of these three is followed by its alarm
RTC_MINUTE      equ 02h
RTC_HOUR        equ 04h
RTC_WEEKDAY     equ 06h
RTC_DAY         equ 07h
RTC_MONTH       equ 08h
RTC_YEAR        equ 09h
RTC_A           equ 0Ah
  RTC_1024_HZ   equ 26h                 ; from a 32,768 Hz crystal
  RTC_UIP       equ 80h
RTC_B           equ 0Bh
  RTC_DSE       equ 01h
  RTC_24_HOURS  equ 02h
  RTC_AIE       equ 20h
  RTC_PIE       equ 40h
  RTC_SET       equ 80h
RTC_C           equ 0Ch                 ; a flag in the place of each enable; a read clears them
RTC_D           equ 0Dh
  RTC_VRT       equ 80h
CMOS_DIAGNOSTICS equ 0Eh
  CMOS_WAS_BAD  equ 40h
CMOS_FLOPPIES   equ 10h                 ; the types of A and B, a digit each
CMOS_EQUIPMENT  equ 14h
CMOS_MEMORY     equ 15h                 ; word
CMOS_CHECKSUM   equ 2Eh                 ; of 10h to 2Dh, high byte first
CMOS_CENTURY    equ 32h
