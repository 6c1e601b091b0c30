#!/bin/sh
# The window and the kiosk with each option that 0.1.0 had. Add to this file; never change what it
# asks.
set -eu
. tests/support/screen.sh

"$HALCYON" render model --size 160x120 --frame 30 -o wanted.png
open_window model --size 160x120 --frame 30 --paused --record run.replay --display sdl --fps 10 \
    --governor off --overlay none
await 'it starts paused' title_has 'paused at frame 30'
await 'it shows that frame' shows wanted.png
kill -TERM $program
ends_cleanly
grep -qx '30 end' run.replay || fail 'the run was not recorded'

# Only a window manager would enlarge this one; the kiosk takes the screen by itself.
open_window window --fullscreen model --display auto --fps 5 --governor on --overlay help
kill -TERM $program
ends_cleanly

open_window kiosk --idle 90s model --display auto --fps 5 --governor on --overlay help
xdotool getwindowgeometry "$window" | grep -q 'Geometry: 640x480' ||
    fail 'the kiosk does not fill the screen'
kill -TERM $program
ends_cleanly
echo "$0: passed"
