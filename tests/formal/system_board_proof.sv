// The rules of the system board, under any program and any cards that keep the bus's own rules.
//   SAFETY    one driver on each bus; no CPU command under AEN; RAS before CAS
//   PROGRESS  READY always returns; refresh is never starved
`default_nettype none

module system_board_proof (
    input wire        clk,
    input wire [ 2:0] wish,
    input wire        lock_n,
    input wire [19:0] cpu_ad,
    input wire [ 7:0] channel_d,
    input wire        io_ch_rdy,
    input wire [ 7:2] irq,
    input wire [ 3:1] drq
);
  wire clk_rise, clk_fall, reset, ready, den, dt_r, aen, ior_n, iow_n, memr_n, memw_n, we_n, rom_cs_n;
  wire [2:0] s_n, cycle, t;
  wire [3:0] dack_n;
  wire [9:0] ras_n, cas_n;
  wire [19:0] a;

  cpu_bus cpu (
      .clk(clk),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .reset(reset),
      .ready(ready),
      .wish(wish),
      .s_n(s_n),
      .cycle(cycle),
      .t(t)
  );

  system_board dut (
      .clk(clk),
      .power_good(1'b1),
      .is_5160(1'b1),
      .ram_banks(4'd10),
      .sw1(8'd0),
      .sw2(8'd0),
      .clk_rise(clk_rise),
      .clk_fall(clk_fall),
      .reset(reset),
      .ready(ready),
      .den(den),
      .dt_r(dt_r),
      .s_n(s_n),
      .lock_n(lock_n),
      .cpu_ad(cpu_ad),
      .a(a),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .memr_n(memr_n),
      .memw_n(memw_n),
      .aen(aen),
      .dack_n(dack_n),
      .channel_d(channel_d),
      .io_ch_rdy(io_ch_rdy),
      .io_ch_ck_n(1'b1),
      .irq(irq),
      .drq(drq),
      .ras_n(ras_n),
      .cas_n(cas_n),
      .we_n(we_n),
      .md_i(9'h1FF),
      .rom_cs_n(rom_cs_n),
      .rom_d(8'hFF),
      .kbd_clk_i(1'b1),
      .kbd_data_i(1'b1),
      .cassette_in(1'b0)
  );

  // The timer, and the 8237's addresses and counts, only make the proofs slow.
  // free dut.timer_out
  // free dut.dma8237.address
  // free dut.dma8237.count
  // free dut.d

`ifdef SAFETY
  wire \peek.dma8237.d_oe ;
  wire \peek.pic8259.d_oe ;
  wire \peek.pit8253.d_oe ;
  wire \peek.ppi8255.d_oe ;
  wire \peek.dma8237.a_oe ;
  wire \peek.mrdc_n ;
  wire \peek.amwc_n ;
  wire \peek.iorc_n ;
  wire \peek.aiowc_n ;
  wire \peek.inta_n ;
  wire \peek.dma_memr_n ;
  wire \peek.dma_memw_n ;
  wire \peek.dma_ior_n ;
  wire \peek.dma_iow_n ;
  wire [4:0] cpu_commands = ~{\peek.mrdc_n , \peek.amwc_n , \peek.iorc_n , \peek.aiowc_n , \peek.inta_n };
  wire [3:0] dma_commands = ~{\peek.dma_memr_n , \peek.dma_memw_n , \peek.dma_ior_n , \peek.dma_iow_n };

  // Memory and cards drive a tick behind their strobes. AEN parts the board's chips from the bus.
  reg ram_drives = 1'b0, rom_drives = 1'b0, card_drives = 1'b0;
  reg [9:0] last_ras_n = 10'h3FF, earlier_ras_n = 10'h3FF, last_cas_n = 10'h3FF;
  always @(posedge clk) begin
    ram_drives <= cas_n != 10'h3FF && we_n;
    rom_drives <= !rom_cs_n;
    card_drives <= !ior_n && (aen || a[9:8] != 0) || !memr_n && a[19:17] == 3'b101;
    {earlier_ras_n, last_ras_n, last_cas_n} <= {last_ras_n, ras_n, cas_n};
  end
  wire [4:0] chips = {
    \peek.dma8237.d_oe , \peek.pic8259.d_oe , \peek.pit8253.d_oe , \peek.ppi8255.d_oe , rom_drives
  };
  wire [3:0] drivers = {den && dt_r, ram_drives, card_drives, chips != 0 && !aen};

  always @* begin
    assert ($onehot0(drivers) && $onehot0(chips));
    assert ($onehot0(cpu_commands));
    if (aen)
      assert (cpu_commands == 0 && !den);
      else assert (dma_commands == 0 && !\peek.dma8237.a_oe );

    // CAS is low only in the one bank whose RAS has been low for two ticks, and they end together.
    if (cas_n != 10'h3FF)
      assert ($onehot(~cas_n) && cas_n == ras_n && cas_n == last_ras_n && cas_n == earlier_ras_n);
    if (ras_n == 10'h3FF) assert (cas_n == 10'h3FF);

    cover (ram_drives);
    cover (\peek.ppi8255.d_oe );
    cover (aen && t == 2);
  end
`endif

`ifdef PROGRESS
  // Any cycle may write to any register of the 8237, which spares the prover the address bus.
  // free dut.cs_n
  // free dut.a

  // A turn is a clock in which the CPU is in T4 or idle: only then can DMA take the bus. LOCK is low
  // for so many turns on end at most, and a card's pause ends so many ticks after the command began.
  localparam LONGEST_LOCK = 4, LONGEST_PAUSE = 9;

  wire [7:0] \peek.dma8237.command ;
  wire [23:0] \peek.dma8237.mode ;
  wire [3:0] \peek.dma8237.mask ;
  wire [3:0] \peek.dma8237.request ;
  wire [23:0] mode = \peek.dma8237.mode ;
  wire [3:0] single = {mode[23:22] == 1, mode[17:16] == 1, mode[11:10] == 1, mode[5:4] == 1};
  wire command = !(ior_n && iow_n && memr_n && memw_n);
  wire turn = t == 0 || t == 4;

  wire lock_overlong, pause_over;
  streak #(LONGEST_LOCK) locked (
      clk,
      clk_fall && turn,
      clk_fall && turn && lock_n,
      lock_overlong
  );
  streak #(LONGEST_PAUSE - 1) commanded (
      clk,
      1'b1,
      !command,
      pause_over
  );
  reg last_lock_n = 1'b1;
  always @(posedge clk) last_lock_n <= lock_n;
  always @* begin
    assume (\peek.dma8237.command == 0 && \peek.dma8237.request == 0 && &(single | \peek.dma8237.mask ));
    assume (!lock_overlong && (lock_n == last_lock_n || !clk_rise && !clk_fall));
    assume (io_ch_rdy || command && !pause_over);
  end

