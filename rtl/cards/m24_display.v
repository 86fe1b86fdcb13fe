// The M24's display controller. cmodel/cards/m24_display.h gives its ports and timing.
//
//   ports -> scrambler -> 6845 -> vram -> cell (and font) -> dot -> rgbi
//                                  ^
//                                 CPU, one turn in 16 dots
//
// The memory is 16 bits wide and has one port, and a four-bit dot counter says whose it is:
//
//   dot    0      4                  7       12        15
//          CPU    display (80 col.)  cell    display   cell
`default_nettype none

module m24_display #(
    parameter FONT_FILE = ""
) (
    input wire clk,

    // The ports, on the I/O channel
    input  wire       reset_drv,
    input  wire [9:0] a,
    input  wire       aen,
    input  wire       ior_n,
    input  wire       iow_n,
    input  wire [7:0] d_i,
    output wire [7:0] d_o,
    output wire       d_oe,

    // The memory, on the 16-bit bus
    input  wire [19:0] mem_a,
    input  wire        mem_bhe_n,
    input  wire        mem_rd_n,
    input  wire        mem_wr_n,
    input  wire [15:0] mem_d_i,
    output reg  [15:0] mem_d_o = 16'hFFFF,
    output reg         ready = 1'b1,

    // The light pen
    input wire pen_strobe,
    input wire pen_switch,

    // The monitor
    input  wire       mono_monitor,
    output reg  [3:0] rgbi = 4'd0,
    output reg        hsync = 1'b0,
    output reg        vsync = 1'b0
);
  localparam [4:0] WINDOW = 5'b10111;  // mem_a[19:15]: B8000-BFFFF
  localparam [5:0] PORTS = 6'h3D;  // a[9:4]
  localparam [3:0] MODE = 4'h8, COLOUR = 4'h9, STATUS = 4'hA, PEN_CLEAR = 4'hB, PEN_SET = 4'hC;
  localparam [3:0] MODE2 = 4'hE;

  // Bits of `mode`, of `mode2`, of `colour`, of an attribute, and of `frames`.
  localparam integer COLUMNS_80 = 0, GRAPHICS = 1, VIDEO_ON = 3, ONE_BIT = 4, BLINK = 5;
  localparam integer LINES_400 = 0, SECOND_PAGE = 3, UNDERLINE = 6;
  localparam integer BRIGHT_PALETTE = 4, BLUE_PALETTE = 5;
  localparam integer BLINKING = 7;
  localparam integer CURSOR_VISIBLE = 3, BLINK_VISIBLE = 4;

  localparam [1:0] WAITING = 2'd0, GRANTED = 2'd1, DONE = 2'd2;
  localparam [3:0] GRANT_DOT = 4'd13, CPU_DOT = 4'd0, DONE_DOT = 4'd2;
  localparam [3:0] UNDERLINE_SCAN = 4'd14;
  localparam [2:0] BLUE = 3'b001, WHITE = 3'b111;

  reg [7:0] vram_even[0:16383];
  reg [7:0] vram_odd[0:16383];
  reg [7:0] font[0:4095];
  generate
    if (FONT_FILE != "") begin : g_font
      initial $readmemh(FONT_FILE, font);
    end else begin : g_blank_font
      integer i;
      initial for (i = 0; i < 4096; i = i + 1) font[i] = 8'h00;
    end
  endgenerate

  reg [5:0] mode = 6'd0, colour = 6'd0;
  reg [7:0] mode2 = 8'd0;
  reg [3:0] scrambled = 4'd0;
  reg pen_latch = 1'b0, writing = 1'b0;
  reg [7:0] status = 8'hFF;
  reg status_read = 1'b0;

  // These bits go to a monitor, a second font and a Z8000 board, none of which is here.
  wire unused_modes = &{mode[2], mode2[7], mode2[5:4], mode2[2:1]};

  reg [3:0] dot = 4'd0;
  reg fast = 1'b0;  // 8 dots a character, not 16
  reg character = 1'b0;  // this dot is a character's last

  reg [1:0] access = WAITING;
  reg was_selected = 1'b0, cpu_has_read = 1'b0;
  reg [7:0] read_even, read_odd;
  reg [15:0] cpu_data = 16'd0;

  // The cell that is being drawn, one character behind the 6845.
  reg [15:0] bytes = 16'd0;  // in text, the character and its attribute
  reg [7:0] glyph;
  reg cell_shown = 1'b0, cell_rule = 1'b0, cell_cursor = 1'b0, cell_hs = 1'b0, cell_vs = 1'b0;
  reg [4:0] frames = 5'd0;

  // ---- The 6845, behind the PROM that makes 438 lines of values that were meant for 262

  localparam [3:0] V_TOTAL = 4, VS_POSITION = 7, MAX_SCAN = 9, CURSOR_START = 10, CURSOR_END = 11;

  function [7:0] scramble(input [3:0] index, input [7:0] value);
    case (index)
      V_TOTAL: scramble = value - (value[6] ? 8'd20 : value[5:4] != 2'd0 ? 8'd5 : 8'd0);
      VS_POSITION: scramble = value - (value[6] ? 8'd8 : value[5:4] != 2'd0 ? 8'd2 : 8'd0);
      MAX_SCAN, CURSOR_START, CURSOR_END:
      scramble = {value[7:5], {value[3:0], index != CURSOR_START} | {5{value[4]}}};
      default: scramble = value;
    endcase
  endfunction

  wire [13:0] ma;
  wire [3:0] ra;
  wire [7:0] crtc_d_o;
  wire crtc_d_oe, hs, vs, de, cursor, unused_ra;

  crtc6845 crtc (
      .clk(clk),
      .clk_fall(character),
      .reset_n(!reset_drv),
      .cs_n({aen, a[9:3]} != {1'b0, PORTS, 1'b0}),
      .rd_n(ior_n),
      .wr_n(iow_n),
      .a(a[0]),
      .d_i(a[0] ? scramble(scrambled, d_i) : d_i),
      .d_o(crtc_d_o),
      .d_oe(crtc_d_oe),
      .ma(ma),
      .ra({unused_ra, ra}),
      .hs(hs),
      .vs(vs),
      .de(de),
      .cursor(cursor),
      .lpstb(pen_latch)
  );

  assign d_o = status & crtc_d_o;
  assign d_oe = status_read || crtc_d_oe;

  // ---- The picture

  task automatic draw_text;
    reg [2:0] column;
    reg underlined, lit;
    begin
      column = fast ? dot[2:0] : dot[3:1];
      underlined = mode2[UNDERLINE] && bytes[2:0] == BLUE;
      lit = glyph[~column] || (underlined && cell_rule);
      if (bytes[BLINKING]) lit = lit && (frames[BLINK_VISIBLE] || !mode[BLINK]);
      if (cell_cursor) lit = lit || frames[CURSOR_VISIBLE];
      if (lit) rgbi <= {bytes[3], underlined ? WHITE : bytes[2:0]};
      else rgbi <= {bytes[BLINKING] && !mode[BLINK], bytes[6:4]};
    end
  endtask

  task automatic draw_graphics;
    reg [1:0] pair;
    begin
      pair = bytes[{~dot[3:1], 1'b0}+:2];
      if (mode[ONE_BIT]) rgbi <= pair[~dot[0]] ? colour[3:0] : 4'd0;
      else if (pair == 2'd0) rgbi <= colour[3:0];
      else rgbi <= {colour[BRIGHT_PALETTE], pair, colour[BLUE_PALETTE]};
    end
  endtask

  task automatic load_cell;
    begin
      if (vs && !cell_vs) frames <= frames + 5'd1;
      glyph <= font[{read_even, ra}];
      bytes <= {read_even, read_odd};
      cell_shown <= de && mode[VIDEO_ON] && !hs && !vs;
      cell_rule <= ra == UNDERLINE_SCAN;
      {cell_cursor, cell_hs, cell_vs} <= {cursor, hs, vs};
    end
  endtask

  // ---- The memory. A word is in read_even and read_odd from one turn to the next.

  task automatic use_memory(input for_cpu);
    reg [1:0] quarter;
    reg [13:0] address;
    begin
      if (!mode[GRAPHICS]) quarter = {mode2[LINES_400] ? ma[13] : mode2[SECOND_PAGE], ma[12]};
      else quarter = mode2[LINES_400] ? ra[1:0] : {mode2[SECOND_PAGE], ra[1]};
      address = for_cpu ? mem_a[14:1] : {quarter, ma[11:0]};
      if (for_cpu && !mem_wr_n) begin
        if (!mem_a[0]) vram_even[address] <= mem_d_i[7:0];
        if (!mem_bhe_n) vram_odd[address] <= mem_d_i[15:8];
      end else begin
        read_even <= vram_even[address];
        read_odd <= vram_odd[address];
      end
    end
  endtask

  // In 80 columns the CPU's turn comes only while the display is not fetching a line.
  task automatic serve_cpu(input selected, input turn);
    reg [1:0] next_access;
    begin
      next_access = selected ? access : WAITING;
      if (selected && access == WAITING && dot == GRANT_DOT && !(fast && mode[VIDEO_ON] && de))
        next_access = GRANTED;
      if (selected && access == GRANTED && dot == DONE_DOT) next_access = DONE;
      mem_d_o <= selected && !mem_rd_n ? cpu_data : 16'hFFFF;
      if (cpu_has_read) cpu_data <= {read_odd, read_even};
      cpu_has_read <= turn && mem_wr_n;
      ready <= !selected || next_access == DONE;
      access <= next_access;
      was_selected <= selected;
    end
  endtask

  // ---- The ports

  task automatic serve_ports(input at_ports);
    reg reads, writes, touched;
    begin
      reads = at_ports && !ior_n && a[3:0] == STATUS;
      writes = at_ports && !iow_n;
      touched = at_ports && !(ior_n && iow_n);
      status <= reads ? {3'b111, mono_monitor, vs && !ra[3], !pen_switch, pen_latch, !de} : 8'hFF;
      pen_latch <= (pen_latch || pen_strobe || (touched && a[3:0] == PEN_SET)) &&
                   !(touched && a[3:0] == PEN_CLEAR);
      if (writing && !writes) begin
        if (!a[3] && !a[0]) scrambled <= d_i[3:0];
        if (a[3:0] == MODE) mode <= d_i[5:0];
        if (a[3:0] == COLOUR) colour <= d_i[5:0];
        if (a[3:0] == MODE2) mode2 <= d_i;
      end
      if (reset_drv) {mode, mode2, colour, pen_latch} <= 0;
      {status_read, writing} <= {reads, writes};
    end
  endtask

  // ---- A tick. Each register is assigned below its last use, which spares a simulator a copy.

  always @(posedge clk) begin : tick
    reg selected, cpu_turn;
    selected = mem_a[19:15] == WINDOW && !(mem_rd_n && mem_wr_n);
    cpu_turn = selected && access == GRANTED && dot == CPU_DOT;
    if (selected || was_selected) serve_cpu(selected, cpu_turn);

    if (!cell_shown) rgbi <= 4'd0;
    else if (mode[GRAPHICS]) draw_graphics;
    else draw_text;
    {hsync, vsync} <= {cell_hs, cell_vs};

    if (character) load_cell;
    if (cpu_turn || (dot[2:0] == 3'd4 && (dot[3] || fast))) use_memory(cpu_turn);
    character <= dot[2:0] == 3'd6 && (dot[3] || fast);
    if (&dot) fast <= mode[COLUMNS_80];

    if (a[9:4] == PORTS || status_read || writing || pen_strobe || reset_drv)
      serve_ports(a[9:4] == PORTS && !aen);
    dot <= dot + 4'd1;
  end
endmodule

`default_nettype wire
