#!/bin/sh
# explain and the depth and id exports, against ImageMagick's reading of the rendered picture.
. tests/support/script.sh
scene='dream --size 96x54 --frame 90'
model='solid.obj --size 96x54'
printf '%s\n' 'v 1 1 1' 'v 1 -1 -1' 'v -1 1 -1' 'v -1 -1 1' 'f 1 2 3' 'f 1 3 4' 'f 1 4 2' 'f 2 4 3' \
    > solid.obj

expect 2 'needs --pixel X,Y' explain $scene
expect 2 'needs --pixel X,Y' explain $scene --pixel 4
expect 2 'last is 95,53' explain $scene --pixel 96,0
expect 2 "'wireframe'" render $scene --view wirefame --hash

expect 0 '' render $scene -o frame.png
expect 0 '' export $model -o depth.pfm
expect 0 '' export $model -o frame.ids.png
if have convert; then
    for pixel in 3,2 48,34 90,50 10,40; do
        rendered=$(convert frame.png -format "%[hex:p{$pixel}]" info:)
        expect 0 "Final colour: #$rendered" explain $scene --pixel $pixel
        expect 0 "\"color\": \"#$rendered\"" explain $scene --pixel $pixel --json
    done
    id=$(convert frame.ids.png -format '%[hex:p{48,27}]' info:)
    expect 0 "(id $((0x$id)))" explain $model --pixel 48,27
    depth=$(od -An -tf4 -j $((14 + 4 * ((53 - 27) * 96 + 48))) -N4 depth.pfm | tr -d ' ')
    expect 0 "\"depth\": $depth" explain $model --pixel 48,27 --json
    same 'the size of the depths' "$(identify -format %wx%h depth.pfm)" 96x54
fi
passed
