#!/usr/bin/env bash
# The demo disk boots in lockstep on the M24.
# shellcheck source=tests/script.sh
source "$(dirname "${BASH_SOURCE[0]}")/../script.sh"

expect 0 twinxt run --headless --machine m24 --ram 128 --instant-floppy \
    --until-text 'twinxt>' --seconds 2
shows 'Model +.*M24'
shows 'Memory +128 KB'
shows 'in lockstep: .* agreed on each of'

expect 2 twinxt run --headless --machine m24 --ram 64
shows '--ram takes kilobytes, a multiple of 128'
