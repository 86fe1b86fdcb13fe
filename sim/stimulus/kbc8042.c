/* A program that gives every command at any moment, and two devices that talk at once, fall silent,
 * and have faults on their lines. */
#include "chips/kbc8042.h"
#include "cards/ps2_link.h"
#include "parts.h"
#include "scan_codes.h"
#include "stimulus/cycles.h"
#include "stimulus/hurry.h"
#include "stimulus/rng.h"

enum { ACTIONS = 30, FRAME_TICKS = 190, LONGEST_SCRIPT = 32 };

typedef enum { SOUND, STUCK_LOW, STUCK_HIGH, NOISY } line_fault;

typedef struct {
    ps2_link link;
    bool dead, mute, chatty;
    line_fault clock, data;
    uint8_t script[LONGEST_SCRIPT]; /* to be sent, from the end */
    unsigned left;
} device;

typedef struct {
    rng *r;
    bool resets;
    device port[KBC_PORTS];
} devices;

static bool line(rng *r, line_fault fault, bool level)
{
    return fault == SOUND   ? level
           : fault == NOISY ? level ^ rng_one_in(r, 16)
                            : fault == STUCK_HIGH;
}

static uint8_t any_code(rng *r)
{
    switch (rng_below(r, 8)) {
    case 0: return SCAN_BREAK_PREFIX;
    case 1: return rng_byte(r);
    default: return (uint8_t)rng_below(r, 0x88);
    }
}

static void run_device(device *d, rng *r, bool step, bool *clock, bool *data)
{
    ps2_link *link = &d->link;
    *clock = line(r, d->clock, *clock && link->out.clk_o);
    *data = line(r, d->data, *data && link->out.data_o);
    if (step && link->out.sent && d->left > 0)
        d->left--;
    if (d->left == 0 && !d->mute && (link->out.received || (d->chatty && rng_one_in(r, 32))))
        d->script[d->left++] = any_code(r);
    uint8_t next = d->left > 0 ? d->script[d->left - 1] : 0;
    link->in = (ps2_link_inputs){!d->dead, step, *clock, *data, d->left > 0, next};
    ps2_link_tick(link);
}

static void run_devices(bench *b, void *state)
{
    devices *both = state;
    kbc8042 *kbc = bench_state(b);
    kbc8042_inputs *in = &kbc->in;
    in->step = !rng_one_in(both->r, 12);
    /* A reset comes at any moment, and most of all as an argument is about to be stored. */
    in->reset_n = !both->resets && !rng_one_in(both->r, kbc->ibf && kbc->pending ? 50 : 10000);
    in->kbd_clk_i = kbc->out.kbd_clk_o;
    in->kbd_data_i = kbc->out.kbd_data_o;
    in->aux_clk_i = kbc->out.aux_clk_o;
    in->aux_data_i = kbc->out.aux_data_o;
    run_device(&both->port[KBC_KEYBOARD], both->r, in->step, &in->kbd_clk_i, &in->kbd_data_i);
    run_device(&both->port[KBC_AUX], both->r, in->step, &in->aux_clk_i, &in->aux_data_i);
}

static device *device_at(bench *b, unsigned port)
{
    return &((devices *)bench_surroundings(b))->port[port];
}

static void mend(bench *b)
{
    for (unsigned port = 0; port < KBC_PORTS; port++) {
        device *d = device_at(b, port);
        d->dead = d->mute = false;
        d->clock = d->data = SOUND;
    }
}

static void give(bench *b, unsigned a, unsigned byte)
{
    const kbc8042 *kbc = bench_state(b);
    write_port_for(b, a, (uint8_t)byte, 1);
    for (unsigned i = 0; i < FRAME_TICKS && kbc->ibf; i++)
        bench_tick(b);
}

/* Polls for so long, and takes what comes, sooner or later. */
static void serve(bench *b, rng *r, unsigned ticks)
{
    for (uint64_t end = bench_now(b) + ticks; bench_now(b) < end;)
        if (read_port_for(b, KBC_STATUS, rng_between(r, 1, 3)) & KBC_OBF || rng_one_in(r, 32))
            read_port_for(b, KBC_DATA, rng_between(r, 1, 3));
}

