// The 8042 as IBM's PS/2 programs it. The real chip is a microcontroller; here its program is a
// state machine that takes a step every 6 us, and talks to one of its two devices at a time.
// cmodel/chips/kbc8042.h gives the commands and the timing.
`default_nettype none

module kbc8042 (
    input wire       clk,
    input wire       reset_n,
    input wire       step,
    input wire [5:0] switches,

    input  wire       cs_n,
    input  wire       rd_n,
    input  wire       wr_n,
    input  wire       a,
    input  wire [7:0] d_i,
    output reg  [7:0] d_o = 8'hFF,
    output reg        d_oe = 1'b0,
    output reg        irq1 = 1'b0,
    output reg        irq12 = 1'b0,
    output reg        a20 = 1'b1,
    output reg        cpu_reset_n = 1'b1,

    // The cables: open collector, so an output of 0 pulls its line low.
    input  wire kbd_clk_i,
    input  wire kbd_data_i,
    input  wire aux_clk_i,
    input  wire aux_data_i,
    output reg  kbd_clk_o = 1'b0,
    output reg  kbd_data_o = 1'b1,
    output reg  aux_clk_o = 1'b0,
    output reg  aux_data_o = 1'b1
);
  `include "scan_codes.vh"

  localparam [2:0] HOLD = 3'd0, IDLE = 3'd1, AWAIT = 3'd2, RECEIVE = 3'd3, REQUEST = 3'd4;
  localparam [2:0] SEND = 3'd5, TEST = 3'd6, SAME = 3'd7;  // the last is no state
  localparam KEYBOARD = 1'b0, AUX = 1'b1;
  localparam [11:0] HOLD_STEPS = 12'd17, FRAME_STEPS = 12'd333;
  localparam [11:0] START_STEPS = 12'd2498, REPLY_STEPS = 12'd3330;
  localparam [3:0] FRAME_BITS = 4'd11;
  localparam [7:0] BREAK = 8'hF0, RESEND = 8'hFE, NOTHING_HEARD = 8'hFF;
  localparam [7:0] LOAD_SECURITY = 8'hA5, WRITE_OUTPUT_PORT = 8'hD1, WRITE_KEYBOARD_BUFFER = 8'hD2;
  localparam [7:0] WRITE_AUX_BUFFER = 8'hD3, WRITE_AUX = 8'hD4;
  localparam integer IRQ1_ON = 0, IRQ12_ON = 1, SYSTEM = 2, KEYBOARD_OFF = 4, AUX_OFF = 5, TRANSLATE = 6;

  // Towards the CPU
  reg [7:0] command = 8'h30, input_buffer = 8'd0, output_buffer = 8'd0, pending = 8'd0;
  reg ibf = 1'b0, obf = 1'b0, was_command = 1'b0, writing = 1'b0, taking = 1'b0;
  reg aux_full = 1'b0, timed_out = 1'b0, parity_error = 1'b0;
  reg [1:0] poll = 2'd0, gates = 2'b11;
  reg [7:0] ram[0:31];

  // Towards the devices
  reg [2:0] state = HOLD;
  reg port = KEYBOARD, retried = 1'b0, breaking = 1'b0;
  reg [11:0] timer = 12'd0;
  reg [3:0] bits = 4'd0;
  reg [10:0] frame = 11'd0;
  reg [1:0] clocks_before = 2'b00;

  reg secure = 1'b0;
  reg [3:0] password_length = 4'd0, matched = 4'd0;
  reg [7:0] password[0:7];

  integer i;
  initial for (i = 0; i < 32; i = i + 1) ram[i] = 8'd0;

  // ---- The output buffer

  task put(input from, input [7:0] value);
    begin
      {output_buffer, obf, taking, aux_full, parity_error, timed_out} <= {
        value, 2'b10, from, 2'b00
      };
      irq1 <= from == KEYBOARD && command[IRQ1_ON];
      irq12 <= from == AUX && command[IRQ12_ON];
    end
  endtask

  task fail(input [7:0] value, input bad_parity, output [2:0] next);
    begin
      if (!secure) begin
        put(port, value);
        {parity_error, timed_out} <= {bad_parity, !bad_parity};
      end
      if (port == KEYBOARD) breaking <= 1'b0;
      next = HOLD;
    end
  endtask

  task request(input [7:0] value, output [2:0] next);
    begin
      frame <= {1'b1, ~^value, value, 1'b0};
      next = REQUEST;
    end
  endtask

  // ---- The input buffer

  task obey(inout [2:0] next, inout which, inout [3:0] pulse);
    casez (input_buffer)
      8'b001?_????: put(KEYBOARD, input_buffer[4:0] == 5'd0 ? command : ram[input_buffer[4:0]]);
      8'b011?_????, WRITE_OUTPUT_PORT, WRITE_KEYBOARD_BUFFER, WRITE_AUX_BUFFER, WRITE_AUX:
      pending <= input_buffer;
      8'hA4: put(KEYBOARD, password_length != 4'd0 ? 8'hFA : 8'hF1);  // is there a password?
      LOAD_SECURITY: {pending, password_length} <= {input_buffer, 4'd0};
      8'hA6: {secure, matched} <= {password_length != 4'd0, 4'd0};  // enable security
      8'hA7: command[AUX_OFF] <= 1'b1;
      8'hA8: command[AUX_OFF] <= 1'b0;
      8'hA9: {next, which} = {TEST, AUX};
      8'hAA: put(KEYBOARD, 8'h55);  // self test
      8'hAB: {next, which} = {TEST, KEYBOARD};
      8'hAD: command[KEYBOARD_OFF] <= 1'b1;
      8'hAE: command[KEYBOARD_OFF] <= 1'b0;
      8'hC0: put(KEYBOARD, {switches, aux_data_i, kbd_data_i});  // the input port
      8'hC1, 8'hC2: poll <= input_buffer[1:0];
      8'hD0:  // the output port
      put(KEYBOARD, {kbd_data_o, kbd_clk_o, irq12, irq1, aux_clk_o, aux_data_o, a20, cpu_reset_n});
      8'hE0: put(KEYBOARD, {6'd0, aux_clk_i, kbd_clk_i});  // the test inputs
      8'hF?: pulse = input_buffer[3:0];
      default: ;
    endcase
  endtask

  task take_data(inout [2:0] next, inout which, inout [1:0] next_gates);
    casez (pending)
      8'b011?_????:
      if (pending[4:0] == 5'd0) command <= input_buffer;
      else ram[pending[4:0]] <= input_buffer;
      WRITE_OUTPUT_PORT: next_gates = input_buffer[1:0];
      WRITE_KEYBOARD_BUFFER, WRITE_AUX_BUFFER: put(pending == WRITE_AUX_BUFFER, input_buffer);
      LOAD_SECURITY:
      if (input_buffer != 8'd0) begin
        pending <= LOAD_SECURITY;
        if (!password_length[3]) begin
          password[password_length[2:0]] <= input_buffer;
          password_length <= password_length + 4'd1;
        end
      end
      default: begin
        which = pending == WRITE_AUX;
        request(input_buffer, next);
        if (which) command[AUX_OFF] <= 1'b0;
        else command[KEYBOARD_OFF] <= 1'b0;
        retried <= 1'b0;
      end
    endcase
  endtask

  // ---- Bytes from the devices

  task take_scan_code(input [7:0] sent);
    reg prefix;
    reg [7:0] code;
    begin
      prefix = sent == BREAK && (command[TRANSLATE] || secure);
      code = (command[TRANSLATE] ? translated(sent) : sent) | {breaking, 7'd0};
      breaking <= prefix;
      if (!prefix && !secure) put(KEYBOARD, code);
      if (!prefix && secure && !code[7]) begin
        if (code == password[matched[2:0]]) begin
          matched <= matched + 4'd1;
          secure <= matched + 4'd1 != password_length;
        end else matched <= {3'd0, code == password[0]};
      end
    end
  endtask

  task take_frame(output [2:0] next);
    if (frame[10] && ^frame[9:1]) begin
      next = HOLD;
      if (port == KEYBOARD) take_scan_code(frame[8:1]);
      else if (!secure) put(AUX, frame[8:1]);
    end else if (retried) fail(NOTHING_HEARD, 1'b1, next);
    else begin
      retried <= 1'b1;
      request(RESEND, next);
    end
  endtask

  // The test pulls each line low in turn, and lets it go.
  task test_lines(input clock, input data, inout [2:0] next);
    reg [2:0] fault;
    begin
      case (timer)
        HOLD_STEPS: fault = clock ? 3'd2 : data ? 3'd0 : 3'd3;
        HOLD_STEPS + 12'd2: fault = data ? 3'd4 : 3'd0;
        HOLD_STEPS + 12'd6: fault = clock ? 3'd0 : 3'd1;
        default: fault = 3'd0;
      endcase
      if (fault != 3'd0 || timer == HOLD_STEPS + 12'd6) begin
        put(KEYBOARD, {5'd0, fault});
        next = HOLD;
      end
    end
  endtask

  // ---- A step

  task drive_lines(input [2:0] now, input which, input [11:0] age, input [3:0] place,
                   input [1:0] gate_levels, input [3:0] pulse);
    reg clock, data;
    reg [1:0] clocks, datas;  // {aux, keyboard}
    begin
      {clock, data} = 2'b01;
      case (now)
        AWAIT: clock = !obf;
        RECEIVE: clock = 1'b1;
        REQUEST: data = age < HOLD_STEPS;
        SEND: {clock, data} = {1'b1, place == FRAME_BITS || frame[place]};
        TEST: begin
          clock = age >= HOLD_STEPS + 12'd5;
          data = age != HOLD_STEPS + 12'd1 && age != HOLD_STEPS + 12'd2;
        end
        default: ;
      endcase
      clocks = now == IDLE && !obf ? ~command[AUX_OFF:KEYBOARD_OFF] : {1'b0, clock} << which;
      datas = ~({1'b0, !data} << which);
      {kbd_clk_o, kbd_data_o} <= {clocks[KEYBOARD], datas[KEYBOARD]};
      {aux_clk_o, aux_data_o, a20, cpu_reset_n} <= {clocks[AUX], datas[AUX], gate_levels} & pulse;
    end
  endtask

  task take_step;
    reg [1:0] clocks, datas, falls, starts, next_gates;
    reg [2:0] next;
    reg [3:0] place, pulse;
    reg [11:0] age;
    reg which, whole;
    begin
      {clocks, datas} = {aux_clk_i, kbd_clk_i, aux_data_i, kbd_data_i};
      falls = clocks_before & ~clocks;
      starts = falls & ~datas & {aux_clk_o, kbd_clk_o};
      whole = bits == FRAME_BITS;
      {next, which, place, next_gates, pulse} = {SAME, port, bits, gates, 4'hF};
      age = state == IDLE ? timer : timer + 12'd1;

      // Beyond its tenth clock a frame has to be received.
      if (ibf && (state < RECEIVE || (state == RECEIVE && bits < 4'd10))) begin
        {ibf, poll} <= 3'd0;
        next = HOLD;
        if (!secure) begin
          pending <= 8'd0;
          if (was_command) obey(next, which, pulse);
          else take_data(next, which, next_gates);
        end
      end else
        case (state)
          HOLD: if (timer == HOLD_STEPS - 12'd1) next = IDLE;
          IDLE:
          if (starts != 2'b00) begin
            {next, which, place} = {RECEIVE, !starts[KEYBOARD], 4'd1};
            retried <= 1'b0;
          end
          AWAIT:
          if (starts[port]) {next, place} = {RECEIVE, 4'd1};
          else if (obf) age = 12'd0;
          else if (timer == REPLY_STEPS - 12'd1) fail(RESEND, 1'b0, next);
          RECEIVE:
          if (whole && clocks[port]) take_frame(next);
          else if (timer == FRAME_STEPS - 12'd1) fail(NOTHING_HEARD, 1'b0, next);
          else if (falls[port] && !whole) begin
            frame <= {datas[port], frame[10:1]};
            place = bits + 4'd1;
          end
          REQUEST: if (timer == HOLD_STEPS + 12'd1) {next, place} = {SEND, 4'd0};
          SEND:
          if (whole && clocks[port]) next = AWAIT;
          else if (timer == (bits == 4'd0 ? START_STEPS : FRAME_STEPS) - 12'd1 ||
                   (falls[port] && bits == 4'd10 && datas[port]))
            fail(RESEND, 1'b0, next);
          else if (falls[port] && !whole) begin
            place = bits + 4'd1;
            if (bits == 4'd0) age = 12'd0;
          end
          default: test_lines(clocks[port], datas[port], next);
        endcase

      if (next == SAME) next = state;
      else age = 12'd0;
      drive_lines(next, which, age, place, next_gates, pulse);
      {state, port, timer, bits, gates, clocks_before} <= {
        next, which, age, place, next_gates, clocks
      };
    end
  endtask

  // ---- The bus

  function [3:0] status_high(input [1:0] polled);
    case (polled)
      2'd1: status_high = {switches[1:0], aux_data_i, kbd_data_i};
      2'd2: status_high = switches[5:2];
      default: status_high = {parity_error, timed_out, aux_full, switches[5] && !secure};
    endcase
  endfunction

  task reset;
    begin
      {command, gates, a20, cpu_reset_n, d_o} <= {8'h30, 4'hF, 8'hFF};
      {kbd_clk_o, kbd_data_o, aux_clk_o, aux_data_o} <= 4'b0101;
      {input_buffer, output_buffer, pending, poll} <= 26'd0;
      {ibf, obf, was_command, writing, taking, aux_full, timed_out, parity_error} <= 8'd0;
      {state, port, timer, bits, clocks_before, retried, breaking} <= {HOLD, 21'd0};
      {secure, password_length, matched, d_oe, irq1, irq12} <= 12'd0;
    end
  endtask

  always @(posedge clk)
    if (!reset_n) reset;
    else if (step || !cs_n || d_oe || writing) begin : tick
      reg reads, writes;
      reads = !cs_n && !rd_n;
      writes = !cs_n && !wr_n;

      if (reads && !d_oe) begin
        d_o <= a ? {status_high(poll), was_command, command[SYSTEM], ibf, obf} : output_buffer;
        taking <= !a;
      end else if (!reads && d_oe) begin
        d_o <= 8'hFF;
        if (taking) {obf, aux_full, irq1, irq12} <= 4'd0;
      end
      if (step) take_step;
      if (writing && !writes) {input_buffer, was_command, ibf} <= {d_i, a, 1'b1};
      {d_oe, writing} <= {reads, writes};
    end
endmodule
