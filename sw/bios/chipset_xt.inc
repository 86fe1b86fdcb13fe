; What boards share that have one 8259, and the XT's ports 61h, 62h and A0h.

PARITY_OFF      equ PB_PARITY_OFF
BOARD_STATUS    equ PPI_C
%define NMI_ON  OUTB NMI_MASK, NMI_ENABLE
%define NMI_OFF OUTB NMI_MASK, 0

%macro START_LONE_PIC 0                 ; with every line masked
        OUTB    PIC_COMMAND, 13h        ; ICW1: edge triggered, alone, ICW4 follows
        OUTB    PIC_MASK, 08h           ; ICW2: IRQ0 is INT 08h
        OUTB    PIC_MASK, 09h           ; ICW4: buffered, 8086
        OUTB    PIC_MASK, 0FFh
%endmacro
