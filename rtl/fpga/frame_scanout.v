// Shows the frame buffer in the middle of the standard mode 720 x 480 at 59.94 Hz, whatever the PC
// does. A real CGA's lines are shown twice each. The outputs are two clocks behind the counters.
`default_nettype none

module frame_scanout #(
    parameter [0:0] TALL = 1'b0  // see frame_words.vh
) (
    input wire clk,  // 27 MHz
    input wire mono,

    output reg  [14:0] address = 15'd0,
    input  wire [19:0] word,

    output reg [23:0] rgb = 24'd0,
    output reg        de = 1'b0,
    output reg        hsync_n = 1'b1,
    output reg        vsync_n = 1'b1
);
  `include "frame_words.vh"

  // Counted from the start of each sync.
  localparam [9:0] H_SYNC = 10'd62, H_START = 10'd122, WIDTH = 10'd720, H_TOTAL = 10'd858;
  localparam [9:0] V_SYNC = 10'd6, V_START = 10'd36, HEIGHT = 10'd480, V_TOTAL = 10'd525;
  localparam [9:0] CGA_WIDTH = CGA_WORDS * 10'd8, CGA_HEIGHT = {1'b0, CGA_LINES} << !TALL;
  localparam [9:0] MDA_WIDTH = MDA_WORDS * 10'd18, MDA_HEIGHT = {1'b0, MDA_LINES};
  localparam [9:0] CGA_LEFT = H_START + (WIDTH - CGA_WIDTH) / 2;
  localparam [9:0] CGA_TOP = V_START + (HEIGHT - CGA_HEIGHT) / 2;
  localparam [9:0] MDA_TOP = V_START + (HEIGHT - MDA_HEIGHT) / 2;
  localparam [23:0] GREEN = 24'h20C040, BRIGHT_GREEN = 24'h70FF90;
  localparam [3:0] BROWN = 4'd6;

  function inside_of(input [9:0] place, input [9:0] start, input [9:0] size);
    inside_of = place >= start && place < start + size;
  endfunction

  // The 5153 turns dark yellow into brown, by halving its green.
  function [23:0] colour(input [3:0] rgbi);
    colour = {
      {4{rgbi[2], rgbi[3]}}, rgbi == BROWN ? 8'h55 : {4{rgbi[1], rgbi[3]}}, {4{rgbi[0], rgbi[3]}}
    };
  endfunction

  function [23:0] cga_dot(input [2:0] n);
    cga_dot = colour(word[PAIRED] ? word[{1'b0, ~n[2:1], 2'b00}+:4] :
                     word[{2'b00, ~n}] ? word[11:8] : word[15:12]);
  endfunction

  function [23:0] mda_dot(input [4:0] n);
    reg second;
    begin
      second = n >= 5'd9;
      if (!word[(second?5'd17 : 5'd18)-n]) mda_dot = 24'd0;
      else mda_dot = (second ? word[9] : word[19]) ? BRIGHT_GREEN : GREEN;
    end
  endfunction

  reg [9:0] h = 10'd0, v = V_TOTAL - 10'd1;
  reg [14:0] line_address = 15'd0;
  reg [4:0] dot = 5'd0;

  // These go with `word`.
  reg [4:0] word_dot = 5'd0;
  reg [2:0] word_timing = 3'b011;
  reg word_shown = 1'b0;

  wire visible = inside_of(h, H_START, WIDTH) && inside_of(v, V_START, HEIGHT);
  wire in_lines = mono ? inside_of(v, MDA_TOP, MDA_HEIGHT) : inside_of(v, CGA_TOP, CGA_HEIGHT);
  wire in_columns = mono ? inside_of(h, H_START, MDA_WIDTH) : inside_of(h, CGA_LEFT, CGA_WIDTH);

  task end_line;
    begin
      v <= v == V_TOTAL - 10'd1 ? 10'd0 : v + 10'd1;
      dot <= 5'd0;
      if (!in_lines) {address, line_address} <= 30'd0;
      else if (!mono && !TALL && v[0] == CGA_TOP[0]) address <= line_address;
      else line_address <= address;
    end
  endtask

  always @(posedge clk) begin
    rgb <= !word_shown ? 24'd0 : mono ? mda_dot(word_dot) : cga_dot(word_dot[2:0]);
    {de, hsync_n, vsync_n} <= word_timing;
    word_timing <= {visible, h >= H_SYNC, v >= V_SYNC};
    {word_shown, word_dot} <= {in_lines && in_columns, dot};

    h <= h == H_TOTAL - 10'd1 ? 10'd0 : h + 10'd1;
    if (h == H_TOTAL - 10'd1) end_line;
    else if (in_columns) begin
      if (dot == (mono ? 5'd17 : 5'd7)) {address, dot} <= {address + 15'd1, 5'd0};
      else dot <= dot + 5'd1;
    end
  end
endmodule
