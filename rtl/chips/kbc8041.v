// The M24's keyboard controller: what its 8041's firmware does, as a sequencer of 80 short slots.
// Slot 0 decides what the frame is for; the cable's clock then falls in odd slots and rises in even
// ones. cmodel/chips/kbc8041.h draws the frames.
`default_nettype none

module kbc8041 (
    input wire clk,
    input wire reset_n,
    input wire step,     // one tick in each 25 us

    input  wire       cs_n,
    input  wire       rd_n,
    input  wire       wr_n,
    input  wire       a,
    input  wire [7:0] d_i,
    output reg  [7:0] d_o = 8'hFF,
    output reg        d_oe = 1'b0,
    output reg        obf = 1'b0,   // IRQ1
    input  wire       hold_n,       // P12: low resets the keyboard

    // The cable. Data is open collector, so 0 pulls it low.
    output reg  kbd_clk_o = 1'b1,
    input  wire kbd_data_i,
    output reg  kbd_data_o = 1'b1
);
  localparam [1:0] REST = 0, ASK = 1, SEND = 2, RECEIVE = 3;
  localparam [6:0] LAST_BIT_SLOT = 18, LAST_SLOT = 79;
  localparam [4:0] HOLD_POLLS = 25;
  localparam [7:0] SELF_TEST = 8'h01, PASSED = 8'hAA;

  reg [7:0] in_byte = 8'd0, out_byte = 8'd0, shift = 8'd0;
  reg ibf = 1'b0, command = 1'b0, writing = 1'b0;
  reg [1:0] state = REST;
  reg [6:0] slot = 7'd0;
  reg [4:0] hold = 5'd0;

  task automatic choose_frame;
    if (ibf && !command) {state, shift, ibf, kbd_data_o} <= {SEND, in_byte, 2'b00};
    else if (!obf && !ibf) state <= ASK;
    else if (!obf) begin
      ibf <= 1'b0;
      if (in_byte == SELF_TEST) {out_byte, obf} <= {PASSED, 1'b1};
    end
  endtask

  // Once the clock is held low it stays so for 50 ms, however soon P12 rises.
  task automatic poll;
    begin
      if (hold == 5'd0 && hold_n) choose_frame;
      kbd_clk_o <= hold <= 5'd1 && hold_n;
      hold <= hold > 5'd1 ? hold - 5'd1 : hold_n ? 5'd0 : HOLD_POLLS;
    end
  endtask

  task automatic move_bit;
    begin
      if (state == SEND) kbd_data_o <= shift[0];
      if (state == RECEIVE && slot == LAST_BIT_SLOT)
        {out_byte, obf} <= {kbd_data_i, shift[7:1], 1'b1};
      if (state != ASK) shift <= {state == SEND || kbd_data_i, shift[7:1]};
      if (state == ASK) state <= kbd_data_i ? REST : RECEIVE;
      else if (slot == LAST_BIT_SLOT) state <= REST;
    end
  endtask

  always @(posedge clk)
    if (!reset_n) begin
      {in_byte, out_byte, shift, ibf, obf, command, writing, state, slot, hold, d_oe} <= 0;
      {d_o, kbd_clk_o, kbd_data_o} <= {8'hFF, 2'b11};
    end else if (step || !cs_n || d_oe || writing) begin : tick
      reg reads, writes;
      reads = !cs_n && !rd_n;
      writes = !cs_n && !wr_n;
      d_o <= !reads ? 8'hFF : a ? {4'd0, command, 1'b0, ibf, obf} : out_byte;
      if (d_oe && !reads && !a) obf <= 1'b0;

      if (step) begin
        if (slot == 7'd0) poll;
        else if (state != REST) begin
          kbd_clk_o <= !slot[0];
          if (!slot[0]) move_bit;
        end
        slot <= slot == LAST_SLOT ? 7'd0 : slot + 7'd1;
      end

      if (writing && !writes) {in_byte, command, ibf} <= {d_i, a, 1'b1};
      {d_oe, writing} <= {reads, writes};
    end
endmodule

`default_nettype wire
