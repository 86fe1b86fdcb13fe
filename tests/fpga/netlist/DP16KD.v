// The ECP5's 18 kbit block RAM, for which Yosys has no model. It has the modes that Yosys uses for
// one clock, and stops the simulation in any other.
//
// It holds 2048 bytes of nine bits. An address counts bits, less the ninth ones, which the widths
// 1, 2 and 4 cannot reach. At widths 18 and 36 the address's low bits enable the bytes of a write.
// A width of 36 takes the data pins of both ports: then A only writes, and B only reads.
`default_nettype none

// verilog_format: off
module DP16KD #(
    parameter integer DATA_WIDTH_A = 18, DATA_WIDTH_B = 18,
    parameter WRITEMODE_A = "NORMAL", WRITEMODE_B = "NORMAL",
    parameter REGMODE_A = "NOREG", REGMODE_B = "NOREG",
    parameter RESETMODE = "SYNC", ASYNC_RESET_RELEASE = "SYNC", GSR = "AUTO",
    parameter CSDECODE_A = "0b000", CSDECODE_B = "0b000",
    parameter CLKAMUX = "CLKA", CLKBMUX = "CLKB",
    parameter [319:0]
        INITVAL_00 = 0, INITVAL_01 = 0, INITVAL_02 = 0, INITVAL_03 = 0, INITVAL_04 = 0, INITVAL_05 = 0,
        INITVAL_06 = 0, INITVAL_07 = 0, INITVAL_08 = 0, INITVAL_09 = 0, INITVAL_0A = 0, INITVAL_0B = 0,
        INITVAL_0C = 0, INITVAL_0D = 0, INITVAL_0E = 0, INITVAL_0F = 0, INITVAL_10 = 0, INITVAL_11 = 0,
        INITVAL_12 = 0, INITVAL_13 = 0, INITVAL_14 = 0, INITVAL_15 = 0, INITVAL_16 = 0, INITVAL_17 = 0,
        INITVAL_18 = 0, INITVAL_19 = 0, INITVAL_1A = 0, INITVAL_1B = 0, INITVAL_1C = 0, INITVAL_1D = 0,
        INITVAL_1E = 0, INITVAL_1F = 0, INITVAL_20 = 0, INITVAL_21 = 0, INITVAL_22 = 0, INITVAL_23 = 0,
        INITVAL_24 = 0, INITVAL_25 = 0, INITVAL_26 = 0, INITVAL_27 = 0, INITVAL_28 = 0, INITVAL_29 = 0,
        INITVAL_2A = 0, INITVAL_2B = 0, INITVAL_2C = 0, INITVAL_2D = 0, INITVAL_2E = 0, INITVAL_2F = 0,
        INITVAL_30 = 0, INITVAL_31 = 0, INITVAL_32 = 0, INITVAL_33 = 0, INITVAL_34 = 0, INITVAL_35 = 0,
        INITVAL_36 = 0, INITVAL_37 = 0, INITVAL_38 = 0, INITVAL_39 = 0, INITVAL_3A = 0, INITVAL_3B = 0,
        INITVAL_3C = 0, INITVAL_3D = 0, INITVAL_3E = 0, INITVAL_3F = 0
) (
    input wire
        CLKA, CEA, OCEA, WEA, RSTA, CSA0, CSA1, CSA2, ADA0, ADA1, ADA2, ADA3, ADA4, ADA5, ADA6,
        ADA7, ADA8, ADA9, ADA10, ADA11, ADA12, ADA13, DIA0, DIA1, DIA2, DIA3, DIA4, DIA5, DIA6,
        DIA7, DIA8, DIA9, DIA10, DIA11, DIA12, DIA13, DIA14, DIA15, DIA16, DIA17, CLKB, CEB, OCEB,
        WEB, RSTB, CSB0, CSB1, CSB2, ADB0, ADB1, ADB2, ADB3, ADB4, ADB5, ADB6, ADB7, ADB8, ADB9,
        ADB10, ADB11, ADB12, ADB13, DIB0, DIB1, DIB2, DIB3, DIB4, DIB5, DIB6, DIB7, DIB8, DIB9,
        DIB10, DIB11, DIB12, DIB13, DIB14, DIB15, DIB16, DIB17,
    output wire
        DOA0, DOA1, DOA2, DOA3, DOA4, DOA5, DOA6, DOA7, DOA8, DOA9, DOA10, DOA11, DOA12, DOA13,
        DOA14, DOA15, DOA16, DOA17, DOB0, DOB1, DOB2, DOB3, DOB4, DOB5, DOB6, DOB7, DOB8, DOB9,
        DOB10, DOB11, DOB12, DOB13, DOB14, DOB15, DOB16, DOB17
);
  localparam [64*320-1:0] INIT = {
    INITVAL_3F, INITVAL_3E, INITVAL_3D, INITVAL_3C, INITVAL_3B, INITVAL_3A, INITVAL_39,
    INITVAL_38, INITVAL_37, INITVAL_36, INITVAL_35, INITVAL_34, INITVAL_33, INITVAL_32,
    INITVAL_31, INITVAL_30, INITVAL_2F, INITVAL_2E, INITVAL_2D, INITVAL_2C, INITVAL_2B,
    INITVAL_2A, INITVAL_29, INITVAL_28, INITVAL_27, INITVAL_26, INITVAL_25, INITVAL_24,
    INITVAL_23, INITVAL_22, INITVAL_21, INITVAL_20, INITVAL_1F, INITVAL_1E, INITVAL_1D,
    INITVAL_1C, INITVAL_1B, INITVAL_1A, INITVAL_19, INITVAL_18, INITVAL_17, INITVAL_16,
    INITVAL_15, INITVAL_14, INITVAL_13, INITVAL_12, INITVAL_11, INITVAL_10, INITVAL_0F,
    INITVAL_0E, INITVAL_0D, INITVAL_0C, INITVAL_0B, INITVAL_0A, INITVAL_09, INITVAL_08,
    INITVAL_07, INITVAL_06, INITVAL_05, INITVAL_04, INITVAL_03, INITVAL_02, INITVAL_01, INITVAL_00
  };
  wire [13:0] address_a = {
    ADA13, ADA12, ADA11, ADA10, ADA9, ADA8, ADA7, ADA6, ADA5, ADA4, ADA3, ADA2, ADA1, ADA0
  };
  wire [13:0] address_b = {
    ADB13, ADB12, ADB11, ADB10, ADB9, ADB8, ADB7, ADB6, ADB5, ADB4, ADB3, ADB2, ADB1, ADB0
  };
  wire [35:0] in = {
    DIB17, DIB16, DIB15, DIB14, DIB13, DIB12, DIB11, DIB10, DIB9, DIB8, DIB7, DIB6, DIB5, DIB4,
    DIB3, DIB2, DIB1, DIB0, DIA17, DIA16, DIA15, DIA14, DIA13, DIA12, DIA11, DIA10, DIA9, DIA8,
    DIA7, DIA6, DIA5, DIA4, DIA3, DIA2, DIA1, DIA0
  };
  reg [35:0] out_a = 36'd0, out_b = 36'd0;
  assign {
    DOB17, DOB16, DOB15, DOB14, DOB13, DOB12, DOB11, DOB10, DOB9, DOB8, DOB7, DOB6, DOB5, DOB4,
    DOB3, DOB2, DOB1, DOB0, DOA17, DOA16, DOA15, DOA14, DOA13, DOA12, DOA11, DOA10, DOA9, DOA8,
    DOA7, DOA6, DOA5, DOA4, DOA3, DOA2, DOA1, DOA0
  } = DATA_WIDTH_B == 36 ? out_b : {out_b[17:0], out_a[17:0]};
  // verilog_format: on

  reg [8:0] bytes[0:2047];

  integer i;
  initial begin
    if (REGMODE_A != "NOREG" || REGMODE_B != "NOREG" ||
        CSDECODE_A != "0b000" || CSDECODE_B != "0b000" || CLKAMUX != "CLKA" || CLKBMUX != "CLKB")
      $stop;
    for (i = 0; i < 2048; i = i + 1) bytes[i] = INIT[i/2*20+i%2*9+:9];
  end

  // Yosys asks for an asynchronous reset where it needs none. One that acts is not modelled.
  always @(posedge CLKA) if (RESETMODE != "SYNC" && (RSTA || RSTB)) $stop;

  function automatic [35:0] fetch(input integer width, input [13:0] at);
    case (width)
      36:
      fetch = {
        bytes[{at[13:5], 2'd3}],
        bytes[{at[13:5], 2'd2}],
        bytes[{at[13:5], 2'd1}],
        bytes[{at[13:5], 2'd0}]
      };
      18: fetch = {bytes[{at[13:4], 1'b1}], bytes[{at[13:4], 1'b0}]};
      9: fetch = bytes[at[13:3]];
      default: fetch = bytes[at[13:3]] >> (at[2:0] & -width) & (1 << width) - 1;
    endcase
  endfunction

  task automatic store(input integer width, input [13:0] at, input [35:0] data);
    reg [8:0] mask;
    case (width)
      36: begin
        if (at[0]) bytes[{at[13:5], 2'd0}] <= data[8:0];
        if (at[1]) bytes[{at[13:5], 2'd1}] <= data[17:9];
        if (at[2]) bytes[{at[13:5], 2'd2}] <= data[26:18];
        if (at[3]) bytes[{at[13:5], 2'd3}] <= data[35:27];
      end
      18: begin
        if (at[0]) bytes[{at[13:4], 1'b0}] <= data[8:0];
        if (at[1]) bytes[{at[13:4], 1'b1}] <= data[17:9];
      end
      9: bytes[at[13:3]] <= data[8:0];
      default: begin
        mask = (1 << width) - 1 << (at[2:0] & -width);
        bytes[at[13:3]] <= bytes[at[13:3]] & ~mask | data << (at[2:0] & -width) & mask;
      end
    endcase
  endtask

  // In a write, NORMAL leaves a port's output as it was.
  always @(posedge CLKA)
    if (CEA && {CSA2, CSA1, CSA0} == 3'd0) begin
      if (WEA) store(DATA_WIDTH_A, address_a, in);
      if (RSTA) out_a <= 36'd0;
      else if (!WEA || WRITEMODE_A == "READBEFOREWRITE") out_a <= fetch(DATA_WIDTH_A, address_a);
      else if (WRITEMODE_A == "WRITETHROUGH") out_a <= in[17:0];
    end

  always @(posedge CLKB)
    if (CEB && {CSB2, CSB1, CSB0} == 3'd0) begin
      if (WEB) store(DATA_WIDTH_B, address_b, in[35:18]);
      if (RSTB) out_b <= 36'd0;
      else if (!WEB || WRITEMODE_B == "READBEFOREWRITE") out_b <= fetch(DATA_WIDTH_B, address_b);
      else if (WRITEMODE_B == "WRITETHROUGH") out_b <= in[35:18];
    end
endmodule
