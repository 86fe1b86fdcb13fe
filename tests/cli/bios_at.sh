#!/usr/bin/env bash
# The AT's BIOS sets its CMOS RAM up and keeps it, passes its self-checking program, and runs the demo.
# shellcheck source=tests/software.sh
source "$(dirname "${BASH_SOURCE[0]}")/../software.sh"

at=(--machine at --ram 128 --instant-floppy --date 2031-07-04T18:45:00)

truncate -s $((disk_sectors * 512)) c.img
machine 16 "${at[@]}" -a "$generated/bios-test-at.img" -c c.img \
    --until-text 'Move the mouse' --mouse 30,20,l --until-text ' failed'
shows '^0 skipped'
shows '^2[0-9][0-9] passed, 0 failed'

machine 4 "${at[@]}" --video mda --until-text 'set up afresh' --until-text 'twinxt>' \
    --insert "A:$generated/cassette-test.img" --type '\{ctrl+alt+del}' --until-text 'Write or read?'
shows '^Video +MDA'
shows '^Mouse +PS/2'
shows '^Clock +2031-07-04 18:45:0'
shows '^CMOS RAM +good'
lacks FAILED

# The monitor spoils the checksum and the month.
machine 5 "${at[@]}" --until-text 'AT, 8086' --until-text '2031-07-04' --until-text 'twinxt>' \
    --type 'o 70 20\no 71 1\no 70 8\no 71 13\n' --until-text '71 13\ntwinxt>' \
    --type '\{ctrl+alt+del}' --until-text 'set up afresh'
shows 'was not set: 1984-01-01 00:00:00'
