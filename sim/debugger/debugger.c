#include "debugger/inside.h"

#include <stdlib.h>

#include "allocate.h"
#include "cli.h"
#include "debugger/views.h"

debugger *debugger_open(bench *b, const machine_type *machine, FILE *from, FILE *to,
                        debugger_host host)
{
    debugger *d = allocate(sizeof *d);
    *d = (debugger){.bench = b,
                    .machine = machine,
                    .guest = machine->guest(bench_state(b)),
                    .from = from,
                    .to = to,
                    .host = host};
    d->tick = bench_now(b);
    d->interrupted = true;
    return d;
}

void debugger_close(debugger *d)
{
    free(d);
}

void debugger_interrupt(debugger *d)
{
    d->interrupted = true;
}

/* The number of a breakpoint on this, from 1 up; or 0. */
static unsigned breakpoint_on(const debugger *d, breakpoint_kind kind, uint32_t address)
{
    for (unsigned i = 0; i < MOST_BREAKPOINTS; i++)
        if (d->breakpoints[i].kind == kind && d->breakpoints[i].address == address)
            return i + 1;
    return 0;
}

static bool any_breakpoints(const debugger *d)
{
    for (unsigned i = 0; i < MOST_BREAKPOINTS; i++)
        if (d->breakpoints[i].kind != BREAK_NONE)
            return true;
    return false;
}

static bus_activity bus_now(const debugger *d)
{
    return d->machine->bus(bench_state(d->bench));
}

static bool uses_port(const bus_activity *bus)
{
    return bus->master == MASTER_CPU &&
           (bus->command == CPU_IO_READ || bus->command == CPU_IO_WRITE);
}

/* A cycle is told of when it has ended, since only then is a read's data there. */
static bool cycle_breaks(const debugger *d)
{
    const bus_activity *was = &d->bus;
    if (bus_now(d).command == was->command || (!uses_port(was) && was->command != CPU_MEMORY_WRITE))
        return false;
    breakpoint_kind kind = uses_port(was) ? BREAK_PORT : BREAK_WRITE;
    uint32_t address = uses_port(was) ? was->address & PORT_MASK : was->address;
    unsigned number = breakpoint_on(d, kind, address);
    if (number == 0 && was->word)
        number = breakpoint_on(d, kind, address + 1);
    if (number == 0)
        return false;
    char transfer[sizeof "write FFFFFh = FFFFh"];
    describe_transfer(was, transfer, sizeof transfer);
    fprintf(d->to, "breakpoint %u: %s%s at %04X:%04X\n", number,
            was->master == MASTER_CPU ? "" : "DMA ", transfer, d->cycle_by.segment,
            d->cycle_by.offset);
    return true;
}

static bool has_returned(const debugger *d)
{
    guest_address here = debugger_here(d);
    uint16_t above = (uint16_t)(d->guest.cpu->registers[CPU_SP] - d->return_sp);
    return guest_linear(here) == guest_linear(d->return_to) && above <= INT16_MAX;
}

static bool instruction_breaks(debugger *d)
{
    unsigned number = breakpoint_on(d, BREAK_CODE, guest_linear(debugger_here(d)));
    if (number != 0) {
        fprintf(d->to, "breakpoint %u\n", number);
        return true;
    }
    if (d->goal != GOAL_INSTRUCTIONS)
        return d->goal == GOAL_RETURN && has_returned(d);
    if (--d->left > 0)
        view_code(d->to, &d->guest, debugger_here(d), 1);
    return d->left == 0;
}

static bool stop_is_due(debugger *d)
{
    const cpu_instruction *instruction = &d->guest.cpu->instruction;
    bool begun = instruction->number != d->instruction && instruction->number != 0;
    if (cycle_breaks(d) || (begun && instruction_breaks(d)))
        return true;
    if (d->goal == GOAL_TICK)
        return bench_now(d->bench) >= d->left;
    /* A clock is shown before its last tick, when all its signals stand. */
    if (d->goal != GOAL_CLOCKS || !bus_now(d).clock->clk_fall)
        return false;
    view_clock(d->to, bench_now(d->bench), &d->guest, bus_now(d));
    return --d->left == 0;
}

static void prompt(debugger *d)
{
    progress_end();
    if (d->goal != GOAL_CLOCKS || d->left > 0) {
        fprintf(d->to, "tick %s\n", grouped(bench_now(d->bench)).text);
        view_registers(d->to, &d->guest);
    }
    d->next_code = debugger_here(d);
    d->goal = GOAL_PROMPT;
    while (d->goal == GOAL_PROMPT)
        debugger_command(d);
    d->interrupted = false;
}

uint32_t debugger_allowance(debugger *d)
{
    uint64_t now = bench_now(d->bench);
    if (d->goal != GOAL_QUIT && (d->interrupted || (now != d->tick && stop_is_due(d))))
        prompt(d);
    d->tick = now;
    d->instruction = d->guest.cpu->instruction.number;
    d->bus = bus_now(d);
    if (!uses_port(&d->bus) && d->bus.command != CPU_MEMORY_WRITE)
        d->cycle_by = debugger_here(d);

    if (d->goal == GOAL_QUIT)
        return 0;
    if (any_breakpoints(d) || (d->goal != GOAL_BREAKPOINT && d->goal != GOAL_TICK))
        return 1;
    return d->goal == GOAL_TICK && d->left - now < UINT32_MAX ? (uint32_t)(d->left - now)
                                                              : UINT32_MAX;
}
