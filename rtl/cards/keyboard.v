// The 83-key keyboard: a buffer of 16 scan codes, and a transmitter that sends each as a start bit
// and eight data bits. One timer serves the wait for a free line, the bits and the self test.
`default_nettype none

module keyboard (
    input wire clk,
    input wire installed,

    // The cable: open collector, so an output of 0 pulls its line low.
    input  wire kbd_clk_i,
    input  wire kbd_data_i,
    output reg  kbd_clk_o = 1'b1,
    output reg  kbd_data_o = 1'b1,

    // The keys
    input  wire       key_valid,
    input  wire [7:0] key_code,
    output reg        key_ready = 1'b0,
    output reg  [4:0] buffered = 5'd0
);

  localparam [1:0] IDLE = 0, WAIT = 1, SEND = 2, TEST = 3;
  localparam [7:0] TEST_PASSED = 8'hAA, OVERRUN = 8'hFF;
  localparam [16:0] BIT_TICKS = 1432, CLOCK_FALL = 357, CLOCK_RISE = 1073;
  localparam [16:0] WAIT_TICKS = 3580, TEST_TICKS = 85909;
  localparam [17:0] RESET_TICKS = 143182;

  reg [1:0] state = IDLE;
  reg passed = 0, overrun = 0;
  reg [16:0] timer = 0;
  reg [17:0] low_time = 0;
  reg [7:0] shift = 0;
  reg [3:0] bits_left = 0;
  reg [3:0] oldest = 0;
  reg [7:0] oldest_code;  // read from the buffer all through WAIT
  reg [7:0] buffer[0:15];
  reg awake = 1'b1;

  always @(posedge clk)
    if (awake || key_valid || !kbd_clk_i || !installed) begin : tick
      reg resets, pending, offered, takes, expires, starts, gives, bit_ends;
      reg [1:0] next_state;
      reg [3:0] place;

      resets = !kbd_clk_i && low_time == RESET_TICKS;
      pending = passed || buffered != 0 || overrun;
      offered = key_valid && key_ready;
      takes = offered && !buffered[4] && !overrun;
      expires = timer == (state == WAIT ? WAIT_TICKS : state == SEND ? BIT_TICKS : TEST_TICKS) - 1;
      starts = state == WAIT && kbd_clk_i && kbd_data_i && expires;
      gives = starts && !passed && buffered != 0;
      bit_ends = state == SEND && expires;
      place = oldest + buffered[3:0];

      case (state)
        IDLE: next_state = kbd_clk_i && pending ? WAIT : IDLE;
        WAIT: next_state = !kbd_clk_i ? IDLE : starts ? SEND : WAIT;
        SEND: next_state = expires && bits_left == 0 ? IDLE : SEND;
        default: next_state = expires ? IDLE : TEST;
      endcase

      // The transmitter. Data is high from the request to send to the end of the start bit.
      if (state == SEND && timer == CLOCK_FALL) kbd_clk_o <= 1'b0;
      if (state == SEND && timer == CLOCK_RISE) kbd_clk_o <= 1'b1;
      if (next_state != SEND) kbd_data_o <= next_state == WAIT;
      else if (bit_ends) kbd_data_o <= shift[0];

      if (bit_ends && bits_left != 0 && !resets) begin
        shift <= shift >> 1;
        bits_left <= bits_left - 4'd1;
      end else if (starts) begin
        shift <= passed ? TEST_PASSED : gives ? oldest_code : OVERRUN;
        bits_left <= 4'd8;
      end
      timer <= state == IDLE || expires || (state == WAIT && !kbd_data_i) ? 17'd0 : timer + 17'd1;

      // The buffer. After an overrun it takes nothing until that has been reported.
      if (state == WAIT) oldest_code <= buffer[oldest];
      if (takes) buffer[place] <= key_code;
      if (gives) oldest <= oldest + 4'd1;
      buffered <= buffered + {4'd0, takes} - {4'd0, gives};
      if (offered && !takes) overrun <= 1'b1;
      else if (starts && !passed && !gives) overrun <= 1'b0;
      if (starts) passed <= 1'b0;

      key_ready <= state != TEST;
      awake <= state != IDLE || pending || key_valid || !kbd_clk_i || !installed;
      if (!resets) low_time <= kbd_clk_i ? 18'd0 : low_time + 18'd1;
      state <= next_state;

      if (resets || !installed) begin
        {timer, buffered, overrun, key_ready} <= 0;
        state <= installed ? TEST : IDLE;
        passed <= installed;
        kbd_clk_o <= 1'b1;
        kbd_data_o <= !installed;
        if (!installed) {low_time, shift, bits_left, oldest} <= 0;
      end
    end

endmodule

`default_nettype wire
