// The whole Olivetti M24 but for its memory chips: CPU, motherboard, bus converter, display, keyboard,
// clock and cards. This is what goes on an FPGA, and what m24.v runs in lockstep. clk is 24 MHz.
`default_nettype none

module m24_core #(
    parameter FONT_FILE = "",  // the display's
    parameter MDA_FONT_FILE = "",
    parameter [0:0] HERCULES = 1'b1  // room for the Hercules card's 64 KB
) (
    input wire       clk,
    input wire       power_good,
    input wire [7:0] sw0,
    input wire [7:0] sw1,
    input wire       corrected,

    // The 16-bit bus, for memories that take a whole address
    output wire        reset,
    output wire [19:0] a,
    output wire        bhe_n,
    output wire [15:0] d,
    output wire        memr_n,
    output wire        memw_n,
    output wire [ 3:0] dack_n,

    // The 8-bit I/O channel, for whoever wants to watch
    output wire [19:0] ia,
    output wire [ 7:0] id,
    output wire        iior_n,
    output wire        iiow_n,
    output wire        aen,

    // Memory, in two lanes. md_low_i, md_high_i and rom_d rest at all ones. Read data is due in a
    // command's sixth tick, and must stay for the tick after its end.
    output wire [ 4:0] ras_low_n,
    output wire [ 4:0] ras_high_n,
    output wire [ 4:0] cas_low_n,
    output wire [ 4:0] cas_high_n,
    output wire [ 7:0] ma,
    output wire        we_n,
    output wire [ 8:0] md_low_o,
    output wire [ 8:0] md_high_o,
    input  wire [ 8:0] md_low_i,
    input  wire [ 8:0] md_high_i,
    output wire        rom_cs_n,
    input  wire [15:0] rom_d,

    // Keys, as scan codes; the keyboard's lamps; sound
    input  wire       key_valid,
    input  wire [7:0] key_code,
    output wire       key_ready,
    output wire [1:0] kbd_leds,
    output wire       speaker,

    // The mouse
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

    // The display
    input  wire       pen_strobe,
    input  wire       pen_switch,
    output wire [3:0] rgbi,
    output wire       hsync,
    output wire       vsync,

    `include "connector_ports.vh"
);
  localparam integer TICK_HZ = 24000000;

  wire clk_rise, clk_fall, ready, intr, nmi, lock_n, cpu_bhe_n;
  wire imrd_n, imwr_n, ia0, tc, io_ch_rdy, display_ready;
  wire kbc_cs_n, kbd_hold_n, step, rtc_cs_n, osc;
  wire [2:0] s_n;
  wire [19:0] cpu_ad;
  wire [15:0] display_word;
  wire [7:0] slots_d, display_d, kbc_d, rtc_d;
  wire obf;
  wire [7:2] irq;
  wire [3:1] drq;

  assign ia = {a[19:1], ia0};

  // The 8041 alone drives the cable's clock; both ends of its data line are open collectors.
  wire kbd_clk, kbc_data, keyboard_data;
  wire kbd_data = kbc_data && keyboard_data;

  // The 8087's socket is empty, so nobody asks for the bus, and WAIT does not wait.
  cpu8086 cpu (
      .clk(clk),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .reset(reset),
      .ready(ready),
      .intr(intr),
      .nmi(nmi),
      .test_n(1'b0),
      .rq_gt_n_i(2'b11),
      .ad_i(d),
      .ad_o(cpu_ad),
      .ad_oe(),
      .bhe_n(cpu_bhe_n),
      .s_n(s_n),
      .qs(),
      .lock_n(lock_n),
      .rq_gt_n_o(),
      .bus_oe()
  );

  m24_board system (
      .clk(clk),
      .power_good(power_good),
      .sw0(sw0),
      .sw1(sw1),
      .corrected(corrected),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .reset(reset),
      .ready(ready),
      .intr(intr),
      .nmi(nmi),
      .s_n(s_n),
      .lock_n(lock_n),
      .cpu_ad(cpu_ad),
      .cpu_bhe_n(cpu_bhe_n),
      .a(a),
      .bhe_n(bhe_n),
      .d(d),
      .ior_n(),
      .iow_n(),
      .memr_n(memr_n),
      .memw_n(memw_n),
      .bus_ready(),
      .bus_d(display_word),
      .ordy(display_ready),
      .ch16_n(1'b1),
      .ext_hrq(1'b0),
      .ext_alt(1'b0),
      .ext_ack_n(),
      .ext_a(20'd0),
      .ext_bhe_n(1'b1),
      .ext_d(16'hFFFF),
      .ext_ior_n(1'b1),
      .ext_iow_n(1'b1),
      .ext_memr_n(1'b1),
      .ext_memw_n(1'b1),
      .ia0(ia0),
      .id(id),
      .iior_n(iior_n),
      .iiow_n(iiow_n),
      .imrd_n(imrd_n),
      .imwr_n(imwr_n),
      .aen(aen),
      .tc(tc),
      .dack_n(dack_n),
      .channel_d(slots_d & display_d & kbc_d & rtc_d),
      .io_ch_rdy(io_ch_rdy),
      .io_ch_ck_n(1'b1),
      .irq({irq, obf, 1'b0}),
      .drq({drq, 1'b0}),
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
      .kbc_cs_n(kbc_cs_n),
      .kbd_hold_n(kbd_hold_n),
      .step(step),
      .rtc_cs_n(rtc_cs_n),
      .osc(osc),
      .speaker(speaker)
  );

  kbc8041 kbc (
      .clk(clk),
      .reset_n(!reset),
      .cs_n(kbc_cs_n),
      .rd_n(iior_n),
      .wr_n(iiow_n),
      .a(ia[2]),
      .d_i(id),
      .d_o(kbc_d),
      .d_oe(),
      .obf(obf),
      .step(step),
      .hold_n(kbd_hold_n),
      .kbd_clk_o(kbd_clk),
      .kbd_data_o(kbc_data),
      .kbd_data_i(kbd_data)
  );

  m24_keyboard keyboard (
      .clk(clk),
      .step(step),
      .kbd_clk_i(kbd_clk),
      .kbd_data_i(kbd_data),
      .kbd_data_o(keyboard_data),
      .key_valid(key_valid),
      .key_code(key_code),
      .key_ready(key_ready),
      .buffered(),
      .leds(kbd_leds),
      .mouse_moved(mouse_moved),
      .mouse_dx(mouse_dx),
      .mouse_dy(mouse_dy),
      .mouse_buttons(mouse_buttons)
  );

  rtc58174 rtc (
      .clk(clk),
      .osc(osc),
      .cs_n(rtc_cs_n),
      .rd_n(iior_n),
      .wr_n(iiow_n),
      .a(ia[3:0]),
      .d_i(id),
      .d_o(rtc_d),
      .d_oe(),
      .int_n(),
      .set_clock(set_clock),
      .set_year(set_year),
      .set_month(set_month),
      .set_day(set_day),
      .set_weekday(set_weekday),
      .set_hour(set_hour),
      .set_minute(set_minute),
      .set_second(set_second)
  );

  m24_display #(
      .FONT_FILE(FONT_FILE)
  ) display (
      .clk(clk),
      .reset_drv(reset),
      .a(ia[9:0]),
      .aen(aen),
      .ior_n(iior_n),
      .iow_n(iiow_n),
      .d_i(id),
      .d_o(display_d),
      .d_oe(),
      .mem_a(a),
      .mem_bhe_n(bhe_n),
      .mem_rd_n(memr_n),
      .mem_wr_n(memw_n),
      .mem_d_i(d),
      .mem_d_o(display_word),
      .ready(display_ready),
      .mono_monitor(1'b0),
      .pen_strobe(pen_strobe),
      .pen_switch(pen_switch),
      .rgbi(rgbi),
      .hsync(hsync),
      .vsync(vsync)
  );

  // A CGA would clash with the display.
  slots #(
      .MDA_FONT_FILE(MDA_FONT_FILE),
      .HERCULES(HERCULES),
      .TICK_HZ(TICK_HZ)
  ) slots (
      .clk(clk),
      .reset_drv(reset),
      .a(ia),
      .d(id),
      .ior_n(iior_n),
      .iow_n(iiow_n),
      .memr_n(imrd_n),
      .memw_n(imwr_n),
      .aen(aen),
      .tc(tc),
      .dack_n(dack_n),
      .channel_d(slots_d),
      .io_ch_rdy(io_ch_rdy),
      .irq(irq),
      .drq(drq),
      .has_cga(1'b0),
      .pen_strobe(1'b0),
      .pen_switch(1'b0),
      .cga_rgbi(),
      .cga_hsync(),
      .cga_vsync(),
      .cga_burst(),
      .cga_chroma(),
      .vram_a(),
      .vram_read(),
      .vram_write(),
      .vram_q(8'd0),
      `include "connector_wiring.vh"
  );
endmodule
