/* National's 8250 UART, and by the strap `variant` the 16450 and the 16550A with its two FIFOs.
 *
 *     a  read                        write
 *     0  rbr                         transmitter holding register    with lcr[7]: divisor[7:0]
 *     1  ier                         ier = d[3:0]                    with lcr[7]: divisor[15:8]
 *     2  IIR                         FCR (16550 only)
 *     3  lcr                         lcr
 *     4  mcr                         mcr = d[4:0]
 *     5  LSR                         ignored
 *     6  msr                         ignored
 *     7  scr (FFh on the 8250)       scr
 *
 * A character is a start bit, N = 5 + lcr[1:0] data bits, P = lcr[3] parity bits and its stop bits.
 * A *step* is a sixteenth of a bit. LENGTH = 16 * (1 + N + P) + (!lcr[2] ? 16 : N == 5 ? 24 : 32)
 * steps. The parity bit is !lcr[4], XORed with the N data bits unless lcr[5]. All of these follow
 * lcr as it is at the moment.
 *
 * LSR = {fifo_enabled && (rx_faulty != 0 || errors[3:1] != 0),
 *        !tx_busy && (tx_count == 0 || variant is 8250), tx_count == 0, errors, data_ready},
 * where errors = {break, framing, parity, overrun}.
 * IIR = {fifo_enabled, fifo_enabled, 00b, cause}, and the cause is the first that holds of:
 *     6   ier[2] && errors != 0
 *     C   ier[0] && timed_out
 *     4   ier[0] && (fifo_enabled ? rx_count >= 1, 4, 8 or 14, by `trigger` : data_ready)
 *     2   ier[1] && thre_pending
 *     0   ier[3] && msr[3:0] != 0
 *     1   none
 *
 * THE TICK. Every condition and value below is from before the tick.
 *
 * With `mr`: divisor, baud_count, rbr, scr and the FIFOs' contents stay, msr becomes the four pins
 * (as below, without loopback) and no changes, all else takes its power-on value, and no strobe is
 * seen. At power-on tx_shift is all ones, sout and the `_n` outputs are 1, and all else is 0.
 *
 * Otherwise, in every tick:
 * - intr becomes (cause != 1). With mcr[4] (loopback), sout and the four `_n` outputs become 1;
 *   without, sout becomes tx_shift[0] && !lcr[6] and {out2_n, out1_n, rts_n, dtr_n} ~mcr[3:0].
 * - msr[7:4] becomes ~{dcd_n, ri_n, dsr_n, cts_n}, or in loopback {mcr[3], mcr[2], mcr[0], mcr[1]}.
 *   A bit that changes (RI: that falls) sets the bit four below it, which wins over a clearing.
 * - The first tick of a read strobe (d_oe is still low) puts the register on d_o and notes which it
 *   was (a and lcr[7]). d_o then stands until the strobe ends, so that no event is cleared unseen.
 * - With `xin`, baud_count (16 bits) counts down; if it is 1 it takes `divisor` instead, and a step
 *   is due. A step that A to C keep from its turn stays due (step_due); two never add up.
 * and the first one that applies of A to D:
 *
 * A. A write ends.
 *    Holding register: thre_pending clears. With fifo_enabled the byte joins the FIFO unless
 *      tx_count is 16; without, it replaces what was held and tx_count becomes 1.
 *    Divisor: baud_count takes the new divisor as well, whatever `xin` would have made it.
 *    ier: if d[1] and tx_count is 0, thre_pending sets.
 *    FCR: fifo_enabled = d[0], and if d[0], trigger = d[7:6]. If fifo_enabled changes, or d[0] and
 *      d[1]: rx_count, rx_faulty, rx_idle, data_ready and timed_out clear. If it changes, or d[0]
 *      and d[2]: tx_count clears and thre_pending sets.
 * B. A read ends (d_oe is high and there is no read strobe). By the register noted:
 *    rbr: rx_idle, timed_out and data_ready clear. If data_ready and fifo_enabled, the oldest
 *      character leaves the FIFO.
 *    IIR: thre_pending clears if d_o[3:0] is 2.
 *    LSR: those errors clear that are set in d_o[4:1].  msr: those of msr[3:0] set in d_o[3:0].
 * C. rx_count is not 0 and data_ready is 0: the oldest character is shown, and stays in the FIFO.
 *    It goes to rbr, sets its errors and data_ready, and rx_faulty counts down if it has any.
 * D. A step is due: the transmitter, the receiver and the timeout all move.
 *    Transmitter. To *load*: the oldest byte leaves; tx_shift (10 bits) takes a 0, and above it the
 *      N data bits, the parity bit if any, and ones; tx_busy 1; tx_time 0; thre_pending sets if
 *      tx_count was 1.
 *      Not tx_busy: if tx_count is 0, tx_time becomes 0; else load if tx_time is 15; else it
 *        counts.
 *      tx_busy, tx_time < LENGTH - 1: it counts; if tx_time[3:0] is 15, tx_shift moves right and
 *        takes in a 1.
 *      tx_busy otherwise: load if tx_count is not 0; else tx_busy 0, tx_time 0, tx_shift all ones.
 *    Receiver. Its line is `sin`, or tx_shift[0] in loopback. By rx_state:
 *      IDLE: if the line is 0: SHIFTING, rx_time 0, rx_shift (9 bits) 0.
 *      BREAK: if the line is 1: IDLE.
 *      SHIFTING: rx_time (8 bits) counts. If rx_time[3:0] is 7, bit k = rx_time[7:4] is sampled:
 *        k = 0: IDLE if the line is 1.      k <= N + P: rx_shift[k - 1] takes the line.
 *        Beyond that a character *arrives*: the low N bits of rx_shift, with a parity error if P
 *        and rx_shift[N] is wrong, a framing error if the line is 0, and a break if rx_shift is 0
 *        too. Then IDLE if the line is 1; BREAK after a break; else the 0 is taken for the next
 *        start bit: rx_time 8, rx_shift 0.
 *      Without fifo_enabled an arrival goes to rbr, sets its errors, sets overrun if data_ready,
 *        and sets data_ready. With it, it sets overrun if rx_count is 16, and otherwise joins the
 *        FIFO with its three error bits, rx_faulty counting up if any is set.
 *    Timeout. rx_idle (10 bits) becomes 0 on an arrival or if rx_count is 0; else timed_out sets if
 *      rx_idle >= 4 * LENGTH; else rx_idle counts.
 *
 * Compared registers: rbr[7:0], ier[3:0], lcr[7:0], mcr[4:0], msr[7:0], scr[7:0], divisor[15:0],
 * errors[3:0], data_ready, thre_pending, timed_out, fifo_enabled, trigger[1:0], rx_count[4:0],
 * tx_count[4:0], tx_busy, tx_shift[9:0], tx_time[7:0], rx_state[1:0], rx_idle[9:0],
 * rx_faulty[4:0]. */
