/* The M24's keyboard controller: an Intel 8041 as its firmware makes it behave. It alone drives
 * the cable's clock. Every 2 ms it sends the keyboard a byte, or asks it for one; lowest bit first.
 *
 *     slot               0   1   2   3   4   5   6  ...  17  18  19
 *     kbd_clk_o        --------____----____----____ ... --____------      (slot n ends at a step)
 *     data, sending    ----________<bit 0 ><bit 1 > ... bit 7 >-----      changes as clock rises
 *     data, receiving  ---------________<bit 0 ><bi ... ><bit 7>----      changes as clock falls
 *
 * The data line is open collector: kbd_data_o = 0 pulls it low, and kbd_data_i is the AND of both
 * ends. `step` is high for one tick in each 25 us, and stands for the firmware's timer.
 *
 * Below, x is a value before the tick. Where two paragraphs set one register the later wins.
 * At power-on, and after each tick with reset_n low (in which nothing else happens, and the chip
 * does not drive the bus or notice a strobe), kbd_clk_o and kbd_data_o are 1 and all else is 0.
 *
 * THE BUS follows docs/twins.md; `a` is BA2. A read with a = 0 gives `out_byte`, and with a = 1
 * {0000, command, 0, ibf, obf}. A read that ends with a = 0 in this tick clears obf. The pin `obf`
 * is IRQ1.
 *
 * AT A STEP, slot' = slot == 79 ? 0 : slot + 1, and by `slot`:
 *   0     hold' = hold > 1 ? hold - 1 : hold_n ? 0 : 25;    kbd_clk_o' = hold' == 0
 *         If hold and hold' are both 0, the first of these that applies:
 *           ibf && !command   state SEND; shift takes in_byte; ibf and kbd_data_o become 0
 *           obf               nothing: the keyboard keeps its codes
 *           ibf               ibf becomes 0; if in_byte is 01h (self test), out_byte AAh and obf 1
 *           otherwise         state ASK
 *   odd   Unless state is REST, kbd_clk_o becomes 0.
 *   even  Unless state is REST, kbd_clk_o becomes 1, and by state:
 *           ASK      state' = kbd_data_i ? REST : RECEIVE
 *           SEND     kbd_data_o' = shift[0]; shift' = {1, shift[7:1]}; REST if slot is 18
 *           RECEIVE  shift' = {kbd_data_i, shift[7:1]}; if slot is 18, out_byte takes shift', obf
 *                    becomes 1, and state REST
 *
 * A WRITE sets in_byte to d_i, `command` to a, and ibf to 1.
 *
 * The table has the pins and every register of the struct but `reading` and `writing`. */
#ifndef TWINXT_KBC8041_H
#define TWINXT_KBC8041_H

#include "bus.h"

enum { KBC8041_DATA, KBC8041_CONTROL }; /* `a`: ports 60h and 64h */

enum {
    KBC8041_OBF = 0x01, /* the status */
    KBC8041_IBF = 0x02,
    KBC8041_COMMAND = 0x08,

    KBC8041_SELF_TEST = 0x01,
    KBC8041_PASSED = 0xAA,

    KBC8041_STEP_HZ = 40000,
    KBC8041_SLOTS = 80,      /* steps from poll to poll: 2 ms */
    KBC8041_HOLD_POLLS = 25, /* 50 ms */
};

typedef enum { KBC8041_REST, KBC8041_ASK, KBC8041_SEND, KBC8041_RECEIVE } kbc8041_state;

typedef struct {
    chip_bus bus;
    bool reset_n; /* high at power-on, as are the next two */
    bool hold_n;  /* P12, from bit 6 of port 61h: low resets the keyboard */
    bool kbd_data_i;
    bool step;
} kbc8041_inputs;

typedef struct {
    data_drivers data;
    bool obf;
    bool kbd_clk_o, kbd_data_o;
} kbc8041_outputs;

typedef struct {
    kbc8041_inputs in;
    kbc8041_outputs out;
    uint8_t in_byte, out_byte;
    bool ibf, command;
    uint8_t state; /* 2 bits: a kbc8041_state */
    uint8_t slot;  /* 7 */
    uint8_t hold;  /* 5: polls for which the clock stays low */
    uint8_t shift;
    bool reading, writing;
} kbc8041;

void kbc8041_init(kbc8041 *kbc);
void kbc8041_tick(kbc8041 *kbc);

#endif
