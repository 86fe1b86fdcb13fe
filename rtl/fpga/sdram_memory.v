// The PC's 640 KB in a 16-bit SDRAM that runs on the tick itself, of up to 24 MHz. The SDRAM's clock
// is the tick inverted, so every pin has half a tick of setup and of hold. One tick is longer than
// tRCD, tRP and tWR, and two than tRAS and tRFC. The data comes in the same tick as from dram4164.v:
//
//   tick of the command   0    1       2     3      4           5
//   read                       ACTIVE  READ  data   md_i
//   write                      ACTIVE        cas_n  WRITE
//
// Refresh never stalls the PC. It goes into the gap that follows a memory command. Only if the PC
// has made no gap for 23 us is it forced; should a command start just then, its data comes in tick
// 5, which is still in time (see xt_core.v).
//
// With one byte lane, a word holds a byte and its parity bit. With two it has no room for parity,
// and a read always has good parity.
`default_nettype none

module sdram_memory #(
    parameter integer LANES   = 1,
    parameter integer TICK_HZ = 14_318_180
) (
    input  wire clk,
    input  wire clock_good,   // start-up begins when this rises
    output reg  ready = 1'b0,

    // From the machine, as for one dram4164 in each lane
    input  wire [        19:0] a,
    input  wire                memr_n,
    input  wire                memw_n,
    input  wire [10*LANES-1:0] cas_n,
    input  wire                we_n,
    input  wire [ 9*LANES-1:0] md_o,
    output wire [ 9*LANES-1:0] md_i,

    // The SDRAM, with CKE high, CS low and bank 0 chosen for good
    output wire        sdram_ras_n,
    output wire        sdram_cas_n,
    output wire        sdram_we_n,
    output reg  [12:0] sdram_a = 13'd0,
    output reg  [ 1:0] sdram_dqm = 2'b11,
    output wire [15:0] sdram_dq_o,
    output reg         sdram_dq_oe = 1'b0,
    input  wire [15:0] sdram_dq_i
);
  localparam [2:0] LOAD_MODE = 3'b000, REFRESH = 3'b001, PRECHARGE = 3'b010, ACTIVE = 3'b011;
  localparam [2:0] WRITE = 3'b100, READ = 3'b101, NOP = 3'b111;
  localparam [12:0] MODE = 13'h020;  // CAS latency 2, bursts of one
  localparam [12:0] A10 = 13'h400;  // all banks, or precharge afterwards
  localparam integer REFRESH_TICKS = TICK_HZ / 128_000 - 1;  // a little over 8,192 in 64 ms
  localparam integer AGE_BITS = $clog2(TICK_HZ / 4000);  // enough for 250 us

  reg [2:0] command = NOP;
  assign {sdram_ras_n, sdram_cas_n, sdram_we_n} = command;

  // Every memory command is run, whatever its address. CAS then says whether it was for the RAM.
  wire commanded = !memr_n || !memw_n;
  wire [1:0] selected = {!(&cas_n[10*LANES-1-:10]), !(&cas_n[9:0])};  // the word's two bytes
  wire [19:0] word_address = a >> LANES - 1;
  reg [4:0] step = 5'd0;  // bit n is set n ticks after ACTIVE
  reg [8:0] column = 9'd0;
  reg [15:0] data = 16'd0;
  reg [1:0] driving = 2'b00;
  reg served = 1'b0, writing = 1'b0;

  function [8:0] answer(input drives, input [7:0] value);
    answer = drives ? {~^value, value} : 9'h1FF;
  endfunction

  generate
    if (LANES == 1) begin : g_byte
      wire unused_bits = &{data[15:9], driving[1]};
      assign sdram_dq_o = {7'd0, md_o};
      assign md_i = driving[0] ? data[8:0] : 9'h1FF;
    end else begin : g_word
      wire unused_parity = &{md_o[17], md_o[8]};
      assign sdram_dq_o = {md_o[16:9], md_o[7:0]};
      assign md_i = {answer(driving[1], data[15:8]), answer(driving[0], data[7:0])};
    end
  endgenerate

  reg [AGE_BITS-1:0] age = 0;
  reg [7:0] interval = 8'd0;
  reg [2:0] owed = 3'd0;  // refreshes
  reg [2:0] recent = 3'd0;  // `commanded` in the last three ticks

  // After the rest, a command every four ticks: precharge, 14 refreshes, the mode.
  task start_up;
    begin
      age <= age + 1;
      ready <= &age;
      sdram_a <= &age[5:2] ? MODE : A10;
      if (&age[AGE_BITS-1:6] && age[1:0] == 2'd0)
        command <= age[5:2] == 4'd0 ? PRECHARGE : &age[5:2] ? LOAD_MODE : REFRESH;
    end
  endtask

  task serve;
    reg free, starts, refreshes, due;
    begin
      free = step == 5'd0 && command != REFRESH;  // a refresh takes a little over a tick
      starts = free && commanded && !served;
      refreshes = free && !starts && (owed[2] || (owed != 3'd0 && !commanded && recent != 3'd0));
      due = interval == REFRESH_TICKS[7:0] - 8'd1;

      if (starts) {command, sdram_a, column} <= {ACTIVE, 2'b00, word_address};
      if (refreshes) command <= REFRESH;
      if (step[0]) begin
        sdram_a <= A10 | {4'd0, column};
        writing <= !memw_n;
        if (memw_n) command <= READ;
      end
      if (step[2]) data <= sdram_dq_i;
      if (step[2] && writing) {command, sdram_dq_oe} <= {WRITE, 1'b1};
      sdram_dqm <= step[2] && writing ? ~selected | {2{we_n}} : 2'b00;

      step <= {step[3:0], starts};
      served <= commanded && (served || starts);
      recent <= {recent[1:0], commanded};
      interval <= due ? 8'd0 : interval + 8'd1;
      owed <= owed + {2'd0, due && !(&owed)} - {2'd0, refreshes};
    end
  endtask

  always @(posedge clk) begin
    {command, sdram_dq_oe} <= {NOP, 1'b0};
    driving <= selected & {2{we_n}};
    if (!clock_good) {age, ready, sdram_dqm} <= {{AGE_BITS{1'b0}}, 3'b011};
    else if (!ready) start_up;
    else serve;
  end
endmodule
