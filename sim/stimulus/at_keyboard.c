/* A typist who works all through whatever the host does with the cable. */
#include "cards/at_keyboard.h"
#include "parts.h"
#include "scan_codes.h"
#include "stimulus/hurry.h"
#include "stimulus/ps2_host.h"
#include "stimulus/rng.h"

enum { ACTIONS = 24, LAST_KEY = 0x58 };

static uint8_t any_key(rng *r)
{
    return (uint8_t)rng_between(r, 1, LAST_KEY);
}

/* Keys come most of all just as a byte has been sent or received, or a repeat is due. */
static void type(bench *b, rng *r)
{
    at_keyboard *kbd = bench_state(b);
    unsigned pace = ((const ps2_host *)bench_surroundings(b))->pace;
    bool eventful =
        kbd->link.out.sent || kbd->link.out.received || kbd->timer == AT_KEYBOARD_UNIT_STEPS - 1;
    kbd->in.key_valid = pace != 0 && rng_one_in(r, eventful ? 6 : pace);
    if (!kbd->in.key_valid && !eventful)
        return;
    uint8_t release = rng_one_in(r, 3) ? SCAN_RELEASED : 0;
    switch (rng_below(r, 6)) {
    case 0: kbd->in.key_code = rng_byte(r); break;
    case 1: kbd->in.key_code = kbd->held | release; break;
    case 2: kbd->in.key_code = (uint8_t)(kbd->held ^ 1U << rng_below(r, 7)) | release; break;
    default: kbd->in.key_code = any_key(r) | release;
    }
}

static void press(bench *b, uint8_t code)
{
    at_keyboard *kbd = bench_state(b);
    ps2_host *host = bench_surroundings(b);
    host->meanwhile = NULL;
    kbd->in.key_valid = true;
    kbd->in.key_code = code;
    bench_tick(b);
    host->meanwhile = type;
}

static uint8_t any_command(rng *r)
{
    uint8_t byte = (uint8_t)rng_between(r, AT_KEYBOARD_SET_LEDS - 2, PS2_RESET);
    return byte == PS2_RESET && !rng_one_in(r, 2) ? PS2_RESEND : byte;
}

static void set_something(bench *b, rng *r)
{
    static const uint8_t commands[] = {AT_KEYBOARD_SET_LEDS, AT_KEYBOARD_SELECT_SET, PS2_SET_RATE};
    uint8_t which = commands[rng_below(r, COUNT_OF(commands))];
    ps2_command(b, r, which);
    unsigned argument = which == AT_KEYBOARD_SELECT_SET ? rng_below(r, 4) : rng_byte(r);
    ps2_command(b, r, (uint8_t)(rng_one_in(r, 3) ? argument ^ 1U << rng_below(r, 8) : argument));
}

/* Gives some keys types, and tries those and others: what enters the buffer shows the type. */
static void try_types(bench *b, rng *r)
{
    const at_keyboard *kbd = bench_state(b);
    uint8_t keys[3] = {0};
    if (kbd->code_set != 3) {
        ps2_send_byte(b, AT_KEYBOARD_SELECT_SET);
        ps2_send_byte(b, 3);
    }
    if (rng_one_in(r, 2))
        ps2_send_byte(b, (uint8_t)rng_between(r, AT_KEYBOARD_KEY_TYPEMATIC, AT_KEYBOARD_KEY_MAKE));
    for (unsigned i = 0; kbd->pending != 0 && i < COUNT_OF(keys); i++) {
        keys[i] = any_key(r);
        ps2_send_byte(b, rng_one_in(r, 3) ? rng_byte(r) % AT_KEYBOARD_CODES : scan_set3(keys[i]));
    }
    for (unsigned i = 0; i < 2 * AT_KEYBOARD_BUFFER_SIZE / 3; i++) {
        uint8_t key = i < COUNT_OF(keys) ? keys[i] : any_key(r);
        press(b, key);
        press(b, key | SCAN_RELEASED);
    }
}

/* A repeat would take most of a run to come, so the wait is cut short. */
static void hurry_a_repeat(bench *b, rng *r)
{
    const at_keyboard *kbd = bench_state(b);
    if (kbd->testing)
        return;
    if (kbd->held == 0)
        press(b, any_key(r));
    ps2_listen(b, rng_skewed(r, 5));
    for (unsigned i = 0; i < 4; i++) {
        hurry(b, "repeat_in", i % 2 ? 1 : 1U << rng_below(r, 8) | rng_below(r, 2));
        hurry(b, "timer", AT_KEYBOARD_UNIT_STEPS - rng_between(r, 1, 4));
        ps2_steps(b, 6);
    }
}

void at_keyboard_fuzz(bench *b, rng *r)
{
    static const unsigned paces[] = {0, 0, 2000, 300, 100, 20};
    at_keyboard *kbd = bench_state(b);
    ps2_host *host = ps2_plug_in(b, PS2_PINS(kbd, kbd));
    host->random = r;
    host->meanwhile = type;
    host->pace = paces[rng_below(r, COUNT_OF(paces))];

    for (unsigned i = 0; i < ACTIONS; i++) {
        switch (rng_below(r, 12)) {
        case 0:
        case 1:
        case 2: ps2_command(b, r, any_command(r)); break;
        case 3: ps2_command(b, r, rng_one_in(r, 2) ? rng_byte(r) : PS2_ENABLE); break;
        case 4:
        case 5: set_something(b, r); break;
        case 6: try_types(b, r); break;
        case 7: hurry_a_repeat(b, r); break;
        case 8:
        case 9: ps2_misbehave(b, r, any_command(r)); break;
        default: ps2_listen(b, rng_skewed(r, 6));
        }
    }
}
