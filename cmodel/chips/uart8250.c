#include "chips/uart8250.h"

#include <string.h>

enum {
    ERROR_OVERRUN = LSR_OVERRUN >> 1,
    ERROR_PARITY = LSR_PARITY >> 1,
    ERROR_FRAMING = LSR_FRAMING >> 1,
    ERROR_BREAK = LSR_BREAK >> 1,
    ALL_ERRORS = 0x0F,
    IER_BITS = 0x0F,
    MCR_BITS = 0x1F,
    MARKING = 0x3FF,   /* a transmitter shift register with nothing to send */
    LAST_STEP = 15,    /* of a bit */
    SAMPLING_STEP = 7, /* the middle of a bit, counted from the step after its edge */
    LATCH_LOW = 8,     /* the divisor's halves, numbered after the eight other registers */
    LATCH_HIGH = 9,
};

/* The character format */

static unsigned data_bits(uint8_t lcr)
{
    return 5U + (lcr & LCR_WORD_LENGTH);
}

static unsigned data_and_parity_bits(uint8_t lcr)
{
    return data_bits(lcr) + (lcr & LCR_PARITY ? 1 : 0);
}

static uint8_t data_of(uint8_t lcr, unsigned bits)
{
    return (uint8_t)(bits & ((1U << data_bits(lcr)) - 1));
}

static unsigned parity_bit(uint8_t lcr, uint8_t data)
{
    unsigned parity = !(lcr & LCR_EVEN);
    if (!(lcr & LCR_STICK))
        for (; data; data >>= 1)
            parity ^= data & 1U;
    return parity;
}

unsigned uart8250_character_steps(uint8_t lcr)
{
    unsigned steps = (2 + data_and_parity_bits(lcr)) * UART_STEPS_PER_BIT;
    if (lcr & LCR_LONG_STOP)
        steps += data_bits(lcr) == 5 ? UART_STEPS_PER_BIT / 2 : UART_STEPS_PER_BIT;
    return steps;
}

uint16_t uart8250_frame(uint8_t lcr, uint8_t data)
{
    data = data_of(lcr, data);
    unsigned bits = data | (unsigned)MARKING << data_and_parity_bits(lcr);
    if (lcr & LCR_PARITY)
        bits |= parity_bit(lcr, data) << data_bits(lcr);
    return (uint16_t)(bits << 1 & MARKING);
}

static uint8_t fifo_place(uint8_t oldest, unsigned later)
{
    return (uint8_t)((oldest + later) % UART_FIFO_SIZE);
}

/* The transmitter */

static void hold_for_sending(uart8250 *uart, uint8_t data)
{
    uart->thre_pending = false;
    if (!uart->fifo_enabled)
        uart->tx_count = 0;
    if (uart->tx_count < UART_FIFO_SIZE)
        uart->tx_fifo[fifo_place(uart->tx_oldest, uart->tx_count++)] = data;
}

static void start_sending(uart8250 *uart)
{
    uart->tx_shift = uart8250_frame(uart->lcr, uart->tx_fifo[uart->tx_oldest]);
    uart->tx_oldest = fifo_place(uart->tx_oldest, 1);
    uart->tx_busy = true;
    uart->tx_time = 0;
    if (--uart->tx_count == 0)
        uart->thre_pending = true;
}

static void step_transmitter(uart8250 *uart)
{
    /* A resting transmitter takes one bit time to start. */
    unsigned steps = uart->tx_busy ? uart8250_character_steps(uart->lcr) : UART_STEPS_PER_BIT;
    bool has_work = uart->tx_busy || uart->tx_count;

    if (has_work && uart->tx_time + 1U < steps) {
        if (uart->tx_time++ % UART_STEPS_PER_BIT == LAST_STEP)
            uart->tx_shift = (uint16_t)((MARKING + 1 + uart->tx_shift) >> 1);
    } else if (uart->tx_count) {
        start_sending(uart);
    } else {
        uart->tx_busy = false;
        uart->tx_time = 0;
        uart->tx_shift = MARKING;
    }
}

/* The receiver */

static void show(uart8250 *uart, uart_character character)
{
    uart->rbr = character.data;
    uart->errors |= character.errors;
    uart->data_ready = true;
}

static void show_oldest(uart8250 *uart)
{
    uart_character oldest = uart->rx_fifo[uart->rx_oldest];
    show(uart, oldest);
    if (oldest.errors)
        uart->rx_faulty--;
}

