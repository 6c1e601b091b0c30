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

# The scratch folder differs from run to run.
label() {
    printf '%s\n' "$*" | sed "s|$work/||g"
}

pictures() {
    halcyon render "$@" --size 322x181 --hash
    [ -s "$work/out" ]
    tr -d '\r' <"$work/out" | awk -v name="$(label "$@")" '{ print name ": " $0 }'
}

file_of() {
    extension=$1
    shift
    halcyon "$@" -o "$work/file.$extension"
    echo "$(label "$@") $extension: $(cksum <"$work/file.$extension")"
}

# play TICKS SCENE...: a replay of someone who presses everything. It lists every setting, so that it
# has today's defaults. The generator is one whose products fit a double.
play() {
    length=$1
    shift
    echo 'halcyon replay 1'
    halcyon settings "$@"
    cat "$work/out"
    awk -v ticks="$length" '
        function roll(n) { state = state * 16807 % 2147483647; return int(state / 128) % n }
        BEGIN {
            state = 1
            count = split("forward back left right arrow-up arrow-down arrow-left arrow-right " \
                "jump grab map use other primary secondary", buttons)
            for (tick = 1; tick < ticks; tick += 1 + roll(40)) {
                held = ""
                for (i = 1; i <= count; i++) if (roll(i == 1 ? 2 : 6) == 0) held = held " " buttons[i]
                print tick, "hold" held
                print tick, "look", roll(201) - 100, roll(101) - 50
                print tick, "wheel", roll(3) - 1
                print tick, "sticks", roll(255) - 127, roll(255) - 127, roll(61) - 30, roll(61) - 30
            }
            print ticks, "end"
        }'
}

worlds=$(for folder in src/worlds/*/; do basename "$folder"; done)
for world in $worlds; do
    pictures "$world" --frames "0:$((ticks + 1)):$((ticks / 6))"
    file_of wav export "$world" --frames "0:$((ticks / 10))"
    file_of obj export "$world" --frame 60
    file_of png render "$world" --frame 60 --seed 12345678901 --size 200x150
done
pictures dig --set save=tools/fuzz/seeds/save/rock.dig --frame 5

# These take minutes under an emulator, so short runs leave them out.
if [ "$ticks" -ge 3600 ]; then
    for preset in assets/presets/*/*.ini; do
        pictures "$(basename "$(dirname "$preset")")" --preset "$(basename "$preset" .ini)" \
            --frame $((ticks / 60))
    done
    for scene in $worlds 'dig --preset endless'; do
        world=${scene##* }
        # shellcheck disable=SC2086 # a list of words
        play $((ticks / 10)) $scene >"$work/$world.replay"
        pictures "$work/$world.replay" --frames "0:$((ticks / 10 + 1)):$((ticks / 30))"
        file_of wav export "$work/$world.replay"
    done

    # Files read back in: sound as music, and a picture as a coast.
    halcyon export model --set track=jazz --frames 0:300 -o "$work/song.wav"
    pictures dream --music "$work/song.wav" --frame 400
    for song in tools/fuzz/seeds/wav/*; do
        file_of wav export model --music "$song" --frames 0:10
    done
    halcyon export sea -o "$work/heights.pgm"
    pictures sea --set "mask=$work/heights.pgm" --set "heightmap=$work/heights.pgm" --frame 30
fi
for track in meditation piano slow jazz breathing dance arpeggio descent mosaic crystal waltz ska drone; do
    file_of wav export model --set "track=$track" --frames "0:$((ticks / 10))"
done
for model in tools/fuzz/seeds/gltf/* tools/fuzz/seeds/obj/* tools/fuzz/seeds/stl/*; do
    pictures "$model" --frame 20
done
file_of y4m render model --frames 0:2 --size 64x48
for look in "--pixel 3 --palette 16 --set scanlines=on" "--supersample 2 --stereo anaglyph" \
    "--stereo side-by-side --overlay panel" "--view depth" "--look amiga" "--look handheld --pixel 2" \
    "--look console" "--look arcade --pixel 3"; do
    # shellcheck disable=SC2086 # a list of words
    pictures dream --frame 60 $look
done

# A user's game, which is built beside the program.
program=${program%halcyon*}racer${program##*halcyon}
pictures examples/racer/tests/lap.replay --frames "0:$((ticks / 2 + 1)):$((ticks / 4))"
file_of wav export examples/racer/tests/lap.replay --frames "0:$((ticks / 2))"
