#include "stimulus/uart_line.h"

#include "cards/serial.h"
#include "stimulus/edges.h"

enum { MARKING = 0xFFFF, ACTIONS = 120, NEVER = 1 << 30 };

typedef enum { FAULT_BREAK, FAULT_PARITY, FAULT_STOP_BIT, FAULT_ANY } fault_kind;

typedef struct {
    uart_socket socket;
    rng random;
    uint32_t xin_one_in, modem_one_in, noise_one_in, fault_one_in;
    fault_kind fault;
    bool resetting; /* on random ticks */
    uint8_t lcr;
    uint32_t bit_ticks;
    unsigned characters_left, bits_left;
    uint32_t ticks_left, frame;
} line;

static void next_character(line *l)
{
    rng *r = &l->random;
    l->characters_left--;
    /* With its stop bit missing, a character that is nearly all zeros is nearly a break. */
    uint8_t data = rng_one_in(r, 2) ? rng_byte(r) : (uint8_t)rng_near(r, 0, 8);
    l->frame = uart8250_frame(l->lcr, data) | (uint32_t)MARKING << 10;
    l->bits_left = uart8250_character_steps(l->lcr) / UART_STEPS_PER_BIT + rng_below(r, 2);
    if (!rng_one_in(r, l->fault_one_in))
        return;
    unsigned stop_bit = 6U + (l->lcr & LCR_WORD_LENGTH) + (l->lcr & LCR_PARITY ? 1U : 0U);
    switch (l->fault == FAULT_ANY ? rng_below(r, FAULT_ANY) : l->fault) {
    case FAULT_PARITY: l->frame ^= 1U << (stop_bit - 1); break;
    case FAULT_STOP_BIT:
        l->frame ^= 1U << stop_bit;
        l->frame &= ~(rng_one_in(r, 2) ? 1U << (stop_bit - 1) : 0U);
        break;
    default: /* or nearly one */
        l->bits_left = rng_between(r, l->bits_left - 3, l->bits_left + 4) + 1;
        l->frame = UINT32_MAX << (l->bits_left - 1);
    }
}

static void drive_line(bench *b, void *state)
{
    (void)b;
    line *l = state;
    rng *r = &l->random;
    if (l->ticks_left == 0) {
        l->frame >>= 1;
        if (l->bits_left)
            l->bits_left--;
        if (!l->bits_left && l->characters_left)
            next_character(l);
        l->ticks_left = l->bit_ticks;
    }
    l->ticks_left--;
    *l->socket.sin = (!l->bits_left || l->frame & 1) != rng_one_in(r, l->noise_one_in);
    if (l->socket.xin)
        *l->socket.xin = rng_one_in(r, l->xin_one_in);
    if (l->resetting)
        *l->socket.reset = rng_one_in(r, 6);
    if (rng_one_in(r, l->modem_one_in))
        *l->socket.modem[rng_below(r, UART_MODEM_PINS)] ^= true;
}

static void put(bench *b, const line *l, unsigned reg, unsigned value)
{
    write_port(b, l->socket.base + reg, (uint8_t)value);
}

static uint8_t get(bench *b, const line *l, unsigned reg)
{
    return read_port(b, l->socket.base + reg);
}

static void reset(bench *b, const line *l)
{
    *l->socket.reset = true;
    bench_tick(b);
    *l->socket.reset = false;
}

static void set_divisor(bench *b, const line *l, unsigned divisor)
{
    put(b, l, UART_LCR, LCR_DLAB);
    put(b, l, UART_DLL, divisor);
    put(b, l, UART_DLM, divisor >> 8);
    get(b, l, UART_DLL);
    get(b, l, UART_DLM);
    put(b, l, UART_LCR, l->lcr);
}