static uint8_t any_command(rng *r)
{
    static const uint8_t known[] = {0xA4, 0xA5, 0xA7, 0xA8, 0xA9, 0xAA, 0xAB, 0xAD, 0xAE,
                                    0xC0, 0xC1, 0xC2, 0xD0, 0xD1, 0xD2, 0xD3, 0xD4, 0xE0};
    switch (rng_below(r, 8)) {
    case 0: return (uint8_t)(KBC_READ_RAM + rng_skewed(r, 5));
    case 1: return (uint8_t)(KBC_WRITE_RAM + rng_skewed(r, 5));
    case 2: return (uint8_t)(KBC_PULSE + rng_below(r, 16));
    case 3: return rng_byte(r);
    default: return known[rng_below(r, COUNT_OF(known))];
    }
}

static void open_ports(bench *b, rng *r)
{
    unsigned off = rng_one_in(r, 4) ? 0 : KBC_KEYBOARD_OFF | KBC_AUX_OFF;
    give(b, KBC_COMMAND, KBC_WRITE_RAM);
    give(b, KBC_DATA, rng_byte(r) & ~off);
}

static void give_commands(bench *b, rng *r)
{
    const kbc8042 *kbc = bench_state(b);
    for (unsigned count = rng_between(r, 1, 32); count > 0; count--) {
        if (rng_one_in(r, 4)) {
            give(b, KBC_COMMAND, KBC_WRITE_RAM);
            give(b, KBC_DATA, rng_byte(r));
        }
        give(b, KBC_COMMAND, any_command(r));
        if (kbc->pending != 0 && kbc->pending != KBC_WRITE_AUX && !rng_one_in(r, 4))
            give(b, KBC_DATA, rng_byte(r));
        serve(b, r, rng_skewed(r, 5));
    }
    open_ports(b, r);
}

static void send_to(bench *b, rng *r, unsigned port)
{
    if (port == KBC_AUX)
        give(b, KBC_COMMAND, KBC_WRITE_AUX);
    give(b, KBC_DATA, rng_byte(r));
}

/* A fault begins at any moment of a transfer or of the interface test. */
static void break_something(bench *b, rng *r, unsigned port)
{
    device *d = device_at(b, port);
    const kbc8042 *kbc = bench_state(b);
    unsigned ticks = 2 * FRAME_TICKS;
    if (rng_one_in(r, 3)) /* as if a key's release had begun */
        hurry(b, "breaking", true);
    if (rng_one_in(r, 3)) {
        give(b, KBC_COMMAND, port == KBC_AUX ? KBC_TEST_AUX : KBC_TEST_KEYBOARD);
        ticks = 24;
    } else if (rng_one_in(r, 2)) {
        send_to(b, r, port);
    }
    bench_ticks(b, rng_one_in(r, 4) ? 0 : rng_below(r, ticks));
    switch (rng_below(r, 6)) {
    case 0: d->dead = true; break;
    case 1: d->mute = true, d->left = 0; break;
    case 2: d->clock = (line_fault)rng_between(r, STUCK_LOW, NOISY); break;
    default: d->data = (line_fault)rng_between(r, STUCK_LOW, NOISY);
    }
    serve(b, r, 2 * ticks);

    /* The long time-outs are mostly cut short. */
    bool waits = kbc->state == KBC_AWAIT || (kbc->state == KBC_SEND && kbc->bits == 0);
    unsigned steps = kbc->state == KBC_AWAIT ? KBC_REPLY_STEPS : KBC_START_STEPS;
    if (waits && !rng_one_in(r, 16))
        hurry(b, "timer", steps - rng_between(r, 1, 8));
    for (unsigned i = 0; waits && i < KBC_REPLY_STEPS && kbc->state != KBC_HOLD && !kbc->obf; i++)
        bench_tick(b);
    mend(b);
}

/* Lets the time run out at any clock of a frame, most of all at its last. */
static void run_late(bench *b, rng *r, unsigned port)
{
    const kbc8042 *kbc = bench_state(b);
    unsigned state = rng_one_in(r, 2) ? KBC_SEND : KBC_RECEIVE;
    unsigned bits = rng_one_in(r, 2) ? PS2_FRAME_BITS : rng_between(r, 1, PS2_FRAME_BITS);
    read_port_for(b, KBC_DATA, 1);
    send_to(b, r, port);
    for (unsigned i = 0; i < 2 * FRAME_TICKS && (kbc->state != state || kbc->bits != bits); i++)
        bench_tick(b);
    unsigned most_left = rng_one_in(r, 2) ? PS2_BIT_STEPS : KBC_FRAME_STEPS;
    if (kbc->state == state)
        hurry(b, "timer", KBC_FRAME_STEPS - rng_between(r, 1, most_left));
    serve(b, r, PS2_BIT_STEPS);
}

