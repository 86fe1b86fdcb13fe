#!/usr/bin/env bash
# A program on the AT uses 16-bit DMA, a bus master, the second 8259, the 16550's FIFOs and the mouse.
# shellcheck source=tests/software.sh
source "$(dirname "${BASH_SOURCE[0]}")/../software.sh"

at=(--machine at --ram 256 --instant-floppy --prototype 0 -a "$generated/at-chipset.img")

machine 5 "${at[@]}" --until-text 'Mouse: FA' --mouse 5,3 --mouse -20,-100,l --mouse 0,0,r --wait 0.1
shows '^DMA 5: 256 words right, INT 72$'
shows '^Bus master: 256 words right, INT 0A$'
shows '^IRQ8: 11[23] in two timer ticks$'
shows '^COM1: IIR C1, kept <abcdefghijklmnop>$'

# A mouse counts away from its user, so the sign of y turns.
shows '^IRQ12: 28 05 FD$'
shows '^IRQ12: 19 EC 64$'
shows '^IRQ12: 0A 00 00$'

# A chip with no FIFOs keeps only the last byte.
machine 5 "${at[@]}" --uart 16450 --until-text 'Mouse: FA'
shows '^COM1: IIR 01, kept <p>$'
