/* The C model beside the core of a board's machine. It gets the same outside inputs on the same
 * tick (straps, keys, the disks' replies), has its own memory and ROMs, and must show the same on
 * the CPU's pins, the I/O channel and the connectors.
 *
 *     shadow_tick(s);  the board's clock rises;  if (!shadow_agrees(s)) stop;
 */
#ifndef TWINXT_SHADOW_H
#define TWINXT_SHADOW_H

#include "fpga/support/circuit.h"
#include "host/machine.h"

enum { SHADOW_LINKS = 64 };

/* A signal of the core, and its place in the struct SHADOWED. cmake/Boards.cmake makes it public.
 */
typedef struct {
    const char *name;
    size_t offset, size;
} shadow_wire;

/* clang-format off */
#define WIRE(name, field) {name, offsetof(SHADOWED, field), sizeof(((SHADOWED *)NULL)->field)}

#define CPU_WIRES \
    WIRE("cpu_ad", cpu.out.ad_o), WIRE("s_n", cpu.out.s_n), WIRE("cpu.qs", cpu.out.qs), \
    WIRE("lock_n", cpu.out.lock_n), WIRE("ready", system.clock.out.ready), \
    WIRE("intr", system.interrupts.out.intr), WIRE("nmi", system.interrupts.out.nmi)
#define CLOCK_CHIP_WIRES \
    WIRE("set_clock", in.clock.set), WIRE("set_year", in.clock.year), \
    WIRE("set_month", in.clock.month), WIRE("set_day", in.clock.day), \
    WIRE("set_weekday", in.clock.weekday), WIRE("set_hour", in.clock.hour), \
    WIRE("set_minute", in.clock.minute), WIRE("set_second", in.clock.second)

/* The end of a shadow_machine. */
#define SHADOW_PLACES \
    offsetof(SHADOWED, in.power_good), offsetof(SHADOWED, in.retention), \
    offsetof(SHADOWED, in.connectors), offsetof(SHADOWED, slots)
/* clang-format on */

/* Each list ends with a wire of no name, and leaves out the cards' wires, which shadow.c has. */
typedef struct {
    const machine_type *type;
    const shadow_wire *settings; /* inputs that a board changes only while power is not good */
    const shadow_wire *inputs, *outputs;
    size_t power_good, retention, connectors, cards;
} shadow_machine;

extern const shadow_machine xt_shadow;

typedef struct {
    size_t count;
    struct {
        const char *name;
        pin rtl, model;
    } links[SHADOW_LINKS];
} shadow_links;

typedef struct {
    const machine_type *type;
    bench *bench;
    void *pc; /* the machine's struct */
    const bool *power_good;
    uint64_t ticks;
    shadow_links settings, inputs, outputs;
} shadow;

/* `core` is the path of the machine's core. The model gets the project's fonts, and a DRAM that
 * never forgets, which the caller fills as the board's memory is at power-on. */
shadow *shadow_new(const shadow_machine *machine, const circuit *board, const char *core,
                   const uint8_t *bios, size_t bios_size);
void shadow_free(shadow *s);

void shadow_tick(shadow *s);

/* Prints the differences, if there are any. */
bool shadow_agrees(const shadow *s);

#endif
