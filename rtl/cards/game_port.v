// IBM's game control adapter at 201h: four buttons, and the four one-shots of an NE558, each of which
// stays high for a time that its potentiometer sets.
`default_nettype none

module game_port #(
    parameter integer TICK_HZ = 14318180
) (
    input wire clk,
    input wire installed,

    // The I/O channel
    input  wire       reset_drv,
    input  wire [9:0] a,
    input  wire       aen,
    input  wire       ior_n,
    input  wire       iow_n,
    input  wire [7:0] d_i,
    output reg  [7:0] d_o = 8'hFF,
    output reg        d_oe = 1'b0,

    // The sticks
    input wire [ 3:0] connected,
    input wire [ 3:0] buttons,
    input wire [31:0] position
);

  localparam [9:0] ADDRESS = 10'h201;

  // A capacitor's charge is the ticks since firing less the BASE that every pulse lasts: negative at
  // first, and then a position for each STEP. It is kept as {sign, position, ticks into the step}.
  localparam integer BASE = TICK_HZ / 41300, STEP = TICK_HZ / 223700;
  localparam integer LOW = $clog2(STEP), BITS = 9 + LOW, UNUSED_COUNTS = (1 << LOW) - STEP;
  localparam integer DISCHARGED = 1 - BASE - (BASE + STEP - 2) / STEP * UNUSED_COUNTS;

  function automatic [BITS-1:0] rise(input [LOW-1:0] into_step);
    rise = UNUSED_COUNTS != 0 && into_step == ~UNUSED_COUNTS[LOW-1:0] ?
        UNUSED_COUNTS[BITS-1:0] + 1'b1 : 1;
  endfunction

  wire unused_data = &d_i;  // a write of anything fires the one-shots

  reg [3:0] timing = 0;
  reg [4*BITS-1:0] charges = 0;
  reg writing = 0;
  reg awake = 0;

  always @(posedge clk)
    if (awake || a == ADDRESS) begin : tick
      reg on, reads, writes, fires;
      reg [3:0] still_timing;
      reg [4*BITS-1:0] charged;
      reg [BITS-1:0] charge;
      integer axis;

      on = installed && !reset_drv;
      reads = on && !aen && a == ADDRESS && !ior_n;
      writes = on && !aen && a == ADDRESS && !iow_n;
      fires = writing && !writes;

      for (axis = 0; axis < 4; axis = axis + 1) begin
        charge = charges[BITS*axis+:BITS];
        still_timing[axis] = !timing[axis] ? fires :
            !connected[axis] || charge[BITS-1] || charge[LOW+:8] < position[8*axis+:8];
        charged[BITS*axis+:BITS] = !timing[axis] ? DISCHARGED[BITS-1:0] :
            charge + (rise(charge[LOW-1:0]) & {BITS{connected[axis]}});
      end

      d_o <= reads ? {~buttons, timing} : 8'hFF;
      d_oe <= reads;
      writing <= writes;
      timing <= on ? still_timing : 4'h0;
      charges <= charged;
      awake <= reads || writes || still_timing != 0;
    end

endmodule

`default_nettype wire
