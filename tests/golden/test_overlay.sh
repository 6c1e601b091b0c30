#!/bin/sh
# The panel, the help and the hints, which `check` does not draw. overlay/SCENE.PAGE.png is made by
#     halcyon render SCENE.ini --overlay PAGE -o SCENE.PAGE.png
. tests/support/script.sh

for picture in "$top"/tests/golden/overlay/*.png; do
    stem=${picture%.png}
    expect 0 '' render "${stem%.*}.ini" --overlay "${stem##*.}" -o actual.png
    expect 0 '' diff "$picture" actual.png
done
passed
