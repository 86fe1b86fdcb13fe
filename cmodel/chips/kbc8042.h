/* The 8042 as IBM's PS/2 programs it: the controller of a keyboard and an auxiliary device. ps2.h
 * describes their cables. It talks to one at a time, `port` (0 keyboard, 1 auxiliary), and keeps
 * the other's clock low meanwhile.
 *
 *     a  read            write
 *     0  output_buffer   input_buffer: a command's argument, or else a byte for the keyboard
 *     1  STATUS          input_buffer: a command
 *
 * command  the command byte: {-, translate, aux off, keyboard off, -, system, IRQ12 on, IRQ1 on}
 * P1       {switches[5:0], aux_data_i, kbd_data_i}
 * P2       {kbd_data_o, kbd_clk_o, irq12, irq1, aux_clk_o, aux_data_o, a20, cpu_reset_n}
 * STATUS   {HIGH, was_command, command[2], ibf, obf}. HIGH is P1[3:0] if `poll` is 1, P1[7:4] if it
 *          is 2, and else {parity_error, timed_out, aux_full, P1[7] && !secure}.
 *
 * At power-on, and after a tick with reset_n low (in which no strobe is seen): command is 30h;
 * gates is 11b; a20, cpu_reset_n and both data lines are 1; all else is 0, both clocks too, and so
 * state is HOLD. Only `ram` (0 at power-on) outlasts a reset.
 *
 * THE TICK. Every condition and value is from before the tick, and a later item wins.
 *
 * 1. The first tick of a read strobe (d_oe is still low) puts the register on d_o, where it stands
 *    until the strobe ends, and `taking` becomes !a. When it ends (d_oe is high and there is no
 *    read strobe), if `taking`: obf, aux_full, irq1 and irq12 clear.
 * 2. With `step`, the program takes a step.
 * 3. A write ends: input_buffer takes d, was_command takes a, and ibf sets.
 *
 * To PUT a byte, as from a port (the keyboard's, if none is named): output_buffer takes it, obf
 * sets, `taking` clears, aux_full becomes the port, irq1 !port && command[0], irq12 port &&
 * command[1]; parity_error and timed_out clear. To FAIL with a byte and one of those two flags:
 * unless `secure`, PUT it as from `port` and set the flag; `breaking` clears if port is 0; HOLD.
 *
 * A STEP. Naming a state means entering it, with timer (12 bits) 0. Otherwise timer counts, except
 * in IDLE and where it is said to become 0. A port's clock FALLS if its `_i` is low and was high in
 * the step before (after a reset: was low). CLK and DATA are the `_i` lines of `port`.
 *
 * If ibf, and state is HOLD, IDLE, AWAIT, or RECEIVE with bits < 10, the step takes the INPUT.
 * Otherwise, by state:
 *   HOLD     If timer is HOLD_STEPS - 1: IDLE.
 *   IDLE     A port *starts* if its clock FALLS while its data `_i` is low and its clock `_o` high.
 *            If one does (the keyboard first): RECEIVE, that port, bits 1, retried 0.
 *   AWAIT    If `port` starts: RECEIVE, bits 1. Else if obf: timer 0. Else if timer is
 *            REPLY_STEPS - 1: FAIL with FEh, timed_out.
 *   RECEIVE  If bits is 11 and CLK is high, it has ARRIVED. Else if timer is FRAME_STEPS - 1:
 *            FAIL with FFh, timed_out. Else if the clock FALLS and bits < 11: DATA is the frame's
 *            next bit, and bits counts.
 *   REQUEST  If timer is HOLD_STEPS + 1: SEND, bits 0.
 *   SEND     If bits is 11 and CLK is high: AWAIT. Else if timer is (bits is 0 ? START_STEPS :
 *            FRAME_STEPS) - 1, or the clock FALLS with bits 10 and DATA high (no line-control bit):
 *            FAIL with FEh, timed_out. Else if it FALLS and bits < 11: bits counts, and timer
 *            becomes 0 if bits was 0.
 *   TEST     The first that holds is PUT (as from the keyboard), then HOLD. With T = HOLD_STEPS:
 *            timer is T, CLK high: 2.  T, DATA low: 3.  T + 2, DATA high: 4.
 *            T + 6, CLK low: 1.  T + 6: 0.
 *
 * Each step then sets the pins, from the state, port, timer, bits and gates that it leaves (but the
 * obf and command that it found). Data lines are 1 and clocks 0, except:
 *   IDLE     each port's clock is !obf && !(its "off" bit)
 *   AWAIT    port's clock is !obf                 RECEIVE  port's clock is 1
 *   REQUEST  port's data is timer < HOLD_STEPS
 *   SEND     port's clock is 1; its data is bit `bits` of the frame being sent, or 1 if bits is 11
 *   TEST     port's data is 0 if timer is T + 1 or T + 2; its clock is 1 if timer >= T + 5
 * and {a20, cpu_reset_n} is `gates`. A step that takes a command F0h-FFh ANDs P2[3:0] with its low
 * four bits.
 *
 * INPUT. ibf and poll clear, and the state is HOLD unless another is named. If `secure`, that is
 * all. Otherwise `pending` (a command that awaits its argument) becomes 0 unless it is said to be
 * kept or set, and a command does this:
 *   20-3F  PUT ram[low five bits]. Byte 0 is `command`; ram[0] is not used.
 *   60-7F, D1-D4  pending takes it.         A5  the same, and password_length becomes 0
 *   A4  PUT FAh if password_length is not 0, else F1h
 *   A6  `secure` becomes password_length != 0, and `matched` 0
 *   A7, A8  set, clear command[5]           AD, AE  set, clear command[4]
 *   A9, AB  TEST, with port 1, 0            AA  PUT 55h
 *   C0  PUT P1                              C1, C2  poll becomes 1, 2
 *   D0  PUT P2                              E0  PUT {aux_clk_i, kbd_clk_i}
 *   F0-FF  the pulse above. All other commands do nothing.
 * A data byte, by `pending`:
 *   60-7F  goes to that byte of ram, or to `command`      D1  gates takes its low two bits
 *   D2, D3  is PUT as from port 0, 1, and not translated
 *   A5  unless it is 0, pending is kept, and if password_length < 8 it joins the password
 *   0, D4  REQUEST, to send it to port 0, 1. That port's "off" bit clears, and retried.
 *
 * ARRIVED. If the parity or the stop bit is wrong: FAIL with FFh, parity_error if `retried`; else
 * retried sets, and REQUEST, to send FEh. A good byte leads to HOLD, and:
 * - from port 1 it is PUT, unless `secure`.
 * - from port 0, if it is F0h and command[6] or `secure`, `breaking` sets. Otherwise `breaking`
 *   clears, and CODE is the byte, through scan_translate (scan_codes.h) if command[6], with bit 7
 *   set if `breaking`. Unless `secure`, CODE is PUT. If secure and CODE < 80h: `matched` counts if
 *   CODE is password[matched], and else becomes (CODE is password[0]); if it counts to
 *   password_length, `secure` clears.
 *
 * Compared registers: state[2:0], port, bits[3:0], retried, timer[11:0] (a `reg` that a bench may
 * set), command, input_buffer, output_buffer, pending (8 bits each), ibf, obf, was_command,
 * aux_full, timed_out, parity_error, poll[1:0], gates[1:0], breaking, secure, password_length[3:0],
 * matched[3:0], and the memory `ram` of 32 bytes. */
