#include "check/data_sheets_at.h"

#include <string.h>

#include "chips/kbc8042.h"
#include "chips/rtc146818.h"
#include "stimulus/cycles.h"
#include "stimulus/rng.h"

static void pulse(bench *b, bool *enable, unsigned count)
{
    *enable = true;
    bench_ticks(b, count);
    *enable = false;
    bench_tick(b);
}

static void reset(bench *b, bool *reset_n)
{
    *reset_n = false;
    bench_tick(b);
    *reset_n = true;
    bench_tick(b);
}

/* ---- MC146818, with a watch crystal, from just before the end of a minute */

static void rtc_write(bench *b, unsigned address, unsigned value)
{
    write_port(b, RTC_ADDRESS, (uint8_t)address);
    write_port(b, RTC_DATA, (uint8_t)value);
}

void rtc146818_set_up(bench *b, rng *r)
{
    static const uint8_t time[RTC_A] = {0x59, 0, 0x59, RTC_ANY, 0x23, RTC_ANY, 7, 0x28, 2, 0x84};
    rtc146818_inputs *in = &((rtc146818 *)bench_state(b))->in;
    reset(b, &in->reset_n);
    rtc_write(b, RTC_A, RTC_DIVIDER_RESET << 4);
    rtc_write(b, RTC_B, RTC_24_HOURS);
    for (unsigned address = 0; address < RTC_BYTES; address++)
        if (address < RTC_A || address >= RTC_FIRST_RAM)
            rtc_write(b, address, address < RTC_A ? time[address] : rng_byte(r));
    rtc_write(b, RTC_A, RTC_32_KHZ << 4 | rng_below(r, 16));
    if (rng_one_in(r, 2))
        pulse(b, &in->osc, RTC_CRYSTAL_HZ / 2 - 16);
}

void rtc146818_act(bench *b, rng *r)
{
    rtc146818 *rtc = bench_state(b);
    unsigned address = rng_one_in(r, 2) ? rng_below(r, RTC_D) : rng_between(r, RTC_FIRST_RAM, 63);
    switch (rng_below(r, 8)) {
    case 0: rtc_write(b, RTC_B, (rng_byte(r) & 0x78U) | RTC_24_HOURS); break;
    case 1:
        if (address >= RTC_FIRST_RAM)
            rtc_write(b, address, rng_byte(r));
        break;
    case 2:
    case 3: pulse(b, &rtc->in.osc, rng_between(r, 1, 40)); break;
    default: write_port(b, RTC_ADDRESS, (uint8_t)address); read_port(b, RTC_DATA);
    }
}

bool rtc146818_is_defined(const void *model, const char *pin)
{
    const rtc146818 *rtc = model;
    return !rtc->uip || (strcmp(pin, "d_o") == 0 && rtc->address >= RTC_FIRST_RAM);
}

/* ---- 8042, with both devices off. Each byte is given 100 us to take effect. */

static void kbc_write(bench *b, unsigned a, unsigned byte)
{
    write_port(b, a, (uint8_t)byte);
    pulse(b, &((kbc8042 *)bench_state(b))->in.step, KBC_HOLD_STEPS + 1);
}

static void kbc_write_with(bench *b, unsigned command, unsigned argument)
{
    kbc_write(b, KBC_COMMAND, command);
    kbc_write(b, KBC_DATA, argument);
}

static void kbc_set_mode(bench *b, rng *r)
{
    const unsigned free_bits = KBC_IRQ1_ON | KBC_IRQ12_ON | KBC_SYSTEM | KBC_TRANSLATE;
    kbc_write_with(b, KBC_WRITE_RAM, (rng_byte(r) & free_bits) | KBC_KEYBOARD_OFF | KBC_AUX_OFF);
}

void kbc8042_set_up(bench *b, rng *r)
{
    reset(b, &((kbc8042 *)bench_state(b))->in.reset_n);
    kbc_write(b, KBC_COMMAND, KBC_SELF_TEST);
    read_port(b, KBC_DATA);
    kbc_set_mode(b, r);
    kbc_write_with(b, KBC_WRITE_OUTPUT_PORT, 0xDF);
}

void kbc8042_act(bench *b, rng *r)
{
    unsigned byte = rng_byte(r);
    switch (rng_below(r, 6)) {
    case 0: kbc_set_mode(b, r); break;
    case 1: kbc_write_with(b, KBC_WRITE_OUTPUT_PORT, byte & 1 ? 0xDF : 0xDD); break;
    case 2: kbc_write_with(b, KBC_WRITE_KEYBOARD_BUFFER, byte); break;
    case 3: kbc_write_with(b, KBC_WRITE_AUX_BUFFER, byte); break;
    case 4: kbc_write(b, KBC_COMMAND, KBC_TEST_PASSWORD); break;
    default: kbc_write(b, KBC_COMMAND, KBC_READ_RAM);
    }
    if (read_port(b, KBC_STATUS) & KBC_OBF)
        read_port(b, KBC_DATA);
}

bool kbc8042_is_defined(const void *model, const char *pin)
{
    (void)pin;
    const kbc8042 *kbc = model;
    return kbc->state == KBC_IDLE && !kbc->ibf;
}
