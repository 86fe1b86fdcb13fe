// The AT's other crystals, as enables: the step of the 8042 and its devices, every 6 us, and the
// clock chip's 32.768 kHz, which is a fraction of that.
`default_nettype none

module at_crystals (
    input  wire clk,
    output reg  step = 1'b0,
    output reg  osc = 1'b0
);
  localparam [6:0] STEP_TICKS = 86;
  localparam [21:0] OSC_STEP = 8192 * 86, OSC_MODULUS = 3579545;

  reg [6:0] count = 7'd0;
  reg [21:0] phase = 22'd0;

  always @(posedge clk)
    if (count != STEP_TICKS - 7'd1) begin
      {step, osc} <= 2'b00;
      count <= count + 7'd1;
    end else begin : crystal
      reg wraps;
      wraps = phase >= OSC_MODULUS - OSC_STEP;
      {step, osc} <= {1'b1, wraps};
      phase <= phase + (wraps ? OSC_STEP - OSC_MODULUS : OSC_STEP);
      count <= 7'd0;
    end
endmodule
