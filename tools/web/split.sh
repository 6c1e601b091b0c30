#!/bin/sh
# split.sh PROGRAM MAP FOLDER SITE: writes SITE/program.wasm, and moves the functions of the objects
# that were linked from under FOLDER to SITE/on-demand.wasm. web/worker.js fetches that file when one
# of them is first called. MAP is the linker's.
set -eu
program=$1
map=$2
folder=$3
site=$4
features='--enable-simd --enable-bulk-memory --enable-nontrapping-float-to-int --enable-sign-ext
    --enable-mutable-globals --enable-reference-types --enable-multivalue'

# The program is stripped, so binaryen calls each function by its place in the code section.
# Destructors stay, as they are called whether or not there is anything to free.
awk -v folder="$folder" '
    NF == 4 && $4 ~ /^[A-Z]+$/ { code = $4 == "CODE" }
    code && /:\(.*\)$/ {
        if (index($0, folder) && !/\.a\(|main\.o|_(free|release|destroy)\)$/) print count + 0
        count++
    }' "$map" > "$map.moved"
# shellcheck disable=SC2086 # a list of words
wasm-split $features "$program" "--split-funcs=@$map.moved" \
    -o1 "$site/program.wasm" -o2 "$site/on-demand.wasm"
# shellcheck disable=SC2086
wasm-opt $features -Os "$site/program.wasm" -o "$site/program.wasm"
