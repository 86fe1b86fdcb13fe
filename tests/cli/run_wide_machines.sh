#!/usr/bin/env bash
# The AT and the M24 have what the XT has: snapshots, recorded input, the debugger and traces.
# shellcheck source=tests/script.sh
source "$(dirname "$0")/../script.sh"

declare -A crystal=([at]=14318180 [m24]=24000000)
for name in at m24; do
    run=(twinxt run --headless --machine "$name" --ram 128)

    # A run that is cut in two ends as a whole one does, its clock chip and its mouse included.
    expect 0 "${run[@]}" --date 1986-05-01 --mouse 300,-2,l --seconds 0.07 --record whole.input \
        --save-snapshot whole.snap
    grep -q '^0 clock 0 BE80C00$' whole.input || fail "$name: the date was not recorded"
    grep -q '^0 mouse 1 FFFE012C$' whole.input || fail "$name: the mouse was not recorded"
    expect 0 "${run[@]}" --playback whole.input --engine rtl
    shows 'memory was as recorded'
    "${run[@]}" --playback whole.input --seconds 0.03 --save-snapshot half.snap >output
    end=$(sed -n 's/ end .*//p' whole.input)
    echo "c $end"$'\n'q | "${run[@]}" --resume half.snap --debug --save-snapshot resumed.snap >output
    cmp whole.snap resumed.snap || fail "$name: the resumed run ended in another state"
    expect 2 twinxt run --headless --resume half.snap
    shows "half.snap: resume it with --machine $name"

    # POST fills the first kilobytes a word at a time, and either byte of a word stops it.
    printf 'w 413\nc\nm 412 2\nq\n' | "${run[@]}" --engine model --debug >output
    shows '^breakpoint 1: write 00412h = AA55h'
    shows '^0000:0412  55 AA '

    # A trace counts time by the machine's own crystal, and reads instructions from both lanes.
    expect 0 "${run[@]}" --seconds 0.002 --trace run.vcd --trace-at time=0.001 --trace-after 0.0001
    shows "^traced time=0.001 at tick $((crystal[$name] / 1000000)),[0-9]{3} \(1.000 ms\)"
    expect 0 "${run[@]}" --seconds 0.001 --trace run.vcd --trace-at address=FFFF1
    grep -q '^sjmp.*0xf000:0xe05b' run.vcd || fail "$name: the trace lacks the first instruction"
done

expect 2 twinxt run --headless --date 1990-01-01
shows 'has no clock chip'
expect 2 twinxt run --headless --machine at --date 1990-02-30
shows '--date takes .* not .1990-02-30'
expect 2 twinxt run --headless --mouse 1,1
shows 'has no mouse'
expect 2 twinxt run --headless --machine at --mouse 1,40000
shows '--mouse takes RIGHT,DOWN'
expect 2 twinxt run --headless --machine m24 --video mda
shows 'a display of its own'
