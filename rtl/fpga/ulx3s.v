// A whole PC on a ULX3S. This file has what the board gives every machine, and ulx3s_MACHINE.vh
// wires one to it. docs/boards/ulx3s.md has the diagram and lists the clock crossings.
// It has been simulated at its pins, and has not run on a physical board.
`default_nettype none

module ulx3s #(
    parameter GENERATED = "build/generated/",  // where the ROMs' contents are
    parameter integer MACHINE = 0,  // XT, AT or M24, below

    // What a clock chip reads at power-on, in BCD; Sunday is 1
    parameter [31:0] DATE = 32'h1980_01_01,
    parameter [31:0] TIME = 32'h00_00_00,
    parameter integer WEEKDAY = 3
) (
    input wire clk_25mhz,

    input  wire       reset_button,
    input  wire [1:0] switches,
    output wire [7:0] led,

    output wire        sdram_clk,
    output wire        sdram_cke,
    output wire        sdram_cs_n,
    output wire        sdram_ras_n,
    output wire        sdram_cas_n,
    output wire        sdram_we_n,
    output wire [ 1:0] sdram_ba,
    output wire [12:0] sdram_a,
    output wire [ 1:0] sdram_dqm,
    inout  wire [15:0] sdram_dq,

    output wire [3:0] gpdi,  // clock, red, green, blue; each pad drives its partner too

    output wire [3:0] cga_rgbi,
    output wire       cga_hsync,
    output wire       cga_vsync,

    output wire sd_cs_n,
    output wire sd_clk,
    output wire sd_mosi,
    input  wire sd_miso,

    inout  wire       ps2_clk,
    inout  wire       ps2_data,
    output wire [1:0] ps2_pull_up,
    inout  wire       mouse_clk,
    inout  wire       mouse_data,

    output wire [3:0] audio_left,
    output wire [3:0] audio_right,

    output wire uart_tx,
    input  wire uart_rx
);
  localparam integer XT = 0, AT = 1, M24 = 2;
  localparam integer TICK_HZ = MACHINE == M24 ? 24_000_000 : 14_318_180;
  localparam integer LANES = MACHINE == XT ? 1 : 2;  // bytes in a word of memory
  localparam [0:0] HAS_MDA = MACHINE != M24;
  localparam [1:0] UART_8250 = 2'd0, UART_16550 = 2'd2;
  localparam integer SWITCH_MDA = 0, SWITCH_INSTANT_FLOPPY = 1;
  localparam [3:0] LOUDNESS = 4'd4;  // of 15

  // ---- Clocks

  (* keep *) wire tick, pixel_clk, bit_clk;  // so that the timing report has these names
  wire tick_locked, video_locked;

  ulx3s_clocks #(
      .TICK_HZ(TICK_HZ)
  ) clocks (
      .clk_25mhz(clk_25mhz),
      .tick(tick),
      .tick_locked(tick_locked),
      .pixel_clk(pixel_clk),
      .bit_clk(bit_clk),
      .video_locked(video_locked)
  );

  // ---- Reset. It lasts until the clock is good, the SDRAM has started and the card has been read.

  wire clock_good, video_good, pressed, sin, reset, sdram_ready, scanned, has_disks;
  wire [1:0] switched;

  synchroniser #(
      .WIDTH(6),
      .AT_REST(6'b000001)
  ) from_pins (
      .clk(tick),
      .raw({tick_locked, video_locked, reset_button, switches, uart_rx}),
      .settled({clock_good, video_good, pressed, switched, sin})
  );

  reg rescan = 1'b0, power_good = 1'b0, mono = 1'b0, instant_floppy = 1'b0;

  always @(posedge tick) begin
    rescan <= pressed || !clock_good || (rescan && scanned);
    power_good <= !rescan && sdram_ready && scanned;
    if (!power_good)
      {mono, instant_floppy} <= {HAS_MDA && switched[SWITCH_MDA], switched[SWITCH_INSTANT_FLOPPY]};
  end

  // ---- The machine

  wire [19:0] a;
  wire [15:0] mda_video, c_cylinders;
  wire [27:0] fd_block, hd_block, c_blocks;
  wire [10*LANES-1:0] cas_n;
  wire [9*LANES-1:0] md_o, md_i;
  wire [8*LANES-1:0] rom_d;
  wire [8:0] card_index, demo_index;
  wire [9:0] port;
  wire [3:0] cables, cables_o;  // the mouse's clock and data, and the keyboard's
  wire [7:0] port_d, fd_wdata, hd_wdata, card_rdata, demo_rdata;
  wire [6:0] a_cylinders, b_cylinders;
  wire [5:0] c_sectors;
  wire [4:0] a_sectors, b_sectors, c_heads;
  wire iow_n, memr_n, memw_n, aen, we_n, rom_cs_n, speaker;
  wire mda_strobe, mda_bright, mda_hsync, mda_vsync;
  wire a_present, a_protect, a_two_sided, b_present, b_protect, b_two_sided, c_present, c_protect;
  wire fd_unit, fd_read, fd_write, hd_read, hd_write, hd_strobe, hd_done;
  wire card_strobe, card_done, card_error, demo_strobe, demo_done, demo_error;
  wire unused_hercules_dots = &mda_video[6:0];

  // Without a card, drive A holds the demo: a write-protected 360 KB disk.
  wire demo = !has_disks;

  generate
    case (MACHINE)
      XT: begin : g_machine
        `include "ulx3s_xt.vh"
      end
      AT: begin : g_machine
        `include "ulx3s_at.vh"
      end
      M24: begin : g_machine
        `include "ulx3s_m24.vh"
      end
    endcase
  endgenerate

  // ---- Memory

  wire [15:0] dq_o;
  wire dq_oe;
  assign sdram_dq = dq_oe ? dq_o : 16'bz;
  assign {sdram_cke, sdram_cs_n, sdram_ba} = {2'b10, 2'd0};

  ODDRX1F inverted_tick (
      .SCLK(tick),
      .RST(1'b0),
      .D0(1'b0),
      .D1(1'b1),
      .Q(sdram_clk)
  );

  sdram_memory #(
      .LANES(LANES),
      .TICK_HZ(TICK_HZ)
  ) ram (
      .clk(tick),
      .clock_good(clock_good),
      .ready(sdram_ready),
      .a(a),
      .memr_n(memr_n),
      .memw_n(memw_n),
      .cas_n(cas_n),
      .we_n(we_n),
      .md_o(md_o),
      .md_i(md_i),
      .sdram_ras_n(sdram_ras_n),
      .sdram_cas_n(sdram_cas_n),
      .sdram_we_n(sdram_we_n),
      .sdram_a(sdram_a),
      .sdram_dqm(sdram_dqm),
      .sdram_dq_o(dq_o),
      .sdram_dq_oe(dq_oe),
      .sdram_dq_i(sdram_dq)
  );

  // ---- Disks

  sd_disks #(
      .TICK_HZ(TICK_HZ)
  ) disks (
      .clk(tick),
      .rescan(rescan),
      .scanned(scanned),
      .has_disks(has_disks),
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
      .c_present(c_present),
      .c_protect(c_protect),
      .c_blocks(c_blocks),
      .c_cylinders(c_cylinders),
      .c_heads(c_heads),
      .c_sectors(c_sectors),
      .fd_block(fd_block),
      .fd_unit(fd_unit),
      .fd_read(fd_read && !demo),
      .fd_write(fd_write && !demo),
      .fd_wdata(fd_wdata),
      .fd_strobe(card_strobe),
      .fd_done(card_done),
      .hd_block(hd_block),
      .hd_read(hd_read),
      .hd_write(hd_write),
      .hd_wdata(hd_wdata),
      .hd_strobe(hd_strobe),
      .hd_done(hd_done),
      .index(card_index),
      .rdata(card_rdata),
      .error(card_error),
      .sd_cs_n(sd_cs_n),
      .sd_clk(sd_clk),
      .sd_mosi(sd_mosi),
      .sd_miso(sd_miso)
  );

  rom_disk #(
      .FILE({GENERATED, "demo-start.hex"})
  ) demo_disk (
      .clk(tick),
      .read(fd_read && demo),
      .write(fd_write && demo),
      .block(fd_block),
      .index(demo_index),
      .rdata(demo_rdata),
      .strobe(demo_strobe),
      .done(demo_done),
      .error(demo_error)
  );

  // ---- The picture

  wire [3:0] first_bits, second_bits;

  dvi_display #(
      .TALL(MACHINE == M24)
  ) display (
      .clk(tick),
      .pixel_clk(pixel_clk),
      .bit_clk(bit_clk),
      .clocks_good(video_locked),
      .mono(mono),
      .cga_rgbi(cga_rgbi),
      .cga_hsync(cga_hsync),
      .cga_vsync(cga_vsync),
      .mda_strobe(mda_strobe),
      .mda_dots(mda_video[15:7]),
      .mda_bright(mda_bright),
      .mda_hsync(mda_hsync),
      .mda_vsync(mda_vsync),
      .first_bits(first_bits),
      .second_bits(second_bits)
  );

  genvar lane;
  generate
    for (lane = 0; lane < 4; lane = lane + 1) begin : g_lane
      ODDRX1F pad (
          .SCLK(bit_clk),
          .RST(1'b0),
          .D0(first_bits[lane]),
          .D1(second_bits[lane]),
          .Q(gpdi[lane])
      );
    end
  endgenerate

  // ---- The PS/2 cables, which are open collector; sound and lights

  ecp5_open_collector mouse_clk_pad (
      .pin(mouse_clk),
      .o(cables_o[3]),
      .i(cables[3])
  );
  ecp5_open_collector mouse_data_pad (
      .pin(mouse_data),
      .o(cables_o[2]),
      .i(cables[2])
  );
  ecp5_open_collector ps2_clk_pad (
      .pin(ps2_clk),
      .o(cables_o[1]),
      .i(cables[1])
  );
  ecp5_open_collector ps2_data_pad (
      .pin(ps2_data),
      .o(cables_o[0]),
      .i(cables[0])
  );

  assign ps2_pull_up = 2'b11;
  assign {audio_left, audio_right} = speaker ? {LOUDNESS, LOUDNESS} : 8'd0;

  post_code lights (
      .clk(tick),
      .reset(reset),
      .a(port),
      .d(port_d),
      .iow_n(iow_n),
      .aen(aen),
      .status({3'd0, has_disks, scanned, sdram_ready, video_good, clock_good}),
      .code(led)
  );
endmodule
