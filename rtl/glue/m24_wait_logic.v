// The M24's programmable wait logic: a PROM that knows how slow each device is, and a counter that
// is loaded with the complement of that. The 8237 has two flip-flops of its own, for one wait.
`default_nettype none

module m24_wait_logic (
    input wire clk,

    input wire        clk_rise,
    input wire        load,
    input wire [ 2:0] s_n,
    input wire [19:0] a,

    input wire dma_rise,
    input wire adstb,

    input wire ordy,  // of the 16-bit bus
    input wire irdy,  // of the I/O channel

    output wire waiting,   // -AEN84
    output wire dma_ready  // DMARDY
);
  localparam [2:0] INTA = 3'd0;
  localparam [3:0] OVER = 4'hF;

  reg [3:0] count = OVER;
  reg adstb_seen = 1'b0, dma_held = 1'b0;

  function [3:0] port_waits(input [9:3] port);
    casez ({
      port, 3'b000
    })
      10'h07?: port_waits = 4'd7;  // the clock chip
      10'h04?, 10'h06?, 10'h378, 10'h3D?, 10'h3F?: port_waits = 4'd2;
      10'h00?, 10'h02?, 10'h05?, 10'h08?, 10'h0A?, 10'h0F?: port_waits = 4'd1;
      default: port_waits = 4'd0;  // a card: the bus converter does the waiting
    endcase
  endfunction

  function [3:0] memory_waits(input [19:15] block);
    memory_waits = {3'd0, block == 5'b10111 || block[19:16] == 4'hF};  // display and boot ROM
  endfunction

  assign waiting = count != OVER || !ordy;
  assign dma_ready = !dma_held && ordy && irdy;

  always @(posedge clk) begin
    if (clk_rise) begin
      if (load)
        count <= ~(s_n[2] ? memory_waits(a[19:15]) : s_n == INTA ? 4'd1 : port_waits(a[9:3]));
      else if (count != OVER) count <= count + 4'd1;
    end
    if (dma_rise) {dma_held, adstb_seen} <= {adstb_seen, adstb};
  end

  wire unused_a = &{a[14:10], a[2:0]};
endmodule
