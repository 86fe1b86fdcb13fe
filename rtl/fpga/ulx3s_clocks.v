// The ULX3S's clocks, from its 25 MHz. Each is exact.
`default_nettype none

module ulx3s_clocks #(
    parameter integer TICK_HZ = 14_318_180  // or 24_000_000
) (
    input  wire clk_25mhz,
    output wire tick,
    output wire tick_locked,
    output wire pixel_clk,    // 27 MHz
    output wire bit_clk,      // 135 MHz
    output wire video_locked
);
  localparam [0:0] IS_24MHZ = TICK_HZ == 24_000_000;

  wire unused_clock;

  // 600 MHz over 25; or 787.5 MHz over 55, which is 315/22 MHz, the PC's crystal.
  ecp5_pll #(
      .IN_DIV(IS_24MHZ ? 1 : 2),
      .FEEDBACK_DIV(IS_24MHZ ? 1 : 9),
      .LOOP_DIV(IS_24MHZ ? 24 : 7),
      .FIRST_DIV(IS_24MHZ ? 25 : 55),
      .SECOND_DIV(55)
  ) machine_pll (
      .clk_in(clk_25mhz),
      .first(tick),
      .second(unused_clock),
      .locked(tick_locked)
  );

  // 675 MHz
  ecp5_pll #(
      .LOOP_DIV(27),
      .FIRST_DIV(25),
      .SECOND_DIV(5)
  ) video_pll (
      .clk_in(clk_25mhz),
      .first(pixel_clk),
      .second(bit_clk),
      .locked(video_locked)
  );
endmodule
