; INT 15h, AH=C2h: the mouse, as IBM's PS/2 offers it. Returns AH = a status, and carry unless 0.
;
;   AL=0  BH = 1 starts reports, 0 stops them    AL=4  BH = the mouse's type
;   AL=1  reset: BH = type, BL = AAh             AL=5  the same reset, for packets of BH = 3 bytes
;   AL=2  BH = 0-6: 10 to 200 reports a second   AL=6  BH = 0: status in BL, CL, DL; 1, 2: the scale
;   AL=3  BH = 0-3: 1 to 8 counts a millimetre   AL=7  ES:BX = the routine that gets the reports
;
; The machine's file has the routines that talk to the mouse. They get AL = BH, which has been
; checked, and may leave through `abandon`.

MOUSE_BAD_FUNCTION equ 1
MOUSE_BAD_INPUT equ 2
MOUSE_SILENT    equ 3
MOUSE_RESEND    equ 4
MOUSE_NO_HANDLER equ 5
PACKET_BYTES    equ 3
PACKET_MARK     equ 08h                 ; always set in a packet's first byte

mouse_functions:                        ; the least and the most that BH may be, and the routine
%macro MOUSE_FUNCTION 3
        db      %1, %2
        dw      %3
%endmacro
        MOUSE_FUNCTION 0, 1, mouse_switch
        MOUSE_FUNCTION 0, 255, mouse_reset
        MOUSE_FUNCTION 0, 6, mouse_set_rate
        MOUSE_FUNCTION 0, 3, mouse_set_resolution
        MOUSE_FUNCTION 0, 255, mouse_identify
        MOUSE_FUNCTION PACKET_BYTES, PACKET_BYTES, mouse_initialise
        MOUSE_FUNCTION 0, 2, mouse_status_or_scale
        MOUSE_FUNCTION 0, 255, mouse_set_handler
MOUSE_FUNCTIONS equ ($ - mouse_functions) / 4

mouse_rates:
        db      10, 20, 40, 60, 80, 100, 200

mouse_service:
        mov     ah, MOUSE_BAD_FUNCTION
        cmp     al, MOUSE_FUNCTIONS
        jae     .done
        mov     ah, 4
        mul     ah
        add     ax, mouse_functions
        xchg    ax, si
        cs lodsw
        cmp     bh, ah
        mov     ah, MOUSE_BAD_INPUT
        ja      .done
        cmp     bh, al
        jb      .done
        mov     al, bh
        call    [cs:si]
.done:  jmp     leave_with_status

mouse_switch:
        test    al, al
        jz      mouse_stop
        mov     ah, MOUSE_NO_HANDLER
        cmp     word [mouse_handler+2], 0
        jne     mouse_start
        ret

mouse_set_handler:
        cli
        mov     [mouse_handler], bx
        mov     [mouse_handler+2], es
        mov     ah, 0
        ret

; Calls the program's routine with four words on the stack: the buttons and signs, x, y and 0.
report_packet:
        mov     byte [mouse_count], 0
        cmp     word [mouse_handler+2], 0
        je      .done
        push    bp
        push    ds
        xor     ax, ax
        mov     si, mouse_bytes
%rep PACKET_BYTES
        lodsb
        push    ax
%endrep
        mov     al, 0
        push    ax
        sti
        call    far [mouse_handler]
        add     sp, 4 * 2
        pop     ds
        pop     bp
.done:  ret
