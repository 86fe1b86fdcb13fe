#!/usr/bin/env bash
# The scorer tells caught, equivalent and missed mutants apart, and voids a run on a faulty design.
# shellcheck source=tests/script.sh
source "$(dirname "$0")/../script.sh"

[ -x "$build/twinxt-mutate" ] || skip "libcadical-dev was missing when the build was configured"
command -v "${ABC:-berkeley-abc}" >/dev/null || skip "berkeley-abc is missing; ./xt mutate installs it"

# `late` is the carry out of a counter of 40 bits, which neither a check nor the prover will see.
{
    cat "$root/tests/mutation/dma_hold.blif"
    echo ".conn \$true carry0"
    for i in {0..39}; do
        printf '.names bit%d carry%d sum%d\n01 1\n10 1\n' "$i" "$i" "$i"
        printf '.names bit%d carry%d carry%d\n11 1\n' "$i" "$i" $((i + 1))
        echo ".latch sum$i bit$i re clk 0"
    done
    echo ".conn carry40 late"
} >planted.blif
printf 'mutate -src x.v:%d.1-%d.9\n' 1 1 2 2 3 3 4 4 >mutations
table() { awk -v floor="$1" -f "$root/scripts/lib/mutation_table.awk" results.xml; }

expect 0 "$build/twinxt-mutate" dma_hold planted.blif mutations results.xml
expect 0 table 66
shows '^\| dma_hold \| 4 \| 2 \| 1 \| 1 \| 66.6% \|$'
shows '^x.v:4.1-4.9: .*missed'
expect 1 table 67

sed 's/^1111 1/111- 1/' planted.blif >ignores_lock.blif
expect 1 "$build/twinxt-mutate" dma_hold ignores_lock.blif mutations void.xml
shows 'the run is void'
[ ! -e void.xml ] || fail "a void run left results"

expect 2 "$build/twinxt-mutate" pit8253 planted.blif mutations results.xml
shows 'planted.blif: .* has no driver'
expect 2 bash "$root/scripts/mutate.sh" z80
shows 'there is no part .z80.'
expect 2 bash "$root/scripts/mutate.sh" --shard 3/2
expect 2 bash "$root/scripts/mutate.sh" --junit planted.blif
shows 'planted.blif: it exists, and is not XML'

# The fuzzer's results: a case for each round.
expect 0 twinxt fuzz clock8284 --engine model --ticks 2,000,100 --junit fuzz.xml
expect 0 cat fuzz.xml
shows '<testsuite name="fuzz" tests="2" failures="0" skipped="0">'
expect 2 twinxt fuzz clock8284 --junit planted.blif
