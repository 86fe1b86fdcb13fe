# shellcheck shell=bash
# What the scripts that run software on the whole machine share, on top of script.sh.
# shellcheck source=tests/script.sh
source "$(dirname "${BASH_SOURCE[0]}")/script.sh"

generated=$build/generated
software=${TWINXT_SOFTWARE:-}
export MTOOLS_SKIP_CHECK=1

# machine SECONDS OPTION...: a run that must do all its steps within so many emulated seconds.
machine() {
    expect 0 twinxt run --engine "${TWINXT_SOFTWARE_ENGINE:-model}" --headless \
        --screenshot "$scratch/screen.png" --seconds "$@"
}

lacks() { ! grep -Eq -- "$1" "$scratch/output" || fail "a line matches: $1"; }

needs_mtools() { command -v mcopy >/dev/null || skip "mtools is not installed"; }

# freedos_floppy FILE: a copy that may be changed.
freedos_floppy() {
    needs_software freedos.img "codercowboy/freedosbootdisks, bootdisks/freedos.boot.disk.360K.img"
    cat "$software/freedos.img" >"$1"
}

# poke FILE OFFSET BYTES: BYTES as for printf's %b.
poke() { printf '%b' "$3" | dd of="$1" bs=1 seek="$2" conv=notrunc status=none; }

# The XT's 10 MB disk: 306 cylinders, 4 heads, 17 sectors. Its partition starts on the second track.
readonly disk_sectors=$((306 * 4 * 17)) partition=@@$((17 * 512))

# hard_disk FILE [MFORMAT-OPTION...]: one active FAT12 partition, which mtools calls FILE$partition.
hard_disk() {
    local file=$1
    shift
    cat "$generated/mbr.bin" >"$file"
    poke "$file" 446 '\x80\x01\x01\x00\x01\x03\x51\x31\x11\x00\x00\x00\x37\x51\x00\x00'
    truncate -s $((disk_sectors * 512)) "$file"
    mformat -i "$file$partition" -T $((disk_sectors - 17)) -h 4 -s 17 -H 17 -c 8 "$@" ::
}

# freedos_hard_disk FILE: such a disk, which boots FreeDOS.
freedos_hard_disk() {
    needs_mtools
    freedos_floppy system.img
    head -c 512 system.img >boot_sector
    hard_disk "$1" -B boot_sector
    poke "$1" $((17 * 512 + 36)) '\x80' # the drive that the boot sector reads from
    mcopy -i system.img ::kernel.sys ::command.com .
    printf 'echo off\r\n' >autoexec.bat
    mcopy -i "$1$partition" kernel.sys command.com autoexec.bat ::
}

xtide_bios=$software/ide_xt-xt-ide-v2-300h.bin
needs_xtide_bios() { needs_software "${xtide_bios##*/}" "skiselev/8088_bios, xtide_r625"; }
