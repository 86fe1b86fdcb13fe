// The inputs among connector_ports.vh: the end of the port list of each whole machine.

// MDA
input wire has_mda,
input wire hercules,

// Floppy drives, and their block port
input wire       has_floppy,
input wire       instant_floppy,
input wire       a_present,
input wire       a_protect,
input wire       a_two_sided,
input wire [6:0] a_cylinders,
input wire [4:0] a_sectors,
input wire       b_present,
input wire       b_protect,
input wire       b_two_sided,
input wire [6:0] b_cylinders,
input wire [4:0] b_sectors,
input wire [8:0] fd_index,
input wire [7:0] fd_rdata,
input wire       fd_strobe,
input wire       fd_done,
input wire       fd_error,

// Hard disk, and its block port
input wire        has_xtide,
input wire [ 5:0] xtide_base,
input wire        c_present,
input wire        c_protect,
input wire [27:0] c_blocks,
input wire [15:0] c_cylinders,
input wire [ 4:0] c_heads,
input wire [ 5:0] c_sectors,
input wire [ 8:0] hd_index,
input wire [ 7:0] hd_rdata,
input wire        hd_strobe,
input wire        hd_done,
input wire        hd_error,

// COM1
input wire       has_serial,
input wire [1:0] uart_variant,
input wire       sin,
input wire       cts_n,
input wire       dsr_n,
input wire       ri_n,
input wire       dcd_n,

// LPT1
input wire has_printer,
input wire lpt_busy,
input wire lpt_ack_n,
input wire lpt_paper_end,
input wire lpt_select,
input wire lpt_error_n,

// Joysticks
input wire        has_game_port,
input wire [ 3:0] stick_connected,
input wire [ 3:0] stick_buttons,
input wire [31:0] stick_position,

// The prototype card
input wire       has_prototype,
input wire [7:0] prototype_switches
