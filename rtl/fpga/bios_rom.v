// A BIOS in block RAM, in the place of eprom.v. It ends at FFFFFh, and below it all reads FFh.
`default_nettype none

module bios_rom #(
    parameter FILE = "",
    parameter integer ADDRESS_BITS = 14,
    parameter integer LANES = 1  // 2 gives the whole word, whatever a[0] is
) (
    input  wire               clk,
    input  wire               oe_n,
    input  wire [       17:0] a,
    output wire [8*LANES-1:0] d_o
);
  reg [7:0] bytes[0:(1<<ADDRESS_BITS)-1];
  initial if (FILE != "") $readmemh(FILE, bytes);

  reg [8*LANES-1:0] data;
  reg driving = 1'b0;
  assign d_o = driving ? data : {LANES{8'hFF}};

  always @(posedge clk) begin
    data[7:0] <= bytes[{a[ADDRESS_BITS-1:1], a[0]&&LANES==1}];
    if (LANES == 2) data[8*LANES-1-:8] <= bytes[{a[ADDRESS_BITS-1:1], 1'b1}];
    driving <= !oe_n && &a[17:ADDRESS_BITS];
  end
endmodule
