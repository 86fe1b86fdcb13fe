// The AT, as the machine of ulx3s.v. Its 8042 is on the cables of a real keyboard and mouse.
wire [23:0] whole_a;
wire [15:0] d;
wire [3:0] cables_i;
wire [1:0] lane_we_n;
wire unused_lines = &{whole_a[23:20], d[15:8]};  // CAS says whether an address is the RAM's
assign {a, port, port_d, we_n} = {whole_a[19:0], whole_a[9:0], d[7:0], &lane_we_n};

synchroniser #(
    .WIDTH(4),
    .AT_REST(4'b1111)
) from_cables (
    .clk(tick),
    .raw(cables),
    .settled(cables_i)
);

at_core #(
    .CGA_FONT_FILE({GENERATED, "font8x8.hex"}),
    .MDA_FONT_FILE({GENERATED, "font9x14.hex"}),
    .HERCULES(1'b0)
) core (
    .clk(tick),
    .power_good(power_good),
    .ram_banks(4'd10),
    .colour(!mono),
    .reset(reset),
    .a(whole_a),
    .sbhe_n(),
    .d(d),
    .ior_n(),
    .iow_n(iow_n),
    .memr_n(memr_n),
    .memw_n(memw_n),
    .refresh_n(),
    .aen(aen),
    .dack_n(),
    .ras_n(),
    .cas_n(cas_n),
    .ma(),
    .we_n(lane_we_n),
    .md_o(md_o),
    .md_low_i(md_i[8:0]),
    .md_high_i(md_i[17:9]),
    .rom_cs_n(rom_cs_n),
    .rom_d(rom_d),
    .aux_clk_i(cables_i[3]),
    .aux_data_i(cables_i[2]),
    .kbd_clk_i(cables_i[1]),
    .kbd_data_i(cables_i[0]),
    .aux_clk_o(cables_o[3]),
    .aux_data_o(cables_o[2]),
    .kbd_clk_o(cables_o[1]),
    .kbd_data_o(cables_o[0]),
    .step(),
    .speaker(speaker),
    .set_clock(!sdram_ready),  // once, when the bitstream has been loaded
    .set_year(DATE[31:16]),
    .set_month(DATE[15:8]),
    .set_day(DATE[7:0]),
    .set_weekday(WEEKDAY[2:0]),
    .set_hour(TIME[23:16]),
    .set_minute(TIME[15:8]),
    .set_second(TIME[7:0]),
    .has_prototype16(1'b0),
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

bios_rom #(
    .FILE({GENERATED, "bios-at.hex"}),
    .LANES(LANES)
) rom (
    .clk(tick),
    .oe_n(rom_cs_n),
    .a(a[17:0]),
    .d_o(rom_d)
);
