#!/usr/bin/env bash
# twinxt check passes each chip's own Verilog, and fails a copy with one operator changed.
# shellcheck source=tests/script.sh
source "$(dirname "$0")/../script.sh"

# CI checks every chip in both ways (scripts/package.sh); here one stands for them.
expect 0 twinxt check pit8253 "$root/rtl/chips/pit8253.v" --ticks 100k
shows '^[0-9]{2} passed, 0 failed$'

sed 's/state != T1)/state == T1)/' "$root/rtl/chips/bus8288.v" >"my chip.v"
expect 1 twinxt check bus8288 "my chip.v"
shows '^FAILED +each_status_gives_its_commands'
shows '^  bus8288\.(mwtc|iowc)_n +model 1 +rtl 0'
[ "$(sed -n '/Cut down/,/^DIVERGENCE/p' output | wc -l)" -le 12 ] || fail "it was not cut down"
[ -s divergence-bus8288.fst ] || fail "there is no waveform"

# A core that answers two ticks late fails to the tick, and passes loosely.
cat >late.v <<'END'
module late (
    input wire clk, cs_n, rd_n, wr_n, input wire [1:0] a, input wire [7:0] d_i,
    input wire [2:0] clk_rise, clk_fall, gate,
    output reg [7:0] d_o, output reg d_oe, output reg [2:0] out);
  wire [11:0] early;
  reg [11:0] between;
  pit8253 core (.clk(clk), .cs_n(cs_n), .rd_n(rd_n), .wr_n(wr_n), .a(a), .d_i(d_i),
                .clk_rise(clk_rise), .clk_fall(clk_fall), .gate(gate),
                .d_o(early[11:4]), .d_oe(early[3]), .out(early[2:0]));
  always @(posedge clk) {d_o, d_oe, out, between} <= {between, early};
endmodule
END
expect 1 twinxt check pit8253 --top late late.v
expect 0 twinxt check pit8253 --top late late.v --loose
sed -i "s/.gate(gate)/.gate(gate | 3'd2)/" late.v
expect 1 twinxt check pit8253 --top late late.v --loose
shows '^    gate = '

twinxt check ppi8255 --template >empty.v
expect 1 twinxt check ppi8255 empty.v
sed -i 's/wire reset/wire rst/; s/\[1:0\] a/[2:0] a/' empty.v
expect 2 twinxt check ppi8255 empty.v
shows 'lacks the 1-bit input .reset.'
shows 'its input .rst., which is no pin'
shows 'the port .a. is a 3-bit input, and should be a 2-bit input'
echo 'assign x = ;' >>empty.v
expect 2 twinxt check ppi8255 empty.v
shows 'empty.v:[0-9]+:[0-9]+: syntax error'

# A file without the module does not get ours in its place.
echo 'module other; endmodule' >other.v
expect 2 twinxt check ppi8255 other.v
expect 2 twinxt check ppi8255 absent.v
shows 'absent.v: No such file'
