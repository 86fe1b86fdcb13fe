// The PC or XT as it runs in simulation: xt_core with DRAM and ROM. It has no output ports, since
// the lockstep engine reads every part's pins where they are.
`default_nettype none

module xt (
    input wire        clk,
    input wire        power_good,
    input wire        is_5160,
    input wire [ 3:0] ram_banks,
    input wire [ 7:0] sw1,
    input wire [ 7:0] sw2,
    input wire [31:0] retention,

    input wire       key_valid,
    input wire [7:0] key_code,
    input wire       cassette_in,

    // CGA
    input wire has_cga,
    input wire pen_strobe,
    input wire pen_switch,

    `include "connector_inputs.vh"
);
  wire [19:0] a;
  wire [9:0] ras_n, cas_n;
  wire [8:0] md_o, md_i;
  wire [7:0] ma, rom_d;
  wire we_n, rom_cs_n;
  wire unused_a = &a[19:18];

  xt_core core (
      .clk(clk),
      .power_good(power_good),
      .is_5160(is_5160),
      .ram_banks(ram_banks),
      .sw1(sw1),
      .sw2(sw2),
      .reset(),
      .a(a),
      .d(),
      .ior_n(),
      .iow_n(),
      .memr_n(),
      .memw_n(),
      .aen(),
      .dack_n(),
      .ras_n(ras_n),
      .cas_n(cas_n),
      .ma(ma),
      .we_n(we_n),
      .md_o(md_o),
      .md_i(md_i),
      .rom_cs_n(rom_cs_n),
      .rom_d(rom_d),
      .key_valid(key_valid),
      .key_code(key_code),
      .key_ready(),
      .speaker(),
      .cassette_in(cassette_in),
      .cassette_out(),
      .cassette_motor(),
      .has_cga(has_cga),
      .pen_strobe(pen_strobe),
      .pen_switch(pen_switch),
      .cga_rgbi(),
      .cga_hsync(),
      .cga_vsync(),
      .cga_burst(),
      .cga_chroma(),
      .vram_a(),
      .vram_read(),
      .vram_write(),
      .vram_q(8'd0),
      `include "connector_input_wiring.vh"
  );

  dram4164 dram (
      .clk(clk),
      .retention(retention),
      .ras_n(ras_n),
      .cas_n(cas_n),
      .ma(ma),
      .we_n(we_n),
      .d(md_o),
      .q(md_i)
  );

  eprom rom (
      .clk(clk),
      .oe_n(rom_cs_n),
      .a(a[17:0]),
      .d_o(rom_d)
  );
endmodule
