/* A part's table: its pins and registers, and how to run its C twin. The comparison, the failure
 * report, the traces and Verilator's list of public signals all come from it.
 *
 *     #define PART pit8253                                  the C type, for the macros below
 *     static const signal_entry signals[] = {
 *         CHIP_BUS(2),                                      in.bus and out.data
 *         INPUT(gate, 3),                                   in.gate is the port `gate`
 *         OUTPUT(out, 3),
 *         REGISTER("counter0.count", counter[0].count, 16), Verilog name, C field, bits
 *     };
 *     PART_FUNCTIONS(pit8253)
 *     const part pit8253_part = {PART_BASICS(pit8253, signals), .title = "8253 interval timer",
 *                                .fuzz = pit8253_fuzz};
 *
 * A Verilog name may pick an element of an array and a slice: "mode[2]", "state[5:3]". */
#ifndef TWINXT_PART_H
#define TWINXT_PART_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

typedef struct bench bench;
typedef struct part part;
typedef struct rng rng;

typedef enum {
    SIGNAL_INPUT,
    SIGNAL_OUTPUT,
    SIGNAL_REGISTER,
    SIGNAL_MEMORY, /* an array: too big for every tick, so compared when a run ends */
    SIGNAL_CHILD,  /* a part inside this one */
} signal_kind;

typedef struct {
    signal_kind kind;
    const char *name; /* in the Verilog, from the part's module down */
    size_t offset;    /* in the C struct */
    size_t size;      /* of the C field, in bytes */
    unsigned bits;
    bool gated; /* compared only while the flag at gate_offset is set */
    size_t gate_offset;
    const part *child;
} signal_entry;

struct part {
    const char *name; /* of its files and its Verilog module */
    const char *title;
    size_t size, inputs_size;
    const signal_entry *signals;
    size_t signal_count;
    uint32_t crystal_hz; /* if it is not the PC's: see part_hz */
    void (*init)(void *model);
    void (*tick)(void *model);

    /* Optional: the same tick, for inputs that are known to be as they were in the last. */
    void (*tick_again)(void *model);

    /* Optional, for outputs that follow inputs at once: sets them, without a tick. Lockstep then
     * compares before the clock's edge as well as after it. */
    void (*follow_inputs)(void *model);

    /* Optional: see "The C twin" in docs/twins.md. */
    uint32_t (*quiet)(const void *model);
    void (*skip)(void *model, uint32_t ticks);

    /* Optional: plays one random episode. It is called again until the ticks are used up. */
    void (*fuzz)(bench *b, rng *r);

    /* Optional, for reports: says in a few words what the part is doing, if a line is due on this
     * tick ("IOW 0041h = 12h"). Returns whether it wrote one. */
    bool (*narrate)(const void *before, const void *after, char *line, size_t size);

    /* Optional, for reports: says where the part stands ("in T3 of OUT 41h at F000:E1A2"). */
    void (*locate)(const void *model, char *text, size_t size);
};

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define SIGNAL_FIELDS(kind_, name_, field, bits_)                                                  \
    .kind = (kind_), .name = (name_), .offset = offsetof(PART, field),                             \
    .size = sizeof(((PART *)NULL)->field), .bits = (bits_)

/* clang-format off */
#define INPUT_AS(name, field, bits) {SIGNAL_FIELDS(SIGNAL_INPUT, name, in.field, bits)}
#define OUTPUT_AS(name, field, bits) {SIGNAL_FIELDS(SIGNAL_OUTPUT, name, out.field, bits)}
#define INPUT(pin, bits) INPUT_AS(#pin, pin, bits)
#define OUTPUT(pin, bits) OUTPUT_AS(#pin, pin, bits)
#define REGISTER(name, field, bits) {SIGNAL_FIELDS(SIGNAL_REGISTER, name, field, bits)}

/* A register that a program can see only at certain moments, marked by the bool `gate`, which is
 * itself in the table. */
