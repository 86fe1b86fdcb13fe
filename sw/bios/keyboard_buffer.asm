; INT 16h, and the ring of keys behind it. A key is its scan code (high) and its character (low).
;
;   AH=0  wait for a key and take it: AX        AH=1  look at it: AX, or the zero flag if none
;   AH=2  AL = the shift flags                  AH=5  add the key CX: AL = 1 if there is no room
;
; AH=10h to 12h, made for the 101-key keyboard, do the same as 0 to 2 on a machine that lacks it.

%ifdef HAS_101_KEYS
  %define FIRST_KEY first_key_101
%else
  %define FIRST_KEY first_key
%endif

        ENTER_SERVICE
%ifdef HAS_LAMPS
        call    update_lamps
%endif
%ifdef HAS_101_KEYS
        cmp     ah, 03h
        je      set_repeat_rate
%endif
        cmp     ah, 05h
        je      .add
        and     ah, ~10h
        jz      .take
        cmp     ah, 2
        jb      .look
        ja      .done
        mov     al, [shift_flags]
        mov     [bp+caller.al], al
        test    byte [bp+caller.ah], 10h
        jz      .done
%ifdef HAS_101_KEYS
        call    keys_held
%else
        and     al, CTRL | ALT          ; which keys are down: both are the left ones
        shr     al, 1
        shr     al, 1
        mov     ah, [held_flags]
        and     ah, SCROLL_LOCK | NUM_LOCK | CAPS_LOCK
        or      al, ah
%endif
        mov     [bp+caller.ah], al
.done:  jmp     leave_service

.take:  sti
        call    FIRST_KEY
        jz      .take
        call    next_slot
        mov     [key_head], bx
        jmp     .answer

.look:  or      byte [bp+caller.flags], ZERO_FLAG
        or      byte [bp+caller.flags+1], INTERRUPT_FLAG >> 8   ; or no key could ever come
        call    FIRST_KEY
        jz      .done
        and     byte [bp+caller.flags], ~ZERO_FLAG
.answer:
        mov     [bp+caller.ax], ax
        jmp     .done

.add:   xchg    ax, cx
        cli
        call    store_key
        mov     al, 0
        adc     al, 0
        mov     [bp+caller.al], al
        jmp     .done

; AX = the oldest key and BX = its place, or the zero flag if there is none. Interrupts are left off.
first_key:
        cli
        call    poll_console
        mov     bx, [key_head]
        mov     ax, [bx]
        cmp     bx, [key_tail]
        ret

next_slot:                              ; after BX
        inc     bx
        inc     bx
        cmp     bx, [key_end]
        jb      .done
        mov     bx, [key_start]
.done:  ret

; Adds the key AX, or returns carry if the ring is full. Interrupts must be off. Changes BX.
store_key:
        mov     bx, [key_tail]
        mov     [bx], ax                ; the slot at the tail is always free
        call    next_slot
        cmp     bx, [key_head]
        stc
        je      .done
        mov     [key_tail], bx
        clc
.done:  ret
