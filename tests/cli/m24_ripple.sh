#!/usr/bin/env bash
# A program on the M24 draws at 640 x 400 and follows the mouse. Its screenshot is checked dot by dot.
# With a file name, that screenshot is kept: docs/images/m24.png is one.
kept=${1:+$(realpath "$1")}
# shellcheck source=tests/script.sh
source "$(dirname "$0")/../script.sh"

# The pointer starts at (520, 80). The first move takes two reports; the click leaves a dot.
expect 0 twinxt run --machine m24 --engine model --headless --ram 128 --instant-floppy \
    -a "$build/generated/ripple.img" --seconds 10 --screenshot screen.png \
    --until-text 'Mouse 520 080' --mouse -200,-30 --mouse 0,0,l --mouse 0,0 --mouse 221,43 \
    --until-text 'Mouse 541 093' --wait 0.05
shows '^ +Olivetti M24 +640 x 400$'
[ -z "$kept" ] || cp screen.png "$kept"

# looks_like LEFT TOP ROW...: from that dot on, the screen is light cyan at each #, and else black.
looks_like() {
    local left=$1 top=$2 seen
    shift 2
    seen=$("$build/twinxt-pixels" screen.png $((left + 16)) $((top + 7)) ${#1} $# |
        sed 's/55FFFF/#/g; s/000000/./g; s/ //g')
    [ "$seen" = "$(printf '%s\n' "$@")" ] || fail "at ($left, $top) there is"$'\n'"$seen"
}

# The frame's corners are the picture's, and each of the four banks has a line to itself.
looks_like -1 -1 '....' '.###' '.#..' '.#..' '.#..' '.#..'
looks_like 637 395 '..#.' '..#.' '..#.' '..#.' '###.' '....'
looks_like 319 49 '...' '.#.' '...'
looks_like 540 92 '.....' '.#...' '.##..' '.###.' '.####'
looks_like 520 80 '...' '...' '...'

# The summit is 127 lines above the centre.
looks_like 319 94 '..' '##' '..'
