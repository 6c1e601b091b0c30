#!/bin/sh
# T skips to the next song in the window, and the replay does the same.
set -eu
. tests/support/screen.sh

mkdir album
"$HALCYON" export chaos --track none --frames 0:600 -o album/1.wav
"$HALCYON" export chaos --track jazz --frames 60:300 -o 'album/2 Café.wav'
sound() { "$HALCYON" export "$@" -o - | cksum; }

open_window chaos --music album --size 320x180 --record run.replay
pause
xdotool key t
resume
sleep 1
pause
xdotool key ctrl+q
ends_cleanly
grep -q 'song *= *1' run.replay || fail 'the skip is not recorded'
[ "$(sound run.replay --frames "0:$frame")" != "$(sound chaos --music album --frames "0:$frame")" ] ||
    fail 'the replay does not skip'
echo "$0: passed"
