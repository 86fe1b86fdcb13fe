#include "glue/at_pages.h"
#include "parts.h"
#include "stimulus/wiggle.h"

#define PART at_pages
#define PAGE(n) REGISTER("registers[" #n "]", registers[n], 8)

static const signal_entry signals[] = {
    CHIP_BUS(4),     INPUT(dack_n, 8), INPUT(refresh_n, 1),
    OUTPUT(page, 8), PAGE(0),          PAGE(1),
    PAGE(2),         PAGE(3),          PAGE(4),
    PAGE(5),         PAGE(6),          PAGE(7),
    PAGE(8),         PAGE(9),          PAGE(10),
    PAGE(11),        PAGE(12),         PAGE(13),
    PAGE(14),        PAGE(15),
};

PART_FUNCTIONS(at_pages)

const part at_pages_part = {PART_BASICS(at_pages, signals), .title = "AT page registers",
                            .fuzz = wiggle_inputs};
