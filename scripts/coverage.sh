#!/usr/bin/env bash
# Fuzzes the named parts and fails if a line of their Verilog is never reached; unnamed, all of rtl/.
set -euo pipefail
# shellcheck source=scripts/lib/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/lib/common.sh"

folder=$root/build/coverage
only=$(IFS=';' && echo "$*")
configure "$folder" -DTWINXT_COVERAGE=ON -DTWINXT_ONLY="$only"
build "$folder" twinxt

export TWINXT_COVERAGE_FOLDER=$folder/counts TWINXT_OUTPUT=$folder
rm -rf "$TWINXT_COVERAGE_FOLDER"
mkdir "$TWINXT_COVERAGE_FOLDER"
"$folder/twinxt" fuzz "${@:-all}" --ticks "${TWINXT_COVERAGE_TICKS:-2M}"

# rtl/fpga/ has no twins to fuzz. Its blocks have suites, and the rest is in the boards' simulations.
cd "$root"
expected=""
if [ $# -eq 0 ]; then
    expected=$(grep -rl --include '*.v' 'always @' rtl | xargs)
    build "$folder" twinxt-tests
    # shellcheck disable=SC2046 # one word for each suite
    "$folder/twinxt-tests" $(basename -s .c tests/fpga/*.c)
    for board in hx8k_breakout icebreaker olimex_hx8k ulx3s; do
        build "$folder" "boardsim-$board"
        "$folder/boardsim-$board" | tail -n 1
    done
fi

awk -v root="$root/" -v expected="$expected" -f scripts/lib/coverage.awk "$TWINXT_COVERAGE_FOLDER"/*.dat
