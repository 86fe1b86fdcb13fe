// The XT, as the machine of ulx3s.v. Its keyboard gets the keys of a PS/2 keyboard.
wire [7:0] key_code;
wire key_valid, key_ready;
wire unused_mouse = &cables[3:2];
assign port = a[9:0];
assign cables_o = 4'b1111;

xt_core #(
    .CGA_FONT_FILE({GENERATED, "font8x8.hex"}),
    .MDA_FONT_FILE({GENERATED, "font9x14.hex"}),
    .HERCULES(1'b0)
) core (
    .clk(tick),
    .power_good(power_good),
    .is_5160(1'b1),
    .ram_banks(4'd10),
    .sw1({2'b01, 1'b1, mono, 4'b1101}),  // two drives; MDA or CGA 80; four banks; no 8087
    .sw2(8'd0),
    .reset(reset),
    .a(a),
    .d(port_d),
    .ior_n(),
    .iow_n(iow_n),
    .memr_n(memr_n),
    .memw_n(memw_n),
    .aen(aen),
    .dack_n(),
    .ras_n(),
    .cas_n(cas_n),
    .ma(),
    .we_n(we_n),
    .md_o(md_o),
    .md_i(md_i),
    .rom_cs_n(rom_cs_n),
    .rom_d(rom_d),
    .key_valid(key_valid),
    .key_code(key_code),
    .key_ready(key_ready),
    .speaker(speaker),
    .cassette_in(1'b0),
    .cassette_out(),
    .cassette_motor(),
    .has_cga(1'b1),
    .cga_rgbi(cga_rgbi),
    .cga_hsync(cga_hsync),
    .cga_vsync(cga_vsync),
    .cga_burst(),
    .cga_chroma(),
    .vram_a(),
    .vram_read(),
    .vram_write(),
    .vram_q(8'd0),
    `include "ulx3s_cards.vh"
);

ps2_keyboard keys (
    .clk(tick),
    .ps2_clk(cables[1]),
    .ps2_data(cables[0]),
    .key_valid(key_valid),
    .key_code(key_code),
    .key_ready(key_ready)
);

bios_rom #(
    .FILE({GENERATED, "bios.hex"}),
    .LANES(LANES)
) rom (
    .clk(tick),
    .oe_n(rom_cs_n),
    .a(a[17:0]),
    .d_o(rom_d)
);
