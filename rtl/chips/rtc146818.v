// Motorola's MC146818: a divider of 22 stages, the counters of the time and date that it advances
// once a second, an alarm, and 50 bytes of RAM. cmodel/chips/rtc146818.h gives the registers and
// their timing.
`default_nettype none

module rtc146818 (
    input wire clk,
    input wire reset_n,
    input wire ps,       // power sense: the battery is good
    input wire osc,      // one period of the crystal

    // A write with `a` low stands for the address strobe.
    input  wire       cs_n,
    input  wire       rd_n,
    input  wire       wr_n,
    input  wire       a,
    input  wire [7:0] d_i,
    output reg  [7:0] d_o = 8'hFF,
    output reg        d_oe = 1'b0,
    output wire       irq_n,
    output wire       sqw,

    // The time that the battery has kept: see cmodel/calendar.h
    input wire        set_clock,
    input wire [15:0] set_year,
    input wire [ 7:0] set_month,
    input wire [ 7:0] set_day,
    input wire [ 2:0] set_weekday,
    input wire [ 7:0] set_hour,
    input wire [ 7:0] set_minute,
    input wire [ 7:0] set_second
);
  localparam [5:0] A = 6'h0A, B = 6'h0B, C = 6'h0C, D = 6'h0D, CENTURY = 6'h32;
  localparam integer SET = 7, UIE = 4, SQWE = 3, BINARY = 2, HOURS_24 = 1, DSE = 0;  // of `control`
  localparam integer PF = 2, AF = 1, UF = 0;  // of `flags`
  localparam [2:0] KHZ_32 = 3'd2;
  localparam [21:0] HALF_SECOND = 22'h200000;

  // UIP gives 244 us of warning. The update then takes 248 us, or 1984 from a watch crystal.
  localparam [13:0] UPDATE_STARTS = 14'd1024, UPDATE_ENDS = 14'd2064, SLOW_UPDATE_ENDS = 14'd9344;

  reg [5:0] address = 6'd0;
  reg [6:0] seconds = 7'd0;
  reg [7:0] minutes = 8'd0, hours = 8'd0, weekday = 8'd3, date = 8'd1, month = 8'd1, year = 8'h80;
  reg [7:0] alarm_seconds = 8'd0, alarm_minutes = 8'd0, alarm_hours = 8'd0;
  reg [7:0] control = 8'h02;
  reg [2:0] dv = KHZ_32, flags = 3'd0;
  reg [3:0] rs = 4'd6;
  reg uip = 1'b0, vrt = 1'b1, fell_back = 1'b0, writing = 1'b0;
  reg [21:0] divider = HALF_SECOND;
  reg [7:0] ram[0:63];
  wire unused_second = set_second[7];

  integer i;
  initial for (i = 0; i < 64; i = i + 1) ram[i] = 8'd0;

  // A watch crystal enters the divider above the stages of the two fastest rates.
  function automatic tap(input [21:0] stages, input [2:0] base, input [3:0] rate);
    if (rate == 4'd0) tap = 1'b0;
    else if (base == KHZ_32 && rate <= 4'd2) tap = stages[rate+12];
    else tap = stages[rate+5];
  endfunction

  assign irq_n = (flags & control[6:4]) == 3'd0;
  assign sqw = control[SQWE] && tap(divider, dv, rs);

  // ---- The calendar. Its limits are written here in BCD.

  function [7:0] number(input [7:0] bcd);
    number = control[BINARY] ? bcd - 8'd6 * {4'd0, bcd[7:4]} : bcd;
  endfunction

  // {carry, the next value}
  function [8:0] wrapped(input [7:0] value, input [7:0] last, input first);
    if (value >= last) wrapped = {8'h80, first};
    else if (!control[BINARY] && value[3:0] >= 4'd9) wrapped = {1'b0, value[7:4] + 4'd1, 4'd0};
    else wrapped = {1'b0, value + 8'd1};
  endfunction

  function [7:0] days_in(input [7:0] which);
    reg leap;
    begin
      // Ten years are two more than a multiple of four.
      leap = year[1:0] == {year[4] && !control[BINARY], 1'b0};
      if (which == 8'd2) days_in = leap ? number(8'h29) : number(8'h28);
      else if (which == 8'd4 || which == 8'd6 || which == 8'd9 || which == number(8'h11))
        days_in = number(8'h30);
      else days_in = number(8'h31);
    end
  endfunction

  task next_day;
    reg carry, unused_carry;
    reg [7:0] next;
    begin
      {unused_carry, next} = wrapped(weekday, 8'd7, 1'b1);
      weekday <= next;
      {carry, next} = wrapped(date, days_in(month), 1'b1);
      date <= next;
      if (carry) begin
        {carry, next} = wrapped(month, number(8'h12), 1'b1);
        month <= next;
      end
      if (carry) begin
        {unused_carry, next} = wrapped(year, number(8'h99), 1'b0);
        year <= next;
      end
    end
  endtask

  // Summer time starts and ends at 2 o'clock on the last Sundays of April and October.
  task next_hour(output [7:0] hour);
    reg changes, falls_back, midnight;
    begin
      changes = control[DSE] && weekday == 8'd1 && hours == 8'd1;
      falls_back = changes && month == number(8'h10) && date >= number(8'h25) && !fell_back;
      midnight = 1'b0;
      if (changes && month == 8'd4 && date >= number(8'h24)) hour = 8'd3;
      else if (falls_back) hour = hours;
      else if (control[HOURS_24]) {midnight, hour} = wrapped(hours, number(8'h23), 1'b0);
      else begin
        {midnight, hour} = wrapped({1'b0, hours[6:0]}, number(8'h12), 1'b1);
        midnight = hours == (number(8'h11) | 8'h80);
        hour[7] = hours[7] ^ ({1'b0, hours[6:0]} == number(8'h11));
      end
      fell_back <= falls_back;
      if (midnight) next_day;
    end
  endtask

  function automatic rings(input [7:0] alarm, input [7:0] now);
    rings = alarm == now || &alarm[7:6];
  endfunction

  task next_second;
    reg carry;
    reg [7:0] second, minute, hour;
    begin
      {minute, hour} = {minutes, hours};
      {carry, second} = wrapped({1'b0, seconds}, number(8'h59), 1'b0);
      if (carry) {carry, minute} = wrapped(minutes, number(8'h59), 1'b0);
      if (carry) next_hour(hour);
      {seconds, minutes, hours} <= {second[6:0], minute, hour};
      if (rings(alarm_seconds, second) && rings(alarm_minutes, minute) && rings(alarm_hours, hour))
        flags[AF] <= 1'b1;
    end
  endtask

  task divide;
    reg [21:0] next;
    begin
      next = divider + (dv == KHZ_32 ? 22'd128 : dv == 3'd1 ? 22'd4 : 22'd1);
      divider <= next;
      if (tap(next, dv, rs) && !tap(divider, dv, rs)) flags[PF] <= 1'b1;
      if (uip && next[13:0] >= (dv == KHZ_32 ? SLOW_UPDATE_ENDS : UPDATE_ENDS)) begin
        {uip, flags[UF]} <= 2'b01;
        next_second;
      end
      if (next[21] && !divider[21] && !control[SET]) uip <= 1'b1;
    end
  endtask

  // ---- The bus

  function [7:0] byte_at(input [5:0] place);
    case (place)
      6'd0: byte_at = {1'b0, seconds};
      6'd1: byte_at = alarm_seconds;
      6'd2: byte_at = minutes;
      6'd3: byte_at = alarm_minutes;
      6'd4: byte_at = hours;
      6'd5: byte_at = alarm_hours;
      6'd6: byte_at = weekday;
      6'd7: byte_at = date;
      6'd8: byte_at = month;
      6'd9: byte_at = year;
      A: byte_at = {uip, dv, rs};
      B: byte_at = control;
      C: byte_at = {!irq_n, flags, 4'd0};
      D: byte_at = {vrt, 7'd0};
      default: byte_at = ram[place];
    endcase
  endfunction

  task write_byte;
    case (address)
      6'd0: seconds <= d_i[6:0];
      6'd1: alarm_seconds <= d_i;
      6'd2: minutes <= d_i;
      6'd3: alarm_minutes <= d_i;
      6'd4: hours <= d_i;
      6'd5: alarm_hours <= d_i;
      6'd6: weekday <= d_i;
      6'd7: date <= d_i;
      6'd8: month <= d_i;
      6'd9: year <= d_i;
      A: begin
        {dv, rs} <= d_i[6:0];
        if (d_i[6:4] > KHZ_32) uip <= 1'b0;
        if (&d_i[6:5]) divider <= 22'd0;
      end
      B: begin
        control <= d_i;
        if (d_i[SET]) uip <= 1'b0;
        if (d_i[SET] && !control[SET]) control[UIE] <= 1'b0;
      end
      default: ;
    endcase
  endtask

  always @(posedge clk)
    if (osc || !cs_n || d_oe || writing || !reset_n || !ps || set_clock) begin : tick
      reg reads, writes, written, cut_off;
      reads = reset_n && !cs_n && !rd_n && a;
      writes = reset_n && !cs_n && !wr_n;
      written = reset_n && writing && !writes && !set_clock;
      cut_off = address < A && uip && divider[13:0] >= UPDATE_STARTS;

      if (!reads) d_o <= 8'hFF;
      else if (!d_oe) d_o <= cut_off ? 8'hFF : byte_at(address);
      if (reset_n && d_oe && !reads) begin
        // A flag that has come since the read began is kept for the next.
        if (address == C) flags <= flags & ~d_o[6:4];
        if (address == D) vrt <= 1'b1;
      end
      {d_oe, writing} <= {reads, writes};

      if (osc && dv <= KHZ_32) divide;
      if (written && !a) address <= d_i[5:0];
      if (written && a && !cut_off) write_byte;
      if (set_clock || (written && a && address > D))
        ram[set_clock?CENTURY : address] <= set_clock ? set_year[15:8] : d_i;

      if (!ps) vrt <= 1'b0;
      if (!reset_n) {control[6:3], flags} <= 7'd0;
      if (set_clock) begin
        {year, month, date, weekday} <= {set_year[7:0], set_month, set_day, 5'd0, set_weekday};
        {hours, minutes, seconds} <= {set_hour, set_minute, set_second[6:0]};
        {dv, rs, control, divider, uip, fell_back} <= {KHZ_32, 4'd6, 8'h02, HALF_SECOND, 2'b00};
      end
    end
endmodule
