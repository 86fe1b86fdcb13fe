// An SD card in SPI mode, as the server of a block port (cmodel/block_port.h).
//
//   CMD0 -> CMD8 -> CMD55, ACMD41 until awake -> CMD58 -> CMD16 -> idle <-> CMD17 or CMD24
//
// A card that refuses CMD8 is of version 1, and skips CMD58. Until it is awake a card is clocked
// at a 64th of the tick, and then at half of it. Every wait ends: a card that takes over a second to
// wake, read or write has failed, and one that does not answer CMD0 in a 32nd of that is missing.
`default_nettype none

module sd_card #(
    parameter integer TICK_HZ = 14_318_180  // up to 25 MHz
) (
    input wire clk,  // the tick

    input  wire restart,  // looks for a card again; heeded while `idle`
    output wire idle,     // without a card, every request ends in an error

    input  wire        read,
    input  wire        write,
    input  wire [24:0] block,
    input  wire [ 7:0] wdata,
    output wire [ 8:0] index,
    output wire [ 7:0] rdata,
    output wire        strobe,
    output wire        done,
    output reg         error = 1'b0,

    output reg  sd_cs_n = 1'b1,
    output reg  sd_clk = 1'b0,
    output wire sd_mosi,
    input  wire sd_miso          // follows sd_clk, so it needs no synchroniser
);
  localparam [5:0] GO_IDLE_STATE = 0, SEND_IF_COND = 8, SET_BLOCKLEN = 16, READ_SINGLE_BLOCK = 17;
  localparam [5:0] WRITE_BLOCK = 24, SD_SEND_OP_COND = 41, APP_CMD = 55, READ_OCR = 58;
  localparam [7:0] R1_READY = 8'h00, R1_IDLE = 8'h01, R1_ILLEGAL = 8'h05;
  localparam [7:0] FILLER = 8'hFF, START_BLOCK = 8'hFE, CHECK_PATTERN = 8'hAA;
  localparam [4:0] DATA_ACCEPTED = 5'b00101;
  localparam integer PATIENCE = $clog2(TICK_HZ), CMD0_PATIENCE = PATIENCE - 5;  // bits of `timer`
  localparam integer POWER_UP_BIT = PATIENCE - 19;  // of `count`: over 74 clocks, and over 1 ms

  localparam [3:0] POWER_UP = 0, SELECT = 1, AWAIT_FREE = 2, COMMAND = 3, RESPONSE = 4, TRAILER = 5;
  localparam [3:0] AWAIT_DATA = 6, READING = 7, START_DATA = 8, WRITING = 9, BUSY = 10;
  localparam [3:0] DESELECT = 11, FINISH = 12, IDLE = 13;

  reg [3:0] state = POWER_UP;
  reg [5:0] command = GO_IDLE_STATE;
  reg [9:0] count = 10'd0;  // bytes so far in this state
  reg [PATIENCE:0] timer = 0;
  reg awake = 1'b0, version2 = 1'b0, high_capacity = 1'b0;
  reg serving = 1'b0;

  // A byte leaves at the top of `shift` while the card's comes in at the bottom.
  reg [7:0] shift = FILLER;
  reg [4:0] divider = 5'd0;
  reg [2:0] bits = 3'd0;
  reg shifting = 1'b0;

  wire late = timer[PATIENCE];
  assign sd_mosi = shift[7];
  assign idle = state == IDLE;
  assign {index, rdata} = {count[8:0], shift};
  assign strobe = state == READING && !shifting && !count[9];
  assign done = state == FINISH && !shifting && serving;

  // In SPI mode a card checks the CRC of only CMD0 and CMD8.
  function [7:0] command_byte(input [2:0] n);
    reg [31:0] argument;
    begin
      case (command)
        SEND_IF_COND: argument = {24'h000001, CHECK_PATTERN};  // 2.7 to 3.6 V
        SD_SEND_OP_COND: argument = {1'b0, version2, 30'd0};  // high capacity is welcome
        SET_BLOCKLEN: argument = 32'd512;
        READ_SINGLE_BLOCK, WRITE_BLOCK:
        argument = high_capacity ? {7'd0, block} : {block[22:0], 9'd0};
        default: argument = 32'd0;
      endcase
      case (n)
        0: command_byte = {2'b01, command};
        1: command_byte = argument[31:24];
        2: command_byte = argument[23:16];
        3: command_byte = argument[15:8];
        4: command_byte = argument[7:0];
        5: command_byte = command == GO_IDLE_STATE ? 8'h95 : 8'h87;
        default: command_byte = FILLER;
      endcase
    end
  endfunction

  task enter(input [3:0] next);
    {state, count} <= {next, 10'd0};
  endtask

  // A card wants eight more clocks after each exchange, which it gets with chip select high.
  task go_on_with(input [5:0] next);
    {sd_cs_n, command, state} <= {1'b1, next, SELECT};
  endtask

  task finish(input failed);
    {error, state} <= {failed, DESELECT};
  endtask

  task take_response(input [7:0] r1);
    begin
      finish(1'b1);  // unless it is what the command should give:
      case (command)
        GO_IDLE_STATE:
        if (r1 == R1_IDLE) go_on_with(SEND_IF_COND);
        else if (!timer[CMD0_PATIENCE]) go_on_with(GO_IDLE_STATE);
        SEND_IF_COND: begin
          version2 <= r1 == R1_IDLE;
          if (r1 == R1_IDLE) enter(TRAILER);
          if (r1 == R1_ILLEGAL) go_on_with(APP_CMD);
        end
        APP_CMD: if (r1 <= R1_IDLE && !late) go_on_with(SD_SEND_OP_COND);
        SD_SEND_OP_COND:
        if (r1 == R1_IDLE) go_on_with(APP_CMD);
        else if (r1 == R1_READY) go_on_with(version2 ? READ_OCR : SET_BLOCKLEN);
        READ_OCR: if (r1 <= R1_IDLE) enter(TRAILER);
        SET_BLOCKLEN: awake <= r1 == R1_READY;
        READ_SINGLE_BLOCK: if (r1 == R1_READY) enter(AWAIT_DATA);
        default: if (r1 == R1_READY) enter(START_DATA);
      endcase
    end
  endtask

  // The four bytes that follow R1 after CMD8 and CMD58.
  task take_trailer;
    if (command == READ_OCR) begin
      if (count[1:0] == 2'd0) high_capacity <= shift[6];
      if (count[1:0] == 2'd3) go_on_with(SET_BLOCKLEN);
    end else if (count[1:0] == 2'd3) begin
      if (shift == CHECK_PATTERN) go_on_with(APP_CMD);
      else finish(1'b1);
    end
  endtask

  task take_request;
    begin
      {shifting, timer, count} <= 0;
      serving <= read || write;
      command <= write ? WRITE_BLOCK : READ_SINGLE_BLOCK;
      if (read || write) begin
        // A byte address beyond 4 GB would wrap round, onto another block.
        if (awake && (high_capacity || block[24:23] == 2'd0)) state <= SELECT;
        else finish(1'b1);
      end else if (restart) {awake, high_capacity, state} <= {2'b00, POWER_UP};
    end
  endtask

  // Between two bytes: looks at the one that came, and chooses the one to send.
  task next_byte;
    begin
      {shifting, shift} <= {1'b1, FILLER};
      count <= count + 10'd1;
      case (state)
        POWER_UP: if (count[POWER_UP_BIT]) go_on_with(GO_IDLE_STATE);
        SELECT: {sd_cs_n, state} <= {1'b0, AWAIT_FREE};
        AWAIT_FREE:
        if (shift == FILLER || !awake) enter(COMMAND);
        else if (late) finish(1'b1);
        COMMAND: begin
          shift <= command_byte(count[2:0]);
          if (count[2:0] == 3'd6) enter(RESPONSE);
        end
        RESPONSE: if (!shift[7] || count[4]) take_response(shift);
        TRAILER: take_trailer;
        AWAIT_DATA:
        if (shift == START_BLOCK) enter(READING);
        else if (shift != FILLER || late) finish(1'b1);
        READING: if (count[9]) finish(1'b0);  // the CRC's second byte passes meanwhile
        START_DATA: begin
          shift <= START_BLOCK;
          enter(WRITING);
        end
        WRITING:
        if (!count[9]) shift <= wdata;
        else if (count[1:0] == 2'd3) {error, state} <= {shift[4:0] != DATA_ACCEPTED, BUSY};
        BUSY: if (shift == FILLER || late) finish(error || shift != FILLER);
        DESELECT: {sd_cs_n, state} <= {1'b1, FINISH};
        FINISH: {shifting, state} <= {1'b0, IDLE};
        default: take_request;
      endcase
    end
  endtask

  always @(posedge clk) begin
    if (!late) timer <= timer + 1;
    if (!shifting) next_byte;
    else begin
      divider <= awake ? 5'd0 : divider + 5'd1;
      if (awake || &divider) begin
        sd_clk <= !sd_clk;
        if (sd_clk) {shifting, bits, shift} <= {bits != 3'd7, bits + 3'd1, shift[6:0], sd_miso};
      end
    end
  end
endmodule
