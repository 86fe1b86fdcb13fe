; Arithmetic for the clock chips. Days and years are counted from Sunday, 1 January 1984.

EPOCH           equ 1984

from_bcd:                               ; AX = the BCD number AL
        mov     ah, al
        and     al, 0Fh
        times 4 shr ah, 1
        aad
        ret

; CL = the year, DH = the month and DL = the day, from a date as INT 1Ah has it. Changes AX.
binary_date:
        mov     al, cl
        call    from_bcd
        cmp     ch, 19h
        je      .year
        add     al, 100
.year:  sub     al, EPOCH % 100
        mov     cl, al
binary_dx:                              ; both of its halves, from BCD
        call    .low
.low:   mov     al, dl
        call    from_bcd
        mov     dl, dh
        mov     dh, al
        ret

; AX = the number of day DL of month DH of year CL; negative before the epoch. Changes only AX.
day_number:
        push    bx
        push    dx
        mov     bx, .gained - 1
        mov     al, dh
        cs xlatb
        add     dl, al
        mov     al, 30
        mul     dh
        mov     bl, dl
        mov     bh, 0
        add     bx, ax
        mov     al, cl
        cbw
        push    ax
        cmp     dh, 3                   ; January and February are before the year's leap day
        sbb     ax, 0
        times 2 sar ax, 1
        add     bx, ax
        pop     ax
        mov     dx, 365
        imul    dx
        add     ax, bx
        sub     ax, 30 + 1
        pop     dx
        pop     bx
        ret
.gained:                                ; by each month's start, on months of 30 days; plus one
        db      1, 2, 0, 1, 1, 2, 2, 3, 4, 4, 5, 5

weekday:                                ; AL = that of the same date, 1 for Sunday. Changes only AX.
        call    day_number
        push    dx
        add     ax, 7 * 300             ; a date may be from 1980
        xor     dx, dx
        div     word [cs:.week]
        xchg    ax, dx
        inc     ax
        pop     dx
        ret
.week:  dw      7
