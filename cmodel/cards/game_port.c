#include "cards/game_port.h"

static bool running(const game_port *card)
{
    return card->in.installed && !card->in.bus.reset_drv;
}

static bool selected(const game_port *card)
{
    return running(card) && channel_selects(&card->in.bus, GAME_PORT_ADDRESS, 1);
}

static bool charging(const game_port *card, unsigned axis)
{
    return (card->timing & card->in.connected) >> axis & 1;
}

/* Ticks until the capacitor reaches the one-shot's threshold. */
static uint32_t charge_left(const game_port *card, unsigned axis)
{
    uint32_t position = card->in.position >> 8 * axis & UINT8_MAX;
    uint32_t needed =
        card->tick_hz / GAME_PORT_BASE_HZ + card->tick_hz / GAME_PORT_STEP_HZ * position;
    return needed > card->elapsed[axis] ? needed - card->elapsed[axis] : 0;
}

static void run_one_shot(game_port *card, unsigned axis, bool fired)
{
    uint8_t bit = (uint8_t)(1U << axis);
    if (fired && !(card->timing & bit)) {
        card->timing |= bit;
        card->elapsed[axis] = 1;
    } else if (charging(card, axis)) {
        if (charge_left(card, axis))
            card->elapsed[axis]++;
        else
            card->timing ^= bit;
    }
}

void game_port_init(game_port *card)
{
    *card = (game_port){.in = {.bus = IO_CHANNEL_IDLE, .installed = true},
                        .out.data = DATA_RELEASED,
                        .tick_hz = CRYSTAL_HZ};
}

void game_port_tick(game_port *card)
{
    const io_channel *bus = &card->in.bus;
    bool was_writing = card->writing;
    card->writing = selected(card) && !bus->iow_n;
    card->out.data = DATA_RELEASED;
    if (selected(card) && !bus->ior_n)
        card->out.data = drive_data((uint8_t)(~(unsigned)card->in.buttons << 4 | card->timing));

    if (!running(card)) {
        card->timing = 0;
        return;
    }
    for (unsigned axis = 0; axis < GAME_PORT_AXES; axis++)
        run_one_shot(card, axis, was_writing && !card->writing);
}

uint32_t game_port_quiet(const game_port *card)
{
    const io_channel *bus = &card->in.bus;
    bool on_the_bus =
        card->writing || card->out.data.d_oe || (selected(card) && !(bus->ior_n && bus->iow_n));
    if (on_the_bus || (!running(card) && card->timing))
        return 0;

    uint32_t quiet = UINT32_MAX;
    for (unsigned axis = 0; axis < GAME_PORT_AXES; axis++)
        if (charging(card, axis) && charge_left(card, axis) < quiet)
            quiet = charge_left(card, axis);
    return quiet;
}

void game_port_skip(game_port *card, uint32_t ticks)
{
    for (unsigned axis = 0; axis < GAME_PORT_AXES; axis++)
        if (charging(card, axis))
            card->elapsed[axis] = (uint16_t)(card->elapsed[axis] + ticks);
}
