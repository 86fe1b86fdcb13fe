// The AT as it runs in simulation: at_core with DRAM, ROM, a keyboard and a mouse. It has no output
// ports, since the lockstep engine reads every part's pins where they are.
`default_nettype none

module at (
    input wire        clk,
    input wire        power_good,
    input wire [ 3:0] ram_banks,
    input wire        colour,
    input wire [31:0] retention,

    input wire       key_valid,
    input wire [7:0] key_code,
    input wire       mouse_moved,
    input wire [7:0] mouse_dx,
    input wire [7:0] mouse_dy,
    input wire [2:0] mouse_buttons,

    // The time that the battery has kept: see calendar.h
    input wire        set_clock,
    input wire [15:0] set_year,
    input wire [ 7:0] set_month,
    input wire [ 7:0] set_day,
    input wire [ 2:0] set_weekday,
    input wire [ 7:0] set_hour,
    input wire [ 7:0] set_minute,
    input wire [ 7:0] set_second,

    // CGA
    input wire has_cga,
    input wire pen_strobe,
    input wire pen_switch,

    // The 16-bit prototype card
    input wire has_prototype16,

    `include "connector_inputs.vh"
);
  wire [23:0] a;
  wire [19:0] ras_n, cas_n;
  wire [17:0] md_o;
  wire [15:0] ma, rom_d;
  wire [8:0] md_low_i, md_high_i;
  wire [1:0] we_n;
  wire rom_cs_n, step;
  wire unused_a = &{a[23:18], a[0]};

  // Each wire of a cable has an open collector at either end: {board, device}.
  wire [1:0] kbd_clk, kbd_data, aux_clk, aux_data;

  at_core core (
      .clk(clk),
      .power_good(power_good),
      .ram_banks(ram_banks),
      .colour(colour),
      .reset(),
      .a(a),
      .sbhe_n(),
      .d(),
      .ior_n(),
      .iow_n(),
      .memr_n(),
      .memw_n(),
      .refresh_n(),
      .aen(),
      .dack_n(),
      .ras_n(ras_n),
      .cas_n(cas_n),
      .ma(ma),
      .we_n(we_n),
      .md_o(md_o),
      .md_low_i(md_low_i),
      .md_high_i(md_high_i),
      .rom_cs_n(rom_cs_n),
      .rom_d(rom_d),
      .kbd_clk_i(&kbd_clk),
      .kbd_clk_o(kbd_clk[1]),
      .kbd_data_i(&kbd_data),
      .kbd_data_o(kbd_data[1]),
      .aux_clk_i(&aux_clk),
      .aux_clk_o(aux_clk[1]),
      .aux_data_i(&aux_data),
      .aux_data_o(aux_data[1]),
      .step(step),
      .speaker(),
      .set_clock(set_clock),
      .set_year(set_year),
      .set_month(set_month),
      .set_day(set_day),
      .set_weekday(set_weekday),
      .set_hour(set_hour),
      .set_minute(set_minute),
      .set_second(set_second),
      .has_prototype16(has_prototype16),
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

  at_keyboard keyboard (
      .clk(clk),
      .installed(1'b1),
      .step(step),
      .kbd_clk_i(&kbd_clk),
      .kbd_clk_o(kbd_clk[0]),
      .kbd_data_i(&kbd_data),
      .kbd_data_o(kbd_data[0]),
      .key_valid(key_valid),
      .key_code(key_code),
      .key_ready(),
      .buffered(),
      .leds()
  );

  ps2_mouse mouse (
      .clk(clk),
      .installed(1'b1),
      .step(step),
      .aux_clk_i(&aux_clk),
      .aux_clk_o(aux_clk[0]),
      .aux_data_i(&aux_data),
      .aux_data_o(aux_data[0]),
      .mouse_moved(mouse_moved),
      .mouse_dx(mouse_dx),
      .mouse_dy(mouse_dy),
      .mouse_buttons(mouse_buttons)
  );

  dram4164 dram_low (
      .clk(clk),
      .retention(retention),
      .ras_n(ras_n[9:0]),
      .cas_n(cas_n[9:0]),
      .ma(ma[7:0]),
      .we_n(we_n[0]),
      .d(md_o[8:0]),
      .q(md_low_i)
  );

  dram4164 dram_high (
      .clk(clk),
      .retention(retention),
      .ras_n(ras_n[19:10]),
      .cas_n(cas_n[19:10]),
      .ma(ma[15:8]),
      .we_n(we_n[1]),
      .d(md_o[17:9]),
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
