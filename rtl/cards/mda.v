// IBM Monochrome Display Adapter, or a Hercules Graphics Card. cmodel/cards/mda.h gives its ports
// and timing.
//
// The card's dots are shorter than our ticks, so a phase accumulator marks out the characters and
// the picture leaves one character at a time. Each has at least seven ticks, which share the
// memory's one port:
//
//   stage     0      1      2       3     4
//   address   even   odd            CPU
//   data             even   odd           CPU
//                           glyph
`default_nettype none

module mda #(
    parameter FONT_FILE = "",
    parameter [0:0] HERCULES = 1'b1,  // 0 leaves out the graphics, and 60 KB of memory
    parameter integer TICK_HZ = 14318180
) (
    input wire clk,
    input wire installed,
    input wire hercules,

    // The I/O channel
    input  wire        reset_drv,
    input  wire [19:0] a,
    input  wire        aen,
    input  wire        ior_n,
    input  wire        iow_n,
    input  wire        memr_n,
    input  wire        memw_n,
    input  wire [ 7:0] d_i,
    output wire [ 7:0] d_o,
    output wire        d_oe,
    output reg         io_ch_rdy = 1'b1,

    // The monitor
    output reg        strobe = 1'b0,
    output reg [15:0] video = 16'd0,
    output reg        wide = 1'b0,
    output reg        bright = 1'b0,
    output reg        hsync = 1'b0,
    output reg        vsync = 1'b0
);
  localparam integer VRAM_BITS = HERCULES ? 16 : 12;
  localparam [3:0] WINDOW = 4'hB;  // a[19:16]
  localparam [5:0] PORTS = 6'h3B;  // a[9:4]
  localparam [3:0] MODE = 4'h8, STATUS = 4'hA, ALLOW = 4'hF;

  // Bits of `mode`, of `allowed`, of an attribute, and of `frames`.
  localparam integer GRAPHICS = 1, VIDEO_ON = 3, BLINK = 5, SECOND_PAGE = 7;
  localparam integer ALLOW_GRAPHICS = 0, ALLOW_SECOND_PAGE = 1;
  localparam integer BRIGHT = 3, BLINKING = 7;
  localparam integer CURSOR_VISIBLE = 3, BLINK_VISIBLE = 4;

  localparam [2:0] UNDERLINED = 3'd1;  // an attribute's foreground
  localparam [4:0] UNDERLINE_SCAN = 5'd12;
  localparam [2:0] LINE_DRAWING = 3'b110;  // characters C0-DF, whose last column is doubled

  // Dots in a tick, with 16 bits of fraction: 16.257 and 16 MHz over the tick rate.
  localparam [63:0] MDA_DOTS = (64'd16257000 * 131072 / (64'd1 * TICK_HZ) + 1) / 2;
  localparam [63:0] HERCULES_DOTS = (64'd16000000 * 131072 / (64'd1 * TICK_HZ) + 1) / 2;
  localparam [20:0] MDA_RATE = MDA_DOTS[20:0], HERCULES_RATE = HERCULES_DOTS[20:0];
  localparam [4:0] TEXT_DOTS = 5'd9, GRAPHICS_DOTS = 5'd16;

  localparam [1:0] WAITING = 2'd0, GRANTED = 2'd1, DONE = 2'd2;
  localparam [2:0] TAKE_EVEN = 3'd1, TAKE_ODD = 3'd2, CPU_TURN = 3'd3, TAKE_CPU = 3'd4, REST = 3'd5;

  reg [7:0] vram[0:(1<<VRAM_BITS)-1];
  reg [7:0] font[0:4095];
  generate
    if (FONT_FILE != "") begin : g_font
      initial $readmemh(FONT_FILE, font);
    end else begin : g_blank_font
      integer i;
      initial for (i = 0; i < 4096; i = i + 1) font[i] = 8'h00;
    end
  endgenerate

  reg [7:0] mode = 8'd0;
  reg [1:0] allowed = 2'd0;
  reg was_addressed = 1'b0, writing = 1'b0;
  reg [7:0] own_d_o = 8'hFF;
  reg own_d_oe = 1'b0;

  reg [19:0] phase = 20'd0;
  reg [2:0] stage = 3'd0;
  reg [4:0] frames = 5'd0;

  reg [1:0] access = WAITING;
  reg after_cpu_turn = 1'b0;
  reg [7:0] vram_data, glyph, cpu_data = 8'd0, even = 8'd0, odd = 8'd0;

  wire is_hercules = HERCULES && hercules;
  wire [20:0] next_phase = {1'b0, phase} + (is_hercules ? HERCULES_RATE : MDA_RATE);
  wire character = next_phase[20:16] >= (wide ? GRAPHICS_DOTS : TEXT_DOTS);

  wire [11:0] ma;
  wire [4:0] ra;
  wire [7:0] crtc_d_o;
  wire crtc_d_oe, hs, vs, de, cursor;
  wire [1:0] unused_ma;

  crtc6845 crtc (
      .clk(clk),
      .clk_fall(character),
      .reset_n(!reset_drv),
      .cs_n({installed, aen, a[9:3]} != {2'b10, PORTS, 1'b0}),
      .rd_n(ior_n),
      .wr_n(iow_n),
      .a(a[0]),
      .d_i(d_i),
      .d_o(crtc_d_o),
      .d_oe(crtc_d_oe),
      .ma({unused_ma, ma}),
      .ra(ra),
      .hs(hs),
      .vs(vs),
      .de(de),
      .cursor(cursor),
      .lpstb(1'b0)
  );

  assign d_o = own_d_o & crtc_d_o;
  assign d_oe = own_d_oe || crtc_d_oe;

  // ---- The picture

  // The character is in `even`, and its attribute in `odd`.
  task automatic draw_text;
    reg [8:0] ink;
    reg reverse, invisible;
    begin
      reverse = odd[6:4] == 3'd7 && odd[2:0] == 3'd0;
      invisible = odd[6:4] == 3'd0 && odd[2:0] == 3'd0;

      if (cursor && frames[CURSOR_VISIBLE]) ink = 9'h1FF;
      else if (invisible || (odd[BLINKING] && mode[BLINK] && !frames[BLINK_VISIBLE])) ink = 9'h000;
      else if (odd[2:0] == UNDERLINED && ra == UNDERLINE_SCAN) ink = 9'h1FF;
      else ink = {glyph, glyph[0] && even[7:5] == LINE_DRAWING};

      video <= {reverse ? ~ink : ink, 7'd0};
      bright <= reverse ? odd[BLINKING] && !mode[BLINK] : odd[BRIGHT];
    end
  endtask

  task automatic put_out_character;
    begin
      if (!de || !mode[VIDEO_ON]) {video, bright} <= 17'd0;
      else if (mode[GRAPHICS]) {video, bright} <= {even, odd, 1'b0};
      else draw_text;
      if (vs && !vsync) frames <= frames + 5'd1;
      hsync <= hs;
      vsync <= vs;
    end
  endtask

  // ---- The memory. A byte is in vram_data one tick after its turn.

  task automatic use_memory;
    reg cpu_turn;
    reg [15:0] address;
    reg [VRAM_BITS-1:0] fitted;  // the address lines that reach a memory chip
    reg [16-VRAM_BITS:0] unused_lines;
    begin
      cpu_turn = stage == CPU_TURN && access == GRANTED;
      if (cpu_turn) address = {is_hercules ? a[15:12] : 4'd0, a[11:0]};
      else if (mode[GRAPHICS]) address = {mode[SECOND_PAGE], ra[1:0], ma, stage[0]};
      else address = {4'd0, ma[10:0], stage[0]};
      {unused_lines, fitted} = {1'b0, address};

      if (stage == TAKE_ODD) begin
        glyph <= font[{ra[3], even, ra[2:0]}];
        odd <= vram_data;
      end
      if (stage == TAKE_EVEN) even <= vram_data;
      if (after_cpu_turn) cpu_data <= vram_data;

      if (cpu_turn || stage <= TAKE_EVEN) begin
        if (cpu_turn && !memw_n) begin
          vram[fitted] <= d_i;
          vram_data <= d_i;
        end else vram_data <= vram[fitted];
      end
      after_cpu_turn <= cpu_turn;
    end
  endtask

  // ---- The CPU's side

  task automatic drive_bus(input in_window, input at_ports);
    reg memory, status;
    begin
      memory = in_window && !memr_n;
      status = at_ports && !ior_n && a[3:0] == STATUS;
      own_d_oe <= memory || status;
      own_d_o <= (!memory ? 8'hFF : after_cpu_turn ? vram_data : cpu_data) &
                 (!status ? 8'hFF : {is_hercules ? {!vs, 3'b000} : 4'hF,
                                     video[~phase[19:16]], 2'b00, hs});
    end
  endtask

  task automatic wait_for_turn(input selected);
    reg [1:0] next_access;
    begin
      next_access = selected ? access : WAITING;
      if (selected && access == WAITING && character) next_access = GRANTED;
      if (selected && access == GRANTED && stage == TAKE_CPU) next_access = DONE;
      access <= next_access;
      io_ch_rdy <= !selected || next_access == DONE;
    end
  endtask

  task automatic write_ports(input at_ports);
    reg writes;
    reg [7:0] settable;
    begin
      writes = at_ports && a[3] && !iow_n;
      settable = {allowed[ALLOW_SECOND_PAGE], 5'b01010, allowed[ALLOW_GRAPHICS], 1'b1};
      if (reset_drv) {mode, allowed} <= 10'd0;
      else if (writing && !writes) begin
        if (a[3:0] == MODE) mode <= d_i & settable;
        if (a[3:0] == ALLOW && is_hercules) allowed <= d_i[1:0];
      end
      writing <= writes;
    end
  endtask

  // ---- A tick. Each register is assigned below its last use, which spares a simulator a copy.

  task automatic tick;
    reg in_window, at_ports, on_bus;
    begin
      in_window = a[19:16] == WINDOW && (!a[15] || allowed[ALLOW_SECOND_PAGE]);
      at_ports = {aen, a[9:4]} == {1'b0, PORTS};
      on_bus = in_window || at_ports || was_addressed || reset_drv;
      if (on_bus) drive_bus(in_window, at_ports);

      strobe <= character;
      if (character) begin
        put_out_character;
        phase <= {next_phase[19:16] - (wide ? 4'd0 : TEXT_DOTS[3:0]), next_phase[15:0]};
        wide <= mode[GRAPHICS];
      end else phase <= next_phase[19:0];
      if (stage != REST) use_memory;

      if (on_bus) begin
        wait_for_turn(in_window && !(memr_n && memw_n));
        write_ports(at_ports);
        was_addressed <= in_window || at_ports;
      end
      stage <= character ? 3'd0 : stage + {2'd0, stage != REST};
    end
  endtask

  always @(posedge clk) if (installed) tick;
endmodule

`default_nettype wire
