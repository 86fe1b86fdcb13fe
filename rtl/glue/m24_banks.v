// What switches 1-4 of the M24's DIPSW-0 say of its five banks of 128 KB. Bit n is bank n.
`default_nettype none

module m24_banks (
    input  wire [3:0] switches,
    output wire [4:0] fitted,
    output wire [4:0] on_motherboard  // the others are on the memory expansion board
);
  wire big_chips = switches[3];  // of 256 Kbit, four banks' worth in the first row

  assign fitted = big_chips ? {switches[0], 4'b1111} : ~(5'b11111 << switches[2:0]);
  assign on_motherboard = big_chips ? 5'b11111 : 5'b00011;
endmodule