static void deliver(uart8250 *uart, uart_character character)
{
    uart->rx_idle = 0;
    if (!uart->fifo_enabled) {
        if (uart->data_ready)
            uart->errors |= ERROR_OVERRUN;
        show(uart, character);
    } else if (uart->rx_count == UART_FIFO_SIZE) {
        uart->errors |= ERROR_OVERRUN;
    } else {
        uart->rx_fifo[fifo_place(uart->rx_oldest, uart->rx_count++)] = character;
        if (character.errors)
            uart->rx_faulty++;
    }
}

static void start_receiving(uart8250 *uart, uint8_t time)
{
    uart->rx_state = UART_RX_SHIFTING;
    uart->rx_time = time;
    uart->rx_shift = 0;
}

static void sample_stop_bit(uart8250 *uart, bool line)
{
    uart_character character = {.data = data_of(uart->lcr, uart->rx_shift)};
    unsigned parity = (unsigned)uart->rx_shift >> data_bits(uart->lcr) & 1;
    if (uart->lcr & LCR_PARITY && parity != parity_bit(uart->lcr, character.data))
        character.errors |= ERROR_PARITY;

    if (line) {
        uart->rx_state = UART_RX_IDLE;
    } else if (uart->rx_shift == 0) {
        character.errors |= ERROR_FRAMING | ERROR_BREAK;
        uart->rx_state = UART_RX_BREAK;
    } else {
        character.errors |= ERROR_FRAMING;
        start_receiving(uart, SAMPLING_STEP + 1);
    }
    deliver(uart, character);
}

/* Returns whether a character has arrived. */
static bool step_receiver(uart8250 *uart, bool line)
{
    if (uart->rx_state != UART_RX_SHIFTING) {
        if (line)
            uart->rx_state = UART_RX_IDLE;
        else if (uart->rx_state == UART_RX_IDLE)
            start_receiving(uart, 0);
        return false;
    }

    unsigned bit = uart->rx_time / UART_STEPS_PER_BIT;
    if (uart->rx_time++ % UART_STEPS_PER_BIT != SAMPLING_STEP)
        return false;
    if (bit > data_and_parity_bits(uart->lcr)) {
        sample_stop_bit(uart, line);
        return true;
    }
    if (line && bit == 0)
        uart->rx_state = UART_RX_IDLE; /* noise, and no start bit */
    else if (line)
        uart->rx_shift |= (uint16_t)(1U << (bit - 1));
    return false;
}

static void step_timeout(uart8250 *uart)
{
    if (uart->rx_count == 0)
        uart->rx_idle = 0;
    else if (uart->rx_idle >= UART_TIMEOUT_CHARACTERS * uart8250_character_steps(uart->lcr))
        uart->timed_out = true;
    else
        uart->rx_idle++;
}

static void step(uart8250 *uart)
{
    bool line = uart->mcr & MCR_LOOP ? uart->tx_shift & 1 : uart->in.sin;
    if (!step_receiver(uart, line))
        step_timeout(uart);
    step_transmitter(uart);
}

/* Status */

static bool enough_received(const uart8250 *uart)
{
    static const uint8_t trigger_level[] = {1, 4, 8, 14};
    return uart->fifo_enabled ? uart->rx_count >= trigger_level[uart->trigger] : uart->data_ready;
}

static uint8_t interrupt_cause(const uart8250 *uart)
{
    if (uart->ier & IER_LINE && uart->errors)
        return IIR_LINE;
    if (uart->ier & IER_RECEIVED && uart->timed_out)
        return IIR_TIMEOUT;
    if (uart->ier & IER_RECEIVED && enough_received(uart))
        return IIR_RECEIVED;
    if (uart->ier & IER_THRE && uart->thre_pending)
        return IIR_THRE;
    if (uart->ier & IER_MODEM && uart->msr & MSR_CHANGES)
        return IIR_MODEM;
    return IIR_NONE;
}

static uint8_t line_status(const uart8250 *uart)
{
    uint8_t status = (uint8_t)(uart->errors << 1 | uart->data_ready);
    if (uart->tx_count == 0)
        status |= LSR_THRE;
    /* The 8250's bit 6 speaks of the shift register alone. */
    if (!uart->tx_busy && (uart->tx_count == 0 || uart->in.variant == UART_8250))
        status |= LSR_TEMT;
    if (uart->fifo_enabled && (uart->rx_faulty || uart->errors & ~ERROR_OVERRUN))
        status |= LSR_FIFO_ERROR;
    return status;
}

