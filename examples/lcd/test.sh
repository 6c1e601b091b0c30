#!/bin/sh
# Checks what lcd writes, by having ffmpeg read it as a display would.
# Usage: test.sh PROGRAM [--accept]
set -eu
program=${1:?usage: test.sh PROGRAM [--accept]}
tests=$(dirname "$0")/tests
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Versions of ffmpeg widen 5 bits to 8 differently, so only the bits that the display has count.
display_bits() {
    ffmpeg -nostdin -v error -y -i "$1" -pix_fmt rgb24 -f rawvideo \
        -vf "format=rgb24,lutrgb=r='bitand(val,248)':g='bitand(val,252)':b='bitand(val,248)'" "$2"
}

for frame in 0 45; do
    expected=$tests/$(printf 'lcd.%04d.png' "$frame")
    "$program" "$work/frame.raw" "$frame"
    if [ "$(wc -c <"$work/frame.raw")" -ne $((240 * 512)) ]; then
        echo "frame $frame is not 240 rows of 512 bytes" >&2
        exit 1
    fi
    # A pitch of 512 bytes is 256 pixels, of which the last 16 are padding.
    ffmpeg -nostdin -v error -y -f rawvideo -pixel_format rgb565le -video_size 256x240 \
        -i "$work/frame.raw" -vf crop=240:240:0:0 -pix_fmt rgb24 "$work/frame.png"
    if [ "${2:-}" = --accept ]; then
        cp "$work/frame.png" "$expected"
    fi
    display_bits "$work/frame.png" "$work/actual.rgb"
    display_bits "$expected" "$work/expected.rgb"
    if ! cmp -s "$work/actual.rgb" "$work/expected.rgb"; then
        echo "frame $frame differs from $expected" >&2
        exit 1
    fi
done
echo "lcd: 2 frames passed"
