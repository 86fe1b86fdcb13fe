// A device's end of a PS/2 cable. It makes the clock both ways: twelve steps for each bit, of which
// six are low. cmodel/cards/ps2_link.h gives the timing.
`default_nettype none

module ps2_link (
    input wire clk,
    input wire enabled,
    input wire step,

    // The cable: open collector, so an output of 0 pulls its line low.
    input  wire clk_i,
    input  wire data_i,
    output reg  clk_o = 1'b1,
    output reg  data_o = 1'b1,

    // The device. `sent` and `received` last for one step.
    input  wire       offered,
    input  wire [7:0] offer,
    output reg  [7:0] data = 8'd0,
    output reg        sent = 1'b0,
    output reg        received = 1'b0,
    output reg        damaged = 1'b0,
    output reg  [1:0] state = 2'd0      // 0 while idle
);
  localparam [1:0] IDLE = 2'd0, SEND = 2'd1, RECEIVE = 2'd2;
  localparam [3:0] CLOCK_FALLS = 4'd2, CLOCK_RISES = 4'd8, BIT_ENDS = 4'd11, FREE_STEPS = 4'd9;
  localparam [3:0] PARITY = 4'd8, STOP = 4'd9, LAST = 4'd10;  // values of `bits`

  reg [3:0] phase = 4'd0, bits = 4'd0;

  // The host comes first: it inhibits with the clock, and asks to send with the data line.
  task watch_lines;
    if (!clk_i) phase <= 4'd0;
    else if (!data_i) {state, phase, bits, damaged} <= {RECEIVE, 9'd0};
    else if (phase < FREE_STEPS) phase <= phase + 4'd1;
    else if (offered) {state, phase, bits, data, data_o} <= {SEND, 8'd0, offer, 1'b0};
  endtask

  task take_bit;
    if (bits < PARITY) data <= {data_i, data[7:1]};
    else if (bits == PARITY) damaged <= data_i == ^data;
    else if (data_i) data_o <= 1'b0;  // the line-control bit
    else {damaged, bits} <= {1'b1, STOP};  // clock on until the host lets go
  endtask

  task end_bit;
    if (bits == LAST) begin
      {state, data_o} <= {IDLE, 1'b1};
      {sent, received} <= {state == SEND, state == RECEIVE};
    end else begin
      bits <= bits + 4'd1;
      if (state == RECEIVE) take_bit;
      else data_o <= bits < PARITY ? data[bits[2:0]] : bits == STOP || ~^data;
    end
  endtask

  task clock_bit;
    begin
      phase <= phase == BIT_ENDS ? 4'd0 : phase + 4'd1;
      case (phase)
        CLOCK_FALLS:
        if (clk_i || (state == RECEIVE && bits == LAST)) clk_o <= 1'b0;
        else {state, phase, data_o} <= {IDLE, 4'd0, 1'b1};
        CLOCK_RISES: clk_o <= 1'b1;
        BIT_ENDS: end_bit;
        default: ;
      endcase
    end
  endtask

  always @(posedge clk)
    if (!enabled) begin
      {state, phase, bits, data, sent, received, damaged} <= 21'd0;
      {clk_o, data_o} <= 2'b11;
    end else if (step) begin
      {sent, received} <= 2'b00;
      if (state == IDLE) watch_lines;
      else clock_bit;
    end
endmodule
