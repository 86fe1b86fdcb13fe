// The AT's address bus: the latches that hold the address of the CPU and of each 8237, and the
// buffers that put one of them, the refresh counter or a bus master on the 24 lines.
`default_nettype none

module at_address (
    input wire clk,

    input wire        ale,
    input wire [19:0] cpu_ad,
    input wire        bhe_n,
    input wire        cpu_a20,
    input wire        a20_gate,
    input wire        second_half,

    input wire       held,
    input wire [7:0] page,
    input wire       refresh_n,
    input wire [7:0] row,

    input wire        master_n,
    input wire [23:0] master_a,
    input wire        master_sbhe_n,

    input wire       dma1_adstb,
    input wire [7:0] dma1_d,
    input wire [7:0] dma1_a,
    input wire       dma2_aen,
    input wire       dma2_adstb,
    input wire [7:0] dma2_d,
    input wire [7:0] dma2_a,

    output wire [23:0] a,
    output wire        sbhe_n
);
  reg [20:0] cpu_address = 21'd0;
  reg cpu_bhe_n = 1'b0;
  reg [7:0] dma1_upper = 8'd0, dma2_upper = 8'd0;

  // The second 8237 is wired one line higher, so it counts words.
  assign {sbhe_n, a} =
      !held      ? {cpu_bhe_n, 3'd0, cpu_address[20:1], cpu_address[0] || second_half} :
      !refresh_n ? {1'b1, page, 8'd0, row} :
      !master_n  ? {master_sbhe_n, master_a} :
      dma2_aen   ? {1'b0, page[7:1], dma2_upper, dma2_a, 1'b0} :
                   {!dma1_a[0], page, dma1_upper, dma1_a};

  always @(posedge clk) begin
    if (ale) {cpu_bhe_n, cpu_address} <= {bhe_n, cpu_a20 && a20_gate, cpu_ad};
    if (dma1_adstb) dma1_upper <= dma1_d;
    if (dma2_adstb) dma2_upper <= dma2_d;
  end
endmodule
