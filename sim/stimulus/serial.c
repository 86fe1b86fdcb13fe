/* The UART's stimulus, and then what the card adds: its address, and being pulled out. */
#include "cards/serial.h"
#include "parts.h"
#include "stimulus/uart_line.h"

enum { ADDRESS_BITS = 10, STRAY_CYCLES = 40 };

void serial_fuzz(bench *b, rng *r)
{
    serial_inputs *in = &((serial *)bench_state(b))->in;
    uart_socket socket = {.base = SERIAL_BASE,
                          .variant = &in->variant,
                          .reset = &in->bus.reset_drv,
                          .sin = &in->sin,
                          .modem = {&in->cts_n, &in->dsr_n, &in->ri_n, &in->dcd_n}};
    uart_line_episode(b, r, &socket);

    for (unsigned i = 0; i < STRAY_CYCLES; i++) {
        unsigned port = (SERIAL_BASE + UART_LCR) ^ 1U << rng_below(r, ADDRESS_BITS);
        in->installed = !rng_one_in(r, 10);
        write_port(b, port, rng_byte(r));
        read_port(b, port);
        in->installed = true;
        (rng_one_in(r, 4) ? scramble_slot : scramble_bus)(b, r, SERIAL_BASE);
    }
}
