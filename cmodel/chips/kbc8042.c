#include "chips/kbc8042.h"

#include <string.h>

#include "scan_codes.h"

enum { SELF_TEST_PASSED = 0x55, PASSWORD_INSTALLED = 0xFA, NO_PASSWORD = 0xF1 };
enum { NOT_SENT = 0xFE, NOT_RECEIVED = 0xFF };
enum { LINES_GOOD, CLOCK_STUCK_LOW, CLOCK_STUCK_HIGH, DATA_STUCK_LOW, DATA_STUCK_HIGH };
enum { POLL_NONE, POLL_LOW, POLL_HIGH };
enum {
    P2_RESET = 0x01,
    P2_A20 = 0x02,
    P2_AUX_DATA = 0x04,
    P2_AUX_CLOCK = 0x08,
    P1_UNLOCKED = 0x80
};

enum {
    TIMER_COUNTS = 1 << 12,
    LAST_BIT = PS2_FRAME_BITS - 1, /* from this clock on, a frame must run to its end */

    /* The interface test, by its timer. A line gets two steps to follow its driver. */
    TEST_INHIBITED = KBC_HOLD_STEPS,
    TEST_DATA_LOW = TEST_INHIBITED + 2,
    TEST_CLOCK_HIGH = TEST_DATA_LOW + 4,
};

static uint8_t off_bit(unsigned port)
{
    return port == KBC_AUX ? KBC_AUX_OFF : KBC_KEYBOARD_OFF;
}

static void enter(kbc8042 *kbc, kbc_state state)
{
    kbc->state = (uint8_t)state;
    kbc->timer = 0;
}

/* The ports */

static bool clock_line(const kbc8042 *kbc, unsigned port)
{
    return port == KBC_AUX ? kbc->in.aux_clk_i : kbc->in.kbd_clk_i;
}

static bool data_line(const kbc8042 *kbc, unsigned port)
{
    return port == KBC_AUX ? kbc->in.aux_data_i : kbc->in.kbd_data_i;
}

static bool clock_falls(const kbc8042 *kbc, unsigned port)
{
    return kbc->clock_was[port] && !clock_line(kbc, port);
}

static uint8_t input_port(const kbc8042 *kbc)
{
    return (uint8_t)(kbc->in.switches << 2 | kbc->in.aux_data_i << 1 | kbc->in.kbd_data_i);
}

static uint8_t output_port(const kbc8042_outputs *out)
{
    return (uint8_t)(out->kbd_data_o << 7 | out->kbd_clk_o << 6 | out->irq12 << 5 | out->irq1 << 4 |
                     out->aux_clk_o << 3 | out->aux_data_o << 2 | out->a20 << 1 | out->cpu_reset_n);
}

static bool clock_released(const kbc8042 *kbc, unsigned port, bool obf)
{
    if (kbc->state == KBC_IDLE)
        return !obf && !(kbc->command & off_bit(port));
    if (port != kbc->port)
        return false;
    switch (kbc->state) {
    case KBC_AWAIT: return !obf;
    case KBC_TEST: return kbc->timer >= TEST_CLOCK_HIGH - 1;
    default: return kbc->state == KBC_RECEIVE || kbc->state == KBC_SEND;
    }
}

static bool data_released(const kbc8042 *kbc, unsigned port)
{
    if (port != kbc->port)
        return true;
    switch (kbc->state) {
    case KBC_REQUEST: return kbc->timer < KBC_HOLD_STEPS;
    case KBC_SEND: return kbc->bits == PS2_FRAME_BITS || kbc->frame >> kbc->bits & 1;
    case KBC_TEST: return kbc->timer <= TEST_INHIBITED || kbc->timer > TEST_DATA_LOW;
    default: return true;
    }
}

static void drive_pins(kbc8042 *kbc, bool obf, unsigned pulsed)
{
    kbc8042_outputs *out = &kbc->out;
    out->kbd_clk_o = clock_released(kbc, KBC_KEYBOARD, obf);
    out->kbd_data_o = data_released(kbc, KBC_KEYBOARD);
    out->aux_clk_o = clock_released(kbc, KBC_AUX, obf) && !(pulsed & P2_AUX_CLOCK);
    out->aux_data_o = data_released(kbc, KBC_AUX) && !(pulsed & P2_AUX_DATA);
    out->a20 = kbc->gates & ~pulsed & P2_A20;
    out->cpu_reset_n = kbc->gates & ~pulsed & P2_RESET;
}

/* The output buffer */

static void put_from(kbc8042 *kbc, unsigned port, uint8_t byte)
{
    kbc->output_buffer = byte;
    kbc->obf = true;
    kbc->aux_full = port == KBC_AUX;
    kbc->taking = kbc->parity_error = kbc->timed_out = false;
    kbc->out.irq1 = port == KBC_KEYBOARD && kbc->command & KBC_IRQ1_ON;
    kbc->out.irq12 = port == KBC_AUX && kbc->command & KBC_IRQ12_ON;
}

