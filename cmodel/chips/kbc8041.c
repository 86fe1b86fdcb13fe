#include "chips/kbc8041.h"

enum { POLL_SLOT = 0, LAST_BIT_SLOT = 18 };

static void reset(kbc8041 *kbc)
{
    *kbc = (kbc8041){.in = kbc->in,
                     .out = {.data = DATA_RELEASED, .kbd_clk_o = true, .kbd_data_o = true}};
}

void kbc8041_init(kbc8041 *kbc)
{
    kbc->in =
        (kbc8041_inputs){.bus = CHIP_BUS_IDLE, .reset_n = true, .hold_n = true, .kbd_data_i = true};
    reset(kbc);
}

static void give_to_cpu(kbc8041 *kbc, uint8_t byte)
{
    kbc->out_byte = byte;
    kbc->out.obf = true;
}

/* Returns whether the keyboard's reset takes up this poll. */
static bool hold_clock(kbc8041 *kbc)
{
    bool was_held = kbc->hold;
    if (kbc->hold > 1)
        kbc->hold--;
    else
        kbc->hold = kbc->in.hold_n ? 0 : KBC8041_HOLD_POLLS;
    kbc->out.kbd_clk_o = !kbc->hold;
    return was_held || kbc->hold;
}

static void start_poll(kbc8041 *kbc, bool was_full)
{
    if (kbc->ibf && !kbc->command) {
        kbc->state = KBC8041_SEND;
        kbc->shift = kbc->in_byte;
        kbc->ibf = kbc->out.kbd_data_o = false;
    } else if (was_full) {
        return;
    } else if (kbc->ibf) {
        kbc->ibf = false;
        if (kbc->in_byte == KBC8041_SELF_TEST)
            give_to_cpu(kbc, KBC8041_PASSED);
    } else {
        kbc->state = KBC8041_ASK;
    }
}

static void clock_rises(kbc8041 *kbc)
{
    if (kbc->state == KBC8041_ASK) {
        kbc->state = kbc->in.kbd_data_i ? KBC8041_REST : KBC8041_RECEIVE;
        return;
    }
    /* The ones that a byte leaves behind it let go of the line after its last bit. */
    bool sending = kbc->state == KBC8041_SEND;
    if (sending)
        kbc->out.kbd_data_o = kbc->shift & 1;
    kbc->shift = (uint8_t)((sending || kbc->in.kbd_data_i) << 7 | kbc->shift >> 1);
    if (kbc->slot == LAST_BIT_SLOT) {
        kbc->state = KBC8041_REST;
        if (!sending)
            give_to_cpu(kbc, kbc->shift);
    }
}

static void run_cable(kbc8041 *kbc, bool was_full)
{
    if (kbc->slot == POLL_SLOT) {
        if (!hold_clock(kbc))
            start_poll(kbc, was_full);
    } else if (kbc->state != KBC8041_REST) {
        kbc->out.kbd_clk_o = kbc->slot % 2 == 0;
        if (kbc->out.kbd_clk_o)
            clock_rises(kbc);
    }
    kbc->slot = (uint8_t)((kbc->slot + 1) % KBC8041_SLOTS);
}

static uint8_t read_register(const kbc8041 *kbc)
{
    if (kbc->in.bus.a == KBC8041_DATA)
        return kbc->out_byte;
    return (uint8_t)(kbc->out.obf * KBC8041_OBF | kbc->ibf * KBC8041_IBF |
                     kbc->command * KBC8041_COMMAND);
}

void kbc8041_tick(kbc8041 *kbc)
{
    if (!kbc->in.reset_n) {
        reset(kbc);
        return;
    }
    const chip_bus *bus = &kbc->in.bus;
    bool was_full = kbc->out.obf;
    bool reading = chip_bus_reading(bus), writing = chip_bus_writing(bus);
    kbc->out.data = reading ? drive_data(read_register(kbc)) : DATA_RELEASED;
    if (kbc->reading && !reading && bus->a == KBC8041_DATA)
        kbc->out.obf = false;

    if (kbc->in.step)
        run_cable(kbc, was_full);

    if (kbc->writing && !writing) {
        kbc->in_byte = bus->d_i;
        kbc->command = bus->a == KBC8041_CONTROL;
        kbc->ibf = true;
    }
    kbc->reading = reading;
    kbc->writing = writing;
}
