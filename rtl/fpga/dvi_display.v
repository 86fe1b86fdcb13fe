// A CGA's, an MDA's or an M24's picture on DVI.
//
//   frame_capture -> frame_buffer -> frame_scanout -> tmds_encoder x 3 -> shift registers
//   `------ tick ------'     `------------- pixel_clk -------------'      `- bit_clk -'
`default_nettype none

module dvi_display #(
    parameter [0:0] TALL = 1'b0  // see frame_words.vh
) (
    input wire clk,          // the tick
    input wire pixel_clk,    // 27 MHz
    input wire bit_clk,      // five times that, from the same PLL
    input wire clocks_good,  // that PLL's lock
    input wire mono,

    input wire [3:0] cga_rgbi,
    input wire       cga_hsync,
    input wire       cga_vsync,
    input wire       mda_strobe,
    input wire [8:0] mda_dots,
    input wire       mda_bright,
    input wire       mda_hsync,
    input wire       mda_vsync,

    // Clock, red, green and blue, for output registers that work on both edges of bit_clk
    output wire [3:0] first_bits,
    output wire [3:0] second_bits
);
  localparam [9:0] CLOCK_SYMBOL = 10'b0000011111;

  wire write, pixel_mono, pixels_run, bits_run, de, hsync_n, vsync_n;
  wire [14:0] write_address, read_address;
  wire [19:0] write_word, read_word;
  wire [23:0] rgb;
  wire [39:0] symbols;

  frame_capture #(
      .TALL(TALL)
  ) capture (
      .clk(clk),
      .mono(mono),
      .cga_rgbi(cga_rgbi),
      .cga_hsync(cga_hsync),
      .cga_vsync(cga_vsync),
      .mda_strobe(mda_strobe),
      .mda_dots(mda_dots),
      .mda_bright(mda_bright),
      .mda_hsync(mda_hsync),
      .mda_vsync(mda_vsync),
      .write(write),
      .address(write_address),
      .word(write_word)
  );

  frame_buffer #(
      .TALL(TALL)
  ) buffer (
      .write_clk(clk),
      .write(write),
      .write_address(write_address),
      .write_word(write_word),
      .read_clk(pixel_clk),
      .read_address(read_address),
      .read_word(read_word)
  );

  synchroniser #(
      .WIDTH(2)
  ) to_pixel_clk (
      .clk(pixel_clk),
      .raw({mono, clocks_good}),
      .settled({pixel_mono, pixels_run})
  );

  frame_scanout #(
      .TALL(TALL)
  ) scanout (
      .clk(pixel_clk),
      .mono(pixel_mono),
      .address(read_address),
      .word(read_word),
      .rgb(rgb),
      .de(de),
      .hsync_n(hsync_n),
      .vsync_n(vsync_n)
  );

  // pixels_run rises at an edge of pixel_clk, so `turn` starts in step with it. The symbols are
  // then taken three periods of bit_clk after they change, give or take one, and two before.
  synchroniser to_bit_clk (
      .clk(bit_clk),
      .raw(pixels_run),
      .settled(bits_run)
  );

  reg [4:0] turn = 5'd1;
  always @(posedge bit_clk) turn <= bits_run ? {turn[3:0], turn[4]} : 5'd1;

  assign symbols[39:30] = CLOCK_SYMBOL;

  genvar lane;
  generate
    for (lane = 0; lane < 3; lane = lane + 1) begin : g_colour
      tmds_encoder encoder (
          .clk(pixel_clk),
          .de(de),
          .data(rgb[8*lane+:8]),
          .control(lane == 0 ? {vsync_n, hsync_n} : 2'b00),
          .symbol(symbols[10*lane+:10])
      );
    end
    for (lane = 0; lane < 4; lane = lane + 1) begin : g_lane
      reg [9:0] shift = 10'd0;
      always @(posedge bit_clk) shift <= turn[0] ? symbols[10*lane+:10] : shift >> 2;
      assign {second_bits[lane], first_bits[lane]} = shift[1:0];
    end
  endgenerate
endmodule
