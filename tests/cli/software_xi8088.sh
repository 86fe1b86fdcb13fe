#!/usr/bin/env bash
# The Xi 8088 BIOS, written for another board with the AT's chips, finishes POST and boots FreeDOS.
# shellcheck source=tests/software.sh
source "$(dirname "${BASH_SOURCE[0]}")/../software.sh"

needs_software bios-xi8088.bin "skiselev/8088_bios, binaries/bios-xi8088.bin"
needs_xtide_bios
freedos_hard_disk c.img
freedos_floppy a.img

xi=(--machine at --bios "$software/bios-xi8088.bin" --ram 256 --date 2031-07-04T18:45:00)

machine 8 "${xi[@]}" --until-text 'Booting OS'
shows '^RTC \(Real Time Clock\): +2031-07-04 18:45:0'
shows '^Display Adapter Type: +CGA \(80x25\)'
shows '^PS/2 Aux Device \(Mouse\): +Present'
shows '^Total Conventional RAM: +256 KiB'
lacks 'ERROR|WARNING'

# It has no hard disk code, so its boards carry the XTIDE Universal BIOS. Esc ends the memory test.
machine 30 "${xi[@]}" -a none -c c.img --rom "C8000:$xtide_bios" \
    --until-text 'Testing RAM' --type '\{esc}' --until-text 'C:\>' \
    --type 'ver\ndate\n' --until-text 'Enter new date'
shows 'FreeCom version 0.82'
shows 'Current date is Fri 07-04-2031'

# A floppy needs two things more. The blank CMOS RAM names no drive, so the set-up program is told of
# one; and the Xi 8088 has a single 8237, so an option ROM opens the way through the AT's second.
machine 30 "${xi[@]}" -a a.img --instant-floppy --rom "C8000:$generated/dma-cascade.bin" \
    --until-text 'Testing RAM' --type '\{f1}\{esc}' --until-text 'Enter command' \
    --type f --until-text 'drive type (h' --type 1w --until-text 'A:\>'
