#include "stimulus/driver.h"

socket_pins board_socket(bench *b)
{
    board *pc = bench_state(b);
    return (socket_pins){.s_n = &pc->in.s_n,
                         .lock_n = &pc->in.lock_n,
                         .ad = &pc->in.cpu_ad,
                         .ready = &pc->out.ready,
                         .d = &pc->out.d};
}

cycle_result drive_cycle(bench *b, cpu_status status, uint32_t address, uint8_t data)
{
    socket_pins pins = board_socket(b);
    return play_cycle(b, &pins, (cpu_cycle){status, address, data, false, *pins.lock_n});
}

static uint8_t whole_cycle(bench *b, cpu_status status, uint32_t address, uint8_t data)
{
    data = (uint8_t)drive_cycle(b, status, address, data).data;
    drive_idle(b, 1);
    return data;
}

void drive_out(bench *b, unsigned port, uint8_t value)
{
    whole_cycle(b, CPU_IO_WRITE, port, value);
}

uint8_t drive_in(bench *b, unsigned port)
{
    return whole_cycle(b, CPU_IO_READ, port, 0);
}

void drive_write(bench *b, uint32_t address, uint8_t value)
{
    whole_cycle(b, CPU_MEMORY_WRITE, address, value);
}

uint8_t drive_read(bench *b, uint32_t address)
{
    return whole_cycle(b, CPU_MEMORY_READ, address, 0);
}

uint8_t drive_acknowledge(bench *b)
{
    socket_pins pins = board_socket(b);
    return play_acknowledge(b, &pins);
}

void drive_reset(bench *b)
{
    play_reset(b, &((board *)bench_state(b))->in.power_good);
}

void drive_set_up_chips(bench *b)
{
    drive_out(b, PORT_PPI + PPI_CONTROL, BIOS_PPI_MODE);
    drive_out(b, PORT_PPI + PPI_PORT_B, PB_KEYBOARD_CLOCK | PB_MOTOR_OFF | PB_SW2_LOW_HALF);

    drive_out(b, PORT_PIC + PIC_COMMAND, PIC_ICW1 | PIC_ICW1_SNGL | PIC_ICW1_IC4);
    drive_out(b, PORT_PIC + PIC_DATA, BIOS_FIRST_VECTOR);
    drive_out(b, PORT_PIC + PIC_DATA, PIC_ICW4_BUF | PIC_ICW4_UPM);
    drive_out(b, PORT_PIC + PIC_DATA, UINT8_MAX);

    drive_out(b, PORT_DMA + DMA_MASTER_CLEAR, 0);
    drive_out(b, PORT_DMA + DMA_COUNT, UINT8_MAX);
    drive_out(b, PORT_DMA + DMA_COUNT, UINT8_MAX);
    drive_out(b, PORT_DMA + DMA_MODE, DMA_SINGLE | DMA_AUTOINITIALIZE | DMA_READ);
    drive_out(b, PORT_DMA + DMA_SINGLE_MASK, 0);
}

void drive_start_refresh(bench *b, unsigned divisor)
{
    drive_out(b, PORT_PIT + PIT_CONTROL, PIT_COUNTER1 << 6 | PIT_BOTH_BYTES << 4 | PIT_RATE << 1);
    drive_out(b, PORT_PIT + PIT_COUNTER1, (uint8_t)divisor);
    drive_out(b, PORT_PIT + PIT_COUNTER1, (uint8_t)(divisor >> 8));
}

void drive_to_refresh_request(bench *b)
{
    const bool *drq0 = &((board *)bench_state(b))->system.timer.out.drq0;
    while (*drq0)
        drive_idle(b, 1);
    while (!*drq0)
        drive_idle(b, 1);
}