#define REGISTER_AT(gate, name, field, bits)                                                       \
    {SIGNAL_FIELDS(SIGNAL_REGISTER, name, field, bits), .gated = true,                             \
     .gate_offset = offsetof(PART, gate)}

/* An array of `bits`-wide words in both twins. */
#define MEMORY(name, field, bits) {SIGNAL_FIELDS(SIGNAL_MEMORY, name, field, bits)}

/* The Verilog instance `name` and the C field are the part `type`, which has a table of its own. */
#define CHILD(name, field, type)                                                                   \
    {SIGNAL_FIELDS(SIGNAL_CHILD, name, field, 0), .child = &type##_part}
/* clang-format on */

/* `data_drivers data` among the outputs. */
#define DATA_DRIVERS OUTPUT_AS("d_o", data.d_o, 8), OUTPUT_AS("d_oe", data.d_oe, 1)

/* `chip_bus bus` among the inputs, and the data drivers. */
#define CHIP_BUS(address_bits)                                                                     \
    INPUT_AS("cs_n", bus.cs_n, 1), INPUT_AS("rd_n", bus.rd_n, 1), INPUT_AS("wr_n", bus.wr_n, 1),   \
        INPUT_AS("a", bus.a, address_bits), INPUT_AS("d_i", bus.d_i, 8), DATA_DRIVERS

/* `io_channel bus` among the inputs. A card lists the groups of lines that it has contacts for. */
#define CHANNEL_PORTS(address_bits)                                                                \
    INPUT_AS("reset_drv", bus.reset_drv, 1), INPUT_AS("a", bus.a, address_bits),                   \
        INPUT_AS("aen", bus.aen, 1), INPUT_AS("ior_n", bus.ior_n, 1),                              \
        INPUT_AS("iow_n", bus.iow_n, 1), INPUT_AS("d_i", bus.d_i, 8), DATA_DRIVERS
#define CHANNEL_MEMORY INPUT_AS("memr_n", bus.memr_n, 1), INPUT_AS("memw_n", bus.memw_n, 1)
#define CHANNEL_DMA INPUT_AS("dack_n", bus.dack_n, 4), INPUT_AS("tc", bus.tc, 1)

/* Wrappers that give NAME_init and NAME_tick the types that `part` wants. */
#define PART_FUNCTIONS(name)                                                                       \
    static void init_model(void *model)                                                            \
    {                                                                                              \
        name##_init(model);                                                                        \
    }                                                                                              \
    static void tick_model(void *model)                                                            \
    {                                                                                              \
        name##_tick(model);                                                                        \
    }

/* The same for a part that sleeps; its descriptor then has PART_SLEEPS. */
#define PART_SLEEP_FUNCTIONS(name)                                                                 \
    static uint32_t quiet_model(const void *model)                                                 \
    {                                                                                              \
        return name##_quiet(model);                                                                \
    }                                                                                              \
    static void skip_model(void *model, uint32_t ticks)                                            \
    {                                                                                              \
        name##_skip(model, ticks);                                                                 \
    }
#define PART_SLEEPS .quiet = quiet_model, .skip = skip_model

/* A part that is only ever a CHILD needs no more than its table. */
#define INNER_PART(name_, table)                                                                   \
    .name = #name_, .size = sizeof(PART), .signals = (table), .signal_count = COUNT_OF(table)
#define PART_BASICS(name_, table)                                                                  \
    INNER_PART(name_, table), .inputs_size = sizeof(((PART *)NULL)->in), .init = init_model,       \
                              .tick = tick_model

/* Every part in sim/parts/, by name, and then NULL. "parts.h", which the build writes, declares
 * NAME_part for each of them and NAME_fuzz for each file in sim/stimulus/. */
extern const part *const all_parts[];
const part *part_find(const char *name);

/* Its ticks in a second. */
uint32_t part_hz(const part *p);

#endif
