// The AT's refresh logic: a counter of rows, and a cycle of three clocks that reads one of them.
`default_nettype none

module at_refresh (
    input wire clk,
    input wire clk_fall,
    input wire reset,

    input wire request,
    input wire granted,
    input wire master_n,
    input wire refresh_n_i,
    input wire io_ch_rdy,

    output wire       refresh_n,
    output wire       memr_n,
    output reg  [7:0] row = 8'd0,
    output reg        detect = 1'b0
);
  localparam [1:0] IDLE = 0, SETUP = 1, STROBE = 2, SAMPLE = 3;

  reg [1:0] state = IDLE;

  assign refresh_n = state == IDLE;
  assign memr_n = state < STROBE;

  always @(posedge clk)
    if (clk_fall) begin
      if (reset) state <= IDLE;
      else
        case (state)
          IDLE:
          if ((request && granted) || (!master_n && !refresh_n_i)) begin
            detect <= !detect;
            state <= SETUP;
          end
          SETUP: state <= STROBE;
          STROBE: state <= SAMPLE;
          SAMPLE:
          if (io_ch_rdy) begin
            row <= row + 8'd1;
            state <= IDLE;
          end
        endcase
    end
endmodule
