/* IBM's game control adapter at 201h: four buttons, and an NE558 whose four one-shots time the
 * sticks' potentiometers. A write of anything fires them. Each then reads 1 for 24.2 us and
 * 11 us a kilohm: here BASE_TICKS, and STEP_TICKS for each step of its position (0-255). They
 * are TICK_HZ / 41300 and TICK_HZ / 223700 (in C, tick_hz): 346 and 64 in a PC.
 *
 *     bit  7     6     5     4     3    2    1    0
 *          B2    B1    A2    A1    B y  B x  A y  A x
 *          buttons, 0 if pressed   one-shots, 1 while timing
 *
 * In each tick, from the values before it:
 * - A strobe is ior_n or iow_n low, with `installed` high, reset_drv and aen low and the address
 *   201h. A read gives {~buttons, timing}, tick by tick. The one-shots are fired when there was a
 *   write strobe in the last tick and is none in this one.
 * - With reset_drv high or `installed` low, timing becomes 0. Otherwise, for each axis n:
 *   - If timing[n] is 0, firing sets it and makes elapsed[n] 1.
 *   - If it is 1, firing does nothing. Without connected[n] nothing charges the capacitor, and
 *     nothing changes. With it, timing[n] clears if elapsed[n] >= BASE_TICKS + STEP_TICKS *
 *     position[8n+7:8n], and otherwise elapsed[n] (15 bits) counts.
 * At power-on all is 0.
 *
 * Compared register: timing[3:0]. */
#ifndef TWINXT_GAME_PORT_H
#define TWINXT_GAME_PORT_H

#include "bus.h"

enum {
    GAME_PORT_ADDRESS = 0x201,
    GAME_PORT_AXES = 4,
    GAME_PORT_BASE_HZ = 41300,
    GAME_PORT_STEP_HZ = 223700, /* 406 ohms */
    GAME_PORT_BASE_TICKS = CRYSTAL_HZ / GAME_PORT_BASE_HZ,
    GAME_PORT_STEP_TICKS = CRYSTAL_HZ / GAME_PORT_STEP_HZ,
};

typedef struct {
    io_channel bus; /* CHANNEL_PORTS(10) */
    bool installed;
    uint8_t connected; /* 4 bits, one an axis */
    uint8_t buttons;   /* 4 bits, 1 if pressed */
    uint32_t position; /* a byte an axis; 0 is left or up */
} game_port_inputs;

typedef struct {
    data_drivers data;
} game_port_outputs;

typedef struct {
    game_port_inputs in;
    game_port_outputs out;
    uint32_t tick_hz;
    uint8_t timing;
    bool writing;
    uint16_t elapsed[GAME_PORT_AXES];
} game_port;

void game_port_init(game_port *card);
void game_port_tick(game_port *card);
uint32_t game_port_quiet(const game_port *card);
void game_port_skip(game_port *card, uint32_t ticks);

#endif
