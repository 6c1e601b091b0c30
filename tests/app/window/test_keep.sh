#!/bin/sh
# A trench dug in the real window outlasts R, Ctrl+S and a kill, and so does the recording.
set -eu
. tests/support/screen.sh

open_window dig --size 160x120 --overlay none --fps 5 --governor off --record run.replay
xdotool mousemove --window "$window" 80 30 click 1
is_dug() {
    xdotool mousemove_relative 0 60 mousedown 3 sleep 0.3 mouseup 3
    pause && resume && [ -f halcyon/dig-1-00000000.save ]
}
await 'the trench is kept' is_dug
xdotool key r shift+r
pause
xdotool key ctrl+s
await 'the scene is saved' has_said 'saved halcyon-dig.ini'
grep -q '^save = halcyon-dig.save' halcyon-dig.ini || fail 'the scene does not name its land'
grep -q '^seed = 1$' halcyon-dig.ini || fail "the preset's seed stuck"
await 'the recording reaches the pause' grep -q "^$frame mark" run.replay
xdotool key F12
await 'a screenshot is saved' has_said 'saved halcyon-dig-'
kill -KILL $program
finished $program 2> /dev/null || true
"$HALCYON" render run.replay --threads 1 -o replayed.png 2> render.log
"$HALCYON" diff halcyon-dig-*.png replayed.png || fail 'the killed recording plays otherwise'

first_frame() { "$HALCYON" render "$1" --size 160x120 --threads 1 --hash; }
[ "$(first_frame dig)" = "$(XDG_STATE_HOME=$scratch/none first_frame dig)" ] || fail 'render read the kept land'
# The player may settle a little on reopened land, which is no reason to keep it again. So the saves
# are compared from after the eye's place up to the checksum.
kept=halcyon/dig-1-00000000.save
cmp -i 36 -n $(($(wc -c < $kept) - 40)) $kept halcyon-dig.save || fail 'Ctrl+S saved other land'
"$HALCYON" render halcyon-dig.ini --set save=$kept --threads 1 -o saved.png
open_window dig --size 160x120 --overlay none --paused
await 'the next window has the land that Ctrl+S saved' shows saved.png
xdotool key ctrl+q
ends_cleanly
echo "$0: passed"
