#include "cards/floppy.h"
#include "block_port_pins.h"
#include "lockstep/part.h"
#include "parts.h"

#define PART floppy

#define MEDIA(letter, d)                                                                           \
    INPUT_AS(letter "_present", media[d].present, 1),                                              \
        INPUT_AS(letter "_protect", media[d].protect, 1),                                          \
        INPUT_AS(letter "_two_sided", media[d].two_sided, 1),                                      \
        INPUT_AS(letter "_cylinders", media[d].cylinders, 7),                                      \
        INPUT_AS(letter "_sectors", media[d].sectors, 5)

static const signal_entry signals[] = {
    INPUT(installed, 1),
    INPUT(instant, 1),
    CHANNEL_PORTS(10),
    CHANNEL_DMA,
    OUTPUT(irq6, 1),
    OUTPUT(drq2, 1),
    MEDIA("a", 0),
    MEDIA("b", 1),
    BLOCK_PORT,

    REGISTER("dor", dor, 8),
    REGISTER("rate", rate, 2),
    REGISTER("rate_written", rate_written, 1),
    REGISTER("changed", changed, 2),
    REGISTER("cylinder0", cylinder[0], 7),
    REGISTER("cylinder1", cylinder[1], 7),
    REGISTER("sector", sector, 5),
    REGISTER("position", position, 10),
    REGISTER("record", record, 5),
    REGISTER("offset", offset, 9),
    REGISTER("failed", failed, 1),
    REGISTER("header", header, 8),
    REGISTER("from_buffer", from_buffer, 1),
    MEMORY("buffer", buffer, 8),
    CHILD("upd765", fdc, upd765),
};

PART_FUNCTIONS(floppy)
PART_SLEEP_FUNCTIONS(floppy)

const part floppy_part = {PART_BASICS(floppy, signals), PART_SLEEPS,
                          .title = "diskette adapter and two drives", .fuzz = floppy_fuzz};
