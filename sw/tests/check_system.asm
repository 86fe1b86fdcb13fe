; What POST leaves behind, the fixed entry points, and INT 08h, 11h, 12h, 15h and 1Ah.

test_post:
        POINT_ES BDA
        EXPECT  "POST found no fault", byte [es:post_failure], 0
        int     11h
        EXPECT  "11h is the equipment word", ax, [es:equipment]
        test    al, HAS_FLOPPY
        CHECK   "11h has a floppy", nz
        int     12h
        EXPECT  "12h is the memory size", ax, [es:memory_kb]
        mov     cl, 6
        shl     ax, cl
        dec     ax
        mov     es, ax
        EXPECT  "the top of memory is clear", word [es:14], 0
        not     word [es:14]
        EXPECT  "the top of memory is RAM", word [es:14], 0FFFFh
%ifidn MACHINE, at
        in      al, PPI_B
%else
        in      al, PPI_C
%endif
        test    al, PC_PARITY | PC_CHANNEL_CHECK
        CHECK   "no parity error is latched", z
        ret

entry_points:
        dw      02h, 0E2C3h, 05h, 0FF54h, 08h, 0FEA5h, 09h, 0E987h, 0Eh, 0EF57h, 11h, 0F84Dh
        dw      12h, 0F841h, 14h, 0E739h, 15h, 0F859h, 16h, 0E82Eh, 17h, 0EFD2h, 1Ah, 0FE6Eh
        dw      1Ch, 0FF53h, 1Dh, 0F0A4h, 1Eh, 0EFC7h
.end:

test_entry_points:
        POINT_ES 0
        mov     si, entry_points
.next:  lodsw
        shl     ax, 1
        shl     ax, 1
        xchg    ax, bx
        lodsw
        EXPECT  "a vector has IBM's address", ax, [es:bx]
        cmp     si, entry_points.end
        jb      .next
        ret

wait_for_tick:
        push    ax
        mov     ax, [calls]
.wait:  hlt
        cmp     ax, [calls]
        je      .wait
        pop     ax
        ret

test_time:
        HOOK    1Ch, count_call
        call    wait_for_tick
%ifidn MACHINE, m24
        POINT_ES BDA
        mov     word [es:tick_fraction], 0      ; no spare tick is due
%endif
        mov     ah, 01h
        mov     cx, 0001h
        mov     dx, 0FFFFh
        int     1Ah
        call    wait_for_tick
        mov     ah, 00h
        int     1Ah
        EXPECT  "1Ah: a tick carries", cx, 2
        EXPECT  "1Ah: one tick for one INT 1Ch", dx, 0
        EXPECT  "1Ah: not midnight", al, 0
        mov     ah, 01h
        mov     cx, 0018h
        mov     dx, 00AFh
        int     1Ah
        call    wait_for_tick
        mov     ah, 00h
        int     1Ah
        or      cx, dx
        CHECK   "1Ah: the day ends at 1800B0h", z
        EXPECT  "1Ah: midnight is told", al, 1
        int     1Ah
        EXPECT  "1Ah: but only once", al, 0
%ifndef MACHINE
        mov     ah, 02h
        int     1Ah
        CHECK   "1Ah: there is no real-time clock", c
%endif
        UNHOOK  1Ch, count_call
        ret

test_system:
        mov     ah, 87h
        int     15h
        CHECK   "15h: an unknown function fails", c
        EXPECT  "15h: with 86h", ah, 86h
        mov     ah, 0C0h
        int     15h
%ifidn MACHINE, m24
        CHECK   "15h/C0h fails, as on an M24", c
        ret
%endif
        mov     dl, [es:bx+2]
        POINT_ES 0F000h
        EXPECT  "15h/C0h has the model byte", dl, [es:0FFFEh]
        mov     ah, 00h
        int     15h
        mov     dh, ah
        cmp     dl, 0FFh
        je      .cassette
        EXPECT  "15h/00h: only the PC has a cassette", dh, 86h
        ret
.cassette:
        in      al, PPI_B
        and     al, PB_MOTOR_OFF
        EXPECT  "15h/00h starts the motor", ax, 0
        mov     ah, 01h
        int     15h
        in      al, PPI_B
        test    al, PB_MOTOR_OFF
        CHECK   "15h/01h stops it", nz
        SKIP    "15h/02h and 03h, which need a tape"
        ret
