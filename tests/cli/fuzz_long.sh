#!/usr/bin/env bash
# Chips and cards get more fuzz than the other parts: a character, a frame or a sector takes long.
# shellcheck source=tests/script.sh
source "$(dirname "$0")/../script.sh"

parts=()
for source in "$root"/rtl/{chips,cards}/*.v; do
    name=$(basename "$source" .v)
    if grep -qs '\.fuzz = ' "$root/sim/parts/$name.c"; then
        parts+=("$name")
    fi
done
expect 0 twinxt fuzz "${parts[@]}" --seed 3 --ticks 8M
shows "^${#parts[@]} passed, 0 failed$"
