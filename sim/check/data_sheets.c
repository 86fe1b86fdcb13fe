/* For the loose check: what each chip's data sheet lets a program do, and which pins it then
 * gives a value. */
#include <string.h>

#include "check/data_sheets_at.h"
#include "check/loose.h"
#include "chips/bus8288.h"
#include "chips/crtc6845.h"
#include "chips/dma8237.h"
#include "chips/pic8259.h"
#include "chips/pit8253.h"
#include "chips/ppi8255.h"
#include "chips/rtc58174.h"
#include "stimulus/cycles.h"
#include "stimulus/rng.h"

static bool is(const char *pin, const char *name)
{
    return strcmp(pin, name) == 0;
}

static void pulse(bench *b, bool *rise, bool *fall, unsigned count)
{
    while (count-- > 0) {
        *rise = true;
        bench_tick(b);
        *rise = false;
        *fall = true;
        bench_tick(b);
        *fall = false;
    }
}

/* ---- 8253 */

static void pit_clocks(bench *b, unsigned count)
{
    const uint8_t all = 7;
    pit8253_inputs *in = &((pit8253 *)bench_state(b))->in;
    while (count-- > 0) {
        in->clk_rise = all;
        bench_tick(b);
        in->clk_rise = 0;
        in->clk_fall = all;
        bench_tick(b);
        in->clk_fall = 0;
    }
}

/* From 4 to 9: a legal count in every mode, in binary and in BCD. */
static void pit_write_count(bench *b, rng *r, unsigned counter)
{
    write_port(b, counter, (uint8_t)rng_between(r, 4, 9));
    if (((pit8253 *)bench_state(b))->counter[counter].access == PIT_BOTH_BYTES)
        write_port(b, counter, 0);
}

static void pit_program(bench *b, rng *r, unsigned counter)
{
    unsigned access = rng_one_in(r, 2) ? PIT_LOW_BYTE : PIT_BOTH_BYTES;
    unsigned mode_and_bcd = rng_below(r, 2 * (PIT_HARDWARE_STROBE + 1));
    write_port(b, PIT_CONTROL, (uint8_t)(counter << 6 | access << 4 | mode_and_bcd));
    pit_write_count(b, r, counter);
}

static void pit_set_up(bench *b, rng *r)
{
    ((pit8253 *)bench_state(b))->in.gate = 7;
    for (unsigned counter = 0; counter < PIT_COUNTERS; counter++)
        pit_program(b, r, counter);
}

static void pit_act(bench *b, rng *r)
{
    pit8253 *pit = bench_state(b);
    unsigned counter = rng_below(r, PIT_COUNTERS);
    switch (rng_below(r, 8)) {
    case 0: pit_program(b, r, counter); break;
    case 1: pit_write_count(b, r, counter); break;
    case 2:
        pit->in.gate ^= (uint8_t)(1U << counter);
        bench_tick(b);
        break;
    case 3:
        if (!pit->counter[counter].running)
            break;
        write_port(b, PIT_CONTROL, (uint8_t)(counter << 6));
        pit_clocks(b, rng_below(r, 3));
        read_port(b, counter);
        if (pit->counter[counter].access == PIT_BOTH_BYTES)
            read_port(b, counter);
        break;
    default: pit_clocks(b, rng_between(r, 1, 8));
    }
}

static bool pit_is_defined(const void *model, const char *pin)
{
    const pit8253 *pit = model;
    unsigned counter = pit->in.bus.a;
    return !is(pin, "d_o") || (counter < PIT_COUNTERS && pit->counter[counter].running);
}

/* ---- 8259, alone, for an 8086 */

static void pic_set_up(bench *b, rng *r)
{
    uint8_t trigger = rng_one_in(r, 4) ? PIC_ICW1_LTIM : 0;
    write_port(b, PIC_COMMAND, PIC_ICW1 | PIC_ICW1_SNGL | PIC_ICW1_IC4 | trigger);
    write_port(b, PIC_DATA, rng_byte(r) & 0xF8);
    write_port(b, PIC_DATA, rng_one_in(r, 4) ? PIC_ICW4_UPM | PIC_ICW4_AEOI : PIC_ICW4_UPM);
    write_port(b, PIC_DATA, 0);
}