static void put(kbc8042 *kbc, uint8_t byte)
{
    put_from(kbc, KBC_KEYBOARD, byte);
}

static void fail(kbc8042 *kbc, uint8_t byte, bool *flag)
{
    if (!kbc->secure) {
        put_from(kbc, kbc->port, byte);
        *flag = true;
    }
    kbc->breaking &= kbc->port != KBC_KEYBOARD;
    enter(kbc, KBC_HOLD);
}

/* Bytes from the devices */

static void try_password(kbc8042 *kbc, uint8_t code)
{
    if (code != kbc->password[kbc->matched])
        kbc->matched = code == kbc->password[0];
    else if (++kbc->matched == kbc->password_length)
        kbc->secure = false;
}

static void take_scan_code(kbc8042 *kbc, uint8_t byte)
{
    bool translates = kbc->command & KBC_TRANSLATE;
    uint8_t code = (translates ? scan_translate(byte) : byte) | (kbc->breaking ? SCAN_RELEASED : 0);
    kbc->breaking = byte == SCAN_BREAK_PREFIX && (translates || kbc->secure);
    if (kbc->breaking)
        return;
    if (!kbc->secure)
        put(kbc, code);
    else if (code < SCAN_RELEASED)
        try_password(kbc, code);
}

static void request_to_send(kbc8042 *kbc, uint8_t byte)
{
    kbc->frame = ps2_frame(byte);
    enter(kbc, KBC_REQUEST);
}

static void take_frame(kbc8042 *kbc)
{
    uint8_t byte = (uint8_t)(kbc->frame >> 1);
    if (kbc->frame == ps2_frame(byte)) {
        if (kbc->port == KBC_KEYBOARD)
            take_scan_code(kbc, byte);
        else if (!kbc->secure)
            put_from(kbc, KBC_AUX, byte);
        enter(kbc, KBC_HOLD);
    } else if (kbc->retried) {
        fail(kbc, NOT_RECEIVED, &kbc->parity_error);
    } else {
        kbc->retried = true;
        request_to_send(kbc, PS2_RESEND);
    }
}

/* The cables. `elapsed` is the timer as the step found it. */

static bool notice_start_bit(kbc8042 *kbc, uint8_t port)
{
    bool listening = port == KBC_AUX ? kbc->out.aux_clk_o : kbc->out.kbd_clk_o;
    if (!listening || !clock_falls(kbc, port) || data_line(kbc, port))
        return false;
    kbc->port = port;
    kbc->frame = 0;
    kbc->bits = 1;
    enter(kbc, KBC_RECEIVE);
    return true;
}

static void await_reply(kbc8042 *kbc, unsigned elapsed, bool obf)
{
    if (notice_start_bit(kbc, kbc->port))
        return;
    if (obf)
        kbc->timer = 0;
    else if (elapsed == KBC_REPLY_STEPS - 1)
        fail(kbc, NOT_SENT, &kbc->timed_out);
}

static void receive(kbc8042 *kbc, unsigned elapsed)
{
    bool whole = kbc->bits == PS2_FRAME_BITS;
    if (whole && clock_line(kbc, kbc->port))
        take_frame(kbc);
    else if (elapsed == KBC_FRAME_STEPS - 1)
        fail(kbc, NOT_RECEIVED, &kbc->timed_out);
    else if (!whole && clock_falls(kbc, kbc->port))
        kbc->frame |= (uint16_t)(data_line(kbc, kbc->port) << kbc->bits++);
}

static void send(kbc8042 *kbc, unsigned elapsed)
{
    bool whole = kbc->bits == PS2_FRAME_BITS;
    bool falls = clock_falls(kbc, kbc->port);
    bool late = elapsed + 1 == (kbc->bits == 0 ? KBC_START_STEPS : KBC_FRAME_STEPS);
    if (whole && clock_line(kbc, kbc->port))
        enter(kbc, KBC_AWAIT);
    else if (late || (falls && kbc->bits == LAST_BIT && data_line(kbc, kbc->port)))
        fail(kbc, NOT_SENT, &kbc->timed_out);
    else if (!whole && falls && kbc->bits++ == 0)
        kbc->timer = 0;
}

