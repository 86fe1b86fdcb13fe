#include "glue/bus_converter.h"

enum { CMDEN_N = 0x01, LSTB = 0x04, ADCHG = 0x08, STOP_N = 0x10, RDYSMPL_N = 0x40, END_N = 0x80 };
enum { COUNTS = 16, LAST_OF_FIRST_CYCLE = 10 };

static bool is_word(const bus_converter_inputs *in)
{
    return !in->a0 && !in->bhe_n;
}

static unsigned prom(const bus_converter *converter)
{
    static const uint8_t word[COUNTS] = {0xF3, 0xF3, 0xF3, 0xDB, 0xD8, 0xDC, 0x9C, 0xDC,
                                         0xD8, 0xD9, 0xDB, 0xD3, 0xD2, 0xD2, 0x92, 0x42};
    static const uint8_t byte[COUNTS] = {0xF3, 0xF3, 0xF3, 0xD1, 0xD0, 0xD4, 0x94, 0xD4,
                                         0x44, 0x44, 0x44, 0x44, 0x44, 0x44, 0x44, 0x44};
    return (is_word(&converter->in) ? word : byte)[converter->count];
}

static bool in_cycle(const bus_converter_inputs *in)
{
    const m24_commands *c = &in->commands;
    return in->ch16_n && !in->direct && !(c->ior_n & c->iow_n & c->memr_n & c->memw_n);
}

void bus_converter_route(bus_converter *converter)
{
    const bus_converter_inputs *in = &converter->in;
    bus_converter_outputs *out = &converter->out;
    unsigned lines = prom(converter);
    bool cycle = in_cycle(in);
    bool odd_turn = in->corrected ? converter->count > LAST_OF_FIRST_CYCLE : lines & ADCHG;
    out->ordy = !(cycle && lines & END_N);
    out->commands = in->direct || (cycle && !(lines & CMDEN_N)) ? in->commands : M24_NO_COMMAND;
    out->ia0 = in->a0 || (is_word(in) && odd_turn);
}

void bus_converter_clock(bus_converter *converter)
{
    const bus_converter_inputs *in = &converter->in;
    unsigned lines = prom(converter);
    if (lines & LSTB)
        converter->first = in->narrow_d;
    if (!in_cycle(in))
        converter->count = 0;
    else if (in->clk_fall && lines & STOP_N && (lines & RDYSMPL_N || in->irdy))
        converter->count++;
}

void bus_converter_init(bus_converter *converter)
{
    *converter = (bus_converter){.in = {.commands = M24_NO_COMMAND,
                                        .ch16_n = true,
                                        .irdy = true,
                                        .wide_d = M24_WORD_FLOATING,
                                        .narrow_d = BUS_FLOATING}};
    bus_converter_route(converter);
    bus_converter_steer(converter);
}

void bus_converter_tick(bus_converter *converter)
{
    bus_converter_clock(converter);
    bus_converter_route(converter);
    bus_converter_steer(converter);
}
