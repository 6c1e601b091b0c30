#!/bin/sh
# `explain` names what is at a pixel by that draw's own label, not by that of the draw before it.
set -eu

# The terrain is drawn first, and this pixel shows a cloud against the bare sky.
story=$("$HALCYON" explain sea --size 320x180 --frame 200 --pixel 100,10 --threads 1)
if ! echo "$story" | grep -q '^clouds, face ' || echo "$story" | grep -q terrain; then
    printf 'sea labels: the cloud should be called "clouds", and not "terrain":\n%s\n' "$story" >&2
    exit 1
fi
echo 'sea labels: passed'
