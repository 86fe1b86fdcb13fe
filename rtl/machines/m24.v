// The Olivetti M24 as it runs in simulation: m24_core with DRAM and ROM. It has no output ports,
// since the lockstep engine reads every part's pins where they are.
`default_nettype none

module m24 (
    input wire        clk,
    input wire        power_good,
    input wire [ 7:0] sw0,
    input wire [ 7:0] sw1,
    input wire        corrected,
    input wire [31:0] retention,

    // The keyboard and its mouse
    input wire       key_valid,
    input wire [7:0] key_code,
    input wire       mouse_moved,
    input wire [7:0] mouse_dx,
    input wire [7:0] mouse_dy,
    input wire [2:0] mouse_buttons,

    // The time that the clock chip's battery has kept
    input wire        set_clock,
    input wire [15:0] set_year,
    input wire [ 7:0] set_month,
    input wire [ 7:0] set_day,
    input wire [ 2:0] set_weekday,
    input wire [ 7:0] set_hour,
    input wire [ 7:0] set_minute,
    input wire [ 7:0] set_second,

    // The display's light pen. There is no room for a CGA.
    input wire has_cga,
    input wire pen_strobe,
    input wire pen_switch,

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
);
  localparam [4:0] NO_BANKS = 5'h1F;  // an array has ten

  wire [19:0] a;
  wire [4:0] ras_low_n, ras_high_n, cas_low_n, cas_high_n;
  wire [8:0] md_low_o, md_high_o, md_low_i, md_high_i;
  wire [15:0] rom_d;
  wire [7:0] ma;
  wire we_n, rom_cs_n;
  wire unused = &{a[19:18], a[0], has_cga};

  m24_core core (
      .clk(clk),
      .power_good(power_good),
      .sw0(sw0),
      .sw1(sw1),
      .corrected(corrected),
      .reset(),
      .a(a),
      .bhe_n(),
      .d(),
      .memr_n(),
      .memw_n(),
      .dack_n(),
      .ia(),
      .id(),
      .iior_n(),
      .iiow_n(),
      .aen(),
      .ras_low_n(ras_low_n),
      .ras_high_n(ras_high_n),
      .cas_low_n(cas_low_n),
      .cas_high_n(cas_high_n),
      .ma(ma),
      .we_n(we_n),
      .md_low_o(md_low_o),
      .md_high_o(md_high_o),
      .md_low_i(md_low_i),
      .md_high_i(md_high_i),
      .rom_cs_n(rom_cs_n),
      .rom_d(rom_d),
      .key_valid(key_valid),
      .key_code(key_code),
      .key_ready(),
      .kbd_leds(),
      .speaker(),
      .mouse_moved(mouse_moved),
      .mouse_dx(mouse_dx),
      .mouse_dy(mouse_dy),
      .mouse_buttons(mouse_buttons),
      .set_clock(set_clock),
      .set_year(set_year),
      .set_month(set_month),
      .set_day(set_day),
      .set_weekday(set_weekday),
      .set_hour(set_hour),
      .set_minute(set_minute),
      .set_second(set_second),
      .pen_strobe(pen_strobe),
      .pen_switch(pen_switch),
      .rgbi(),
      .hsync(),
      .vsync(),
      .has_mda(has_mda),
      .hercules(hercules),
      .mda_strobe(),
      .mda_video(),
      .mda_wide(),
      .mda_bright(),
      .mda_hsync(),
      .mda_vsync(),
      .has_floppy(has_floppy),
      .instant_floppy(instant_floppy),
      .a_present(a_present),
      .a_protect(a_protect),
      .a_two_sided(a_two_sided),
      .a_cylinders(a_cylinders),
      .a_sectors(a_sectors),
      .b_present(b_present),
      .b_protect(b_protect),
      .b_two_sided(b_two_sided),
      .b_cylinders(b_cylinders),
      .b_sectors(b_sectors),
      .fd_block(),
      .fd_unit(),
      .fd_read(),
      .fd_write(),
      .fd_wdata(),
      .fd_index(fd_index),
      .fd_rdata(fd_rdata),
      .fd_strobe(fd_strobe),
      .fd_done(fd_done),
      .fd_error(fd_error),
      .has_xtide(has_xtide),
      .xtide_base(xtide_base),
      .c_present(c_present),
      .c_protect(c_protect),
      .c_blocks(c_blocks),
      .c_cylinders(c_cylinders),
      .c_heads(c_heads),
      .c_sectors(c_sectors),
      .hd_block(),
      .hd_unit(),
      .hd_read(),
      .hd_write(),
      .hd_wdata(),
      .hd_index(hd_index),
      .hd_rdata(hd_rdata),
      .hd_strobe(hd_strobe),
      .hd_done(hd_done),
      .hd_error(hd_error),
      .has_serial(has_serial),
      .uart_variant(uart_variant),
      .sin(sin),
      .cts_n(cts_n),
      .dsr_n(dsr_n),
      .ri_n(ri_n),
      .dcd_n(dcd_n),
      .sout(),
      .dtr_n(),
      .rts_n(),
      .has_printer(has_printer),
      .lpt_busy(lpt_busy),
      .lpt_ack_n(lpt_ack_n),
      .lpt_paper_end(lpt_paper_end),
      .lpt_select(lpt_select),
      .lpt_error_n(lpt_error_n),
      .lpt_pd(),
      .lpt_strobe_n(),
      .lpt_auto_feed_n(),
      .lpt_init_n(),
      .lpt_select_in_n(),
      .has_game_port(has_game_port),
      .stick_connected(stick_connected),
      .stick_buttons(stick_buttons),
      .stick_position(stick_position),
      .has_prototype(has_prototype),
      .prototype_switches(prototype_switches),
      .prototype_leds()
  );

  dram4164 dram_low (
      .clk(clk),
      .retention(retention),
      .ras_n({NO_BANKS, ras_low_n}),
      .cas_n({NO_BANKS, cas_low_n}),
      .ma(ma),
      .we_n(we_n),
      .d(md_low_o),
      .q(md_low_i)
  );

  dram4164 dram_high (
      .clk(clk),
      .retention(retention),
      .ras_n({NO_BANKS, ras_high_n}),
      .cas_n({NO_BANKS, cas_high_n}),
      .ma(ma),
      .we_n(we_n),
      .d(md_high_o),
      .q(md_high_i)
  );

  eprom rom_low (
      .clk(clk),
      .oe_n(rom_cs_n),
      .a({1'b0, a[17:1]}),
      .d_o(rom_d[7:0])
  );

  eprom rom_high (
      .clk(clk),
      .oe_n(rom_cs_n),
      .a({1'b0, a[17:1]}),
      .d_o(rom_d[15:8])
  );
endmodule
