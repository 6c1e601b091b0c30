#!/bin/sh
# hashes.sh TICKS [EMULATOR...] PROGRAM: prints hashes of pictures, sound and files over runs of
# that length. Every build on every machine must print the same.
set -eu
ticks=$1
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
program=$*
halcyon() {
    # shellcheck disable=SC2086 # an emulator and its program
    $program "$@" --threads 2 >"$work/out" 2>"$work/log" </dev/null || {
        cat "$work/log" >&2
        echo "hashes.sh: failed: $program $*" >&2
        exit 2
    }
}

pictures() {
    halcyon render "$@" --size 322x181 --hash
    [ -s "$work/out" ]
    tr -d '\r' <"$work/out" | awk -v name="$*" '{ print name ": " $0 }'
}

file_of() {
    extension=$1
    shift
    halcyon "$@" -o "$work/file.$extension"
    echo "$* $extension: $(cksum <"$work/file.$extension")"
}

worlds=$(sed -n 's/^WORLD(\(.*\))$/\1/p' src/worlds/list.def)
for world in $worlds; do
    pictures "$world" --frames "0:$((ticks + 1)):$((ticks / 6))"
    file_of wav export "$world" --frames "0:$((ticks / 10))"
    file_of obj export "$world" --frame 60
    file_of png render "$world" --frame 60 --seed 12345678901 --size 200x150
done
# Starting every preset takes minutes under an emulator, so short runs leave them out.
for preset in assets/presets/*/*.ini; do
    [ "$ticks" -ge 3600 ] || break
    pictures "$(basename "$(dirname "$preset")")" --preset "$(basename "$preset" .ini)" \
        --frame $((ticks / 60))
done
for track in meditation piano slow jazz breathing; do
    file_of wav export model --set "track=$track" --frames "0:$((ticks / 10))"
done
for model in tools/fuzz/seeds/gltf/* tools/fuzz/seeds/obj/* tools/fuzz/seeds/stl/*; do
    pictures "$model" --frame 20
done
file_of y4m render model --frames 0:2 --size 64x48
for look in "--pixel 3 --palette 16 --set scanlines=on" "--supersample 2 --stereo anaglyph" \
    "--stereo side-by-side --overlay panel" "--view depth"; do
    # shellcheck disable=SC2086 # a list of words
    pictures dream --frame 60 $look
done