/* The clock is let go last, and too briefly for the device to start a frame. */
static void test_lines(kbc8042 *kbc, unsigned elapsed)
{
    bool clock = clock_line(kbc, kbc->port);
    bool data = data_line(kbc, kbc->port);
    if (elapsed == TEST_INHIBITED && (clock || !data))
        put(kbc, clock ? CLOCK_STUCK_HIGH : DATA_STUCK_LOW);
    else if (elapsed == TEST_DATA_LOW && data)
        put(kbc, DATA_STUCK_HIGH);
    else if (elapsed == TEST_CLOCK_HIGH)
        put(kbc, clock ? LINES_GOOD : CLOCK_STUCK_LOW);
    else
        return;
    enter(kbc, KBC_HOLD);
}

static void run_cables(kbc8042 *kbc, bool obf)
{
    unsigned elapsed = kbc->timer;
    if (kbc->state != KBC_IDLE)
        kbc->timer = (uint16_t)((elapsed + 1) % TIMER_COUNTS);

    switch (kbc->state) {
    case KBC_HOLD:
        if (elapsed == KBC_HOLD_STEPS - 1)
            enter(kbc, KBC_IDLE);
        break;
    case KBC_IDLE:
        if (notice_start_bit(kbc, KBC_KEYBOARD) || notice_start_bit(kbc, KBC_AUX))
            kbc->retried = false;
        break;
    case KBC_AWAIT: await_reply(kbc, elapsed, obf); break;
    case KBC_RECEIVE: receive(kbc, elapsed); break;
    case KBC_REQUEST:
        if (elapsed == KBC_HOLD_STEPS + 1) {
            kbc->bits = 0;
            enter(kbc, KBC_SEND);
        }
        break;
    case KBC_SEND: send(kbc, elapsed); break;
    default: test_lines(kbc, elapsed);
    }
}

/* Bytes from the CPU */

static bool is_ram_command(uint8_t command, uint8_t first)
{
    return command - command % KBC_RAM_BYTES == first;
}

static uint8_t *ram_byte(kbc8042 *kbc, uint8_t command)
{
    unsigned address = command % KBC_RAM_BYTES;
    return address == 0 ? &kbc->command : &kbc->ram[address];
}

static void obey(kbc8042 *kbc, uint8_t command, const kbc8042_outputs *pins)
{
    switch (command) {
    case KBC_TEST_PASSWORD:
        put(kbc, kbc->password_length ? PASSWORD_INSTALLED : NO_PASSWORD);
        break;
    case KBC_LOAD_SECURITY:
        kbc->password_length = 0;
        kbc->pending = command;
        break;
    case KBC_ENABLE_SECURITY:
        kbc->secure = kbc->password_length != 0;
        kbc->matched = 0;
        break;
    case KBC_DISABLE_AUX: kbc->command |= KBC_AUX_OFF; break;
    case KBC_ENABLE_AUX: kbc->command &= (uint8_t)~KBC_AUX_OFF; break;
    case KBC_DISABLE_KEYBOARD: kbc->command |= KBC_KEYBOARD_OFF; break;
    case KBC_ENABLE_KEYBOARD: kbc->command &= (uint8_t)~KBC_KEYBOARD_OFF; break;
    case KBC_TEST_AUX:
    case KBC_TEST_KEYBOARD:
        kbc->port = command == KBC_TEST_AUX ? KBC_AUX : KBC_KEYBOARD;
        enter(kbc, KBC_TEST);
        break;
    case KBC_SELF_TEST: put(kbc, SELF_TEST_PASSED); break;
    case KBC_READ_INPUT_PORT: put(kbc, input_port(kbc)); break;
    case KBC_POLL_LOW: kbc->poll = POLL_LOW; break;
    case KBC_POLL_HIGH: kbc->poll = POLL_HIGH; break;
    case KBC_READ_OUTPUT_PORT: put(kbc, output_port(pins)); break;
    case KBC_WRITE_OUTPUT_PORT:
    case KBC_WRITE_KEYBOARD_BUFFER:
    case KBC_WRITE_AUX_BUFFER:
    case KBC_WRITE_AUX: kbc->pending = command; break;
    case KBC_READ_TEST_INPUTS:
        put(kbc, (uint8_t)(kbc->in.aux_clk_i << 1 | kbc->in.kbd_clk_i));
        break;
    default:
        if (is_ram_command(command, KBC_READ_RAM))
            put(kbc, *ram_byte(kbc, command));
        else if (is_ram_command(command, KBC_WRITE_RAM))
            kbc->pending = command;
    }
}

