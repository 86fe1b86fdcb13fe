// A PS/2 mouse with three buttons: two counters, the packets that report them, and the commands of
// the host. cmodel/cards/ps2_mouse.h gives the rules.
`default_nettype none

module ps2_mouse (
    input wire clk,
    input wire installed,
    input wire step,

    // The cable: open collector, so an output of 0 pulls its line low.
    input  wire aux_clk_i,
    input  wire aux_data_i,
    output wire aux_clk_o,
    output wire aux_data_o,

    // The hand
    input wire       mouse_moved,
    input wire [7:0] mouse_dx,
    input wire [7:0] mouse_dy,
    input wire [2:0] mouse_buttons
);
  localparam [7:0] TEST_PASSED = 8'hAA, ACK = 8'hFA, ERROR = 8'hFC, RESEND = 8'hFE, RESET = 8'hFF;
  localparam [7:0] SCALE_1_TO_1 = 8'hE6, SCALE_2_TO_1 = 8'hE7, SET_RESOLUTION = 8'hE8;
  localparam [7:0] STATUS = 8'hE9, STREAM = 8'hEA, READ_DATA = 8'hEB, END_WRAP = 8'hEC, WRAP = 8'hEE;
  localparam [7:0] REMOTE = 8'hF0, READ_ID = 8'hF2, SET_RATE = 8'hF3, ENABLE = 8'hF4;
  localparam [7:0] DISABLE = 8'hF5, SET_DEFAULTS = 8'hF6;
  localparam [14:0] TEST_ENDS = 15'd2047;

  reg testing = 1'b1, resetting = 1'b0, refused = 1'b0;
  reg reporting = 1'b0, remote = 1'b0, wrap = 1'b0, scaling = 1'b0;
  reg [1:0] resolution = 2'd2;
  reg [7:0] rate = 8'd100, pending = 8'd0;
  reg [10:0] x = 11'd0, y = 11'd0;  // in quarters of a count
  reg x_overflow = 1'b0, y_overflow = 1'b0;
  reg [2:0] clicked = 3'd0, reported = 3'd0;
  reg [14:0] timer = 15'd0;
  reg [31:0] message = 32'd0;  // the first byte is the lowest
  reg [2:0] length = 3'd0, position = 3'd0;

  wire sent, received, damaged;
  wire [7:0] data;
  wire [1:0] link_state;

  ps2_link link (
      .clk(clk),
      .enabled(installed && !(testing && step)),
      .step(step),
      .clk_i(aux_clk_i),
      .data_i(aux_data_i),
      .clk_o(aux_clk_o),
      .data_o(aux_data_o),
      .offered(position < length),
      .offer(message[{position[1:0], 3'd0}+:8]),
      .data(data),
      .sent(sent),
      .received(received),
      .damaged(damaged),
      .state(link_state)
  );

  // ---- Counts and packets. An axis is {overflow, count}.

  // The steps between samples, less one, at 166,490 steps a second; 0 if there is no such rate.
  function automatic [14:0] interval(input [7:0] per_second);
    case (per_second)
      8'd10: interval = 15'd16648;
      8'd20: interval = 15'd8323;
      8'd40: interval = 15'd4161;
      8'd60: interval = 15'd2773;
      8'd80: interval = 15'd2080;
      8'd100: interval = 15'd1663;
      8'd200: interval = 15'd831;
      default: interval = 15'd0;
    endcase
  endfunction

  function automatic [11:0] moved(input [11:0] axis, input [8:0] counts);
    reg [11:0] sum;
    begin
      sum = {axis[10], axis[10:0]} + ({{3{counts[8]}}, counts} << resolution);
      moved = sum[11] == sum[10] ? {axis[11], sum[10:0]} : {1'b1, sum[11], {10{!sum[11]}}};
    end
  endfunction

  function automatic [9:0] scaled(input [9:0] axis);
    reg [8:0] size, slow;
    begin
      size = axis[8] ? -axis[8:0] : axis[8:0];
      slow = size == 9'd5 ? 9'd9 : size == 9'd4 ? 9'd6 : size == 9'd2 ? 9'd1 : size;
      if (size <= 9'd5) scaled = {axis[9], axis[8] ? -slow : slow};
      else if (axis[8] == axis[7]) scaled = {axis[9], axis[7:0], 1'b0};
      else scaled = {1'b1, axis[8], {8{!axis[8]}}};
    end
  endfunction

  function [23:0] packet(input scale, input [2:0] down);
    reg [9:0] across, up;
    begin
      across = scale ? scaled({x_overflow, x[10:2]}) : {x_overflow, x[10:2]};
      up = scale ? scaled({y_overflow, y[10:2]}) : {y_overflow, y[10:2]};
      packet = {up[7:0], across[7:0], up[9], across[9], up[8], across[8], 1'b1, down | clicked};
    end
  endfunction

  task say(input [2:0] count, input [31:0] bytes);
    {length, position, message} <= {count, 3'd0, bytes};
  endtask

  task take_sample(output packs);
    reg due, news;
    begin
      due = timer >= interval(rate);
      news = x[10:2] != 9'd0 || y[10:2] != 9'd0 || (mouse_buttons | clicked) != reported;
      packs = due && news && position == length && link_state == 2'd0;
      clicked <= clicked | mouse_buttons & ~reported;
      timer <= due ? 15'd0 : timer + 15'd1;
      if (packs) say(3'd3, {8'd0, packet(scaling, mouse_buttons)});
    end
  endtask

  // ---- The host's commands

  task set_defaults;
    {rate, resolution, scaling, reporting, remote} <= {8'd100, 2'd2, 3'b000};
  endtask

  task obey(output known);
    reg [2:0] buttons;  // left, middle, right
    begin
      known = 1'b1;
      buttons = {mouse_buttons[0], mouse_buttons[2:1]};
      case (data)
        SCALE_1_TO_1, SCALE_2_TO_1: scaling <= data == SCALE_2_TO_1;
        SET_RESOLUTION, SET_RATE: pending <= data;
        STREAM, REMOTE: remote <= data == REMOTE;
        END_WRAP, WRAP: wrap <= data == WRAP;
        ENABLE, DISABLE: reporting <= data == ENABLE;
        SET_DEFAULTS: set_defaults;
        READ_ID: length <= 3'd2;
        READ_DATA: say(3'd4, {packet(1'b0, mouse_buttons), ACK});
        STATUS:
        say(3'd4, {rate, 6'd0, resolution, 1'b0, remote, reporting, scaling, 1'b0, buttons, ACK});
        default: known = 1'b0;
      endcase
    end
  endtask

  task take_argument(output fits);
    begin
      fits = pending == SET_RATE ? interval(data) != 15'd0 : data < 8'd4;
      if (fits) pending <= 8'd0;
      if (fits && pending == SET_RATE) rate <= data;
      if (fits && pending == SET_RESOLUTION) resolution <= data[1:0];
    end
  endtask

  // The second bad byte in a row gets ERROR, and the mouse then gives up on the command.
  task refuse;
    begin
      say(3'd1, {24'd0, refused ? ERROR : RESEND});
      refused <= !refused;
      if (refused) pending <= 8'd0;
    end
  endtask

  task take_byte(output clears, output packs);
    reg accepted;
    begin
      {accepted, packs} = 2'b00;
      {resetting, timer} <= 16'd0;
      if (damaged) refuse;
      else if (data == RESET) begin
        say(3'd1, {24'd0, ACK});
        {resetting, pending, wrap, refused} <= {1'b1, 10'd0};
      end else if (wrap && data != END_WRAP) begin
        say(3'd1, {24'd0, data});
        refused <= 1'b0;
      end else if (data == RESEND) begin
        position <= {2'd0, length > 3'd1 && message[7:0] == ACK};
        resetting <= resetting;
      end else begin
        say(3'd1, {24'd0, ACK});
        refused <= 1'b0;
        if (pending != 8'd0) take_argument(accepted);
        else obey(accepted);
        if (!accepted) refuse;
        packs = accepted && data == READ_DATA;
      end
      clears = accepted && !packs;
    end
  endtask

  always @(posedge clk)
    if (step || mouse_moved || !installed) begin : tick
      reg restarts, clears, packs;
      reg [11:0] across, up;
      restarts = !installed || (step && !testing && sent && resetting);
      {clears, packs} = 2'b00;

      if (step) begin
        if (testing) begin
          timer <= timer == TEST_ENDS ? 15'd0 : timer + 15'd1;
          if (timer == TEST_ENDS) begin
            testing <= 1'b0;
            say(3'd2, {24'd0, TEST_PASSED});
          end
        end else if (sent) position <= position + 3'd1;
        else if (received) take_byte(clears, packs);
        else if (reporting && !remote && !wrap && !resetting && pending == 8'd0) take_sample(packs);
      end

      // A packet leaves the quarters that it could not report.
      across = clears ? 12'd0 : packs ? {10'd0, x[1:0]} : {x_overflow, x};
      up = clears ? 12'd0 : packs ? {10'd0, y[1:0]} : {y_overflow, y};
      if (mouse_moved && !testing) begin
        across = moved(across, {mouse_dx[7], mouse_dx});
        up = moved(up, -{mouse_dy[7], mouse_dy});
      end
      {x_overflow, x, y_overflow, y} <= restarts ? 24'd0 : {across, up};
      if (packs) reported <= mouse_buttons | clicked;
      if (packs || clears) clicked <= 3'd0;

      if (restarts) begin
        set_defaults;
        testing <= 1'b1;
        {timer, wrap, pending, refused, resetting, clicked, reported, length, position} <= 38'd0;
      end
    end
endmodule
