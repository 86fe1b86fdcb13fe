// The M24's address bus, with -BHE, from whichever of its three masters has it.
`default_nettype none

module m24_address_bus (
    input wire clk,

    input wire        ale,
    input wire [19:0] cpu_ad,
    input wire        cpu_bhe_n,

    input wire       aen,
    input wire       adstb,
    input wire [7:0] dma_d,
    input wire [7:0] dma_a,
    input wire       dack2_n,
    input wire       dack3_n,

    input wire        ext_ack_n,
    input wire [19:0] ext_a,
    input wire        ext_bhe_n,

    input wire       page_write_n,
    input wire [1:0] page_a,
    input wire [3:0] d,

    output wire [19:0] a,
    output wire        bhe_n
);
  reg [20:0] cpu_address = 21'd0;  // three 74LS373, with -BHE on top
  reg [7:0] dma_upper = 8'd0;  // 74LS373
  reg [15:0] pages = 16'd0;  // 74LS670, the DMA segment register
  reg was_writing = 1'b0;

  // DMA moves bytes, so an odd address is the high half of the bus alone.
  assign {bhe_n, a} = aen ? {!dma_a[0], pages[{dack2_n, dack3_n, 2'b00}+:4], dma_upper, dma_a} :
      ext_ack_n ? cpu_address : {ext_bhe_n, ext_a};

  always @(posedge clk) begin
    if (was_writing && page_write_n) pages[{page_a, 2'b00}+:4] <= d;
    was_writing <= !page_write_n;
    if (ale) cpu_address <= {cpu_bhe_n, cpu_ad};
    if (adstb) dma_upper <= dma_d;
  end
endmodule
