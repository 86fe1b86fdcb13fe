# shellcheck shell=bash
# What ./xt and the scripts in scripts/ share: installing tools, and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck disable=SC2034 # the scripts use it
build=$root/build
venv=${TWINXT_VENV:-$root/.venv}

say() { echo "xt: $*" >&2; }

die() {
    say "$*"
    exit 2
}

# need_debian PACKAGE...: installs those that are missing.
need_debian() {
    if ! command -v dpkg-query >/dev/null; then
        return # another system: CMake will name what it cannot find
    fi
    local installed missing=() as_root=()
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
    for package in "$@"; do
        grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    say "installing ${missing[*]}"
    if [ "$(id -u)" != 0 ]; then
        command -v sudo >/dev/null || die "as root, run: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# need_python NAME...: installs these from PyPI into the project's own environment, in the versions
# of scripts/lib/requirements.txt, and puts them on the PATH.
need_python() {
    local missing=()
    for name in "$@"; do
        local pin
        pin=$(grep -x "$name==.*" "$root/scripts/lib/requirements.txt")
        compgen -G "$venv/lib/*/site-packages/${name//-/_}-${pin#*==}.dist-info" >/dev/null ||
            missing+=("$pin")
    done
    if [ ${#missing[@]} -gt 0 ]; then
        need_debian python3 python3-venv
        [ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
        say "installing ${missing[*]} into $venv"
        "$venv/bin/pip" install -q --disable-pip-version-check "${missing[@]}" >&2
        [[ ${missing[*]} != *yowasp* ]] || say "it compiles itself on first use, for up to 2 minutes"
    fi
    PATH=$venv/bin:$PATH
}

# configure FOLDER [CMAKE OPTION...]
configure() {
    local folder=$1 log generator=()
    need_debian gcc g++ cmake ninja-build ccache verilator nasm zlib1g-dev libpng-dev libsdl2-dev \
        libcadical-dev
    [ -f "$folder/CMakeCache.txt" ] || generator=(-G Ninja)
    if [ $# -gt 1 ] || [ ! -f "$folder/cmake_install.cmake" ]; then
        log=$(cmake -S "$root" -B "$folder" "${generator[@]}" "${@:2}" 2>&1) || die "$log"
    fi
}

# build FOLDER TARGET...: quiet if there is nothing to do. All it prints goes to standard error.
build() {
    local folder=$1
    configure "$folder"
    [[ -e $folder/twinxt || ! " ${*:2} " =~ \ (twinxt|all)\  ]] ||
        say "building; the first time takes a few minutes"
    local command=(flock "$folder" cmake --build "$folder" -j "${TWINXT_JOBS:-$(nproc)}" --target "${@:2}")
    "${command[@]}" 2>&1 | show_build >&2 || exit 1
}

# Keeps the build's progress to one line on a terminal, and to a line now and then elsewhere.
show_build() {
    local line shown=$SECONDS
    while IFS= read -r line; do
        if [[ ! $line =~ ^\[[0-9\ /%]+\] ]]; then
            [[ $line == "ninja: no work to do." || $line == "-- "* ]] || echo "$line"
        elif [ -t 1 ]; then
            printf '%.78s\033[K\r' "$line"
        elif ((SECONDS - shown >= 15)); then
            echo "${line:0:100}"
            shown=$SECONDS
        fi
    done
    [ ! -t 1 ] || printf '\033[K'
}

# The files that were named, or else all of the project's; relative to the root.
chosen_files() {
    if [ $# -gt 0 ]; then
        find "$@" -type f -print0 | xargs -0 realpath --relative-to "$root"
    else
        (cd "$root" && find . -type f -not -path './build*' -not -path './.git/*' \
            -not -path './.venv/*' -printf '%P\n' | sort)
    fi
}

# exercise_the_c FOLDER: all that needs no Verilog, with the programs that were built there.
exercise_the_c() {
    local suites
    suites=$(cd "$root/tests" && grep -L 'all_rtl\|ENGINE_LOCKSTEP\|ENGINE_RTL' -- */*.c | grep -v '^fpga/')
    # shellcheck disable=SC2046 # one word for each suite
    (cd "$1" && ./twinxt-tests --engine model $(xargs basename -s .c <<<"$suites"))
    "$1/twinxt" fuzz all --engine model --ticks 1M | tail -n 1
    "$1/twinxt" run --engine model --headless --until-text 'twinxt>' --screenshot "$1/demo.png" | tail -n 1
}
