#include "cards/serial.h"

static uint32_t modulus(const serial *card)
{
    return card->tick_hz / SERIAL_PHASE_UNIT_HZ;
}

static void wire_inputs(const serial *card, uart8250_inputs *pins)
{
    const serial_inputs *in = &card->in;
    pins->bus = (chip_bus){.cs_n = !channel_selects(&in->bus, SERIAL_BASE, SERIAL_PORTS),
                           .rd_n = in->bus.ior_n,
                           .wr_n = in->bus.iow_n,
                           .a = (uint8_t)(in->bus.a % SERIAL_PORTS),
                           .d_i = in->bus.d_i};
    pins->mr = in->bus.reset_drv || !in->installed;
    pins->variant = in->variant;
    pins->xin = card->phase >= modulus(card) - SERIAL_PHASE_STEP;
    pins->sin = in->sin;
    pins->cts_n = in->cts_n;
    pins->dsr_n = in->dsr_n;
    pins->ri_n = in->ri_n;
    pins->dcd_n = in->dcd_n;
}

static void wire_outputs(serial *card)
{
    const uart8250_outputs *pins = &card->uart.out;
    card->out = (serial_outputs){.data = pins->data,
                                 .irq = pins->intr && !pins->out2_n,
                                 .sout = pins->sout,
                                 .dtr_n = pins->dtr_n,
                                 .rts_n = pins->rts_n};
}

/* Returns the number of the crystal's periods that end in these ticks. */
static uint32_t run_crystal(serial *card, uint32_t ticks)
{
    if (!card->in.installed)
        return 0;
    uint64_t phase = card->phase + (uint64_t)ticks * SERIAL_PHASE_STEP;
    card->phase = (uint32_t)(phase % modulus(card));
    return (uint32_t)(phase / modulus(card));
}

void serial_init(serial *card)
{
    *card = (serial){.in = {.bus = IO_CHANNEL_IDLE, .installed = true, .sin = true}};
    card->in.cts_n = card->in.dsr_n = card->in.ri_n = card->in.dcd_n = true;
    card->tick_hz = CRYSTAL_HZ;
    uart8250_init(&card->uart);
    wire_outputs(card);
}

void serial_tick(serial *card)
{
    wire_inputs(card, &card->uart.in);
    uart8250_tick(&card->uart);
    wire_outputs(card);
    run_crystal(card, 1);
}

uint32_t serial_quiet(const serial *card)
{
    uart8250 uart = card->uart;
    wire_inputs(card, &uart.in);
    if (!uart8250_settled(&uart))
        return 0;

    uint32_t periods = uart8250_quiet_periods(&uart);
    if (periods == UINT32_MAX)
        return UINT32_MAX;
    uint64_t last_phase = (uint64_t)(periods + 1) * modulus(card) - 1;
    return (uint32_t)((last_phase - card->phase) / SERIAL_PHASE_STEP);
}

void serial_skip(serial *card, uint32_t ticks)
{
    wire_inputs(card, &card->uart.in);
    uart8250_skip_periods(&card->uart, run_crystal(card, ticks));
}
