#include "stimulus/m24_driver.h"

socket_pins m24_socket(bench *b)
{
    m24_board *board = bench_state(b);
    return (socket_pins){.s_n = &board->in.s_n,
                         .lock_n = &board->in.lock_n,
                         .ad = &board->in.cpu_ad,
                         .ready = &board->clock.out.ready,
                         .bhe_n = &board->in.cpu_bhe_n,
                         .wide_d = &board->converter.out.d};
}

static cycle_result whole_cycle(bench *b, cpu_cycle cycle)
{
    socket_pins pins = m24_socket(b);
    cycle.lock_n = *pins.lock_n;
    cycle_result result = play_cycle(b, &pins, cycle);
    drive_idle(b, 1);
    return result;
}

cycle_result m24_byte_cycle(bench *b, cpu_status status, uint32_t address, uint8_t data)
{
    return whole_cycle(b, (cpu_cycle){.status = status, .address = address, .data = data});
}

cycle_result m24_word_cycle(bench *b, cpu_status status, uint32_t address, uint16_t data)
{
    return whole_cycle(
        b, (cpu_cycle){.status = status, .address = address, .data = data, .word = true});
}

void m24_out(bench *b, unsigned port, uint8_t value)
{
    m24_byte_cycle(b, CPU_IO_WRITE, port, value);
}

uint8_t m24_in(bench *b, unsigned port)
{
    return (uint8_t)m24_byte_cycle(b, CPU_IO_READ, port, 0).data;
}

void m24_start_dma(bench *b, uint8_t mode, uint16_t address, uint16_t count)
{
    unsigned channel = mode & DMA_CHANNEL_FIELD;
    m24_out(b, M24_PORT_DMA + DMA_CLEAR_BYTE_POINTER, 0);
    for (unsigned shift = 0; shift <= 8; shift += 8)
        m24_out(b, M24_PORT_DMA + DMA_ADDRESS + 2 * channel, (uint8_t)(address >> shift));
    for (unsigned shift = 0; shift <= 8; shift += 8)
        m24_out(b, M24_PORT_DMA + DMA_COUNT + 2 * channel, (uint8_t)(count >> shift));
    m24_out(b, M24_PORT_DMA + DMA_MODE, mode);
    m24_out(b, M24_PORT_DMA + DMA_SINGLE_MASK, (uint8_t)channel);
}

m24_board *m24_start_board(bench *b)
{
    static const uint8_t pic_words[] = {M24_FIRST_VECTOR, PIC_ICW4_BUF | PIC_ICW4_UPM, UINT8_MAX};
    m24_board *board = bench_state(b);
    play_reset(b, &board->in.power_good);
    m24_out(b, M24_PORT_PIC + PIC_COMMAND, PIC_ICW1 | PIC_ICW1_SNGL | PIC_ICW1_IC4);
    for (size_t i = 0; i < sizeof pic_words; i++)
        m24_out(b, M24_PORT_PIC + PIC_DATA, pic_words[i]);
    m24_start_dma(b, DMA_SINGLE | DMA_AUTOINITIALIZE | DMA_READ, 0, UINT16_MAX);
    return board;
}

void m24_start_refresh(bench *b, uint8_t divisor)
{
    m24_out(b, M24_PORT_PIT + PIT_CONTROL, PIT_COUNTER1 << 6 | PIT_LOW_BYTE << 4 | PIT_RATE << 1);
    m24_out(b, M24_PORT_PIT + PIT_COUNTER1, divisor);
}
