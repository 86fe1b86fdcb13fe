// The M24's keyboard 2 and its mouse. cmodel/cards/m24_keyboard.h lists its commands.
//
//   keys -> buffer, repeats --+
//   mouse -> x, y, buttons ---+-> next byte -> shift <-> cable
//   replies ------------------+                  +-> commands, settings, lamps
//
// The 8041 makes the clock, so all that moves on the cable moves on an edge of it. The tasks of a
// tick run in the order in which they override each other.
`default_nettype none

module m24_keyboard (
    input wire clk,
    input wire step, // one tick in each 25 us

    // The cable. Data is open collector, so 0 pulls it low.
    input  wire kbd_clk_i,
    input  wire kbd_data_i,
    output reg  kbd_data_o = 1'b1,

    // The keys and lamps
    input  wire       key_valid,
    input  wire [7:0] key_code,
    output reg        key_ready = 1'b0,
    output reg  [4:0] buffered = 5'd0,
    output reg  [1:0] leds = 2'd0,

    // The mouse: see cmodel/mouse.h
    input wire       mouse_moved,
    input wire [7:0] mouse_dx,
    input wire [7:0] mouse_dy,
    input wire [2:0] mouse_buttons
);
  localparam [1:0] IDLE = 0, RECEIVE = 1, SEND = 2;
  localparam [1:0] NONE = 0, X = 1, Y = 2, RELEASE = 3;  // sequels
  localparam [1:0] MOUSE_KEYS = 1, MOUSE_REPORTS = 2, LAMPS = 3;  // commands 11h to 13h
  localparam [7:0] SELF_TEST = 8'h01, IDENTIFY = 8'h05;
  localparam [7:0] PASSED = 8'hAA, LAYOUT = 8'h01, REPORT = 8'hFE;
  localparam [10:0] GIVE_UP_STEPS = 20, RESET_STEPS = 1600;
  localparam [14:0] DELAY_STEPS = 20000, REPEAT_STEPS = 2667;

  // The settings, and what they are until a program changes them.
  localparam integer LEFT_BUTTON = 0, MIDDLE_BUTTON = 1, RIGHT_BUTTON = 2, LEFT_KEY = 3;
  localparam integer RIGHT_KEY = 4, UP_KEY = 5, DOWN_KEY = 6, COUNTS_ACROSS = 7, COUNTS_UP = 8;
  localparam [71:0] DEFAULTS = 72'h08_08_50_48_4D_4B_01_53_1C;

  reg clk_before = 1'b1;
  reg [10:0] still = 11'd0;
  reg [1:0] state = IDLE;
  reg [3:0] bits = 4'd0;
  reg [7:0] shift = 8'd0;

  reg [1:0] command = NONE;
  reg [3:0] argument = 4'd0;
  reg [7:0] reply = 8'd0;

  reg [7:0] buffer[0:15];
  reg [3:0] oldest = 4'd0;
  reg [7:0] oldest_code = 8'd0;  // read ahead
  reg [6:0] held = 7'd0;
  reg [14:0] repeat_in = 15'd0;
  reg repeat_due = 1'b0;

  (* mem2reg *) reg [7:0] setting[0:8];
  reg reporting = 1'b0;
  reg [11:0] x = 12'd0, y = 12'd0;
  reg [2:0] buttons = 3'd0;
  reg [1:0] sequel = NONE;
  reg [7:0] arrow = 8'd0;

  integer i;
  initial for (i = 0; i < 9; i = i + 1) setting[i] = DEFAULTS[8*i+:8];

  // ---- The mouse's counts, in two's complement

  function [7:0] within_a_byte(input [11:0] count);
    within_a_byte = count[10:7] == {4{count[11]}} ? count[7:0] : {count[11], {7{!count[11]}}};
  endfunction

  function [11:0] less_a_byte(input [11:0] count);
    reg [7:0] part;
    begin
      part = within_a_byte(count);
      less_a_byte = count - {{4{part[7]}}, part};
    end
  endfunction

  function [11:0] towards_zero(input [11:0] count, input [7:0] stride);
    towards_zero = count[11] ? count + {4'd0, stride} : count - {4'd0, stride};
  endfunction

  // Whether a stride towards zero would not pass it.
  function makes_a_key(input [11:0] count, input [7:0] stride);
    reg [11:0] rest;
    begin
      rest = towards_zero(count, stride);
      makes_a_key = stride != 8'd0 && (rest[11] == count[11] || rest == 12'd0);
    end
  endfunction

  function [11:0] saturated(input [12:0] sum);
    saturated = sum[12] == sum[11] ? sum[11:0] : {sum[12], {11{sum[11]}}};
  endfunction

  // ---- Sending. Whatever has a byte to send offers it; the first offer is taken.

  task automatic send(input [7:0] code);
    {state, shift, kbd_data_o} <= {SEND, code, 1'b0};
  endtask

  task automatic send_button(input [1:0] button, input [7:0] code);
    begin
      send({code[7] || buttons[button], code[6:0]});
      buttons[button] <= mouse_buttons[button];
    end
  endtask

  task automatic send_arrow(input [7:0] code);
    begin
      send(code);
      {arrow, sequel} <= {code, RELEASE};
    end
  endtask

  task automatic send_next_byte(inout [11:0] x_left, inout [11:0] y_left, output from_buffer);
    begin
      from_buffer = 1'b0;
      if (sequel == X) begin
        send(within_a_byte(x));
        x_left = less_a_byte(x);
        sequel <= Y;
      end else if (sequel == Y) begin
        send(within_a_byte(y));
        y_left = less_a_byte(y);
        sequel <= NONE;
      end else if (sequel == RELEASE) begin
        send(arrow | 8'h80);
        sequel <= NONE;
      end else if (reply != 8'd0) begin
        send(reply);
        reply <= 8'd0;
      end else if (buffered != 5'd0) begin
        send(oldest_code);
        from_buffer = 1'b1;
      end else if (buttons[0] != mouse_buttons[0]) send_button(0, setting[LEFT_BUTTON]);
      else if (buttons[1] != mouse_buttons[1]) send_button(1, setting[RIGHT_BUTTON]);
      else if (buttons[2] != mouse_buttons[2]) send_button(2, setting[MIDDLE_BUTTON]);
      else if (repeat_due) begin
        send({1'b0, held});
        repeat_due <= 1'b0;
      end else if (reporting) begin
        if (x != 12'd0 || y != 12'd0) begin
          send(REPORT);
          sequel <= X;
        end
      end else if (makes_a_key(x, setting[COUNTS_ACROSS])) begin
        send_arrow(x[11] ? setting[LEFT_KEY] : setting[RIGHT_KEY]);
        x_left = towards_zero(x, setting[COUNTS_ACROSS]);
      end else if (makes_a_key(y, setting[COUNTS_UP])) begin
        send_arrow(y[11] ? setting[DOWN_KEY] : setting[UP_KEY]);
        y_left = towards_zero(y, setting[COUNTS_UP]);
      end
    end
  endtask

  // ---- Receiving

  task automatic obey(input [7:0] code);
    if (command == NONE) begin
      if (code == SELF_TEST) reply <= PASSED;
      if (code == IDENTIFY) reply <= LAYOUT;
      if (code[7:2] == 6'b0001_00 && code[1:0] != NONE) {command, argument} <= {code[1:0], 4'd0};
    end else begin
      if (command == LAMPS)
        {command, leds} <= {NONE, code[7] ? leds | code[1:0] : leds & ~code[1:0]};
      else if (command == MOUSE_REPORTS && argument == 4'd3) {command, reporting} <= {NONE, 1'b1};
      else setting[argument] <= code;
      if (command == MOUSE_KEYS && argument == 4'd8) {command, reporting} <= {NONE, 1'b0};
      argument <= argument + 4'd1;
    end
  endtask

  task automatic move_bit;
    begin
      if (state == SEND) kbd_data_o <= shift[0];
      else if (bits == 4'd7) begin
        obey({kbd_data_i, shift[7:1]});
        state <= IDLE;
      end
      shift <= {state == RECEIVE && kbd_data_i, shift[7:1]};
      bits <= bits + 4'd1;
    end
  endtask

  // ---- The keys

  task automatic repeat_held_key;
    if (repeat_in == 15'd1) {repeat_in, repeat_due} <= {REPEAT_STEPS, 1'b1};
    else repeat_in <= repeat_in - 15'd1;
  endtask

  task automatic keep_keys(input gives);
    reg takes;
    reg [3:0] place, next_oldest;
    reg [4:0] next_buffered;
    begin
      takes = key_valid && key_ready && key_code != {1'b0, held};
      place = oldest + buffered[3:0];
      next_oldest = oldest + {3'd0, gives};
      next_buffered = buffered + {4'd0, takes} - {4'd0, gives};
      if (takes) begin
        buffer[place] <= key_code;
        if (!key_code[7]) {held, repeat_in, repeat_due} <= {key_code[6:0], DELAY_STEPS, 1'b0};
        else if (key_code[6:0] == held) {held, repeat_due} <= 0;
      end
      oldest_code <= takes && place == next_oldest ? key_code : buffer[next_oldest];
      {oldest, buffered, key_ready} <= {next_oldest, next_buffered, !next_buffered[4]};
    end
  endtask

  // ---- A tick

  task automatic restart;
    integer n;
    begin
      {state, bits, shift, command, argument, leds} <= 0;
      {key_ready, buffered, held, repeat_in, repeat_due} <= 0;
      {reporting, x, y, buttons, sequel, arrow} <= 0;
      for (n = 0; n < 9; n = n + 1) setting[n] <= DEFAULTS[8*n+:8];
      {reply, kbd_data_o} <= {PASSED, 1'b1};
    end
  endtask

  task automatic work(input fell, input frame_over);
    reg [11:0] x_left, y_left;
    reg from_buffer;
    begin
      {x_left, y_left, from_buffer} = {x, y, 1'b0};
      if (frame_over) {state, kbd_data_o} <= {IDLE, 1'b1};
      else if (fell && state != IDLE) move_bit;
      else if (fell) begin
        bits <= 4'd0;
        if (kbd_data_i) send_next_byte(x_left, y_left, from_buffer);
        else state <= RECEIVE;
      end

      x <= mouse_moved ? saturated({x_left[11], x_left} + {{5{mouse_dx[7]}}, mouse_dx}) : x_left;
      y <= mouse_moved ? saturated({y_left[11], y_left} - {{5{mouse_dy[7]}}, mouse_dy}) : y_left;
      if (step && held != 7'd0) repeat_held_key;
      keep_keys(from_buffer);
    end
  endtask

  always @(posedge clk)
    if (step || kbd_clk_i != clk_before || key_valid || mouse_moved || !key_ready) begin : tick
      reg moved, sent;
      reg [10:0] next_still;
      moved = kbd_clk_i != clk_before;
      next_still = moved ? 11'd0 : still + {10'd0, step && still != RESET_STEPS};
      sent = moved && state == SEND && bits == 4'd8;

      if (!kbd_clk_i && next_still == RESET_STEPS) restart;
      else work(moved && !kbd_clk_i, kbd_clk_i && (sent || next_still >= GIVE_UP_STEPS));
      {still, clk_before} <= {next_still, kbd_clk_i};
    end
endmodule

`default_nettype wire
