#!/usr/bin/env bash
# twinxt bench prints its table and its JSON, and refuses what it cannot run.
# shellcheck source=tests/script.sh
source "$(dirname "${BASH_SOURCE[0]}")/../script.sh"

expect 0 twinxt bench --engine model --ticks 1000
for workload in post cpu text graphics floppy prompt board; do
    shows "^$workload +model +[0-9,]+ +[0-9.]+x +[0-9]+% +[0-9.]+x$"
done
shows '^peak memory: [0-9.]+ MB$'

expect 0 twinxt bench cpu text --engine model --ticks 1000 --json
# shellcheck disable=SC2016 # CMake's variables
printf '%s\n' 'file(READ output json)' 'string(JSON name GET "${json}" results 1 workload)' \
    'string(JSON version GET "${json}" version)' 'message("${version} ${name}")' >read.cmake
[ "$(cmake -P read.cmake 2>&1)" = "1 text" ] || fail "the JSON does not hold what was asked for"

expect 2 twinxt bench doom
shows 'no workload .doom.'
shows 'floppy +reading sectors'
expect 2 twinxt bench --runs 0
expect 2 twinxt bench --idle z80
shows 'no part .z80.'

# A stand-in for MAME prints the next line of `speeds` each time it is run.
mkdir bin
cat >bin/mame <<END
#!/bin/sh
head -n 1 "$PWD/speeds" && sed -i 1d "$PWD/speeds"
END
chmod +x bin/mame
PATH=$PWD/bin:$PATH

printf 'Average speed: %s%% (9 seconds)\n' 500.00 300.00 400.00 >speeds
expect 0 twinxt bench cpu --ticks 1000
shows '^cpu +mame +[0-9,]+ +4\.000x +50% +5\.000x$'
shows '^cpu +lockstep .*x +[0-9.]+$'

printf '%s\n' 'Average speed: 500.00%' 'Required files are missing' >speeds
expect 0 twinxt bench cpu --ticks 1000
shows 'MAME gave no speed, but ended with: Required files are missing'
shows '^cpu +lockstep .*x$'
