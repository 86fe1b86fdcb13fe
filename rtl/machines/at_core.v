// The whole AT but for its memory chips, keyboard and mouse: CPU, system board and cards. This is
// what goes on an FPGA, and what at.v runs in lockstep.
`default_nettype none

module at_core #(
    parameter CGA_FONT_FILE = "",
    parameter MDA_FONT_FILE = "",
    parameter [0:0] EXTERNAL_VRAM = 1'b0,  // the CGA's memory is outside: see cga.v
    parameter [0:0] HERCULES = 1'b1  // room for the Hercules card's 64 KB
) (
    input wire       clk,
    input wire       power_good,
    input wire [3:0] ram_banks,
    input wire       colour,

    // The bus, for memories that take a whole address, and for whoever wants to watch
    output wire        reset,
    output wire [23:0] a,
    output wire        sbhe_n,
    output wire [15:0] d,
    output wire        ior_n,
    output wire        iow_n,
    output wire        memr_n,
    output wire        memw_n,
    output wire        refresh_n,
    output wire        aen,
    output wire [ 7:0] dack_n,

    // Memory. Each of the first five is {high lane, low lane}. Read data rests at all ones. It is
    // due in a command's sixth tick, and must stay for the tick after its end.
    output wire [19:0] ras_n,
    output wire [19:0] cas_n,
    output wire [15:0] ma,
    output wire [ 1:0] we_n,
    output wire [17:0] md_o,
    input  wire [ 8:0] md_low_i,
    input  wire [ 8:0] md_high_i,
    output wire        rom_cs_n,
    input  wire [15:0] rom_d,

    // The two PS/2 cables, which are open collector; the pace of what is plugged into them; sound
    input  wire kbd_clk_i,
    input  wire kbd_data_i,
    output wire kbd_clk_o,
    output wire kbd_data_o,
    input  wire aux_clk_i,
    input  wire aux_data_i,
    output wire aux_clk_o,
    output wire aux_data_o,
    output wire step,
    output wire speaker,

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

    // The 16-bit prototype card
    input wire has_prototype16,

    `include "connector_ports.vh"
);
  wire clk_rise, clk_fall, cpu_reset, ready, intr, nmi, lock_n, bhe_n;
  wire smemr_n, smemw_n, tc, io_ch_rdy, io_ch_ck_n, memcs16_n, iocs16_n, zero_ws_n, drq5;
  wire master_n, master_sbhe_n, master_memr_n, master_memw_n;
  wire [2:0] s_n;
  wire [23:0] master_a;
  wire [19:0] cpu_ad;
  wire [15:0] cpu_d, wide_d, wide_irq;
  wire [7:0] narrow_d;
  wire [7:2] narrow_irq;
  wire [3:1] narrow_drq;

  // There is no coprocessor, so nobody asks the CPU for the bus, and WAIT does not wait.
  cpu8086 cpu (
      .clk(clk),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .reset(cpu_reset),
      .ready(ready),
      .intr(intr),
      .nmi(nmi),
      .test_n(1'b0),
      .rq_gt_n_i(2'b11),
      .ad_i(cpu_d),
      .ad_o(cpu_ad),
      .ad_oe(),
      .bhe_n(bhe_n),
      .s_n(s_n),
      .qs(),
      .lock_n(lock_n),
      .rq_gt_n_o(),
      .bus_oe()
  );

  at_board system (
      .clk(clk),
      .power_good(power_good),
      .ram_banks(ram_banks),
      .colour(colour),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .cpu_reset(cpu_reset),
      .ready(ready),
      .intr(intr),
      .nmi(nmi),
      .cpu_d(cpu_d),
      .s_n(s_n),
      .lock_n(lock_n),
      .bhe_n(bhe_n),
      .cpu_ad(cpu_ad),
      .cpu_a20(1'b0),
      .reset(reset),
      .a(a),
      .sbhe_n(sbhe_n),
      .d(d),
      .bale(),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .memr_n(memr_n),
      .memw_n(memw_n),
      .smemr_n(smemr_n),
      .smemw_n(smemw_n),
      .refresh_n(refresh_n),
      .aen(aen),
      .tc(tc),
      .dack_n(dack_n),
      .channel_d(wide_d & {8'hFF, narrow_d}),
      .irq(wide_irq | {8'd0, narrow_irq, 2'd0}),
      .drq({2'd0, drq5, 1'b0, narrow_drq, 1'b0}),
      .io_ch_rdy(io_ch_rdy),
      .io_ch_ck_n(io_ch_ck_n),
      .memcs16_n(memcs16_n),
      .iocs16_n(iocs16_n),
      .zero_ws_n(zero_ws_n),
      .master_n(master_n),
      .master_a(master_a),
      .master_sbhe_n(master_sbhe_n),
      .master_memr_n(master_memr_n),
      .master_memw_n(master_memw_n),
      .master_ior_n(1'b1),
      .master_iow_n(1'b1),
      .master_refresh_n(1'b1),
      .ras_n(ras_n),
      .cas_n(cas_n),
      .ma(ma),
      .we_n(we_n),
      .md_o(md_o),
      .md_low_i(md_low_i),
      .md_high_i(md_high_i),
      .rom_cs_n(rom_cs_n),
      .rom_d(rom_d),
      .kbd_clk_i(kbd_clk_i),
      .kbd_data_i(kbd_data_i),
      .kbd_clk_o(kbd_clk_o),
      .kbd_data_o(kbd_data_o),
      .aux_clk_i(aux_clk_i),
      .aux_data_i(aux_data_i),
      .aux_clk_o(aux_clk_o),
      .aux_data_o(aux_data_o),
      .step(step),
      .speaker(speaker),
      .set_clock(set_clock),
      .set_year(set_year),
      .set_month(set_month),
      .set_day(set_day),
      .set_weekday(set_weekday),
      .set_hour(set_hour),
      .set_minute(set_minute),
      .set_second(set_second)
  );

  prototype16 prototype16 (
      .clk(clk),
      .installed(has_prototype16),
      .reset_drv(reset),
      .a(a),
      .sbhe_n(sbhe_n),
      .aen(aen),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .memr_n(memr_n),
      .memw_n(memw_n),
      .refresh_n(refresh_n),
      .dack_n(dack_n),
      .tc(tc),
      .io_ch_rdy(io_ch_rdy),
      .d_i(d),
      .d_o(wide_d),
      .irq(wide_irq),
      .iocs16_n(iocs16_n),
      .memcs16_n(memcs16_n),
      .zero_ws_n(zero_ws_n),
      .io_ch_ck_n(io_ch_ck_n),
      .drq5(drq5),
      .master_n(master_n),
      .master_a(master_a),
      .master_sbhe_n(master_sbhe_n),
      .master_memr_n(master_memr_n),
      .master_memw_n(master_memw_n)
  );

  // The XT's cards have only the first of each slot's two connectors.
  slots #(
      .CGA_FONT_FILE(CGA_FONT_FILE),
      .MDA_FONT_FILE(MDA_FONT_FILE),
      .EXTERNAL_VRAM(EXTERNAL_VRAM),
      .HERCULES(HERCULES)
  ) slots (
      .clk(clk),
      .reset_drv(reset),
      .a(a[19:0]),
      .d(d[7:0]),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .memr_n(smemr_n),
      .memw_n(smemw_n),
      .aen(aen),
      .tc(tc),
      .dack_n(dack_n[3:0]),
      .channel_d(narrow_d),
      .io_ch_rdy(io_ch_rdy),
      .irq(narrow_irq),
      .drq(narrow_drq),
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
