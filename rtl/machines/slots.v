// The expansion slots, with every card in them. A card whose `has_` strap is low does nothing, and
// synthesis leaves it out if that strap is a constant.
`default_nettype none

module slots #(
    parameter CGA_FONT_FILE = "",
    parameter MDA_FONT_FILE = "",
    parameter [0:0] EXTERNAL_VRAM = 1'b0,  // the CGA's memory is outside: see cga.v
    parameter [0:0] HERCULES = 1'b1,  // room for the Hercules card's 64 KB
    parameter integer TICK_HZ = 14318180  // of clk; the CGA alone cannot keep time on another
) (
    input wire clk,

    // The I/O channel
    input  wire        reset_drv,
    input  wire [19:0] a,
    input  wire [ 7:0] d,
    input  wire        ior_n,
    input  wire        iow_n,
    input  wire        memr_n,
    input  wire        memw_n,
    input  wire        aen,
    input  wire        tc,
    input  wire [ 3:0] dack_n,
    output wire [ 7:0] channel_d,
    output wire        io_ch_rdy,
    output wire [ 7:2] irq,
    output wire [ 3:1] drq,

    // CGA
    input  wire       has_cga,
    input  wire       pen_strobe,
    input  wire       pen_switch,
    output wire [3:0] cga_rgbi,
    output wire       cga_hsync,
    output wire       cga_vsync,
    output wire       cga_burst,
    output wire       cga_chroma,

    output wire [13:0] vram_a,
    output wire        vram_read,
    output wire        vram_write,
    input  wire [ 7:0] vram_q,

    `include "connector_ports.vh"
);
  wire [7:0] cga_d, mda_d, floppy_d, xtide_d, serial_d, printer_d, game_port_d, prototype_d;
  wire cga_ready, mda_ready;

  assign channel_d = cga_d & mda_d & floppy_d & xtide_d & serial_d & printer_d & game_port_d &
      prototype_d;
  assign io_ch_rdy = cga_ready && mda_ready;
  assign irq[3:2] = 2'b00;
  assign {drq[3], drq[1]} = 2'b00;

  cga #(
      .FONT_FILE(CGA_FONT_FILE),
      .EXTERNAL_VRAM(EXTERNAL_VRAM)
  ) cga (
      .clk(clk),
      .reset_drv(reset_drv),
      .a(a),
      .aen(aen),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .d_i(d),
      .d_o(cga_d),
      .d_oe(),
      .memr_n(memr_n),
      .memw_n(memw_n),
      .io_ch_rdy(cga_ready),
      .installed(has_cga),
      .vram_a(vram_a),
      .vram_read(vram_read),
      .vram_write(vram_write),
      .vram_q(vram_q),
      .pen_strobe(pen_strobe),
      .pen_switch(pen_switch),
      .rgbi(cga_rgbi),
      .hsync(cga_hsync),
      .vsync(cga_vsync),
      .burst(cga_burst),
      .chroma(cga_chroma)
  );

  mda #(
      .TICK_HZ(TICK_HZ),
      .FONT_FILE(MDA_FONT_FILE),
      .HERCULES(HERCULES)
  ) mda (
      .clk(clk),
      .reset_drv(reset_drv),
      .a(a),
      .aen(aen),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .d_i(d),
      .d_o(mda_d),
      .d_oe(),
      .memr_n(memr_n),
      .memw_n(memw_n),
      .io_ch_rdy(mda_ready),
      .installed(has_mda),
      .hercules(hercules),
      .strobe(mda_strobe),
      .video(mda_video),
      .wide(mda_wide),
      .bright(mda_bright),
      .hsync(mda_hsync),
      .vsync(mda_vsync)
  );

  floppy #(
      .TICK_HZ(TICK_HZ)
  ) floppy (
      .clk(clk),
      .reset_drv(reset_drv),
      .a(a[9:0]),
      .aen(aen),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .d_i(d),
      .d_o(floppy_d),
      .d_oe(),
      .dack_n(dack_n),
      .tc(tc),
      .irq6(irq[6]),
      .drq2(drq[2]),
      .installed(has_floppy),
      .instant(instant_floppy),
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
      .blk_block(fd_block),
      .blk_unit(fd_unit),
      .blk_read(fd_read),
      .blk_write(fd_write),
      .blk_wdata(fd_wdata),
      .blk_index(fd_index),
      .blk_rdata(fd_rdata),
      .blk_strobe(fd_strobe),
      .blk_done(fd_done),
      .blk_error(fd_error)
  );

  xtide xtide (
      .clk(clk),
      .reset_drv(reset_drv),
      .a(a[9:0]),
      .aen(aen),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .d_i(d),
      .d_o(xtide_d),
      .d_oe(),
      .irq(irq[5]),
      .installed(has_xtide),
      .base(xtide_base),
      .media_present(c_present),
      .media_protect(c_protect),
      .media_blocks(c_blocks),
      .media_cylinders(c_cylinders),
      .media_heads(c_heads),
      .media_sectors(c_sectors),
      .blk_block(hd_block),
      .blk_unit(hd_unit),
      .blk_read(hd_read),
      .blk_write(hd_write),
      .blk_wdata(hd_wdata),
      .blk_index(hd_index),
      .blk_rdata(hd_rdata),
      .blk_strobe(hd_strobe),
      .blk_done(hd_done),
      .blk_error(hd_error)
  );

  serial #(
      .TICK_HZ(TICK_HZ)
  ) serial (
      .clk(clk),
      .reset_drv(reset_drv),
      .a(a[9:0]),
      .aen(aen),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .d_i(d),
      .d_o(serial_d),
      .d_oe(),
      .irq(irq[4]),
      .installed(has_serial),
      .variant(uart_variant),
      .sin(sin),
      .cts_n(cts_n),
      .dsr_n(dsr_n),
      .ri_n(ri_n),
      .dcd_n(dcd_n),
      .sout(sout),
      .dtr_n(dtr_n),
      .rts_n(rts_n)
  );

  printer printer (
      .clk(clk),
      .reset_drv(reset_drv),
      .a(a[9:0]),
      .aen(aen),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .d_i(d),
      .d_o(printer_d),
      .d_oe(),
      .irq(irq[7]),
      .installed(has_printer),
      .busy(lpt_busy),
      .ack_n(lpt_ack_n),
      .paper_end(lpt_paper_end),
      .select(lpt_select),
      .error_n(lpt_error_n),
      .pd(lpt_pd),
      .strobe_n(lpt_strobe_n),
      .auto_feed_n(lpt_auto_feed_n),
      .init_n(lpt_init_n),
      .select_in_n(lpt_select_in_n)
  );

  game_port #(
      .TICK_HZ(TICK_HZ)
  ) game_port (
      .clk(clk),
      .reset_drv(reset_drv),
      .a(a[9:0]),
      .aen(aen),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .d_i(d),
      .d_o(game_port_d),
      .d_oe(),
      .installed(has_game_port),
      .connected(stick_connected),
      .buttons(stick_buttons),
      .position(stick_position)
  );

  prototype prototype (
      .clk(clk),
      .reset_drv(reset_drv),
      .a(a[9:0]),
      .aen(aen),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .d_i(d),
      .d_o(prototype_d),
      .d_oe(),
      .installed(has_prototype),
      .switches(prototype_switches),
      .leds(prototype_leds)
  );
endmodule
