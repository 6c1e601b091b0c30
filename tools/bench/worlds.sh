#!/bin/sh
# Whole frames of each world, in units of Y: llvmpipe's one-thread time for the bare 131k-triangle
# terrain at 1280x720. Y is measured afresh beside each row, so that a machine whose speed drifts
# still gives steady figures.   Usage: worlds.sh BUILD
#
# We aim for these, in Y. A whole frame: 0.5 at 1920x1080 with AVX2, and 0.7 at the 99th percentile;
# 0.15 at 640x360 and 0.07 at 320x180 with SSE2; 0.3 at 640x360, portable. The first frame: 5. Writing
# a PNG: 1.2. Also at most 96 MB, and under 15% of a 1920x1080 frame on one thread.
set -eu
build=$1
here=$(dirname "$0")

# row TITLE ARGUMENTS...
row() {
    title=$1
    shift
    before=$("$build/bench-raster" yardstick)
    result=$("$build/halcyon" bench "$@" --threads 1 --json 2> /dev/null)
    after=$("$build/bench-raster" yardstick)
    echo "$result" | tr -d '"{} ' | tr , '\n' | awk -F: -v title="$title" -v a="$before" -v b="$after" '
        { value[$1] = $2 }
        END {
            y = (a + b) / 2
            printf "%-22s %8.1f %8.2f %8.3f %8.3f %8.1f %8.1f %7.0f%%\n", title, y, value["mean_ms"],
                value["mean_ms"] / y, value["p99_ms"] / y, value["first_frame_ms"] / y,
                value["peak_memory_mb"], 100 * value["serial_share"]
        }'
}

heading() {
    printf '\n%s\n%-22s %8s %8s %8s %8s %8s %8s %8s\n' "$1" '' 'Y, ms' 'mean, ms' 'mean, Y' '99%, Y' \
        'first, Y' MB serial
}

# table SIZE PATH FRAMES
table() {
    "$build/halcyon" render chaos --simd "$2" --size 8x8 --hash > /dev/null 2>&1 || return 0
    heading "Frames $3 of autopilot at $1, one thread, --simd $2"
    # Most of chaos's hop-by-hop game is nearly empty, and would flatter its mean.
    for scene in dream ring 'chaos --set show-game=off' sea dig 'dig --set land=endless'; do
        # shellcheck disable=SC2086 # a list of words
        row "$(echo "$scene" | sed 's/--set land=//; s/ --set.*//')" $scene --frames "$3" \
            --simd "$2" --size "$1"
    done
}

# Two minutes each. Where frames are dear, every fourth is drawn, which leaves the caches colder.
table 1920x1080 avx2 0:7200:4
table 1280x720 auto 0:7200:4
row 'dig, while digging' "$here/digging.replay" --frames 0:600
table 640x360 sse2 0:7200:2
table 320x180 sse2 0:7200
table 640x360 portable 0:7200:4

# journey SIZE PATH FRAMES
journey() {
    "$build/halcyon" bench dig --preset endless --size "$1" --simd "$2" --frames "$3" --threads 1 \
        --json 2> /dev/null | tr -d '"{} ' | tr , '\n' | awk -F: -v title="$*" '
        { value[$1] = $2 }
        END {
            if (NR) printf "%-28s %8.2f %8.2f %8.2f %8.0f %8.1f\n", title, value["mean_ms"],
                value["p99_ms"], value["worst_ms"], value["first_frame_ms"], value["peak_memory_mb"]
        }'
}

# Every frame of two minutes for the worst one, and twenty minutes for the memory.
printf '\ndig on endless land, travelling\n%-28s %8s %8s %8s %8s %8s\n' '' 'mean, ms' '99%' worst first MB
journey 1920x1080 auto 0:7200
journey 320x180 sse2 0:7200
journey 1920x1080 auto 0:72000:30

printf '\nWriting frame 1200 as a 1920x1080 PNG\n%-22s %8s %8s %8s\n' '' ms Y kB
y=$("$build/bench-raster" yardstick)
for world in dream ring chaos sea dig; do
    "$build/halcyon" render "$world" --frame 1200 --size 1920x1080 -o "$build/bench.png"
    "$build/bench-png" "$build/bench.png" |
        awk -v y="$y" -v world="$world" '{ printf "%-22s %8.1f %8.2f %8d\n", world, $1, $1 / y, $2 }'
done

printf "\nThe sea's synthesis\n%-22s %8s %8s\n" side ms Y
y=$("$build/bench-raster" yardstick)
"$build/bench-sea" | awk -v y="$y" '{ printf "%-22s %8.1f %8.1f\n", $1, $2, $2 / y }'