static void pic_acknowledge(bench *b)
{
    pic8259 *pic = bench_state(b);
    for (unsigned edge = 0; edge < 4; edge++) {
        pic->in.inta_n = !pic->in.inta_n;
        bench_tick(b);
    }
}

static void pic_act(bench *b, rng *r)
{
    pic8259 *pic = bench_state(b);
    uint8_t level = (uint8_t)rng_below(r, 8);
    uint8_t byte = rng_byte(r);
    switch (rng_below(r, 10)) {
    case 0: write_port(b, PIC_DATA, byte & rng_byte(r)); break;
    case 1: write_port(b, PIC_COMMAND, PIC_OCW2_EOI); break;
    case 2: write_port(b, PIC_COMMAND, PIC_OCW2_EOI | PIC_OCW2_SL | level); break;
    case 3:
        if (pic->isr != 0)
            write_port(b, PIC_COMMAND, PIC_OCW2_R | PIC_OCW2_EOI);
        else
            write_port(b, PIC_COMMAND, PIC_OCW2_R | PIC_OCW2_SL | level);
        break;
    case 4:
        write_port(b, PIC_COMMAND, PIC_OCW3 | PIC_OCW3_RR | (byte & PIC_OCW3_RIS));
        read_port(b, level % 2);
        break;
    case 5:
    case 6:
        if (pic->out.intr)
            pic_acknowledge(b);
        break;
    default:
        /* A request has to stay until it is acknowledged. */
        if (pic->ltim || !(pic->irr >> level & 1))
            pic->in.ir ^= (uint8_t)(1U << level);
        bench_tick(b);
    }
}

static bool pic_is_defined(const void *model, const char *pin)
{
    return is(pin, "d_o") || (is(pin, "intr") && ((const pic8259 *)model)->pulses == 0);
}

/* ---- 8255, in mode 0 */

static void ppi_set_mode(bench *b, rng *r)
{
    const unsigned directions = PPI_A_IN | PPI_B_IN | PPI_C_HIGH_IN | PPI_C_LOW_IN;
    write_port(b, PPI_CONTROL, (uint8_t)(PPI_MODE_WORD | (rng_byte(r) & directions)));
}

static void ppi_set_up(bench *b, rng *r)
{
    pulse_reset(b);
    ppi_set_mode(b, r);
}

static void ppi_act(bench *b, rng *r)
{
    ppi8255_inputs *in = &((ppi8255 *)bench_state(b))->in;
    uint8_t *const pins[] = {&in->pa_i, &in->pb_i, &in->pc_i};
    unsigned port = rng_below(r, PPI_CONTROL);
    uint8_t byte = rng_byte(r);
    switch (rng_below(r, 8)) {
    case 0: ppi_set_mode(b, r); break;
    case 1: write_port(b, PPI_CONTROL, byte & 0x0F); break;
    case 2:
    case 3: write_port(b, port, byte); break;
    case 4:
        *pins[port] = byte;
        bench_tick(b);
        break;
    default: read_port(b, port);
    }
}

static bool ppi_is_defined(const void *model, const char *pin)
{
    const ppi8255_outputs *out = &((const ppi8255 *)model)->out;
    if (is(pin, "pc_o"))
        return out->pc_oe == UINT8_MAX;
    return is(pin, "pa_o") ? out->pa_oe : is(pin, "pb_o") ? out->pb_oe : true;
}

/* ---- 8237, one channel at a time, in single and block mode */

static void dma_program(bench *b, rng *r, unsigned channel)
{
    write_port(b, DMA_CLEAR_BYTE_POINTER, 0);
    write_port(b, DMA_ADDRESS + 2 * channel, (uint8_t)(rng_below(r, 8) - 4));
    write_port(b, DMA_ADDRESS + 2 * channel, rng_byte(r));
    write_port(b, DMA_COUNT + 2 * channel, (uint8_t)rng_below(r, 4));
    write_port(b, DMA_COUNT + 2 * channel, 0);
    unsigned mode = rng_byte(r) & (DMA_AUTOINITIALIZE | DMA_DECREMENT);
    mode |= rng_one_in(r, 2) ? DMA_SINGLE : DMA_BLOCK;
    mode |= rng_one_in(r, 2) ? DMA_READ : DMA_WRITE;
    write_port(b, DMA_MODE, (uint8_t)(mode | channel));
    write_port(b, DMA_SINGLE_MASK, (uint8_t)channel);
}

