#include "fpga/boards/support/shadow.h"

#include <stdio.h>
#include <stdlib.h>

#include "allocate.h"
#include "cli.h"
#include "embedded.h"

#define SHADOWED slot_connectors

static const shadow_wire card_settings[] = {
    WIRE("has_mda", has_mda),
    WIRE("hercules", hercules),
    WIRE("has_floppy", has_floppy),
    WIRE("instant_floppy", instant_floppy),
    WIRE("has_xtide", has_xtide),
    WIRE("xtide_base", xtide_base),
    WIRE("has_serial", has_serial),
    WIRE("uart_variant", uart_variant),
    WIRE("has_printer", has_printer),
    WIRE("has_game_port", has_game_port),
    WIRE("pen_strobe", pen_strobe),
    WIRE("pen_switch", pen_switch),
    WIRE("cts_n", cts_n),
    WIRE("dsr_n", dsr_n),
    WIRE("ri_n", ri_n),
    WIRE("dcd_n", dcd_n),
    WIRE("a_present", floppies[0].present),
    WIRE("a_protect", floppies[0].protect),
    WIRE("a_two_sided", floppies[0].two_sided),
    WIRE("a_cylinders", floppies[0].cylinders),
    WIRE("a_sectors", floppies[0].sectors),
    WIRE("b_present", floppies[1].present),
    WIRE("b_protect", floppies[1].protect),
    WIRE("b_two_sided", floppies[1].two_sided),
    WIRE("b_cylinders", floppies[1].cylinders),
    WIRE("b_sectors", floppies[1].sectors),
    WIRE("c_present", hard_disk.present),
    WIRE("c_protect", hard_disk.protect),
    WIRE("c_blocks", hard_disk.blocks),
    WIRE("c_cylinders", hard_disk.cylinders),
    WIRE("c_heads", hard_disk.heads),
    WIRE("c_sectors", hard_disk.sectors),
    {0},
};

static const shadow_wire card_inputs[] = {
    WIRE("sin", sin),
    WIRE("fd_index", floppy_blk.index),
    WIRE("fd_rdata", floppy_blk.rdata),
    WIRE("fd_strobe", floppy_blk.strobe),
    WIRE("fd_done", floppy_blk.done),
    WIRE("fd_error", floppy_blk.error),
    WIRE("hd_index", hard_disk_blk.index),
    WIRE("hd_rdata", hard_disk_blk.rdata),
    WIRE("hd_strobe", hard_disk_blk.strobe),
    WIRE("hd_done", hard_disk_blk.done),
    WIRE("hd_error", hard_disk_blk.error),
    {0},
};

#undef SHADOWED
#define SHADOWED slots

static const shadow_wire card_outputs[] = {
    WIRE("fd_block", floppy.out.blk.block),
    WIRE("fd_read", floppy.out.blk.read),
    WIRE("fd_write", floppy.out.blk.write),
    WIRE("fd_wdata", floppy.out.blk.wdata),
    WIRE("hd_block", xtide.out.blk.block),
    WIRE("hd_read", xtide.out.blk.read),
    WIRE("hd_write", xtide.out.blk.write),
    WIRE("hd_wdata", xtide.out.blk.wdata),
    {0},
};

typedef struct {
    const circuit *board;
    const char *path;
} place;

static void link_up(shadow_links *to, place core, const shadow_wire *wires, void *base)
{
    for (const shadow_wire *w = wires; w->name != NULL; w++, to->count++) {
        char path[256];
        snprintf(path, sizeof path, "%s.%s", core.path, w->name);
        to->links[to->count].name = w->name;
        to->links[to->count].rtl = circuit_pin(core.board, path);
        to->links[to->count].model = (pin){(char *)base + w->offset, w->size};
    }
}

shadow *shadow_new(const shadow_machine *machine, const circuit *board, const char *core,
                   const uint8_t *bios, size_t bios_size)
{
    shadow *s = allocate(sizeof *s);
    s->type = machine->type;
    s->bench = bench_open(s->type->part, ENGINE_MODEL);
    char *pc = s->pc = bench_state(s->bench);
    s->power_good = (const bool *)(pc + machine->power_good);
    pin_set((pin){pc + machine->retention, sizeof(uint32_t)}, UINT32_MAX);
    pc_load_bios(s->bench, bios, bios_size);
    pc_load_font(s->bench, embedded_font);
    const machine_display *own = s->type->display;
    if (own != NULL)
        bench_load(s->bench, own->font_memory, 0, own->font, *own->font_size);

    const place in_core = {board, core};
    link_up(&s->settings, in_core, machine->settings, pc);
    link_up(&s->settings, in_core, card_settings, pc + machine->connectors);
    link_up(&s->inputs, in_core, machine->inputs, pc);
    link_up(&s->inputs, in_core, card_inputs, pc + machine->connectors);
    link_up(&s->outputs, in_core, machine->outputs, pc);
    link_up(&s->outputs, in_core, card_outputs, pc + machine->cards);
    return s;
}

void shadow_free(shadow *s)
{
    bench_close(s->bench);
    free(s);
}

static void copy_in(const shadow_links *from)
{
    for (size_t i = 0; i < from->count; i++)
        pin_set(from->links[i].model, pin_get(from->links[i].rtl));
}

void shadow_tick(shadow *s)
{
    if (!*s->power_good)
        copy_in(&s->settings);
    copy_in(&s->inputs);
    s->type->part->tick(s->pc);
    s->ticks++;
}

bool shadow_agrees(const shadow *s)
{
    bool agrees = true;
    for (size_t i = 0; i < s->outputs.count; i++) {
        uint32_t model = pin_get(s->outputs.links[i].model), rtl = pin_get(s->outputs.links[i].rtl);
        if (model == rtl)
            continue;
        if (agrees)
            printf("DIVERGENCE at tick %s, with %05Xh on the address bus\n", grouped(s->ticks).text,
                   s->type->bus(s->pc).address);
        printf("  %-10s model %X    board %X\n", s->outputs.links[i].name, model, rtl);
        agrees = false;
    }
    return agrees;
}
