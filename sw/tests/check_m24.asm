; The M24's own services: its years, its delays, and its display's modes and pages.

chip_weekday:
        in      al, CLOCK_WEEKDAY       ; the first read may give Fh
        in      al, CLOCK_WEEKDAY
        and     al, 0Fh
        ret

days:                                   ; the number, the year, the month and day
        dw      0, 1984h, 0101h
        dw      60, 1984h, 0301h
        dw      5903, 2000h, 0229h
        dw      15695, 2026h, 1221h
        dw      17531, 2031h, 1231h
        dw      40907, 2095h, 1231h
.end:

test_years:
        mov     si, days
.next:  mov     bx, [si]
        CLOCK   0FFh, 9 << 8 | 41, 17 << 8
        CLOCK   04h
        EXPECT  "1Ah/FFh sets the year", cx, [si+2]
        EXPECT  "1Ah/FFh sets month and day", dx, [si+4]
        xor     bx, bx
        CLOCK   0FEh
        EXPECT  "1Ah/FEh: the day", bx, [si]
        EXPECT  "1Ah/FEh: hour and minute", cx, 9 << 8 | 41
        EXPECT  "1Ah/FEh: the second", dh, 17
        add     si, 6
        cmp     si, days.end
        jb      .next
        CLOCK   05h, 1983h, 1231h
        CHECK   "1Ah/05h refuses 1983", c
        mov     bx, 40908
        CLOCK   0FFh, 0, 0
        CHECK   "1Ah/FFh refuses 2096", c

        HOOK    1Ch, count_call
        POINT_ES BDA
        call    wait_for_tick
        mov     word [es:tick_fraction], 0FFFFh
        mov     dx, [es:ticks]
        call    wait_for_tick
        EXPECT  "08h leaves a spare tick out", dx, [es:ticks]
        UNHOOK  1Ch, count_call
        ret

; A time-out and a delay, against the timer.
test_delay:
        HOOK    1Ch, count_call
        call    wait_for_tick
        mov     word [calls], 0
        mov     ah, 02h
        xor     dx, dx
        int     14h
        mov     ax, [calls]
        sub     ax, 17
        cmp     ax, 1
        CHECK   "14h/02h times out in one second", be
        call    wait_for_tick
        mov     word [calls], 0
        SAY     7, 7
        EXPECT  "two bells last 300 ms", word [calls], 5
        UNHOOK  1Ch, count_call
        ret

%define LINE(n, column) byte [es:(n) % 4 * BANK_BYTES + (n) / 4 * CGA_LINE_BYTES + (column)]

test_400_lines:
        POINT_ES CGA_SEGMENT
        mov     LINE(399, 79), 55h
        VIDEO   MODE_400
        VIDEO   0F00h
        EXPECT  "10h/00h: mode 40h", ax, 5000h | MODE_400
        EXPECT  "10h/00h clears 32 KB", LINE(399, 79), 0
        VIDEO   0C01h, 0, 639, 399
        EXPECT  "10h/0Ch at 400", LINE(399, 79), 01h
        VIDEO   0C81h, 0, 8, 258
        EXPECT  "10h/0Ch in the third bank", LINE(258, 1), 80h
        VIDEO   0D00h
        EXPECT  "10h/0Dh at 400", al, 1
        VIDEO   0200h, 0, 0, PLACE(2, 3)
        VIDEO   0900h | '_', 1, 2
        EXPECT  "10h/09h: a glyph has 16 rows", LINE(2 * 16 + 13, 4), 0FFh
        EXPECT  "10h/09h: each of one line", LINE(2 * 16 + 12, 4), 0
        VIDEO   0900h | 0DCh, 1, 1      ; the lower half of a block, through INT 1Fh
        EXPECT  "10h/09h doubles an upper glyph", LINE(2 * 16 + 8, 3), 0FFh
        EXPECT  "10h/09h: its upper half", LINE(2 * 16 + 7, 3), 0
        VIDEO   0800h, 0
        EXPECT  "10h/08h knows it", al, 0DCh
        mov     bp, 24
        call    test_tall_text
        VIDEO   MODE_400_SMALL
        VIDEO   0200h, 0, 0, PLACE(49, 79)
        VIDEO   0900h | 0DCh, 1, 1
        EXPECT  "10h/09h: mode 48h has 50 rows", LINE(396, 79), 0FFh
        EXPECT  "10h/09h: of 8 lines", LINE(395, 79), 0
        mov     bp, 49
test_tall_text:                         ; BP = the last row
        mov     dx, bp
        xchg    dl, dh
        VIDEO   0200h, 0
        SAY     "g", NEWLINE
        VIDEO   0300h, 0
        mov     ax, bp
        EXPECT  "10h/0Eh stays on the last row", dh, al
        dec     dh
        VIDEO   0200h, 0
        VIDEO   0800h, 0
        EXPECT  "10h/0Eh scrolls 400 lines", al, 'g'
        VIDEO   0200h, 0, 0, PLACE(1, 10)
        SAY     "QR"
        VIDEO   0703h, 0, PLACE(0, 11), PLACE(4, 11)
        VIDEO   0200h, 0, 0, PLACE(4, 11)
        VIDEO   0800h, 0
        EXPECT  "10h/07h moves a window down", al, 'R'
        VIDEO   0900h | 'R', 81h, 1
        VIDEO   0800h, 0
        EXPECT  "10h/09h with XOR erases", al, ' '
        VIDEO   0200h, 0, 0, PLACE(1, 10)
        VIDEO   0800h, 0
        EXPECT  "10h/07h stays inside", al, 'Q'
        ret

test_upper_pages:
        POINT_ES CGA_SEGMENT
        VIDEO   0003h
        VIDEO   0507h
        SAY     "7"
        EXPECT  "10h/05h: 80 columns have page 7", word [es:7000h], 0700h | '7'
        call    crtc_cursor
        EXPECT  "10h/05h brings its cursor", ax, 3801h
        ret