static void set_up(bench *b, rng *r, line *l)
{
    /* A card's crystal is slow enough for a divisor of 1; the bare chip's is the tick. */
    unsigned divisor = rng_one_in(r, 5) ? rng_between(r, 1, 3) : l->socket.xin ? 2 : 1;
    l->lcr = rng_byte(r) & (LCR_BREAK - 1);
    l->xin_one_in = rng_one_in(r, 5) ? 2 : 1;
    l->bit_ticks = UART_STEPS_PER_BIT * divisor;
    l->bit_ticks = l->socket.xin ? l->bit_ticks * l->xin_one_in
                                 : l->bit_ticks * SERIAL_PHASE_MODULUS / SERIAL_PHASE_STEP;
    l->modem_one_in = rng_one_in(r, 4) ? 20 : 3000;
    l->noise_one_in = rng_one_in(r, 6) ? 60 : NEVER;
    l->fault_one_in = rng_one_in(r, 3) ? 2 : 20;
    l->fault = FAULT_ANY;

    *l->socket.variant = (uint8_t)rng_below(r, 4);
    if (!rng_one_in(r, 4))
        reset(b, l);
    set_divisor(b, l, divisor);
    put(b, l, UART_FCR, rng_byte(r) | (rng_one_in(r, 4) ? 0U : FCR_ENABLE));
    put(b, l, UART_MCR, rng_byte(r) & (rng_one_in(r, 2) ? UINT8_MAX : MCR_LOOP - 1U));
    put(b, l, UART_IER, rng_byte(r));
}

static void serve_interrupt(bench *b, rng *r, const line *l)
{
    switch (get(b, l, UART_IIR) & IIR_CAUSE) {
    case IIR_LINE: get(b, l, UART_LSR); break;
    case IIR_TIMEOUT:
    case IIR_RECEIVED:
        while (get(b, l, UART_LSR) & LSR_DATA_READY && !rng_one_in(r, 12))
            get(b, l, UART_DATA);
        break;
    case IIR_THRE: put(b, l, UART_DATA, rng_byte(r)); break;
    case IIR_MODEM: get(b, l, UART_MSR); break;
    default: break;
    }
}

static void use(bench *b, rng *r, line *l)
{
    switch (rng_below(r, 16)) {
    case 0:
        for (unsigned n = rng_one_in(r, 4) ? rng_between(r, 14, 19) : 1; n; n--)
            put(b, l, UART_DATA, rng_byte(r));
        break;
    case 1: l->characters_left = rng_skewed(r, 3); break;
    case 2: put(b, l, UART_IER, rng_byte(r)); break;
    case 3: read_port_for(b, l->socket.base + rng_below(r, SERIAL_PORTS), 40); break;
    case 4:
    case 5: get(b, l, rng_below(r, SERIAL_PORTS)); break;
    case 6:
    case 7: bench_ticks(b, rng_skewed(r, 4) * l->bit_ticks + 1); break;
    case 8:
        if (rng_one_in(r, 12)) { /* long enough to fill the FIFO, and to time out */
            l->characters_left = rng_below(r, 20);
            bench_ticks(b, (l->characters_left + 6) * 11ULL * l->bit_ticks);
        }
        break;
    default: serve_interrupt(b, r, l); bench_ticks(b, rng_skewed(r, 3));
    }
}

static void abuse(bench *b, rng *r, const line *l)
{
    unsigned reg = rng_below(r, SERIAL_PORTS);
    switch (rng_below(r, 16)) {
    case 0:
        *l->socket.reset = true;
        if (rng_one_in(r, 2))
            scramble_bus(b, r, l->socket.base);
        reset(b, l);
        break;
    case 1: *l->socket.variant = (uint8_t)rng_below(r, 4); break;
    case 2:
    case 3: scramble_bus(b, r, l->socket.base); break;
    case 4:
    case 5: put(b, l, UART_FCR, rng_byte(r) | FCR_ENABLE); break;
    case 6:
    case 7: put(b, l, UART_LCR, rng_byte(r) & (LCR_DLAB - 1)); break;
    default: put(b, l, reg, rng_byte(r));
    }
}

static void set_up_fifo(bench *b, rng *r, const line *l)
{
    put(b, l, UART_MCR, 0);
    put(b, l, UART_LCR, l->lcr);
    put(b, l, UART_FCR, rng_byte(r) | FCR_ENABLE);
}

