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

    `include "connector_inputs.vh"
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
      `include "connector_input_wiring.vh"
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
