// The latch and the buffers that stand in for the XT's 8255 on the M24, at 61h, 62h, 66h and 67h.
`default_nettype none

module m24_ports (
    input wire clk,
    input wire reset,

    input  wire       cs_n,
    input  wire       rd_n,
    input  wire       wr_n,
    input  wire [2:0] a,
    input  wire [7:0] d_i,
    output reg  [7:0] d_o = 8'hFF,
    output reg        d_oe = 1'b0,

    input wire [7:0] sw0,
    input wire [7:0] sw1,
    input wire       out2,
    input wire       channel_check,
    input wire       parity_error,

    output reg [7:0] control = 8'd0,
    output reg       speaker = 1'b0
);
  localparam [2:0] CONTROL_A = 1, CONTROL_B = 2, DIPSW0 = 6, DIPSW1 = 7;
  localparam SPEAKER_DATA = 1;

  reg was_writing = 1'b0;
  wire writing = !cs_n && !wr_n;

  always @(posedge clk) begin
    {d_oe, d_o} <= {1'b0, 8'hFF};
    if (!cs_n && !rd_n)
      case (a)
        CONTROL_A: {d_oe, d_o} <= {1'b1, control};
        CONTROL_B: {d_oe, d_o} <= {1'b1, parity_error, channel_check, out2, 5'd0};
        DIPSW0: {d_oe, d_o} <= {1'b1, sw0};
        DIPSW1: {d_oe, d_o} <= {1'b1, sw1};
        default: ;
      endcase

    speaker <= out2 && control[SPEAKER_DATA];
    if (reset) control <= 8'd0;
    else if (was_writing && !writing && a == CONTROL_A) control <= d_i;
    was_writing <= writing;
  end
endmodule
