// The Olivetti M24's motherboard and bus converter, with empty sockets for the CPU, the memories,
// the 8041 and the clock chip. docs/machines/m24.md has the block diagram.
`default_nettype none

module m24_board (
    input wire clk,
    input wire power_good,

    // Switches, and the bus converter's strap
    input wire [7:0] sw0,
    input wire [7:0] sw1,
    input wire       corrected,

    // The CPU's socket. It reads `d`.
    output wire        clk_rise,
    output wire        clk_fall,
    output wire        reset,
    output wire        ready,
    output wire        intr,
    output wire        nmi,
    input  wire [ 2:0] s_n,
    input  wire        lock_n,
    input  wire [19:0] cpu_ad,
    input  wire        cpu_bhe_n,

    // The 16-bit bus
    output wire [19:0] a,
    output wire        bhe_n,
    output wire [15:0] d,
    output wire        ior_n,
    output wire        iow_n,
    output wire        memr_n,
    output wire        memw_n,
    output wire        bus_ready,
    input  wire [15:0] bus_d,
    input  wire        ordy,
    input  wire        ch16_n,

    // A processor in a slot
    input  wire        ext_hrq,
    input  wire        ext_alt,
    output wire        ext_ack_n,
    input  wire [19:0] ext_a,
    input  wire        ext_bhe_n,
    input  wire [15:0] ext_d,
    input  wire        ext_ior_n,
    input  wire        ext_iow_n,
    input  wire        ext_memr_n,
    input  wire        ext_memw_n,

    // The 8-bit I/O channel, whose address is {a[19:1], ia0}. RESET DRV is `reset`.
    output wire       ia0,
    output wire [7:0] id,
    output wire       iior_n,
    output wire       iiow_n,
    output wire       imrd_n,
    output wire       imwr_n,
    output wire       aen,
    output wire       tc,
    output wire [3:0] dack_n,
    input  wire [7:0] channel_d,
    input  wire       io_ch_rdy,
    input  wire       io_ch_ck_n,
    input  wire [7:0] irq,         // from 1 up
    input  wire [3:0] drq,         // likewise

    // Memory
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

    // The sockets of the 8041 and the clock chip, and the speaker
    output wire kbc_cs_n,
    output wire kbd_hold_n,
    output wire step,
    output wire rtc_cs_n,
    output wire osc,
    output wire speaker
);
  localparam GATE2 = 0, PARITY_OFF = 4, CHANNEL_CHECK_OFF = 5, KBD_CLOCK = 6;  // in `control`

  wire pclk, pclk_rise, waiting, dma_ready, cpu_grant, cpu_wait, converter_ready;
  wire ale, den, dt_r, mrdc_n, amwc_n, iorc_n, aiowc_n, inta_n;
  wire hrq, adstb, eop_n, dma_memr_n, dma_memw_n, dma_ior_n, dma_iow_n;
  wire dma_cs_n, pic_cs_n, pit_cs_n, control_cs_n, pages_cs_n, nmi_cs_n;
  wire own_port, boot_rom, wide_memory;
  wire timer_rise, timer_fall, drq0, pic_int, parity_error, chck_n, channel_check;
  wire [2:0] timer_out;
  wire [4:0] fitted;
  wire [7:0] dma_a, dma_d, pic_d, pit_d, ports_d, control;
  wire unused = &{irq[0], drq[0], control[7], control[3:1]};

  // The buses. Every driver rests at all ones.
  assign {ior_n, iow_n, memr_n, memw_n} = {iorc_n, aiowc_n, mrdc_n, amwc_n} &
      {dma_ior_n, dma_iow_n, dma_memr_n, dma_memw_n} &
      (ext_ack_n ? 4'hF : {ext_ior_n, ext_iow_n, ext_memr_n, ext_memw_n});
  wire [15:0] master_d = (den && dt_r ? cpu_ad[15:0] : 16'hFFFF) & (ext_ack_n ? 16'hFFFF : ext_d);
  wire [15:0] wide_d = master_d & bus_d & {md_high_i[7:0], md_low_i[7:0]} &
      (boot_rom ? rom_d : 16'hFFFF);
  // The ROMs below the boot ROM belong to cards, and so are a byte wide.
  wire [7:0] card_rom_d = boot_rom ? 8'hFF : ia0 ? rom_d[15:8] : rom_d[7:0];
  wire [7:0] narrow_d = channel_d & dma_d & pic_d & pit_d & ports_d & card_rom_d;

  // The converter stays out of 16-bit memory cycles, and lets DMA and the bytes of the board's own
  // ports straight through.
  wire claimed = !ch16_n || (wide_memory && !(memr_n && memw_n));
  wire direct = aen || (own_port && !(ior_n && iow_n) && (a[0] || bhe_n));

  assign bus_ready = converter_ready && ordy;
  assign tc = !eop_n;
  assign rom_cs_n = aen || memr_n || a[19:18] != 2'b11;
  assign kbc_cs_n = control_cs_n || a[1] || ia0;
  assign kbd_hold_n = control[KBD_CLOCK];

  clock8284 clock8284 (
      .clk(clk),
      .f_c(1'b0),
      .efi(1'b0),
      .csync(1'b0),
      .res_n(power_good),
      .async_n(1'b0),
      .rdy1(!cpu_wait),
      .aen1_n(waiting),
      .rdy2(1'b0),
      .aen2_n(1'b1),
      .cpu_clk(),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .pclk(pclk),
      .pclk_rise(pclk_rise),
      .ready(ready),
      .reset(reset)
  );

  bus8288 bus8288 (
      .clk(clk),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .s_n(s_n),
      .aen_n(!cpu_grant),
      .cen(cpu_grant),
      .iob(1'b0),
      .ale(ale),
      .dt_r(dt_r),
      .den(den),
      .mce_pden(),
      .mrdc_n(mrdc_n),
      .mwtc_n(),
      .amwc_n(amwc_n),
      .iorc_n(iorc_n),
      .iowc_n(),
      .aiowc_n(aiowc_n),
      .inta_n(inta_n)
  );

  bus_arbiter arbiter (
      .clk(clk),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .reset(reset),
      .s_n(s_n[1:0]),
      .lock_n(lock_n),
      .dma_hrq(hrq),
      .ext_hrq(ext_hrq),
      .alt(ext_alt),
      .cpu_grant(cpu_grant),
      .cpu_wait(cpu_wait),
      .dma_hlda(aen),
      .ext_ack_n(ext_ack_n)
  );

  m24_address_bus address_bus (
      .clk(clk),
      .ale(ale),
      .cpu_ad(cpu_ad),
      .cpu_bhe_n(cpu_bhe_n),
      .aen(aen),
      .adstb(adstb),
      .dma_d(dma_d),
      .dma_a(dma_a),
      .dack2_n(dack_n[2]),
      .dack3_n(dack_n[3]),
      .ext_ack_n(ext_ack_n),
      .ext_a(ext_a),
      .ext_bhe_n(ext_bhe_n),
      .page_write_n(pages_cs_n || iiow_n),
      .page_a({a[1], ia0}),
      .d(id[3:0]),
      .a(a),
      .bhe_n(bhe_n)
  );

  m24_banks banks (
      .switches(sw0[3:0]),
      .fitted(fitted),
      .on_motherboard()
  );

  m24_decoder decoder (
      .a(a),
      .aen(aen),
      .fitted(fitted),
      .dma_cs_n(dma_cs_n),
      .pic_cs_n(pic_cs_n),
      .pit_cs_n(pit_cs_n),
      .control_cs_n(control_cs_n),
      .rtc_cs_n(rtc_cs_n),
      .pages_cs_n(pages_cs_n),
      .nmi_cs_n(nmi_cs_n),
      .own_port(own_port),
      .boot_rom(boot_rom),
      .wide_memory(wide_memory)
  );

  bus_converter converter (
      .clk(clk),
      .clk_fall(clk_fall),
      .corrected(corrected),
      .a0(a[0]),
      .bhe_n(bhe_n),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .memr_n(memr_n),
      .memw_n(memw_n),
      .ch16_n(!claimed),
      .direct(direct),
      .wide_d(wide_d),
      .d(d),
      .ordy(converter_ready),
      .ia0(ia0),
      .iior_n(iior_n),
      .iiow_n(iiow_n),
      .imrd_n(imrd_n),
      .imwr_n(imwr_n),
      .narrow_d(narrow_d),
      .id(id),
      .irdy(io_ch_rdy)
  );

  m24_wait_logic wait_logic (
      .clk(clk),
      .clk_rise(clk_rise),
      .load(ale || cpu_wait),
      .s_n(s_n),
      .a(a),
      .dma_rise(pclk_rise),
      .adstb(adstb),
      .ordy(bus_ready),
      .irdy(io_ch_rdy),
      .waiting(waiting),
      .dma_ready(dma_ready)
  );

  m24_memory_control memory (
      .clk(clk),
      .switches(sw0[3:0]),
      .a(a),
      .bhe_n(bhe_n),
      .d(d),
      .memr_n(memr_n),
      .memw_n(memw_n),
      .dack0_n(dack_n[0]),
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
      .check_n(control[PARITY_OFF]),
      .parity_error(parity_error),
      .chck_n(chck_n)
  );

  // It runs on the 4 MHz clock.
  dma8237 dma8237 (
      .clk(clk),
      .clk_rise(pclk_rise),
      .clk_fall(clk_fall && pclk),
      .reset(reset),
      .cs_n(dma_cs_n),
      .rd_n(iior_n),
      .wr_n(iiow_n),
      .a({a[3:1], ia0}),
      .d_i(id),
      .d_o(dma_d),
      .d_oe(),
      .ready(dma_ready),
      .hlda(aen),
      .dreq({drq[3:1], drq0}),
      .eop_n_i(1'b1),
      .a_o(dma_a),
      .a_oe(),
      .hrq(hrq),
      .dack(dack_n),
      .aen(),
      .adstb(adstb),
      .memr_n(dma_memr_n),
      .memw_n(dma_memw_n),
      .ior_n_o(dma_ior_n),
      .iow_n_o(dma_iow_n),
      .eop_n_o(eop_n)
  );

  pic8259 pic8259 (
      .clk(clk),
      .cs_n(pic_cs_n),
      .rd_n(iior_n),
      .wr_n(iiow_n),
      .a(ia0),
      .d_i(id),
      .d_o(pic_d),
      .d_oe(),
      .inta_n(inta_n),
      .ir({irq[7:1], timer_out[0]}),
      .cas_i(3'd0),
      .sp_n_i(1'b1),
      .intr(pic_int),
      .cas_o(),
      .cas_oe(),
      .en_n()
  );

  m24_timer_logic timer_logic (
      .clk(clk),
      .clk_rise(clk_rise),
      .out1(timer_out[1]),
      .dack0_n(dack_n[0]),
      .timer_rise(timer_rise),
      .timer_fall(timer_fall),
      .step(step),
      .osc(osc),
      .drq0(drq0)
  );

  pit8253 pit8253 (
      .clk(clk),
      .cs_n(pit_cs_n),
      .rd_n(iior_n),
      .wr_n(iiow_n),
      .a({a[1], ia0}),
      .d_i(id),
      .d_o(pit_d),
      .d_oe(),
      .clk_rise({3{timer_rise}}),
      .clk_fall({3{timer_fall}}),
      .gate({control[GATE2], 2'b11}),
      .out(timer_out)
  );

  m24_ports ports (
      .clk(clk),
      .reset(reset),
      .cs_n(control_cs_n),
      .rd_n(iior_n),
      .wr_n(iiow_n),
      .a({a[2:1], ia0}),
      .d_i(id),
      .d_o(ports_d),
      .d_oe(),
      .sw0(sw0),
      .sw1(sw1),
      .out2(timer_out[2]),
      .channel_check(channel_check),
      .parity_error(parity_error),
      .control(control),
      .speaker(speaker)
  );

  interrupt_logic interrupts (
      .clk(clk),
      .clk_rise(clk_rise),
      .reset(reset),
      .mask_write_n(nmi_cs_n || iiow_n),
      .d7(id[7]),
      .parity_error(parity_error),
      .io_ch_ck_n(io_ch_ck_n && chck_n),
      .check_n(control[CHANNEL_CHECK_OFF]),
      .pic_int(pic_int),
      .channel_check(channel_check),
      .nmi(nmi),
      .intr(intr)
  );
endmodule
