// Says when there have been more than MOST steps since the last break. It counts by filling with
// ones, since PDR learns slowly about binary counters.
`default_nettype none

module streak #(
    parameter MOST = 1
) (
    input  wire clk,
    input  wire step,
    input  wire broken,
    output wire exceeded
);
  reg [MOST:0] ones = 0;
  assign exceeded = ones[MOST];

  always @(posedge clk)
    if (broken) ones <= 0;
    else if (step) ones <= {ones, 1'b1};
endmodule
