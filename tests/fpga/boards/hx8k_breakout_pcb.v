// The breakout board's FPGA with its pull-ups, for hx8k_breakout.c. That plays the 8088, the cards
// and the keyboard; each of their drivers rests at all ones.
`default_nettype none

module hx8k_breakout_pcb #(
    parameter GENERATED = ""
) (
    input wire        clk,
    input wire [ 2:0] s_n,
    input wire        lock_n,
    input wire [19:0] from_cpu,
    input wire [ 7:0] from_cards,
    input wire [ 3:1] drq,
    input wire [ 7:2] irq,
    input wire        io_ch_rdy,
    input wire        keyboard_clk,
    input wire        keyboard_data,

    output wire [ 7:0] leds,
    output wire        cpu_clk,
    output wire        reset,
    output wire        ready,
    output wire        intr,
    output wire        nmi,
    output wire        to_cpu,
    output wire [ 7:0] at_cpu,
    output wire        to_cards,
    output wire [ 7:0] at_cards,
    output wire [19:0] a,
    output wire        aen,
    output wire        ior_n,
    output wire        iow_n,
    output wire        memr_n,
    output wire        memw_n,
    output wire        tc,
    output wire [ 3:0] dack_n,
    output wire        cable_clk,
    output wire        cable_data
);
  // The level shifters drive the FPGA's side unless it has turned them round.
  wire [7:0] cpu_ad = to_cpu ? 8'bz : from_cpu[7:0];
  wire [7:0] d = to_cards ? 8'bz : from_cards;
  assign {at_cpu, at_cards} = {cpu_ad, d};

  tri1 kbd_clk, kbd_data;
  assign kbd_clk = keyboard_clk ? 1'bz : 1'b0;
  assign kbd_data = keyboard_data ? 1'bz : 1'b0;
  assign {cable_clk, cable_data} = {kbd_clk, kbd_data};

  hx8k_breakout #(
      .BIOS_FILE({GENERATED, "bios.hex"})
  ) fpga (
      .clk12(clk),
      .leds(leds),
      .cpu_clk(cpu_clk),
      .reset(reset),
      .ready(ready),
      .intr(intr),
      .nmi(nmi),
      .s_n(s_n),
      .lock_n(lock_n),
      .cpu_a(from_cpu[19:8]),
      .cpu_ad(cpu_ad),
      .to_cpu(to_cpu),
      .osc(),
      .a(a),
      .d(d),
      .to_cards(to_cards),
      .ale(),
      .aen(aen),
      .ior_n(ior_n),
      .iow_n(iow_n),
      .memr_n(memr_n),
      .memw_n(memw_n),
      .tc(tc),
      .dack_n(dack_n),
      .drq(drq),
      .irq(irq),
      .io_ch_rdy(io_ch_rdy),
      .io_ch_ck_n(1'b1),
      .kbd_clk(kbd_clk),
      .kbd_data(kbd_data),
      .speaker()
  );
endmodule
