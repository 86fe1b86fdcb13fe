// What surrounds the M24's 8253: its 1.2 MHz clock, the slower enables that hang on that, and the
// flip-flop that turns the rise of OUT1 into a refresh request.
`default_nettype none

module m24_timer_logic (
    input wire clk,
    input wire clk_rise,
    input wire out1,
    input wire dack0_n,

    output reg timer_rise = 1'b0,
    output reg timer_fall = 1'b0,
    output reg step = 1'b0,        // 40 kHz
    output reg osc = 1'b0,         // 32,768 Hz
    output reg drq0 = 1'b0
);
  localparam [4:0] RISE = 9, FALL = 19, LAST_PULSE = 29;
  localparam [13:0] GAIN = 256, MODULUS = 9375;  // 32,768 is to 1,200,000 as these are

  reg [4:0] phase = 5'd0, pulses = 5'd0;
  reg [13:0] fraction = 14'd0;
  reg out1_before = 1'b0;

  always @(posedge clk) begin
    timer_rise <= phase == RISE;
    timer_fall <= phase == FALL;
    if (phase == FALL) begin
      step <= pulses == LAST_PULSE;
      pulses <= pulses == LAST_PULSE ? 5'd0 : pulses + 5'd1;
      osc <= fraction >= MODULUS - GAIN;
      fraction <= fraction + (fraction >= MODULUS - GAIN ? GAIN - MODULUS : GAIN);
      phase <= 5'd0;
    end else begin
      {step, osc} <= 2'b00;
      phase <= phase + 5'd1;
    end

    if (clk_rise) begin
      drq0 <= dack0_n && (drq0 || (out1 && !out1_before));
      out1_before <= out1;
    end
  end
endmodule
