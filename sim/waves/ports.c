#include "waves/ports.h"

#include "bus.h"
#include "lockstep/part.h"

/* A port is the first entry that equals its address under the entry's mask. */
typedef struct {
    unsigned address, mask;
    const char *name;
} named_port;

static const named_port ports[] = {
    {0x000, 0x3E9, "8237 address"},   {0x001, 0x3E9, "8237 count"},
    {0x008, 0x3EF, "8237 command"},   {0x00A, 0x3EF, "8237 mask"},
    {0x00B, 0x3EF, "8237 mode"},      {0x000, 0x3E0, "8237"},
    {0x020, 0x3E1, "8259 command"},   {0x021, 0x3E1, "8259 mask"},
    {0x040, 0x3E3, "8253 counter 0"}, {0x041, 0x3E3, "8253 counter 1"},
    {0x042, 0x3E3, "8253 counter 2"}, {0x043, 0x3E3, "8253 control"},
    {0x060, 0x3E3, "8255 port A"},    {0x061, 0x3E3, "8255 port B"},
    {0x062, 0x3E3, "8255 port C"},    {0x063, 0x3E3, "8255 control"},
    {0x080, 0x3E0, "DMA page"},       {0x0A0, 0x3E0, "NMI mask"},
    {0x201, 0x3FF, "game port"},      {0x300, 0x3F0, "XT-IDE"},
    {0x378, 0x3FC, "LPT1"},           {0x3B0, 0x3F9, "MDA 6845 index"},
    {0x3B1, 0x3F9, "MDA 6845 data"},  {0x3B8, 0x3FF, "MDA mode"},
    {0x3BA, 0x3FF, "MDA status"},     {0x3D0, 0x3F9, "CGA 6845 index"},
    {0x3D1, 0x3F9, "CGA 6845 data"},  {0x3D8, 0x3FF, "CGA mode"},
    {0x3D9, 0x3FF, "CGA colour"},     {0x3DA, 0x3FF, "CGA status"},
    {0x3F2, 0x3FF, "floppy DOR"},     {0x3F4, 0x3FF, "765 status"},
    {0x3F5, 0x3FF, "765 data"},       {0x3F7, 0x3FF, "floppy rate"},
    {0x3F8, 0x3F8, "COM1"},
};

/* Where the AT differs. */
static const named_port at_ports[] = {
    {0x060, 0x3F5, "8042 data"},        {0x064, 0x3F5, "8042 command"},
    {0x061, 0x3F1, "port B"},           {0x070, 0x3F1, "clock address"},
    {0x071, 0x3F1, "clock data"},       {0x0A0, 0x3E1, "second 8259 command"},
    {0x0A1, 0x3E1, "second 8259 mask"}, {0x0C0, 0x3E0, "second 8237"},
    {0x310, 0x3F8, "prototype16"},
};

static const char *name_in(const named_port *table, size_t count, unsigned address)
{
    for (size_t i = 0; i < count; i++)
        if ((address & table[i].mask) == table[i].address)
            return table[i].name;
    return "";
}

const char *port_name(unsigned address)
{
    return name_in(ports, COUNT_OF(ports), address);
}

const char *at_port_name(unsigned address)
{
    const char *name = name_in(at_ports, COUNT_OF(at_ports), address);
    return *name != '\0' ? name : port_name(address);
}
