/* Table entries for `slot_connectors connectors` among a machine's inputs. */
#ifndef TWINXT_CONNECTOR_SIGNALS_H
#define TWINXT_CONNECTOR_SIGNALS_H

#define CONNECTOR(name, field, bits) INPUT_AS(name, connectors.field, bits)

/* clang-format off */
#define SLOT_CONNECTORS \
    CONNECTOR("has_cga", has_cga, 1), \
    CONNECTOR("pen_strobe", pen_strobe, 1), \
    CONNECTOR("pen_switch", pen_switch, 1), \
    CONNECTOR("has_mda", has_mda, 1), \
    CONNECTOR("hercules", hercules, 1), \
    CONNECTOR("has_floppy", has_floppy, 1), \
    CONNECTOR("instant_floppy", instant_floppy, 1), \
    CONNECTOR("a_present", floppies[0].present, 1), \
    CONNECTOR("a_protect", floppies[0].protect, 1), \
    CONNECTOR("a_two_sided", floppies[0].two_sided, 1), \
    CONNECTOR("a_cylinders", floppies[0].cylinders, 7), \
    CONNECTOR("a_sectors", floppies[0].sectors, 5), \
    CONNECTOR("b_present", floppies[1].present, 1), \
    CONNECTOR("b_protect", floppies[1].protect, 1), \
    CONNECTOR("b_two_sided", floppies[1].two_sided, 1), \
    CONNECTOR("b_cylinders", floppies[1].cylinders, 7), \
    CONNECTOR("b_sectors", floppies[1].sectors, 5), \
    CONNECTOR("fd_index", floppy_blk.index, 9), \
    CONNECTOR("fd_rdata", floppy_blk.rdata, 8), \
    CONNECTOR("fd_strobe", floppy_blk.strobe, 1), \
    CONNECTOR("fd_done", floppy_blk.done, 1), \
    CONNECTOR("fd_error", floppy_blk.error, 1), \
    CONNECTOR("has_xtide", has_xtide, 1), \
    CONNECTOR("xtide_base", xtide_base, 6), \
    CONNECTOR("c_present", hard_disk.present, 1), \
    CONNECTOR("c_protect", hard_disk.protect, 1), \
    CONNECTOR("c_blocks", hard_disk.blocks, 28), \
    CONNECTOR("c_cylinders", hard_disk.cylinders, 16), \
    CONNECTOR("c_heads", hard_disk.heads, 5), \
    CONNECTOR("c_sectors", hard_disk.sectors, 6), \
    CONNECTOR("hd_index", hard_disk_blk.index, 9), \
    CONNECTOR("hd_rdata", hard_disk_blk.rdata, 8), \
    CONNECTOR("hd_strobe", hard_disk_blk.strobe, 1), \
    CONNECTOR("hd_done", hard_disk_blk.done, 1), \
    CONNECTOR("hd_error", hard_disk_blk.error, 1), \
    CONNECTOR("has_serial", has_serial, 1), \
    CONNECTOR("uart_variant", uart_variant, 2), \
    CONNECTOR("sin", sin, 1), \
    CONNECTOR("cts_n", cts_n, 1), \
    CONNECTOR("dsr_n", dsr_n, 1), \
    CONNECTOR("ri_n", ri_n, 1), \
    CONNECTOR("dcd_n", dcd_n, 1), \
    CONNECTOR("has_printer", has_printer, 1), \
    CONNECTOR("lpt_busy", lpt_busy, 1), \
    CONNECTOR("lpt_ack_n", lpt_ack_n, 1), \
    CONNECTOR("lpt_paper_end", lpt_paper_end, 1), \
    CONNECTOR("lpt_select", lpt_select, 1), \
    CONNECTOR("lpt_error_n", lpt_error_n, 1), \
    CONNECTOR("has_game_port", has_game_port, 1), \
    CONNECTOR("stick_connected", stick_connected, 4), \
    CONNECTOR("stick_buttons", stick_buttons, 4), \
    CONNECTOR("stick_position", stick_position, 32), \
    CONNECTOR("has_prototype", has_prototype, 1), \
    CONNECTOR("prototype_switches", prototype_switches, 8)
/* clang-format on */

/* `system_board_straps straps` among the inputs. */
#define BOARD_STRAPS                                                                               \
    INPUT_AS("is_5160", straps.is_5160, 1), INPUT_AS("ram_banks", straps.ram_banks, 4),            \
        INPUT_AS("sw1", straps.sw1, 8), INPUT_AS("sw2", straps.sw2, 8)

#endif