static void dma_set_up(bench *b, rng *r)
{
    ((dma8237 *)bench_state(b))->in.ready = true;
    pulse_reset(b);
    for (unsigned channel = 0; channel < DMA_CHANNELS; channel++)
        dma_program(b, r, channel);
}

/* Cores differ in how soon they ask for the bus, so HLDA comes when all of them have. */
static void dma_serve(bench *b, unsigned channel)
{
    dma8237 *dma = bench_state(b);
    dma->in.dreq = (uint8_t)(1U << channel);
    pulse(b, &dma->in.clk_rise, &dma->in.clk_fall, 4);
    dma->in.hlda = true;
    pulse(b, &dma->in.clk_rise, &dma->in.clk_fall, 3);
    dma->in.dreq = 0;
    while (dma->state != DMA_SI)
        pulse(b, &dma->in.clk_rise, &dma->in.clk_fall, 1);
    pulse(b, &dma->in.clk_rise, &dma->in.clk_fall, 2);
    dma->in.hlda = false;
    pulse(b, &dma->in.clk_rise, &dma->in.clk_fall, 2);
}

static void dma_act(bench *b, rng *r)
{
    const dma8237 *dma = bench_state(b);
    unsigned channel = rng_below(r, DMA_CHANNELS);
    unsigned place = rng_below(r, DMA_STATUS + 1);
    if (dma->mask >> channel & 1) {
        dma_program(b, r, channel);
    } else if (rng_one_in(r, 2)) {
        dma_serve(b, channel);
    } else {
        read_port(b, place);
        read_port(b, place);
    }
}

/* The data sheet times each pin from one edge of CLK, with a delay that may reach the other. So a
 * pin is compared in the middle of a transfer, and when the chip is at rest. */
static bool dma_is_defined(const void *model, const char *pin)
{
    const dma8237 *dma = model;
    if (dma->state == DMA_S3 && !dma->in.clk_fall && !(dma->out.memw_n && dma->out.iow_n_o))
        return !is(pin, "eop_n_o") && !is(pin, "a_oe") && !is(pin, "hrq");
    return dma->state == DMA_SI && !dma->in.hlda && dma->in.dreq == 0 && !is(pin, "a_o");
}

/* ---- 6845, with a small frame that is not changed while it runs */

static void crtc_write(bench *b, unsigned index, unsigned value)
{
    write_port(b, CRTC_INDEX, (uint8_t)index);
    write_port(b, CRTC_DATA, (uint8_t)value);
}

static void crtc_characters(bench *b, unsigned count)
{
    crtc6845_inputs *in = &((crtc6845 *)bench_state(b))->in;
    while (count-- > 0) {
        in->clk_fall = true;
        bench_tick(b);
        in->clk_fall = false;
    }
}

static void crtc_set_up(bench *b, rng *r)
{
    crtc6845 *crtc = bench_state(b);
    unsigned columns = rng_between(r, 2, 4);
    unsigned rows = rng_between(r, 1, 3);
    unsigned lines = rng_between(r, 2, 4);
    unsigned adjust = rng_below(r, lines);
    const unsigned values[CRTC_WRITABLE] = {
        [CRTC_H_TOTAL] = columns + 4,
        [CRTC_H_DISPLAYED] = columns,
        [CRTC_HS_POSITION] = columns + 1,
        [CRTC_HS_WIDTH] = 2,
        [CRTC_V_TOTAL] = rows + 2 + CRTC_VS_LINES / lines,
        [CRTC_V_ADJUST] = adjust,
        [CRTC_V_DISPLAYED] = rows,
        [CRTC_VS_POSITION] = rows + 1,
        [CRTC_MAX_SCAN] = lines - 1,
        [CRTC_CURSOR_END] = 1,
        [CRTC_START_LOW] = adjust,
        [CRTC_CURSOR_LOW] = adjust + 1,
    };
    for (unsigned index = 0; index < CRTC_WRITABLE; index++)
        crtc_write(b, index, values[index]);
    crtc->in.reset_n = false;
    crtc_characters(b, 2);
    crtc->in.reset_n = true;

    /* The first frame after a reset is not a whole one. */
    while (crtc->count.frames < 2)
        crtc_characters(b, 1);
}

