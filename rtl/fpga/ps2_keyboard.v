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
  `include "../chips/scan_codes.vh"

  localparam [7:0] RELEASE = 8'hF0, EXTENDED = 8'hE0, LAST_XT_KEY = 8'h53, KEY_102 = 8'h56;
  localparam [6:0] NO_KEY = 7'h00, BACKSLASH = 7'h2B;
  localparam [9:0] EMPTY = 10'h3FF;

  // The 102nd key stands where the XT has its backslash.
  function [6:0] xt_key(input [7:0] code);
    reg [7:0] key;
    begin
      key = translated(code);
      xt_key = key == KEY_102 ? BACKSLASH : key <= LAST_XT_KEY ? key[6:0] : NO_KEY;
    end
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