/* About as many characters as the FIFO holds, all with one kind of fault; then it is emptied. */
static void flood(bench *b, rng *r, line *l)
{
    l->lcr = (rng_byte(r) & (LCR_BREAK - 1)) | LCR_PARITY;
    l->fault = rng_one_in(r, 2) ? FAULT_PARITY : (fault_kind)rng_below(r, FAULT_ANY);
    l->fault_one_in = 1;
    l->noise_one_in = NEVER;
    set_up_fifo(b, r, l);
    bool polls = rng_one_in(r, 2); /* so that an error comes while the status is being read */
    for (l->characters_left = rng_between(r, 15, 18); l->characters_left || l->bits_left;) {
        if (polls)
            read_port_for(b, l->socket.base + UART_LSR, rng_between(r, 1, 40));
        else
            bench_tick(b);
    }
    for (unsigned n = 0; n < 18; n++) {
        get(b, l, UART_LSR);
        get(b, l, UART_DATA);
    }
}

/* Characters that each arrive in just the step in which the FIFO would time out, or close to it. */
static void hesitate(bench *b, rng *r, line *l)
{
    l->lcr = rng_byte(r) & (LCR_BREAK - 1);
    set_up_fifo(b, r, l);
    for (unsigned n = rng_between(r, 2, 4); n > 0; n--) {
        unsigned steps =
            UART_TIMEOUT_CHARACTERS * uart8250_character_steps(l->lcr) + rng_below(r, 3);
        l->characters_left = 1;
        l->ticks_left = l->bits_left = 0;
        bench_ticks(b, steps * l->bit_ticks / UART_STEPS_PER_BIT);
    }
}

/* One step at any speed: a later edge shows whether the whole divisor counted. The chip is kept
 * awake while the count passes a round number. */
static void send_slowly(bench *b, rng *r, const line *l)
{
    unsigned divisor = rng_one_in(r, 4) ? rng_skewed(r, 16) : 1U << rng_below(r, 16);
    divisor += rng_below(r, 40);
    reset(b, l);
    set_divisor(b, l, 1);
    put(b, l, UART_DATA, rng_byte(r));
    bench_ticks(b, rng_below(r, l->bit_ticks));
    set_divisor(b, l, divisor);
    read_port_for(b, l->socket.base + UART_SCR, 40);
    bench_ticks(b, rng_one_in(r, 4) ? rng_skewed(r, 16) : divisor * l->xin_one_in);
    set_divisor(b, l, 1);
    bench_ticks(b, 2ULL * l->bit_ticks);
}

/* Modem pins that move alone or together, and resets in the middle of a cycle, mostly while the
 * baud rate generator is too slow to wake the chip. */
static void rattle(bench *b, rng *r, line *l)
{
    bool with_resets = rng_one_in(r, 2); /* which turn the interrupts off */
    set_divisor(b, l, rng_one_in(r, 4) ? 1 : rng_next(r));
    for (unsigned i = 0; i < ACTIONS; i++) {
        unsigned pins = rng_one_in(r, 2) ? rng_byte(r) : 1U << rng_below(r, UART_MODEM_PINS);
        for (unsigned pin = 0; pin < UART_MODEM_PINS; pin++)
            *l->socket.modem[pin] ^= pins >> pin & 1;
        bench_ticks(b, rng_below(r, 8));
        l->resetting = with_resets && rng_one_in(r, 4);
        if (l->resetting)
            scramble_bus(b, r, l->socket.base);
        else if (rng_one_in(r, 2))
            get(b, l, UART_MSR);
        else
            put(b, l, rng_one_in(r, 2) ? UART_IER : UART_MCR, rng_byte(r));
        l->resetting = *l->socket.reset = false;
        bench_ticks(b, rng_below(r, 8));
    }
}

void uart_line_episode(bench *b, rng *r, const uart_socket *socket)
{
    line *l = bench_surroundings(b);
    if (!l) {
        l = bench_surround(b, drive_line, sizeof *l);
        l->random.state = rng_next(r);
    }
    l->socket = *socket;

    set_up(b, r, l);
    if (rng_one_in(r, l->socket.xin ? 2 : 8))
        hesitate(b, r, l);
    if (rng_one_in(r, l->socket.xin ? 2 : 8))
        flood(b, r, l);
    bool abusive = rng_one_in(r, 2);
    for (unsigned i = 0; i < ACTIONS; i++) {
        if (abusive && i > ACTIONS / 2 && rng_one_in(r, 4))
            abuse(b, r, l);
        else
            use(b, r, l);
    }
    rattle(b, r, l);
    for (unsigned n = l->socket.xin ? 2 : rng_one_in(r, 6); n > 0; n--)
        send_slowly(b, r, l);
}
