#include "host/serial_line.h"

enum { STEPS_PER_HALF_BIT = UART_STEPS_PER_BIT / 2, FEWEST_DATA_BITS = 5, FRAME_BITS = 10 };

static serial_frame begin_frame(const uart8250 *uart, uint64_t now)
{
    return (serial_frame){.start = now, .divisor = uart->divisor, .lcr = uart->lcr, .active = true};
}

static uint64_t step_time(const serial_frame *frame, uint32_t hz)
{
    uint64_t periods = (uint64_t)frame->step * STEPS_PER_HALF_BIT * frame->divisor;
    return frame->start + periods * hz / SERIAL_CRYSTAL_HZ;
}

bool serial_can_receive(const serial *card)
{
    const uart8250 *uart = &card->uart;
    return uart->divisor != 0 && !(uart->lcr & LCR_DLAB) && !(uart->mcr & MCR_LOOP);
}

static bool has_room(const uart8250 *uart)
{
    return uart->fifo_enabled ? uart->rx_count < UART_FIFO_SIZE : !uart->data_ready;
}

bool serial_line_idle(const serial_line *line)
{
    return line->waiting.count == 0 && !line->sent.active;
}

uint64_t serial_line_send(serial_line *line, const serial *card, uint32_t hz, bool *sin,
                          uint64_t now)
{
    if (serial_line_idle(line))
        return NEVER;
    if (now < line->send_due)
        return line->send_due;

    serial_frame *frame = &line->sent;
    if (frame->active && frame->step * STEPS_PER_HALF_BIT >= uart8250_character_steps(frame->lcr))
        frame->active = false;
    if (!frame->active && line->waiting.count > 0 && serial_can_receive(card) &&
        has_room(&card->uart)) {
        *frame = begin_frame(&card->uart, now);
        frame->bits = uart8250_frame(frame->lcr, byte_queue_take(&line->waiting));
    }
    if (frame->active) {
        unsigned bit = frame->step / 2;
        *sin = bit >= FRAME_BITS || (frame->bits >> bit & 1);
        frame->step += 2;
    }
    line->send_due = frame->active ? step_time(frame, hz) : now + MILLISECOND / 4;
    return line->send_due;
}

uint64_t serial_line_receive(serial_line *line, const serial *card, uint32_t hz, int *byte,
                             uint64_t now)
{
    serial_frame *frame = &line->received;
    bool mark = card->out.sout;
    bool fell = line->was_mark && !mark;
    line->was_mark = mark;
    *byte = -1;
    if (!frame->active && fell && card->uart.divisor != 0) {
        *frame = begin_frame(&card->uart, now);
        frame->step = 1;
    }
    if (!frame->active)
        return NEVER;
    if (now < step_time(frame, hz))
        return step_time(frame, hz);

    /* Each bit is sampled in its middle. A stop bit that is a space is a break, and no byte. */
    unsigned data_bits = FEWEST_DATA_BITS + (frame->lcr & LCR_WORD_LENGTH);
    unsigned stop_bit = 1 + data_bits + ((frame->lcr & LCR_PARITY) != 0);
    unsigned bit = frame->step / 2;
    frame->bits |= (uint16_t)(mark << bit);
    frame->step += 2;
    if (bit < stop_bit)
        return step_time(frame, hz);
    frame->active = false;
    if (mark)
        *byte = frame->bits >> 1 & ((1 << data_bits) - 1);
    return NEVER;
}
