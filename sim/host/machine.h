/* All that the host knows of a machine. A file in sim/machines/ defines `NAME_machine`, and the
 * build makes it `twinxt run --machine NAME`, with its window, debugger, traces and snapshots.
 *
 * Its memories are named as pc/memory.h says. `model` is always the part's C struct. What a
 * function reads there must be in the part's table, since with the Verilog alone nothing else is
 * kept up to date; `guest` is the exception. */
#ifndef TWINXT_MACHINE_H
#define TWINXT_MACHINE_H

#include "calendar.h"
#include "debugger/guest.h"
#include "mouse.h"
#include "narration.h"
#include "pc/advance.h"
#include "pc/setup.h"
#include "video/screen_text.h"

typedef struct layout layout;

/* Pointers into the bench's state. Those from the cassette on are NULL where there is none. */
typedef struct {
    slot_connectors *connectors;
    slots *cards;
    bool *power_good;
    bool *key_valid;
    uint8_t *key_code;
    const bool *speaker;
    bool *cassette_in;
    const bool *cassette_out, *cassette_motor;
    mouse_motion *mouse;
    clock_setting *calendar;
    bool *has_prototype16; /* fitted together with the 8-bit prototype card */
} machine_sockets;

/* What the owner chose for the system board. */
typedef struct {
    unsigned ram_kb, floppy_drives;
    switched_display display;
    bool has_hard_disk;
    uint32_t retention;
} board_fitting;

/* The way from the keyboard to the program. */
typedef struct {
    bool ready, full; /* the keyboard takes codes; but its buffer has no room */
    bool buffered;    /* it holds some */
    bool on_the_way;  /* one is on the cable, or on the board and not yet read */
    bool masked;      /* IRQ1 is */
} key_path;

/* The switches and straps, in any order. Recorded input keeps a checksum of them. */
typedef struct {
    uint32_t words[5];
} board_choices;

/* A display that is part of the machine, and stands in for the CGA. */
typedef struct {
    monitor_kind monitor;
    const char *font_memory; /* its name in the table */
    const uint8_t *font;
    const size_t *font_size;
    void (*text)(bench *b, screen_text *text);
    bool beside_mda; /* whether --video both can add that card */
} machine_display;

typedef struct {
    const char *name, *title;
    const part *part;
    const layout *layout, *inputs_layout;
    const uint8_t *bios;
    const size_t *bios_size;
    unsigned bank_kb;  /* --ram is a multiple of this */
    uart_variant uart; /* unless --uart names another */
    const machine_display *display;

    machine_sockets (*fit)(bench *b, const board_fitting *fitting);
    uint32_t (*advance)(bench *b, uint32_t ticks, const pc_monitors *monitors); /* as pc_advance */
    key_path (*keys)(const void *model);
    bus_activity (*bus)(const void *model);
    board_choices (*choices)(const void *model);
    guest (*guest)(const void *model);
} machine_type;

/* For a part's `narrate` and `locate`: "in T3 of OUT 0041h at F000:E1A2 (out 0x41,al)". */
#define MACHINE_NARRATION(name)                                                                    \
    static bool narrate(const void *before, const void *after, char *line, size_t size)            \
    {                                                                                              \
        return narrate_bus(name##_machine.bus(before), name##_machine.bus(after), line, size);     \
    }                                                                                              \
    static void locate(const void *model, char *text, size_t size)                                 \
    {                                                                                              \
        machine_locate(&name##_machine, model, text, size);                                        \
    }

void machine_locate(const machine_type *machine, const void *model, char *text, size_t size);

#endif
