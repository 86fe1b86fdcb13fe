// Turns what a CGA, an MDA or an M24 sends to its monitor into words for the frame buffer.
`default_nettype none

module frame_capture #(
    parameter [0:0] TALL = 1'b0  // see frame_words.vh
) (
    input wire clk,  // the tick
    input wire mono, // the MDA, not the CGA

    input wire [3:0] cga_rgbi,
    input wire       cga_hsync,
    input wire       cga_vsync,

    input wire       mda_strobe,
    input wire [8:0] mda_dots,
    input wire       mda_bright,
    input wire       mda_hsync,
    input wire       mda_vsync,

    output reg        write = 1'b0,
    output reg [14:0] address = 15'd0,
    output reg [19:0] word = 20'd0
);
  `include "frame_words.vh"

  // The windows' corners, from the syncs. With the BIOS's timing the CGA's picture starts at dot
  // 160 or 168 of line 37, the M24's at dot 192 of line 22, and the MDA's at character 16 of line 20.
  localparam [9:0] CGA_LEFT = TALL ? 10'd192 : 10'd152, MDA_LEFT = 10'd16;
  localparam [8:0] CGA_TOP = TALL ? 9'd22 : 9'd33, MDA_TOP = 9'd20;

  wire [9:0] cga_x, mda_x;
  wire [8:0] cga_y, mda_y;

  flywheel #(
      .FEWEST_LINES(TALL ? 9'd216 : 9'd128),
      .MOST_LINES(TALL ? 9'd480 : 9'd288)
  ) colour_beam (
      .clk(clk),
      .step(!mono),
      .hsync(cga_hsync),
      .vsync(cga_vsync),
      .x(cga_x),
      .y(cga_y)
  );

  flywheel #(
      .LINE(10'd98),
      .PULL(10'd4),
      .FEWEST_LINES(9'd180),
      .MOST_LINES(9'd416)
  ) mono_beam (
      .clk(clk),
      .step(mono && mda_strobe),
      .hsync(mda_hsync),
      .vsync(mda_vsync),
      .x(mda_x),
      .y(mda_y)
  );

  // A place before the window's start has wrapped round, and is as far outside as one beyond it.
  task store(input [9:0] column, input [8:0] line, input [19:0] value);
    begin
      write <= mono ? column < MDA_WORDS && line < MDA_LINES : column < CGA_WORDS && line < CGA_LINES;
      address <= {6'd0, line} * {5'd0, mono ? MDA_WORDS : CGA_WORDS} + {5'd0, column};
      word <= value;
    end
  endtask

  // Eight dots are gathered in both forms at once, and stored as the next eight begin.
  reg [15:0] pairs = 16'd0;
  reg [7:0] mask = 8'd0;
  reg [3:0] first = 4'd0, other = 4'd0;
  reg paired = 1'b0;

  task take_dot;
    begin
      if (cga_x[2:0] == 3'd0) begin
        store((cga_x - CGA_LEFT - 10'd8) >> 3, cga_y - CGA_TOP,
              paired ? 20'd1 << PAIRED | {4'd0, pairs} : {4'd0, first, other, mask});
        {first, mask, paired} <= {cga_rgbi, 8'd0, 1'b1};
      end else begin
        mask <= {mask[6:0], cga_rgbi != first};
        if (cga_rgbi != first) other <= cga_rgbi;
      end
      if (!cga_x[0]) pairs <= {pairs[11:0], cga_rgbi};
      else if (cga_rgbi != pairs[3:0]) paired <= 1'b0;
    end
  endtask

  reg [9:0] character_before = 10'd0;

  task take_character;
    begin
      if (mda_x[0])
        store((mda_x - MDA_LEFT) >> 1, mda_y - MDA_TOP, {character_before, mda_bright, mda_dots});
      character_before <= {mda_bright, mda_dots};
    end
  endtask

  always @(posedge clk) begin
    write <= 1'b0;
    if (!mono) take_dot;
    else if (mda_strobe) take_character;
  end
endmodule
