#!/usr/bin/env bash
# The M24's BIOS passes its self-checking program, knows the year, and runs the demo.
# shellcheck source=tests/software.sh
source "$(dirname "${BASH_SOURCE[0]}")/../software.sh"

m24=(--machine m24 --ram 128 --instant-floppy)

truncate -s $((disk_sectors * 512)) c.img
machine 16 "${m24[@]}" --date 2031-07-04T18:45:00 -a "$generated/bios-test-m24.img" -c c.img \
    --until-text 'Move the mouse' --mouse 30,20,l --until-text ' failed'
shows '^0 skipped'
shows '^2[0-9][0-9] passed, 0 failed'

# The chip is given the same number for both these years.
for date in 1999-03-01 2095-03-01; do
    machine 1 "${m24[@]}" --date ${date}T07:08:00 --until-text "$date 07:08:00"
    lacks FAILED
done

machine 2 "${m24[@]}" --until-text 'twinxt>' --type '\{capslock}a' --until-text '> A' \
    --save-snapshot caps.snap
shows 'Model +M24'
echo 'show keyboard' |
    twinxt run --machine m24 --engine model --headless --resume caps.snap --debug >output
shows 'leds=1'