static void type(bench *b, uint8_t byte)
{
    device *d = device_at(b, KBC_KEYBOARD);
    if (d->left < LONGEST_SCRIPT)
        d->script[d->left++] = byte;
}

/* Loads a password, and types it after a false start, with releases among its keys. */
static void lock(bench *b, rng *r)
{
    const kbc8042 *kbc = bench_state(b);
    uint8_t bytes[KBC_PASSWORD_BYTES + 1];
    unsigned length = rng_below(r, COUNT_OF(bytes) + 1);
    open_ports(b, r);
    give(b, KBC_COMMAND, KBC_LOAD_SECURITY);
    for (unsigned i = 0; i < length; i++) {
        unsigned code = rng_one_in(r, 2) ? 1U << rng_below(r, 7) : rng_between(r, 1, 0x7F);
        bytes[i] = kbc->command & KBC_TRANSLATE ? scan_set2((uint8_t)code) : (uint8_t)code;
        give(b, KBC_DATA, rng_one_in(r, 12) ? code | SCAN_RELEASED : code);
    }
    give(b, KBC_DATA, 0);
    give(b, KBC_COMMAND, KBC_ENABLE_SECURITY);

    device_at(b, KBC_KEYBOARD)->left = 0;
    for (unsigned i = length; i-- > 0;) {
        if (rng_one_in(r, 6)) {
            type(b, bytes[i]);
            type(b, SCAN_BREAK_PREFIX);
        }
        type(b, bytes[i]);
    }
    for (unsigned i = length ? rng_below(r, length) : 0, wrong = rng_below(r, 2); i-- > 0;
         wrong = 0)
        type(b, (uint8_t)(bytes[i] ^ wrong << rng_below(r, 8)));
    for (unsigned n = kbc->secure ? rng_below(r, 8) : 0; n > 0; n--)
        give(b, rng_below(r, 2), any_command(r));
    if (rng_one_in(r, 4))
        break_something(b, r, rng_below(r, KBC_PORTS));
    for (unsigned i = 0; i < LONGEST_SCRIPT && device_at(b, KBC_KEYBOARD)->left > 0; i++) {
        serve(b, r, FRAME_TICKS);
        if (rng_one_in(r, 8))
            give(b, rng_below(r, 2), kbc->secure ? any_command(r) : KBC_TEST_PASSWORD);
    }
}

static void reset(bench *b, rng *r)
{
    kbc8042_inputs *in = &((kbc8042 *)bench_state(b))->in;
    devices *both = bench_surroundings(b);
    in->bus.cs_n = false;
    in->bus.rd_n = rng_one_in(r, 2);
    in->bus.wr_n = rng_one_in(r, 2);
    bench_tick(b);
    both->resets = true;
    bench_tick(b);
    both->resets = false;
    in->bus.cs_n = in->bus.rd_n = in->bus.wr_n = true;
}

void kbc8042_fuzz(bench *b, rng *r)
{
    kbc8042 *kbc = bench_state(b);
    if (bench_surroundings(b) == NULL) {
        devices *both = bench_surround(b, run_devices, sizeof *both);
        both->r = r;
        for (unsigned port = 0; port < KBC_PORTS; port++)
            ps2_link_init(&both->port[port].link);
    }

    for (unsigned i = 0; i < ACTIONS; i++) {
        unsigned port = rng_below(r, KBC_PORTS);
        kbc->in.switches = (uint8_t)rng_below(r, 1 << 6);
        device_at(b, port)->chatty = !rng_one_in(r, 3);
        switch (rng_below(r, 16)) {
        case 0: scramble_bus(b, r, 0); break;
        case 1:
        case 2: open_ports(b, r); break;
        case 3:
        case 4: send_to(b, r, port); break;
        case 5: bench_ticks(b, rng_below(r, 2 * FRAME_TICKS)); break;
        case 6:
        case 7: break_something(b, r, port); break;
        case 8: run_late(b, r, port); break;
        case 9:
        case 10:
        case 11: give_commands(b, r); break;
        default: serve(b, r, rng_below(r, 6 * FRAME_TICKS));
        }
    }
    lock(b, r);
    if (kbc->secure || rng_one_in(r, 3))
        reset(b, r);
}
