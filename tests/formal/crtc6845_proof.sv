// With its registers left alone, HS comes every R0 + 1 characters and lasts R3, and VS comes every
// (R4 + 1)(R9 + 1) + R5 lines and lasts 16. Both are proven for all values, by induction.
`default_nettype none

module crtc6845_proof (
    input wire clk,
    input wire clk_fall
);
  // The registers start with any values, and nothing writes them.
  wire [7:0] \peek.h_total ;
  // start dut.h_total 8'bx
  wire [7:0] h_total = \peek.h_total ;
  wire [7:0] \peek.hs_position ;
  // start dut.hs_position 8'bx
  wire [7:0] hs_position = \peek.hs_position ;
  wire [3:0] \peek.hs_width ;
  // start dut.hs_width 4'bx
  wire [7:0] hs_width = \peek.hs_width ;
  wire [6:0] \peek.v_total ;
  // start dut.v_total 7'bx
  wire [7:0] v_total = \peek.v_total ;
  wire [4:0] \peek.v_adjust ;
  // start dut.v_adjust 5'bx
  wire [7:0] v_adjust = \peek.v_adjust ;
  wire [6:0] \peek.vs_position ;
  // start dut.vs_position 7'bx
  wire [7:0] vs_position = \peek.vs_position ;
  wire [4:0] \peek.max_scan ;
  // start dut.max_scan 5'bx
  wire [7:0] max_scan = \peek.max_scan ;
  always @* begin
    assume (hs_position <= h_total);
    assume (hs_width > 0 && hs_width <= h_total);
  end

  wire hs, vs;
  crtc6845 dut (
      .clk(clk),
      .clk_fall(clk_fall),
      .reset_n(1'b1),
      .lpstb(1'b0),
      .cs_n(1'b1),
      .rd_n(1'b1),
      .wr_n(1'b1),
      .a(1'b0),
      .d_i(8'd0),
      .hs(hs),
      .vs(vs)
  );

  // Characters since HS rose.
  reg last_hs = 1'b0;
  reg [1:0] h_pulses = 2'd0;
  reg [8:0] characters = 9'd0;
  wire hs_rises = hs && !last_hs;
  always @(posedge clk) begin
    last_hs <= hs;
    characters <= (hs_rises ? 9'd0 : characters) + clk_fall;
    if (hs_rises) h_pulses <= {h_pulses[0], 1'b1};
  end

  // For the induction: where the column counter stands, seen from the start of HS.
  wire [7:0] \peek.column ;
  wire [3:0] \peek.hs_count ;
  wire [8:0] past_sync = \peek.column >= hs_position ? \peek.column - hs_position : \peek.column + h_total + 9'd1 - hs_position;

  // Power-on may cut the first period short.
  always @* begin
    assert (\peek.column <= h_total && h_pulses != 2'b10);
    if (last_hs) assert (h_pulses[0]);
    if (hs)
      assert (\peek.hs_count == past_sync && past_sync < hs_width);
      else assert (\peek.hs_count == 0 || \peek.hs_count == hs_width && past_sync == hs_width);
    if (hs_rises)
      assert (past_sync == 0);
      else if (h_pulses[0]) assert (characters == past_sync && hs == (past_sync < hs_width));

    if (h_pulses[0]) assert (characters <= h_total + 9'd1);
    if (h_pulses[0] && hs_rises) assert (characters == h_total + 9'd1);
    if (h_pulses[0] && last_hs && !hs) assert (characters == hs_width);
    cover (h_pulses[1] && hs_rises && hs_width == 2);
  end

`ifdef VERTICAL
  // Provers are slow at products, so the lines since VS rose are tallied in three places, each line
  // in just one: whole rows of R9 + 1, the `scans` of a row begun, and `extra` lines. `width` counts
  // them all, up to 17. VS is a tick late, so the end of a line is made so too.
  wire \peek.adjusting ;
  reg last_vs = 1'b0, line_ended = 1'b0, was_extra = 1'b0, has_pulsed = 1'b0;
  reg [7:0] rows = 8'd0;
  reg [4:0] scans = 5'd0, extra = 5'd0, width = 5'd0;
  reg [7:0] next_rows;
  reg [4:0] next_scans, next_extra, next_width;
  wire vs_rises = vs && !last_vs;
  always @* begin
    {next_rows, next_scans, next_extra, next_width} = vs_rises ? 0 : {rows, scans, extra, width};
    if (line_ended) begin
      if (was_extra) next_extra = next_extra + 1;
      else if (next_scans != max_scan) next_scans = next_scans + 1;
      else {next_rows, next_scans} = {next_rows + 8'd1, 5'd0};
      if (next_width <= 16) next_width = next_width + 1;
    end
  end
  always @(posedge clk) begin
    {last_vs, line_ended, was_extra} <= {vs, clk_fall && \peek.column == h_total, \peek.adjusting };
    {rows, scans, extra, width} <= {next_rows, next_scans, next_extra, next_width};
    if (vs_rises) has_pulsed <= 1'b1;
  end

  wire [17:0] whole_frame = {v_total + 8'd1, 5'd0, v_adjust[4:0]};
  wire [17:0] next_tally = {next_rows, next_scans, next_extra};
  always @* begin
    // The row counter runs on through R5's lines, and must not come round to R7 a second time.
    assume (vs_position <= v_total && vs_position + 128 > v_total + v_adjust);
    if (has_pulsed || vs) assume (next_tally != whole_frame || next_width > 16);  // VS fits in it
    if (has_pulsed) assert (vs_rises == ({rows, scans, extra} == whole_frame));
    if (last_vs) assert (vs == (width < 16));
    cover (has_pulsed && vs_rises);
  end

  // For the induction: where the vertical counters stand, seen from the start of VS.
  wire [6:0] \peek.row ;
  wire [4:0] \peek.scan ;
  wire [4:0] \peek.adjust_count ;
  wire [3:0] \peek.vs_count ;
  wire [1:0] \peek.interlace ;
  wire [1:0] \peek.strobes_before ;
  wire \peek.last_line ;
  wire \peek.at_vs_row ;
  wire \peek.v_sync ;
  wire \peek.vertical_stale ;
  wire \peek.unsettled ;
  wire [6:0] row = \peek.row , rows_beyond = row - v_total[6:0] - 7'd1;
  wire [4:0] scan = \peek.scan , adjusted = \peek.adjust_count ;
  wire v_sync = \peek.v_sync , starting = v_sync && !vs, has_begun = has_pulsed || vs || v_sync;
  wire [7:0] rows_from_vs = v_total + 8'd1 - vs_position;
  wire [17:0] past_v_sync = \peek.adjusting ? {rows_from_vs, 5'd0, adjusted} :
      row >= vs_position ? {row - vs_position, scan, 5'd0} : {row + rows_from_vs, scan, v_adjust[4:0]};
  wire at_power_on = past_v_sync == 0 && !\peek.adjusting && \peek.column == 0 && \peek.vertical_stale ;

  always @* begin
    assert (\peek.interlace == 0 && \peek.strobes_before == 0 && scan <= max_scan);
    if (\peek.adjusting )
      assert (adjusted < v_adjust && rows_beyond <= adjusted);
      else assert (adjusted == 0 && row <= v_total);
    if (\peek.last_line ) assert (row == v_total && scan == max_scan);
    assert (\peek.at_vs_row == (has_begun && row == vs_position));
    if (vs != v_sync) assert (\peek.unsettled );
    if (last_vs) assert (has_pulsed);
    if (!has_begun) assert (row < vs_position && !\peek.adjusting || at_power_on);
    if (starting) assert (past_v_sync == 0);
    assert (\peek.vs_count == (v_sync && vs ? next_width : 0));
    if (has_pulsed || vs) assert (next_tally == (starting ? whole_frame : past_v_sync));
    if (has_pulsed || vs) assert (vs && v_sync || next_width >= 16 && (!vs || next_width == 16));
  end
`endif
endmodule
