// The M24, as the machine of ulx3s.v. Its keyboard gets the keys of a PS/2 keyboard, and its mouse
// lies still. Its display takes the CGA's place, on DVI and on the header.
wire [19:0] channel_a;
wire [7:0] key_code;
wire key_valid, key_ready;
wire unused_lines = &channel_a[19:10];
wire unused_mouse = &cables[3:2];
assign port = channel_a[9:0];
assign cables_o = 4'b1111;
assign {cas_n[19:15], cas_n[9:5]} = 10'h3FF;

m24_core #(
    .FONT_FILE({GENERATED, "font8x16.hex"}),
    .HERCULES(1'b0)
) core (
    .clk(tick),
    .power_good(power_good),
    .sw0(8'b1000_0101),  // 2764 ROMs; no 8087; five banks
    .sw1(8'b0110_0010),  // two drives; 80 columns in colour; a fast start
    .corrected(1'b1),
    .reset(reset),
    .a(a),
    .bhe_n(),
    .d(),
    .memr_n(memr_n),
    .memw_n(memw_n),
    .dack_n(),
    .ia(channel_a),
    .id(port_d),
    .iior_n(),
    .iiow_n(iow_n),
    .aen(aen),
    .ras_low_n(),
    .ras_high_n(),
    .cas_low_n(cas_n[4:0]),
    .cas_high_n(cas_n[14:10]),
    .ma(),
    .we_n(we_n),
    .md_low_o(md_o[8:0]),
    .md_high_o(md_o[17:9]),
    .md_low_i(md_i[8:0]),
    .md_high_i(md_i[17:9]),
    .rom_cs_n(rom_cs_n),
    .rom_d(rom_d),
    .key_valid(key_valid),
    .key_code(key_code),
    .key_ready(key_ready),
    .kbd_leds(),
    .speaker(speaker),
    .mouse_moved(1'b0),
    .mouse_dx(8'd0),
    .mouse_dy(8'd0),
    .mouse_buttons(3'd0),
    .set_clock(!sdram_ready),  // once, when the bitstream has been loaded
    .set_year(DATE[31:16]),
    .set_month(DATE[15:8]),
    .set_day(DATE[7:0]),
    .set_weekday(WEEKDAY[2:0]),
    .set_hour(TIME[23:16]),
    .set_minute(TIME[15:8]),
    .set_second(TIME[7:0]),
    .rgbi(cga_rgbi),
    .hsync(cga_hsync),
    .vsync(cga_vsync),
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
    .FILE({GENERATED, "bios-m24.hex"}),
    .LANES(LANES)
) rom (
    .clk(tick),
    .oe_n(rom_cs_n),
    .a(a[17:0]),
    .d_o(rom_d)
);
