#!/usr/bin/env bash
# Makes the Debian package, and tries it and the other ways to depend on TwinXT.
set -euo pipefail
# shellcheck source=scripts/lib/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/lib/common.sh"

need_debian dpkg-dev file git make pkgconf
need_python fusesoc
build "$build" all
rm -f "$build"/twinxt_*.deb
(cd "$build" && cpack >cpack.log) || die "cpack failed; see $build/cpack.log"
package=$(echo "$build"/twinxt_*.deb)

# From here on everything happens outside the checkout.
export TWINXT_BUILD=$build
# shellcheck source=tests/script.sh
source "$root/tests/script.sh"
dpkg-deb --extract "$package" installed
prefix=$PWD/installed/usr
data=$prefix/share/twinxt
ls "$data/roms/bios.bin" "$data/sim/lockstep/shim.cpp" "$prefix/share/man/man1/twinxt.1" >/dev/null

# with_a_fault CHIP: a copy in which the first && is ||. The 8254's own file only wires its counters up.
with_a_fault() {
    local file=$1.v
    rm -rf faulty && mkdir faulty
    cp "$data/rtl/chips/$file" faulty
    [ "$1" != pit8254 ] || file=pit8253_counter.v
    sed '0,/^[^/]* && /s/ && / || /' "$data/rtl/chips/$file" >"faulty/$file"
    echo "faulty/$1.v"
}

say "the installed program boots the demo, passes each chip's own Verilog, and fails a faulty copy"
expect 0 "$prefix/bin/twinxt" run --headless --ram 64 --until-text 'twinxt>'
for chip in clock8284 bus8288 pic8259 pit8253 pit8254 dma8237 ppi8255 crtc6845 uart8250 upd765 \
    rtc58174 kbc8041 rtc146818 kbc8042; do
    expect 0 "$prefix/bin/twinxt" check $chip "$data/rtl/chips/$chip.v" --ticks 100k
    expect 1 "$prefix/bin/twinxt" check $chip "$(with_a_fault $chip)" --ticks 100k
    expect 0 fusesoc --cores-root "$data" run --target $chip twinxt:twinxt:chips
done
expect 0 "$prefix/bin/twinxt" check cpu8088 "$data/rtl/cpu/cpu8088.v" --ticks 100k

say "the example builds with pkg-config, find_package and FetchContent"
example=$prefix/share/doc/twinxt/examples/timer
read -ra flags < <(PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name twinxt.pc)") \
    pkg-config --cflags --libs twinxt)
expect 0 cc -o beep "$example/beep.c" "${flags[@]}"
expect 0 cmake -S "$example" -B found -G Ninja -DCMAKE_PREFIX_PATH="$prefix"
expect 0 cmake --build found
programs=(./beep found/beep)
if [ -e "$root/.git" ]; then
    expect 0 cmake -S "$example" -B fetched -G Ninja -DTWINXT_GIT="file://$root" -DTWINXT_ONLY=pit8253
    expect 0 cmake --build fetched
    expect 0 fetched/_deps/twinxt-build/twinxt check pit8253 "$data/rtl/chips/pit8253.v" --ticks 100k
    programs+=(fetched/beep)
else
    say "skipped FetchContent: this is no git checkout"
fi
for program in "${programs[@]}"; do
    expect 0 "$program"
    shows '^896 Hz$'
done
say "$package works"
