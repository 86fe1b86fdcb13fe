// The system board for a real 8088, on Lattice's iCE40-HX8K breakout board. The BIOS is in block
// RAM; memory and everything else are cards on the I/O channel. docs/boards/hx8k-breakout.md has
// the level shifting. It has not run on a physical board.
`default_nettype none

module hx8k_breakout #(
    parameter [7:0] SWITCHES = 8'h6D,  // 80-column CGA, two floppy drives
    parameter BIOS_FILE = "build/generated/bios.hex"
) (
    input  wire       clk12,
    output reg  [7:0] leds = 8'd0, // the last POST code

    // The 8088. RESET and CLK go to the I/O channel too.
    output wire        cpu_clk,
    output wire        reset,
    output wire        ready,
    output wire        intr,
    output wire        nmi,
    input  wire [ 2:0] s_n,
    input  wire        lock_n,
    input  wire [19:8] cpu_a,
    inout  wire [ 7:0] cpu_ad,
    output wire        to_cpu,   // the direction of the level shifter on cpu_ad

    // The I/O channel
    output wire        osc,
    output wire [19:0] a,
    inout  wire [ 7:0] d,
    output wire        to_cards,   // the direction of the level shifter on d
    output wire        ale,
    output wire        aen,
    output wire        ior_n,
    output wire        iow_n,
    output wire        memr_n,
    output wire        memw_n,
    output wire        tc,
    output wire [ 3:0] dack_n,
    input  wire [ 3:1] drq,
    input  wire [ 7:2] irq,
    input  wire        io_ch_rdy,
    input  wire        io_ch_ck_n,

    inout  wire kbd_clk,
    inout  wire kbd_data,
    output wire speaker
);
  localparam [9:0] POST_PORT = 10'h080;

  wire clk, locked;
  hx8k_breakout_clock clock (
      .clk12(clk12),
      .tick(clk),
      .locked(locked)
  );
  assign osc = clk;

  // The CPU runs from our clock. Cards and the keyboard do not, so their lines are synchronised.
  // I/O CH RDY is due within a clock, and gets one stage, which has most of a tick to settle.
  reg [12:0] first_stage = 13'd0, second_stage = 13'd0;
  reg channel_ready = 1'b1;
  always @(posedge clk) begin
    first_stage <= {locked, kbd_clk, kbd_data, io_ch_ck_n, drq, irq};
    second_stage <= first_stage;
    channel_ready <= io_ch_rdy;
  end

  // An 8088 wants 50 us of RESET after the power is good; this is 73 ms.
  reg [20:0] powered = 21'd0;
  always @(posedge clk)
    if (!second_stage[12]) powered <= 21'd0;
    else if (!powered[20]) powered <= powered + 21'd1;

  reg [7:0] bios[0:16383];
  initial $readmemh(BIOS_FILE, bios);
  wire rom_cs_n;
  wire bios_selected = !rom_cs_n && &a[17:14];
  reg [7:0] bios_byte = 8'd0;
  always @(posedge clk) bios_byte <= bios[a[13:0]];

  wire den, dt_r, kbd_clk_o, kbd_data_o;
  wire [7:0] board_d;
  wire from_cards = aen || (!memr_n && !bios_selected) || (!ior_n && a[9:8] != 2'b00);
  assign to_cpu = den && !dt_r;
  assign to_cards = den && dt_r;
  assign cpu_ad = to_cpu ? board_d : 8'bz;
  assign d = to_cards ? cpu_ad : 8'bz;
  assign kbd_clk = kbd_clk_o ? 1'bz : 1'b0;
  assign kbd_data = kbd_data_o ? 1'bz : 1'b0;

  always @(posedge clk) if (!iow_n && !aen && a[9:0] == POST_PORT) leds <= board_d;

  system_board system (
      .clk(clk),
      .power_good(powered[20]),
      .is_5160(1'b1),
      .ram_banks(4'd0),
      .sw1(SWITCHES),
      .sw2(8'd0),
      .cpu_clk(cpu_clk),
      .clk_rise(),
      .clk_fall(),
      .reset(reset),
      .ready(ready),
      .intr(intr),
      .nmi(nmi),
      .den(den),
      .dt_r(dt_r),
      .s_n(s_n),
      .lock_n(lock_n),
      .cpu_ad({cpu_a, cpu_ad}),
      .a(a),
      .d(board_d),
      .ale(ale),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .memr_n(memr_n),
      .memw_n(memw_n),
      .aen(aen),
      .tc(tc),
      .dack_n(dack_n),
      .channel_d(from_cards ? d : 8'hFF),
      .io_ch_rdy(channel_ready),
      .io_ch_ck_n(second_stage[9]),
      .irq(second_stage[5:0]),
      .drq(second_stage[8:6]),
      .ras_n(),
      .cas_n(),
      .ma(),
      .we_n(),
      .md_o(),
      .md_i(9'h1FF),
      .rom_cs_n(rom_cs_n),
      .rom_d(bios_selected ? bios_byte : 8'hFF),
      .kbd_clk_i(second_stage[11]),
      .kbd_data_i(second_stage[10]),
      .kbd_clk_o(kbd_clk_o),
      .kbd_data_o(kbd_data_o),
      .speaker(speaker),
      .cassette_in(1'b0),
      .cassette_out(),
      .cassette_motor()
  );
endmodule
