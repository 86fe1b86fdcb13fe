// The whole PC or XT but for its memory chips: CPU, system board, keyboard and cards. This is what
// goes on an FPGA, and what xt.v runs in lockstep.
`default_nettype none

module xt_core #(
    parameter CGA_FONT_FILE = "",
    parameter MDA_FONT_FILE = "",
    parameter [0:0] EXTERNAL_VRAM = 1'b0,  // the CGA's memory is outside: see cga.v
    parameter [0:0] HERCULES = 1'b1  // room for the Hercules card's 64 KB
) (
    input wire       clk,
    input wire       power_good,
    input wire       is_5160,
    input wire [3:0] ram_banks,
    input wire [7:0] sw1,
    input wire [7:0] sw2,

    // The bus, for memories that take a whole address, and for whoever wants to watch
    output wire        reset,
    output wire [19:0] a,
    output wire [ 7:0] d,
    output wire        ior_n,
    output wire        iow_n,
    output wire        memr_n,
    output wire        memw_n,
    output wire        aen,
    output wire [ 3:0] dack_n,

    // Memory. md_i and rom_d rest at all ones. Read data is due in a command's sixth tick, and must
    // stay for the tick after its end.
    output wire [9:0] ras_n,
    output wire [9:0] cas_n,
    output wire [7:0] ma,
    output wire       we_n,
    output wire [8:0] md_o,
    input  wire [8:0] md_i,
    output wire       rom_cs_n,
    input  wire [7:0] rom_d,

    // Keys, as scan codes; sound; the cassette
    input  wire       key_valid,
    input  wire [7:0] key_code,
    output wire       key_ready,
    output wire       speaker,
    input  wire       cassette_in,
    output wire       cassette_out,
    output wire       cassette_motor,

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
  wire clk_rise, clk_fall, ready, intr, nmi, lock_n, tc, io_ch_rdy;
  wire [2:0] s_n;
  wire [19:0] cpu_ad;
  wire [7:0] channel_d;
  wire [7:2] irq;
  wire [3:1] drq;

  // Both ends of the keyboard's cable are open collectors.
  wire board_kbd_clk, board_kbd_data, keyboard_clk, keyboard_data;
  wire kbd_clk = board_kbd_clk && keyboard_clk;
  wire kbd_data = board_kbd_data && keyboard_data;

  // The 8087's socket is empty, so nobody asks for the bus, and WAIT does not wait.
  cpu8088 cpu (
      .clk(clk),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .reset(reset),
      .ready(ready),
      .intr(intr),
      .nmi(nmi),
      .test_n(1'b0),
      .rq_gt_n_i(2'b11),
      .ad_i({8'hFF, d}),
      .ad_o(cpu_ad),
      .ad_oe(),
      .bhe_n(),
      .s_n(s_n),
      .qs(),
      .lock_n(lock_n),
      .rq_gt_n_o(),
      .bus_oe()
  );

  system_board system (
      .clk(clk),
      .power_good(power_good),
      .is_5160(is_5160),
      .ram_banks(ram_banks),
      .sw1(sw1),
      .sw2(sw2),
      .cpu_clk(),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .reset(reset),
      .ready(ready),
      .intr(intr),
      .nmi(nmi),
      .den(),
      .dt_r(),
      .s_n(s_n),
      .lock_n(lock_n),
      .cpu_ad(cpu_ad),
      .a(a),
      .d(d),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .memr_n(memr_n),
      .memw_n(memw_n),
      .aen(aen),
      .tc(tc),
      .dack_n(dack_n),
      .channel_d(channel_d),
      .io_ch_rdy(io_ch_rdy),
      .irq(irq),
      .drq(drq),
      .ale(),
      .io_ch_ck_n(1'b1),
      .ras_n(ras_n),
      .cas_n(cas_n),
      .ma(ma),
      .we_n(we_n),
      .md_o(md_o),
      .md_i(md_i),
      .rom_cs_n(rom_cs_n),
      .rom_d(rom_d),
      .kbd_clk_i(kbd_clk),
      .kbd_data_i(kbd_data),
      .kbd_clk_o(board_kbd_clk),
      .kbd_data_o(board_kbd_data),
      .speaker(speaker),
      .cassette_in(cassette_in),
      .cassette_out(cassette_out),
      .cassette_motor(cassette_motor)
  );

  keyboard keyboard (
      .clk(clk),
      .installed(1'b1),
      .kbd_clk_i(kbd_clk),
      .kbd_data_i(kbd_data),
      .kbd_clk_o(keyboard_clk),
      .kbd_data_o(keyboard_data),
      .key_valid(key_valid),
      .key_code(key_code),
      .key_ready(key_ready),
      .buffered()
  );

  slots #(
      .CGA_FONT_FILE(CGA_FONT_FILE),
      .MDA_FONT_FILE(MDA_FONT_FILE),
      .EXTERNAL_VRAM(EXTERNAL_VRAM),
      .HERCULES(HERCULES)
  ) slots (
      .clk(clk),
      .reset_drv(reset),
      .a(a),
      .d(d),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .memr_n(memr_n),
      .memw_n(memw_n),
      .aen(aen),
      .tc(tc),
      .dack_n(dack_n),
      .channel_d(channel_d),
      .io_ch_rdy(io_ch_rdy),
      .irq(irq),
      .drq(drq),
      .has_cga(has_cga),
      .pen_strobe(pen_strobe),
      .pen_switch(pen_switch),
      .cga_rgbi(cga_rgbi),
      .cga_hsync(cga_hsync),
      .cga_vsync(cga_vsync),
      .cga_burst(cga_burst),
      .cga_chroma(cga_chroma),
      .vram_a(vram_a),
      .vram_read(vram_read),
      .vram_write(vram_write),
      .vram_q(vram_q),
      `include "connector_wiring.vh"
  );
endmodule