static void crtc_act(bench *b, rng *r)
{
    crtc_characters(b, rng_between(r, 1, 16));
    if (rng_one_in(r, 8)) {
        write_port(b, CRTC_INDEX, rng_one_in(r, 2) ? CRTC_CURSOR_HIGH : CRTC_CURSOR_LOW);
        read_port(b, CRTC_DATA);
    }
}

static bool crtc_is_defined(const void *model, const char *pin)
{
    return ((const crtc6845 *)model)->out.de || !(is(pin, "ma") || is(pin, "ra"));
}

/* ---- 8288, in system bus mode */

static void controller_set_up(bench *b, rng *r)
{
    (void)r;
    bus8288_inputs *in = &((bus8288 *)bench_state(b))->in;
    pulse(b, &in->clk_rise, &in->clk_fall, 4);
}

/* The status comes while CLK is high, and goes while it is low. */
static void controller_act(bench *b, rng *r)
{
    bus8288_inputs *in = &((bus8288 *)bench_state(b))->in;
    in->clk_rise = true;
    bench_tick(b);
    in->clk_rise = false;
    in->s_n = (uint8_t)rng_below(r, CPU_PASSIVE + 1);
    in->clk_fall = true;
    bench_tick(b);
    in->clk_fall = false;
    pulse(b, &in->clk_rise, &in->clk_fall, rng_between(r, 2, 4));
    in->s_n = CPU_PASSIVE;
    pulse(b, &in->clk_rise, &in->clk_fall, 1);
}

/* Commands and ALE. The transceiver's controls have wide limits. */
static bool controller_is_defined(const void *model, const char *pin)
{
    const bus8288 *bus = model;
    if (is(pin, "ale"))
        return bus->in.s_n == CPU_PASSIVE || bus->state != BUS8288_IDLE;
    if (is(pin, "den") || is(pin, "dt_r"))
        return bus->state == BUS8288_T3 && bus->cycle != CPU_HALT && bus->in.s_n != CPU_PASSIVE;
    return !is(pin, "mce_pden");
}

/* ---- MM58174, in test mode, where a period of the crystal is a tenth of a second */

static void calendar_set_up(bench *b, rng *r)
{
    unsigned month = rng_between(r, 1, 12);
    const unsigned digits[] = {9, 5, 3, 2, 8, 2, rng_between(r, 1, 7), month % 10, month / 10};
    write_port(b, RTC58174_RUN, 0);
    for (unsigned n = 0; n < COUNT_OF(digits); n++) /* 23:59 on the 28th */
        write_port(b, RTC58174_MINUTES + n, (uint8_t)digits[n]);
    write_port(b, RTC58174_YEARS, (uint8_t)(1U << rng_below(r, 4)));
    write_port(b, RTC58174_INTERVAL, 0);
    write_port(b, RTC58174_TEST, RTC58174_TEST_MODE);
    write_port(b, RTC58174_RUN, 1);
    read_port(b, RTC58174_TENTHS);
}

static void calendar_act(bench *b, rng *r)
{
    rtc58174_inputs *in = &((rtc58174 *)bench_state(b))->in;
    if (rng_one_in(r, 4)) {
        in->osc = true;
        bench_ticks(b, rng_between(r, 1, 100));
        in->osc = false;
    }
    read_port(b, rng_between(r, RTC58174_TENTHS, RTC58174_TEN_MONTHS));
}

static bool calendar_is_defined(const void *model, const char *pin)
{
    (void)model;
    return is(pin, "d_o");
}

const data_sheet data_sheets[] = {
    {"bus8288", controller_set_up, controller_act, controller_is_defined},
    {"crtc6845", crtc_set_up, crtc_act, crtc_is_defined},
    {"dma8237", dma_set_up, dma_act, dma_is_defined},
    {"kbc8042", kbc8042_set_up, kbc8042_act, kbc8042_is_defined},
    {"pic8259", pic_set_up, pic_act, pic_is_defined},
    {"pit8253", pit_set_up, pit_act, pit_is_defined},
    {"pit8254", pit_set_up, pit_act, pit_is_defined},
    {"ppi8255", ppi_set_up, ppi_act, ppi_is_defined},
    {"rtc58174", calendar_set_up, calendar_act, calendar_is_defined},
    {"rtc146818", rtc146818_set_up, rtc146818_act, rtc146818_is_defined},
    {NULL, NULL, NULL, NULL},
};
