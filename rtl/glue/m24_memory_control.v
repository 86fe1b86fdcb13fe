// DRAM control and parity of the M24's motherboard and memory expansion board: five banks, each of
// a low and a high lane. A tick takes the place of each 40 ns tap of the delay line.
`default_nettype none

module m24_memory_control (
    input wire       clk,
    input wire [3:0] switches,

    input wire [19:0] a,
    input wire        bhe_n,
    input wire [15:0] d,
    input wire        memr_n,
    input wire        memw_n,
    input wire        dack0_n,

    output reg  [4:0] ras_low_n = 5'h1F,
    output reg  [4:0] ras_high_n = 5'h1F,
    output reg  [4:0] cas_low_n = 5'h1F,
    output reg  [4:0] cas_high_n = 5'h1F,
    output reg  [7:0] ma = 8'd0,
    output reg        we_n = 1'b1,
    output reg  [8:0] md_low_o = 9'd0,
    output reg  [8:0] md_high_o = 9'd0,
    input  wire [8:0] md_low_i,
    input  wire [8:0] md_high_i,

    input  wire check_n,
    output reg  parity_error = 1'b0,  // -MBMERR
    output reg  chck_n = 1'b1         // the expansion board complains through its slot
);
  localparam [4:0] NONE = 5'h1F;
  localparam [1:0] ROW = 0, COLUMN = 1, STROBE = 2, HOLD = 3;

  reg [1:0] step = ROW;
  reg refreshing = 1'b0;

  wire [4:0] fitted, on_motherboard;
  m24_banks banks (
      .switches(switches),
      .fitted(fitted),
      .on_motherboard(on_motherboard)
  );

  // The motherboard chooses a lane by RAS and a bank by CAS; the expansion board both by CAS.
  function [4:0] ras_n(input wanted);
    reg [4:0] addressed;
    begin
      addressed = fitted & 5'd1 << a[19:17];
      if (!dack0_n) ras_n = ~fitted;
      else if (|(addressed & ~on_motherboard)) ras_n = ~fitted | on_motherboard;
      else if (|addressed && wanted) ras_n = ~(fitted & on_motherboard);
      else ras_n = NONE;
    end
  endfunction

  function [4:0] cas_n(input wanted, input [4:0] lane_ras_n);
    cas_n = wanted && !refreshing ? lane_ras_n | ~(5'd1 << a[19:17]) : NONE;
  endfunction

  // The banks, if any, in which a lane has read nine bits with an even number of ones.
  function [4:0] faulty(input [4:0] lane_cas_n, input [8:0] md);
    faulty = we_n && !(^md) ? ~lane_cas_n : 5'd0;
  endfunction

  always @(posedge clk) begin : cycle
    reg [4:0] faults;
    chck_n <= 1'b1;
    if (!memr_n || !memw_n) begin
      case (step)
        ROW: begin
          ras_low_n <= ras_n(!a[0]);
          ras_high_n <= ras_n(!bhe_n);
          refreshing <= !dack0_n;
          // Refresh counts bytes, not words, so A0 must have a part in the row.
          ma <= {a[8], dack0_n ? a[7] : a[0], a[6:1]};
          step <= COLUMN;
        end
        COLUMN: begin
          ma <= a[16:9];
          step <= STROBE;
        end
        STROBE: begin
          cas_low_n <= cas_n(!a[0], ras_low_n);
          cas_high_n <= cas_n(!bhe_n, ras_high_n);
          we_n <= memw_n;
          md_low_o <= {~^d[7:0], d[7:0]};  // two 74S280
          md_high_o <= {~^d[15:8], d[15:8]};
          step <= HOLD;
        end
        HOLD: ;
      endcase
    end else if (step != ROW) begin
      faults = faulty(cas_low_n, md_low_i) | faulty(cas_high_n, md_high_i);
      if (|(faults & on_motherboard)) parity_error <= 1'b1;
      chck_n <= ~|(faults & ~on_motherboard);
      {ras_low_n, ras_high_n, cas_low_n, cas_high_n, we_n} <= {{4{NONE}}, 1'b1};
      step <= ROW;
    end
    if (check_n) parity_error <= 1'b0;
  end
endmodule
