// One picture (see frame_words.vh), written on the tick and read on the pixel clock. Nothing else
// passes between the two. A word that is read as it changes may be wrong, for one frame.
`default_nettype none

module frame_buffer #(
    parameter [0:0] TALL = 1'b0  // see frame_words.vh
) (
    input wire        write_clk,
    input wire        write,
    input wire [14:0] write_address,
    input wire [19:0] write_word,

    input  wire        read_clk,
    input  wire [14:0] read_address,
    output reg  [19:0] read_word
);
  // Block RAMs hold 1,024 words of 18 bits. Only the MDA's shorter picture needs the top two bits.
  reg [17:0] low[0:(TALL ? 32 : 17)*1024-1];
  reg [1:0] high[0:16*1024-1];

  always @(posedge write_clk)
    if (write) begin
      low[write_address] <= write_word[17:0];
      high[write_address[13:0]] <= write_word[19:18];
    end

  always @(posedge read_clk) read_word <= {high[read_address[13:0]], low[read_address]};
endmodule
