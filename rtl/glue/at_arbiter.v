// The AT's hold arbiter: it asks for the bus on behalf of refresh and of the 8237s, and passes it on
// to the 8237s only when refresh has no need of it.
`default_nettype none

module at_arbiter (
    input wire clk,
    input wire clk_fall,
    input wire reset,

    input wire dma_hrq,
    input wire refresh_request,
    input wire refresh_n,
    input wire held,

    output reg hold = 1'b0,
    output reg dma_hlda = 1'b0
);
  wire refresh_wants = refresh_request || !refresh_n;

  always @(posedge clk)
    if (clk_fall) begin
      hold <= !reset && (dma_hrq || refresh_wants);
      dma_hlda <= !reset && dma_hrq && (dma_hlda || (held && !refresh_wants));
    end
endmodule
