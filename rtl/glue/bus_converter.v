// The M24's bus converter: a counter and a PROM that make one cycle of the 8-bit I/O channel out of
// a command that no 16-bit board claims, or two cycles if it is for a word.
`default_nettype none

module bus_converter (
    input wire clk,
    input wire clk_fall,
    input wire corrected, // the even byte of a word goes first

    // The 16-bit bus
    input  wire        a0,
    input  wire        bhe_n,
    input  wire        ior_n,
    input  wire        iow_n,
    input  wire        memr_n,
    input  wire        memw_n,
    input  wire        ch16_n,
    input  wire        direct,
    input  wire [15:0] wide_d,
    output wire [15:0] d,
    output wire        ordy,

    // The I/O channel
    output wire       ia0,
    output wire       iior_n,
    output wire       iiow_n,
    output wire       imrd_n,
    output wire       imwr_n,
    input  wire [7:0] narrow_d,
    output wire [7:0] id,
    input  wire       irdy
);
  // The 82S123, from count 0 on, as the manual prints it.
  localparam [127:0] WORD_STEPS = 128'hF3F3F3DB_D8DC9CDC_D8D9DBD3_D2D29242;
  localparam [127:0] BYTE_STEPS = 128'hF3F3F3D1_D0D494D4_44444444_44444444;
  localparam END_N = 7, RDYSMPL_N = 6, STOP_N = 4, ADCHG = 3, LSTB = 2, CMDEN_N = 0;
  localparam [3:0] LAST_OF_FIRST_CYCLE = 4'd10;

  reg [3:0] count = 4'd0;  // 74LS161
  reg [7:0] first = 8'd0;  // 74LS373: what the first of two cycles has read

  wire word = !a0 && !bhe_n;
  wire cycle = !(ior_n && iow_n && memr_n && memw_n) && ch16_n && !direct;
  wire [7:0] prom = word ? WORD_STEPS[{~count, 3'b000}+:8] : BYTE_STEPS[{~count, 3'b000}+:8];
  wire passes = direct || (cycle && !prom[CMDEN_N]);

  assign ordy = !(cycle && prom[END_N]);
  assign {iior_n, iiow_n, imrd_n, imwr_n} = passes ? {ior_n, iow_n, memr_n, memw_n} : 4'hF;
  assign ia0 = a0 || (word && (corrected ? count > LAST_OF_FIRST_CYCLE : prom[ADCHG]));
  assign id = narrow_d & (ia0 ? wide_d[15:8] : wide_d[7:0]);
  assign d = wide_d & (!word || count == 4'd0 ? {narrow_d, narrow_d} :
      corrected ? {narrow_d, first} : {first, narrow_d});

  always @(posedge clk) begin
    if (prom[LSTB]) first <= narrow_d;
    if (!cycle) count <= 4'd0;
    else if (clk_fall && prom[STOP_N] && (prom[RDYSMPL_N] || irdy)) count <= count + 4'd1;
  end

  wire unused_prom = &{prom[5], prom[1]};
endmodule
