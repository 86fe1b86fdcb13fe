// The SDRAM's timing rules, whatever the PC does. A tick, 69.8 ns, is longer than tRCD, tRP, tRAS,
// tWR and tMRD, so these are what is left of them. The 280 us of rest at start-up are too
// deep to walk here; the pin-level model checks those, and the proof starts at their end.
`default_nettype none

module sdram_memory_proof (
    input wire       clk,
    input wire       memr_n,
    input wire       memw_n,
    input wire [9:0] cas_n,
    input wire       we_n
);
  localparam [2:0] LOAD_MODE = 3'b000, REFRESH = 3'b001, PRECHARGE = 3'b010, ACTIVE = 3'b011;
  localparam [2:0] WRITE = 3'b100, READ = 3'b101, NOP = 3'b111;

  wire [2:0] command;
  wire [12:0] address;
  wire ready, dq_oe;
  sdram_memory dut (
      .clk(clk),
      .clock_good(1'b1),
      .ready(ready),
      .a(20'd0),
      .memr_n(memr_n),
      .memw_n(memw_n),
      .cas_n(cas_n),
      .we_n(we_n),
      .md_o(9'd0),
      .sdram_ras_n(command[2]),
      .sdram_cas_n(command[1]),
      .sdram_we_n(command[0]),
      .sdram_a(address),
      .sdram_dq_oe(dq_oe),
      .sdram_dq_i(16'd0)
  );

  wire [2:0] \peek.owed ;
  // start dut.age 12'hFBF

  reg [2:0] last = NOP, earlier = NOP, earliest = NOP;
  reg open = 1'b0, precharged = 1'b0, has_mode = 1'b0;
  reg [2:0] open_for = 3'd0;
  wire accesses = command == READ || command == WRITE;
  always @(posedge clk) begin
    {earliest, earlier, last} <= {earlier, last, command};
    open <= command == ACTIVE || open && !accesses;
    open_for <= open ? open_for + 3'd1 : 3'd0;
    if (command == PRECHARGE) precharged <= address[10];
    if (command == LOAD_MODE) has_mode <= 1'b1;
  end

  // An access closes its row by itself, which takes tWR and tRP, or the burst and tRP.
  wire closing = last == READ || last == WRITE || earlier == WRITE;

  // A command of the PC's lasts six ticks or more.
  wire commanded = !memr_n || !memw_n;
  reg [5:0] history = 6'd0;
  always @(posedge clk) history <= {history[4:0], commanded};

  always @* begin
    assume (commanded || !history[0] || &history);

    if (command != NOP && command != PRECHARGE) assert (precharged);
    if (command == ACTIVE) assert (has_mode);
    if (accesses)
      assert (open && address[10]);
      else if (command != NOP) assert (!open && !closing);
    if (last == REFRESH || last == LOAD_MODE) assert (command == NOP);  // tRFC is 70 ns
    assert (open_for < 4);
    assert (dq_oe == (command == WRITE));
    if (dq_oe) assert (last != READ && earlier != READ && earliest != READ);
    assert (\peek.owed < 6);  // no refresh is ever lost

    cover (command == WRITE);
    cover (earlier == READ);
  end
endmodule
