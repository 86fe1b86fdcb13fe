#!/usr/bin/env bash
# FreeDOS boots from C:, through our BIOS and through the XTIDE Universal BIOS.
# shellcheck source=tests/software.sh
source "$(dirname "${BASH_SOURCE[0]}")/../software.sh"

needs_xtide_bios
freedos_hard_disk c.img

machine 30 -a none -c c.img --until-text 'Hard disk  10 MB' --until-text 'C:\>'
machine 40 -a none -c c.img --rom "C8000:$xtide_bios" \
    --until-text 'Master at 300h: TwinXT' --until-text 'C:\>'
