#include "host/machine.h"

#include <string.h>

void machine_locate(const machine_type *machine, const void *model, char *text, size_t size)
{
    locate_bus_cycle(machine->bus(model), text, size);
    guest g = machine->guest(model);
    if (g.cpu->instruction.number == 0)
        return;
    guest_address at = {g.cpu->instruction.cs, g.cpu->instruction.ip};
    size_t used = strlen(text);
    snprintf(text + used, size - used, " at %04X:%04X (%s)", at.segment, at.offset,
             guest_instruction_at(&g, at).text);
}