`ifdef READY
  // T3 and its waits last 16 clocks at most, so the CPU comes to a turn at least every 19.
  wire stuck;
  streak #(16) stalled (
      clk,
      clk_fall,
      t != 3,
      stuck
  );
  always @* begin
    assert (!stuck);
    cover (aen && t == 3);
  end
`else
  // While refresh is due, the 8237 is in one of three phases, and each of them ends. It goes through
  // them twice at most, since another channel may have come first.
  wire \peek.drq0 ;
  wire \peek.hrq ;
  wire \peek.holda ;
  wire due = \peek.drq0 && !\peek.dma8237.mask [0], asking = \peek.hrq , holding = \peek.holda ;
  reg was_holding = 1'b0, was_asking = 1'b0;
  always @(posedge clk) {was_holding, was_asking} <= {holding, asking};

  wire silent, refused, kept, passed_over;
  streak #(4) before_hrq (
      clk,
      clk_fall,
      !due || asking,
      silent
  );
  streak #(LONGEST_LOCK + 2) before_holda (
      clk,
      clk_fall && turn,
      !asking || holding,
      refused
  );
  streak #(12) under_holda (
      clk,
      clk_fall,
      !holding,
      kept
  );
  streak #(1) services (
      clk,
      was_asking && !asking,
      !due,
      passed_over
  );
  always @* begin
    assert (!silent && !refused && !kept && !passed_over);
    assert (!was_holding || holding || !asking);
    cover (due && !dack_n[0]);
  end
`endif
`endif
endmodule