#ifndef TWINXT_KBC8042_H
#define TWINXT_KBC8042_H

#include "bus.h"
#include "ps2.h"

enum { KBC_DATA, KBC_STATUS, KBC_COMMAND = KBC_STATUS }; /* the pin `a` */
enum { KBC_KEYBOARD, KBC_AUX, KBC_PORTS };
enum { KBC_RAM_BYTES = 32, KBC_PASSWORD_BYTES = 8 };

enum {
    KBC_HOLD_STEPS = 17,    /* 102 us: a device looks at the clock at least that often */
    KBC_FRAME_STEPS = 333,  /* 2 ms */
    KBC_START_STEPS = 2498, /* 15 ms */
    KBC_REPLY_STEPS = 3330, /* 20 ms */
};

/* The status register */
enum {
    KBC_OBF = 0x01,
    KBC_IBF = 0x02,
    KBC_SYSTEM = 0x04, /* in the command byte too */
    KBC_WAS_COMMAND = 0x08,
    KBC_UNLOCKED = 0x10,
    KBC_AUX_FULL = 0x20,
    KBC_TIMED_OUT = 0x40,
    KBC_PARITY_ERROR = 0x80,
};

/* The command byte */
enum {
    KBC_IRQ1_ON = 0x01,
    KBC_IRQ12_ON = 0x02,
    KBC_KEYBOARD_OFF = 0x10,
    KBC_AUX_OFF = 0x20,
    KBC_TRANSLATE = 0x40,
};

