; The characters of the US keyboard. NO marks a key that gives nothing.

plain_keys:                             ; from scan code 1
        db      ESCAPE, "1234567890-=", BACKSPACE, 09h, "qwertyuiop[]", CR, NO
        db      "asdfghjkl;'`", NO, "\zxcvbnm,./", NO, "*", NO, " ", NO
shifted_keys:
        db      ESCAPE, "!@#$%^&*()_+", BACKSPACE, 0, "QWERTYUIOP{}", CR, NO
        db      'ASDFGHJKL:"~', NO, "|ZXCVBNM<>?", NO, NO, NO, " ", NO
control_keys:
        db      ESCAPE, NO, 0, NO, NO, NO, 1Eh, NO, NO, NO, NO, 1Fh, NO, 7Fh, NO
        db      11h, 17h, 05h, 12h, 14h, 19h, 15h, 09h, 0Fh, 10h, 1Bh, 1Dh, LF, NO
        db      01h, 13h, 04h, 06h, 07h, 08h, 0Ah, 0Bh, 0Ch, NO, NO, NO, NO, 1Ch
        db      1Ah, 18h, 03h, 16h, 02h, 0Eh, 0Dh, NO, NO, NO, NO, NO, NO, " ", NO
keypad_keys:
        db      "789-456+1230."
control_keypad:
%ifdef HAS_101_KEYS
        db      77h, 8Dh, 84h, 8Eh, 73h, 8Fh, 74h, 90h, 75h, 91h, 76h, 92h, 93h
%else
        db      77h, NO, 84h, NO, 73h, NO, 74h, NO, 75h, NO, 76h, NO, NO
%endif
