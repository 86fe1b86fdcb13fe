// The M24's bus arbiter, a PAL16R8 and its latch: between two of the CPU's cycles it lends the bus
// to the 8237 or to a processor in a slot. An alternate processor never gives it back.
`default_nettype none

module bus_arbiter (
    input wire clk,
    input wire clk_rise,
    input wire clk_fall,
    input wire reset,

    input wire [1:0] s_n,
    input wire       lock_n,
    input wire       dma_hrq,
    input wire       ext_hrq,
    input wire       alt,

    output reg  cpu_grant = 1'b1,  // -86GT
    output reg  cpu_wait = 1'b0,   // -86WAIT
    output wire dma_hlda,
    output wire ext_ack_n
);
  localparam [1:0] CPU = 0, CHOOSING = 1, DMA = 2, EXTERNAL = 3;

  reg [1:0] state = CPU;
  reg cpu_halted = 1'b0;  // 86HALT
  reg dma_request = 1'b0, ext_request = 1'b0;  // 74S174

  assign dma_hlda = state == DMA;
  assign ext_ack_n = state != EXTERNAL;

  wire [1:0] home = cpu_halted ? CHOOSING : CPU;

  always @(posedge clk) begin
    if (clk_rise) begin
      cpu_wait <= !cpu_grant;
      cpu_grant <= state == CPU;
      case (state)
        CPU: if ((dma_request || ext_request) && &s_n && lock_n) state <= CHOOSING;
        CHOOSING: begin
          state <= dma_request ? DMA : ext_request ? EXTERNAL : home;
          if (!dma_request && ext_request && alt) cpu_halted <= 1'b1;
        end
        DMA: if (!dma_request) state <= home;
        EXTERNAL: if (!ext_request) state <= home;
      endcase
      if (reset) {state, cpu_grant, cpu_wait, cpu_halted} <= {CPU, 3'b100};
    end
    if (clk_fall) {dma_request, ext_request} <= {dma_hrq, ext_hrq};
  end
endmodule
