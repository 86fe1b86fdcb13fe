// The AT's byte steering: a buffer that copies an odd byte from one lane of the data bus to the
// other, and the sequencer that makes two commands of a word for an 8-bit part.
`default_nettype none

module at_steering (
    input wire clk,
    input wire clk_rise,
    input wire clk_fall,

    input wire cpu_command,
    input wire a0,
    input wire sbhe_n,
    input wire aen,
    input wire ior_n,
    input wire iow_n,
    input wire memr_n,
    input wire memw_n,
    input wire wide,
    input wire ready,

    input  wire [15:0] drivers,
    output wire [15:0] d,
    output wire [15:0] cpu_d,

    output wire cpu_ready,
    output wire pause,
    output wire second_half
);
  localparam [2:0] WHOLE = 0, CLOSING = 1, GAP = 2, TURNED = 3, SECOND = 4;

  reg [2:0] state = WHOLE;
  reg [7:0] low_byte = 8'd0;  // the first half of a word, kept for the CPU
  reg copy_up = 1'b0, copy_down = 1'b0;

  wire splits = cpu_command && !a0 && !sbhe_n && !wide;

  assign d = {copy_up ? drivers[7:0] : drivers[15:8], copy_down ? drivers[15:8] : drivers[7:0]};
  assign cpu_d = {d[15:8], state == SECOND ? low_byte : d[7:0]};
  assign cpu_ready = ready && (state == WHOLE ? !splits : state == SECOND);
  assign pause = state == GAP || state == TURNED;
  assign second_half = state >= TURNED;

  always @(posedge clk) begin
    if (!cpu_command) state <= WHOLE;
    else
      case (state)
        WHOLE: if (clk_fall && splits && ready) state <= CLOSING;
        CLOSING:
        if (clk_fall) begin
          low_byte <= d[7:0];
          state <= GAP;
        end
        GAP: if (clk_rise) state <= TURNED;
        default: if (clk_fall) state <= SECOND;
      endcase

    // Under AEN the narrow end is the DMA device, and otherwise it is what is addressed.
    if (!a0 || wide != aen) {copy_up, copy_down} <= 2'b00;
    else if (aen) {copy_up, copy_down} <= {!memw_n, !memr_n};
    else {copy_up, copy_down} <= {!memr_n || !ior_n, !memw_n || !iow_n};
  end
endmodule
