// The system board of the AT, made for an 8086, with empty sockets for the CPU, the DRAM and the
// ROM. docs/machines/at.md has the block diagram.
`default_nettype none

module at_board (
    input wire       clk,
    input wire       power_good,
    input wire [3:0] ram_banks,
    input wire       colour,

    // The CPU's socket
    output wire        clk_rise,
    output wire        clk_fall,
    output wire        cpu_reset,
    output wire        ready,
    output wire        intr,
    output wire        nmi,
    output wire [15:0] cpu_d,
    input  wire [ 2:0] s_n,
    input  wire        lock_n,
    input  wire        bhe_n,
    input  wire [19:0] cpu_ad,
    input  wire        cpu_a20,

    // The I/O channel. RESET DRV is `reset`.
    output wire        reset,
    output wire [23:0] a,
    output wire        sbhe_n,
    output wire [15:0] d,
    output wire        bale,
    output wire        ior_n,
    output wire        iow_n,
    output wire        memr_n,
    output wire        memw_n,
    output wire        smemr_n,
    output wire        smemw_n,
    output wire        refresh_n,
    output wire        aen,
    output wire        tc,
    output wire [ 7:0] dack_n,
    input  wire [15:0] channel_d,
    input  wire [15:0] irq,
    input  wire [ 7:0] drq,
    input  wire        io_ch_rdy,
    input  wire        io_ch_ck_n,
    input  wire        memcs16_n,
    input  wire        iocs16_n,
    input  wire        zero_ws_n,

    // A card that has the bus
    input wire        master_n,
    input wire [23:0] master_a,
    input wire        master_sbhe_n,
    input wire        master_ior_n,
    input wire        master_iow_n,
    input wire        master_memr_n,
    input wire        master_memw_n,
    input wire        master_refresh_n,

    // Memory. Each of the first five is {high lane, low lane}.
    output wire [19:0] ras_n,
    output wire [19:0] cas_n,
    output wire [15:0] ma,
    output wire [ 1:0] we_n,
    output wire [17:0] md_o,
    input  wire [ 8:0] md_low_i,
    input  wire [ 8:0] md_high_i,
    output wire        rom_cs_n,
    input  wire [15:0] rom_d,

    // Connectors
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
    input wire [ 7:0] set_second
);
  localparam MEMR = 0, MEMW = 1, IOR = 2, IOW = 3;  // in a set of commands
  localparam GATE2 = 0, PARITY_OFF = 2, CHANNEL_CHECK_OFF = 3;  // in port_b
  localparam [3:0] LANE_BANKS = 5;

  wire pclk_rise, timer_rise, timer_fall, osc;
  wire ale, den, dt_r, inta_n, waited, dma_ready, cpu_ready, pause, second_half;
  wire hold, holda, held, dma_hlda, refresh_request, refresh_memr_n, refresh_detect;
  wire dma1_hrq, dma1_adstb, dma1_eop_n, dma2_hrq, dma2_adstb, dma2_eop_n, dma2_aen;
  wire dma1_cs_n, dma2_cs_n, pic1_cs_n, pic2_cs_n, pit_cs_n, kbc_cs_n, port_b_cs_n, rtc_cs_n;
  wire pages_cs_n, in_ram, in_rom;
  wire pic1_int, pic2_int, irq1, irq8_n, irq12, channel_check, a20_gate, kbc_reset_n;
  wire [1:0] parity_errors;
  wire [2:0] timer_out, cascade;
  wire [3:0] cpu_n, dma1_n, dma2_n, port_b;
  wire [7:0] dma1_a, dma2_a, page, row;
  wire [7:0] dma1_d, dma2_d, pic1_d, pic2_d, pit_d, kbc_d, port_b_d, rtc_d, pages_d;
  wire unused_requests = &{irq[13], irq[8], irq[1:0], drq[4]};

  wire pclk_fall = clk_fall && !pclk_rise;
  assign cpu_reset = reset || !kbc_reset_n;

  // The commands. Every driver rests high.
  wire [3:0] master_commands_n = {master_iow_n, master_ior_n, master_memw_n, master_memr_n};
  assign {iow_n, ior_n, memw_n, memr_n} =
      (cpu_n | {4{pause}}) & dma1_n & dma2_n & master_commands_n & {3'b111, refresh_memr_n};
  assign {smemw_n, smemr_n} = a[23:20] == 4'd0 ? {memw_n, memr_n} : 2'b11;
  assign bale = ale || held;
  assign aen = held && (master_n || !refresh_n);
  assign tc = !dma1_eop_n || !dma2_eop_n;

  // What is addressed, and how wide it is
  wire memory = !memr_n || !memw_n;
  wire port = !ior_n || !iow_n;
  wire board_memory = memory && (in_ram || in_rom);
  wire wide = memory ? board_memory || !memcs16_n : port && !iocs16_n;
  assign rom_cs_n = memr_n || !refresh_n || !in_rom;

  // A lane holds every other byte, but refresh counts its rows one by one.
  wire [19:0] dram_a = refresh_n ? a[20:1] : a[19:0];
  wire [1:0] lane_n = !refresh_n ? 2'b00 : in_ram ? {sbhe_n, a[0]} : 2'b11;

  // The data bus. AEN parts the board's chips from it.
  wire [7:0] chips_d =
      dma1_d & dma2_d & pic1_d & pic2_d & pit_d & kbc_d & port_b_d & rtc_d & pages_d;
  wire [15:0] drivers = channel_d & {md_high_i[7:0], md_low_i[7:0]} & rom_d &
      (den && dt_r ? cpu_ad[15:0] : 16'hFFFF) & {8'hFF, aen ? 8'hFF : chips_d};

  // ---- Clocks, and the CPU's cycles

  clock8284 clock8284 (
      .clk(clk),
      .f_c(1'b0),
      .efi(1'b0),
      .csync(1'b0),
      .res_n(power_good),
      .async_n(1'b1),
      .rdy1(cpu_ready),
      .aen1_n(held),
      .rdy2(1'b0),
      .aen2_n(1'b1),
      .cpu_clk(),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .pclk(),
      .pclk_rise(pclk_rise),
      .ready(ready),
      .reset(reset)
  );

  at_crystals at_crystals (
      .clk(clk),
      .step(step),
      .osc(osc)
  );

  bus8288 bus8288 (
      .clk(clk),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .s_n(s_n),
      .aen_n(held),
      .cen(!held),
      .iob(1'b0),
      .ale(ale),
      .dt_r(dt_r),
      .den(den),
      .mce_pden(),
      .mrdc_n(cpu_n[MEMR]),
      .mwtc_n(),
      .amwc_n(cpu_n[MEMW]),
      .iorc_n(cpu_n[IOR]),
      .iowc_n(),
      .aiowc_n(cpu_n[IOW]),
      .inta_n(inta_n)
  );

  at_waits at_waits (
      .clk(clk),
      .command(memory || port || !inta_n),
      .memory(memory),
      .board_memory(board_memory),
      .wide(wide),
      .zero_ws_n(zero_ws_n),
      .io_ch_rdy(io_ch_rdy),
      .ready(waited),
      .dma_ready(dma_ready)
  );

  at_steering at_steering (
      .clk(clk),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .cpu_command(cpu_n != 4'hF),
      .a0(a[0]),
      .sbhe_n(sbhe_n),
      .aen(aen),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .memr_n(memr_n),
      .memw_n(memw_n),
      .wide(wide),
      .ready(waited),
      .drivers(drivers),
      .d(d),
      .cpu_d(cpu_d),
      .cpu_ready(cpu_ready),
      .pause(pause),
      .second_half(second_half)
  );

  at_address at_address (
      .clk(clk),
      .ale(ale),
      .cpu_ad(cpu_ad),
      .bhe_n(bhe_n),
      .cpu_a20(cpu_a20),
      .a20_gate(a20_gate),
      .second_half(second_half),
      .held(held),
      .page(page),
      .refresh_n(refresh_n),
      .row(row),
      .master_n(master_n),
      .master_a(master_a),
      .master_sbhe_n(master_sbhe_n),
      .dma1_adstb(dma1_adstb),
      .dma1_d(dma1_d),
      .dma1_a(dma1_a),
      .dma2_aen(dma2_aen),
      .dma2_adstb(dma2_adstb),
      .dma2_d(dma2_d),
      .dma2_a(dma2_a),
      .a(a),
      .sbhe_n(sbhe_n)
  );

  at_decoder at_decoder (
      .a(a),
      .aen(aen),
      .banks(ram_banks),
      .dma1_cs_n(dma1_cs_n),
      .pic1_cs_n(pic1_cs_n),
      .pit_cs_n(pit_cs_n),
      .kbc_cs_n(kbc_cs_n),
      .port_b_cs_n(port_b_cs_n),
      .rtc_cs_n(rtc_cs_n),
      .pages_cs_n(pages_cs_n),
      .pic2_cs_n(pic2_cs_n),
      .dma2_cs_n(dma2_cs_n),
      .ram(in_ram),
      .rom(in_rom)
  );

  dram_control dram_low (
      .clk(clk),
      .banks(LANE_BANKS),
      .a(dram_a),
      .d(d[7:0]),
      .memr_n(memr_n || lane_n[0]),
      .memw_n(memw_n || lane_n[0]),
      .dack0_n(refresh_n),
      .ras_n(ras_n[9:0]),
      .cas_n(cas_n[9:0]),
      .ma(ma[7:0]),
      .we_n(we_n[0]),
      .md_o(md_o[8:0]),
      .md_i(md_low_i),
      .check_n(port_b[PARITY_OFF]),
      .parity_error(parity_errors[0])
  );

  dram_control dram_high (
      .clk(clk),
      .banks(LANE_BANKS),
      .a(dram_a),
      .d(d[15:8]),
      .memr_n(memr_n || lane_n[1]),
      .memw_n(memw_n || lane_n[1]),
      .dack0_n(refresh_n),
      .ras_n(ras_n[19:10]),
      .cas_n(cas_n[19:10]),
      .ma(ma[15:8]),
      .we_n(we_n[1]),
      .md_o(md_o[17:9]),
      .md_i(md_high_i),
      .check_n(port_b[PARITY_OFF]),
      .parity_error(parity_errors[1])
  );

  // ---- Refresh and DMA

  dma_hold dma_hold (
      .clk(clk),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .reset(reset),
      .hrq(hold),
      .s_n(s_n[1:0]),
      .lock_n(lock_n),
      .holda(holda),
      .aen(held),
      .dma_wait()
  );

  at_arbiter at_arbiter (
      .clk(clk),
      .clk_fall(clk_fall),
      .reset(reset),
      .dma_hrq(dma2_hrq),
      .refresh_request(refresh_request),
      .refresh_n(refresh_n),
      .held(held && holda),
      .hold(hold),
      .dma_hlda(dma_hlda)
  );

  at_refresh at_refresh (
      .clk(clk),
      .clk_fall(clk_fall),
      .reset(reset),
      .request(refresh_request),
      .granted(held && holda && !dma_hlda),
      .master_n(master_n || !held),
      .refresh_n_i(master_refresh_n),
      .io_ch_rdy(io_ch_rdy),
      .refresh_n(refresh_n),
      .memr_n(refresh_memr_n),
      .row(row),
      .detect(refresh_detect)
  );

  at_pages at_pages (
      .clk(clk),
      .cs_n(pages_cs_n),
      .rd_n(ior_n),
      .wr_n(iow_n),
      .a(a[3:0]),
      .d_i(d[7:0]),
      .d_o(pages_d),
      .d_oe(),
      .dack_n(dack_n),
      .refresh_n(refresh_n),
      .page(page)
  );

  // The first 8237 gets the bus through channel 4 of the second.
  dma8237 dma1 (
      .clk(clk),
      .clk_rise(pclk_rise),
      .clk_fall(pclk_fall),
      .reset(reset),
      .cs_n(dma1_cs_n),
      .rd_n(ior_n),
      .wr_n(iow_n),
      .a(a[3:0]),
      .d_i(d[7:0]),
      .d_o(dma1_d),
      .d_oe(),
      .dreq(drq[3:0]),
      .dack(dack_n[3:0]),
      .hrq(dma1_hrq),
      .hlda(!dack_n[4]),
      .a_o(dma1_a),
      .a_oe(),
      .aen(),
      .adstb(dma1_adstb),
      .memr_n(dma1_n[MEMR]),
      .memw_n(dma1_n[MEMW]),
      .ior_n_o(dma1_n[IOR]),
      .iow_n_o(dma1_n[IOW]),
      .ready(dma_ready),
      .eop_n_i(1'b1),
      .eop_n_o(dma1_eop_n)
  );

  dma8237 dma2 (
      .clk(clk),
      .clk_rise(pclk_rise),
      .clk_fall(pclk_fall),
      .reset(reset),
      .cs_n(dma2_cs_n),
      .rd_n(ior_n),
      .wr_n(iow_n),
      .a(a[4:1]),
      .d_i(d[7:0]),
      .d_o(dma2_d),
      .d_oe(),
      .dreq({drq[7:5], dma1_hrq}),
      .dack(dack_n[7:4]),
      .hrq(dma2_hrq),
      .hlda(dma_hlda),
      .a_o(dma2_a),
      .a_oe(),
      .aen(dma2_aen),
      .adstb(dma2_adstb),
      .memr_n(dma2_n[MEMR]),
      .memw_n(dma2_n[MEMW]),
      .ior_n_o(dma2_n[IOR]),
      .iow_n_o(dma2_n[IOW]),
      .ready(dma_ready),
      .eop_n_i(1'b1),
      .eop_n_o(dma2_eop_n)
  );

  // ---- Interrupts

  pic8259 pic1 (
      .clk(clk),
      .cs_n(pic1_cs_n),
      .rd_n(ior_n),
      .wr_n(iow_n),
      .a(a[0]),
      .d_i(d[7:0]),
      .d_o(pic1_d),
      .d_oe(),
      .ir({irq[7:3], pic2_int, irq1, timer_out[0]}),
      .intr(pic1_int),
      .inta_n(inta_n),
      .cas_i(3'd0),
      .cas_o(cascade),
      .cas_oe(),
      .sp_n_i(1'b1),
      .en_n()
  );

  // The XT's IRQ2 is the contact that the AT calls IRQ9. IRQ13 would be the coprocessor's.
  pic8259 pic2 (
      .clk(clk),
      .cs_n(pic2_cs_n),
      .rd_n(ior_n),
      .wr_n(iow_n),
      .a(a[0]),
      .d_i(d[7:0]),
      .d_o(pic2_d),
      .d_oe(),
      .ir({irq[15:14], 1'b0, irq[12] || irq12, irq[11:10], irq[9] || irq[2], !irq8_n}),
      .intr(pic2_int),
      .inta_n(inta_n),
      .cas_i(cascade),
      .cas_o(),
      .cas_oe(),
      .sp_n_i(1'b0),
      .en_n()
  );

  // The NMI mask is bit 7 of the clock chip's address port, and a 1 there shuts NMI out.
  interrupt_logic interrupt_logic (
      .clk(clk),
      .clk_rise(clk_rise),
      .reset(reset),
      .mask_write_n(rtc_cs_n || a[0] || iow_n),
      .d7(!d[7]),
      .parity_error(|parity_errors),
      .io_ch_ck_n(io_ch_ck_n),
      .check_n(port_b[CHANNEL_CHECK_OFF]),
      .pic_int(pic1_int),
      .channel_check(channel_check),
      .nmi(nmi),
      .intr(intr)
  );

  // ---- The timer, port B, the keyboard controller and the clock

  timer_logic timer_logic (
      .clk(clk),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .pclk_rise(pclk_rise),
      .reset(reset),
      .out1(timer_out[1]),
      .dack0_n(refresh_n),
      .timer_clk(),
      .timer_rise(timer_rise),
      .timer_fall(timer_fall),
      .drq0(refresh_request)
  );

  pit8254 pit8254 (
      .clk(clk),
      .cs_n(pit_cs_n),
      .rd_n(ior_n),
      .wr_n(iow_n),
      .a(a[1:0]),
      .d_i(d[7:0]),
      .d_o(pit_d),
      .d_oe(),
      .clk_rise({3{timer_rise}}),
      .clk_fall({3{timer_fall}}),
      .gate({port_b[GATE2], 2'b11}),
      .out(timer_out)
  );

  at_port_b at_port_b (
      .clk(clk),
      .reset(reset),
      .cs_n(port_b_cs_n),
      .rd_n(ior_n),
      .wr_n(iow_n),
      .d_i(d[3:0]),
      .d_o(port_b_d),
      .d_oe(),
      .refresh_detect(refresh_detect),
      .out2(timer_out[2]),
      .channel_check(channel_check),
      .parity_error(|parity_errors),
      .control(port_b),
      .speaker(speaker)
  );

  kbc8042 kbc8042 (
      .clk(clk),
      .reset_n(!reset),
      .step(step),
      .cs_n(kbc_cs_n),
      .rd_n(ior_n),
      .wr_n(iow_n),
      .a(a[2]),
      .d_i(d[7:0]),
      .d_o(kbc_d),
      .d_oe(),
      .switches({1'b1, colour, 4'b1111}),
      .irq1(irq1),
      .irq12(irq12),
      .a20(a20_gate),
      .cpu_reset_n(kbc_reset_n),
      .kbd_clk_i(kbd_clk_i),
      .kbd_data_i(kbd_data_i),
      .kbd_clk_o(kbd_clk_o),
      .kbd_data_o(kbd_data_o),
      .aux_clk_i(aux_clk_i),
      .aux_data_i(aux_data_i),
      .aux_clk_o(aux_clk_o),
      .aux_data_o(aux_data_o)
  );

  rtc146818 rtc146818 (
      .clk(clk),
      .reset_n(!reset),
      .ps(1'b1),
      .osc(osc),
      .cs_n(rtc_cs_n),
      .rd_n(ior_n),
      .wr_n(iow_n),
      .a(a[0]),
      .d_i(d[7:0]),
      .d_o(rtc_d),
      .d_oe(),
      .irq_n(irq8_n),
      .sqw(),
      .set_clock(set_clock),
      .set_year(set_year),
      .set_month(set_month),
      .set_day(set_day),
      .set_weekday(set_weekday),
      .set_hour(set_hour),
      .set_minute(set_minute),
      .set_second(set_second)
  );
endmodule
