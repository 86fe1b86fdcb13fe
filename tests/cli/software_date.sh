#!/usr/bin/env bash
# FreeDOS boots on the machines that have a clock chip, and has the date and time from it.
# shellcheck source=tests/software.sh
source "$(dirname "${BASH_SOURCE[0]}")/../software.sh"

freedos_floppy a.img
for name in at m24; do
    machine 40 --machine $name -a a.img --instant-floppy --date 2031-07-04T18:45:00 \
        --until-text 'A:\>' --type 'date\n\ntime\n' --until-text 'Enter new time'
    shows 'Current date is Fri 07-04-2031'
    shows 'Current time is +6:45:[0-3].* pm'
done
