// The AT's wait states: a counter times each command, and the width and kind of what is addressed
// say how far it must get before the board is ready.
`default_nettype none

module at_waits (
    input wire clk,

    input wire command,
    input wire memory,
    input wire board_memory,
    input wire wide,
    input wire zero_ws_n,
    input wire io_ch_rdy,

    output reg ready = 1'b0,
    output reg dma_ready = 1'b0
);
  // The age at which a command has had so many wait states.
  localparam [3:0] NO_WAIT = 1, ONE_WAIT = 4, TWO_WAITS = 7, FOUR_WAITS = 13;

  reg [3:0] age = 4'd0;

  always @(posedge clk)
    if (command) begin : timing
      reg [3:0] due;
      if (board_memory) due = NO_WAIT;
      else if (wide) due = memory && !zero_ws_n ? NO_WAIT : ONE_WAIT;
      else due = zero_ws_n ? FOUR_WAITS : TWO_WAITS;

      ready <= io_ch_rdy && age >= due;
      dma_ready <= io_ch_rdy && age == FOUR_WAITS;
      if (age != FOUR_WAITS) age <= age + 4'd1;
    end else {ready, dma_ready, age} <= 0;
endmodule
