#!/usr/bin/env bash
# The demo disk boots in lockstep on the AT.
# shellcheck source=tests/script.sh
source "$(dirname "${BASH_SOURCE[0]}")/../script.sh"

expect 0 twinxt run --headless --machine at --ram 64 --instant-floppy --date 1984-08-14T09:30:00 \
    --until-text 'twinxt>' --seconds 2
shows 'Model +AT'
shows 'Memory +64 KB'
shows 'in lockstep: .* agreed on each of'
