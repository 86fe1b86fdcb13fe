// Port B, 61h: a latch of four bits, a buffer that reads them back with four status lines, and the
// gate that drives the speaker.
`default_nettype none

module at_port_b (
    input wire clk,
    input wire reset,

    input  wire       cs_n,
    input  wire       rd_n,
    input  wire       wr_n,
    input  wire [3:0] d_i,
    output reg  [7:0] d_o = 8'hFF,
    output reg        d_oe = 1'b0,

    input wire refresh_detect,
    input wire out2,
    input wire channel_check,
    input wire parity_error,

    output reg [3:0] control = 4'd0,
    output reg       speaker = 1'b0
);
  localparam SPEAKER_DATA = 1;

  reg was_writing = 1'b0;

  wire reading = !cs_n && !rd_n;
  wire writing = !cs_n && !wr_n;

  always @(posedge clk) begin
    speaker <= out2 && control[SPEAKER_DATA];
    d_oe <= reading;
    d_o <= reading ? {parity_error, channel_check, out2, refresh_detect, control} : 8'hFF;
    if (reset) control <= 4'd0;
    else if (was_writing && !writing) control <= d_i;
    was_writing <= writing;
  end
endmodule