static uint8_t modem_lines(const uart8250 *uart)
{
    const uart8250_inputs *in = &uart->in;
    uint8_t mcr = uart->mcr;
    if (mcr & MCR_LOOP)
        return (uint8_t)((mcr & MCR_RTS ? MSR_CTS : 0) | (mcr & MCR_DTR ? MSR_DSR : 0) |
                         (mcr & MCR_OUT1 ? MSR_RI : 0) | (mcr & MCR_OUT2 ? MSR_DCD : 0));
    return (uint8_t)((in->cts_n ? 0 : MSR_CTS) | (in->dsr_n ? 0 : MSR_DSR) |
                     (in->ri_n ? 0 : MSR_RI) | (in->dcd_n ? 0 : MSR_DCD));
}

static void note_modem_lines(uart8250 *uart, uint8_t lines)
{
    /* Of a ring, only the end counts. */
    unsigned changes = (unsigned)(uart->msr ^ lines) & ~(lines & (unsigned)MSR_RI);
    uart->msr = (uint8_t)(lines | (uart->msr & MSR_CHANGES) | changes >> 4);
}

static void drive_pins(uart8250 *uart)
{
    bool loopback = uart->mcr & MCR_LOOP;
    uint8_t asserted = loopback ? 0 : uart->mcr;
    uart->out.intr = interrupt_cause(uart) != IIR_NONE;
    uart->out.sout = loopback || (uart->tx_shift & 1 && !(uart->lcr & LCR_BREAK));
    uart->out.dtr_n = !(asserted & MCR_DTR);
    uart->out.rts_n = !(asserted & MCR_RTS);
    uart->out.out1_n = !(asserted & MCR_OUT1);
    uart->out.out2_n = !(asserted & MCR_OUT2);
}

/* The bus */

static uint8_t addressed_register(const uart8250 *uart)
{
    uint8_t a = uart->in.bus.a;
    return uart->lcr & LCR_DLAB && a <= UART_DLM ? (uint8_t)(LATCH_LOW + a) : a;
}

static uint8_t read_register(const uart8250 *uart, uint8_t which)
{
    switch (which) {
    case UART_DATA: return uart->rbr;
    case UART_IER: return uart->ier;
    case UART_IIR: return interrupt_cause(uart) | (uart->fifo_enabled ? IIR_FIFOS : 0);
    case UART_LCR: return uart->lcr;
    case UART_MCR: return uart->mcr;
    case UART_LSR: return line_status(uart);
    case UART_MSR: return uart->msr;
    case UART_SCR: return uart->in.variant == UART_8250 ? BUS_FLOATING : uart->scr;
    case LATCH_LOW: return (uint8_t)uart->divisor;
    default: return (uint8_t)(uart->divisor >> 8);
    }
}

static void take_character(uart8250 *uart)
{
    if (uart->data_ready && uart->fifo_enabled) {
        uart->rx_oldest = fifo_place(uart->rx_oldest, 1);
        uart->rx_count--;
    }
    uart->data_ready = uart->timed_out = false;
    uart->rx_idle = 0;
}

/* A read clears only what it has shown. */
static void finish_read(uart8250 *uart, uint8_t shown)
{
    switch (uart->register_read) {
    case UART_DATA: take_character(uart); break;
    case UART_IIR: uart->thre_pending &= (shown & IIR_CAUSE) != IIR_THRE; break;
    case UART_LSR: uart->errors &= (uint8_t) ~(shown >> 1 & ALL_ERRORS); break;
    case UART_MSR: uart->msr &= (uint8_t) ~(shown & MSR_CHANGES); break;
    default: break;
    }
}

static void control_fifos(uart8250 *uart, uint8_t fcr)
{
    bool enable = fcr & FCR_ENABLE;
    uint8_t clear = enable ? fcr : 0;
    if (enable != uart->fifo_enabled)
        clear = FCR_CLEAR_RX | FCR_CLEAR_TX;

    uart->fifo_enabled = enable;
    if (enable)
        uart->trigger = fcr >> 6;
    if (clear & FCR_CLEAR_RX) {
        uart->rx_count = uart->rx_faulty = 0;
        uart->rx_idle = 0;
        uart->data_ready = uart->timed_out = false;
    }
    if (clear & FCR_CLEAR_TX) {
        uart->tx_count = 0;
        uart->thre_pending = true;
    }
}

static void set_divisor(uart8250 *uart, int divisor)
{
    uart->divisor = uart->baud_count = (uint16_t)divisor;
}

