// IBM's asynchronous communications adapter as COM1: a UART at 3F8h, its crystal, and the gate by
// which OUT2 lets the interrupt onto IRQ4.
`default_nettype none

module serial #(
    parameter integer TICK_HZ = 14318180
) (
    input wire       clk,
    input wire       installed,
    input wire [1:0] variant,

    // The I/O channel
    input  wire       reset_drv,
    input  wire [9:0] a,
    input  wire       aen,
    input  wire       ior_n,
    input  wire       iow_n,
    input  wire [7:0] d_i,
    output wire [7:0] d_o,
    output wire       d_oe,
    output wire       irq,

    // The line, before the inverting RS-232 drivers
    input  wire sin,
    output wire sout,
    input  wire cts_n,
    input  wire dsr_n,
    input  wire ri_n,
    input  wire dcd_n,
    output wire dtr_n,
    output wire rts_n
);

  localparam [9:0] BASE = 10'h3F8;

  // 1.8432 MHz is exactly STEP / MODULUS of the tick rate.
  localparam integer TWENTIETH = TICK_HZ / 20, MSB = $clog2(TWENTIETH) - 1;
  localparam [MSB:0] STEP = 92160, MODULUS = TWENTIETH[MSB:0];
  reg [MSB:0] phase = 0;
  reg xin = 1'b0;  // phase is about to wrap

  wire intr, out2_n, unused_out1_n;
  assign irq = intr && !out2_n;

  uart8250 uart (
      .clk(clk),
      .mr(reset_drv || !installed),
      .variant(variant),
      .xin(xin),
      .cs_n(aen || a[9:3] != BASE[9:3]),
      .rd_n(ior_n),
      .wr_n(iow_n),
      .a(a[2:0]),
      .d_i(d_i),
      .d_o(d_o),
      .d_oe(d_oe),
      .intr(intr),
      .sin(sin),
      .sout(sout),
      .cts_n(cts_n),
      .dsr_n(dsr_n),
      .ri_n(ri_n),
      .dcd_n(dcd_n),
      .dtr_n(dtr_n),
      .rts_n(rts_n),
      .out1_n(unused_out1_n),
      .out2_n(out2_n)
  );

  always @(posedge clk)
    if (installed) begin : divide
      reg [MSB:0] next;
      next = phase + (xin ? STEP - MODULUS : STEP);
      phase <= next;
      xin <= next >= MODULUS - STEP;
    end

endmodule

`default_nettype wire