static void take_argument(kbc8042 *kbc, uint8_t command, uint8_t byte)
{
    switch (command) {
    case 0:
    case KBC_WRITE_AUX:
        /* Programs count on hearing the whole answer from a device that they had switched off. */
        kbc->port = command == KBC_WRITE_AUX ? KBC_AUX : KBC_KEYBOARD;
        kbc->command &= (uint8_t)~off_bit(kbc->port);
        kbc->retried = false;
        request_to_send(kbc, byte);
        break;
    case KBC_WRITE_OUTPUT_PORT: kbc->gates = byte & (P2_A20 | P2_RESET); break;
    case KBC_WRITE_KEYBOARD_BUFFER: put(kbc, byte); break;
    case KBC_WRITE_AUX_BUFFER: put_from(kbc, KBC_AUX, byte); break;
    case KBC_LOAD_SECURITY:
        if (byte != 0)
            kbc->pending = command;
        if (byte != 0 && kbc->password_length < KBC_PASSWORD_BYTES)
            kbc->password[kbc->password_length++] = byte;
        break;
    default: *ram_byte(kbc, command) = byte;
    }
}

/* Returns the bits of the output port to pulse. */
static uint8_t take_input(kbc8042 *kbc, const kbc8042_outputs *pins)
{
    uint8_t byte = kbc->input_buffer;
    uint8_t pending = kbc->pending;
    kbc->ibf = false;
    kbc->poll = POLL_NONE;
    kbc->pending = 0;
    /* A device that had begun a frame must see that it was cut off. */
    enter(kbc, KBC_HOLD);
    if (kbc->secure)
        return 0;
    if (kbc->was_command)
        obey(kbc, byte, pins);
    else
        take_argument(kbc, pending, byte);
    return kbc->was_command && byte >= KBC_PULSE ? (uint8_t)~byte : 0;
}

/* The chip */

/* `obf` and `pins` are as they were before a read that ends in this tick. */
static void step(kbc8042 *kbc, bool obf, const kbc8042_outputs *pins)
{
    bool can_break_off =
        kbc->state == KBC_RECEIVE ? kbc->bits < LAST_BIT : kbc->state < KBC_RECEIVE;
    uint8_t pulsed = 0;
    if (kbc->ibf && can_break_off)
        pulsed = take_input(kbc, pins);
    else
        run_cables(kbc, obf);
    drive_pins(kbc, obf, pulsed);
    for (unsigned port = 0; port < KBC_PORTS; port++)
        kbc->clock_was[port] = clock_line(kbc, port);
}

static uint8_t status(const kbc8042 *kbc)
{
    uint8_t p1 = input_port(kbc);
    int low = kbc->was_command << 3 | (kbc->command & KBC_SYSTEM) | kbc->ibf << 1 | kbc->obf;
    if (kbc->poll != POLL_NONE)
        return (uint8_t)((kbc->poll == POLL_LOW ? p1 << 4 : p1 & 0xF0) | low);
    bool unlocked = p1 & P1_UNLOCKED && !kbc->secure;
    return (uint8_t)(kbc->parity_error << 7 | kbc->timed_out << 6 | kbc->aux_full << 5 |
                     unlocked << 4 | low);
}

static void serve_read(kbc8042 *kbc)
{
    const chip_bus *bus = &kbc->in.bus;
    if (chip_bus_reading(bus) && !kbc->out.data.d_oe) {
        kbc->taking = bus->a == KBC_DATA;
        kbc->out.data = drive_data(kbc->taking ? kbc->output_buffer : status(kbc));
    } else if (!chip_bus_reading(bus) && kbc->out.data.d_oe) {
        kbc->out.data = DATA_RELEASED;
        if (kbc->taking)
            kbc->obf = kbc->aux_full = kbc->out.irq1 = kbc->out.irq12 = false;
    }
}

static void reset(kbc8042 *kbc)
{
    kbc8042 fresh = {.in = kbc->in,
                     .out.data = DATA_RELEASED,
                     .command = KBC_KEYBOARD_OFF | KBC_AUX_OFF,
                     .gates = P2_A20 | P2_RESET};
    memcpy(fresh.ram, kbc->ram, sizeof fresh.ram);
    *kbc = fresh;
    drive_pins(kbc, false, 0);
}

void kbc8042_init(kbc8042 *kbc)
{
    *kbc = (kbc8042){.in = {.bus = CHIP_BUS_IDLE, .reset_n = true, .switches = 0x3F}};
    kbc->in.kbd_clk_i = kbc->in.kbd_data_i = kbc->in.aux_clk_i = kbc->in.aux_data_i = true;
    reset(kbc);
}

void kbc8042_tick(kbc8042 *kbc)
{
    if (!kbc->in.reset_n) {
        reset(kbc);
        return;
    }
    const chip_bus *bus = &kbc->in.bus;
    const kbc8042_outputs pins = kbc->out;
    const bool obf = kbc->obf;
    serve_read(kbc);
    if (kbc->in.step)
        step(kbc, obf, &pins);
    if (kbc->writing && !chip_bus_writing(bus)) {
        kbc->input_buffer = bus->d_i;
        kbc->was_command = bus->a == KBC_COMMAND;
        kbc->ibf = true;
    }
    kbc->writing = chip_bus_writing(bus);
}
