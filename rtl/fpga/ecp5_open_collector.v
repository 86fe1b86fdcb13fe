// A pin of the ECP5 that can only pull low. The pad is named, not inferred: if `o` is always high,
// Yosys takes an inferred one for a constant, and drives the pin.
`default_nettype none

module ecp5_open_collector (
    inout  wire pin,
    input  wire o,
    output wire i
);
  BB pad (
      .I(1'b0),
      .T(o),
      .O(i),
      .B(pin)
  );
endmodule
