#!/usr/bin/env bash
# The Verilog keeps to its budget of host instructions a tick.
# shellcheck source=tests/script.sh
source "$(dirname "${BASH_SOURCE[0]}")/../script.sh"
TWINXT_COST_TICKS=30000
# shellcheck source=scripts/lib/callgrind.sh
source "$root/scripts/lib/callgrind.sh"

command -v valgrind >/dev/null || skip "valgrind is not installed"
[ "$(uname -m)" = x86_64 ] || skip "the budgets count x86-64 instructions"
grep -qx 'CMAKE_BUILD_TYPE:STRING=Release' "$build/CMakeCache.txt" || skip "not a release build"
! grep -Eq '^TWINXT_(COVERAGE|SANITIZE):BOOL=ON' "$build/CMakeCache.txt" || skip "an instrumented build"
[[ $(verilator --version) == "Verilator 5.006 "* ]] || skip "the budgets are for Verilator 5.006"
for part in board cpu8088 xt; do
    twinxt bench --idle $part --engine rtl --ticks 1 >/dev/null || skip "this build lacks $part"
done

# within BUDGET WHAT COUNT. A count near nothing would mean that the wrong functions were counted.
within() {
    echo "$2: $3 of $1"
    ((100 < $3 && $3 < $1)) || fail "$2 costs $3 instructions a tick; its budget is $1"
}

within 900 "the PC" "$(count_workload cpu rtl | cut -d' ' -f1)"
within 700 "the board" "$(count_workload board rtl | cut -d' ' -f1)"
within 500 "the CPU" "$(count_verilog fuzz cpu8088)"