enum {
    KBC_READ_RAM = 0x20,
    KBC_WRITE_RAM = 0x60,
    KBC_TEST_PASSWORD = 0xA4,
    KBC_LOAD_SECURITY = 0xA5,
    KBC_ENABLE_SECURITY = 0xA6,
    KBC_DISABLE_AUX = 0xA7,
    KBC_ENABLE_AUX = 0xA8,
    KBC_TEST_AUX = 0xA9,
    KBC_SELF_TEST = 0xAA,
    KBC_TEST_KEYBOARD = 0xAB,
    KBC_DISABLE_KEYBOARD = 0xAD,
    KBC_ENABLE_KEYBOARD = 0xAE,
    KBC_READ_INPUT_PORT = 0xC0,
    KBC_POLL_LOW = 0xC1,
    KBC_POLL_HIGH = 0xC2,
    KBC_READ_OUTPUT_PORT = 0xD0,
    KBC_WRITE_OUTPUT_PORT = 0xD1,
    KBC_WRITE_KEYBOARD_BUFFER = 0xD2,
    KBC_WRITE_AUX_BUFFER = 0xD3,
    KBC_WRITE_AUX = 0xD4,
    KBC_READ_TEST_INPUTS = 0xE0,
    KBC_PULSE = 0xF0,
};

typedef enum {
    KBC_HOLD,
    KBC_IDLE,
    KBC_AWAIT,
    KBC_RECEIVE,
    KBC_REQUEST,
    KBC_SEND,
    KBC_TEST,
} kbc_state;

typedef struct {
    chip_bus bus; /* CHIP_BUS(1) */
    bool reset_n;
    bool step;
    uint8_t switches; /* 6 bits: P17 to P12 */
    bool kbd_clk_i, kbd_data_i, aux_clk_i, aux_data_i;
} kbc8042_inputs;

typedef struct {
    data_drivers data;
    bool irq1, irq12;
    bool a20, cpu_reset_n;
    bool kbd_clk_o, kbd_data_o, aux_clk_o, aux_data_o;
} kbc8042_outputs;

typedef struct {
    kbc8042_inputs in;
    kbc8042_outputs out;

    /* Towards the CPU */
    uint8_t command, input_buffer, output_buffer, pending;
    bool ibf, obf, was_command, aux_full, timed_out, parity_error;
    uint8_t poll, gates;
    bool writing, taking;

    /* Towards the devices */
    uint8_t state; /* a kbc_state */
    uint8_t port, bits;
    uint16_t timer, frame;
    bool clock_was[KBC_PORTS];
    bool retried, breaking;

    bool secure;
    uint8_t password_length, matched;
    uint8_t password[KBC_PASSWORD_BYTES];
    uint8_t ram[KBC_RAM_BYTES];
} kbc8042;

void kbc8042_init(kbc8042 *kbc);
void kbc8042_tick(kbc8042 *kbc);

#endif
