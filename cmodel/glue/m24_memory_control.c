#include "glue/m24_memory_control.h"

enum { MA6 = 0x40 };

/* Sets of banks. */

static unsigned fitted(const m24_memory_control_inputs *in)
{
    return (1U << m24_banks_fitted(in->switches)) - 1;
}

static unsigned motherboard(const m24_memory_control_inputs *in)
{
    return in->switches & M24_SW0_BIG_CHIPS ? M24_NO_BANK : (1U << M24_MOTHERBOARD_BANKS) - 1;
}

static unsigned addressed(const m24_memory_control_inputs *in)
{
    return 1U << in->a / M24_BANK_SIZE;
}

static bool wants(const m24_memory_control_inputs *in, unsigned lane)
{
    return lane == M24_LOW ? !(in->a & 1) : !in->bhe_n;
}

static unsigned rows_to_open(const m24_memory_control_inputs *in, unsigned lane)
{
    if (!in->dack0_n)
        return fitted(in);
    if (!(addressed(in) & fitted(in)))
        return 0;
    if (addressed(in) & motherboard(in))
        return wants(in, lane) ? fitted(in) & motherboard(in) : 0;
    return fitted(in) & ~motherboard(in);
}

static void strobe_row(m24_memory_control *control)
{
    const m24_memory_control_inputs *in = &control->in;
    m24_memory_control_outputs *out = &control->out;
    control->refreshing = !in->dack0_n;
    out->ma = (uint8_t)(in->a >> 1);
    if (control->refreshing)
        out->ma = (uint8_t)((out->ma & ~MA6) | (in->a & 1 ? MA6 : 0));
    for (unsigned lane = 0; lane < M24_LANES; lane++)
        out->ras_n[lane] = (uint8_t)(M24_NO_BANK & ~rows_to_open(in, lane));
}

static void strobe_column(m24_memory_control *control)
{
    const m24_memory_control_inputs *in = &control->in;
    m24_memory_control_outputs *out = &control->out;
    out->we_n = in->memw_n;
    for (unsigned lane = 0; lane < M24_LANES; lane++) {
        out->md_o[lane] = with_parity((uint8_t)(in->d >> 8 * lane));
        if (!control->refreshing && wants(in, lane))
            out->cas_n[lane] = (uint8_t)(out->ras_n[lane] | (M24_NO_BANK & ~addressed(in)));
    }
}

static void end_cycle(m24_memory_control *control)
{
    m24_memory_control_outputs *out = &control->out;
    unsigned bad_banks = 0;
    for (unsigned lane = 0; lane < M24_LANES; lane++) {
        if (out->we_n && !parity_holds(control->in.md_i[lane]))
            bad_banks |= out->cas_n[lane] ^ (unsigned)M24_NO_BANK;
        out->ras_n[lane] = out->cas_n[lane] = M24_NO_BANK;
    }
    if (bad_banks & motherboard(&control->in))
        out->parity_error = true;
    else if (bad_banks)
        out->chck_n = false;
    out->we_n = true;
    control->age = DRAM_ROW_TICK;
}

void m24_memory_control_init(m24_memory_control *control)
{
    *control = (m24_memory_control){
        .in = {.memr_n = true,
               .memw_n = true,
               .dack0_n = true,
               .md_i = {DRAM_FLOATING, DRAM_FLOATING}},
        .out = {.ras_n = {M24_NO_BANK, M24_NO_BANK},
                .cas_n = {M24_NO_BANK, M24_NO_BANK},
                .we_n = true,
                .chck_n = true},
    };
}

void m24_memory_control_tick(m24_memory_control *control)
{
    const m24_memory_control_inputs *in = &control->in;
    control->out.chck_n = true;
    if (in->memr_n && in->memw_n) {
        if (control->age != DRAM_ROW_TICK)
            end_cycle(control);
    } else if (control->age != DRAM_UNDER_WAY) {
        switch (control->age++) {
        case DRAM_ROW_TICK: strobe_row(control); break;
        case DRAM_COLUMN_TICK: control->out.ma = (uint8_t)(in->a >> 9); break;
        default: strobe_column(control);
        }
    }
    if (in->check_n)
        control->out.parity_error = false;
}
