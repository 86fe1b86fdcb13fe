#!/usr/bin/env bash
# CPUs, chips and cards get more fuzz than the glue: a division, a character or a sector takes long.
# shellcheck source=tests/script.sh
source "$(dirname "$0")/../script.sh"

parts=()
for source in "$root"/rtl/{cpu,chips,cards}/*.v; do
    name=$(basename "$source" .v)
    if grep -qs '\.fuzz = ' "$root/sim/parts/$name.c"; then
        parts+=("$name")
    fi
done
expect 0 twinxt fuzz "${parts[@]}" --seed 3 --ticks 8M
shows "^${#parts[@]} passed, 0 failed$"