static void write_register(uart8250 *uart, uint8_t which, uint8_t value)
{
    switch (which) {
    case UART_DATA: hold_for_sending(uart, value); break;
    case UART_IER:
        uart->ier = value & IER_BITS;
        uart->thre_pending |= value & IER_THRE && uart->tx_count == 0;
        break;
    case UART_FCR:
        if (uart->in.variant >= UART_16550)
            control_fifos(uart, value);
        break;
    case UART_LCR: uart->lcr = value; break;
    case UART_MCR: uart->mcr = value & MCR_BITS; break;
    case UART_SCR: uart->scr = value; break;
    case LATCH_LOW: set_divisor(uart, (uart->divisor & 0xFF00) | value); break;
    case LATCH_HIGH: set_divisor(uart, value << 8 | (uart->divisor & 0x00FF)); break;
    default: break;
    }
}

/* The chip */

static void master_reset(uart8250 *uart)
{
    uart->ier = uart->lcr = uart->mcr = uart->errors = uart->trigger = 0;
    uart->data_ready = uart->thre_pending = uart->timed_out = uart->fifo_enabled = false;
    uart->writing = uart->step_due = uart->tx_busy = false;
    uart->tx_count = uart->tx_time = 0;
    uart->tx_shift = MARKING;
    uart->rx_state = UART_RX_IDLE;
    uart->rx_count = uart->rx_faulty = 0;
    uart->rx_idle = 0;
    uart->msr = modem_lines(uart);
    uart->out.data = DATA_RELEASED;
    drive_pins(uart);
}

void uart8250_init(uart8250 *uart)
{
    *uart = (uart8250){.in = {.bus = CHIP_BUS_IDLE, .sin = true}};
    uart->in.cts_n = uart->in.dsr_n = uart->in.ri_n = uart->in.dcd_n = true;
    master_reset(uart);
}

void uart8250_tick(uart8250 *uart)
{
    if (uart->in.mr) {
        master_reset(uart);
        return;
    }

    const chip_bus *bus = &uart->in.bus;
    const data_drivers shown = uart->out.data;
    const uint8_t lines = modem_lines(uart);
    const bool write_ends = uart->writing && !chip_bus_writing(bus);
    uart->writing = chip_bus_writing(bus);

    drive_pins(uart);
    if (!chip_bus_reading(bus)) {
        uart->out.data = DATA_RELEASED;
    } else if (!shown.d_oe) {
        uart->register_read = addressed_register(uart);
        uart->out.data = drive_data(read_register(uart, uart->register_read));
    }
    if (uart->in.xin && --uart->baud_count == 0) {
        uart->baud_count = uart->divisor;
        uart->step_due = true;
    }

    if (write_ends) {
        write_register(uart, addressed_register(uart), bus->d_i);
    } else if (shown.d_oe && !chip_bus_reading(bus)) {
        finish_read(uart, shown.d_o);
    } else if (uart->rx_count && !uart->data_ready) {
        show_oldest(uart);
    } else if (uart->step_due) {
        uart->step_due = false;
        step(uart);
    }
    note_modem_lines(uart, lines);
}

/* Sleep. Whether something would change the chip is found by trying it on a copy. */

static bool changes(const uart8250 *uart, void (*action)(uart8250 *))
{
    union {
        uart8250 uart;
        unsigned char bytes[sizeof(uart8250)];
    } trial;
    memcpy(trial.bytes, uart, sizeof trial.bytes);
    trial.uart.in.xin = false;
    action(&trial.uart);
    trial.uart.in.xin = uart->in.xin;
    return memcmp(trial.bytes, (const unsigned char *)uart, sizeof trial.bytes) != 0;
}

/* A count of 0 stands for 65,536. */
static uint32_t periods_of(uint16_t count)
{
    return count ? count : UINT16_MAX + 1U;
}

bool uart8250_settled(const uart8250 *uart)
{
    return !changes(uart, uart8250_tick);
}

uint32_t uart8250_quiet_periods(const uart8250 *uart)
{
    return !uart->in.mr && changes(uart, step) ? periods_of(uart->baud_count) - 1 : UINT32_MAX;
}

void uart8250_skip_periods(uart8250 *uart, uint32_t periods)
{
    if (uart->in.mr)
        return;
    uint32_t left = periods_of(uart->baud_count);
    uint32_t divisor = periods_of(uart->divisor);
    uart->baud_count =
        (uint16_t)(periods < left ? left - periods : divisor - (periods - left) % divisor);
}
