#!/bin/sh
# Whole frames of each world, in units of Y: llvmpipe's one-thread time for the bare 131k-triangle
# terrain at 1280x720. Y is measured afresh beside each row.   Usage: worlds.sh BUILD
set -eu
build=$1
here=$(dirname "$0")
two_minutes=0:7200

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
            printf "%-22s %8.1f %8.2f %8.2f %8.2f %8.1f %8.1f\n", title, y, value["mean_ms"],
                value["mean_ms"] / y, value["p99_ms"] / y, value["first_frame_ms"] / y,
                value["peak_memory_mb"]
        }'
}

heading() {
    printf '\n%s\n%-22s %8s %8s %8s %8s %8s %8s\n' "$1" '' 'Y, ms' 'mean, ms' 'mean, Y' '99%, Y' \
        'first, Y' MB
}

heading 'Two minutes of autopilot at 1280x720, one thread, the fastest path'
for world in dream ring chaos sea dig; do
    row "$world" "$world" --frames $two_minutes
done
row 'dig, while digging' "$here/digging.replay" --frames 0:600

if "$build/halcyon" render chaos --simd sse2 --size 8x8 --hash > /dev/null 2>&1; then
    heading 'The same at 640x360 with SSE2'
    for world in dream ring chaos sea dig; do
        row "$world" "$world" --frames $two_minutes --simd sse2 --size 640x360
    done
fi

printf "\nThe sea's synthesis\n%-22s %8s %8s\n" side ms Y
y=$("$build/bench-raster" yardstick)
"$build/bench-sea" | awk -v y="$y" '{ printf "%-22s %8.1f %8.1f\n", $1, $2, $2 / y }'
