// A PS/2 keyboard as the key matrix of the XT's keyboard: scan code set 2 in, set 1 out.
//
// It only listens. A frame is a start bit of 0, eight data bits (lowest first), odd parity and a
// stop bit of 1, each read as the clock falls. A frame that is damaged or stops short is dropped.
//
// F0 marks a release. E0 marks a key that the 83-key keyboard lacks: one that has a twin there
// (the grey cursor keys, the right Ctrl and Alt) becomes its twin, and the others are dropped, as
// are the false shifts that come with them. Without its E1s, Pause is Ctrl and Num Lock, which is
// how an XT pauses.
`default_nettype none

module ps2_keyboard (
    input wire clk,  // the tick

    // Straight from the pins
    input wire ps2_clk,
    input wire ps2_data,

    // To xt_core. A code stands until the end of a tick in which key_ready is high.
    output reg        key_valid = 1'b0,
    output reg  [7:0] key_code = 8'd0,
    input  wire       key_ready
);
  localparam [7:0] RELEASE = 8'hF0, EXTENDED = 8'hE0;
  localparam [6:0] NO_KEY = 7'h00;
  localparam [9:0] EMPTY = 10'h3FF;

  // Set 1's code for a code of set 2.
  function [6:0] xt_key(input [7:0] code);
    case (code)
      8'h76: xt_key = 7'h01;  // Esc
      8'h16: xt_key = 7'h02;  // 1
      8'h1E: xt_key = 7'h03;  // 2
      8'h26: xt_key = 7'h04;  // 3
      8'h25: xt_key = 7'h05;  // 4
      8'h2E: xt_key = 7'h06;  // 5
      8'h36: xt_key = 7'h07;  // 6
      8'h3D: xt_key = 7'h08;  // 7
      8'h3E: xt_key = 7'h09;  // 8
      8'h46: xt_key = 7'h0A;  // 9
      8'h45: xt_key = 7'h0B;  // 0
      8'h4E: xt_key = 7'h0C;  // -
      8'h55: xt_key = 7'h0D;  // =
      8'h66: xt_key = 7'h0E;  // Backspace
      8'h0D: xt_key = 7'h0F;  // Tab
      8'h15: xt_key = 7'h10;  // Q
      8'h1D: xt_key = 7'h11;  // W
      8'h24: xt_key = 7'h12;  // E
      8'h2D: xt_key = 7'h13;  // R
      8'h2C: xt_key = 7'h14;  // T
      8'h35: xt_key = 7'h15;  // Y
      8'h3C: xt_key = 7'h16;  // U
      8'h43: xt_key = 7'h17;  // I
      8'h44: xt_key = 7'h18;  // O
      8'h4D: xt_key = 7'h19;  // P
      8'h54: xt_key = 7'h1A;  // [
      8'h5B: xt_key = 7'h1B;  // ]
      8'h5A: xt_key = 7'h1C;  // Enter
      8'h14: xt_key = 7'h1D;  // Ctrl
      8'h1C: xt_key = 7'h1E;  // A
      8'h1B: xt_key = 7'h1F;  // S
      8'h23: xt_key = 7'h20;  // D
      8'h2B: xt_key = 7'h21;  // F
      8'h34: xt_key = 7'h22;  // G
      8'h33: xt_key = 7'h23;  // H
      8'h3B: xt_key = 7'h24;  // J
      8'h42: xt_key = 7'h25;  // K
      8'h4B: xt_key = 7'h26;  // L
      8'h4C: xt_key = 7'h27;  // ;
      8'h52: xt_key = 7'h28;  // Quote
      8'h0E: xt_key = 7'h29;  // Backquote
      8'h12: xt_key = 7'h2A;  // Left Shift
      8'h5D: xt_key = 7'h2B;  // Backslash
      8'h1A: xt_key = 7'h2C;  // Z
      8'h22: xt_key = 7'h2D;  // X
      8'h21: xt_key = 7'h2E;  // C
      8'h2A: xt_key = 7'h2F;  // V
      8'h32: xt_key = 7'h30;  // B
      8'h31: xt_key = 7'h31;  // N
      8'h3A: xt_key = 7'h32;  // M
      8'h41: xt_key = 7'h33;  // ,
      8'h49: xt_key = 7'h34;  // .
      8'h4A: xt_key = 7'h35;  // /
      8'h59: xt_key = 7'h36;  // Right Shift
      8'h7C: xt_key = 7'h37;  // PrtSc
      8'h11: xt_key = 7'h38;  // Alt
      8'h29: xt_key = 7'h39;  // Space
      8'h58: xt_key = 7'h3A;  // Caps Lock
      8'h05: xt_key = 7'h3B;  // F1
      8'h06: xt_key = 7'h3C;  // F2
      8'h04: xt_key = 7'h3D;  // F3
      8'h0C: xt_key = 7'h3E;  // F4
      8'h03: xt_key = 7'h3F;  // F5
      8'h0B: xt_key = 7'h40;  // F6
      8'h83: xt_key = 7'h41;  // F7
      8'h0A: xt_key = 7'h42;  // F8
      8'h01: xt_key = 7'h43;  // F9
      8'h09: xt_key = 7'h44;  // F10
      8'h77: xt_key = 7'h45;  // Num Lock
      8'h7E: xt_key = 7'h46;  // Scroll Lock
      8'h6C: xt_key = 7'h47;  // Home
      8'h75: xt_key = 7'h48;  // Up
      8'h7D: xt_key = 7'h49;  // PgUp
      8'h7B: xt_key = 7'h4A;  // Keypad -
      8'h6B: xt_key = 7'h4B;  // Left
      8'h73: xt_key = 7'h4C;  // Keypad 5
      8'h74: xt_key = 7'h4D;  // Right
      8'h79: xt_key = 7'h4E;  // Keypad +
      8'h69: xt_key = 7'h4F;  // End
      8'h72: xt_key = 7'h50;  // Down
      8'h7A: xt_key = 7'h51;  // PgDn
      8'h70: xt_key = 7'h52;  // Ins
      8'h71: xt_key = 7'h53;  // Del
      8'h61: xt_key = 7'h2B;  // the 102nd key stands where the XT has its backslash
      default: xt_key = NO_KEY;
    endcase
  endfunction

  // After E0: Alt, Ctrl, the keypad's / and Enter, and from 69h on the keys that copy the keypad.
  function has_twin(input [7:0] code);
    has_twin = code == 8'h11 || code == 8'h14 || code == 8'h4A || code == 8'h5A || code >= 8'h69;
  endfunction

  wire line_clk, line_data;
  synchroniser #(
      .WIDTH(2),
      .AT_REST(2'b11)
  ) from_pins (
      .clk(clk),
      .raw({ps2_clk, ps2_data}),
      .settled({line_clk, line_data})
  );

  // The clock's edges are slow and ring, so a new level counts only after 16 ticks, up to 1 us.
  reg level = 1'b1;
  reg [3:0] changed_for = 4'd0;
  wire falls = level && !line_clk && &changed_for;

  reg [9:0] frame = EMPTY;  // whole but for the stop bit once the start bit has reached bit 0
  reg [11:0] silence = 12'd0;  // runs out after 170 us or more; a bit lasts up to 100
  reg released = 1'b0, extended = 1'b0;

  task take(input [7:0] code);
    if (code == RELEASE) released <= 1'b1;
    else if (code == EXTENDED) extended <= 1'b1;
    else begin
      if (xt_key(code) != NO_KEY && (!extended || has_twin(code)))
        {key_valid, key_code} <= {1'b1, released, xt_key(code)};
      {released, extended} <= 2'b00;
    end
  endtask

  always @(posedge clk) begin
    if (key_ready) key_valid <= 1'b0;

    changed_for <= line_clk == level ? 4'd0 : changed_for + 4'd1;
    if (&changed_for) level <= line_clk;

    if (falls) begin
      silence <= 12'd0;
      frame <= frame[0] ? {line_data, frame[9:1]} : EMPTY;
      if (!frame[0]) begin
        if (^frame[9:1] && line_data) take(frame[8:1]);
        else {released, extended} <= 2'b00;
      end
    end else if (frame != EMPTY) begin
      silence <= silence + 12'd1;
      if (&silence) frame <= EMPTY;
    end
  end
endmodule
