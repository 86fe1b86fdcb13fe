// A PS/2 keyboard: a buffer of 16 keys, typematic repeats, three sets of scan codes, and the
// commands of the host. The buffer holds codes of set 1, which are turned into the chosen set as
// they leave. cmodel/cards/at_keyboard.h gives the rules.
`default_nettype none

module at_keyboard (
    input wire clk,
    input wire installed,
    input wire step,

    // The cable: open collector, so an output of 0 pulls its line low.
    input  wire kbd_clk_i,
    input  wire kbd_data_i,
    output wire kbd_clk_o,
    output wire kbd_data_o,

    // The keys and lamps
    input  wire       key_valid,
    input  wire [7:0] key_code,
    output reg        key_ready = 1'b0,
    output reg  [4:0] buffered = 5'd0,
    output reg  [2:0] leds = 3'd0
);
  `include "../chips/scan_codes.vh"

  localparam [7:0] TEST_PASSED = 8'hAA, BREAK = 8'hF0, ACK = 8'hFA, RESEND = 8'hFE;
  localparam [7:0] SET_LEDS = 8'hED, ECHO = 8'hEE, SELECT_SET = 8'hF0, READ_ID = 8'hF2;
  localparam [7:0] SET_RATE = 8'hF3, ENABLE = 8'hF4, DISABLE = 8'hF5, SET_DEFAULTS = 8'hF6;
  localparam [7:0] ALL_TYPEMATIC = 8'hF7, ALL_MAKE_BREAK = 8'hF8, ALL_MAKE = 8'hF9, ALL_BOTH = 8'hFA;
  localparam [7:0] KEY_TYPEMATIC = 8'hFB, KEY_MAKE_BREAK = 8'hFC, KEY_MAKE = 8'hFD, RESET = 8'hFF;
  localparam [15:0] ID = 16'h83AB;
  localparam [6:0] USUAL_TYPEMATIC = 7'h2B;
  localparam [10:0] TEST_ENDS = 11'd2047, UNIT_ENDS = 11'd693;

  // A key's type. No command gives one key both bits, so there BOTH means that it has none of its own.
  localparam [1:0] NEITHER = 2'b00, REPEATS = 2'b01, BREAKS = 2'b10, BOTH = 2'b11;

  reg testing = 1'b1, scanning = 1'b1, resetting = 1'b0, resending = 1'b0;
  reg prefixed = 1'b0, overrun = 1'b0;
  reg [1:0] code_set = 2'd2, replies = 2'd0;
  reg [23:0] reply = 24'd0;  // the next byte is the lowest
  reg [7:0] pending = 8'd0, last = TEST_PASSED, repeat_in = 8'd0;
  reg [6:0] typematic = USUAL_TYPEMATIC, held = 7'd0;
  reg [10:0] timer = 11'd0;
  reg [7:0] buffer[0:15];
  reg [3:0] oldest = 4'd0;
  reg all_given = 1'b0;
  reg [1:0] all_type = NEITHER;
  reg [31:0] own_breaks[0:3], own_repeats[0:3];  // a bit for each code of set 3

  integer i;
  initial for (i = 0; i < 4; i = i + 1) {own_breaks[i], own_repeats[i]} = ~64'd0;

  // ---- Scan codes

  // Only the compiler runs this function.
  // verilator coverage_off
  function automatic [1023:0] inverse(input [7:0] last_code);
    reg [7:0] code, key;
    begin
      inverse = 1024'd0;
      for (code = 8'd1; code <= last_code; code = code + 8'd1) begin
        key = translated(code);
        if (!key[7]) inverse[{key[6:0], 3'd0}+:8] = code;
      end
    end
  endfunction
  // verilator coverage_on
  localparam [1023:0] SET2_CODES = inverse(8'h84);

  function automatic [7:0] set2(input [6:0] key);
    set2 = SET2_CODES[{key, 3'd0}+:8];
  endfunction

  function automatic [7:0] set3(input [6:0] key);
    case (key)
      7'h01: set3 = 8'h08;  // Esc
      7'h1D: set3 = 8'h11;  // Ctrl
      7'h2B: set3 = 8'h5C;  // backslash
      7'h37: set3 = 8'h7E;  // keypad *
      7'h38: set3 = 8'h19;  // Alt
      7'h3A: set3 = 8'h14;  // Caps Lock
      7'h45: set3 = 8'h76;  // Num Lock
      7'h46: set3 = 8'h5F;  // Scroll Lock
      7'h4A: set3 = 8'h84;  // keypad -
      7'h4E: set3 = 8'h7C;  // keypad +
      7'h54: set3 = 8'h57;  // SysRq
      7'h56: set3 = 8'h13;  // the 102nd key
      7'h57: set3 = 8'h56;  // F11
      7'h58: set3 = 8'h5E;  // F12
      // F1 to F10 are eight apart.
      default: set3 = key >= 7'h3B && key <= 7'h44 ? {1'b0, key[3:0] - 4'hB, 3'd7} : set2(key);
    endcase
  endfunction

  function automatic [1:0] usual_type(input [6:0] key);
    case (key)
      7'h1D, 7'h2A, 7'h36, 7'h38, 7'h3A: usual_type = BREAKS;
      7'h01, 7'h37: usual_type = NEITHER;
      7'h4E, 7'h56: usual_type = REPEATS;
      default: usual_type = key >= 7'h3B ? NEITHER : REPEATS;
    endcase
  endfunction

  function [1:0] type_of(input [6:0] key);
    reg [1:0] own;
    reg [6:0] code;
    reg unused_top;
    begin
      {unused_top, code} = set3(key);
      own = {own_breaks[code[6:5]][code[4:0]], own_repeats[code[6:5]][code[4:0]]};
      type_of = code_set != 2'd3 ? BOTH :
          own != BOTH ? own : all_given ? all_type : usual_type(key);
    end
  endfunction

  // ---- The cable

  wire sent, received, damaged;
  wire [7:0] data;
  reg offered, needs_prefix;
  reg [7:0] offer;

  // The link looks only in a step.
  always @* begin : choose
    reg [7:0] key;
    {offered, needs_prefix, offer, key} = 18'd0;
    if (step) begin
      key = buffer[oldest];
      needs_prefix = code_set != 2'd1 && key[7] && !prefixed;
      offered = resending || replies != 2'd0 || ((buffered != 5'd0 || overrun) &&
          pending != SET_LEDS && pending != SELECT_SET && pending != SET_RATE);
      if (resending) offer = last;
      else if (replies != 2'd0) offer = reply[7:0];
      else if (buffered == 5'd0) offer = {8{code_set == 2'd1}};
      else if (code_set == 2'd1) offer = key;
      else offer = needs_prefix ? BREAK : code_set == 2'd2 ? set2(key[6:0]) : set3(key[6:0]);
    end
  end

  wire [1:0] unused_state;
  ps2_link link (
      .clk(clk),
      .enabled(installed && !(testing && step)),
      .step(step),
      .clk_i(kbd_clk_i),
      .data_i(kbd_data_i),
      .clk_o(kbd_clk_o),
      .data_o(kbd_data_o),
      .offered(offered),
      .offer(offer),
      .data(data),
      .sent(sent),
      .received(received),
      .damaged(damaged),
      .state(unused_state)
  );

  // ---- The host's commands

  task clear;
    {buffered, overrun, held} <= 13'd0;
  endtask

  task give_all(input given, input [1:0] kind);
    begin
      clear;
      {all_given, all_type} <= {given, kind};
      for (i = 0; i < 4; i = i + 1) {own_breaks[i], own_repeats[i]} <= ~64'd0;
    end
  endtask

  task set_defaults;
    begin
      give_all(1'b0, NEITHER);
      typematic <= USUAL_TYPEMATIC;
    end
  endtask

  task restart;
    begin
      set_defaults;
      {testing, scanning, code_set, last} <= {2'b11, 2'd2, TEST_PASSED};
      {timer, pending, replies, resending, resetting, prefixed, key_ready} <= 25'd0;
    end
  endtask

  task take_argument;
    case (pending)
      SET_LEDS: leds <= data[2:0];
      SELECT_SET:
      if (data == 8'd0) {replies, reply[15:8]} <= {2'd2, 6'd0, code_set};
      else if (data <= 8'd3) code_set <= data[1:0];
      else reply[7:0] <= RESEND;
      SET_RATE:
      if (!data[7]) typematic <= data[6:0];
      else reply[7:0] <= RESEND;
      KEY_TYPEMATIC, KEY_MAKE_BREAK, KEY_MAKE: begin
        own_breaks[data[6:5]][data[4:0]] <= pending == KEY_MAKE_BREAK;
        own_repeats[data[6:5]][data[4:0]] <= pending == KEY_TYPEMATIC;
        pending <= pending;
      end
      default: reply[7:0] <= RESEND;
    endcase
  endtask

  task obey;
    case (data)
      SET_LEDS, SET_RATE: pending <= data;
      ECHO: reply[7:0] <= ECHO;
      SELECT_SET, KEY_TYPEMATIC, KEY_MAKE_BREAK, KEY_MAKE: begin
        clear;
        pending <= data;
      end
      READ_ID: {replies, reply[23:8]} <= {2'd3, ID};
      ENABLE: begin
        clear;
        scanning <= 1'b1;
      end
      DISABLE, SET_DEFAULTS: begin
        set_defaults;
        scanning <= data == SET_DEFAULTS;
      end
      ALL_TYPEMATIC: give_all(1'b1, REPEATS);
      ALL_MAKE_BREAK: give_all(1'b1, BREAKS);
      ALL_MAKE: give_all(1'b1, NEITHER);
      ALL_BOTH: give_all(1'b1, BOTH);
      RESET: begin
        clear;
        resetting <= 1'b1;
      end
      default: reply[7:0] <= RESEND;
    endcase
  endtask

  task take_byte;
    if (!damaged && data == RESEND) resending <= 1'b1;
    else begin
      {resending, resetting, prefixed} <= 3'b000;
      {replies, reply[7:0]} <= {2'd1, damaged ? RESEND : ACK};
      if (!damaged) begin
        pending <= 8'd0;
        if (data < SET_LEDS) take_argument;
        else obey;
      end
    end
  endtask

  // ---- The keys

  task run_test;
    begin
      timer <= timer + 11'd1;
      leds <= {3{timer != TEST_ENDS}};
      if (timer == TEST_ENDS)
        {testing, key_ready, replies, reply[7:0]} <= {2'b01, 2'd1, TEST_PASSED};
    end
  endtask

  task time_repeat(output due);
    begin
      due = timer == UNIT_ENDS && repeat_in == 8'd1;
      timer <= timer == UNIT_ENDS ? 11'd0 : timer + 11'd1;
      if (due) repeat_in <= {5'd1, typematic[2:0]} << typematic[4:3];
      else if (timer == UNIT_ENDS) repeat_in <= repeat_in - 8'd1;
    end
  endtask

  task finish_sending(output leaves);
    begin
      leaves = 1'b0;
      if (data != RESEND) last <= data;
      if (resending) resending <= 1'b0;
      else if (replies != 2'd0) {replies, reply} <= {replies - 2'd1, reply >> 8};
      else if (buffered == 5'd0) overrun <= 1'b0;
      else begin
        prefixed <= needs_prefix;
        leaves = !needs_prefix;
      end
    end
  endtask

  task take_key(input released, input [6:0] key, output joins);
    reg [1:0] kind;
    begin
      kind = type_of(key);
      joins = released ? kind[1] : key != held;
      if (released && key == held) held <= 7'd0;
      if (!released && joins) begin
        held <= kind[0] ? key : 7'd0;
        timer <= 11'd0;
        repeat_in <= 8'd60 + 8'd60 * typematic[6:5];
      end
    end
  endtask

  always @(posedge clk)
    if (step || key_valid || !installed) begin : tick
      reg repeats, pressed, leaves, is_key, has_room, enters, restarts;
      reg [3:0] place;
      {repeats, pressed, leaves} = 3'b000;
      is_key = key_code[6:0] != 7'h00 && key_code[6:0] != 7'h55 && key_code[6:0] <= 7'h58;
      restarts = !installed || (step && sent && resetting && !resending && replies != 2'd0);
      has_room = !buffered[4] && !overrun;
      place = oldest + buffered[3:0];

      if (step && testing) run_test;
      if (step && held != 7'd0 && !key_valid) time_repeat(repeats);
      if (step && sent) finish_sending(leaves);
      if (key_valid && key_ready && scanning && is_key && !restarts)
        take_key(key_code[7], key_code[6:0], pressed);

      // A repeat waits for an empty buffer, so that a slow host finds no queue of them.
      enters = has_room && (pressed || (repeats && buffered == 5'd0));
      if (enters) buffer[place] <= pressed ? key_code : {1'b0, held};
      if (pressed && !has_room) overrun <= 1'b1;
      if (leaves) oldest <= oldest + 4'd1;
      buffered <= buffered + {4'd0, enters} - {4'd0, leaves};

      if (step && received) take_byte;
      if (restarts) restart;
      if (!installed) {leds, repeat_in} <= 11'd0;
    end
endmodule
