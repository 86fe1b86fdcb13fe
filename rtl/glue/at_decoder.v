// The decoders of the AT's system board. A9-A5 choose a chip, and ports 60h to 7Fh are divided again
// by A4 and A0. Memory is decoded from all 24 address lines.
`default_nettype none

module at_decoder (
    input wire [23:0] a,
    input wire        aen,
    input wire [ 3:0] banks, // how many blocks of 64 KB are fitted

    output wire dma1_cs_n,
    output wire pic1_cs_n,
    output wire pit_cs_n,
    output wire kbc_cs_n,
    output wire port_b_cs_n,
    output wire rtc_cs_n,
    output wire pages_cs_n,
    output wire pic2_cs_n,
    output wire dma2_cs_n,

    output wire ram,
    output wire rom
);
  localparam [7:0] MOST_BANKS = 10;

  // A 74ALS138. Its last output would be the coprocessor's.
  wire [6:0] block_n = aen || a[9:8] != 2'b00 ? 7'h7F : ~(7'd1 << a[7:5]);
  wire others_n;
  assign {dma2_cs_n, pic2_cs_n, pages_cs_n, others_n, pit_cs_n, pic1_cs_n, dma1_cs_n} = block_n;
  assign kbc_cs_n = others_n || a[4] || a[0];
  assign port_b_cs_n = others_n || a[4] || !a[0];
  assign rtc_cs_n = others_n || !a[4];

  assign ram = a[23:16] < MOST_BANKS && a[19:16] < banks;
  assign rom = a[23:18] == 6'b000011;

  wire unused_a = &{a[15:10], a[3:1]};
endmodule
