// For simulation: the ECP5's two-way pad. It lets go of the pin while T is high.
`default_nettype none

module BB (
    input  wire I,
    input  wire T,
    output wire O,
    inout  wire B
);
  assign B = T ? 1'bz : I;
  assign O = B;
endmodule
