/* What a system board's bus is doing, whichever board it is, and the same in words for reports. */
#ifndef TWINXT_NARRATION_H
#define TWINXT_NARRATION_H

#include <stddef.h>

#include "machines/system_board.h"

typedef enum { MASTER_CPU, MASTER_DMA, MASTER_REFRESH, MASTER_CARD } bus_master;

/* A board fills this in from signals that its table lists, so that it serves every engine. */
typedef struct {
    const clock8284_outputs *clock;
    const bus8288 *controller;
    uint32_t cpu_address; /* of the CPU's cycle, from its T1 on */

    bus_master master;
    unsigned dma_channel;
    cpu_status command; /* from bus_command */
    uint32_t address;
    uint16_t data; /* the byte at `address`, and above it the next if `word` is set */
    bool word;
} bus_activity;

/* The status that would give these strobes, or CPU_PASSIVE. Of DMA's two, it names the memory's. */
cpu_status bus_command(bool memr_n, bool memw_n, bool ior_n, bool iow_n, bool inta_n);

/* The lowest channel whose DACK is low. */
unsigned acknowledged_channel(unsigned dack_n);

/* That of the PC's and the XT's board. */
bus_activity system_board_activity(const system_board *board);

/* "OUT 0041h = 12h" */
void describe_transfer(const bus_activity *bus, char *text, size_t size);

/* The same if a cycle ended between these two ticks, with who made it. */
bool narrate_bus(bus_activity before, bus_activity after, char *line, size_t size);

/* "in T3 of OUT 0041h" */
void locate_bus_cycle(bus_activity bus, char *text, size_t size);

/* A board's `narrate` and `locate`, from its function that gives the bus_activity of a model. */
#define BUS_NARRATION(activity)                                                                    \
    static bool narrate(const void *before, const void *after, char *line, size_t size)            \
    {                                                                                              \
        return narrate_bus(activity(before), activity(after), line, size);                         \
    }                                                                                              \
    static void locate(const void *model, char *text, size_t size)                                 \
    {                                                                                              \
        locate_bus_cycle(activity(model), text, size);                                             \
    }

#endif
