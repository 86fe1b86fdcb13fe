// National MM58174A clock and calendar. cmodel/chips/rtc58174.h lists its registers.
//
//   osc -> 15/16 -> 1/512 -+-> 1/6 -> tenths -> second -> minute -> hour -> day -> month -> years
//                          +-> interval timer -> int_n                       +-> weekday
//
// The tasks of a tick run in the order in which they override each other.
`default_nettype none

module rtc58174 (
    input wire clk,
    input wire osc,  // one tick in each period of the crystal

    input  wire       cs_n,
    input  wire       rd_n,
    input  wire       wr_n,
    input  wire [3:0] a,
    input  wire [7:0] d_i,
    output reg  [7:0] d_o = 8'hFF,
    output reg        d_oe = 1'b0,
    output reg        int_n = 1'b1,

    // The time that the battery has kept, in BCD: see cmodel/calendar.h
    input wire        set_clock,
    input wire [15:0] set_year,
    input wire [ 7:0] set_month,
    input wire [ 7:0] set_day,
    input wire [ 2:0] set_weekday,
    input wire [ 7:0] set_hour,
    input wire [ 7:0] set_minute,
    input wire [ 7:0] set_second
);
  localparam [3:0] TEST = 0, TENTHS = 1, SECONDS = 2, TEN_SECONDS = 3, MINUTES = 4, TEN_MINUTES = 5;
  localparam [3:0] HOURS = 6, TEN_HOURS = 7, DAYS = 8, TEN_DAYS = 9, WEEKDAY = 10, MONTHS = 11;
  localparam [3:0] TEN_MONTHS = 12, YEARS = 13, RUN = 14, INTERVAL = 15;
  localparam integer HALF_SECOND = 0, FIVE_SECONDS = 1, MINUTE = 2, REPEAT = 3;  // of `interval`
  localparam integer LEAP = 3;  // of `years`

  reg running = 1'b1, test = 1'b0, changed = 1'b0, writing = 1'b0;
  reg [3:0] swallow = 4'd0;
  reg [8:0] divider = 9'd0;
  reg [2:0] sixths = 3'd0;

  reg [3:0] tenths = 4'd0;
  reg [6:0] second = 7'h00, minute = 7'h00;
  reg [5:0] hour = 6'h00, day = 6'h01;
  reg [2:0] weekday = 3'd1;
  reg [4:0] month = 5'h01;
  reg [3:0] years = 4'b1000;  // a ring, with one bit set

  reg [3:0] interval = 4'd0;
  reg timing = 1'b0;
  reg [11:0] elapsed = 12'd0;
  reg [1:0] reads_due = 2'd0;

  wire unused_data = &d_i[7:4];
  wire unused_date = &{set_year[15:9], set_year[7], set_month[7:5], set_day[7:6]};
  wire unused_time = &{set_hour[7:6], set_minute[7], set_second[7]};

  // ---- Counting

  function [5:0] last_day(input [4:0] of_month, input leap);
    case (of_month)
      5'h02: last_day = leap ? 6'h29 : 6'h28;
      5'h04, 5'h06, 5'h09, 5'h11: last_day = 6'h30;
      default: last_day = 6'h31;
    endcase
  endfunction

  // Each counter steps if all those before it are at their ends.
  task automatic count_tenth;
    reg [5:0] at_end;
    begin
      at_end = {
        month == 5'h12,
        day == last_day(month, years[LEAP]),
        hour == 6'h23,
        minute == 7'h59,
        second == 7'h59,
        tenths == 4'd9
      };
      tenths <= at_end[0] ? 4'd0 : tenths + 4'd1;
      if (at_end[0])
        second <= at_end[1] ? 7'h00 : {second[6:4] + {2'd0, second[3:0] == 4'd9}, next_digit(
            second[3:0]
        )};
      if (&at_end[1:0])
        minute <= at_end[2] ? 7'h00 : {minute[6:4] + {2'd0, minute[3:0] == 4'd9}, next_digit(
            minute[3:0]
        )};
      if (&at_end[2:0])
        hour <= at_end[3] ? 6'h00 : {hour[5:4] + {1'd0, hour[3:0] == 4'd9}, next_digit(hour[3:0])};
      if (&at_end[3:0]) begin
        day <= at_end[4] ? 6'h01 : {day[5:4] + {1'd0, day[3:0] == 4'd9}, next_digit(day[3:0])};
        weekday <= weekday == 3'd7 ? 3'd1 : weekday + 3'd1;
      end
      if (&at_end[4:0])
        month <= at_end[5] ? 5'h01 : {month[4] ^ (month[3:0] == 4'd9), next_digit(month[3:0])};
      if (&at_end) years <= {years[0], years[3:1]};
    end
  endtask

  function [3:0] next_digit(input [3:0] digit);
    next_digit = digit == 4'd9 ? 4'd0 : digit + 4'd1;
  endfunction

  // An interrupt is served by three reads of the interval register.
  task automatic time_interval(input sixtieth, input interval_read);
    reg over;
    begin
      over = interval[HALF_SECOND] && elapsed == 12'd29;
      over = over || interval[FIVE_SECONDS] && elapsed == 12'd299;
      over = over || interval[MINUTE] && elapsed == 12'd3599;
      if (sixtieth && timing) elapsed <= over ? 12'd0 : elapsed + 12'd1;
      if (sixtieth && timing && over) {timing, reads_due, int_n} <= {1'b0, 2'd3, 1'b0};
      else if (interval_read && reads_due != 2'd0) begin
        if (reads_due == 2'd1 && interval[REPEAT] && interval[2:0] != 3'd0) timing <= 1'b1;
        {reads_due, int_n} <= {reads_due - 2'd1, 1'b1};
      end
    end
  endtask

  // ---- The CPU's side

  function [3:0] digit_at(input [3:0] address);
    case (address)
      TENTHS: digit_at = tenths;
      SECONDS: digit_at = second[3:0];
      TEN_SECONDS: digit_at = {1'd0, second[6:4]};
      MINUTES: digit_at = minute[3:0];
      TEN_MINUTES: digit_at = {1'd0, minute[6:4]};
      HOURS: digit_at = hour[3:0];
      TEN_HOURS: digit_at = {2'd0, hour[5:4]};
      DAYS: digit_at = day[3:0];
      TEN_DAYS: digit_at = {2'd0, day[5:4]};
      WEEKDAY: digit_at = {1'd0, weekday};
      MONTHS: digit_at = month[3:0];
      TEN_MONTHS: digit_at = {3'd0, month[4]};
      INTERVAL: digit_at = interval;
      default: digit_at = 4'hF;
    endcase
  endfunction

  task automatic write_digit;
    case (a)
      TEST: test <= d_i[3];
      MINUTES: minute[3:0] <= d_i[3:0];
      TEN_MINUTES: minute[6:4] <= d_i[2:0];
      HOURS: hour[3:0] <= d_i[3:0];
      TEN_HOURS: hour[5:4] <= d_i[1:0];
      DAYS: day[3:0] <= d_i[3:0];
      TEN_DAYS: day[5:4] <= d_i[1:0];
      WEEKDAY: weekday <= d_i[2:0];
      MONTHS: month[3:0] <= d_i[3:0];
      TEN_MONTHS: month[4] <= d_i[0];
      YEARS: years <= d_i[3:0];
      RUN: begin
        running <= d_i[0];
        if (!d_i[0]) {swallow, divider, sixths, tenths, second} <= 0;
      end
      INTERVAL: {interval, timing, elapsed} <= {d_i[3:0], d_i[2:0] != 3'd0, 12'd0};
      default: ;
    endcase
  endtask

  // 1900 is 12 and 2000 is 0, modulo 16. Bit 8 of the year tells them apart.
  task automatic take_setting;
    reg [3:0] year;
    begin
      year = {{2{set_year[8]}}, 2'd0} + {set_year[4], 3'd0} + {set_year[6:4], 1'd0} + set_year[3:0];
      {second, minute, hour} <= {set_second[6:0], set_minute[6:0], set_hour[5:0]};
      {day, weekday, month} <= {set_day[5:0], set_weekday, set_month[4:0]};
      {swallow, divider, sixths, tenths, test, timing, elapsed} <= 0;
      running <= 1'b1;
      interval <= year;
      years <= 4'b1000 >> year[1:0];
    end
  endtask

  always @(posedge clk)
    if (osc || !cs_n || d_oe || writing || set_clock) begin : tick
      reg reads, writes, read_ends, counts, carry, tenth;
      reads = !cs_n && !rd_n;
      writes = !cs_n && !wr_n;
      read_ends = d_oe && !reads;
      counts = osc && running;
      carry = !(&swallow) && &divider;
      tenth = counts && (test || carry && sixths == 3'd5);

      d_o <= reads && !changed ? {4'hF, digit_at(a)} : 8'hFF;
      changed <= tenth || changed && !read_ends;
      if (counts) begin
        if (carry) sixths <= sixths == 3'd5 ? 3'd0 : sixths + 3'd1;
        if (!(&swallow)) divider <= divider + 9'd1;
        swallow <= swallow + 4'd1;
      end
      if (tenth) count_tenth;
      time_interval(counts && (test || carry), read_ends && a == INTERVAL);
      if (writing && !writes) write_digit;
      if (set_clock) take_setting;
      {d_oe, writing} <= {reads, writes};
    end
endmodule

`default_nettype wire
