// The ULX3S's FPGA with its two-way pins taken apart, for support/ulx3s_board.c.
`default_nettype none

module ulx3s_pcb #(
    parameter GENERATED = "",
    parameter integer MACHINE = 0
) (
    input  wire        clk,
    input  wire        reset_button,
    input  wire [ 1:0] switches,
    input  wire        sd_miso,
    input  wire        uart_rx,
    output wire [ 7:0] led,
    output wire        sdram_clk,
    output wire        sdram_cke,
    output wire        sdram_cs_n,
    output wire        sdram_ras_n,
    output wire        sdram_cas_n,
    output wire        sdram_we_n,
    output wire [ 1:0] sdram_ba,
    output wire [12:0] sdram_a,
    output wire [ 1:0] sdram_dqm,
    output wire [ 3:0] gpdi,
    output wire [ 3:0] cga_rgbi,
    output wire        cga_hsync,
    output wire        cga_vsync,
    output wire        sd_cs_n,
    output wire        sd_clk,
    output wire        sd_mosi,
    output wire [ 1:0] ps2_pull_up,
    output wire [ 3:0] audio_left,
    output wire [ 3:0] audio_right,
    output wire        uart_tx,

    // The mouse's clock and data, and the keyboard's
    input  wire [3:0] from_devices,
    output wire [3:0] cables,

    input  wire [15:0] dq_from_sdram,
    output wire [15:0] dq,
    output wire        dq_driven       // by the FPGA
);
  wire [15:0] sdram_dq;
  assign dq_driven = fpga.dq_oe;
  assign sdram_dq = dq_driven ? 16'bz : dq_from_sdram;
  assign dq = sdram_dq;

  tri1 mouse_clk, mouse_data, ps2_clk, ps2_data;
  assign mouse_clk = from_devices[3] ? 1'bz : 1'b0;
  assign mouse_data = from_devices[2] ? 1'bz : 1'b0;
  assign ps2_clk = from_devices[1] ? 1'bz : 1'b0;
  assign ps2_data = from_devices[0] ? 1'bz : 1'b0;
  assign cables = {mouse_clk, mouse_data, ps2_clk, ps2_data};

  ulx3s #(
      .GENERATED(GENERATED),
      .MACHINE(MACHINE),
      .DATE(32'h1986_04_21),
      .TIME(32'h09_30_00),
      .WEEKDAY(2)
  ) fpga (
      .clk_25mhz(clk),
      .reset_button(reset_button),
      .switches(switches),
      .sd_miso(sd_miso),
      .ps2_clk(ps2_clk),
      .ps2_data(ps2_data),
      .mouse_clk(mouse_clk),
      .mouse_data(mouse_data),
      .uart_rx(uart_rx),
      .led(led),
      .sdram_clk(sdram_clk),
      .sdram_cke(sdram_cke),
      .sdram_cs_n(sdram_cs_n),
      .sdram_ras_n(sdram_ras_n),
      .sdram_cas_n(sdram_cas_n),
      .sdram_we_n(sdram_we_n),
      .sdram_ba(sdram_ba),
      .sdram_a(sdram_a),
      .sdram_dqm(sdram_dqm),
      .gpdi(gpdi),
      .cga_rgbi(cga_rgbi),
      .cga_hsync(cga_hsync),
      .cga_vsync(cga_vsync),
      .sd_cs_n(sd_cs_n),
      .sd_clk(sd_clk),
      .sd_mosi(sd_mosi),
      .ps2_pull_up(ps2_pull_up),
      .audio_left(audio_left),
      .audio_right(audio_right),
      .uart_tx(uart_tx),
      .sdram_dq(sdram_dq)
  );
endmodule