#ifndef TWINXT_UART8250_H
#define TWINXT_UART8250_H

#include "bus.h"

/* A strap of 3 is a 16550 too. */
typedef enum { UART_8250, UART_16450, UART_16550 } uart_variant;

enum { UART_DATA, UART_IER, UART_IIR, UART_LCR, UART_MCR, UART_LSR, UART_MSR, UART_SCR };
enum { UART_DLL = UART_DATA, UART_DLM = UART_IER, UART_FCR = UART_IIR };
enum { UART_FIFO_SIZE = 16, UART_STEPS_PER_BIT = 16, UART_TIMEOUT_CHARACTERS = 4 };

enum { IER_RECEIVED = 0x01, IER_THRE = 0x02, IER_LINE = 0x04, IER_MODEM = 0x08 };
enum { FCR_ENABLE = 0x01, FCR_CLEAR_RX = 0x02, FCR_CLEAR_TX = 0x04 };
enum { MCR_DTR = 0x01, MCR_RTS = 0x02, MCR_OUT1 = 0x04, MCR_OUT2 = 0x08, MCR_LOOP = 0x10 };
enum { MSR_CHANGES = 0x0F, MSR_CTS = 0x10, MSR_DSR = 0x20, MSR_RI = 0x40, MSR_DCD = 0x80 };

enum {
    IIR_MODEM = 0x00,
    IIR_NONE = 0x01,
    IIR_THRE = 0x02,
    IIR_RECEIVED = 0x04,
    IIR_LINE = 0x06,
    IIR_TIMEOUT = 0x0C,
    IIR_CAUSE = 0x0F,
    IIR_FIFOS = 0xC0,
};

enum {
    LCR_WORD_LENGTH = 0x03,
    LCR_LONG_STOP = 0x04,
    LCR_PARITY = 0x08,
    LCR_EVEN = 0x10,
    LCR_STICK = 0x20,
    LCR_BREAK = 0x40,
    LCR_DLAB = 0x80,
};

enum {
    LSR_DATA_READY = 0x01,
    LSR_OVERRUN = 0x02,
    LSR_PARITY = 0x04,
    LSR_FRAMING = 0x08,
    LSR_BREAK = 0x10,
    LSR_THRE = 0x20,
    LSR_TEMT = 0x40,
    LSR_FIFO_ERROR = 0x80,
};

typedef enum { UART_RX_IDLE, UART_RX_SHIFTING, UART_RX_BREAK } uart_rx_state;

typedef struct {
    chip_bus bus; /* CHIP_BUS(3) */
    bool mr;
    uint8_t variant; /* 2 bits: a uart_variant */
    bool xin;        /* an enable: one period of the crystal */
    bool sin, cts_n, dsr_n, ri_n, dcd_n;
} uart8250_inputs;

typedef struct {
    data_drivers data;
    bool intr;
    bool sout, dtr_n, rts_n, out1_n, out2_n;
} uart8250_outputs;

typedef struct {
    uint8_t data, errors;
} uart_character;

typedef struct {
    uart8250_inputs in;
    uart8250_outputs out;
    uint8_t rbr, ier, lcr, mcr, msr, scr;
    uint16_t divisor;
    uint8_t errors; /* LSR bits 4-1, moved down by one */
    bool data_ready, thre_pending, timed_out, fifo_enabled;
    uint8_t trigger, rx_count, tx_count;
    bool tx_busy;

    bool writing, step_due;
    uint8_t register_read;
    uint16_t baud_count, tx_shift, rx_shift, rx_idle;
    uint8_t tx_time, tx_oldest;
    uint8_t rx_state, rx_time, rx_oldest, rx_faulty;
    uint8_t tx_fifo[UART_FIFO_SIZE];
    uart_character rx_fifo[UART_FIFO_SIZE];
} uart8250;

void uart8250_init(uart8250 *uart);
void uart8250_tick(uart8250 *uart);

/* For a card that sleeps. Whether a tick without `xin` would change nothing; if so, how many
 * periods of the crystal may pass (UINT32_MAX: any number); and letting them pass. */
bool uart8250_settled(const uart8250 *uart);
uint32_t uart8250_quiet_periods(const uart8250 *uart);
void uart8250_skip_periods(uart8250 *uart, uint32_t periods);

/* The character format that `lcr` selects, for whatever is at the line's other end. */
unsigned uart8250_character_steps(uint8_t lcr);
uint16_t uart8250_frame(uint8_t lcr, uint8_t data); /* as tx_shift is loaded */

#endif
