// The DMA page registers, a 74LS612: sixteen bytes with one port for the CPU, and one that the
// acknowledges address.
`default_nettype none

module at_pages (
    input wire clk,

    input  wire       cs_n,
    input  wire       rd_n,
    input  wire       wr_n,
    input  wire [3:0] a,
    input  wire [7:0] d_i,
    output reg  [7:0] d_o = 8'hFF,
    output reg        d_oe = 1'b0,

    input  wire [7:0] dack_n,
    input  wire       refresh_n,
    output reg  [7:0] page = 8'd0
);
  reg [7:0] registers[0:15];
  reg was_writing = 1'b0;

  integer i;
  initial for (i = 0; i < 16; i = i + 1) registers[i] = 8'd0;

  wire reading = !cs_n && !rd_n;
  wire writing = !cs_n && !wr_n;

  // Channels 1 and 5 are what is left when no other is acknowledged.
  wire [3:0] map = {
    dack_n[4], !(dack_n[0] && refresh_n), dack_n[2] && dack_n[6], dack_n[3] && dack_n[7]
  };
  wire unused_dack_n = &{dack_n[5], dack_n[1]};

  always @(posedge clk) begin
    page <= registers[map];
    d_oe <= reading;
    d_o <= reading ? registers[a] : 8'hFF;
    if (was_writing && !writing) registers[a] <= d_i;
    was_writing <= writing;
  end
endmodule
